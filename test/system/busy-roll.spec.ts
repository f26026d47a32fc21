import { itemsOf } from '#contracts';
import { type Server, startServer } from '../support/processes.js';
import { completed, event, placed, TestPlant } from '../support/test-plant.js';

/** Enough for a thread of its own, and for new finishes that go ahead of the roll. */
const ORDERS = 1_500;
const A_PERIOD = 50;
const UNITS = 100_000;

let server: Server;
beforeAll(async () => void (server = await startServer()));

async function largePlant() {
  const stages = ['cut', 'stitch'].map((id) => ({ id, capacity: 10 * A_PERIOD }));
  const plant = await TestPlant.create(server.url, { stages, method: 'edd' });
  const orders = Array.from({ length: ORDERS }, (_, index) =>
    placed(`O${index}`, UNITS, 2 + Math.floor(index / A_PERIOD), { cut: 10, stitch: 10 }),
  );
  await plant.send(...orders);
  await plant.roll();
  return plant;
}

/** Rolls while two senders go on without a pause. */
async function rollAmid(plant: TestPlant, body: object, nextEvents: () => object[]) {
  let isOver = false;
  const senders = [0, 1].map(async () => {
    while (!isOver) await plant.send(...nextEvents());
  });
  await plant.ok('POST', '/rolls', { open: ++plant.period, ...body }).finally(() => (isOver = true));
  await Promise.all(senders);
}

const STREAMS: Record<string, (count: number) => ReturnType<typeof event>[]> = {
  'reports alone': () => [],
  'reports and breakdowns, which overtake every try': (count) => [
    event('capacity.changed', { stage: 'stitch', from: 90, to: 90, minutes: count }),
  ],
  'reports and changes all over the draft': (count) => [
    event('order.changed', {
      order: `O${ORDERS - 1 - ((count * 7) % 1_000)}`,
      revision: count,
      customer: `C${count}`,
    }),
  ],
};

it.each(Object.keys(STREAMS))('a large roll amid %s misses none, and plan and orders agree', async (name) => {
  const plant = await largePlant();
  const good = new Map<string, number>();
  const sent: ReturnType<typeof event>[] = [];
  let count = 0;
  for (const isPreviewed of [false, true]) {
    const preview = isPreviewed ? (await plant.get('/rolls/next')).preview : undefined;
    await rollAmid(plant, { preview }, () => {
      const order = `O${++count % A_PERIOD}`;
      good.set(order, (good.get(order) ?? 0) + 1);
      const others = STREAMS[name](count);
      sent.push(...others);
      return [completed(order, 'cut', 1), ...others];
    });

    const [cut, stitch] = [itemsOf(await plant.release('cut')), itemsOf(await plant.release('stitch'))];
    for (const [order, units] of good) {
      expect(cut.find((item) => item.order === order)).toMatchObject({
        list: 'express',
        quantity: UNITS - units,
      });
      expect(stitch.find((item) => item.order === order)).toMatchObject({ available: units });
    }
    const { periods } = await plant.get('/periods');
    const output = periods.reduce(
      (sum: number, { stages }: (typeof periods)[0]) => sum + stages[0].outputMinutes,
      0,
    );
    expect(output).toBeCloseTo((count * 10) / UNITS, 4);
  }

  const plan = await plant.plan();
  const { orders } = await plant.get(`/orders?limit=${ORDERS}`);
  const finishes = (lots: Record<string, unknown>[]) =>
    Object.fromEntries(lots.map(({ order, finishPeriod }) => [order, finishPeriod]));
  expect(finishes(orders)).toEqual(finishes(plan.orders));
  const changes = sent.map(({ data }) => data as Record<string, unknown>).filter(({ customer }) => customer);
  const customers = new Map(orders.map(({ order, customer }: Record<string, unknown>) => [order, customer]));
  for (const [order, customer] of new Map(changes.map((change) => [change.order, change.customer])))
    expect(customers.get(order)).toBe(customer);
});
