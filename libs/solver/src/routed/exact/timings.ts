import { delayCostAt, isMove, moveCostAt, periodsOverLimit } from '../../core/costs.js';
import { EPSILON } from '../../core/grid.js';
import { mustBePlanned, NONE, OUT, stayLength } from '../../core/instance.js';
import { isBetter, type Score } from '../../core/score.js';
import type { RoutedInstance } from '../model/instance.js';

/** With more ways than this to lengthen its stays, an order makes the search too wide. */
const MOST_STAYS = 512;

/** A finish and stays for an order, with the least that they add to each goal. */
export interface Timing extends Score {
  finish: number;
  start: number;
  spans: number[];
}

export const NOTHING: Score = { unplanned: 0, excess: 0, cost: 0, waste: 0, moves: 0, tardiness: 0 };

export function staysOf(
  { firstVisit, leastSpan, mostSpan }: RoutedInstance,
  order: number,
): number[][] | undefined {
  let stays: number[][] = [[]];
  for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) {
    const count = mostSpan[visit] - leastSpan[visit] + 1;
    if (stays.length * count > MOST_STAYS) return undefined;
    stays = stays.flatMap((spans) =>
      Array.from({ length: count }, (_, extra) => [...spans, leastSpan[visit] + extra]),
    );
  }
  return stays;
}

/** Best first. A lot's lateness is counted here only if it is the last. */
export function timingsOf(instance: RoutedInstance, order: number, stays: number[][]): Timing[] {
  const { pinned, first, horizon, release, lotAfter } = instance;
  const isLast = lotAfter[order] === NONE;
  const timing = (finish: number, spans: number[]): Timing => ({
    ...NOTHING,
    finish,
    spans,
    start: spans.reduce((start, span) => start - span, finish + 1),
    unplanned: Number(finish === OUT && mustBePlanned(instance, order)),
    excess: isLast ? periodsOverLimit(instance, order, finish) : 0,
    cost: moveCostAt(instance, order, finish) + (isLast ? delayCostAt(instance, order, finish) : 0),
    moves: Number(isMove(instance, order, finish)),
  });
  const timings = [];
  const earliest = release[order] - stayLength(instance, order) + 1;
  for (let finish = first[order]; finish <= horizon; finish++) {
    if (pinned[order] !== NONE && pinned[order] !== finish) continue;
    const own = stays.map((spans) => timing(finish, spans)).filter(({ start }) => start >= earliest);
    timings.push(...own.sort((a, b) => b.start - a.start));
  }
  if (pinned[order] === NONE || pinned[order] === OUT) timings.push(timing(OUT, []));
  return timings.sort((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)));
}

/**
 * The least sets of orders without which the parts that cannot be bought go round. No timing mends such a shortage,
 * which the search would otherwise find out by trying them all.
 */
export function waysToShareParts({ parts, overflow, pinned }: RoutedInstance, orders: number[]): number[][] {
  if (!parts || overflow > 0) return [[]];
  const usesOf = (order: number): number[] =>
    Array.from(
      { length: parts.firstUse[order + 1] - parts.firstUse[order] },
      (_, at) => parts.firstUse[order] + at,
    ).filter((use) => parts.purchaseFrom[parts.part[use]] === Infinity);
  const goesRound = (leftOut: number[]): boolean => {
    const totals = new Map<number, number>();
    for (const use of orders.filter((order) => !leftOut.includes(order)).flatMap(usesOf))
      totals.set(parts.part[use], (totals.get(parts.part[use]) ?? 0) + parts.quantity[use]);
    return [...totals].every(
      ([part, total]) => total <= parts.supply[parts.firstLimit[part + 1] - 1] + EPSILON,
    );
  };
  let sets: number[][] = [[]];
  for (const order of orders.filter((each) => pinned[each] === NONE && usesOf(each).length > 0))
    sets = sets.flatMap((set) => (goesRound(set) ? [set] : [set, [...set, order]]));
  const isLeast = (set: number[]): boolean =>
    goesRound(set) && !set.some((_, at) => goesRound(set.toSpliced(at, 1)));
  return sets.filter(isLeast).sort((a, b) => a.length - b.length);
}
