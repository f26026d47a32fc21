import { delayCostAt } from '../core/costs.js';
import { EPSILON } from '../core/grid.js';
import { isFree, OUT, stayLength } from '../core/instance.js';
import { costTolerance } from '../core/score.js';
import { isStranded, lastFinish, lotBurdenAt } from './model/lots.js';
import type { RoutedSchedule } from './model/schedule.js';
import { NO_CENTRE } from './model/tasks.js';
import { burdenOf } from './score.js';

/** How far from its period an order looks for a better one. */
const REACH = 64;
const MOST_PASSES = 4;

/** Places an order that is OUT on the best route that fits a finish. */
export function seatIn(schedule: RoutedSchedule, order: number, finish: number): boolean {
  return (
    finish >= schedule.instance.first[order] && schedule.fits(order, finish) && schedule.place(order, finish)
  );
}

export function seatOnPreviousRoute(schedule: RoutedSchedule, order: number, finish: number): boolean {
  const { previousSpan, previousCentre } = schedule.instance;
  schedule.takeRoute({ span: previousSpan, centre: previousCentre }, order);
  return schedule.tryPlace(order, finish);
}

/** Takes the first of these finishes that `seat` can give an order at no cost, or else leaves it where it was. */
function moveAtNoCost(schedule: RoutedSchedule, order: number, finishes: number[], seat = seatIn): boolean {
  const { overtimeCost } = schedule.instance;
  const hopeful = finishes.findIndex((finish) => !schedule.hasNoRoom(order, finish));
  if (hopeful < 0 || isStranded(schedule, order)) return false;
  const before = burdenOf(schedule, order);
  const limit = before + costTolerance(before) + overtimeCost * 1e-6;
  const was = schedule.lift(order);
  for (const finish of finishes.slice(hopeful)) {
    if (lotBurdenAt(schedule, order, finish) + schedule.staffing.drawn * overtimeCost > limit) continue;
    if (seat(schedule, order, finish) && schedule.debt() === 0 && burdenOf(schedule, order) <= limit)
      return true;
    schedule.remove(order);
  }
  schedule.putBack(was);
  return false;
}

function range(from: number, to: number): number[] {
  const periods = [];
  for (let period = from; period <= to; period++) periods.push(period);
  return periods;
}

/** Gives a task its previous centre, if the order's period and other tasks can stay as they are. */
function returnToCentre(schedule: RoutedSchedule, order: number, task: number): boolean {
  return moveAtNoCost(schedule, order, [schedule.period[order]], (_, __, finish) => {
    schedule.centre[task] = schedule.instance.previousCentre[task];
    return schedule.tryPlace(order, finish);
  });
}

/** Orders go back to their previous period, and tasks to their previous centre, where that costs nothing. */
export function goBack(schedule: RoutedSchedule, orders: number[], cutOff: number): void {
  const { instance, period, centre } = schedule;
  const { previous, previousCentre, firstVisit, firstTask } = instance;
  const isRoll = instance.problem.goal?.kind === 'roll';
  for (let pass = 0, moved = true; moved && pass < MOST_PASSES; pass++) {
    moved = false;
    for (const order of orders) {
      const home = previous[order];
      const fillsBatch = isRoll && period[order] !== OUT && schedule.start[order] === 1;
      const isAway = home > OUT && home !== period[order] && isFree(instance, order) && !fillsBatch;
      if (isAway && performance.now() > cutOff) return;
      if (isAway && moveAtNoCost(schedule, order, [home])) moved = true;
      for (
        let task = firstTask[firstVisit[order]];
        period[order] !== OUT && task < firstTask[firstVisit[order + 1]];
        task++
      ) {
        if (previousCentre[task] === NO_CENTRE || previousCentre[task] === centre[task]) continue;
        if (performance.now() > cutOff) return;
        if (returnToCentre(schedule, order, task)) moved = true;
      }
    }
  }
}

/** Shortens every stay that neither lowers the cost nor lets its order finish sooner. */
export function shortenStays(schedule: RoutedSchedule, orders: number[]): void {
  const { instance, period } = schedule;
  const isLengthened = (order: number): boolean =>
    period[order] !== OUT && schedule.stayOf(order) > stayLength(instance, order);
  for (let left = orders.filter(isLengthened), moved = true; moved; left = left.filter(isLengthened)) {
    moved = false;
    for (const order of left) {
      const stay = schedule.stayOf(order);
      const soonest = isFree(instance, order)
        ? Math.max(instance.first[order], period[order] - REACH)
        : period[order];
      const seat = (_: RoutedSchedule, __: number, finish: number): boolean =>
        schedule.fits(order, finish) && schedule.stayOf(order) < stay && schedule.place(order, finish);
      if (moveAtNoCost(schedule, order, range(soonest, period[order]).reverse(), seat)) moved = true;
    }
  }
}

