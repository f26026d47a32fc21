import { DateTime } from 'luxon';
import type { Period, Timeline } from '#production';

/** A date alone stands for the end of that day. */
export function instantOf(time: string, zone: string): string | undefined {
  const local = time.length === 10 ? `${time}T23:59:59` : time;
  return DateTime.fromISO(local, { zone }).toUTC().toISO() ?? undefined;
}

/**
 * The period of a dated row, if that is not simply the one that was open then. A planner opens tomorrow before today's
 * sheet comes in, and no work is of a period that had not begun.
 */
export function periodBefore(timeline: Timeline, time: string, instant: string): Period | undefined {
  const begun = timeline.lastPeriodOn(time);
  return begun >= 1 && begun < timeline.periodOpenAt(Date.parse(instant)) ? begun : undefined;
}
