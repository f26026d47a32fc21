import { DRAFT_REACH_PERIODS, type HoursBank, type Problem, type ProblemStage } from '#solver';
import { type Capacity, changeAt, statedCapacity } from '../capacity.js';
import type { OrderProgress } from '../orders/progress.js';
import { type Resource, resourcesOf, usualCapacity } from '../plant.js';
import { maxOf, sumOf } from '../collections.js';
import { EPSILON, type Minutes, type Period } from '../units.js';
import { BankLedger } from './bank.js';
import type { Candidate } from './candidates.js';
import type { Projection } from './projection.js';
import { cellKey, type PlantState } from './state.js';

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

function horizonOf(
  { state, firstPeriod, projection }: ProblemInput,
  candidates: readonly Candidate[],
): number {
  const { stages } = state.plant;
  const fullPeriods = maxOf([...stages.entries()], ([index, stage]) => {
    const minutes = sumOf(candidates, ({ lot }) => lot.steps[index].minutes);
    return minutes > 0 ? minutes / usualCapacity(stage) : 0;
  });
  const lastIrregular = Math.max(
    maxOf(state.capacityChanges, ({ to }) => to),
    maxOf(stages, ({ capacity }) => (Array.isArray(capacity) ? capacity.length : 0)),
    maxOf(candidates, ({ earliestStart, pinned, previous }) =>
      Math.max(earliestStart, pinned ?? 0, previous ?? 0),
    ),
    maxOf([...projection.cells.values()], ({ period }) => period),
    firstPeriod,
  );
  const flow = maxOf(candidates, (candidate) => candidate.flow);
  // Batches pack loosely, so thrice the bare work.
  const workPeriods = 2 * flow + Math.ceil(3 * fullPeriods);
  return Math.min(LONGEST_HORIZON, lastIrregular - firstPeriod + 1 + workPeriods + DRAFT_REACH_PERIODS);
}

function capacityList(
  { state, capacity, firstPeriod }: ProblemInput,
  stage: Resource,
  horizon: number,
): Minutes[] {
  const list = Array.from({ length: horizon }, (_, index) => capacity(stage, firstPeriod + index));
  const beyond = firstPeriod + horizon;
  const lasting = changeAt(state.capacityChanges, stage.id, beyond);
  list.push(lasting?.minutes ?? statedCapacity(stage, beyond));
  while (list.length > 1 && list.at(-1) === list.at(-2)) list.pop();
  return list;
}

function bankOf({ state, capacity, firstPeriod }: ProblemInput): HoursBank | undefined {
  const { plant, bank, cells } = state;
  if (!plant.hoursBank) return undefined;
  const ledger = new BankLedger(plant, bank);
  for (const resource of resourcesOf(plant)) {
    const cell = cells.find(({ stage }) => stage === resource.id);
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
  stage: Resource,
  horizon: number,
  bank: HoursBank | undefined,
): (Minutes | null)[] {
  const { state, projection, capacity, firstPeriod } = input;
  const cells = Array.from({ length: horizon }, (_, index) =>
    projection.cells.get(cellKey(stage.id, firstPeriod + index)),
  );
  const committed = cells.map((cell) => cell?.minutes ?? null);
  const perWorker = state.plant.polyvalent?.minutesPerWorker ?? 0;
  const creditIn = (index: number): Minutes =>
    capacity(stage, firstPeriod + index) + (cells[index]?.workers ?? 0) * perWorker - (committed[index] ?? 0);

  for (let start = 0, end: number; bank && start < horizon; start = end) {
    end = Math.min(horizon, start + ((start === 0 ? bank.firstSettlement : bank.settleEvery) ?? horizon));
    const run = Array.from({ length: end - start }, (_, index) => start + index);
    const ledger = new BankLedger(state.plant, (start === 0 && bank.opening) || {});
    for (const index of run) if (committed[index] !== null) ledger.post(stage.id, creditIn(index));
    for (const index of run) {
      if (ledger.drawable(stage.id) >= -EPSILON || committed[index] !== null) continue;
      committed[index] = 0;
      ledger.post(stage.id, creditIn(index));
    }
  }
  return committed.slice(0, committed.findLastIndex((minutes) => minutes !== null) + 1);
}

/** The draft lots on the capacity that released work leaves, with `firstPeriod` as period 1. */
export function problemOf(input: ProblemInput): Problem {
  const { plant } = input.state;
  const candidates = input.candidates.filter(({ treatment }) => treatment === 'solve');
  const horizon = horizonOf(input, candidates);
  const hoursBank = bankOf(input);
  const stages = plant.stages.map((stage): ProblemStage => ({
    id: stage.id,
    span: stage.span,
    capacity: capacityList(input, stage, horizon),
    committed: committedList(input, stage, horizon, hoursBank),
  }));
  const orders = candidates.map(({ problemOrder }) => problemOrder);
  return {
    stages,
    orders,
    ...(plant.polyvalent && { polyvalent: plant.polyvalent }),
    ...(hoursBank && { hoursBank }),
    ...(plant.maxLateness !== undefined && { maxLateness: plant.maxLateness }),
  };
}
