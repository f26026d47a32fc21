import { costPastHorizon } from '../core/bounds.js';
import { costAt, delayCost, isChargedMove, limitRiskAt } from '../core/costs.js';
import { isFree, OUT, type Instance } from '../core/instance.js';
import type { Run } from '../core/run.js';
import { Schedule } from '../core/schedule.js';

/** An order with next to no minutes must still have some temperature. */
const LEAST_BULK = 0.1;
const FORBIDDING = 1_000;

/** What the search may change, with costs in units of a typical weight. */
export interface SearchSpace {
  instance: Instance;
  unit: number;
  /** The orders that may move, by due date. An order that an open horizon had no room for is not one. */
  orders: Int32Array;
  /** The load of all other orders. */
  fixed: Schedule;
  fixedCost: number;
  weight: Float64Array;
  /** The last period that an order may take. */
  last: Int32Array;
  moveCost: number;
  /** The overflow's cost; on an open horizon, the least cost of finishing past it. */
  outCost: Float64Array;
  /** Minutes of a typical order in one cell, by stage. */
  typicalMinutes: Float64Array;
  /** By order: its minutes over a typical order's, and so how strongly it feels a change of prices. */
  bulk: Float64Array;
  /** 1 for a cell that some order can cover. */
  reachable: Uint8Array;
}

/** Orders over the `heaviest` weight are settled: they count as if they had that weight, but may get no later. */
export function buildSearchSpace(
  { instance, best, sequence }: Pick<Run, 'instance' | 'best' | 'sequence'>,
  unit: number,
  heaviest = Infinity,
): SearchSpace {
  const { stageCount, stay, offset, minutes, horizon } = instance;
  const fixed = new Schedule(instance);
  const outCost = new Float64Array(instance.orderCount);
  const weight = instance.weight.map((given) => Math.min(given, heaviest) / unit);
  const lastPeriod = new Int32Array(instance.orderCount).fill(horizon);
  const orders: number[] = [];
  const [total, count] = [new Float64Array(stageCount), new Float64Array(stageCount)];
  const firstCell = new Float64Array(stageCount).fill(Infinity);
  const lastCell = new Float64Array(stageCount);
  let fixedCost = 0;
  for (const order of sequence) {
    const isUnplanned = best.period[order] === OUT && instance.overflow === 0;
    if (isUnplanned) fixedCost += costAt(instance, order, OUT) / unit;
    else if (!isFree(instance, order)) {
      fixed.addLoad(order, best.period[order]);
      fixedCost += costAt(instance, order, best.period[order]) / unit;
    } else {
      orders.push(order);
      outCost[order] =
        (instance.overflow > 0 ? costAt(instance, order, OUT) : costPastHorizon(instance, order)) / unit;
      const deadline = instance.due[order] + instance.maxLateness;
      if (best.period[order] !== OUT && deadline <= horizon) {
        lastPeriod[order] = Math.max(deadline, best.period[order]);
        outCost[order] += FORBIDDING * Math.max(1, weight[order]);
      }
      if (instance.weight[order] > heaviest) {
        outCost[order] *= heaviest / instance.weight[order];
        if (best.period[order] !== OUT) {
          lastPeriod[order] = Math.min(horizon, Math.max(instance.due[order], best.period[order]));
          if (outCost[order] > 0) outCost[order] += FORBIDDING;
        }
      }
      for (let step = stay[order]; step < stay[order + 1]; step++) {
        const last = lastPeriod[order] * stageCount + offset[step];
        const stage = last % stageCount;
        total[stage] += minutes[step];
        count[stage] += Number(minutes[step] > 0);
        firstCell[stage] = Math.min(firstCell[stage], instance.first[order] * stageCount + offset[step]);
        lastCell[stage] = Math.max(lastCell[stage], last);
      }
    }
  }
  const meanSize = orders.reduce((sum, order) => sum + instance.size[order], 0) / orders.length || 1;
  return {
    bulk: instance.size.map((size) => Math.max(LEAST_BULK, size / meanSize)),
    instance,
    unit,
    orders: Int32Array.from(orders),
    fixed,
    fixedCost,
    weight,
    last: lastPeriod,
    moveCost: instance.moveCost / unit,
    outCost,
    typicalMinutes: total.map((sum, stage) => sum / count[stage] || 1),
    reachable: instance.committedUse.map((always, cell) => {
      const covered = cell >= firstCell[cell % stageCount] && cell <= lastCell[cell % stageCount];
      return Number(covered || always === 1 || fixed.uses[cell] > 0);
    }),
  };
}

/** `period` may be OUT. */
export function costIn(space: SearchSpace, order: number, period: number): number {
  if (period === OUT) return space.outCost[order];
  const { instance, moveCost } = space;
  const lateness = period - instance.due[order];
  let delay = space.weight[order] * delayCost(instance, order, lateness);
  if (instance.limitWeight > 0) delay += limitRiskAt(instance, lateness) / space.unit;
  return moveCost > 0 && isChargedMove(instance, order, period) ? delay + moveCost : delay;
}

export function totalCost(space: SearchSpace, periods: Int32Array): number {
  return space.orders.reduce((sum, order) => sum + costIn(space, order, periods[order]), space.fixedCost);
}
