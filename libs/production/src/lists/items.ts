import { Bill, type ComponentNeed } from '../bill.js';
import { hasWork } from '../orders/route.js';
import type { OrderProgress } from '../orders/progress.js';
import type { Plant } from '../plant.js';
import { groupBy } from '../collections.js';
import { type Minutes, type Period, type Quantity, tidy } from '../units.js';
import { inWorkingSequence, type List, listOf, type Stay, stayOf } from './sequence.js';

/** A line on a stage's release. */
export interface Item {
  order: string;
  lot: number;
  quantity: Quantity;
  minutes: Minutes;
  available: Quantity;
  list: List;
  sequence: number;
  overdue: number;
  stayEnds: Period;
  family: string | null;
  product: string | null;
  customer: string | null;
  /** Left out if there are none. */
  components?: ComponentNeed[];
}

/** An item as it is kept through its period. Once done it stays at quantity 0, so an undo finds its place. */
export interface Entry {
  stage: string;
  item: Item;
  /** What remained when the period opened, and the part of that which was planned for the period. */
  openingMinutes: Minutes;
  plannedMinutes: Minutes;
}

export const entryKey = ({ stage, item }: Entry): string => `${stage}/${item.lot}/${item.order}`;

export interface EntryChanges {
  /** New or different, those that are now done included. */
  changed: Entry[];
  withdrawn: Entry[];
}

/** The stays of an order that have begun, finished or not. */
function begunStays(progress: OrderProgress, period: Period): Stay[] {
  if (progress.phase === 'cancelled') return [];
  return progress.released
    .filter(({ quantity }) => quantity > 0)
    .flatMap((lot) => lot.steps.filter(hasWork).map((step) => stayOf(progress, lot, step)))
    .filter(({ from }) => from <= period);
}

const isOpen = ({ progress, step }: Stay): boolean => progress.phase === 'open' && step.remaining > 0;

function itemOf(stay: Stay, period: Period, sequence: number): Item {
  const { progress, lot, step, to } = stay;
  const [quantity, minutes, available] = isOpen(stay)
    ? [step.remaining, step.minutes, step.available]
    : [0, 0, 0];
  const components = Bill.of(progress.plant).totalsAt(progress.terms.product, step.stage, quantity);
  return {
    order: progress.order.id,
    lot: lot.lot,
    quantity,
    minutes: tidy(minutes),
    available,
    list: listOf(stay, period),
    sequence,
    overdue: Math.max(0, period - to),
    stayEnds: to,
    family: step.family,
    product: progress.terms.product ?? null,
    customer: progress.terms.customer ?? null,
    ...(components.length > 0 && { components }),
  };
}

/** Every stage's items as a period opens. */
export function openingEntries(
  plant: Plant,
  openOrders: readonly OrderProgress[],
  period: Period,
  plannedMinutesOf: (stay: Stay) => Minutes,
): Entry[] {
  const stays = openOrders.flatMap((progress) => begunStays(progress, period)).filter(isOpen);
  const byStage = groupBy(stays, ({ step }) => step.stage);
  return plant.stages.flatMap((stage) =>
    inWorkingSequence(stage, byStage.get(stage.id) ?? [], period).map((stay, index) => {
      const item = itemOf(stay, period, index + 1);
      return { stage: stage.id, item, openingMinutes: item.minutes, plannedMinutes: plannedMinutesOf(stay) };
    }),
  );
}

const isSame = ({ components, ...a }: Item, b: Item): boolean =>
  (Object.keys(a) as (keyof typeof a)[]).every((key) => a[key] === b[key]) &&
  JSON.stringify(components) === JSON.stringify(b.components);

/**
 * How one order's entries change within a period. Items keep their place, because a list that reshuffles
 * under an operator's hand invites wrong reports; one that is new takes the next place.
 */
export function reviseEntries(
  progress: OrderProgress,
  entries: readonly Entry[],
  period: Period,
  nextSequence: (stage: string) => number,
): EntryChanges {
  const left = new Map(entries.map((entry) => [`${entry.item.lot}/${entry.stage}`, entry]));
  const changed: Entry[] = [];
  for (const stay of begunStays(progress, period)) {
    const { stage } = stay.step;
    const key = `${stay.lot.lot}/${stage}`;
    const known = left.get(key);
    left.delete(key);
    if (known) {
      const item = itemOf(stay, period, known.item.sequence);
      if (!isSame(item, known.item)) changed.push({ ...known, item });
    } else if (isOpen(stay)) {
      const item = itemOf(stay, period, nextSequence(stage));
      changed.push({ stage, item, openingMinutes: item.minutes, plannedMinutes: 0 });
    }
  }
  return { changed, withdrawn: [...left.values()] };
}
