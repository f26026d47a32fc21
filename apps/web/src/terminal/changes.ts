import { itemKeyOf, itemsOf, type Release, type ReleaseChange } from '#contracts';

/** An item that came or went in a new revision. `gone` is one that left, for whatever cause, while offline. */
export interface Change {
  kind: 'added' | 'withdrawn' | 'gone';
  order: string;
  lot: number;
  centre?: string;
}

/**
 * The changes that the operator has not acknowledged, once `next` replaces what was on the screen.
 * A new period starts clean: its lists are new as a whole.
 */
export function changesAfter(
  known: readonly Change[],
  shown: Release,
  next: Release,
  removed: ReleaseChange['removed'],
): Change[] {
  if (next.period !== shown.period) return [];
  const [before, after] = [shown, next].map((release) => new Set(itemsOf(release).map(itemKeyOf)));
  const reasons = new Map(removed.map((each) => [itemKeyOf(each), each.reason]));
  const changes = new Map(known.map((change) => [itemKeyOf(change), change]));
  for (const { order, lot, centre } of itemsOf(next)) {
    if (!before.has(itemKeyOf({ order, lot, centre })))
      changes.set(itemKeyOf({ order, lot, centre }), { kind: 'added', order, lot, centre });
  }
  for (const { order, lot, centre } of itemsOf(shown)) {
    const key = itemKeyOf({ order, lot, centre });
    const reason = reasons.get(key) ?? 'gone';
    if (!after.has(key) && reason !== 'done') changes.set(key, { kind: reason, order, lot, centre });
  }
  return [...changes.values()].filter((change) => change.kind !== 'added' || after.has(itemKeyOf(change)));
}
