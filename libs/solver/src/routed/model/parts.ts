import type { Problem } from '../../model.js';
import type { Visits } from './visits.js';

/** A sum of large quantities may be off by this share. */
const ROUNDING = 1e-13;

/**
 * Supply rises only with a receipt, so each part has one limit for each stretch between receipts: what is used through
 * the stretch's last period may not pass what has arrived. A use that can be bought counts against none.
 */
export interface Parts {
  /** By part. */
  firstLimit: Int32Array;
  purchaseFrom: Float64Array;
  /** By limit. */
  through: Float64Array;
  supply: Float64Array;
  /** By order. Its uses are in the sequence of its visits. */
  firstUse: Int32Array;
  /** By use. */
  part: Int32Array;
  quantity: Float64Array;
  periodsBefore: Int32Array;
  /** The visit at whose start it falls; the end of the order's visits if it skips all stages from there on. */
  visit: Int32Array;
  /** At a roll, nothing can be bought for an order that starts in period 1. */
  coversFirstBatch: boolean;
}

export function flattenParts(problem: Problem, visits: Visits): Parts | undefined {
  const { parts = [], stages, orders, goal } = problem;
  const partIndexes = new Map(parts.map(({ id }, index) => [id, index]));
  const stageIndexes = new Map(stages.map(({ id }, index) => [id, index]));
  const firstUse = new Int32Array(orders.length + 1);
  const uses: { part: number; quantity: number; periodsBefore: number; visit: number }[] = [];
  for (let order = 0; parts.length > 0 && order < orders.length; order++) {
    for (const { part: id, stage, quantity, periodsBefore = 0 } of orders[order].uses ?? []) {
      const part = partIndexes.get(id);
      if (part === undefined || quantity <= 0) continue;
      const at = stageIndexes.get(stage) ?? 0;
      let visit = visits.firstVisit[order];
      while (visit < visits.firstVisit[order + 1] && visits.stage[visit] < at) visit++;
      let place = uses.length;
      for (; place > firstUse[order] && uses[place - 1].visit > visit; place--) uses[place] = uses[place - 1];
      uses[place] = { part, quantity, periodsBefore, visit };
    }
    firstUse[order + 1] = uses.length;
  }
  if (uses.length === 0) return undefined;

  const coversFirstBatch = goal?.kind === 'roll';
  const firstLimit = new Int32Array(parts.length + 1);
  const limits = parts.flatMap(({ stock = 0, receipts = [], purchaseFrom = Infinity }, index) => {
    const last = coversFirstBatch ? Infinity : purchaseFrom - 1;
    const own: { through: number; supply: number }[] = [];
    let [arrived, from] = [stock, 1];
    for (const { period, quantity } of receipts.toSorted((a, b) => a.period - b.period)) {
      if (period > last) break;
      if (period > from) own.push({ through: period - 1, supply: arrived });
      [arrived, from] = [arrived + quantity, Math.max(from, period)];
    }
    if (last >= from) own.push({ through: last, supply: arrived });
    firstLimit[index + 1] = firstLimit[index] + own.length;
    return own;
  });
  return {
    firstLimit,
    purchaseFrom: Float64Array.from(parts, ({ purchaseFrom = Infinity }) => purchaseFrom),
    through: Float64Array.from(limits, ({ through }) => through),
    supply: Float64Array.from(limits, ({ supply }) => Math.max(0, supply) * (1 + ROUNDING)),
    firstUse,
    part: new Int32Array(uses.map(({ part }) => part)),
    quantity: new Float64Array(uses.map(({ quantity }) => quantity)),
    periodsBefore: new Int32Array(uses.map(({ periodsBefore }) => periodsBefore)),
    visit: new Int32Array(uses.map(({ visit }) => visit)),
    coversFirstBatch,
  };
}

export function periodOfUse({ periodsBefore }: Parts, use: number, visitStart: number): number {
  return Math.max(1, visitStart - periodsBefore[use]);
}

/** A use counts against its part's limits from this one on. `orderStart` matters only where it is 1. */
export function firstLimitOf(parts: Parts, use: number, visitStart: number, orderStart: number): number {
  const part = parts.part[use];
  const period = periodOfUse(parts, use, visitStart);
  const end = parts.firstLimit[part + 1];
  if (period >= parts.purchaseFrom[part] && !(orderStart === 1 && parts.coversFirstBatch)) return end;
  let limit = parts.firstLimit[part];
  while (limit < end && parts.through[limit] < period) limit++;
  return limit;
}

export function endOfLimits({ firstLimit, part }: Parts, use: number): number {
  return firstLimit[part[use] + 1];
}
