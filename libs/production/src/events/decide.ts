import { isDeepStrictEqual } from 'node:util';
import { type EventData, type Fault, type PbcEvent, quote } from '#contracts';
import type { Order } from '../orders/order.js';
import type { Arrival, Facts } from './facts.js';
import { floorFaults, orderFaults } from './faults.js';
import { eventKey, type LogEntry, undoes } from './log.js';

export type Decision =
  { kind: 'accepted'; entry: LogEntry } | { kind: 'duplicate' } | { kind: 'rejected'; faults: Fault[] };

/** A second order under one id would silently replace the first, or be lost. */
export function conflictOf(order: Order, { order: id, ...placed }: EventData<'pbc.order.placed'>): Fault[] {
  if (!order.placed || isDeepStrictEqual(placed, order.placed)) return [];
  const advice = 'send pbc.order.changed, or give a second order line an id of its own';
  const message = `${JSON.stringify(id)} is already placed with other data; ${advice}`;
  return [{ field: 'data.order', message }];
}

function reversalFaults(facts: Facts, data: EventData<'pbc.work.reversed'>, arrival: Arrival): Fault[] {
  const fault = (what: string): Fault[] => [
    { field: 'data.id', message: `names ${quote(data.id)}, which is ${what}` },
  ];
  const key = eventKey(data);
  if (facts.isRetired(key)) return fault('past the retention time and can no longer be undone');
  const target =
    key === arrival.key ? ({ type: 'pbc.work.reversed', stage: null } as const) : facts.logged(key);
  if (!target || undoes({ stage: arrival.terminal ?? null }, target)) return [];
  return fault(
    target.type === 'pbc.work.completed' ? 'a report of another stage' : `a ${target.type}, not a report`,
  );
}

function faultsOf(facts: Facts, event: PbcEvent, arrival: Arrival): Fault[] {
  switch (event.type) {
    case 'pbc.order.placed': {
      const conflict = conflictOf(facts.order(event.data.order), event.data);
      return conflict.length > 0 ? conflict : orderFaults(facts.context, event.data);
    }
    case 'pbc.order.changed':
      return orderFaults(facts.context, event.data);
    case 'pbc.order.cancelled':
      return [];
    case 'pbc.work.reversed':
      return reversalFaults(facts, event.data, arrival);
    default:
      return floorFaults(facts.context, event.data);
  }
}

function entryOf({ context: { timeline } }: Facts, event: PbcEvent, { key, terminal }: Arrival): LogEntry {
  const { source, id, type, data } = event;
  const time = event.time === undefined ? null : Date.parse(event.time);
  const order = 'order' in data ? data.order : null;
  const report = event.type === 'pbc.work.completed' ? event.data : undefined;
  return {
    key,
    source,
    id,
    type,
    time,
    period: report ? (report.period ?? timeline.periodOpenAt(time ?? undefined)) : timeline.open,
    order,
    stage: report?.stage ?? (order === null ? (terminal ?? null) : null),
    reverses: event.type === 'pbc.work.reversed' ? eventKey(event.data) : null,
    reversed: false,
    data,
  };
}

/** Whether the plant takes an event, and if so, how the log will keep it. */
export function decide(facts: Facts, event: PbcEvent, arrival: Arrival): Decision {
  if (facts.logged(arrival.key) || facts.isRetired(arrival.key)) return { kind: 'duplicate' };
  const faults = faultsOf(facts, event, arrival);
  if (faults.length > 0) return { kind: 'rejected', faults };
  return { kind: 'accepted', entry: entryOf(facts, event, arrival) };
}
