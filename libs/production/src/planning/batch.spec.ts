import { Random } from '#simulation';
import { solve } from '#solver';
import { AnyEvents, anyPlant } from '../any-events.fixture.js';
import {
  catchUp,
  type ChosenBatch,
  chosenBatchOf,
  completeRoll,
  type Entry,
  isPlaced,
  type Opening,
  type PlantState,
  prepareRoll,
  progressOf,
  recordOf,
  recordsAfter,
  rollWithBatch,
  solveDraft,
} from '../index.js';
import { event, Scene, stagesOf } from '../scene.fixture.js';

const seeds = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const entriesOf = (scene: Scene) => [...scene['entries'].values()];
const prepare = (scene: Scene) =>
  prepareRoll(scene.state, entriesOf(scene), scene.state.timeline.open + 1, 0);
const rollWith = (scene: Scene, batch: ChosenBatch, isUnchanged = false) =>
  rollWithBatch(scene.state, entriesOf(scene), batch, 0, isUnchanged);
const lotsIn = (opening: Opening) =>
  chosenBatchOf(opening)
    .lots.map(({ order, lot, quantity }) => `${order} ${lot} ${quantity}`)
    .sort();

const storedOf = ({ planning, schedule, ...rest }: Opening) => [rest, planning.state.cells, schedule];

async function solvedRoll(scene: Scene) {
  const prepared = prepare(scene);
  const { method } = scene.state.plant;
  return completeRoll(
    prepared,
    await solve(prepared.planning.problem, { method, iterations: 50, seed: 1 }),
    0,
  );
}

/** A roll works out again only the orders whose lots it changes. */
function expectReusedProgressToHold({ opening, orders }: Awaited<ReturnType<typeof solvedRoll>>) {
  const textsOf = (records: ReturnType<typeof recordOf>[]) =>
    records.map(({ progress, ...stored }) => JSON.stringify([stored, progress?.released, progress?.drafts]));
  const afresh = orders.map((order) => recordOf(opening.planning.state, order));
  expect(textsOf(recordsAfter(opening, orders))).toEqual(textsOf(afresh));
}

/** A plant that gets events of every type, some before each `look` and more when it says so. */
async function everyPeriodOf(
  seed: number,
  look: (scene: Scene, sendMore: (count?: number) => void) => Promise<void>,
) {
  const scene = new Scene(anyPlant(seed));
  const events = new AnyEvents(seed);
  for (let period = 0; period < 10; period++) {
    scene.offer(events.inPeriod(period));
    await look(scene, (count) => void scene.offer(events.inPeriod(period).slice(0, count)));
    await scene.roll();
  }
}

