import { delayCostAt, moveCostAt } from '../../core/costs.js';
import { allOrders, NONE, OUT } from '../../core/instance.js';
import type { RoutedInstance } from '../model/instance.js';
import { isSplit, lastFinish, pinAfter } from '../model/lots.js';
import type { RoutedSchedule } from '../model/schedule.js';

/**
 * What a search may change, and its scales. A row is a limit that it may break at a price: the cells, then the limits
 * of parts, then the accounts of the bank.
 */
export interface SearchSpace {
  instance: RoutedInstance;
  /** The cost that counts as 1. */
  unit: number;
  /** Those that have a finish or a route to choose. */
  orders: number[];
  /** By order: the finishes that it may take. */
  soonest: Int32Array;
  latest: Int32Array;
  mayBeOut: Uint8Array;
  /** For an order that an open horizon leaves out, in units. */
  leftOutCost: number;
  firstPartRow: number;
  firstAccountRow: number;
  /** By row: what a typical order takes of it. */
  typical: Float64Array;
  /** By order: 1 if its own tardiness is all that it costs, at this weight in units. */
  isSimple: Uint8Array;
  weight: Float64Array;
  /** By order: its size, in typical orders. */
  bulk: Float64Array;
  ordersAPeriod: number;
  /** By order: with any later start, all its parts can be bought. */
  lastScarceStart: Float64Array;
  orderOfTask: Int32Array;
  visitOfTask: Int32Array;
}

function typicalByRow(instance: RoutedInstance): Float64Array {
  const { choices, taskMinutes, setup, firstTask, leastSpan, stageCount, room, slack, parts } = instance;
  const [sum, count] = [new Float64Array(stageCount), new Float64Array(stageCount)];
  leastSpan.forEach((span, visit) => {
    for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
      const minutes = (taskMinutes[task] || setup[task]) / span;
      for (let at = 0; minutes > 0 && at < choices[task].length; at++) {
        sum[choices[task][at]] += minutes;
        count[choices[task][at]]++;
      }
    }
  });
  const byResource = (_: unknown, row: number): number =>
    sum[row % stageCount] / count[row % stageCount] || 1;
  const limits = new Float64Array(parts?.supply.length ?? 0).fill(1);
  if (parts) {
    const [quantities, uses] = [parts.purchaseFrom.map(() => 0), parts.purchaseFrom.map(() => 0)];
    parts.part.forEach((part, use) => {
      quantities[part] += parts.quantity[use];
      uses[part]++;
    });
    uses.forEach((count, part) =>
      limits.fill(quantities[part] / count || 1, parts.firstLimit[part], parts.firstLimit[part + 1]),
    );
  }
  const typical = new Float64Array(room.length + limits.length + (instance.hasBank ? slack.length : 0));
  typical.set(room.map(byResource));
  typical.set(limits, room.length);
  if (instance.hasBank) typical.set(slack.map(byResource), room.length + limits.length);
  return typical;
}

function lastScarceStart({ parts, firstVisit, leastSpan }: RoutedInstance, order: number): number {
  if (!parts) return 0;
  let [last, visit, offset] = [Number(parts.coversFirstBatch), firstVisit[order], 0];
  for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
    while (visit < parts.visit[use]) offset += leastSpan[visit++];
    last = Math.max(last, parts.purchaseFrom[parts.part[use]] - 1 + parts.periodsBefore[use] - offset);
  }
  return last;
}

/** No order may come to pass `maxLateness` by more than it does in `best`, nor one above `heaviest` get any later. */
export function spaceOf(
  instance: RoutedInstance,
  best: RoutedSchedule,
  unit: number,
  heaviest = Infinity,
): SearchSpace {
  const { first, pinned, horizon, overflow, due, maxLateness, firstVisit, firstTask, size } = instance;
  const { period } = best;
  const all = allOrders(instance);
  const orders = all.filter((order) => first[order] <= horizon && pinned[order] !== OUT);
  const leavesOut = overflow === 0 && orders.some((order) => period[order] === OUT);
  const lastAllowed = (order: number): number => {
    const lateness = instance.weight[order] > heaviest ? 0 : maxLateness;
    return lateness === Infinity
      ? Infinity
      : Math.max(
          Math.floor(due[order] + lateness),
          lastFinish(instance, period, order) || overflow || horizon,
        );
  };
  const [orderOfTask, visitOfTask] = [
    new Int32Array(instance.choices.length),
    new Int32Array(instance.choices.length),
  ];
  for (const order of all) {
    orderOfTask.fill(order, firstTask[firstVisit[order]], firstTask[firstVisit[order + 1]]);
    for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++)
      visitOfTask.fill(visit, firstTask[visit], firstTask[visit + 1]);
  }
  const meanSize = orders.reduce((sum, order) => sum + size[order], 0) / orders.length || 1;
  const planned = orders.filter((order) => period[order] !== OUT);
  const firstPartRow = instance.room.length;
  return {
    instance,
    unit,
    orders,
    soonest: first.map((soonest, order) => (pinned[order] === NONE ? soonest : pinned[order])),
    latest: first.map((_, order) =>
      pinned[order] === NONE
        ? Math.min(horizon, lastAllowed(order), Math.max(period[order], pinAfter(instance, order)))
        : pinned[order],
    ),
    mayBeOut: Uint8Array.from(all, (order) =>
      Number(pinned[order] === NONE && (overflow > 0 ? overflow <= lastAllowed(order) : leavesOut)),
    ),
    leftOutCost: leavesOut
      ? orders.reduce((most, order) => Math.max(most, delayCostAt(instance, order, horizon) / unit), 0) + 2
      : 0,
    firstPartRow,
    firstAccountRow: firstPartRow + (instance.parts?.supply.length ?? 0),
    typical: typicalByRow(instance),
    isSimple: Uint8Array.from(all, (order) =>
      Number(instance.moveCost + instance.risk.length === 0 && !leavesOut && !isSplit(instance, order)),
    ),
    weight: instance.weight.map((weight) => weight / unit),
    bulk: size.map((minutes) => minutes / meanSize),
    ordersAPeriod: Math.max(1, planned.length / (new Set(planned.map((order) => period[order])).size || 1)),
    lastScarceStart: Float64Array.from(all, (order) => lastScarceStart(instance, order)),
    orderOfTask,
    visitOfTask,
  };
}

/** What a lot costs by itself, in units: its move, or being left out. */
export function ownCost({ instance, unit, leftOutCost }: SearchSpace, order: number, finish: number): number {
  return (
    (instance.moveCost > 0 ? moveCostAt(instance, order, finish) / unit : 0) +
    (finish === OUT ? leftOutCost : 0)
  );
}

/** What the lateness of a lot's order costs, in units, if its last lot has this finish. */
export function delayCost({ instance, unit }: SearchSpace, order: number, finish: number): number {
  return delayCostAt(instance, instance.lastLot[order], finish) / unit;
}

/** All that changes with one lot's finish while the others keep theirs. */
export function costIn(space: SearchSpace, period: Int32Array, order: number, finish: number): number {
  const { instance } = space;
  if (space.isSimple[order] === 1)
    return (
      space.weight[order] * Math.max(0, (finish || instance.overflow || -Infinity) - instance.due[order])
    );
  const last =
    instance.firstLot[order] === instance.lastLot[order]
      ? finish
      : lastFinish(instance, period, order, finish);
  return ownCost(space, order, finish) + delayCost(space, order, last);
}
