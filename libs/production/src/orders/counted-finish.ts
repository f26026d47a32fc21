import { maxOf, sumOf } from '../collections.js';
import { type Period, type Quantity, tidy } from '../units.js';
import type { Counting } from './counting.js';
import type { CountedFinish, Order } from './order.js';

// A period's count of finished orders is history: only a late report, or the undoing of one, corrects it.

export const unitsThrough = ({ reports }: Order, last: Period): Quantity =>
  tidy(sumOf(reports, ({ good, period }) => (period <= last ? good : 0)));

/** The finish that an earlier period counted, unless a report has corrected it since. */
export function settledFinishOf(order: Order, open: Period): CountedFinish | undefined {
  const known = order.life.countedFinish;
  return known && known.countedIn < open && known.units === unitsThrough(order, known.period)
    ? known
    : undefined;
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
