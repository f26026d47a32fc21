import type { PbcEvent } from '#contracts';
import type { CapacityEntry } from '../capacity.js';
import type { Order, Stamp } from '../orders/order.js';
import type { HoursEntry } from '../planning/cells.js';
import type { Instant } from '../units.js';
import type { Facts } from './facts.js';
import { type LogEntry, undoes } from './log.js';

/** What one event adds to the facts, or replaces among them. */
export interface Evolution {
  log: LogEntry[];
  orders?: Order[];
  capacity?: CapacityEntry;
  hours?: HoursEntry;
}

const stampOf = ({ source, id, time }: LogEntry): Stamp =>
  time === null ? { source, id } : { source, id, time };

function withEvent(order: Order, event: PbcEvent, entry: LogEntry): Order {
  switch (event.type) {
    case 'pbc.order.placed': {
      const { order: _id, ...placed } = event.data;
      return { ...order, placed };
    }
    case 'pbc.order.changed': {
      const { order: _id, reason: _reason, ...change } = event.data;
      return { ...order, changes: [...order.changes, { ...change, stamp: stampOf(entry) }] };
    }
    case 'pbc.order.cancelled':
      return { ...order, cancelled: true };
    case 'pbc.work.completed': {
      const { stage, good, scrap = 0, lot } = event.data;
      const report = { stage, good, scrap, lot, period: entry.period, ...stampOf(entry) };
      return { ...order, reports: [...order.reports, report] };
    }
    default:
      return order;
  }
}

function undo(order: Order, target: LogEntry, reversals: readonly LogEntry[]): Evolution {
  const reports = order.reports.filter(({ source, id }) => id !== target.id || source !== target.source);
  return {
    log: [{ ...target, reversed: true }, ...reversals.map((reversal) => ({ ...reversal, order: order.id }))],
    orders: [{ ...order, reports }],
  };
}

/** What an accepted event changes. The same events give the same facts in any sequence. */
export function evolve(facts: Facts, event: PbcEvent, entry: LogEntry, arrivedAt: Instant): Evolution {
  const time = entry.time ?? arrivedAt;
  switch (event.type) {
    case 'pbc.capacity.changed': {
      const { stage, from, to, minutes } = event.data;
      return { log: [entry], capacity: { key: entry.key, stage, from, to, minutes, time } };
    }
    case 'pbc.hours.reported':
      return { log: [entry], hours: { ...event.data, time } };
    case 'pbc.work.reversed': {
      // One that comes before its report waits in the log for it.
      const target = facts.logged(entry.reverses ?? '');
      return target?.order ? undo(facts.order(target.order), target, [entry]) : { log: [entry] };
    }
    default: {
      const order = facts.order(event.data.order);
      const reversals = facts.reversalsAwaiting(entry.key).filter((reversal) => undoes(reversal, entry));
      if (reversals.length > 0) return undo(order, entry, reversals);
      return { log: [entry], orders: [withEvent(order, event, entry)] };
    }
  }
}
