import {
  delayCostAt,
  isMove,
  moveCostAt,
  periodsOverLimit,
  tardinessAt,
  withTardinessOnly,
} from '../core/costs.js';
import { mustBePlanned, NONE, OUT } from '../core/instance.js';
import type { Score } from '../core/score.js';
import type { RoutedInstance } from './model/instance.js';
import { lastFinish, lotBurdenAt } from './model/lots.js';
import type { RoutedSchedule } from './model/schedule.js';
import { instanceWith } from './model/shape.js';

/** Set-ups count as idle here, so that a plan gains nothing by paying more of them. */
function idleMinutes({ instance, uses, staffing }: RoutedSchedule): number {
  let idle = 0;
  for (let cell = instance.stageCount; cell < uses.length; cell++)
    if (uses[cell] > 0) idle += instance.credit[cell] + staffing.hired(cell) * instance.workerMinutes;
  return idle;
}

export function scoreOf(schedule: RoutedSchedule): Score {
  const { instance, period } = schedule;
  const goal = instance.problem.goal?.kind;
  const score = {
    unplanned: 0,
    excess: 0,
    cost: schedule.staffing.drawn * instance.overtimeCost,
    waste: goal ? 0 : idleMinutes(schedule),
    moves: 0,
    tardiness: 0,
  };
  for (let order = 0; order < instance.orderCount; order++) {
    score.cost += moveCostAt(instance, order, period[order]);
    if (goal && isMove(instance, order, period[order])) score.moves++;
    if (period[order] === OUT) score.unplanned += Number(mustBePlanned(instance, order));
    else if (!goal || (goal === 'roll' && schedule.start[order] === 1)) score.waste -= instance.size[order];
    if (instance.lotAfter[order] !== NONE) continue;
    const finish = lastFinish(instance, period, order);
    score.tardiness += tardinessAt(instance, order, finish);
    score.cost += delayCostAt(instance, order, finish);
    score.excess += periodsOverLimit(instance, order, finish);
  }
  return score;
}

/** All of the first goals that changes when one order moves. */
export function burdenOf(schedule: RoutedSchedule, order: number): number {
  return (
    lotBurdenAt(schedule, order, schedule.period[order]) +
    schedule.staffing.drawn * schedule.instance.overtimeCost
  );
}

/** The least cost if every lot had the plant to itself, among plans that leave out none that fits alone. */
export function uncontestedCost(instance: RoutedInstance): number {
  const { first, pinned, previous, horizon, overflow, lotAfter } = instance;
  const soonest = first.map((period, order) =>
    pinned[order] !== NONE ? pinned[order] : period > horizon ? OUT : period,
  );
  let bound = 0;
  for (let order = 0; order < instance.orderCount; order++) {
    const canStay = previous[order] >= first[order] || (previous[order] === OUT && overflow > 0);
    const mayStay = canStay && pinned[order] === NONE;
    const move = moveCostAt(instance, order, soonest[order]);
    if (lotAfter[order] !== NONE) bound += mayStay ? 0 : move;
    else {
      const delayAt = (finish: number): number =>
        delayCostAt(instance, order, lastFinish(instance, soonest, order, finish));
      bound += Math.min(delayAt(soonest[order]) + move, mayStay ? delayAt(previous[order]) : Infinity);
    }
  }
  return bound;
}

export function uncontestedTardiness(instance: RoutedInstance): number {
  return uncontestedCost(instanceWith(withTardinessOnly(instance)));
}
