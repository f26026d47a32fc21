import { isDeepStrictEqual } from 'node:util';
import type { Item, ReleaseChange } from '#contracts';
import type { Capacity } from '../capacity.js';
import { groupBy, sumOf } from '../collections.js';
import type { Output } from '../orders/output.js';
import type { OrderProgress } from '../orders/progress.js';
import { byCentre } from '../orders/side-by-side.js';
import { hasWork } from '../orders/work.js';
import { freeMinutesAt } from '../planning/cells.js';
import type { Cell } from '../planning/state.js';
import type { PlantContext } from '../plant-context.js';
import { resourceIdOf } from '../resources.js';
import type { Stock } from '../stock/stock.js';
import { waitsForItsStay } from '../stock/waits.js';
import { EPSILON, type Minutes, tidy } from '../units.js';
import {
  type Entry,
  entryKey,
  entryOf,
  itemOf,
  openStays,
  resourceIdOfEntry,
  stayKey,
  withRiskMarked,
} from './items.js';
import { resequenced, type WholeFloor } from './resequence.js';
import type { Revised } from './revision-scope.js';
import { mostUrgent } from './sequence.js';
import { withSetupSaved, withSetupsShared } from './shared-setups.js';
import { isAheadIn, isListedIn, type Stay } from './stays.js';

type StageChange = Pick<ReleaseChange, 'changed' | 'removed'>;

/** The part of the open period's lists that a revision needs. */
export interface OpenLists {
  /** Those of the revised orders, and all those of the stages in `whole`. */
  entries: readonly Entry[];
  /** As `stagesRevisedWhole` gives them. */
  whole: readonly string[];
  /** The open period's, with the output that is being added. They are needed only for those stages. */
  cells: readonly Cell[];
  capacity: Capacity;
  nextSequence: (stage: string) => number;
  /** It is needed only where lots may get ahead. */
  stock: Stock;
  /** Given when other items may be at risk than before. `entries` then has all of the period's. */
  floor?: WholeFloor;
}

export interface ListRevision {
  /** New or different. */
  entries: Entry[];
  /** What the terminals of each stage are told. */
  changes: Map<string, StageChange>;
}

/** What an item is still to take of its stage's period. */
function bookedMinutes({ item, plannedMinutes, openingMinutes }: Entry): Minutes {
  const worked = Math.max(0, openingMinutes - item.minutes);
  return item.dormant ? 0 : Math.max(0, Math.min(item.minutes, (plannedMinutes || openingMinutes) - worked));
}

function whyRemoved(progress: OrderProgress | null, { stage, item }: Entry): 'done' | 'withdrawn' {
  if (progress?.phase === 'done') return 'done';
  const lot = progress?.phase === 'open' ? progress.released.at(item.lot - 1) : undefined;
  const step = lot?.quantity
    ? lot.steps.flatMap(byCentre).find((each) => each.stage === stage && each.centre === item.centre)
    : undefined;
  return step?.remaining === 0 && hasWork(step) ? 'done' : 'withdrawn';
}

/** As they are published, whatever the sequence of their fields. */
const isSameItem = (a: Item, b: Item): boolean =>
  JSON.stringify(a) === JSON.stringify(b) || (a.savedSetupMinutes !== undefined && isDeepStrictEqual(a, b));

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
    const left = new Map(known.map((entry) => [entryKey(entry), entry]));
    for (const stay of progress ? openStays(progress) : []) {
      const key = stayKey(stay);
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
        ...(item.centre !== undefined && { centre: item.centre }),
        reason: whyRemoved(progress, entry),
      });
    }
  }

  /** The most urgent first, each if its period's work fits. */
  admitEarlyLots(): void {
    const { whole, cells, capacity, stock } = this.lists;
    const mustWait = waitsForItsStay(this.context.plant, stock);
    const free = freeMinutesAt(this.context, this.early.length > 0 ? whole : [], cells, capacity);
    for (const [resource, stays] of groupBy(this.early, ({ step }) => resourceIdOf(step))) {
      const listed = [...this.current.values()].filter((entry) => resourceIdOfEntry(entry) === resource);
      let room = (free.get(resource) ?? 0) - sumOf(listed, bookedMinutes);
      for (const stay of stays.sort(mostUrgent)) {
        const minutes = stay.step.minutes / Math.max(1, stay.step.span);
        if (minutes > room + EPSILON || room <= 0 || mustWait(stay)) continue;
        room -= minutes;
        this.list(
          stay,
          listed.find(({ item }) => item.order === stay.progress.order.id && item.lot === stay.lot.lot),
        );
      }
    }
  }

  putAtRiskFirst(floor: WholeFloor): void {
    this.replace(resequenced(floor, this.current));
  }

  shareSetups(): void {
    const { whole, cells } = this.lists;
    if (whole.length === 0) return;
    const entries = [...this.current.values()].filter(({ stage }) => whole.includes(stage));
    this.replace(withSetupsShared(entries, cells).filter((entry, index) => entry !== entries[index]));
  }

  private replace(latest: readonly Entry[]): void {
    for (const [stage, entries] of groupBy(latest, (entry) => entry.stage)) {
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
    const keys = groupBy(this.current, ([, { stage, item }]) => `${stage}/${item.order}`);
    for (const { order, stage, centre, period, minutes } of output) {
      const own = period === this.period ? (keys.get(`${stage}/${order}`) ?? []) : [];
      // Work that another centre did for an item is still that item's.
      const [key] = own.find(([, { item }]) => item.centre === centre) ?? own.at(0) ?? [''];
      const entry = this.current.get(key);
      if (entry) this.keep({ ...entry, outputMinutes: tidy(entry.outputMinutes + minutes) });
    }
  }

  private list(stay: Stay, known: Entry | undefined): void {
    const { stage } = stay.step;
    const entry = known
      ? withRiskMarked(
          {
            ...known,
            item: withSetupSaved(
              itemOf(stay, this.period, known.item.sequence),
              known.item.savedSetupMinutes ?? 0,
            ),
          },
          known.item.atRisk === true,
        )
      : entryOf(stay, this.period, this.lists.nextSequence(stage), 0);
    if (known && isSameItem(entry.item, known.item)) return;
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
  reviser.shareSetups();
  reviser.addOutput(output);
  return { entries: reviser.entries, changes: reviser.changes };
}
