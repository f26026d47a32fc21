import type { Order } from '../orders/order.js';
import type { PlantContext } from '../plant-context.js';
import type { Place } from '../resources.js';
import type { Instant } from '../units.js';
import type { LogEntry, RetiredEvent, Sender } from './log.js';

/** What `decide` and `evolve` may know of a plant. They only read it. */
export interface Facts {
  readonly context: PlantContext;
  /** An order of which nothing is known is blank. */
  order(id: string): Order;
  logged(key: string): LogEntry | undefined;
  /** If retention has dropped the event. */
  retired(key: string): RetiredEvent | undefined;
  /** Those that came before the event that they undo. */
  reversalsAwaiting(key: string): readonly LogEntry[];
}

/** How an event reached the plant. */
export interface Arrival {
  /** Its `eventKey`. */
  key: string;
  /** The key that earlier releases gave it, if they read its source or id otherwise. */
  formerKey?: string;
  /** Default: `planner`. */
  sender?: Sender;
  /** Later for each event, so that those without a time keep their sequence. */
  at: Instant;
  /** The stage or centre of the terminal that sent it, which may undo only what was reported there. */
  terminal?: Place;
  /** The report that it corrects, whose place in the floor's history it takes. */
  replaces?: Pick<LogEntry, 'at' | 'period'>;
}

export const senderOf = ({ sender = 'planner', terminal }: Pick<Arrival, 'sender' | 'terminal'>): Sender =>
  terminal ? 'terminal' : sender;

/** A microsecond, which is as much as a number of milliseconds since 1970 can tell apart. */
const TICK = 0.001;

/** The arrival of an event that comes now, after one that arrived at `last`. */
export const arrivalAfter = (last: Instant, now: Instant): Instant => Math.max(now, last + TICK);
