import type { PbcEvent, PlantDocument } from '#contracts';
import { OfflinePlant } from '../offline-plant.js';
import type { PlantPort } from '../plant-port.js';
import type { UntidyHabits } from './habits.js';
import { machineShop } from './machine-shop.js';
import { UntidyFactory } from './untidy-factory.js';

async function run(habits: Partial<UntidyHabits> = {}, settings: Partial<PlantDocument> = {}) {
  const shop = machineShop('direct');
  const design = { ...shop, plant: { ...shop.plant, ...settings } };
  const plant = new OfflinePlant(design.plant, { iterations: 20, seed: 1 });
  const events: PbcEvent[] = [];
  const port: PlantPort = {
    send: (sent) => (events.push(...sent), plant.send(sent)),
    roll: () => plant.roll(),
    release: (stage) => plant.release(stage),
  };
  const factory = new UntidyFactory(port, { ...design, habits: { ...design.habits, ...habits } }, 1);
  await factory.goLive();
  for (let period = 1; period <= 15; period++) {
    await port.roll();
    await factory.takeOrders(period);
    await factory.work();
  }
  return { design, events, orders: [...factory.orders.values()] };
}

test('every unit is good, scrapped, mislaid or still on the floor', async () => {
  const { orders } = await run();
  expect(orders.map((order) => order.good + order.scrapped + order.mislaid + order.unitsOnFloor)).toEqual(
    orders.map(({ quantity }) => quantity),
  );
  expect(orders.some(({ isShort, scrapped }) => isShort && scrapped > 0)).toBe(true);
  expect(orders.some(({ isShort, mislaid }) => isShort && mislaid > 0)).toBe(true);
});

test('reports name a machine and an operator, and the office does all that it can', async () => {
  const { design, events } = await run({ holdChance: 0.2, expediteChance: 0.2 });
  const machines = design.plant.stages.flatMap(({ aliases = [] }) => aliases);
  const reports = events.flatMap(({ type, data }) => (type === 'pbc.work.completed' ? data : []));
  expect(reports.filter(({ stage, operator }) => !machines.includes(stage) || !operator)).toEqual([]);
  expect(events.map(({ type }) => type.split('.')[2])).toEqual(
    expect.arrayContaining(['completed', 'returned', 'closed', 'held', 'resumed', 'expedited']),
  );
});

test("scrap, rework and breakdowns have a reason from the plant's lists, which changes nothing else", async () => {
  const reasons = { scrap: ['Porous', 'Undersize', 'Scratched'], breakdown: ['Spindle', 'Power'] };
  const habits = { breakdownChance: 0.1 };
  const [{ events }, bare] = [await run(habits, { reasons }), await run(habits)];
  const given = (wanted) => new Set(events.filter(wanted).map(({ data }) => data['reason']));
  const isFault = ({ type, data }) => data.scrap > 0 || type === 'pbc.work.returned';
  expect(given(isFault)).toEqual(new Set(reasons.scrap));
  expect(given(({ type }) => type === 'pbc.capacity.changed')).toEqual(new Set(reasons.breakdown));
  expect(given(({ type, data }) => type === 'pbc.work.completed' && !data.scrap)).toEqual(
    new Set([undefined]),
  );
  const withoutReasons = (sent) => sent.map(({ type, data }) => ({ type, ...data, reason: undefined }));
  expect(withoutReasons(events)).toEqual(withoutReasons(bare.events));
});

test('the floor finishes orders from its lists though no report ever arrives', async () => {
  const { events, orders } = await run({ lostReportChance: 1 });
  expect(events.filter(({ type }) => type.startsWith('pbc.work'))).toEqual([]);
  expect(orders.filter(({ finishedIn }) => finishedIn).length).toBeGreaterThan(10);
});
