import type { Item } from '#contracts';
import { Bill } from '../bill.js';
import { groupBy, maxOf } from '../collections.js';
import { freshUnitsOf, operationsLeft } from '../orders/lots.js';
import type { OrderProgress } from '../orders/progress.js';
import { byCentre } from '../orders/side-by-side.js';
import { productNameOf } from '../plant.js';
import { atRiskNow, type OpenPeriod } from '../planning/projection.js';
import { resourceIdOf, resourcesAt, sharesSetups } from '../resources.js';
import { type Minutes, type Period, tidy } from '../units.js';
import { inWorkingSequence, listOf, withFirst } from './sequence.js';
import { endsAheadIn, isDormantStay, isListedIn, type Stay, stayOf } from './stays.js';

export type { Item };

/** An item as it is kept through its period. Once it leaves the list it stays at quantity 0, so an undo finds its place. */
export interface Entry {
  stage: string;
  item: Item;
  /** What remained when it was listed, and the part of that which the roll planned for the period. */
  openingMinutes: Minutes;
  plannedMinutes: Minutes;
  /** What its order has earned at the stage in the period. Of an order's lots, only one's entry holds it. */
  outputMinutes: Minutes;
}

export const resourceIdOfEntry = ({ stage, item }: Entry): string => item.centre ?? stage;

export const byResource = (entries: Iterable<Entry>): Map<string, Entry[]> =>
  groupBy(entries, resourceIdOfEntry);

/** By stage, the last place that its lists have given out. */
export const lastSequencesOf = (entries: readonly Entry[]): Map<string, number> =>
  new Map(
    [...groupBy(entries, ({ stage }) => stage)].map(([stage, own]) => [
      stage,
      maxOf(own, ({ item }) => item.sequence),
    ]),
  );

const itemKey = (resource: string, lot: number, order: string): string => `${resource}/${lot}/${order}`;

export const entryKey = (entry: Entry): string =>
  itemKey(resourceIdOfEntry(entry), entry.item.lot, entry.item.order);

/** The `entryKey` of its entry. */
export const stayKey = ({ step, lot, progress }: Stay): string =>
  itemKey(resourceIdOf(step), lot.lot, progress.order.id);

/** The stays of an open order that have work left, begun or not. */
export function openStays(progress: OrderProgress): Stay[] {
  if (progress.phase !== 'open') return [];
  return progress.released.flatMap((lot) =>
    lot.steps
      .flatMap(byCentre)
      .filter((step) => step.remaining > 0)
      .map((step) => stayOf(progress, lot, step)),
  );
}

export function itemOf(stay: Stay, period: Period, sequence: number): Item {
  const { progress, lot, step, from, to } = stay;
  const { plant, order, terms, rules } = progress;
  const item: Item = {
    order: order.id,
    lot: lot.lot,
    quantity: step.remaining,
    minutes: tidy(step.minutes),
    available: step.available,
    list: listOf(stay, period),
    sequence,
    overdue: Math.max(0, period - to),
    stayEnds: from > period ? endsAheadIn(stay, period) : to,
    family: step.family,
    product: terms.product ?? null,
    customer: terms.customer ?? null,
  };
  // The rest is left out where it does not apply, which keeps long lists small.
  const name = productNameOf(plant, terms.product);
  if (step.centre !== undefined) item.centre = step.centre;
  if (step.setupLeft > 0 && sharesSetups(plant, step.stage)) item.setupMinutes = tidy(step.setupLeft);
  if (name !== null) item.productName = name;
  if (terms.details) item.details = terms.details;
  if (rules.unit !== null) item.unit = rules.unit;
  if (rules.decimals > 0) item.decimals = rules.decimals;
  if (step.operations) item.operations = operationsLeft(step);
  if (progress.expedited) item.expedited = true;
  if (step.rework > 0) [item.rework, item.reworkQuantity] = [true, step.rework];
  if (isDormantStay(stay)) item.dormant = true;
  if (from > period) item.ahead = true;
  const components = Bill.of(plant).totalsAt(terms.product, step.stage, freshUnitsOf(step));
  if (components.length > 0) item.components = components;
  return item;
}

export function entryOf(stay: Stay, period: Period, sequence: number, plannedMinutes: Minutes): Entry {
  const item = itemOf(stay, period, sequence);
  return { stage: stay.step.stage, item, openingMinutes: item.minutes, plannedMinutes, outputMinutes: 0 };
}

export function withRiskMarked(entry: Entry, isAtRisk: boolean): Entry {
  const { atRisk, ...item } = entry.item;
  if (Boolean(atRisk) === isAtRisk) return entry;
  return { ...entry, item: isAtRisk ? { ...item, atRisk: true } : item };
}

/** Each resource's listed stays in the open period's sequence, which is the projection's. */
export function sequencesOf(
  state: OpenPeriod,
  openOrders: readonly OrderProgress[],
  isListed: (stay: Stay) => boolean,
): { stay: Stay; isAtRisk: boolean }[][] {
  const period = state.timeline.open;
  const listed = groupBy(openOrders.flatMap(openStays).filter(isListed), ({ step }) => resourceIdOf(step));
  const atRisk = atRiskNow(state, openOrders);
  return state.plant.stages.flatMap((stage) =>
    resourcesAt(state.plant, stage.id).map(({ id }) => {
      const first = atRisk.get(id) ?? [];
      const steps = new Set(first.map(({ step }) => step));
      const byRule = inWorkingSequence(stage, listed.get(id) ?? [], period);
      return withFirst(byRule, first, period).map((stay) => ({ stay, isAtRisk: steps.has(stay.step) }));
    }),
  );
}

/** Every stage's items as a period opens. A lot that is ahead of its stay is among them if it has minutes planned. */
export function openingEntries(
  state: OpenPeriod,
  openOrders: readonly OrderProgress[],
  plannedMinutesOf: (stay: Stay) => Minutes,
): Entry[] {
  const period = state.timeline.open;
  const isListed = (stay: Stay): boolean => isListedIn(state, stay, period) || plannedMinutesOf(stay) > 0;
  return sequencesOf(state, openOrders, isListed).flatMap((sequence) =>
    sequence.map(({ stay, isAtRisk }, index) =>
      withRiskMarked(entryOf(stay, period, index + 1, plannedMinutesOf(stay)), isAtRisk),
    ),
  );
}
