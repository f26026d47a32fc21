import {
  DRAFT_REACH_PERIODS,
  type HoursBank,
  type Polyvalent,
  type Problem,
  type ProblemResource,
  type ProblemStage,
} from '#solver';
import { type Capacity, changedCapacity, statedCapacity } from '../capacity.js';
import { loadsOf } from '../orders/centres.js';
import type { Work } from '../orders/order.js';
import type { OrderProgress } from '../orders/progress.js';
import { absentRuns } from '../people.js';
import { type Resource, resourcesAt, resourcesOf, usualCapacity } from '../resources.js';
import type { Plant } from '../plant.js';
import { maxOf, sumOf } from '../collections.js';
import { lastWaitOf, posedParts } from '../stock/drafts.js';
import { EPSILON, type Minutes, type Period } from '../units.js';
import { BankLedger } from './bank.js';
import type { Candidate } from './candidates.js';
import type { Projection } from './projection.js';
import { cellAt, cellKey, type PlantState } from './state.js';

export interface ProblemInput {
  state: PlantState;
  capacity: Capacity;
  openOrders: OrderProgress[];
  projection: Projection;
  candidates: Candidate[];
  /** The first period into which work can still be released. It is the problem's period 1. */
  firstPeriod: Period;
}

/** Capacity is spelled out for at most this many periods; after them the usual capacity repeats. */
const LONGEST_HORIZON = 4_000;

type WorkByCentres = Map<Work['centres'], { work: Work; minutes: Minutes }>;

/** For each stage, the minutes of the lots that share a list of centres, as those of one product do. */
function workByCentres(plant: Plant, candidates: readonly Candidate[]): WorkByCentres[] {
  const byStage = plant.stages.map((): WorkByCentres => new Map());
  for (const { lot } of candidates)
    for (let index = 0; index < byStage.length; index++) {
      const work = lot.steps[index];
      const alike = byStage[index].get(work.centres);
      if (alike) alike.minutes += work.minutes;
      else byStage[index].set(work.centres, { work, minutes: work.minutes });
    }
  return byStage;
}

/** About those of the busiest resource, if the centres that a lot may choose from share it by their capacity. */
function periodsOfWork(plant: Plant, candidates: readonly Candidate[]): number {
  return maxOf([...workByCentres(plant, candidates).entries()], ([index, byCentres]) => {
    const [stage, groups] = [plant.stages[index], [...byCentres.values()]];
    const total = sumOf(groups, ({ minutes }) => minutes);
    if (total === 0 || !stage.centres) return total && total / usualCapacity(stage);
    const periods = new Map<Resource, number>();
    for (const group of groups) {
      const loads = loadsOf(plant, group.work, group.minutes);
      const together = sumOf(loads, ({ resource }) => usualCapacity(resource));
      for (const { resource, minutes } of loads.filter((load) => load.minutes > 0)) {
        const own = minutes / (group.work.sideBySide ? usualCapacity(resource) : together);
        periods.set(resource, (periods.get(resource) ?? 0) + own);
      }
    }
    return maxOf([...periods.values()], (each) => each);
  });
}

function horizonOf(
  { state, firstPeriod, projection }: ProblemInput,
  candidates: readonly Candidate[],
): number {
  const { plant } = state;
  const lastIrregular = Math.max(
    maxOf(state.capacityChanges, ({ to }) => to),
    maxOf(resourcesOf(plant), ({ capacity }) => (Array.isArray(capacity) ? capacity.length : 0)),
    maxOf(candidates, ({ earliestStart, pinned, previous }) =>
      Math.max(earliestStart, pinned ?? 0, previous ?? 0),
    ),
    maxOf([...projection.cells.values()], ({ period }) => period),
    lastWaitOf(projection.parts.free, candidates),
    firstPeriod,
  );
  const flow = maxOf(candidates, (candidate) => candidate.flow);
  // Batches pack loosely, so thrice the bare work.
  const workPeriods = 2 * flow + Math.ceil(3 * periodsOfWork(plant, candidates));
  return Math.min(LONGEST_HORIZON, lastIrregular - firstPeriod + 1 + workPeriods + DRAFT_REACH_PERIODS);
}

function capacityList(
  { state, capacity, firstPeriod }: ProblemInput,
  resource: Resource,
  horizon: number,
): Minutes[] {
  const list = Array.from({ length: horizon }, (_, index) => capacity(resource, firstPeriod + index));
  const beyond = firstPeriod + horizon;
  list.push(changedCapacity(state.capacityChanges, resource, beyond) ?? statedCapacity(resource, beyond));
  while (list.length > 1 && list.at(-1) === list.at(-2)) list.pop();
  return list;
}

