import type { EventType } from '#contracts';
import { type Phrase, phrases } from '#language';
import { maxOf } from '../collections.js';
import type { Instant, Period } from '../units.js';
import { type Change, type Order, type PlacedOrder, type StatusChange, withLife } from './order.js';
import { byTime, type Stamp } from './stamps.js';
import { termsOf } from './terms.js';

const text = phrases('orderState');

/** Whether the office lets an order go on. */
export interface OfficeStatus {
  /** The closing, hold or cancellation that is in force. */
  stop: StatusChange | undefined;
  /** The periods in which it went on again, after a stop in an earlier one. */
  restarts: Period[];
  /** A closing that a rise of the quantity has overridden. */
  undone?: { closing: StatusChange; rise: Change };
}

export const STATUSES = {
  'pbc.order.cancelled': 'cancelled',
  'pbc.order.closed': 'closed',
  'pbc.order.held': 'held',
  'pbc.order.resumed': 'resumed',
  'pbc.order.reopened': 'reopened',
} as const satisfies Partial<Record<EventType, StatusChange['status']>>;

const RUNNING: OfficeStatus = { stop: undefined, restarts: [] };

const isStop = ({ status }: StatusChange): boolean => status !== 'resumed' && status !== 'reopened';

/** By revision, then by time. One with no revision ranks with the highest that came before it. */
function lowestRankFirst(statuses: readonly StatusChange[]): StatusChange[] {
  let highest = -1;
  return statuses
    .toSorted(byTime)
    .map((change) => {
      highest = Math.max(highest, change.revision ?? -1);
      return { change, rank: change.revision ?? highest };
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ change }) => change);
}

/** The change that raised the quantity past what it was when the order was closed. */
function riseAfter(order: PlacedOrder, closing: StatusChange): Change | undefined {
  const areTimed = ({ time }: Stamp): boolean => time !== undefined && closing.time !== undefined;
  const isLater = ({ revision, stamp }: Change): boolean =>
    closing.revision === undefined || closing.revision === revision || areTimed(stamp)
      ? stamp.at > closing.at
      : revision > closing.revision;
  const later = order.changes.filter((change) => change.quantity !== undefined && isLater(change));
  if (later.length === 0) return undefined;
  const closed = termsOf({ ...order, changes: order.changes.filter((change) => !isLater(change)) });
  if (termsOf(order).quantity <= closed.quantity) return undefined;
  return later.sort((a, b) => a.revision - b.revision).find(({ quantity = 0 }) => quantity > closed.quantity);
}

export function statusOf(order: Order): OfficeStatus {
  const { statuses = [], origin } = order.life;
  if (statuses.length === 0 && !origin?.status) return RUNNING;
  const restarts: Period[] = [];
  let stop: StatusChange | undefined;
  let stoppedIn = Infinity;
  const goOn = (period: Period): void => {
    if (period > stoppedIn) restarts.push(period);
    [stop, stoppedIn] = [undefined, Infinity];
  };
  for (const change of lowestRankFirst(origin?.status ? [origin.status, ...statuses] : statuses)) {
    if (isStop(change)) [stop, stoppedIn] = [change, Math.min(stoppedIn, change.period)];
    else goOn(change.period);
  }
  const rise =
    stop?.status === 'closed' && order.placed && riseAfter({ ...order, placed: order.placed }, stop);
  const undone = stop && rise ? { closing: stop, rise } : undefined;
  if (rise) goOn(rise.stamp.period);
  return { stop, restarts, undone };
}

/** The closing, hold or cancellation that was in force just before a time. */
export function stopAt(order: Order, time: Instant): StatusChange | undefined {
  const changes = order.changes.filter(({ stamp }) => stamp.at < time);
  const statuses = order.life.statuses?.filter(({ at }) => at < time);
  return statusOf(withLife({ ...order, changes }, { statuses })).stop;
}

/** Closed or cancelled: only `pbc.order.reopened` is meant to undo it. */
export const isEnded = (stop: StatusChange | undefined): stop is StatusChange =>
  stop?.status === 'closed' || stop?.status === 'cancelled';

export const whyEnded = ({ status }: StatusChange): Phrase =>
  status === 'closed' ? text.closed : text.cancelled;

export const statusRevisionOf = ({ life }: Order): number =>
  maxOf(life.statuses ?? [], ({ revision = 0 }) => revision);
