import type { Calendar, Weekday } from '../plant.js';
import { groupBy, sumOf } from '../collections.js';
import { type Minutes } from '../units.js';
import { type Day, dayOfDate, MINUTES_A_DAY, weekdayOf } from './days.js';

export const WEEKDAYS: readonly Weekday[] = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

/** Clock minutes from the midnight that starts its day, so past 1440 for a night shift. */
export interface Window {
  from: Minutes;
  to: Minutes;
}

/** The part of a period that belongs to one day. */
export interface Stint {
  day: Day;
  windows: Window[];
}

const lengthOf = (windows: readonly Window[]): Minutes => sumOf(windows, ({ from, to }) => to - from);

/** Reads a day's windows as listed: one that starts before the one ahead of it lies after midnight. */
export function parseWindows(texts: readonly string[]): Window[] {
  const windows: Window[] = [];
  for (const text of texts) {
    const [fromHour, fromMinute, toHour, toMinute] = text.split(/\D+/).map(Number);
    let from = fromHour * 60 + fromMinute;
    let to = toHour * 60 + toMinute;
    if (from < (windows.at(-1)?.from ?? 0)) from += MINUTES_A_DAY;
    while (to <= from) to += MINUTES_A_DAY;
    windows.push({ from, to });
  }
  return windows;
}

/** Cuts a day at the break nearest its middle, or at the middle if it has none. */
function halves(windows: Window[]): Window[][] {
  if (windows.length === 1) {
    const [{ from, to }] = windows;
    const middle = Math.ceil((from + to) / 2);
    return middle === to ? [windows] : [[{ from, to: middle }], [{ from: middle, to }]];
  }
  const imbalance = (cut: number): number =>
    Math.abs(lengthOf(windows) - 2 * lengthOf(windows.slice(0, cut)));
  let best = 1;
  for (let cut = 2; cut < windows.length; cut++) if (imbalance(cut) < imbalance(best)) best = cut;
  return [windows.slice(0, best), windows.slice(best)];
}

/** When a plant works, in local clock time, and how that time is cut into periods. */
export class WorkingTime {
  private readonly regular: Window[][];
  private readonly overridden = new Map<Day, Window[]>();
  private readonly holidays: { from: Day; to: Day }[];

  constructor(private readonly calendar: Calendar) {
    this.regular = WEEKDAYS.map((weekday) => parseWindows(calendar.hours[weekday] ?? []));
    this.holidays = calendar.holidays
      .map((holiday) => (typeof holiday === 'string' ? { from: holiday, to: holiday } : holiday))
      .map(({ from, to }) => ({ from: dayOfDate(from), to: dayOfDate(to) }));
    for (const { date, hours } of calendar.overrides) {
      if (hours) this.overridden.set(dayOfDate(date), parseWindows(hours));
    }
  }

  windowsOn(day: Day): Window[] {
    const overridden = this.overridden.get(day);
    if (overridden) return overridden;
    return this.holidays.some(({ from, to }) => from <= day && day <= to) ? [] : this.regular[weekdayOf(day)];
  }

  /** The periods of one week, each as its stints, leaving out the stints that `keep` refuses. */
  periodsOfWeek(monday: Day, keep: (stint: Stint) => boolean): Stint[][] {
    const stints = WEEKDAYS.flatMap((_, weekday) => {
      const day = monday + weekday;
      return this.cut(this.windowsOn(day)).map((windows) => ({ day, windows }));
    }).filter(keep);
    if (this.calendar.period !== 'week') return stints.map((stint) => [stint]);
    return stints.length > 0 ? [stints] : [];
  }

  /** The lengths of a regular week's periods, from Monday on. */
  regularLengths(): Minutes[] {
    const lengths = this.regular.flatMap((windows) => this.cut(windows)).map(lengthOf);
    return this.calendar.period === 'week' ? [sumOf(lengths, (length) => length)] : lengths;
  }

  /** The length that a stage's capacity is stated for: the commonest in a regular week, the longer on a tie. */
  usualPeriodMinutes(): Minutes {
    const alike = [...groupBy(this.regularLengths(), (length) => length).values()];
    return alike.sort((a, b) => b.length - a.length || b[0] - a[0])[0][0];
  }

  private cut(windows: Window[]): Window[][] {
    if (windows.length === 0) return [];
    if (this.calendar.period === 'shift') return windows.map((window) => [window]);
    return this.calendar.period === 'half-day' ? halves(windows) : [windows];
  }
}
