import type { Move } from '#contracts';
import { planningInputOf, type PlantState, problemHashOf, type Schedule, scheduleOf } from '#production';
import { repairPlan } from '#solver';
import { Desk } from '../desk.js';
import { BOOTS, fullPlant } from '../full-plant.fixture.js';
import { busyPlant, event, seeds, TestPlant } from '../plants.fixture.js';
import { decideMove, effectOfMove } from './move.js';

const FULL = { cut: 100, stitch: 100 };

const finishesIn = ({ outlooks }: Schedule) =>
  Object.fromEntries([...outlooks].map(([order, { finishPeriod }]) => [order, finishPeriod]));

/** Stores a move as the gateway does, and then makes the replan that keeps it. */
async function applied(desk: Desk, move: Move) {
  const decided = await decideMove(desk, move);
  const { state: tried } = decided.planning;
  const before = new Map(desk.state.orders.map(({ id, outlook }) => [id, outlook]));
  const orders = tried.orders.map((order) => ({
    ...order,
    outlook: decided.outlooks.get(order.id) ?? before.get(order.id) ?? null,
  }));
  const state: PlantState = { ...tried, orders };
  const planning = planningInputOf(state, 'replan');
  expect(problemHashOf(planning)).toBe(problemHashOf(decided.planning));
  return { ...decided, state, schedule: scheduleOf(planning, repairPlan(planning.problem)) };
}

async function threeInARow(document: object = {}) {
  const plant = new TestPlant(document);
  await plant.place('A', 2, FULL, { customer: 'Norte' });
  await plant.place('B', 3, FULL);
  await plant.place('C', 9, FULL);
  await plant.replan();
  return plant;
}

const obstacleOf = async (plant: TestPlant, order: string, pinned: number) =>
  (await effectOfMove(plant.desk, { order, pinned })).obstacle;

