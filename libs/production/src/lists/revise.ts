import type { ReleaseChange } from '#contracts';
import { groupBy, sumOf } from '../collections.js';
import { mayBeReleasedNow, type Order, type PlacedOrder } from '../orders/order.js';
import type { Output } from '../orders/output.js';
import { type OrderProgress, progressOf } from '../orders/progress.js';
import type { OrderRecord } from '../orders/record.js';
import { hasWork } from '../orders/work.js';
import type { PlantContext } from '../plant-context.js';
import { EPSILON, type Minutes, tidy } from '../units.js';
import { type Entry, entryKey, entryOf, itemOf, openStays, withRiskMarked } from './items.js';
import { resequenced, type WholeFloor } from './resequence.js';
import { mostUrgent } from './sequence.js';
import { isAheadIn, isListedIn, type Stay } from './stays.js';

type Revised = Pick<OrderRecord, 'order' | 'progress'>;
type StageChange = Pick<ReleaseChange, 'changed' | 'removed'>;

/** The part of the open period's lists that a revision needs. */
export interface OpenLists {
  /** Those of the revised orders, and all those of the stages in `freeMinutes`. */
  entries: readonly Entry[];
  /** For each of `stagesReachedEarly`, the minutes that it has yet to work in the period. */
  freeMinutes: ReadonlyMap<string, Minutes>;
  nextSequence: (stage: string) => number;
  /** Given when other items may be at risk than before. `entries` then has all of the period's. */
  floor?: WholeFloor;
}

export interface ListRevision {
  /** New or different. */
  entries: Entry[];
  /** What the terminals of each stage are told. */
  changes: Map<string, StageChange>;
}

export const mayBeListed = (order: Order): boolean => order.lots.length > 0 || mayBeReleasedNow(order);

/** Whether lots that were ahead of their stay and found no room may now have some. */
export function mayFreeRoom(
  { plant }: PlantContext,
  orders: readonly Revised[],
  hasNewCapacity: boolean,
): boolean {
  return plant.flow === 'direct' && (hasNewCapacity || orders.some(({ progress }) => progress?.stop));
}

/** Those of the other open orders that would join a list if there were room. */
export function ordersAhead(
  context: PlantContext,
  open: readonly PlacedOrder[],
  revised: readonly Revised[],
): Revised[] {
  const known = new Set(revised.map(({ order }) => order.id));
  return open
    .filter((order) => order.reports.length > 0 && mayBeListed(order) && !known.has(order.id))
    .map((order) => ({ order, progress: progressOf(context, order) }))
    .filter((each) => stagesReachedEarly(context, [each]).length > 0);
}

/** The stages at which these orders have lots that would join the list if there were room. */
export function stagesReachedEarly(context: PlantContext, orders: readonly Revised[]): string[] {
  if (context.plant.flow !== 'direct') return [];
  const { open } = context.timeline;
  const early = orders
    .flatMap(({ progress }) => (progress ? openStays(progress) : []))
    .filter((stay) => !isListedIn(context, stay, open) && isAheadIn(context, stay, open));
  return [...new Set(early.map(({ step }) => step.stage))];
}

/** What an item is still to take of its stage's period. */
function bookedMinutes({ item, plannedMinutes, openingMinutes }: Entry): Minutes {
  const worked = Math.max(0, openingMinutes - item.minutes);
  return item.dormant ? 0 : Math.max(0, Math.min(item.minutes, (plannedMinutes || openingMinutes) - worked));
}

function whyRemoved(progress: OrderProgress | null, { stage, item }: Entry): 'done' | 'withdrawn' {
  if (progress?.phase === 'done') return 'done';
  const lot = progress?.phase === 'open' ? progress.released.at(item.lot - 1) : undefined;
  const step = lot?.quantity ? lot.steps.find((each) => each.stage === stage) : undefined;
  return step?.remaining === 0 && hasWork(step) ? 'done' : 'withdrawn';
}

class Reviser implements ListRevision {
  readonly changes = new Map<string, StageChange>();
  private readonly current: Map<string, Entry>;
  private readonly changed = new Set<string>();
  private readonly early: Stay[] = [];
  private readonly period: number;

  constructor(
    private readonly context: PlantContext,
    private readonly lists: OpenLists,
  ) {
    this.current = new Map(lists.entries.map((entry) => [entryKey(entry), entry]));
    this.period = context.timeline.open;
  }

  get entries(): Entry[] {
    return [...this.changed].flatMap((key) => this.current.get(key) ?? []);
  }

