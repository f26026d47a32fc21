import { assembleRelease, type Item, type PbcEvent, plantSchema, type ReleaseHead } from '#contracts';
import { Factory, type FactoryDesign } from '../factory.js';
import { STEADY_HABITS } from '../floor.js';
import type { NetPurchase } from '../plant-port.js';

// The lists here claim that all work takes 0 minutes, so only the floor's own account can stop it.

const BOOT = { id: 'boot', family: 'heavy', minutes: { sew: 10 } };

const item = (order: string, quantity: number, more: Partial<Item> = {}): Item => ({
  ...{ order, lot: 1, quantity, available: quantity, minutes: 0, list: 'normal', sequence: 0, overdue: 0 },
  ...{ stayEnds: 1, family: null, product: 'boot', customer: null, ...more },
});

function floorOf(stage: object, plant: object = {}, design: Partial<FactoryDesign> = {}) {
  const events: PbcEvent[] = [];
  const purchases: NetPurchase[] = [];
  let [period, head, items] = [0, {}, [] as Item[]];
  const port = {
    send: async (sent: readonly PbcEvent[]) => void events.push(...sent),
    roll: async () => ++period,
    purchases: async () => purchases.splice(0),
    release: async () => {
      const figures = { capacityMinutes: 100, workers: 0, bankMinutes: 0, ...head };
      return assembleRelease({ stage: 'sew', period, ...figures } as ReleaseHead, items);
    },
  };
  const parsed = plantSchema.parse({ stages: [{ id: 'sew', ...stage }], products: [BOOT], ...plant });
  const factory = new Factory(port, { plant: parsed, demand: () => [], habits: STEADY_HABITS, ...design }, 1);
  /** Works one period, and gives what was made. */
  const work = async (listed: Item[], figures: object = {}) => {
    [period, items, head, events.length] = [period + 1, listed, figures, 0];
    await factory.work();
    return events.flatMap(({ type, data }) =>
      type === 'pbc.work.completed' ? [data.order, data.centre, data.good].filter(Boolean).join(' ') : [],
    );
  };
  return { factory, work, events, purchases };
}

const LINES = { centres: ['a', 'b'].map((id) => ({ id, capacity: 100 })) };
const heads = (a: object = {}, b: object = {}) => ({
  centres: [a, b].map((own, index) => ({
    ...{ centre: 'ab'[index], capacityMinutes: 100, workers: 0, bankMinutes: 0, ...own },
  })),
});

test('a centre works only its own minutes, and only what it may', async () => {
  const products = [BOOT, { ...BOOT, id: 'clog', centres: { sew: ['a'] } }];
  const listed = [item('A', 15, { centre: 'a' }), item('B', 1, { centre: 'b', product: 'clog' })];
  expect(await floorOf(LINES, { products }).work(listed, heads())).toEqual(['A a 10']);
});

test('a lot runs on one machine, and a unit that was begun is finished in the next period', async () => {
  const { work } = floorOf({ capacity: 100, machines: 4 });
  expect(await work([item('A', 9), item('B', 2)])).toEqual(['A 2', 'B 2']);
  expect(await work([item('A', 7)])).toEqual(['A 3']);
});

describe('a set-up of 30', () => {
  const products = ['boot', 'clog'].map((id) => ({ ...BOOT, id, setupMinutes: { sew: 30 } }));
  const both = [item('A', 3), item('B', 9, { product: 'clog' })];

  test.each([
    ['lot', 'B 1'],
    ['family', 'B 4'],
  ])('is paid for each %s', async (setups, made) => {
    expect(await floorOf({ capacity: 100, machines: 1, setups }, { products }).work(both)).toEqual([
      'A 3',
      made,
    ]);
  });

  test.each([
    [1, 'B 7'],
    [2, 'B 10'],
  ])('lasts into period 2 only while its lot runs on: a stay to %d gives %s', async (stayEnds, made) => {
    const { work } = floorOf({ capacity: 100, setups: 'family' }, { products });
    await work([item('A', 4, { stayEnds })]);
    const running = stayEnds > 1 ? [item('A', 1, { stayEnds })] : [];
    expect(await work([item('B', 20, { stayEnds: 2 }), ...running])).toEqual([made]);
  });
});

describe('people', () => {
  const people = [
    { id: 'w1', stages: ['sew'] },
    { id: 'w2', stages: ['b'] },
  ];
  const plant = { polyvalent: { people, minutesPerWorker: 50 } };
  const listed = [item('A', 99, { centre: 'a' }), item('B', 99, { centre: 'b' })];
  const named = { workers: 3, people: ['w1', 'w2', 'nobody'], bankMinutes: 70 };

  test('add minutes where they are skilled, in one place each', async () => {
    expect(await floorOf(LINES, plant).work(listed, heads(named, named))).toEqual(['A a 15', 'B b 15']);
  });

  test('add none when they are absent, and the planner is told', async () => {
    const { work, events } = floorOf(LINES, plant, { habits: { ...STEADY_HABITS, absenceChance: 1 } });
    expect(await work(listed, heads(named, named))).toEqual(['A a 10', 'B b 10']);
    expect(events.filter(({ type }) => type === 'pbc.person.absent')).toHaveLength(2);
  });
});

describe('parts', () => {
  const plant = {
    products: [{ ...BOOT, components: { sew: [{ id: 'hide', quantity: 2 }] } }],
    parts: [{ id: 'hide', leadPeriods: 2 }],
  };
  const stock = [{ part: 'hide', opening: 7, pack: 5 }];

  async function periodsOfWork(lateDeliveryChance: number) {
    const habits = { ...STEADY_HABITS, lateDeliveryChance };
    const { factory, work, purchases, events } = floorOf({ capacity: 100 }, plant, { stock, habits });
    purchases.push({ component: 'hide', quantity: 3 }, { component: 'thread', quantity: 9 });
    await factory.takeOrders(0);
    const sent = events.map(({ data }) => data);
    const made: string[] = [];
    for (let period = 1; period <= 5; period++) made.push((await work([item('A', 9)])).join());
    return { sent, made, left: factory.stock.get('hide') };
  }

  test('limit what is made, until the pack that was ordered arrives after its lead time', async () => {
    expect(await periodsOfWork(0)).toEqual({
      sent: [
        { part: 'hide', quantity: 7 },
        { receipt: 'PO-1', part: 'hide', quantity: 5, due: 2 },
      ],
      made: ['A 3', 'A 3', '', '', ''],
      left: 0,
    });
  });

  test('may come late', async () => {
    const { made } = await periodsOfWork(1);
    expect([made[1], made.slice(2).join('')]).toEqual(['', 'A 3']);
  });
});
