import { delayCostAt, moveCostAt, periodsOverLimit } from '../../core/costs.js';
import { mustBePlanned, NONE, OUT } from '../../core/instance.js';
import type { Problem } from '../../model.js';
import type { RoutedInstance } from './instance.js';
import type { Loading } from './loading.js';

/** By order: the lots listed before and after it, or NONE. An order that is not split is its own only lot. */
export interface Lots {
  lotBefore: Int32Array;
  lotAfter: Int32Array;
  firstLot: Int32Array;
  /** It stands for them all in what their lateness costs. */
  lastLot: Int32Array;
}

export function linkLots({ orders }: Problem): Lots {
  const lotBefore = new Int32Array(orders.length).fill(NONE);
  const lotAfter = lotBefore.slice();
  const firstLot = Int32Array.from(orders.keys());
  const lastLot = firstLot.slice();
  const latest = new Map<string, number>();
  orders.forEach(({ lotOf }, order) => {
    if (lotOf === undefined) return;
    const before = latest.get(lotOf);
    latest.set(lotOf, order);
    if (before !== undefined)
      [lotBefore[order], lotAfter[before], firstLot[order]] = [before, order, firstLot[before]];
  });
  for (let order = orders.length - 1; order >= 0; order--)
    if (lotAfter[order] !== NONE) lastLot[order] = lastLot[lotAfter[order]];
  return { lotBefore, lotAfter, firstLot, lastLot };
}

export function isSplit({ firstLot, lastLot }: Lots, order: number): boolean {
  return firstLot[order] !== lastLot[order];
}

export function lotsOf({ firstLot, lotAfter }: Lots, order: number): number[] {
  const lots = [];
  for (let lot = firstLot[order]; lot !== NONE; lot = lotAfter[lot]) lots.push(lot);
  return lots;
}

/** The overflow is later than any period. What an open horizon leaves out does not count. */
export function laterOf({ overflow }: RoutedInstance, a: number, b: number): number {
  return overflow > 0 && (a === OUT || b === OUT) ? OUT : Math.max(a, b);
}

/** When the last lot of an order finishes, if this one does in `finish`. */
export function lastFinish(
  instance: RoutedInstance,
  period: Int32Array,
  order: number,
  finish = period[order],
): number {
  for (let lot = instance.firstLot[order]; lot !== NONE; lot = instance.lotAfter[lot])
    if (lot !== order) finish = laterOf(instance, finish, period[lot]);
  return finish;
}

/** The pin of the next pinned lot after this one, or Infinity. Annealing moves no lot past it. */
export function pinAfter({ lotAfter, pinned }: RoutedInstance, order: number): number {
  let lot = lotAfter[order];
  while (lot !== NONE && pinned[lot] <= OUT) lot = lotAfter[lot];
  return lot === NONE ? Infinity : pinned[lot];
}

/** The first start that the earliest start and the planned lots before it allow. */
export function earliestStart({ instance, period, start }: Loading, order: number): number {
  const own = instance.release[order] - (instance.stay[order + 1] - instance.stay[order]) + 1;
  let lot = instance.lotBefore[order];
  while (lot !== NONE && period[lot] === OUT) lot = instance.lotBefore[lot];
  return lot === NONE ? own : Math.max(own, start[lot]);
}

export function latestStart({ instance, period, start }: Loading, order: number): number {
  let lot = instance.lotAfter[order];
  while (lot !== NONE && period[lot] === OUT) lot = instance.lotAfter[lot];
  return lot === NONE ? instance.horizon : start[lot];
}

/** Whether the lot before is OUT, so that this one cannot be planned. */
export function isStranded({ instance: { lotBefore }, period }: Loading, order: number): boolean {
  return lotBefore[order] !== NONE && period[lotBefore[order]] === OUT;
}

/** Whether a planned lot starts before one that is listed earlier. */
export function isOutOfSequence(loading: Loading, order: number): boolean {
  const { period, start } = loading;
  return (
    period[order] !== OUT && (start[order] < earliestStart(loading, order) || isStranded(loading, order))
  );
}

/** As `burdenAt`, for a lot: lateness is that of its order's last finish. */
export function lotBurdenAt({ instance, period }: Loading, order: number, finish: number): number {
  const last = instance.lastLot[order];
  const latest = lastFinish(instance, period, order, finish);
  const leftOut =
    finish === OUT && mustBePlanned(instance, order)
      ? instance.horizon + 1 + periodsOverLimit(instance, last, instance.horizon)
      : 0;
  const breaches = leftOut + periodsOverLimit(instance, last, latest);
  return (
    delayCostAt(instance, last, latest) +
    moveCostAt(instance, order, finish) +
    breaches * instance.prohibitiveCost
  );
}
