import { weightTiers } from '../../auto/auto.js';
import { Budget } from '../../auto/budget.js';
import { ROOMY_ORDERS } from '../../core/bounds.js';
import { withTardinessOnly } from '../../core/costs.js';
import { searchExactly } from '../exact/search.js';
import { engineFor } from '../features.js';
import { roomyHorizon } from '../first-plan/start.js';
import type { RoutedInstance } from '../model/instance.js';
import type { RoutedRun } from '../run.js';
import { uncontestedCost, uncontestedTardiness } from '../score.js';
import { runOnFixedStays } from '../stays.js';
import { RoutedSearch } from './search.js';
import { spaceOf } from './space.js';
import { instanceWith } from '../model/shape.js';

const MOVES_AN_ITERATION = 100;
/** Up to `tinyOrders`, the exact search has its full allowance whatever the budget. A live plant solves again soon. */
const EXACT = { tinyOrders: 6, work: 3_000_000, liveWork: 200_000 };
/** Of the time left. */
const SHARE = { excess: 0.5, bound: 0.06, fixedStays: 0.85 };
/** Periods late on average, beyond which due periods say less than weight for size does. */
const FAR_BEHIND = 10;
/** A bound may prove the plan of these rounds, and spare the longer ones. */
const ROUNDS_BEFORE_BOUND = 2;
/** Of the time that the first plan took, which the last plan needs again to be tidied and checked. */
const WIND_DOWN = 0.35;

/** Work beyond which a problem of this size seldom improves. */
function usefulWork({ problem, orderCount }: RoutedInstance): number {
  switch (problem.goal?.kind) {
    case undefined:
      return 200_000 + 3_000 * orderCount * orderCount;
    case 'roll':
      return orderCount * (1_000 + 5 * orderCount);
    case 'replan':
      return orderCount * Math.min(1_500, 600 + 2 * orderCount);
  }
}

interface Context {
  run: RoutedRun;
  budget: Budget;
  /** Whether the plain engine has left only a few stays to be chosen. */
  isMostlyDone: boolean;
}

/** Says whether it has left nothing for the phases after it. */
type Phase = (context: Context) => boolean | Promise<boolean>;

function boundEachAlone({ run }: Context): boolean {
  if (run.score.unplanned > 0) return false;
  run.leastTardiness = Math.max(run.leastTardiness, uncontestedTardiness(run.instance));
  run.raiseBound(uncontestedCost(run.instance));
  return run.isProven && run.isComplete;
}

function quickGains(context: Context): boolean {
  const { run } = context;
  if (run.timeLeftMs <= 0) return true;
  // Without a last plan, every order already is at its earliest fit.
  const hasLastPlan = run.instance.previous.some((period) => period > 0);
  if (hasLastPlan) run.offerWish(run.best, { advancesLateOrders: true });
  if (hasLastPlan && (run.instance.moveCost === 0 || !run.isComplete) && run.timeLeftMs > 0)
    run.offer(run.earliestDueDate());
  const { weight, size, firstLot } = run.instance;
  if (run.score.tardiness > FAR_BEHIND * weight.reduce((sum, each) => sum + each, 0) && run.timeLeftMs > 0) {
    const worth = (order: number): number => weight[order] / (size[firstLot[order]] || 1);
    run.offer(
      run.earliestDueDate(
        undefined,
        run.sequence.toSorted((a, b) => worth(b) - worth(a)),
      ),
    );
  }
  return boundEachAlone(context);
}

function branchAndBound({ run, budget }: Context): boolean {
  const { instance, sequence } = run;
  if (instance.orderCount > ROOMY_ORDERS) return false;
  const allowance =
    instance.problem.goal && instance.orderCount > EXACT.tinyOrders ? EXACT.liveWork : EXACT.work;
  const isComplete = searchExactly(instance, sequence, {
    work: instance.orderCount <= EXACT.tinyOrders ? allowance : Math.min(allowance, budget.work),
    deadline: performance.now() + run.timeLeftMs / 2,
    toBeat: run.score,
    onFound: (decisions) => void run.offer(decisions),
  });
  if (!isComplete || (instance.overflow === 0 && instance.horizon < roomyHorizon(instance))) return false;
  run.raiseBound(run.score.cost);
  return true;
}

/** The fewer orders may be lengthened, the more of the time goes to the plain engine. */
async function planOnFixedStays(context: Context): Promise<boolean> {
  const { run, budget } = context;
  const { problem, mostExtra, orderCount } = run.instance;
  if (orderCount <= ROOMY_ORDERS || engineFor(problem) !== 'stays') return false;
  const lengthenable = mostExtra.filter((extra) => extra > 0).length / orderCount;
  const share = SHARE.fixedStays * (1 - lengthenable / 2);
  await runOnFixedStays(run, share);
  budget.spend(budget.work * share);
  context.isMostlyDone = lengthenable < 0.1;
  return boundEachAlone(context);
}

/** The excess over `maxLateness` is the tardiness of the same orders, all of weight 1 and due that much later. */
function lowerExcess({ run, budget }: Context): boolean {
  const { instance } = run;
  if (run.score.excess === 0 || budget.isSpent) return false;
  const excessOnly = instanceWith(withTardinessOnly(instance), {
    due: instance.due.map((due) => due + instance.maxLateness),
    weight: instance.weight.map(() => 1),
    maxLateness: Infinity,
  });
  const search = new RoutedSearch(run, spaceOf(excessOnly, run.best, 1));
  const share = budget.part(SHARE.excess);
  search.estimate(share);
  search.improve(share);
  return false;
}

function lowerCost({ run, budget, isMostlyDone }: Context): boolean {
  const tiers = weightTiers(run.instance);
  for (const [rank, { unit, heaviest }] of tiers.entries()) {
    const space = spaceOf(run.instance, run.best, unit, heaviest);
    if (budget.isSpent || space.orders.length === 0 || (run.isProven && run.isComplete)) break;
    const search = new RoutedSearch(run, space);
    const share = budget.part(1 / (tiers.length - rank));
    search.estimate(share);
    const forCost = share.part(rank === 0 ? 1 - SHARE.bound : 1);
    if (isMostlyDone) search.refine(forCost);
    else {
      search.improve(forCost, ROUNDS_BEFORE_BOUND);
      if (rank === 0 && !forCost.isSpent) search.raiseBound(forCost.part(SHARE.bound));
      search.improve(forCost);
    }
    if (rank === 0) search.raiseBound(share.part(1));
  }
  return true;
}

const PHASES: Phase[] = [
  boundEachAlone,
  quickGains,
  branchAndBound,
  planOnFixedStays,
  lowerExcess,
  lowerCost,
];

export async function runRoutedAuto(run: RoutedRun): Promise<void> {
  const { iterations, deadline, startedAt } = run.settings;
  const work = Math.min(usefulWork(run.instance), (iterations ?? Infinity) * MOVES_AN_ITERATION);
  const budget = new Budget(
    work,
    deadline - (performance.now() - startedAt) * WIND_DOWN,
    iterations !== undefined,
  );
  const context = { run, budget, isMostlyDone: false };
  for (const phase of PHASES) if (await phase(context)) return;
}
