import { isDeepStrictEqual } from 'node:util';
import type { PbcEvent } from '#contracts';
import { type CapacityEntry, capacityEntryOf, rangeEntryOf } from '../capacity.js';
import { countsOf } from '../orders/counts.js';
import { isPlaced, type Order, withLife } from '../orders/order.js';
import { countingOf } from '../orders/counting.js';
import { moveOf } from '../orders/moves.js';
import { splitOrder } from '../orders/split.js';
import { isSameEvent, type Stamp } from '../orders/stamps.js';
import { STATUSES } from '../orders/status.js';
import type { Absence } from '../people.js';
import type { HoursEntry } from '../planning/cells.js';
import { placeOf, resourcesAt, stageNamed } from '../resources.js';
import { stockEntryOf } from '../stock/entry.js';
import type { StockEntry } from '../stock/stock.js';
import type { Facts } from './facts.js';
import { keyMeant } from './identity.js';
import { eventKey, type LogEntry, reportOf, stampOf, undoes } from './log.js';

/** What one event adds to the facts, or replaces among them. */
export interface Evolution {
  log: LogEntry[];
  orders?: Order[];
  capacity?: CapacityEntry;
  hours?: HoursEntry;
  absence?: Absence;
  stock?: StockEntry;
}

type OrderEvent = Extract<PbcEvent, { data: { order: string } }>;

function withEvent({ context }: Facts, order: Order, event: OrderEvent, entry: LogEntry): Order {
  if (event.type === 'pbc.work.completed') return { ...order, reports: [...order.reports, reportOf(entry)] };
  const stamp = stampOf(entry);
  const { statuses = [], returns = [], splits = [], expedites = [], moves = [] } = order.life;
  switch (event.type) {
    case 'pbc.order.placed': {
      const { order: _id, ...placed } = event.data;
      return { ...order, placed };
    }
    case 'pbc.order.changed': {
      const { order: _id, reason: _reason, ...change } = event.data;
      return { ...order, changes: [...order.changes, { ...change, stamp }] };
    }
    case 'pbc.order.expedited': {
      const drafts = order.outlook?.drafts.filter(({ route }) => route?.centres) ?? [];
      return withLife(order, { expedites: [...expedites, drafts.length > 0 ? { ...stamp, drafts } : stamp] });
    }
    case 'pbc.work.moved':
      return withLife(order, { moves: [...moves, moveOf(context.plant, event.data, stamp)] });
    case 'pbc.order.split': {
      const { into, quantity, due } = event.data;
      return withLife(order, { splits: [...splits, { ...stamp, into, quantity, due }] });
    }
    case 'pbc.work.returned': {
      const { quantity, minutes, lot } = event.data;
      const [stage = '', to = ''] = [event.data.stage, event.data.to].map((name) =>
        stageNamed(context.plant, name),
      );
      return withLife(order, { returns: [...returns, { ...stamp, stage, to, quantity, minutes, lot }] });
    }
    default: {
      const change = { ...stamp, status: STATUSES[event.type], revision: event.data.revision };
      return withLife(order, { statuses: [...statuses, change] });
    }
  }
}

function withoutEvent(order: Order, target: LogEntry): Order {
  const isOther = (stamp: Stamp): boolean => !isSameEvent(stamp, target);
  if (target.type === 'pbc.work.completed') return { ...order, reports: order.reports.filter(isOther) };
  const { returns, expedites } = order.life;
  return withLife(order, { returns: returns?.filter(isOther), expedites: expedites?.filter(isOther) });
}

