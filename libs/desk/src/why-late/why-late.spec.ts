import type { LateOrder } from '#contracts';
import { scheduleOf, planningInputOf } from '#production';
import { repairPlan, verifyPlan } from '#solver';
import type { Desk } from '../desk.js';
import { busyPlant, event, seeds, TestPlant } from '../plants.fixture.js';
import { whyLate } from './why-late.js';

const FULL = { cut: 100, stitch: 100 };
const ask = (plant: TestPlant) => whyLate(plant.desk, { offset: 0, limit: 100 });

/** The plant with more minutes, and its last plan mended to fit. */
function surveyWith(
  { state, planning }: Desk,
  extras: { stage: string; period: number; extraMinutes: number }[],
) {
  const changes = extras.map(({ stage, period, extraMinutes }) => {
    const minutes =
      planning.capacity(
        state.plant.stages.find(({ id }) => id === stage)!,
        period,
      ) + extraMinutes;
    return { stage, from: period, to: period, minutes };
  });
  return planningInputOf({ ...state, capacityChanges: [...state.capacityChanges, ...changes] }, 'replan');
}

/** Moves the order, and only it, to the named finish. */
function outcomeOf(desk: Desk, { order, due, shortages, finishWithExtra }: LateOrder) {
  const planning = surveyWith(desk, shortages);
  const shift = planning.firstPeriod - 1;
  const wanted = new Map(repairPlan(planning.problem).orders.map(({ id, period }) => [id, period]));
  if ((wanted.get(order) ?? 0) + shift > due) wanted.set(order, finishWithExtra! - shift);
  const orders = planning.problem.orders.map((each) => ({ ...each, previous: wanted.get(each.id) }));
  const problem = { ...planning.problem, orders };
  const plan = repairPlan(problem);
  return {
    isOnTime: scheduleOf(planning, plan).outlooks.get(order)!.finishPeriod! <= due,
    displaced: plan.orders.filter(({ id, period }) => period !== wanted.get(id)),
    faults: verifyPlan(problem, plan).faults,
  };
}

test('adding the minutes that it names makes room for the order on time', async () => {
  const causes = new Map<string, number>();
  for (const seed of seeds(80)) {
    const { desk } = (await busyPlant(seed)).plant;
    for (const late of whyLate(desk, { offset: 0, limit: 100 }).orders) {
      expect(late.explanation).not.toMatch(/undefined|null|NaN|Infinity/);
      if (late.extraMinutes === null) continue;
      causes.set(late.cause, (causes.get(late.cause) ?? 0) + 1);
      const { order, confirmed } = late;
      expect({ seed, order, confirmed, ...outcomeOf(desk, late) }).toEqual({
        ...{ seed, order, confirmed: true },
        ...{ isOnTime: true, displaced: [], faults: [] },
      });
    }
  }
  expect(Math.min(causes.get('capacity')!, causes.get('express')!)).toBeGreaterThan(10);
});

test('it names the cheapest period, and the hour that helps most', async () => {
  const plant = new TestPlant({ moveCost: 100 });
  await plant.place('A', 2, { cut: 95 }, { pinned: 2 });
  await plant.place('B', 3, { cut: 70 }, { pinned: 3 });
  await plant.place('late', 3, { cut: 80, stitch: 10 }, { weight: 2 });
  await plant.replan();
  expect(ask(plant)).toMatchObject({
    orders: [
      {
        cause: 'capacity',
        shortages: [{ stage: 'cut', period: 2, neededMinutes: 80, freeMinutes: 30, extraMinutes: 50 }],
        finishWithExtra: 3,
      },
    ],
    cells: [
      { stage: 'cut', period: 2, savedTardiness: 2, tardinessPerHour: 2, lateOrders: 1 },
      { stage: 'cut', period: 1, savedTardiness: 0, tardinessPerHour: 1.6, lateOrders: 1 },
    ],
  });
});

test('it blames express work that takes the room', async () => {
  const plant = new TestPlant();
  await plant.place('A', 2, { cut: 60, stitch: 60 });
  await plant.place('B', 3, { cut: 80, stitch: 40 });
  await plant.roll();
  await plant.send([event('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes: 30 })]);
  await plant.replan();
  expect(ask(plant).orders.map(({ explanation }) => explanation)).toEqual([
    'It finishes in period 4, 1 period late. It needs 80 minutes at cut in period 2, which has 70 free, after ' +
      '30 minutes of express work. 10 more minutes at cut in period 2 would make room for it on time.',
  ]);
});

test('it names causes that no minutes can mend', async () => {
  const plant = new TestPlant();
  await plant.place('gone', 1, { cut: 1 });
  await plant.roll();
  await plant.place('cured', 3, { cut: 1 }, { leadMinutes: { stitch: 900 } });
  await plant.place('waiting', 4, { cut: 1 }, { earliestStart: 7 });
  await plant.place('fixed', 4, { cut: 1 }, { pinned: 6 });
  await plant.place('huge', 9, { ...FULL, cut: 999 });
  await plant.replan();
  expect(
    ask(plant).orders.map((late) => [late.order, late.cause, late.finishPeriod, late.extraMinutes]),
  ).toEqual([
    ['huge', 'unplannable', null, null],
    ['waiting', 'material', 8, null],
    ['fixed', 'pinned', 6, null],
    ['gone', 'released-late', 2, null],
    ['cured', 'lead-time', 4, null],
  ]);
});

test('an order that could never be on time is also told what waiting for capacity adds', async () => {
  const plant = new TestPlant({});
  await plant.place('first', 1, FULL, { weight: 2 });
  await plant.place('second', 1, FULL);
  await plant.replan();
  const added = ask(plant).orders.map(({ order, explanation }) => [
    order,
    /capacity adds [^.]+/.exec(explanation)?.[0],
  ]);
  expect(Object.fromEntries(added)).toEqual({ first: undefined, second: 'capacity adds 1 period' });
});

test('it says so when there is room and only moveCost holds an order back', async () => {
  const plant = new TestPlant({ moveCost: 100 });
  await plant.place('A', 2, FULL, { weight: 2 });
  await plant.place('B', 2, FULL);
  await plant.replan();
  await plant.send([event('order.cancelled', { order: 'A' })]);
  await plant.replan();
  expect(ask(plant).orders).toMatchObject([
    { order: 'B', cause: 'not-moved', extraMinutes: 0, finishWithExtra: 2 },
  ]);
});
