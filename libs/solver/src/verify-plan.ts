// Shares no code with the search on purpose: it is the second opinion on every plan.
import { atStage, capacityAt, rounded } from './lookup.js';
import type { HoursBank, Plan, Problem, ProblemStage } from './model.js';

const TOLERANCE = 1e-6;

export interface Verdict {
  tardiness: number;
  idle: number;
  faults: string[];
}

/** For each stage, a number by period. */
type Table = Map<number, number>[];

function add(row: Map<number, number>, key: number, amount: number): void {
  row.set(key, (row.get(key) ?? 0) + amount);
}

function checkOrders(problem: Problem, plan: Plan, faults: string[]): { tardiness: number; loads: Table } {
  const { stages, cycles } = problem;
  const overflow = stages.reduce((sum, stage) => sum + (stage.span ?? 1), cycles ?? Infinity);
  const finishes = new Map(plan.orders.map(({ id, period }) => [id, period]));
  const unplannable = new Set(plan.unplannable?.map(({ id }) => id));
  const unpinned = new Set(problem.goal ? plan.brokenPins?.map(({ id }) => id) : []);
  const listed = plan.orders.length + (plan.unplannable?.length ?? 0);
  if (listed !== problem.orders.length)
    faults.push(`${listed} orders listed, ${problem.orders.length} given`);
  if (cycles !== undefined && unplannable.size > 0) faults.push('a fixed horizon has no unplannable orders');

  let tardiness = 0;
  const loads: Table = stages.map(() => new Map<number, number>());
  for (const order of problem.orders) {
    const finish = finishes.get(order.id);
    if (order.pinned !== undefined && order.pinned !== finish && !unpinned.has(order.id)) {
      faults.push(`order ${order.id} left its pin`);
    }
    if (finish === undefined) {
      if (!unplannable.has(order.id)) faults.push(`order ${order.id} is missing`);
      continue;
    }
    tardiness += (order.weight ?? 1) * Math.max(0, finish - order.due);
    if (finish === overflow) continue;
    const spans = stages.map((stage) => {
      const own = atStage(order.spans, stage.id) ?? 1;
      if (own !== 0) return Math.max(stage.span ?? 1, own);
      if (atStage(order.minutes, stage.id)) faults.push(`order ${order.id} skips its work at ${stage.id}`);
      return 0;
    });
    if (spans.every((span) => span === 0)) faults.push(`order ${order.id} skips every stage`);
    let period = spans.reduce((start, span) => start - span, finish + 1);
    if (!Number.isInteger(finish) || finish > overflow || period < Math.max(1, order.earliestStart ?? 1)) {
      faults.push(`order ${order.id} cannot finish in period ${finish}`);
      continue;
    }
    stages.forEach((stage, index) => {
      const minutes = (atStage(order.minutes, stage.id) ?? 0) / spans[index];
      for (let step = 0; step < spans[index]; step++) add(loads[index], period++, minutes);
    });
  }
  return { tardiness, loads };
}

function checkWorkers(problem: Problem, plan: Plan, faults: string[]): Table {
  const workers: Table = problem.stages.map(() => new Map<number, number>());
  const byPeriod = new Map<number, number>();
  for (const { stage, period, count } of plan.workers) {
    const index = problem.stages.findIndex(({ id }) => id === stage);
    if (index < 0 || !Number.isInteger(count) || count < 0)
      faults.push(`${stage}, period ${period}: ${count} workers`);
    else add(workers[index], period, count);
    add(byPeriod, period, count);
  }
  for (const [period, count] of byPeriod) {
    if (count > (problem.polyvalent?.workers ?? 0))
      faults.push(`period ${period}: ${count} workers exceed the pool`);
  }
  return workers;
}

function runOf(bank: HoursBank | undefined, period: number): number {
  const first = bank?.firstSettlement ?? bank?.settleEvery ?? Infinity;
  return period <= first ? 0 : 1 + Math.floor((period - first - 1) / (bank?.settleEvery ?? Infinity));
}

/** Returns the stage's idle minutes. */
function checkStage(
  problem: Problem,
  stage: ProblemStage,
  loads: Map<number, number>,
  workers: Map<number, number>,
  faults: string[],
): number {
  const bank = problem.hoursBank;
  const opening = atStage(bank?.opening, stage.id) ?? 0;
  const balances = new Map([[0, opening]]);
  const balancesWithoutPlan = new Map(balances);
  stage.committed?.forEach((minutes, index) => {
    if (minutes === null) return;
    add(loads, index + 1, 0);
    add(balancesWithoutPlan, runOf(bank, index + 1), capacityAt(stage, index + 1) - minutes);
  });

  let idle = 0;
  for (const [period, planned] of loads) {
    const capacity = capacityAt(stage, period);
    const lent = (workers.get(period) ?? 0) * (problem.polyvalent?.minutesPerWorker ?? 0);
    const available = capacity > 0 ? capacity + lent : 0;
    const ceiling = capacity > 0 ? available + (bank?.maxPerPeriod ?? 0) : 0;
    const load = planned + (stage.committed?.[period - 1] ?? 0);
    if (Math.min(planned, load - ceiling) > TOLERANCE) {
      faults.push(`${stage.id}, period ${period}: load ${rounded(load)} over ${rounded(ceiling)}`);
    }
    idle += available - load;
    add(balances, runOf(bank, period), available - load);
  }
  if (!bank) return idle;

  const inheritsDebt = problem.goal !== undefined || stage.committed !== undefined;
  for (const [run, balance] of balances) {
    const inherited = inheritsDebt ? (balancesWithoutPlan.get(run) ?? 0) : 0;
    const short = Math.min(-(bank.overtime ?? 0), inherited) - balance;
    if (short > TOLERANCE)
      faults.push(`${stage.id}: run ${run + 1} of the hours bank ends ${rounded(short)} minutes short`);
  }
  return idle;
}

/** Recounts a plan from its problem and lists every rule that it breaks. */
export function verifyPlan(problem: Problem, plan: Plan): Verdict {
  const faults: string[] = [];
  const { tardiness, loads } = checkOrders(problem, plan, faults);
  const workers = checkWorkers(problem, plan, faults);
  const idle = problem.stages.reduce(
    (sum, stage, index) => sum + checkStage(problem, stage, loads[index], workers[index], faults),
    0,
  );
  const differs = (a: number, b: number): boolean => !(Math.abs(a - b) <= TOLERANCE + 1e-9 * Math.abs(b));
  if (differs(plan.tardiness, tardiness))
    faults.push(`tardiness is reported as ${plan.tardiness}, is ${tardiness}`);
  if (differs(plan.idle, idle)) faults.push(`idle is reported as ${plan.idle}, is ${idle}`);
  if (!(plan.bound <= plan.tardiness)) faults.push(`bound ${plan.bound} is above the plan's own tardiness`);
  if (plan.optimal && plan.bound !== plan.tardiness)
    faults.push('called optimal without a bound that proves it');
  return { tardiness, idle, faults };
}