/** An order, and those that were split from it, which follow whatever is learnt of the time before the split. */
function withSplitOrders(facts: Facts, given: Order): Order[] {
  const intos = [...new Set(given.life.splits?.map(({ into }) => into))].map((into) => facts.order(into));
  if (intos.length === 0) return [given];
  const isOwn = ({ life }: Order): boolean => life.origin?.order === given.id;
  const blockedSplits = intos.filter((known) => known.placed && !isOwn(known)).map(({ id }) => id);
  const order = withLife(given, { blockedSplits: blockedSplits.length > 0 ? blockedSplits : undefined });
  const counting = isPlaced(order) ? countingOf(facts.context.plant, order) : undefined;
  const passedOn = counting && countsOf(counting).passedOn;

  const children = intos.flatMap((known): Order[] => {
    const applied = counting?.amendments.splits.find(({ split }) => split.into === known.id);
    if (!counting || !applied)
      return isOwn(known)
        ? [{ ...withLife(known, { origin: undefined }), placed: null, lots: [], outlook: null }]
        : [];
    const child = splitOrder(
      facts.context,
      counting,
      applied,
      passedOn?.get(known.id) ?? { reports: [] },
      known,
    );
    return isDeepStrictEqual(child, known) ? [] : [child];
  });
  return [order, ...children.flatMap((child) => withSplitOrders(facts, child))];
}

function undo(facts: Facts, order: Order, target: LogEntry, reversals: readonly LogEntry[]): Evolution {
  return {
    log: [
      { ...target, reversed: true },
      ...reversals.map((reversal) => ({ ...reversal, order: order.id, reverses: target.key })),
    ],
    orders: withSplitOrders(facts, withoutEvent(order, target)),
  };
}

/** Those that wait for an event under a second name know only its first. */
function reversalsAwaiting(facts: Facts, event: PbcEvent, { key, source }: LogEntry): readonly LogEntry[] {
  const awaiting = facts.reversalsAwaiting(key);
  return source === event.source ? awaiting : [...awaiting, ...facts.reversalsAwaiting(eventKey(event))];
}

/** What an accepted event changes. The same events give the same facts in any sequence. */
export function evolve(facts: Facts, event: PbcEvent, entry: LogEntry): Evolution {
  const { key, at: time } = entry;
  const { plant, timeline } = facts.context;
  const place = { stage: entry.stage ?? '', centre: entry.centre ?? undefined };
  switch (event.type) {
    case 'pbc.capacity.changed': {
      const by = { source: event.source, sender: entry.sender ?? 'planner' };
      const breakdown = event.data.undoes;
      const reverses = breakdown && keyMeant(facts, breakdown, by, ({ type }) => type === event.type);
      const change = { ...event.data, ...place, reverses };
      return { log: [entry], capacity: capacityEntryOf(timeline, change, key, time) };
    }
    case 'pbc.hours.reported': {
      const { period, minutes } = event.data;
      const cell = placeOf(entry.centre ? place : resourcesAt(plant, place.stage)[0]);
      return { log: [entry], hours: { ...cell, period, minutes, time } };
    }
    case 'pbc.person.absent': {
      const { person, withdrawn = false } = event.data;
      return {
        log: [entry],
        absence: { ...rangeEntryOf(timeline, event.data, key, time), person, withdrawn },
      };
    }
    case 'pbc.stock.counted':
    case 'pbc.stock.expected':
    case 'pbc.stock.received':
      return { log: [entry], stock: stockEntryOf(facts.context, event, entry) };
    case 'pbc.work.reversed': {
      // One that comes before its report waits in the log for it.
      const target = facts.logged(entry.reverses ?? '');
      return target?.order ? undo(facts, facts.order(target.order), target, [entry]) : { log: [entry] };
    }
    default: {
      const order = facts.order(event.data.order);
      const reversals = reversalsAwaiting(facts, event, entry).filter((reversal) => undoes(reversal, entry));
      if (reversals.length > 0) return undo(facts, order, entry, reversals);
      const changed = withEvent(facts, order, event, entry);
      // Scrap at one operation takes back units that another had passed, maybe before a split.
      const isAfterSplits =
        event.type === 'pbc.work.completed' &&
        !event.data.scrap &&
        order.life.splits?.every(({ period }) => period < entry.period);
      return { log: [entry], orders: isAfterSplits ? [changed] : withSplitOrders(facts, changed) };
    }
  }
}
