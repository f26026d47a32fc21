import { outIsLate, type RoutedModel } from './model.js';

/** A cost for each column. */
export type Objective = number[];
/** What an order, or the last of its lots, costs by finishing in a period. It never falls as the period grows. */
export type DelayCost = (order: number, period: number) => number;

function byLastFinish(model: RoutedModel, cost: DelayCost): Objective {
  return model.columns.map((column) => {
    if (column.kind === 'last') {
      const order = column.lots[column.lots.length - 1];
      return cost(order, column.period) - (column.before > 0 ? cost(order, column.before) : 0);
    }
    if (column.kind !== 'finish' || model.orders[column.order].lots.length > 1) return 0;
    if (column.period > 0) return cost(column.order, column.period);
    return outIsLate(model, column.order) ? cost(column.order, model.last + 1) : 0;
  });
}

/** Of the orders that fit an open horizon. */
export const unplanned = ({ columns, orders, overflow }: RoutedModel): Objective =>
  columns.map((column) =>
    Number(overflow === 0 && column.kind === 'finish' && column.period === 0 && orders[column.order].fits),
  );

export function excess(model: RoutedModel): Objective {
  const { orders, maxLateness = Infinity } = model.problem;
  return byLastFinish(model, (order, period) => Math.max(0, period - orders[order].due - maxLateness));
}

export function moves(model: RoutedModel, { laterOnly = false } = {}): Objective {
  const { problem, columns, overflow, last, orders } = model;
  return columns.map((column) => {
    if (column.kind !== 'finish') return 0;
    const { previous } = problem.orders[column.order];
    const period = column.period || overflow || Infinity;
    if (previous === undefined) return 0;
    // Out then stands for any finish past the horizon, and for a lot that only starts after one that has such a finish.
    const mayStay = previous > last || orders[column.order].lots.length > 1;
    if (period === Infinity && mayStay && outIsLate(model, column.order)) return 0;
    return Number(laterOnly ? period > previous : period !== previous);
  });
}

/** Tardiness, or `delayCost` in its place, and the cost of moves. */
export function cost(model: RoutedModel, delayCost?: DelayCost): Objective {
  const { orders, goal } = model.problem;
  const tardiness: DelayCost = (order, period) =>
    (orders[order].weight ?? 1) * Math.max(0, period - orders[order].due);
  const charged = moves(model, { laterOnly: goal?.kind !== 'replan' });
  return byLastFinish(model, delayCost ?? tardiness).map(
    (late, at) => late + (goal?.moveCost ?? 0) * charged[at],
  );
}

const sizeOf = ({ problem }: RoutedModel, order: number): number =>
  Object.values(problem.orders[order].minutes).reduce((sum, each) => sum + each, 0);

/** Minus the minutes of the orders that start in period 1. */
export function firstBatch(model: RoutedModel): Objective {
  const costs = model.columns.map(() => 0);
  model.orders.forEach(({ startsNow }, order) => {
    if (startsNow !== undefined) costs[startsNow] = -sizeOf(model, order);
  });
  return costs;
}

/** Up to a constant. Set-ups count as idle, so that nothing is gained by paying more of them. */
export const idle = (model: RoutedModel): Objective =>
  model.columns.map((column) => {
    if (column.kind === 'finish') return column.period > 0 ? -sizeOf(model, column.order) : 0;
    if (column.kind === 'use') return column.capacity;
    return column.kind === 'workers' ? (model.problem.polyvalent?.minutesPerWorker ?? 0) : 0;
  });