describe('a roll with a chosen batch', () => {
  it.each(seeds(12))(
    'is the roll that chose it, with workers and bank, if nothing has happened: seed %i',
    async (seed) => {
      const random = new Random(seed, 40);
      const scene = new Scene({
        stages: stagesOf('cut', 'sew', 'pack').map((stage) => ({ ...stage, span: random.pick([1, 1, 2]) })),
        method: seed % 2 === 0 ? 'auto' : 'edd',
        polyvalent: seed % 3 > 0 ? { workers: 3, minutesPerWorker: 60 } : undefined,
        hoursBank: seed % 4 > 0 ? { maxPerPeriod: 60, settleEvery: 4 } : undefined,
      });
      for (let period = 0; period < 8; period++) {
        for (let index = 0; index < 6; index++) {
          const [cut, sew, pack] = [0, 1, 2].map(() => random.whole(20, 200));
          await scene.place(`${period}-${index}`, period + random.whole(3, 7), { cut, sew, pack });
        }
        const { opening } = await solvedRoll(scene);
        const [same, restaffed] = [true, false].map(
          (each) => rollWith(scene, chosenBatchOf(opening), each).opening,
        );
        expect(storedOf(same)).toEqual(storedOf(opening));
        expect(lotsIn(restaffed)).toEqual(lotsIn(opening));
        // For the same work, neither workers nor bank stand in for the other.
        const [chosen, cells] = [opening, restaffed].map(({ planning }) => planning.state.cells);
        if (cells.every((cell, at) => cell.plannedMinutes === chosen[at].plannedMinutes)) {
          for (const [at, { workers, bankMinutes }] of chosen.entries()) {
            expect(cells[at].workers).toBeLessThanOrEqual(workers);
            expect(cells[at].bankMinutes).toBeLessThan(bankMinutes + 0.001);
          }
        }
        await scene.roll();
        if (random.chance(0.7)) await scene.workAll();
      }
    },
  );

  it.each(seeds(10))(
    'releases its lots that are still wanted and no others, whatever happens: seed %i',
    (seed) =>
      everyPeriodOf(seed, async (scene, sendMore) => {
        const shown = await solvedRoll(scene);
        const batch = chosenBatchOf(shown.opening);
        const same = rollWith(scene, batch, true);
        expect([storedOf(same.opening), same.orders]).toEqual([storedOf(shown.opening), shown.orders]);
        sendMore();
        const { opening, closed } = rollWith(scene, batch);
        const plain = prepare(scene);
        const wanted = plain.planning.openOrders.flatMap(({ order, released, drafts, finish }) => [
          // An expedited order waits for no batch.
          ...released
            .filter(({ start }) => start === batch.period)
            .map((lot) => `${order.id} ${lot.lot} ${lot.quantity}`),
          ...(finish ? [] : drafts).flatMap((draft) =>
            batch.lots
              .filter((chosen) => chosen.order === order.id && chosen.lot === draft.lot)
              .map(({ lot, quantity }) => `${order.id} ${lot} ${Math.min(quantity, draft.quantity)}`),
          ),
        ]);
        expect(lotsIn(opening)).toEqual(wanted.sort());
        expect(closed).toEqual(plain.closed);
        expect(opening.schedule.outlooks.size).toBe(plain.planning.openOrders.length);
      }),
  );

  it('takes the workers that the plant has now', async () => {
    const scene = new Scene({ stages: stagesOf('cut'), polyvalent: { workers: 2, minutesPerWorker: 60 } });
    for (const order of ['A', 'B']) await scene.place(order, 1, { cut: 265 });
    const batch = chosenBatchOf((await solvedRoll(scene)).opening);
    const workersIn = (state: PlantState) =>
      rollWithBatch(state, [], batch, 0, false).opening.planning.state.cells[0].workers;
    const { state } = scene;
    expect(workersIn(state)).toBe(1);
    expect(workersIn({ ...state, orders: state.orders.slice(1) })).toBe(0);
    expect(workersIn({ ...state, plant: { ...state.plant, polyvalent: undefined } })).toBe(0);
    await scene.send([event('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes: 420 })]);
    expect(workersIn(scene.state)).toBe(2);
  });

  describe('of A, 10 units and 400 of 480 minutes', () => {
    async function afterChoice(change: (scene: Scene) => unknown) {
      const scene = new Scene({ stages: stagesOf('cut', 'sew') });
      await scene.place('A', 2, { cut: 400, sew: 100 });
      const batch = chosenBatchOf((await solvedRoll(scene)).opening);
      await change(scene);
      const { opening } = rollWith(scene, batch);
      return opening.schedule.lots.map(
        ({ order, quantity, state, startPeriod, finishPeriod }) =>
          `${order} ${quantity} ${state} ${startPeriod}-${finishPeriod}`,
      );
    }
    const amend = (fields: object) => (scene: Scene) =>
      scene.tell('changed', 'A', { revision: 1, ...fields });

    it('plans added units as a lot of their own, and keeps the stay of those that were shown', async () =>
      expect(await afterChoice(amend({ quantity: 15 }))).toEqual(['A 10 released 1-2', 'A 5 draft 2-3']));

    it('releases no more than is still ordered', async () =>
      expect(await afterChoice(amend({ quantity: 4 }))).toEqual(['A 4 released 1-2']));

    it('goes out into a breakdown, and is expected later', async () =>
      expect(
        await afterChoice((scene) =>
          scene.send([event('capacity.changed', { stage: 'cut', from: 1, to: 2, minutes: 0 })]),
        ),
      ).toEqual(['A 10 released 1-3']));

    it('goes out although it has outgrown the longest stay', async () =>
      expect(await afterChoice(amend({ minutes: { cut: 48_000, sew: 100 } }))).toEqual([
        'A 10 released 1-100',
      ]));

    it('leaves a rush order for the next period, although there is room', async () =>
      expect(
        await afterChoice((scene) => scene.place('R', 2, { cut: 10, sew: 10 }, { weight: 100, pinned: 2 })),
      ).toEqual(['A 10 released 1-2', 'R 10 draft 2-3']));
  });

  it('can be chosen although the solver fails', async () => {
    const scene = new Scene({ stages: stagesOf('cut') });
    await scene.place('A', 1, { cut: 400 });
    const prepared = prepare(scene);
    const plan = await solveDraft(
      { solve: () => Promise.reject(new Error('Broken.')) },
      prepared.planning,
      1,
    );
    expect(plan.fallback).toBe('Broken.');
    const batch = chosenBatchOf(completeRoll(prepared, plan, 0).opening);
    expect(lotsIn(rollWith(scene, batch).opening)).toEqual(['A 1 10']);
  });
});

describe('a roll that catches up', () => {
  /** An item's place, and whether one that is ahead finds room, depend on when the list was drawn up. */
  const itemsIn = (entries: Entry[]) =>
    entries
      .filter(({ item }) => !item.ahead)
      .map(({ stage, item: { minutes, setupMinutes = 0, savedSetupMinutes, ...item } }) =>
        JSON.stringify({
          stage,
          ...item,
          // Which item of a family has the set-up follows their places.
          minutes: (minutes - setupMinutes).toFixed(4),
          setup: setupMinutes + (savedSetupMinutes ?? 0),
          sequence: 0,
          atRisk: undefined,
        }),
      )
      .sort();
  const setupsIn = ({ planning }: Opening) =>
    planning.state.cells.map(({ setups = [] }) => setups.map(String).sort()).join('|');
  let caught = 0;

  it.each(seeds(30))('closes and lists what one that was worked out afterwards would: seed %i', (seed) =>
    everyPeriodOf(seed, async (scene, sendMore) => {
      const roll = await solvedRoll(scene);
      expectReusedProgressToHold(roll);
      const before = new Set(scene.orders.values());
      sendMore(4 + (seed % 10));
      const changed = [...scene.orders.values()].filter((order) => !before.has(order)).filter(isPlaced);
      const latest = catchUp(roll, { ...scene.state, orders: changed }, entriesOf(scene), 0);
      const afresh = rollWith(scene, chosenBatchOf(roll.opening));
      const isOvertaken =
        scene.state.capacityChanges !== roll.before.capacityChanges ||
        setupsIn(afresh.opening) !== setupsIn(roll.opening) ||
        lotsIn(afresh.opening).join() !== lotsIn(roll.opening).join();
      // Use of stock may also send it back, for what that leaves to other orders.
      if (isOvertaken || scene.state.stock.length === 0) expect(latest === undefined).toBe(isOvertaken);
      if (!latest) return;
      caught++;
      expect(latest.closed).toEqual(afresh.closed);
      expect(itemsIn(latest.entries)).toEqual(itemsIn(afresh.opening.entries));
      const { state } = afresh.opening.planning;
      for (const order of latest.orders) {
        const other = afresh.orders.find(({ id }) => id === order.id)!;
        expect(progressOf(state, order).released).toEqual(progressOf(state, other).released);
      }
    }),
  );

  it('is tried often by those seeds', () => expect(caught).toBeGreaterThan(100));
});
