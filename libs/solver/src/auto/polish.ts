import { NONE, OUT, stayLength } from '../core/instance.js';
import { lendBeforeDrawing } from '../core/overtime.js';
import type { Run } from '../core/run.js';
import { Schedule } from '../core/schedule.js';
import type { Preference } from './annealer.js';
import type { Budget } from './budget.js';
import type { Search } from './search.js';
import { shortlist } from './shortlist.js';
import { costIn, totalCost } from './search-space.js';
import { tidy } from './tidy.js';

/** What a typical order's minutes are worth, in typical weights. */
const SIZE_WORTH = 0.5;
const URGENCY_BONUS = 0.5;
const URGENT_PERIODS = 3;
const ROLL_MOVE_COST = 0.03;
const WORK_AN_ORDER = 1_000;
/** Attempts in a row that may fail to lower idle time. */
const PATIENCE = 6;

/** A change that lowers idle time if the orders can be packed around it. */
interface Squeeze {
  closedPeriod?: number;
  withoutWorkerAt?: number;
}

function preferenceOf({ instance }: Run, { space }: Search): Preference {
  const { size, due, first } = instance;
  const typicalSize = space.orders.reduce((sum, order) => sum + size[order], 0) / space.orders.length || 1;
  const period = new Int32Array(instance.orderCount).fill(OUT);
  const amount = new Float64Array(instance.orderCount);
  const goal = instance.problem.goal?.kind;
  for (const order of space.orders) {
    if (goal === undefined) amount[order] = (SIZE_WORTH * size[order]) / typicalSize;
    if (goal !== 'roll') continue;
    period[order] = stayLength(instance, order);
    // Among batches that are about as full, the one with the orders due soonest leaves the most slack.
    const urgency = 1 / (1 + Math.max(0, due[order] - first[order]) / URGENT_PERIODS);
    amount[order] = (-SIZE_WORTH * (1 + URGENCY_BONUS * urgency) * size[order]) / typicalSize;
  }
  return { period, amount, moveCost: goal === 'replan' ? 0.3 : goal === 'roll' ? ROLL_MOVE_COST : 0 };
}

/** Anneals from the best schedule without raising its cost, and says whether that gave a better one. */
function attempt(
  run: Run,
  search: Search,
  budget: Budget,
  from: number,
  { closedPeriod, withoutWorkerAt }: Squeeze = {},
): boolean {
  const { instance, best } = run;
  const { space, prices } = search;
  if (budget.workLeft < 30 * space.orders.length) return false;
  const isLive = instance.problem.goal !== undefined;
  const inUse = new Set(best.period);
  const isOpen = (period: number): boolean =>
    isLive || period === OUT || (inUse.has(period) && period !== closedPeriod);
  const choices = shortlist(space, {
    orders: space.orders,
    price: prices.price,
    mostRegret: 1,
    mostPeriods: 48,
    isOpen,
  });
  budget.spend(choices.work);

  const periods = best.period.slice();
  choices.orders.forEach((order, at) => {
    if (periods[order] !== closedPeriod) return;
    const others = [...choices.period.subarray(choices.start[at], choices.start[at + 1])].filter(
      (period) => period !== OUT || instance.overflow > 0,
    );
    run.settings.random.shuffle(others).sort((a, b) => costIn(space, order, a) - costIn(space, order, b));
    periods[order] = others[0] ?? closedPeriod;
  });
  const mostCost = search.bestCost;
  if (totalCost(space, periods) > mostCost + 1e-7) return false;
  const staffed = best.clone();
  lendBeforeDrawing(staffed);
  const { workers } = staffed;
  if (withoutWorkerAt !== undefined) workers[withoutWorkerAt]--;

  const preference = preferenceOf(run, search);
  const onlyPacks = (closedPeriod ?? withoutWorkerAt) !== undefined && !periods.includes(OUT);
  const round = {
    choices,
    periods,
    workers,
    prices,
    from,
    heat: 1,
    agitation: 1,
    mostCost,
    enough: onlyPacks ? mostCost + 1e-7 : -Infinity,
    preference,
    movesWorkers: isLive,
  };
  const outcome = search.annealer.run(round, budget);
  const schedule = outcome.cost < Infinity ? Schedule.of(instance, outcome.periods) : undefined;
  if (!schedule) return false;
  if (isLive) tidy(schedule, run, instance.problem.goal?.kind === 'roll');
  return run.offer(schedule);
}

/** The emptiest periods and the least busy workers, in turn. */
function squeezes({ instance, best }: Run): Squeeze[] {
  const { room, workerMinutes, size, pinned } = instance;
  const minutes = new Map<number, number>();
  best.period.forEach((period, order) =>
    minutes.set(period, (minutes.get(period) ?? 0) + (pinned[order] === NONE ? size[order] : Infinity)),
  );
  minutes.delete(OUT);
  const periods = [...minutes].filter(([, load]) => load < Infinity).sort((a, b) => a[1] - b[1]);
  const busy = (cell: number): number =>
    best.load[cell] - room[cell] - (best.workers[cell] - 1) * workerMinutes;
  const cells = [...best.workers.keys()]
    .filter((cell) => best.workers[cell] > 0)
    .sort((a, b) => busy(a) - busy(b));
  return Array.from({ length: PATIENCE }, (_, rank): Squeeze[] => [
    ...(rank < periods.length && periods.length > 1 ? [{ closedPeriod: periods[rank][0] }] : []),
    ...(rank < cells.length ? [{ withoutWorkerAt: cells[rank] }] : []),
  ]).flat();
}

function lowerIdle(run: Run, search: Search, budget: Budget, from: number): void {
  const compact = run.best.clone();
  tidy(compact, run);
  run.offer(compact);
  const work = WORK_AN_ORDER * Math.max(30, search.space.orders.length);
  for (let improved = true; improved && !budget.isSpent;) {
    const hasOverflow = search.space.orders.some((order) => run.best.period[order] === OUT);
    const tries = [...(hasOverflow ? [{}, {}] : []), ...squeezes(run)];
    improved = tries.some(
      (squeeze, at) =>
        !budget.isSpent &&
        attempt(run, search, budget.part(0.4, work), at === 0 ? Math.max(from, 0.7) : from, squeeze),
    );
  }
}

/** Works on the goals after the first, with the cost held. */
export function polish(run: Run, search: Search, budget: Budget): void {
  const { orders } = search.space;
  // Where limits are dear, a plan this cheap is hard to find again, so the search stays close to it.
  const from = search.prices.point.some((price) => price > 0.02) ? 0.6 : 0.2;
  switch (run.instance.problem.goal?.kind) {
    case undefined:
      return lowerIdle(run, search, budget, from);
    case 'roll':
      if (
        orders.some(
          (order) =>
            run.instance.first[order] === stayLength(run.instance, order) &&
            run.best.period[order] > run.instance.first[order],
        )
      ) {
        attempt(run, search, budget.part(1, WORK_AN_ORDER * orders.length), from);
      }
      return;
    case 'replan':
      if (run.score.moves > 0 && !budget.isSpent)
        attempt(run, search, budget.part(1, (WORK_AN_ORDER * orders.length) / 4), 0.7);
  }
}
