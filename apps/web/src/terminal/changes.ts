import { itemsOf, type Release, type ReleaseChange } from '#contracts';
import { keyOf } from './reports.js';

/** An item that came or went in a new revision. `gone` is one that left, for whatever cause, while offline. */
export interface Change {
  kind: 'added' | 'withdrawn' | 'gone';
  order: string;
  lot: number;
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
  const [before, after] = [shown, next].map((release) => new Set(itemsOf(release).map(keyOf)));
  const reasons = new Map(removed.map((each) => [keyOf(each), each.reason]));
  const changes = new Map(known.map((change) => [keyOf(change), change]));
  for (const { order, lot } of itemsOf(next)) {
    if (!before.has(keyOf({ order, lot }))) changes.set(keyOf({ order, lot }), { kind: 'added', order, lot });
  }
  for (const { order, lot } of itemsOf(shown)) {
    const key = keyOf({ order, lot });
    const reason = reasons.get(key) ?? 'gone';
    if (!after.has(key) && reason !== 'done') changes.set(key, { kind: reason, order, lot });
  }
  return [...changes.values()].filter((change) => change.kind !== 'added' || after.has(keyOf(change)));
}
