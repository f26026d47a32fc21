import type { FLAG_KINDS } from '#contracts';
import type { Route } from '#solver';
import type { LotSizing, Operation } from '../plant.js';
import type { ByStage, Minutes, Period, Quantity } from '../units.js';
import type { Stamp } from './stamps.js';

export interface Placement {
  quantity: Quantity;
  due: Period | string;
  product?: string;
  /** These two are for the whole quantity. */
  minutes?: ByStage<Minutes>;
  operations?: ByStage<Operation[]>;
  centres?: ByStage<string[]> | null;
  lotSize?: LotSizing | null;
  leadMinutes?: ByStage<Minutes>;
  family?: string;
  weight?: number;
  customer?: string;
  earliestStart?: Period | string | null;
  pinned?: Period | string | null;
  shortfallTolerance?: number;
  details?: Record<string, string>;
  /** Changes with a lower one are older than this placement. */
  revision?: number;
}

export interface Change extends Partial<Placement> {
  revision: number;
  stamp: Stamp;
}

export interface StatusChange extends Stamp {
  status: 'closed' | 'held' | 'resumed' | 'reopened' | 'cancelled';
  revision?: number;
}

export interface Report extends Stamp {
  stage: string;
  centre?: string;
  good: Quantity;
  scrap: Quantity;
  lot?: number;
  operation?: string;
}

/** Units that were found bad at `stage` and go back to `to`. */
export interface Return extends Stamp {
  stage: string;
  to: string;
  quantity: Quantity;
  minutes?: Minutes;
  lot?: number;
}

/** What is left of released lots at a stage goes to another centre. */
export interface Move extends Stamp {
  stage: string;
  /** If it is only for the lots that one centre has. */
  from?: string;
  to: string;
  lot?: number;
}

export interface Expedite extends Stamp {
  /** The draft's plan when it came, whose centres its lots keep if none is quicker. */
  drafts?: Outlook['drafts'];
}

/** Units that have to pass a stage again. */
export interface ReworkLeft {
  stage: string;
  left: Quantity;
  /** In place of the usual minutes a unit. */
  unitMinutes?: Minutes;
}

export interface Split extends Stamp {
  into: string;
  quantity: Quantity;
  due?: Period | string;
}

/** What an order that was split off has from its parent. It follows the parent's late events. */
export interface Origin {
  order: string;
  split: Stamp;
  /** 1 if its parent was placed, and not itself split off. */
  generation: number;
  /** While this period is open, its lots follow the parent's too. */
  madeIn: Period;
  reports: Report[];
  rework?: ReworkLeft[];
  status?: StatusChange;
}

/** One centre's part of work that several do side by side. */
export interface CentreWork {
  centre: string;
  unitMinutes: Minutes;
  setupMinutes: Minutes;
}

/** What a stage has to do for an order. */
export interface Work {
  stage: string;
  unitMinutes: Minutes;
  setupMinutes: Minutes;
  leadMinutes: Minutes;
  family: string | null;
  /** For one unit. They add up to `unitMinutes`. */
  operations?: Operation[];
  /** Those that may do it, if not all of the stage's. */
  centres?: string[];
  /** Two or more, which add up to the stage's minutes. */
  sideBySide?: CentreWork[];
}

/** A lot's stay in a stage. */
export interface Step extends Work {
  /** Periods from the lot's start to the start of this stay. */
  offset: number;
  /** 0 where the lot skips the stage. */
  span: number;
  leadPeriods: number;
  /** The one that was chosen. A draft lot has none until a plan's route is laid on it. */
  centre?: string;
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
  /** Left out if it is 1. */
  yield?: number;
  /** When a cure can begin at the earliest, where its stage had no room for it on time. */
  delays?: ByStage<Period>;
  /** It did not wait for a roll, so its route follows every change of its first period. */
  isMidPeriod?: true;
  /** It is one of the lots that its order was divided into, and no make-up lot. */
  isPart?: true;
  /** What the plan chose for it. */
  chosen?: Route;
}

/** An express item that has had units and room, and no report. */
export interface IdleItem {
  lot: number;
  stage: string;
  periods: number;
  /** Its `activityAt` and available units when it was last seen idle. More of either wakes it. */
  activity: number;
  available: Quantity;
}

/** The plant's settings under which an order became done, so that no later edit of them reopens it. */
export interface FinishedUnder {
  shortfallTolerance: number;
  /** Only if it has no released lot to hold them. */
  work?: { key: string; route: Work[]; yield: number };
}

/** The order's place in the count of a period's finished orders. */
export interface CountedFinish {
  period: Period;
  onTime: boolean;
  /** Once this period has closed, only a change of `units` moves it. */
  countedIn: Period;
  /** All good units reported up to `period`. */
  units: Quantity;
}

export type FlagKind = (typeof FLAG_KINDS)[number];

/** Made by `flag`. One that an earlier release stored has only its English. */
export interface Flag {
  kind: FlagKind;
  stage?: string;
  part?: string;
  message: string;
}

/** An event that cannot take effect as things stand. It does once they change. */
export interface Parked {
  source: string;
  id: string;
  reason: string;
}

/** What the latest plan says of an order. */
export interface Outlook {
  finishPeriod: Period | null;
  drafts: { lot: number; finish: Period; route?: Route }[];
  flags: Flag[];
}

/** What only some orders have. Events that were reversed are left out. */
export interface Life {
  statuses?: StatusChange[];
  returns?: Return[];
  splits?: Split[];
  expedites?: Expedite[];
  moves?: Move[];
  origin?: Origin;
  /** Splits whose `into` was taken by the time that they could apply. */
  blockedSplits?: string[];
  idle?: IdleItem[];
  /** Those that its reports were counted in, so that they still count if the plant lowers them. */
  decimals?: number;
  finishedUnder?: FinishedUnder;
  countedFinish?: CountedFinish;
  /** An earlier period's count that reports of this period have corrected. It holds again if they cancel out. */
  correctedFinish?: { finish: CountedFinish; correctedIn: Period };
}

/** All that is known of an order. Its progress is derived from this, never kept by adding to a counter. */
export interface Order {
  id: string;
  /** Null while other events wait for it. */
  placed: Placement | null;
  changes: Change[];
  /** Without those that were reversed. */
  reports: Report[];
  life: Life;
  /** Lot n is at index n − 1. */
  lots: ReleasedLot[];
  outlook: Outlook | null;
}

export type PlacedOrder = Order & { placed: Placement };

export const isPlaced = (order: Order): order is PlacedOrder => order.placed !== null;

/** Whether it may have a lot that did not wait for a roll. */
export const mayBeReleasedNow = ({ lots, life }: Order): boolean =>
  life.expedites !== undefined || (lots.length === 0 && (life.returns ?? life.origin) !== undefined);

export function unknownOrder(id: string): Order {
  return { id, placed: null, changes: [], reports: [], life: {}, lots: [], outlook: null };
}

export const withLife = <O extends Order>(order: O, life: Life): O => ({
  ...order,
  life: { ...order.life, ...life },
});
