import {
  mayReachPastHorizon,
  ROOMY_ORDERS,
  typicalWeight,
  uncontestedCost,
  uncontestedTardiness,
} from '../core/bounds.js';
import { isFree, type BaseInstance, type Instance } from '../core/instance.js';
import type { Run } from '../core/run.js';
import type { LiveGoal } from '../model.js';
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
/** A replan is mostly about its newcomers. */
const SHARE_TO_MAKE_ROOM = { replan: 0.5, roll: 0.1 };
/** A roll keeps more back, to fill its batch. */
const SHARE_FOR_COST = { roll: 0.75, otherwise: 0.96 };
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
export function weightTiers(instance: BaseInstance): { unit: number; heaviest: number }[] {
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

interface Context {
  run: Run;
  budget: Budget;
  goal: LiveGoal['kind'] | undefined;
  freeOrders: number;
  /** The last one that was made. */
  search?: Search;
}

/** Says whether it has left nothing for the phases after it. */
type Phase = (context: Context) => boolean | Promise<boolean>;

function boundEachAlone({ run, freeOrders }: Context): boolean {
  if (run.score.unplanned === 0) {
    run.leastTardiness = uncontestedTardiness(run.instance, run.best.period);
    run.raiseBound(uncontestedCost(run.instance, run.best.period));
  }
  return freeOrders === 0;
}

function branchAndBound(context: Context): boolean {
  const { run, budget, freeOrders } = context;
  if (freeOrders > ROOMY_ORDERS || mayReachPastHorizon(run.instance)) return false;
  const isOptimal = solveExactly(
    run,
    freeOrders <= TINY_ORDERS ? TINY_WORK : Math.min(TINY_WORK, budget.work),
  );
  boundEachAlone(context);
  return isOptimal;
}

function makeRoom({ run, budget, goal }: Context): boolean {
  if (goal) makeRoomForNewcomers(run, budget.part(SHARE_TO_MAKE_ROOM[goal]));
  return budget.isSpent || (goal === 'replan' && run.isProven);
}

async function lowerCost(context: Context): Promise<boolean> {
  const { run, budget, goal, freeOrders } = context;
  const tiers = weightTiers(run.instance);
  const mayProve = tiers.length === 1 && !goal && run.settings.iterations === undefined;
  const forCost = budget.part(goal === 'roll' ? SHARE_FOR_COST.roll : SHARE_FOR_COST.otherwise);
  for (const [rank, { unit, heaviest }] of tiers.entries()) {
    if (rank > 0 && (run.isProven || forCost.isSpent)) break;
    const search = (context.search = new Search(run, buildSearchSpace(run, unit, heaviest), rank === 0));
    if (run.isProven || search.space.orders.length === 0) break;
    const share = forCost.part(1 / (tiers.length - rank));
    search.estimate(share);
    search.price(share, tiers[tiers.length - 1].unit);
    if (mayProve) {
      search.improve(share, ROUNDS_BEFORE_PROOF);
      const isWorthAProof = run.timeLeftMs > (freeOrders <= 150 ? 300 : 3_000) && freeOrders <= 500;
      if (!run.isProven && isWorthAProof) await proveWithHighs(run, search, 0.25);
    }
    search.improve(share);
  }
  return budget.isSpent;
}

function serveLaterGoals({ run, search, budget }: Context): boolean {
  if (search && search.space.orders.length > 0) polish(run, search, budget);
  return true;
}

const PHASES: Phase[] = [boundEachAlone, branchAndBound, makeRoom, lowerCost, serveLaterGoals];

export async function runAuto(run: Run): Promise<void> {
  const { instance } = run;
  const { iterations, deadline } = run.settings;
  const freeOrders = run.sequence.filter((order) => isFree(instance, order)).length;
  const work = Math.min(usefulWork(instance, freeOrders), (iterations ?? Infinity) * MOVES_AN_ITERATION);
  const budget = new Budget(work, deadline - freeOrders * WIND_DOWN_MS_AN_ORDER, iterations !== undefined);
  const context = { run, budget, goal: instance.problem.goal?.kind, freeOrders };
  for (const phase of PHASES) if (await phase(context)) return;
}
