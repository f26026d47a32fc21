import { type Day, dateOfDay, dayAt, dayOfDate, instantAt } from '../calendar/days.js';
import type { Dates, OpenedPeriod } from '../calendar/slot.js';
import type { Instant, Period } from '../units.js';

/** A period with the days that it lies on. */
export interface DatedPeriod extends Dates {
  period: Period;
  workingDays: Day[];
}

/** Days in a row, and the instants between which they lie in a zone. The last of each is left out. */
export interface Stretch {
  firstDay: Day;
  endDay: Day;
  startsAt: Instant;
  endsAt: Instant;
}

export const isMonth = (text: string): boolean => /^(19|[2-8]\d)\d\d-(0[1-9]|1[0-2])$/.test(text);

export const monthOfDay = (day: Day): string => dateOfDay(day).slice(0, 7);

export const startOfDay = (day: Day, zone: string): Instant => instantAt(day, 0, zone);

export function stretchOfMonth(month: string, zone: string): Stretch {
  const firstDay = dayOfDate(`${month}-01`);
  const endDay = dayOfDate(`${monthOfDay(firstDay + 31)}-01`);
  return { firstDay, endDay, startsAt: startOfDay(firstDay, zone), endsAt: startOfDay(endDay, zone) };
}

/** A period that has no place in a calendar lies on the day on which it was opened. */
export function datedPeriodOf({ period, openedAt, slot }: OpenedPeriod, zone: string): DatedPeriod {
  if (!slot) {
    const day = dayAt(openedAt, zone);
    return { period, firstDay: day, lastDay: day, workingDays: [day] };
  }
  return {
    period,
    firstDay: slot.firstDay,
    lastDay: slot.lastDay,
    workingDays: slot.days.map(({ day }) => day),
  };
}

/** The day of a report: that of its time, kept within the period that it counts for. */
export const dayWithin = ({ firstDay, lastDay }: Dates, at: Instant, zone: string): Day =>
  firstDay === lastDay ? firstDay : Math.min(lastDay, Math.max(firstDay, dayAt(at, zone)));

/** The midnights within periods of several days. Reports on either side of one must not be summed. */
export function midnightsWithin(periods: readonly Dates[], zone: string): Instant[] {
  const days = periods.flatMap(({ firstDay, lastDay }) =>
    Array.from({ length: lastDay - firstDay }, (_, index) => firstDay + index + 1),
  );
  return [...new Set(days)].sort((a, b) => a - b).map((day) => startOfDay(day, zone));
}
