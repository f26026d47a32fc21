import type { Instant, Minutes, Period } from '../units.js';
import type { Day } from './days.js';

/** The dates that a period lies on. A night shift lies on the day it starts. */
export interface Dates {
  firstDay: Day;
  lastDay: Day;
}

/** Where a period lies in time. */
export interface Slot extends Dates {
  startsAt: Instant;
  endsAt: Instant;
  /** For each day: the period's working time there, as a share of a usual period and of that whole day. */
  days: { day: Day; ofUsual: number; ofDay: number }[];
}

/** An opened period keeps its slot, whatever happens to the calendar. */
export interface OpenedPeriod {
  period: Period;
  openedAt: Instant;
  slot: Slot | null;
}

/** Lays out periods in time. Step 0 is the next period to open; earlier steps reach before the first one. */
export interface Layout {
  readonly usualMinutes: Minutes;
  /** Each period of a regular week as a share of a usual one; only [1] if they are all alike. */
  readonly weekShares: readonly number[];
  datesAt(step: number): Dates;
  slotAt(step: number): Slot;
}
