/** The problem and plan files of `pbc solve`. Periods count from 1. */

export const METHODS = [
  'auto',
  'edd',
  'h1a',
  'h1b',
  'h1c',
  'h1d',
  'h1e',
  'h1f',
  'h1g',
  'h2f1',
  'h3f1',
  'mip',
] as const;
export type Method = (typeof METHODS)[number];

/** What has work minutes in each period: a work centre, or a stage that has none. */
export interface ProblemResource {
  /** No two stages or centres of a problem share one. */
  id: string;
  /** Work minutes a period. The last entry of a list repeats; 0 is closed. */
  capacity: number | number[];
  /** A lot runs on one at a time, so it takes at most a cell's capacity ÷ machines there, its set-up included. */
  machines?: number;
  /**
   * Minutes that released work already takes in periods 1, 2, … A number, 0 too, puts the cell in use;
   * null or no entry leaves it unused. Workers and bank serve this load as they serve any other, and where
   * it breaks a limit alone, a plan may not break that limit further.
   */
  committed?: (number | null)[];
  /** Under `setups: family`, by period and family: the set-up that released work has paid for. It adds no load. */
  committedSetups?: (Record<string, number> | null)[];
}

/** It has either a `capacity` or `centres`. */
export interface ProblemStage extends Partial<ProblemResource> {
  id: string;
  centres?: ProblemResource[];
  /** Periods that every batch stays here. */
  span?: number;
  /** `lot`, the default: each lot pays its set-up. `family`: a cell pays the longest of each family's shares. */
  setups?: 'lot' | 'family';
}

/** What a plan chooses for an order besides its finish. */
export interface Route {
  /** By stage: the centre that does the minutes which are keyed by that stage. */
  centres?: Record<string, string>;
  /** By stage: a stay that is longer than the order's least. */
  spans?: Record<string, number>;
}

/** A part must be at hand when the order's stay at `stage` begins, or so many periods before. */
export interface PartUse {
  part: string;
  stage: string;
  quantity: number;
  periodsBefore?: number;
}

export interface ProblemOrder {
  id: string;
  due: number;
  /**
   * By stage, for any one of its centres, or by centre. Several centres of a stage work side by side through one stay.
   * No stage has both.
   */
  minutes: Record<string, number>;
  /** Keyed as `minutes` are, and shared over the stay as they are. */
  setupMinutes?: Record<string, number>;
  /** One for all stages, or by stage. Without one, an order shares no set-up. */
  family?: string | Record<string, string>;
  /** By stage: the centres to choose from. Default: all. */
  centres?: Record<string, string[]>;
  weight?: number;
  /**
   * A longer stay than the stage's, or 0 to skip the stage: the order then takes no period and no cell there.
   * It may skip only stages where it has no minutes, and not all of them.
   */
  spans?: Record<string, number>;
  /** By stage: how far a plan may lengthen the stay, in place of the problem's `maxSpan`. */
  maxSpans?: Record<string, number>;
  /**
   * Those that share this are the lots of one order, and have one due period and weight. They start in the sequence in
   * which they are listed, or together. Tardiness, risk and `maxLateness` count once, for the last to finish.
   */
  lotOf?: string;
  uses?: PartUse[];
  earliestStart?: number;
  /** A fixed finish period. */
  pinned?: number;
  /** The finish period in the last plan: the warm start, and what a move is counted from. */
  previous?: number;
  /** Its route in the last plan. What no longer suits the order is ignored. */
  previousRoute?: Route;
}

export interface Person {
  id: string;
  /** Stages and centres. A stage stands for all its centres. */
  stages: string[];
  /** Periods, both ends included. */
  absent?: { from: number; to: number }[];
}

/** It has either `workers`, who can go anywhere, or `people`. */
export interface Polyvalent {
  workers?: number;
  people?: Person[];
  minutesPerWorker: number;
}

/** Through each period before `purchaseFrom`, orders may use no more than has arrived. */
export interface ProblemPart {
  id: string;
  /** On hand before period 1. */
  stock?: number;
  /** Each is usable from the start of its period. */
  receipts?: { period: number; quantity: number }[];
  /**
   * The first period in which a purchase made now is usable, in any quantity; never if left out. At a roll, the orders
   * that start in period 1 must be covered without one.
   */
  purchaseFrom?: number;
}

