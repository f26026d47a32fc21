import { isDeepStrictEqual } from 'node:util';
import type { Timeline } from '../calendar/timeline.js';
import { type Entry, entryKey, lastSequencesOf, openStays, stayKey } from '../lists/items.js';
import { reviseLists } from '../lists/revise.js';
import { stagesRevisedWhole } from '../lists/revision-scope.js';
import type { PlacedOrder } from '../orders/order.js';
import { isOpenPhase } from '../orders/phase.js';
import { type OrderProgress, progressOf } from '../orders/progress.js';
import { sharesSetups } from '../resources.js';
import { supplyFactsOf } from '../stock/stock.js';
import { mayChangeLack } from '../stock/waits.js';
import type { Instant, Period } from '../units.js';
import { type BatchLot, lotsStartingIn, withChosenLots } from './batch.js';
import { closeBefore, type ClosedPeriod } from './close.js';
import type { Opening } from './release.js';
import type { RollResult } from './roll.js';
import { setupsCarriedInto } from './setups.js';
import { withOutlook } from './schedule.js';
import type { PlantState } from './state.js';

/** The parts of a roll that follow the last events before its commit. */
export interface CaughtUp {
  timeline: Timeline;
  closed: ClosedPeriod[];
  entries: Entry[];
  /** Those of the changed orders that are open, as the roll leaves them. */
  orders: PlacedOrder[];
}

function revisedEntries({ planning, entries }: Opening, changed: readonly OrderProgress[]): Entry[] {
  const { state, capacity } = planning;
  const revised = changed.map((progress) => ({ order: progress.order, progress }));
  const lastSequences = lastSequencesOf(entries);
  const ids = new Set(changed.map(({ order }) => order.id));
  const whole = stagesRevisedWhole(state, revised, undefined);
  const isConcerned = ({ stage, item }: Entry): boolean => ids.has(item.order) || whole.includes(stage);
  const lists = {
    entries: entries.filter(isConcerned),
    whole,
    cells: state.cells,
    capacity,
    stock: state.stock,
    nextSequence: (stage: string): number => {
      const sequence = (lastSequences.get(stage) ?? 0) + 1;
      lastSequences.set(stage, sequence);
      return sequence;
    },
  };
  const news = new Map(
    reviseLists(state, lists, revised, []).entries.map((entry) => [entryKey(entry), entry]),
  );
  const known = new Set(lists.entries.map(entryKey));
  const latest = [
    ...entries.map((entry) => (isConcerned(entry) ? (news.get(entryKey(entry)) ?? entry) : entry)),
    ...[...news.values()].filter((entry) => !known.has(entryKey(entry))),
  ];
  // Nobody has seen these lists, so an item that has left them needs no place kept.
  return latest.filter(({ item }) => item.quantity > 0);
}

const carriedSetupsOf = (orders: readonly OrderProgress[], period: Period): string[] =>
  orders
    .flatMap(openStays)
    .filter(({ progress, step }) => sharesSetups(progress.plant, step.stage))
    .flatMap((stay) => setupsCarriedInto([stay], period).map((setup) => `${stayKey(stay)}/${setup.join()}`))
    .sort();

/**
 * Brings a roll up to date at a cost that follows the events since, not the size of the plant. The period closes
 * on all of them, and the new lists show them. The draft is left to the next replan.
 * @param latest the plant now, with only the orders that have changed, closed ones included
 * @param entries all those of the period that closes
 * @returns nothing if capacity, people, stock, the batch or the set-ups that cells start with have changed, which
 * takes working the roll out again
 */
export function catchUp(
  { before, opening }: RollResult,
  latest: PlantState,
  entries: readonly Entry[],
  now: Instant,
): CaughtUp | undefined {
  if (!isDeepStrictEqual(before.capacityChanges, latest.capacityChanges)) return undefined;
  if (!isDeepStrictEqual(before.absences, latest.absences)) return undefined;
  if (!isDeepStrictEqual(supplyFactsOf(before.stock), supplyFactsOf(latest.stock))) return undefined;
  const period = opening.planning.state.timeline.open;
  const ids = new Set(latest.orders.map(({ id }) => id));
  // Whether an item was idle depends on the parts that other orders have left it.
  const others = entries.filter(
    ({ item }) => item.list === 'express' && item.available > 0 && !ids.has(item.order),
  );
  if (
    mayChangeLack(
      before.stock,
      latest.stock,
      others.map(({ item }) => item),
    )
  )
    return undefined;
  const chosen = new Map<string, BatchLot[]>(
    opening.planning.openOrders
      .filter(({ order }) => ids.has(order.id))
      .map((progress) => [progress.order.id, lotsStartingIn(progress, period)]),
  );
  const { closed, state } = closeBefore(latest, entries, period, now);
  const changed = state.orders.map((order) =>
    withChosenLots(state, withOutlook(order, opening.schedule), chosen.get(order.id) ?? []),
  );
  // An order in lots may be cut without any change to those that go out now.
  const released = (lots: readonly BatchLot[] = []): unknown[] => lots.map(({ ordered, ...lot }) => lot);
  const keepsBatch = (progress: OrderProgress): boolean =>
    isDeepStrictEqual(
      released(progress.phase === 'open' ? lotsStartingIn(progress, period) : []),
      released(chosen.get(progress.order.id)),
    );
  if (!changed.every(keepsBatch)) return undefined;
  const earlier = opening.planning.openOrders.filter(({ order }) => ids.has(order.id));
  if (!isDeepStrictEqual(carriedSetupsOf(earlier, period), carriedSetupsOf(changed, period)))
    return undefined;

  // An order may be done only now that its last cure has ended, and that has yet to be recorded.
  const wasOpen = ({ phase }: OrderProgress, index: number): boolean =>
    isOpenPhase(phase) || isOpenPhase(progressOf(latest, latest.orders[index]).phase);
  return {
    timeline: state.timeline,
    closed,
    entries: changed.length > 0 ? revisedEntries(opening, changed) : opening.entries,
    orders: changed.filter(wasOpen).map(({ order }) => order),
  };
}
