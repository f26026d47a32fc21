import { type FloorHabits, USUAL_HABITS } from '../floor.js';

type Range = [low: number, high: number];

/** Chances are for each order, unless they say otherwise. */
export interface UntidyHabits extends Omit<FloorHabits, 'scrapChance' | 'scrapShare'> {
  /** How often in a period operators look at their list, report, and pass units on. */
  rounds: number;
  /** That it loses units, and the most that it then loses, as a share. */
  lossChance: number;
  lossShare: number;
  /** That a loss is reported as scrap. Otherwise nobody mentions it. */
  scrapChance: number;
  /** That units are sent back, and the most that then are, as a share. */
  reworkChance: number;
  reworkShare: number;
  /** For each report of work or of rework. */
  lostReportChance: number;
  /** That the office closes a finished order which is short or still listed, and the periods that this takes. */
  closeChance: number;
  closeAfter: Range;
  holdChance: number;
  holdFor: Range;
  expediteChance: number;
  /** For each order of the opening book: that it is part of the way through when the plant goes live. */
  begunChance: number;
}

/**
 * 62% of finished orders end short and 24% have rework, as in a machine shop's three-month log. More than 62%
 * lose units, because scrap is made up when its lot is listed before the rest of the order has left.
 */
export const UNTIDY_HABITS: UntidyHabits = {
  pace: [0.75, 1.25],
  breakdownChance: USUAL_HABITS.breakdownChance,
  rounds: 3,
  lossChance: 0.78,
  lossShare: 0.15,
  scrapChance: 0.4,
  reworkChance: 0.24,
  reworkShare: 0.25,
  lostReportChance: 0.1,
  closeChance: 0.4,
  closeAfter: [2, 8],
  holdChance: 0.04,
  holdFor: [2, 8],
  expediteChance: 0.04,
  begunChance: 0.7,
};
