import { type Doer, EVENT_TYPES, type EventActivity, type EventType } from '#contracts';

type EventKind = EventActivity['kind'];

const KINDS: Record<EventType, EventKind> = {
  'pbc.order.placed': 'order',
  'pbc.order.changed': 'order',
  'pbc.order.cancelled': 'order',
  'pbc.order.closed': 'order',
  'pbc.order.held': 'order',
  'pbc.order.resumed': 'order',
  'pbc.order.reopened': 'order',
  'pbc.order.expedited': 'order',
  'pbc.order.split': 'order',
  'pbc.work.completed': 'report',
  'pbc.work.returned': 'report',
  'pbc.work.moved': 'report',
  'pbc.work.reversed': 'undo',
  'pbc.capacity.changed': 'capacity',
  'pbc.hours.reported': 'capacity',
  'pbc.person.absent': 'absence',
  'pbc.stock.counted': 'stock',
  'pbc.stock.expected': 'stock',
  'pbc.stock.received': 'stock',
};

/** A move on the board is logged as a change of the order's pin. */
export const kindOfEvent = (type: EventType, via: Doer['via']): EventKind =>
  via === 'board' ? 'move' : KINDS[type];

/** Empty for a kind that is not of events. */
export const typesOfKind = (kind: string): EventType[] =>
  kind === 'move' ? ['pbc.order.changed'] : EVENT_TYPES.filter((type) => KINDS[type] === kind);
