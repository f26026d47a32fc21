import {
  mayReachPastHorizon,
  ROOMY_ORDERS,
  typicalWeight,
  uncontestedCost,
  uncontestedTardiness,
} from '../core/bounds.js';
import { withTardinessOnly } from '../core/costs.js';
import { isFree, type Instance } from '../core/instance.js';
import { Schedule } from '../core/schedule.js';
import { runEarliestDueDate } from '../published/heuristics.js';
import { Run } from '../core/run.js';
import { Budget } from './budget.js';
import { makeRoomForNewcomers } from './eject.js';
import { solveExactly } from './exact.js';
import { polish } from './polish.js';
import { proveWithHighs } from './prove.js';
import { Search } from './search.js';
import { buildSearchSpace } from './search-space.js';

const MOVES_AN_ITERATION = 100;
/** Up to this many orders, the exact search has its full allowance whatever the budget. */
const TINY_ORDERS = 8;
const TINY_WORK = 3_000_000;
/** Weights within this factor of each other are annealed together. */
const TIER_WIDTH = 30;
/** The last round's plan still has to be tidied and checked. */
const WIND_DOWN_MS_AN_ORDER = 0.006;
const EXCESS_SHARE = 0.5;
const MOST_TIERS = 4;
const ROUNDS_BEFORE_PROOF = 3;

/** Work beyond which a problem of this size seldom improves. A live plant solves again soon, so it gets less. */
function usefulWork({ problem }: Instance, orders: number): number {
  switch (problem.goal?.kind) {
    case undefined:
      return 5_000_000 + 30_000 * orders * orders;
    case 'roll':
      return orders * (1_500 + 15 * orders);
    case 'replan':
      return orders * Math.min(2_000, 1_000 + 5 * orders);
  }
}

/** Classes of weight, heaviest first. One temperature cannot serve weights that lie far apart. */
function weightTiers(instance: Instance): { unit: number; heaviest: number }[] {
  let weights = instance.weight.filter((weight, order) => weight > 0 && isFree(instance, order)).sort();
  const tiers = [];
  while (weights.length > 0 && tiers.length < MOST_TIERS) {
    const lightest = weights[weights.length - 1] / TIER_WIDTH;
    const tier = weights.filter((weight) => weight >= lightest);
    const unit = tier[tier.length >> 1];
    tiers.push({ unit, heaviest: tiers.length === 0 ? Infinity : unit * TIER_WIDTH });
    weights = weights.subarray(0, weights.length - tier.length);
  }
  return tiers.length > 0 ? tiers : [{ unit: typicalWeight(instance), heaviest: Infinity }];
}

export async function runAuto(run: Run): Promise<void> {
  const { instance } = run;
  const { iterations, deadline } = run.settings;
  const goal = instance.problem.goal?.kind;
  const freeOrders = run.sequence.filter((order) => isFree(instance, order)).length;
  const work = Math.min(usefulWork(instance, freeOrders), (iterations ?? Infinity) * MOVES_AN_ITERATION);
  const budget = new Budget(work, deadline - freeOrders * WIND_DOWN_MS_AN_ORDER, iterations !== undefined);
  const raiseToUncontested = (): void => {
    if (run.score.unplanned > 0) return;
    run.leastTardiness = uncontestedTardiness(instance, run.best.period);
    run.raiseBound(uncontestedCost(instance, run.best.period));
  };

  raiseToUncontested();
  if (freeOrders === 0) return;
  if (freeOrders <= ROOMY_ORDERS && !mayReachPastHorizon(instance)) {
    const isOptimal = solveExactly(run, freeOrders <= TINY_ORDERS ? TINY_WORK : Math.min(TINY_WORK, work));
    raiseToUncontested();
    if (isOptimal) return;
  }
  if (goal) makeRoomForNewcomers(run, budget.part(goal === 'replan' ? 0.5 : 0.1));
  if (budget.isSpent || (goal === 'replan' && run.isProven)) return;

  const tiers = weightTiers(instance);
  const forCost = budget.part(goal === 'roll' ? 0.75 : 0.96);
  let search: Search | undefined;
  for (const [rank, { unit, heaviest }] of tiers.entries()) {
    if (search && (run.isProven || forCost.isSpent)) break;
    search = new Search(run, buildSearchSpace(run, unit, heaviest), rank === 0);
    if (run.isProven || search.space.orders.length === 0) break;
    const share = forCost.part(1 / (tiers.length - rank));
    search.estimate(share);
    if (process.env.STOP) return;
    if (run.isProven) break;
    search.price(share, tiers[tiers.length - 1].unit);
    if (tiers.length === 1 && !goal && iterations === undefined) {
      search.improve(share, ROUNDS_BEFORE_PROOF);
      const isWorthAProof = run.timeLeftMs > (freeOrders <= 150 ? 300 : 3_000) && freeOrders <= 500;
      if (!run.isProven && isWorthAProof) await proveWithHighs(run, search, 0.25);
    }
    search.improve(share);
  }
  if (search && search.space.orders.length > 0 && !budget.isSpent) polish(run, search, budget);
}

/** Lowers the excess over `maxLateness`, which is the tardiness of the same orders if all were due that much later. */
export async function lowerExcess(run: Run): Promise<void> {
  const { instance, settings, sequence } = run;
  const relaxed: Instance = {
    ...withTardinessOnly(instance),
    problem: { ...instance.problem, goal: { kind: 'replan', moveCost: 0 } },
    due: instance.due.map((due) => due + instance.maxLateness),
    weight: instance.weight.map(() => 1),
    maxLateness: Infinity,
    prohibitiveCost: run.score.excess + instance.orderCount * instance.horizon,
  };
  const schedule = new Schedule(relaxed).copyFrom(run.best);
  const deadline = performance.now() + run.timeLeftMs * EXCESS_SHARE;
  const inner = new Run({ instance: relaxed, schedule, sequence }, { ...settings, deadline, onProgress: undefined });
  runEarliestDueDate(inner);
  await runAuto(inner);
  run.offerPeriods(inner.best.period);
}
