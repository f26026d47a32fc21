import { groupBy, sumOf } from '../collections.js';
import type { Entry } from '../lists/items.js';
import { type Minutes, tidy } from '../units.js';

/** What a cell owed an order, and what it has reported for it. A late report raises the second. */
export type Commitment = [order: string, owedMinutes: Minutes, outputMinutes: Minutes];

/** Planned work that was cancelled, held, cut or done in another period is not owed. */
export function commitmentsOf(entries: readonly Entry[]): Commitment[] {
  return [...groupBy(entries, ({ item }) => item.order)].flatMap(([order, own]): Commitment[] => {
    const output = sumOf(own, ({ outputMinutes }) => outputMinutes);
    const planned = sumOf(own, ({ plannedMinutes }) => plannedMinutes);
    const left = sumOf(own, ({ item, plannedMinutes }) => (plannedMinutes > 0 ? item.minutes : 0));
    const owed = tidy(Math.min(planned, Math.max(0, output) + left));
    return owed > 0 ? [[order, owed, tidy(output)]] : [];
  });
}

/** Extra work on one order does not make up for another that was left. */
export function adherenceOf(commitments: readonly Commitment[]): number | null {
  const owed = sumOf(commitments, ([, minutes]) => minutes);
  const done = sumOf(commitments, ([, minutes, output]) => Math.min(minutes, Math.max(0, output)));
  return owed > 0 ? Math.round((done / owed) * 1e4) / 1e4 : null;
}