/** Those that are not in their previous period go as early as they fit, which leaves room for orders yet to come. */
export function pullEarlier(schedule: RoutedSchedule, orders: number[], cutOff: number): void {
  const { instance, period } = schedule;
  for (const order of orders) {
    const now = period[order] === OUT ? instance.horizon + 1 : period[order];
    if (
      !isFree(instance, order) ||
      period[order] === instance.previous[order] ||
      now === instance.first[order]
    )
      continue;
    if (performance.now() > cutOff) return;
    const from = period[order] === OUT ? 0 : now - REACH;
    moveAtNoCost(schedule, order, range(Math.max(instance.first[order], from), now - 1));
  }
}

/** Late orders, the heaviest first, take the earliest room that lowers the cost. */
export function advanceLateOrders(schedule: RoutedSchedule, orders: number[], cutOff: number): void {
  const { instance, period } = schedule;
  const { due, weight, first, horizon } = instance;
  const late = orders.filter(
    (order) => isFree(instance, order) && (period[order] || instance.overflow) > due[order],
  );
  for (const order of late.sort((a, b) => weight[b] - weight[a])) {
    if (performance.now() > cutOff) return;
    const now = period[order] || horizon + 1;
    const burden = lotBurdenAt(schedule, order, period[order]);
    const better = range(Math.max(first[order], now - REACH), now - 1).filter(
      (finish) => lotBurdenAt(schedule, order, finish) < burden,
    );
    if (better.length > 0) moveAtNoCost(schedule, order, better);
  }
}

/** Pulls orders into the first batch on their least stays, until no other fits. It never adds to the cost. */
export function fillFirstBatch(schedule: RoutedSchedule, orders: number[]): void {
  const { instance, period, start } = schedule;
  const mayJoin = (order: number): boolean =>
    isFree(instance, order) &&
    instance.first[order] === stayLength(instance, order) &&
    (period[order] === OUT || start[order] > 1);
  for (let left = orders.filter(mayJoin), before = Infinity; left.length < before;) {
    before = left.length;
    left = left.filter((order) => !moveAtNoCost(schedule, order, [stayLength(instance, order)]));
  }
}

/**
 * Moves these orders, the last first, out of cells that draw on the bank wherever that makes them no later and saves
 * more than it risks. What a move costs plays no part: the bank is not drawn on to keep a plan as it was.
 */
export function spareTheBank(schedule: RoutedSchedule, orders: number[], cutOff = Infinity): void {
  const { instance, period, staffing } = schedule;
  const costOf = (order: number, finish: number): number =>
    delayCostAt(instance, instance.lastLot[order], lastFinish(instance, period, order, finish)) +
    staffing.drawn * instance.overtimeCost;
  for (let pass = 0, moved = instance.overtimeCost > 0; moved && pass < MOST_PASSES; pass++) {
    moved = false;
    for (const order of orders.toReversed()) {
      const now = period[order];
      if (staffing.drawn <= EPSILON) return;
      if (now === OUT || !schedule.cellsOf(order).some((cell) => staffing.drawIn(cell) > EPSILON)) continue;
      if (performance.now() > cutOff) return;
      const latest = Math.min(instance.horizon, now + REACH, Math.max(now, instance.due[order]));
      const others = isFree(instance, order)
        ? range(Math.max(instance.first[order], now - REACH), latest)
        : [];
      let least = costOf(order, now) - 1e-6 * instance.overtimeCost;
      let best = schedule.lift(order);
      for (const finish of [now, ...others]) {
        if (costOf(order, finish) >= least || !seatIn(schedule, order, finish)) continue;
        const cost = schedule.debt() === 0 ? costOf(order, finish) : Infinity;
        const placement = schedule.lift(order);
        if (cost < least) [best, least, moved] = [placement, cost - 1e-6 * instance.overtimeCost, true];
      }
      schedule.putBack(best);
    }
  }
}

/** Those that are not in their previous period. */
export function displaced({ instance, period }: RoutedSchedule, orders: number[]): number[] {
  return instance.overtimeCost > 0
    ? orders.filter((order) => period[order] !== instance.previous[order])
    : [];
}
