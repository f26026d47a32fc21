import { maxOf, sumOf } from '../collections.js';
import { type Period, type Quantity, tidy } from '../units.js';
import type { Counting } from './counting.js';
import type { CountedFinish, Order } from './order.js';

// A period's count of finished orders is history: only a late report, or the undoing of one, corrects it.

export const unitsThrough = ({ reports }: Order, last: Period): Quantity =>
  tidy(sumOf(reports, ({ good, period }) => (period <= last ? good : 0)));

/** The finish that was counted when the open period began. */
export function earlierFinishOf({ life }: Order, open: Period): CountedFinish | undefined {
  const { countedFinish, correctedFinish } = life;
  if (correctedFinish?.correctedIn === open) return correctedFinish.finish;
  return countedFinish && countedFinish.countedIn < open ? countedFinish : undefined;
}

/** The finish that an earlier period counted, unless a report has corrected it since. */
export function settledFinishOf(order: Order, open: Period): CountedFinish | undefined {
  const known = earlierFinishOf(order, open);
  return known && known.units === unitsThrough(order, known.period) ? known : undefined;
}

/** The last period in which the office let an order end with fewer units than it was placed for. */
export function cutShortIn({ order, amendments, stop }: Counting, good: Quantity): Period {
  const { placed, life } = order;
  const cuts = [
    ...amendments.changes.flatMap(({ quantity, shortfallTolerance, stamp }) =>
      (quantity ?? shortfallTolerance) === undefined ? [] : stamp,
    ),
    ...amendments.splits.map(({ split }) => split),
    ...(stop?.status === 'closed' ? [stop] : []),
  ];
  return maxOf(good < placed.quantity ? cuts : [], ({ period }) => period, life.origin?.split.period ?? 0);
}
