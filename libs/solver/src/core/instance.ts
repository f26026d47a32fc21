import { phrases } from '#language';
import { atStage, leastSpanOf } from '../lookup.js';
import { LIMITS, type Problem } from '../model.js';
import { ProblemError } from '../problem-error.js';
import { buildGrid } from './build-grid.js';
import { costsOf, delayCostAt, type Costs } from './costs.js';
import { EPSILON, type Grid } from './grid.js';

const text = phrases('solverProblem');

/** The period of an order that loads nothing: the overflow of a fixed horizon, or unplanned on an open one. */
export const OUT = 0;
/** No pin, or no previous period. */
export const NONE = -1;
/** A pin or previous period outside the horizon. */
export const UNREACHABLE = -2;

/** The orders of a problem as flat arrays. */
export interface Orders {
  orderCount: number;
  /** An order's stay is the steps from stay[order] up to stay[order + 1], one for each period. */
  stay: Int32Array;
  /** A step's cell is finish × stageCount + offset[step]. A stage that the order skips has no step. */
  offset: Int32Array;
  minutes: Float64Array;
  size: Float64Array;
  weight: Float64Array;
  due: Float64Array;
  /** The first finish period that its stay and earliest start allow. */
  release: Float64Array;
}

export interface Instance extends Orders, Grid, Costs {
  problem: Problem;
  /** The period that stands for OUT in a plan; 0 on an open horizon. */
  overflow: number;
  /** The first finish period in which the order fits alone; past the horizon if there is none. */
  first: Int32Array;
  pinned: Int32Array;
  previous: Int32Array;
  /** More than any plan's cost. */
  prohibitiveCost: number;
}

/** What both engines know of a problem: all but the cells that an order loads. */
export type BaseInstance = Omit<Instance, 'offset' | 'minutes'>;

export function flattenOrders({ stages, orders }: Problem): Orders {
  const orderCount = orders.length;
  const stay = new Int32Array(orderCount + 1);
  const spanOf = (order: number, stage: number): number => leastSpanOf(orders[order], stages[stage]);
  for (let order = 0, steps = 0; order < orderCount; order++) {
    for (let stage = 0; stage < stages.length; stage++) steps += spanOf(order, stage);
    if (steps > LIMITS.stays) {
      throw new ProblemError(text.staysTooLong({ limit: LIMITS.stays }));
    }
    stay[order + 1] = steps;
  }
  const flat: Orders = {
    orderCount,
    stay,
    offset: new Int32Array(stay[orderCount]),
    minutes: new Float64Array(stay[orderCount]),
    size: new Float64Array(orderCount),
    weight: new Float64Array(orderCount),
    due: new Float64Array(orderCount),
    release: new Float64Array(orderCount),
  };
  orders.forEach((given, order) => {
    let step = stay[order];
    for (let stage = 0; stage < stages.length; stage++) {
      const span = spanOf(order, stage);
      const work = atStage(given.minutes, stages[stage].id) ?? 0;
      const minutes = work + (atStage(given.setupMinutes, stages[stage].id) ?? 0);
      flat.size[order] += minutes;
      for (const end = step + span; step < end; step++) {
        flat.offset[step] = (step + 1 - stay[order + 1]) * stages.length + stage;
        flat.minutes[step] = minutes / span;
      }
    }
    flat.weight[order] = given.weight ?? 1;
    flat.due[order] = given.due;
    flat.release[order] = Math.max(1, given.earliestStart ?? 1) + stayLength(flat, order) - 1;
  });
  return flat;
}

export function stayLength({ stay }: Pick<Orders, 'stay'>, order: number): number {
  return stay[order + 1] - stay[order];
}

/** The most new work that a cell can take, with the whole pool in it. */
export function ceilingOf(grid: Grid, cell: number): number {
  const pool = grid.capacity[cell] > 0 ? grid.pool[Math.floor(cell / grid.stageCount)] : 0;
  return grid.room[cell] + pool * grid.workerMinutes;
}

export function fitsAlone(instance: Instance, order: number, period: number): boolean {
  const { stay, offset, minutes, room } = instance;
  for (let step = stay[order]; step < stay[order + 1]; step++) {
    const cell = period * instance.stageCount + offset[step];
    if (minutes[step] > room[cell] && minutes[step] > ceilingOf(instance, cell) + EPSILON) return false;
  }
  return true;
}

/** The last period in which a stage's capacity or committed load may differ from the next. */
export function lastIrregularPeriod({ stages }: Problem): number {
  return Math.max(
    ...stages.map(({ capacity, committed }) =>
      Math.max(Array.isArray(capacity) ? capacity.length : 0, committed?.length ?? 0),
    ),
  );
}

/** `horizon` is the last finish period; `overflow` is 0 on an open horizon. */
export function buildInstance(problem: Problem, orders: Orders, horizon: number, overflow: number): Instance {
  const { orderCount } = orders;
  const indexOf = (period: number | undefined): number => {
    if (period === undefined) return NONE;
    if (overflow > 0 && period === overflow) return OUT;
    return period >= 1 && period <= horizon ? period : UNREACHABLE;
  };
  const { stages } = problem;
  const gridHorizon = Math.max(horizon, ...stages.map(({ committed }) => committed?.length ?? 0));
  const instance: Instance = {
    ...orders,
    ...buildGrid(problem, gridHorizon),
    horizon,
    problem,
    overflow,
    first: new Int32Array(orderCount),
    pinned: new Int32Array(orderCount),
    previous: new Int32Array(orderCount),
    ...costsOf(problem, orders),
    prohibitiveCost: 1,
  };
  const irregular = lastIrregularPeriod(problem);
  for (let order = 0; order < orderCount; order++) {
    let period = orders.release[order];
    const last = Math.min(horizon, Math.max(period, irregular + stayLength(orders, order)));
    while (period <= last && !fitsAlone(instance, order, period)) period++;
    instance.first[order] = period <= last ? period : horizon + 1;
    instance.pinned[order] = indexOf(problem.orders[order].pinned);
    instance.previous[order] = indexOf(problem.orders[order].previous);
    instance.prohibitiveCost += delayCostAt(instance, order, horizon + 1) + instance.moveCost;
  }
  return instance;
}

/** Whether OUT means that an order which could be planned is not. */
export function mustBePlanned(instance: BaseInstance, order: number): boolean {
  return instance.overflow === 0 && instance.first[order] <= instance.horizon;
}

export function isFree(instance: BaseInstance, order: number): boolean {
  return instance.pinned[order] === NONE && instance.first[order] <= instance.horizon;
}

export function allOrders({ orderCount }: Pick<Orders, 'orderCount'>): number[] {
  const orders: number[] = [];
  for (let order = 0; order < orderCount; order++) orders.push(order);
  return orders;
}
