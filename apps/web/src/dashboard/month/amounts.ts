import { NONE, number } from '../../language/format.js';
import { namedUnits } from '../../language/words.js';
import { groupsOf, sumOf } from '../measures.js';

export interface Amount {
  unit: string | null;
  quantity: number;
}

export const quantityIn = (amounts: readonly Amount[], unit: string | null): number =>
  sumOf(amounts, (each) => (each.unit === unit ? each.quantity : 0));

/** "120 pairs + 4.5 m": different units are never added. */
export const describeAmounts = (amounts: readonly Amount[]): string =>
  groupsOf(
    amounts.filter(({ quantity }) => quantity > 0),
    ({ unit }) => unit,
  )
    .map(([{ unit }]) => namedUnits(quantityIn(amounts, unit), unit))
    .join(' + ') || NONE;

export const hours = (minutes: number): string => `${number(minutes / 60, 1)} h`;
