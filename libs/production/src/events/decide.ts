import { type EventData, type Fault, fault, type PbcEvent, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import type { OfficeAct } from '../orders/parked.js';
import { STATUSES } from '../orders/status.js';
import { placeMeant } from '../resources.js';
import { stockFaults } from '../stock/entry.js';
import { type Arrival, type Facts, senderOf } from './facts.js';
import { absenceFaults, hoursFaults, placementFaults, rangeFaults } from './faults.js';
import { identify, keyMeant } from './identity.js';
import { isReversible, type LogEntry, stampOf, undoes } from './log.js';
import {
  changeFaults,
  conflictOf,
  movingFaults,
  officeFaults,
  reworkFaults,
  splitFaults,
  workFaults,
} from './order-state-faults.js';

const text = phrases('reversal');

export type Decision =
  { kind: 'accepted'; entry: LogEntry } | { kind: 'duplicate' } | { kind: 'rejected'; faults: Fault[] };

function reversalFaults(facts: Facts, data: EventData<'pbc.work.reversed'>, entry: LogEntry): Fault[] {
  const refuse = (why: Phrase): Fault[] => [fault('data.id', why)];
  const id = quote(data.id);
  const key = entry.reverses ?? '';
  if (facts.retired(key)) return refuse(text.tooOld({ id }));
  const target = key === entry.key ? entry : facts.logged(key);
  if (!target || undoes(entry, target)) return [];
  if (!isReversible(target) || !target.stage) return refuse(text.notReport({ id, type: target.type }));
  return refuse(target.stage === entry.stage ? text.otherCentre({ id }) : text.otherStage({ id }));
}

const orElse = (faults: Fault[], more: () => Fault[]): Fault[] => (faults.length > 0 ? faults : more());

function faultsOf(facts: Facts, event: PbcEvent, entry: LogEntry): Fault[] {
  const { context } = facts;
  switch (event.type) {
    case 'pbc.work.reversed':
      return reversalFaults(facts, event.data, entry);
    case 'pbc.capacity.changed':
      return rangeFaults(context, event.data);
    case 'pbc.hours.reported':
      return hoursFaults(context, event.data);
    case 'pbc.person.absent':
      return absenceFaults(context, event.data);
    case 'pbc.stock.counted':
    case 'pbc.stock.expected':
    case 'pbc.stock.received':
      return stockFaults(context, event.data);
  }
  const order = facts.order(event.data.order);
  const isAboutNow = event.time === undefined && !('revision' in event.data);
  const stateFaults = (act: OfficeAct): Fault[] => (isAboutNow ? officeFaults(context, order, act) : []);
  switch (event.type) {
    case 'pbc.work.completed':
      return workFaults(context, order, event.data, stampOf(entry));
    case 'pbc.order.placed':
      return orElse(conflictOf(order, event.data), () => placementFaults(context, event.data));
    case 'pbc.order.changed':
      return changeFaults(context, order, event.data, stampOf(entry));
    case 'pbc.work.returned':
      return reworkFaults(context, order, event.data, stampOf(entry));
    case 'pbc.work.moved':
      return movingFaults(context, order, event.data, stampOf(entry));
    case 'pbc.order.split':
      return orElse(splitFaults(facts, event.data, stampOf(entry)), () => stateFaults('split'));
    case 'pbc.order.expedited':
      return stateFaults('expedited');
    default:
      return stateFaults(STATUSES[event.type]);
  }
}

/** A change applies to what remains when it arrives. Other events of an order count for when they happened. */
function periodOf({ context: { timeline } }: Facts, event: PbcEvent, time: number | undefined): number {
  if (event.type === 'pbc.work.completed' && event.data.period !== undefined) return event.data.period;
  const isAsOfArrival =
    !('order' in event.data) || event.type === 'pbc.order.placed' || event.type === 'pbc.order.changed';
  return isAsOfArrival ? timeline.open : timeline.periodOpenAt(time);
}

function entryOf(
  facts: Facts,
  event: PbcEvent,
  arrival: Arrival,
  { key, source }: Pick<LogEntry, 'key' | 'source'>,
): LogEntry {
  const { at, terminal, replaces } = arrival;
  const { id, type, data } = event;
  const sender = senderOf(arrival);
  const time = event.time === undefined ? undefined : Date.parse(event.time);
  const isReversal = event.type === 'pbc.work.reversed';
  const place = 'stage' in data ? placeMeant(facts.context.plant, data) : isReversal ? terminal : undefined;
  return {
    key,
    source,
    id,
    type,
    time: time ?? null,
    // A clock that is set wrong must not put an event beyond the reach of every correction.
    at: replaces?.at ?? Math.min(time ?? at, at),
    period: replaces?.period ?? periodOf(facts, event, time),
    order: 'order' in data ? data.order : null,
    stage: place?.stage ?? null,
    centre: place?.centre ?? null,
    reverses: isReversal ? keyMeant(facts, event.data, { source: event.source, sender }, isReversible) : null,
    reversed: false,
    data,
    sender,
  };
}

/** Whether the plant takes an event, and if so, how the log will keep it. */
export function decide(facts: Facts, event: PbcEvent, arrival: Arrival): Decision {
  const identity = identify(facts, event, arrival);
  if (identity.kind !== 'new') return identity;
  const entry = entryOf(facts, event, arrival, identity);
  const faults = faultsOf(facts, event, entry);
  return faults.length > 0 ? { kind: 'rejected', faults } : { kind: 'accepted', entry };
}