export interface HoursBank {
  maxPerPeriod: number;
  /**
   * Balance by stage, or by centre, before period 1; a debt is negative. Under a live goal, a debt that the cells in
   * `committed` do not repay only must not grow: commit 0 minutes to the cells that are to repay it.
   */
  opening?: Record<string, number>;
  /** Minutes that each stage may still owe at a settlement. */
  overtime?: number;
  /** Each run of this many periods balances by itself. Left out, the whole horizon is one run. */
  settleEvery?: number;
  /** The last period of the first run, which alone has the opening balance. Default `settleEvery`. */
  firstSettlement?: number;
  /** Under a live goal, lets the bank fill the first batch. Otherwise it is drawn on only against tardiness or its risk. */
  buildAhead?: boolean;
}

/**
 * The goals of a live plant, in place of least idle. In both, a pin that cannot hold is reported in
 * `brokenPins` and its order is planned freely.
 */
export type LiveGoal = {
  /** What an order without slack costs, as a share of its weight. It fades with each period of slack. Default 0. */
  riskCost?: number;
} & (
  | /** Least tardiness + moveCost × moves to a later period, then most minutes in orders that start in period 1, then fewest moves. */
    { kind: 'roll'; moveCost?: number }
    /** Least tardiness + moveCost × moves. With nothing to gain, every `previous` stays. */
  | { kind: 'replan'; moveCost: number }
);

export interface Problem {
  stages: ProblemStage[];
  /** Batches to plan. Left out, the horizon grows until every order fits. */
  cycles?: number;
  polyvalent?: Polyvalent;
  hoursBank?: HoursBank;
  orders: ProblemOrder[];
  parts?: ProblemPart[];
  /** A plan may lengthen a stay that has work up to this, where the order then finishes sooner. Default: none. */
  maxSpan?: number;
  /** Periods. Before any other goal, the sum of the periods by which orders are later than this is kept least. */
  maxLateness?: number;
  goal?: LiveGoal;
}

export interface WorkerPlacement {
  stage: string;
  centre?: string;
  period: number;
  count: number;
  /** If the pool has `people`. */
  people?: string[];
}

/** A cell in use. `load` includes committed minutes. */
export interface CellLoad {
  stage: string;
  centre?: string;
  period: number;
  capacity: number;
  workers: number;
  load: number;
  /** With an hours bank: the stage's balance after this period, overtime not counted. */
  balance?: number;
}

export interface Plan {
  /** The period in which each order leaves the last stage. */
  orders: ({ id: string; period: number } & Route)[];
  /** Covers committed load too. */
  workers: WorkerPlacement[];
  tardiness: number;
  idle: number;
  /** A proven lower bound on tardiness. */
  bound: number;
  optimal: boolean;
  unplannable?: { id: string; reason: string }[];
  brokenPins?: { id: string; reason: string }[];
  /** Loads and the bank ledger, by stage and then period. */
  cells?: CellLoad[];
  method?: Method;
  elapsedMs?: number;
  /** Set when a pool lost its thread and only repaired the previous plan: the cause. */
  fallback?: string;
}

export interface SolveOptions {
  method?: Method;
  timeLimitMs?: number;
  /** Counts work instead of time, so that a seed gives the same plan on any machine. */
  iterations?: number;
  seed?: number;
}

export interface Progress {
  elapsedMs: number;
  /** Of the best feasible plan so far. */
  tardiness: number;
  bound: number;
}

export interface ObservedSolveOptions extends SolveOptions {
  onProgress?: (progress: Progress) => void;
}

export const DEFAULT_TIME_LIMIT_MS = 10_000;

export const LIMITS = {
  orders: 500_000,
  stages: 200,
  centres: 500,
  /** The longest horizon, and so the longest list of capacities and the latest pin. */
  periods: 100_000,
  span: 1_000,
  workers: 10_000,
  machines: 100_000,
  parts: 100_000,
  quantity: 1e15,
  minutes: 1e9,
  weight: 1e15,
  due: 1e9,
  /** Stages × periods. */
  cells: 4_000_000,
  /** Periods of stay, summed over all orders. */
  stays: 20_000_000,
} as const;