  revise({ progress }: Revised, known: readonly Entry[]): void {
    const { context, period } = this;
    const left = new Map(known.map((entry) => [`${entry.item.lot}/${entry.stage}`, entry]));
    for (const stay of progress ? openStays(progress) : []) {
      const key = `${stay.lot.lot}/${stay.step.stage}`;
      const entry = left.get(key);
      const isListed = isListedIn(context, stay, period);
      const isAhead = !isListed && isAheadIn(context, stay, period);
      if (isListed || (isAhead && entry && (entry.item.quantity > 0 || entry.plannedMinutes > 0))) {
        left.delete(key);
        this.list(stay, entry);
      } else if (isAhead) this.early.push(stay);
    }
    for (const entry of left.values()) {
      const { stage, item } = entry;
      if (item.quantity === 0) continue;
      this.keep({ ...entry, item: { ...item, quantity: 0, minutes: 0, available: 0 } });
      this.changeAt(stage).removed.push({
        order: item.order,
        lot: item.lot,
        reason: whyRemoved(progress, entry),
      });
    }
  }

  /** The most urgent first, each if its period's work fits. */
  admitEarlyLots(): void {
    for (const [stage, stays] of groupBy(this.early, ({ step }) => step.stage)) {
      const listed = [...this.current.values()].filter((entry) => entry.stage === stage);
      let room = (this.lists.freeMinutes.get(stage) ?? 0) - sumOf(listed, bookedMinutes);
      for (const stay of stays.sort(mostUrgent)) {
        const minutes = stay.step.minutes / Math.max(1, stay.step.span);
        if (minutes > room + EPSILON || room <= 0) continue;
        room -= minutes;
        this.list(
          stay,
          listed.find(({ item }) => item.order === stay.progress.order.id && item.lot === stay.lot.lot),
        );
      }
    }
  }

  putAtRiskFirst(floor: WholeFloor): void {
    for (const [stage, entries] of groupBy(resequenced(floor, this.current), (entry) => entry.stage)) {
      const change = this.changeAt(stage);
      const replaced = new Set(entries.map((entry) => this.current.get(entryKey(entry))?.item));
      change.changed = [
        ...change.changed.filter((item) => !replaced.has(item)),
        ...entries.map(({ item }) => item),
      ];
      for (const entry of entries) this.keep(entry);
    }
  }

  addOutput(output: readonly Output[]): void {
    const firstEntries = groupBy(this.current, ([, { stage, item }]) => `${stage}/${item.order}`);
    for (const { order, stage, period, minutes } of output) {
      const entry = period === this.period && firstEntries.get(`${stage}/${order}`)?.[0][1];
      if (entry) this.keep({ ...entry, outputMinutes: tidy(entry.outputMinutes + minutes) });
    }
  }

  private list(stay: Stay, known: Entry | undefined): void {
    const { stage } = stay.step;
    const entry = known
      ? withRiskMarked(
          { ...known, item: itemOf(stay, this.period, known.item.sequence) },
          known.item.atRisk === true,
        )
      : entryOf(stay, this.period, this.lists.nextSequence(stage), 0);
    if (known && JSON.stringify(entry.item) === JSON.stringify(known.item)) return;
    this.keep(entry);
    this.changeAt(stage).changed.push(entry.item);
  }

  private keep(entry: Entry): void {
    const key = entryKey(entry);
    this.current.set(key, entry);
    this.changed.add(key);
  }

  private changeAt(stage: string): StageChange {
    const change = this.changes.get(stage) ?? { changed: [], removed: [] };
    this.changes.set(stage, change);
    return change;
  }
}

/**
 * Brings the open period's lists in line with orders that have changed. Items keep their place, because a list
 * that reshuffles under an operator's hand invites wrong reports; one that is new takes the next place. The one
 * exception is a list in which other items are now at risk.
 */
export function reviseLists(
  context: PlantContext,
  lists: OpenLists,
  orders: readonly Revised[],
  output: readonly Output[],
): ListRevision {
  const reviser = new Reviser(context, lists);
  const byOrder = groupBy(lists.entries, ({ item }) => item.order);
  for (const revised of orders) reviser.revise(revised, byOrder.get(revised.order.id) ?? []);
  reviser.admitEarlyLots();
  if (lists.floor) reviser.putAtRiskFirst(lists.floor);
  reviser.addOutput(output);
  return { entries: reviser.entries, changes: reviser.changes };
}
