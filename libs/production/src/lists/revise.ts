import type { ReleaseChange } from '#contracts';
import { groupBy } from '../collections.js';
import type { OrderProgress } from '../orders/progress.js';
import type { Period } from '../units.js';
import { type Entry, type EntryChanges, entryKey, reviseEntries } from './items.js';

export interface ListRevision extends EntryChanges {
  /** What the terminals of each stage are told. */
  changes: Map<string, Pick<ReleaseChange, 'changed' | 'removed'>>;
}

/**
 * Brings the open period's lists in line with orders that have changed.
 * @param entries at least those of these orders
 */
export function reviseLists(
  orders: readonly OrderProgress[],
  entries: readonly Entry[],
  period: Period,
  nextSequence: (stage: string) => number,
): ListRevision {
  const byOrder = groupBy(entries, ({ item }) => item.order);
  const revisions = orders.map((progress) =>
    reviseEntries(progress, byOrder.get(progress.order.id) ?? [], period, nextSequence),
  );
  const changed = revisions.flatMap((revision) => revision.changed);
  const withdrawn = revisions.flatMap((revision) => revision.withdrawn);
  const wasListed = new Set(entries.filter(({ item }) => item.quantity > 0).map(entryKey));

  const changes: ListRevision['changes'] = new Map();
  const tell = (entry: Entry, reason: 'done' | 'withdrawn'): void => {
    const { stage, item } = entry;
    const change = changes.get(stage) ?? { changed: [], removed: [] };
    if (reason === 'done' && item.quantity > 0) change.changed.push(item);
    else if (wasListed.has(entryKey(entry)))
      change.removed.push({ order: item.order, lot: item.lot, reason });
    else return;
    changes.set(stage, change);
  };
  for (const entry of changed) tell(entry, 'done');
  for (const entry of withdrawn) tell(entry, 'withdrawn');
  return { changed, withdrawn, changes };
}
