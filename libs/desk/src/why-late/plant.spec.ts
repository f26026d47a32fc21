import { type LateOrder, type PbcEvent, scenarioSchema } from '#contracts';
import { planningInputOf, scheduleOf } from '#production';
import { solve } from '#solver';
import { BOOTS, fullPlant, LINES } from '../full-plant.fixture.js';
import { event, seeds, TestPlant } from '../plants.fixture.js';
import { changesOf, withChanges } from '../scenario/changes.js';
import { whyLate } from './why-late.js';

const ask = (plant: TestPlant) => whyLate(plant.desk, { offset: 0, limit: 100 });
const expected = (part: string, quantity: number, due: number) =>
  event('stock.expected', { receipt: 'PO-1', part, quantity, due });

const changesFor = ({ state }: TestPlant, { remedy }: LateOrder) =>
  changesOf(state, scenarioSchema.parse(remedy!.scenario), state.orders);

async function finishOnceApplied(plant: TestPlant, late: LateOrder) {
  const { events } = changesFor(plant, late);
  await plant.send(events.map(({ type, data }) => ({ ...event('', data), type }) as PbcEvent));
  return (await plant.replan()).outlooks.get(late.order)!.finishPeriod;
}

test('with any mix of features, every remedy puts its order on time', async () => {
  const seen = { centre: 0, receipt: 0, lots: 0 };
  for (const seed of seeds(30)) {
    const { plant } = await fullPlant(seed);
    const { desk } = plant;
    for (const late of ask(plant).orders) {
      const { order, due, remedy, explanation, advice } = late;
      expect(`${explanation} ${advice}`).not.toMatch(/undefined|null|NaN|Infinity|, \./);
      if (late.extraMinutes !== null) expect([seed, order, remedy]).toEqual([seed, order, expect.anything()]);
      if (!remedy) continue;
      const planning = planningInputOf(withChanges(plant.state, changesFor(plant, late)), 'replan');
      const plan = await solve(planning.problem, {
        method: plant.state.plant.method,
        seed: 1,
        iterations: 5,
      });
      const finish = scheduleOf(planning, plan).outlooks.get(order)!.finishPeriod ?? Infinity;
      expect([seed, order, finish, finish <= due]).toEqual([seed, order, remedy.finishPeriod, true]);
      seen.centre += Number(remedy.scenario.overtime.some(({ centre }) => centre));
      seen.receipt += Number(remedy.scenario.expectReceipts !== undefined);
      seen.lots += Number(desk.candidatesOf(order).length > 1);
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(2);
});

test('it names the centre that is short, and overtime there mends it', async () => {
  const plant = new TestPlant({ stages: LINES });
  const centres = { stitch: ['line-2'] };
  await plant.place('A', 2, { stitch: 40 }, { centres, weight: 2 });
  await plant.place('B', 2, { stitch: 30 }, { centres });
  await plant.replan();
  const { orders, cells } = ask(plant);
  const cell = { stage: 'stitch', centre: 'line-2', period: 2 };
  expect([orders, cells]).toMatchObject([
    [{ order: 'B', shortages: [{ ...cell, freeMinutes: 10, extraMinutes: 20 }] }],
    [{ ...cell, savedTardiness: 1 }],
  ]);
  expect(orders[0].advice).toContain('add 20 minutes at line-2 in period 2');
  expect(await finishOnceApplied(plant, orders[0])).toBe(2);
});

test.each(['draft', 'released'])('a %s lot that one machine cannot finish is told so', async (state) => {
  const plant = new TestPlant({ stages: [{ id: 'cut', capacity: 1000, machines: 10 }], maxSpan: 1 });
  await plant.place('A', 1, { cut: 80 });
  if (state === 'released') await plant.roll();
  await plant.send([event('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes: 500 })]);
  await plant.replan();
  const [late] = ask(plant).orders;
  expect(late).toMatchObject({
    cause: 'capacity',
    shortages: [{ period: 1, neededMinutes: 80, freeMinutes: 50, machines: 10, extraMinutes: 300 }],
    explanation: expect.stringContaining('It needs 80 minutes at cut in period 1, where a machine has 50.'),
  });
  expect(await finishOnceApplied(plant, late)).toBe(1);
});

test('an order in lots lacks the minutes of all of them, also once the first is out', async () => {
  const plant = new TestPlant();
  await plant.place('A', 3, { cut: 320 }, { quantity: 40, lotSize: { max: 10 } });
  await plant.roll();
  const [late] = ask(plant).orders;
  expect(late).toMatchObject({ finishPeriod: 5, cause: 'capacity', extraMinutes: 140, finishWithExtra: 3 });
  expect(late.explanation).toContain('It has 4 lots to finish, and needs 160 minutes at cut in period 2');
  expect(await finishOnceApplied(plant, late)).toBe(3);
});

test('a draft order that has no leather is late for that, until it is bought in a rush', async () => {
  const plant = new TestPlant(BOOTS);
  await plant.send([event('stock.counted', { part: 'leather', quantity: 5 })]);
  await plant.place('A', 4, undefined, { product: 'boot' });
  await plant.replan();
  const {
    orders: [late],
    cells,
  } = ask(plant);
  expect([late, cells]).toMatchObject([
    {
      cause: 'material',
      earliestFinish: 9,
      extraMinutes: null,
      awaitedParts: [{ part: 'leather', quantity: 15, neededIn: 3, availableIn: 8, receipt: null }],
      remedy: { scenario: { expectReceipts: [{ part: 'leather', quantity: 15, due: 3 }] } },
    },
    [],
  ]);
  expect(await finishOnceApplied(plant, late)).toBe(4);
});

test('a late receipt holds up a released order, and is brought forward whole', async () => {
  const plant = new TestPlant(BOOTS);
  await plant.send([expected('sole', 12, 2)]);
  await plant.place('A', 2, undefined, { product: 'boot' });
  await plant.roll();
  await plant.send([
    event('stock.received', { part: 'sole', quantity: 4, receipt: 'PO-1' }),
    expected('sole', 12, 6),
  ]);
  await plant.replan();
  const [late] = ask(plant).orders;
  expect(late).toMatchObject({
    cause: 'material',
    explanation:
      'It finishes in period 6, 4 periods late. It waits for 6 of sole, which receipt PO-1 brings in period 6. ' +
      'So it cannot finish before period 6. No extra minutes can put it on time.',
    advice:
      'To finish in period 2, get receipt PO-1 (12 of sole) by period 2. No other order has to finish later.',
  });
  expect(await finishOnceApplied(plant, late)).toBe(2);
});

test('a part that has to be made first is named too', async () => {
  const parts = [{ id: 'sole', leadPeriods: 4, components: [{ id: 'rubber', quantity: 1 }] }];
  const plant = new TestPlant({ ...BOOTS, parts });
  await plant.send([event('stock.counted', { part: 'sole', quantity: 0 })]);
  await plant.place('A', 3, undefined, { product: 'boot' });
  await plant.replan();
  const [late] = ask(plant).orders;
  expect(late).toMatchObject({ cause: 'material', awaitedParts: [{ part: 'sole', availableIn: 5 }] });
  expect(await finishOnceApplied(plant, late)).toBeLessThanOrEqual(3);
});
