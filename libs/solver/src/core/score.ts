import { costAt, isMove, periodsOverLimit, tardinessAt } from './costs.js';
import { mustBePlanned, OUT, stayLength } from './instance.js';
import { overtimeCostOf } from './overtime.js';
import type { Schedule } from './schedule.js';

/** A schedule's standing on the goals, in their strict sequence. Less is better in each. */
export interface Score {
  /** Orders left out of an open horizon though they fit alone. */
  unplanned: number;
  /** Periods by which orders pass `maxLateness`. */
  excess: number;
  /** Tardiness, and under a live goal the cost of moves, risk and overtime. */
  cost: number;
  /** Idle minutes, up to a constant; in a roll, minus the minutes of the first batch; in a replan, 0. */
  waste: number;
  /** 0 without a live goal. */
  moves: number;
  tardiness: number;
}

export function plannedIdle({ instance, uses, load, workers }: Schedule): number {
  let idle = 0;
  for (let cell = instance.stageCount; cell < uses.length; cell++) {
    idle +=
      workers[cell] * instance.workerMinutes + (uses[cell] > 0 ? instance.credit[cell] - load[cell] : 0);
  }
  return idle;
}

export function scoreOf(schedule: Schedule): Score {
  const { instance } = schedule;
  const goal = instance.problem.goal?.kind;
  const score = {
    unplanned: 0,
    excess: 0,
    cost: overtimeCostOf(schedule),
    waste: goal ? 0 : plannedIdle(schedule),
    moves: 0,
    tardiness: 0,
  };
  for (let order = 0; order < instance.orderCount; order++) {
    const period = schedule.period[order];
    score.tardiness += tardinessAt(instance, order, period);
    score.cost += costAt(instance, order, period);
    score.excess += periodsOverLimit(instance, order, period);
    if (period === OUT && mustBePlanned(instance, order)) score.unplanned++;
    if (goal && isMove(instance, order, period)) score.moves++;
    if (goal === 'roll' && period === stayLength(instance, order)) score.waste -= instance.size[order];
  }
  return score;
}

/** Relative, so that weights may have any scale. */
export function costTolerance(cost: number): number {
  return 1e-13 * Math.abs(cost);
}

export function isBetter(a: Score, b: Score): boolean {
  if (a.unplanned !== b.unplanned) return a.unplanned < b.unplanned;
  if (a.excess !== b.excess) return a.excess < b.excess;
  if (Math.abs(a.cost - b.cost) > costTolerance(b.cost)) return a.cost < b.cost;
  if (Math.abs(a.waste - b.waste) > 1e-6) return a.waste < b.waste;
  return a.moves < b.moves;
}
