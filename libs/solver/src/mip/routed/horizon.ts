import { ROOMY_ORDERS } from '../../core/bounds.js';
import type { Plan, Problem, ProblemOrder } from '../../model.js';
import { spanRange } from './stays.js';

/** An open horizon passes the first plan by no more than this and the longest stay. */
const MOST_SPARE_PERIODS = 200;

export interface Horizon {
  /** The last finish period. */
  last: number;
  /** The period that stands for the overflow in a plan; 0 on an open horizon. */
  overflow: number;
  /** `all`: some best plan ends by `last`. `each`: an order that fits in no period by then fits in none. */
  holds: 'all' | 'each' | 'unknown';
}

const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

/** After this, one period is like the next. */
function lastIrregularPeriod({ stages, orders, parts = [], polyvalent }: Problem): number {
  const lead = largest(orders.flatMap(({ uses = [] }) => uses.map((use) => use.periodsBefore ?? 0)));
  return largest([
    ...stages
      .flatMap((stage) => [stage, ...(stage.centres ?? [])])
      .flatMap(({ capacity, committed, committedSetups }) => [capacity, committed, committedSetups])
      .map((list) => (Array.isArray(list) ? list.length : 0)),
    ...orders.map(({ pinned = 0, previous = 0, earliestStart = 0 }) =>
      Math.max(pinned, previous, earliestStart),
    ),
    ...parts.map(
      ({ receipts = [], purchaseFrom = 0 }) =>
        lead + largest([purchaseFrom, ...receipts.map(({ period }) => period)]),
    ),
    ...(polyvalent?.people ?? []).flatMap(({ absent = [] }) => absent.map(({ to }) => to)),
  ]);
}

export function horizonOf(problem: Problem, first: Plan): Horizon {
  const { stages, cycles, orders, hoursBank } = problem;
  if (cycles !== undefined) {
    const overflow = stages.reduce((sum, { span = 1 }) => sum + span, cycles);
    return { last: overflow - 1, overflow, holds: 'all' };
  }
  const longestStay = (order: ProblemOrder): number =>
    stages.reduce((sum, stage) => sum + spanRange(problem, order, stage)[1], 0);
  const stays = orders.map(longestStay);
  const planned = largest(first.orders.map(({ period }) => period));
  const settled = lastIrregularPeriod(problem);
  const bankRun = Math.max(hoursBank?.firstSettlement ?? 0, hoursBank?.settleEvery ?? 0);
  const oneByOne = stays.reduce((sum, stay) => sum + stay, settled + bankRun);
  if (orders.length <= ROOMY_ORDERS && oneByOne <= planned + MOST_SPARE_PERIODS)
    return { last: Math.max(planned, oneByOne), overflow: 0, holds: 'all' };
  const isNear = settled <= planned + MOST_SPARE_PERIODS;
  const last = Math.max(planned, (isNear ? settled : 0) + largest(stays));
  return { last, overflow: 0, holds: isNear ? 'each' : 'unknown' };
}
