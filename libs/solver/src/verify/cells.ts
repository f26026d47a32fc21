import { atStage, capacityAt, rounded } from '../lookup.js';
import type { HoursBank, Problem, ProblemStage } from '../model.js';

export const TOLERANCE = 1e-6;

/** What a plan puts on one centre, or on a stage without centres, by period. */
export interface Tally {
  resource: Omit<ProblemStage, 'centres'>;
  /** Has an entry for each cell in use. Family set-ups are apart. */
  loads: Map<number, number>;
  /** The longest share of a set-up, by family. */
  setups: Map<number, Map<string, number>>;
  workers: Map<number, number>;
}

export function add<Key>(row: Map<Key, number>, key: Key, amount: number): void {
  row.set(key, (row.get(key) ?? 0) + amount);
}

/** Empty tallies, by stage. */
export function tallyResources({ stages }: Problem): Tally[][] {
  return stages.map((stage) =>
    (stage.centres ?? [stage]).map((resource) => ({
      resource,
      loads: new Map(),
      setups: new Map(),
      workers: new Map(),
    })),
  );
}

function runOf(bank: HoursBank | undefined, period: number): number {
  const first = bank?.firstSettlement ?? bank?.settleEvery ?? Infinity;
  return period <= first ? 0 : 1 + Math.floor((period - first - 1) / (bank?.settleEvery ?? Infinity));
}

function addFamilySetups({ resource, loads, setups }: Tally): void {
  for (const [period, families] of setups) {
    const paid = resource.committedSetups?.[period - 1] ?? undefined;
    for (const [family, longest] of families)
      add(loads, period, Math.max(0, longest - (atStage(paid, family) ?? 0)));
  }
}

/** Checks the loads and the hours bank, and returns the idle minutes. */
export function checkResource(problem: Problem, tally: Tally, faults: string[]): number {
  const { resource, loads, workers } = tally;
  const bank = problem.hoursBank;
  const opening = atStage(bank?.opening, resource.id) ?? 0;
  const balances = new Map([[0, opening]]);
  const balancesWithoutPlan = new Map(balances);
  addFamilySetups(tally);
  resource.committed?.forEach((minutes, index) => {
    if (minutes === null) return;
    add(loads, index + 1, 0);
    add(balancesWithoutPlan, runOf(bank, index + 1), capacityAt(resource, index + 1) - minutes);
  });

  let idle = 0;
  for (const [period, planned] of loads) {
    const capacity = capacityAt(resource, period);
    const lent = (workers.get(period) ?? 0) * (problem.polyvalent?.minutesPerWorker ?? 0);
    const available = capacity > 0 ? capacity + lent : 0;
    const ceiling = capacity > 0 ? available + (bank?.maxPerPeriod ?? 0) : 0;
    const load = planned + (resource.committed?.[period - 1] ?? 0);
    if (Math.min(planned, load - ceiling) > TOLERANCE) {
      faults.push(`${resource.id}, period ${period}: load ${rounded(load)} over ${rounded(ceiling)}`);
    }
    idle += available - load;
    add(balances, runOf(bank, period), available - load);
  }
  if (!bank) return idle;

  const inheritsDebt = problem.goal !== undefined || resource.committed !== undefined;
  for (const [run, balance] of balances) {
    const inherited = inheritsDebt ? (balancesWithoutPlan.get(run) ?? 0) : 0;
    const short = Math.min(-(bank.overtime ?? 0), inherited) - balance;
    if (short > TOLERANCE)
      faults.push(`${resource.id}: run ${run + 1} of the hours bank ends ${rounded(short)} minutes short`);
  }
  return idle;
}
