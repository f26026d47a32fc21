import { inListSequence } from '#contracts';
import { groupBy } from '../collections.js';
import type { PlacedOrder } from '../orders/order.js';
import { progressOf } from '../orders/progress.js';
import type { OpenPeriod } from '../planning/projection.js';
import { type Entry, entryKey, sequencesOf, stayKey, withRiskMarked } from './items.js';
import { partOf } from './sequence.js';
import type { Stay } from './stays.js';

/** All that is on the floor in the open period. */
export type WholeFloor = OpenPeriod & { orders: readonly PlacedOrder[] };

type Placed = { entry: Entry; isAtRisk: boolean };

const keysOf = (entries: readonly Entry[]): string => entries.map(entryKey).join('\n');

/** One list in a new sequence, on the places that it had. It is left alone while the same items head it. */
function renumbered(list: readonly Placed[]): Entry[] {
  const entries = list.map(({ entry }) => entry);
  const marked = entries.filter(({ item }) => item.atRisk).sort((a, b) => inListSequence(a.item, b.item));
  if (keysOf(marked) === keysOf(entries.filter((_, index) => list[index].isAtRisk))) return [];
  const places = entries.map(({ item }) => item.sequence).sort((a, b) => a - b);
  return list.flatMap(({ entry, isAtRisk }, index) => {
    const sequence = places[index];
    const moved = sequence === entry.item.sequence ? entry : { ...entry, item: { ...entry.item, sequence } };
    const changed = withRiskMarked(moved, isAtRisk);
    return changed === entry ? [] : changed;
  });
}

/**
 * The entries that change when the items at risk are worked out again within a period.
 * @param entries all of the period's, by `entryKey`
 */
export function resequenced(floor: WholeFloor, entries: ReadonlyMap<string, Entry>): Entry[] {
  const open = floor.orders.map((order) => progressOf(floor, order)).filter(({ phase }) => phase === 'open');
  const listed = (stay: Stay): Entry[] => {
    const entry = entries.get(stayKey(stay));
    return entry && entry.item.quantity > 0 ? [entry] : [];
  };
  return sequencesOf(floor, open, (stay) => listed(stay).length > 0)
    .flatMap((sequence) => [...groupBy(sequence, ({ stay }) => partOf(stay, floor.timeline.open)).values()])
    .flatMap((part) =>
      renumbered(part.flatMap(({ stay, isAtRisk }) => listed(stay).map((entry) => ({ entry, isAtRisk })))),
    );
}