function bankOf({ state, capacity, firstPeriod }: ProblemInput): HoursBank | undefined {
  const { plant, bank, cells } = state;
  if (!plant.hoursBank) return undefined;
  const ledger = new BankLedger(plant, bank);
  for (const resource of resourcesOf(plant)) {
    const cell = cellAt(cells, resource);
    if (cell) ledger.postCell({ ...cell, capacityMinutes: capacity(resource, cell.period) });
  }
  if (cells.length > 0) ledger.endPeriod(cells[0].period);
  const { settleEvery } = plant.hoursBank;
  const firstSettlement = settleEvery && settleEvery - ((firstPeriod - 1) % settleEvery);
  return {
    ...plant.hoursBank,
    opening: ledger.balances,
    ...(firstSettlement && { firstSettlement }),
  };
}

/**
 * Released minutes by period. While they would leave the bank in debt, the stage's next idle periods count
 * as in use: otherwise the solver would take the debt as given, and it would never be worked off.
 */
function committedList(
  input: ProblemInput,
  resource: Resource,
  horizon: number,
  bank: HoursBank | undefined,
): (Minutes | null)[] {
  const { state, projection, capacity, firstPeriod } = input;
  const cells = Array.from({ length: horizon }, (_, index) =>
    projection.cells.get(cellKey(resource.id, firstPeriod + index)),
  );
  const committed = cells.map((cell) => cell?.minutes ?? null);
  const perWorker = state.plant.polyvalent?.minutesPerWorker ?? 0;
  const creditIn = (index: number): Minutes =>
    capacity(resource, firstPeriod + index) +
    (cells[index]?.workers ?? 0) * perWorker -
    (committed[index] ?? 0);

  for (let start = 0, end: number; bank && start < horizon; start = end) {
    end = Math.min(horizon, start + ((start === 0 ? bank.firstSettlement : bank.settleEvery) ?? horizon));
    const run = Array.from({ length: end - start }, (_, index) => start + index);
    const ledger = new BankLedger(state.plant, (start === 0 && bank.opening) || {});
    for (const index of run) if (committed[index] !== null) ledger.post(resource.id, creditIn(index));
    for (const index of run) {
      if (ledger.drawable(resource.id) >= -EPSILON || committed[index] !== null) continue;
      committed[index] = 0;
      ledger.post(resource.id, creditIn(index));
    }
  }
  return committed.slice(0, committed.findLastIndex((minutes) => minutes !== null) + 1);
}

function posedResource(
  input: ProblemInput,
  resource: Resource,
  horizon: number,
  bank: HoursBank | undefined,
): ProblemResource {
  const { id, machines } = resource;
  const committed = committedList(input, resource, horizon, bank);
  const setups = committed.map(
    (_, index) => input.projection.cells.get(cellKey(id, input.firstPeriod + index))?.setups ?? null,
  );
  return {
    id,
    capacity: capacityList(input, resource, horizon),
    committed,
    ...(machines !== undefined && { machines }),
    ...(setups.some(Boolean) && { committedSetups: setups }),
  };
}

function posedPool({ state, firstPeriod }: ProblemInput, pool: NonNullable<Plant['polyvalent']>): Polyvalent {
  if (!pool.people) return pool;
  const shift = firstPeriod - 1;
  const people = pool.people.map(({ id, stages }) => {
    const absent = absentRuns(state.absences, id, firstPeriod).map(({ from, to }) => ({
      from: from - shift,
      to: to - shift,
    }));
    return { id, stages, ...(absent.length > 0 && { absent }) };
  });
  return { minutesPerWorker: pool.minutesPerWorker, people };
}

/** The draft lots on the capacity that released work leaves, with `firstPeriod` as period 1. */
export function problemOf(input: ProblemInput): Problem {
  const { plant } = input.state;
  const candidates = input.candidates.filter(({ treatment }) => treatment === 'solve');
  const horizon = horizonOf(input, candidates);
  const hoursBank = bankOf(input);
  const stages = plant.stages.map(({ id, span, centres, setups }): ProblemStage => {
    const posed = resourcesAt(plant, id).map((resource) =>
      posedResource(input, resource, horizon, hoursBank),
    );
    return { id, span, ...(centres ? { centres: posed } : posed[0]), ...(setups === 'family' && { setups }) };
  });
  const orders = candidates.map(({ problemOrder }) => problemOrder);
  return {
    stages,
    orders,
    ...(plant.polyvalent && { polyvalent: posedPool(input, plant.polyvalent) }),
    ...(hoursBank && { hoursBank }),
    ...(input.state.stock.length > 0 && {
      parts: posedParts(input.projection.parts.free, input.firstPeriod),
    }),
    ...(plant.maxLateness !== undefined && { maxLateness: plant.maxLateness }),
  };
}
