import type { Board } from '#contracts';
import type { Period, Timeline } from '#production';
import { periodTimes } from '#store';

/** The times of the periods that a reply names, once each, so that a screen can give their dates. */
export const namedPeriods = (timeline: Timeline, periods: readonly (Period | null)[]): Board['periods'] =>
  [...new Set(periods)]
    .filter((period) => period !== null)
    .sort((a, b) => a - b)
    .map((period) => periodTimes(timeline, period));
