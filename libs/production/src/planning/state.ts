import type { CapacityChange } from '../capacity.js';
import type { PlacedOrder } from '../orders/order.js';
import type { PlantContext } from '../plant-context.js';
import type { Commitment } from './adherence.js';
import type { ByStage, Instant, Minutes, Period, Quantity } from '../units.js';

/** Flexible capacity that a plan gave to a cell. */
export interface Flex {
  stage: string;
  period: Period;
  workers: number;
  bankMinutes: Minutes;
}

/** The record of a cell whose period has opened. */
export interface Cell extends Flex {
  capacityMinutes: Minutes;
  workerMinutes: Minutes;
  /** Only a cell in use earns credit in the bank. */
  inUse: boolean;
  /** All that was on the lists when the period opened, and the part planned for this period. */
  listedMinutes: Minutes;
  plannedMinutes: Minutes;
  expressItems: number;
  expressMinutes: Minutes;
  outputMinutes: Minutes;
  reportedMinutes: Minutes | null;
  reportedTime: Instant | null;
  /** These three are set when the period closes. */
  adherence: number | null;
  commitments: Commitment[] | null;
  bankPostedMinutes: Minutes | null;
}

/** All that planning needs to know of a plant. */
export interface PlantState extends PlantContext {
  /** At least the open ones. */
  orders: readonly PlacedOrder[];
  /** Later ones win. */
  capacityChanges: readonly CapacityChange[];
  /** The open period's cells. */
  cells: readonly Cell[];
  /** Each stage's balance before the open period. */
  bank: ByStage<Minutes>;
  /** From the last roll: released work may count on these. A replan keeps them, or it would undo its own plan. */
  flex: readonly Flex[];
}

export const cellKey = (stage: string, period: Period): string => `${period}/${stage}`;

/** For each `cellKey`, its lots as [index in the schedule's lots, minutes]. */
export type CellLoads = Map<string, [lotIndex: number, minutes: Minutes][]>;

export interface PlannedLot {
  order: string;
  lot: number;
  quantity: Quantity;
  state: 'draft' | 'released';
  due: Period;
  startPeriod: Period;
  finishPeriod: Period | null;
}
