import type { EventData } from '#contracts';
import { mapStages, type OrderProgress, tidy } from '#production';
import { operationsTimes } from '../values/operations.js';
import { defined } from './verdict.js';

type Placed = EventData<'pbc.order.placed'>;

/** The same order for another number of units. A row's minutes are totals, so they follow. */
export function withQuantity(row: Placed, quantity: number): Placed {
  if (quantity === row.quantity) return row;
  const share = quantity / row.quantity;
  return defined({
    ...row,
    quantity,
    minutes: row.minutes && mapStages(row.minutes, (minutes) => minutes * share),
    operations: row.operations && operationsTimes(row.operations, share),
  });
}

/**
 * A sheet that was written before a split still has the old total, and means the order as it is now.
 * Gives the row for the units that are left, or undefined if it has no such total.
 * @param isListed whether the sheet has a row for an order, and so knows of the split that made it
 */
export function afterSplits(
  row: Placed,
  { amendments: { terms, splits } }: OrderProgress,
  isListed: (id: string) => boolean,
): Placed | undefined {
  const total = tidy(terms.quantity + terms.splitOff);
  const isOldTotal =
    row.quantity > terms.quantity &&
    row.quantity <= total &&
    splits.some(({ split, terms: before }) => before.quantity === row.quantity && !isListed(split.into));
  return isOldTotal ? withQuantity(row, terms.quantity) : undefined;
}
