import type { Item, PlantSummary } from '#contracts';
import { type Deed, exact, remainingAt, type Work } from './reports.js';

// What a terminal asks before it takes a report.

/** Units that are past an operation and still in the stage were available too, so it cannot have them again. */
export const availableAt = (item: Item, operation: string | undefined): number =>
  Math.max(0, exact(item.available - (item.quantity - remainingAt(item, operation))));

export interface Excess {
  over: 'remaining' | 'available';
  total: number;
  remaining: number;
  available: number;
}

/** Set if the work has more units than can have been made. */
export function excessOf({ item, operation, good, scrap }: Work): Excess | undefined {
  const total = exact(good + scrap);
  const [remaining, available] = [remainingAt(item, operation), availableAt(item, operation)];
  if (total <= Math.min(remaining, available)) return undefined;
  return { over: total > remaining ? 'remaining' : 'available', total, remaining, available };
}

/** The plant's reasons for a deed. With none, nothing is asked. */
export function reasonsFor(deed: Deed, { reasons = {} }: Pick<PlantSummary, 'reasons'>): string[] {
  if (deed.kind === 'breakdown') return reasons.breakdown ?? [];
  const hasBadUnits = deed.kind === 'rework' || (deed.kind === 'work' && deed.scrap > 0);
  return hasBadUnits ? (reasons.scrap ?? []) : [];
}
