import type { CapacityChange } from '../capacity.js';
import type { PlacedOrder } from '../orders/order.js';
import type { Absence } from '../people.js';
import type { PlantContext } from '../plant-context.js';
import { type Place, resourceIdOf } from '../resources.js';
import type { Stock } from '../stock/stock.js';
import type { PaidSetup } from './setups.js';
import type { Commitment } from './adherence.js';
import type { ByStage, Instant, Minutes, Period, Quantity } from '../units.js';

/** Flexible capacity that a plan gave to a cell. */
export interface Flex extends Place {
  period: Period;
  workers: number;
  /** Who the workers are, if the pool names them. */
  people?: string[];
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
  /** Those who were placed here, and then taken out. */
  absent?: string[];
  /** Under family set-ups: those that its lots have had. */
  setups?: PaidSetup[];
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
  /** At least those that reach the open period or a later one. */
  absences: readonly Absence[];
  /** The tracked parts. */
  stock: Stock;
  /** The open period's cells. */
  cells: readonly Cell[];
  /** Each resource's balance before the open period. */
  bank: ByStage<Minutes>;
  /** From the last roll: released work may count on these. A replan keeps them, or it would undo its own plan. */
  flex: readonly Flex[];
}

/** @param resource the id of a centre, or of a stage that has none */
export const cellKey = (resource: string, period: Period): string => `${period}/${resource}`;

export const cellKeyOf = (cell: Place & { period: Period }): string =>
  cellKey(resourceIdOf(cell), cell.period);

/** One period's cell at a place. */
export const cellAt = <C extends Place>(cells: readonly C[], { stage, centre }: Place): C | undefined =>
  cells.find((cell) => cell.stage === stage && cell.centre === centre);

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
  centres?: Record<string, string>;
}