describe('a move', () => {
  it('names who slips, and by how much', async () => {
    const effect = await effectOfMove((await threeInARow()).desk, { order: 'C', pinned: 2 });
    expect(effect).toMatchObject({
      obstacle: null,
      moved: { order: 'C', finishBefore: 4, finishAfter: 2 },
      before: { lateOrders: 0, mostPeriodsLate: 0 },
      after: { lateOrders: 1, mostPeriodsLate: 2 },
      laterOrders: 1,
      delayedOrders: 1,
      orders: [{ order: 'A', customer: 'Norte', finishBefore: 2, finishAfter: 4, addedTardiness: 2 }],
    });
  });

  it('has orders with slack make way in turn, so that none is late, and leaves the rest alone', async () => {
    const plant = new TestPlant({ maxSpan: 1, maxEarliness: 1 });
    for (const [order, due] of Object.entries({ A: 3, B: 4, C: 5, far: 30 }))
      await plant.place(order, due, FULL);
    await plant.place('new', 20, FULL);
    await plant.replan();
    const { orders, delayedOrders } = await effectOfMove(plant.desk, { order: 'new', pinned: 2 });
    expect(orders.map(({ order, finishAfter }) => `${order} ${finishAfter}`)).toEqual(['A 3', 'B 4', 'C 5']);
    expect(delayedOrders).toBe(0);
  });

  it('lets a late order come forward once its pin is off', async () => {
    const plant = await threeInARow();
    await plant.place('late', 6, FULL, { pinned: 12 });
    await plant.replan();
    const { moved, after } = await effectOfMove(plant.desk, { order: 'late', pinned: null });
    expect([moved?.finishBefore, after.lateOrders]).toEqual([12, 0]);
  });

  it('counts a held order that is past its due period among the late', async () => {
    const plant = await threeInARow();
    await plant.place('H', -2, FULL);
    await plant.send([event('order.held', { order: 'H' })]);
    const { before, obstacle } = await effectOfMove(plant.desk, { order: 'H', pinned: 5 });
    expect({ before, obstacle }).toEqual({
      before: { lateOrders: 1, mostPeriodsLate: 2 },
      obstacle: { kind: 'held' },
    });
  });

  it('says what stands in its way', async () => {
    const plant = await threeInARow({ maxSpan: 1 });
    await plant.roll();
    await plant.place('later', 20, FULL, { earliestStart: 8 });
    await plant.place('huge', 20, { cut: 9_000 });
    await plant.place('pinned', 20, { cut: 70, stitch: 10 }, { pinned: 6 });
    await plant.replan();
    expect(await obstacleOf(plant, 'A', 5)).toEqual({ kind: 'released' });
    expect(await obstacleOf(plant, 'gone', 5)).toEqual({ kind: 'ended' });
    expect(await obstacleOf(plant, 'huge', 5)).toEqual({ kind: 'unplannable' });
    expect(await obstacleOf(plant, 'C', 2)).toEqual({ kind: 'lead-time', earliestFinish: 3 });
    expect(await obstacleOf(plant, 'later', 5)).toEqual({ kind: 'earliest-start', earliestFinish: 9 });
    expect(await obstacleOf(plant, 'C', 900_000)).toMatchObject({ kind: 'too-far' });
    expect(await obstacleOf(plant, 'C', 6)).toMatchObject({
      kind: 'no-room',
      cells: expect.arrayContaining([expect.objectContaining({ stage: 'cut' })]),
    });
  });

  it('names the part that would not be there', async () => {
    const plant = new TestPlant(BOOTS);
    await plant.send([event('stock.counted', { part: 'leather', quantity: 5 })]);
    await plant.place('A', 20, undefined, { product: 'boot' });
    await plant.replan();
    expect(await obstacleOf(plant, 'A', 3)).toMatchObject({ kind: 'no-room', parts: [{ part: 'leather' }] });
  });

  it('may finish an order earlier than the plant would by itself', async () => {
    const plant = await threeInARow({ maxEarliness: 0 });
    expect(await effectOfMove(plant.desk, { order: 'C', pinned: 5 })).toMatchObject({
      moved: { finishBefore: 9, finishAfter: 5 },
      orders: [],
    });
  });

  it('pins to the day where periods are days', async () => {
    const hours = { mon: ['08:00-16:00'], thu: ['08:00-16:00'] };
    const plant = await threeInARow({ calendar: { start: '1970-01-05', hours } });
    expect((await decideMove(plant.desk, { order: 'C', pinned: 6 })).pinned).toBe('1970-01-22');
  });

  it('cannot be undone if it replaces a pin that does not hold', async () => {
    const plant = await threeInARow();
    await plant.place('broken', 9, FULL, { pinned: 1 });
    await plant.replan();
    const { effect, undo } = await decideMove(plant.desk, { order: 'broken', pinned: 8 });
    expect([effect.reversible, undo]).toEqual([false, null]);
  });

  it.each([
    ['plain', busyPlant],
    ['with centres, lots and stock', fullPlant],
  ])('ends as it was shown, and its undo puts every order back: %s', async (_, plantOf) => {
    let [made, shifted] = [0, 0];
    for (const seed of seeds(Number(process.env.MOVE_SEEDS ?? 12))) {
      const { plant, random } = await plantOf(seed);
      const { desk } = plant;
      const before = finishesIn(desk.schedule);
      for (const { progress } of desk.planning.candidates.slice(-2)) {
        const order = progress.order.id;
        const move = { order, pinned: desk.lotFinishOf(random.pick(desk.planning.candidates)) ?? 5 };
        const shown = await effectOfMove(desk, move);
        if (shown.obstacle) continue;
        const { effect, schedule, state, undo } = await applied(desk, move);
        const moves = [shown.moved!, ...shown.orders].map((each) => [each.order, each.finishAfter]);
        expect({ seed, move, ...effect }).toEqual({ seed, move, ...shown });
        expect({ seed, move, ...finishesIn(schedule) }).toEqual({
          seed,
          move,
          ...before,
          ...Object.fromEntries(moves),
        });
        expect(schedule.outlooks.get(order)?.flags.map(({ kind }) => kind)).not.toContain('pin-broken');
        expect(schedule.lateOrders).toBe(shown.after.lateOrders);
        if (undo) {
          const undone = await applied(new Desk(state), undo);
          expect({ seed, move, ...finishesIn(undone.schedule) }).toEqual({ seed, move, ...before });
        }
        made++;
        shifted += shown.orders.length;
      }
    }
    expect(made).toBeGreaterThan(10);
    expect(shifted).toBeGreaterThan(5);
  });
});
