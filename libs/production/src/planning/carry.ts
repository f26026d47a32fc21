import { groupBy, sumOf } from '../collections.js';
import { byResource, type Entry, openStays, resourceIdOfEntry } from '../lists/items.js';
import { curedIn } from '../lists/stays.js';
import { countingOf } from '../orders/counting.js';
import { idleAfter, type WaitingItem } from '../orders/dormancy.js';
import { mayBeReleasedNow, type PlacedOrder, type ReleasedLot, withLife } from '../orders/order.js';
import { frozenLotsOf, type OrderProgress, progressOf } from '../orders/progress.js';
import { curePeriodsOf } from '../orders/route.js';
import { resourceIdOf } from '../resources.js';
import { lacksParts } from '../stock/waits.js';
import { EPSILON, type Period } from '../units.js';
import { workMinutesOf } from './bank.js';
import type { Cell, PlantState } from './state.js';

// What a roll notes on the orders that it carries into the next period.

/** Less than this share of a period is the slack that whole units leave, and no room to start an item in. */
const LEAST_ROOM = 0.1;

/**
 * The express items that are left with units at hand. One had room unless the work ahead of it filled the period.
 * That is judged by the list as it opened: what joined it later depends on the sequence in which events arrived.
 */
function waitingItems(cell: Cell, entries: readonly Entry[]): (WaitingItem & { order: string })[] {
  const minutes = workMinutesOf(cell);
  const uncounted = groupBy(entries, ({ item }) => item.order);
  let left = minutes;
  return entries
    .toSorted((a, b) => a.item.sequence - b.item.sequence)
    .flatMap(({ stage, item }) => {
      const { order, lot, available } = item;
      const hadRoom = left > 0 && left + EPSILON >= Math.min(item.minutes, minutes * LEAST_ROOM);
      if (item.sequence <= cell.expressItems) {
        left -= sumOf(uncounted.get(order) ?? [], ({ outputMinutes }) => outputMinutes);
        uncounted.delete(order);
      }
      return item.list === 'express' && available > 0 ? [{ order, lot, stage, available, hadRoom }] : [];
    });
}

/** A cure cannot begin until its stage has had room for the lot, so its whole stay moves on. */
function withDelayedCures(
  state: PlantState,
  progress: OrderProgress,
  unserved: readonly Entry[],
  opening: Period,
): ReleasedLot[] {
  return frozenLotsOf(progress).map((frozen, index) => {
    const stages = progress.released[index].steps
      .filter((step) => step.good + step.scrap === 0 && curePeriodsOf(state, step) > 1)
      .filter(({ stage }) => unserved.some((entry) => entry.stage === stage && entry.item.lot === index + 1))
      .map(({ stage }) => [stage, opening] as const);
    return stages.length > 0
      ? { ...frozen, delays: { ...frozen.delays, ...Object.fromEntries(stages) } }
      : frozen;
  });
}

const mayCure = ({ lots, changes }: PlacedOrder): boolean =>
  changes.length > 0 || lots.some(({ route }) => route.some(({ leadMinutes }) => leadMinutes > 0));

/** Units that are still drying upstream give their stage nothing to do. */
function cured(state: PlantState, order: PlacedOrder, items: readonly WaitingItem[]): readonly WaitingItem[] {
  if (items.length === 0 || !mayCure(order)) return items;
  const drying = openStays(progressOf(state, order)).filter(
    (stay) => curedIn(state, stay) > state.timeline.open,
  );
  return items.filter(
    ({ lot, stage }) => !drying.some((stay) => stay.lot.lot === lot && stay.step.stage === stage),
  );
}

/** @param cells those of the period that closes */
export function carryOrders(
  state: PlantState,
  cells: readonly Cell[],
  entries: readonly Entry[],
  opening: Period,
): PlacedOrder[] {
  const { plant, timeline } = state;
  const lists = byResource(entries);
  const waiting = groupBy(
    cells.flatMap((cell) => waitingItems(cell, lists.get(resourceIdOf(cell)) ?? [])),
    ({ order }) => order,
  );
  const closed = new Set(cells.filter(({ capacityMinutes }) => capacityMinutes === 0).map(resourceIdOf));
  const unserved = groupBy(
    entries.filter((entry) => {
      const { item, plannedMinutes } = entry;
      const isPassedOver = plannedMinutes === 0 && item.list !== 'express' && !item.ahead;
      return (
        item.available > 0 && item.overdue === 0 && (closed.has(resourceIdOfEntry(entry)) || isPassedOver)
      );
    }),
    ({ item }) => item.order,
  );

  const lacks = lacksParts(state);
  // Nor can a stage work units whose parts have not come.
  const supplied = (order: PlacedOrder, items: readonly WaitingItem[]): readonly WaitingItem[] => {
    const progress = items.length > 0 && state.stock.length > 0 && progressOf(state, order);
    return progress ? items.filter(({ lot, stage }) => !lacks(progress, lot, stage)) : items;
  };

  return state.orders.map((order) => {
    let carried = order;
    // Lots that were released within the period are stored only now.
    if (mayBeReleasedNow(order) || (unserved.has(order.id) && mayCure(order)))
      carried = {
        ...order,
        lots: withDelayedCures(state, progressOf(state, order), unserved.get(order.id) ?? [], opening),
      };
    if (!order.life.idle && !waiting.has(order.id)) return carried;
    const idle = idleAfter(
      countingOf(plant, order),
      supplied(order, cured(state, order, waiting.get(order.id) ?? [])),
      timeline.open,
    );
    return idle.length > 0 || order.life.idle
      ? withLife(carried, { idle: idle.length > 0 ? idle : undefined })
      : carried;
  });
}
