import type { ByStage, Instant, Minutes, Period, Quantity } from '../units.js';

export interface Placement {
  quantity: Quantity;
  due: Period | string;
  product?: string;
  /** For the whole quantity. */
  minutes?: ByStage<Minutes>;
  leadMinutes?: ByStage<Minutes>;
  family?: string;
  weight?: number;
  customer?: string;
  earliestStart?: Period | string | null;
  pinned?: Period | null;
  /** Changes with a lower one are older than this placement. */
  revision?: number;
}

export interface Change extends Partial<Placement> {
  revision: number;
}

/** What identifies an event, and sorts it the same way however it arrived. */
export interface Stamp {
  source: string;
  id: string;
  time?: Instant;
}

export interface Report extends Stamp {
  stage: string;
  good: Quantity;
  scrap: Quantity;
  lot?: number;
  /** The period that the work counts for. */
  period: Period;
}

/** What a stage has to do for an order. */
export interface Work {
  stage: string;
  unitMinutes: Minutes;
  setupMinutes: Minutes;
  leadMinutes: Minutes;
  family: string | null;
}

/** A lot's stay in a stage. */
export interface Step extends Work {
  /** Periods from the lot's start to the start of this stay. */
  offset: number;
  span: number;
  leadPeriods: number;
}

/** A lot as it was released. Its route is frozen, so editing a product moves no work on the floor. */
export interface ReleasedLot {
  quantity: Quantity;
  /** The order's quantity at the time. */
  ordered: Quantity;
  start: Period;
  route: Step[];
  /** Tells whether the order's product or minutes have changed since. */
  workKey: string;
}

export type FlagKind =
  | 'upstream-unreported'
  | 'surplus'
  | 'cancelled-after-start'
  | 'changed-after-start'
  | 'worked-before-release'
  | 'unplannable'
  | 'pin-broken'
  | 'stalled';

export interface Flag {
  kind: FlagKind;
  stage?: string;
  message: string;
}

/** What the latest plan says of an order. */
export interface Outlook {
  finishPeriod: Period | null;
  drafts: { lot: number; finish: Period }[];
  flags: Flag[];
}

/** All that is known of an order. Its progress is derived from this, never kept by adding to a counter. */
export interface Order {
  id: string;
  /** Null while other events wait for it. */
  placed: Placement | null;
  changes: (Change & { stamp: Stamp })[];
  cancelled: boolean;
  /** Without those that were reversed. */
  reports: Report[];
  /** Lot n is at index n − 1. */
  lots: ReleasedLot[];
  outlook: Outlook | null;
}

export type PlacedOrder = Order & { placed: Placement };

export const isPlaced = (order: Order): order is PlacedOrder => order.placed !== null;

export function unknownOrder(id: string): Order {
  return { id, placed: null, changes: [], cancelled: false, reports: [], lots: [], outlook: null };
}
