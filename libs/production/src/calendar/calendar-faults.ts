import type { Fault } from '#contracts';
import type { Calendar } from '../plant.js';
import { dayOfDate, MINUTES_A_DAY } from './days.js';
import { parseWindows, WEEKDAYS, type Window, WorkingTime } from './working-time.js';

/** A longer pause across midnight is more likely two windows listed in the wrong sequence. */
const LONGEST_NIGHT_BREAK_MINUTES = 240;
const LONGEST_HOLIDAY_DAYS = 366;

function overlapWithin(texts: readonly string[]): string | undefined {
  const windows = parseWindows(texts);
  for (let index = 1; index < windows.length; index++) {
    const pair = `"${texts[index - 1]}" and "${texts[index]}"`;
    const pause = windows[index].from - windows[index - 1].to;
    if (pause < 0) return `has overlapping windows ${pair}`;
    if (windows[index].from >= MINUTES_A_DAY && pause > LONGEST_NIGHT_BREAK_MINUTES) {
      return `has ${pair} out of sequence; list the windows as they are worked`;
    }
  }
  const last = windows.at(-1);
  return last && last.to - windows[0].from > MINUTES_A_DAY ? 'covers more than 24 hours' : undefined;
}

const runsInto = (today: Window[], tomorrow: Window[]): boolean =>
  today.length > 0 && tomorrow.length > 0 && today[today.length - 1].to > tomorrow[0].from + MINUTES_A_DAY;

function hoursFaults({ hours }: Calendar): Fault[] {
  const week = WEEKDAYS.map((weekday) => hours[weekday] ?? []);
  if (week.every((texts) => texts.length === 0)) {
    return [{ field: 'calendar.hours', message: 'has no working window on any weekday' }];
  }
  return week.flatMap((texts, index) => {
    const next = (index + 1) % 7;
    const spills = runsInto(parseWindows(texts), parseWindows(week[next]));
    const message =
      overlapWithin(texts) ?? (spills && `ends after ${WEEKDAYS[next]} starts at "${week[next][0]}"`);
    return message ? [{ field: `calendar.hours.${WEEKDAYS[index]}`, message }] : [];
  });
}

function holidayFaults({ holidays }: Calendar): Fault[] {
  return holidays.flatMap((holiday, index) => {
    if (typeof holiday === 'string') return [];
    const days = dayOfDate(holiday.to) - dayOfDate(holiday.from) + 1;
    if (days >= 1 && days <= LONGEST_HOLIDAY_DAYS) return [];
    const message = `must last 1 to ${LONGEST_HOLIDAY_DAYS} days, but runs from ${holiday.from} to ${holiday.to}`;
    return [{ field: `calendar.holidays[${index}]`, message }];
  });
}

function overrideFaults(calendar: Calendar): Fault[] {
  const time = new WorkingTime(calendar);
  const seen = new Set<string>();
  return calendar.overrides.flatMap(({ date, hours, stage, minutes }, index) => {
    const fault = (message: string): Fault[] => [{ field: `calendar.overrides[${index}]`, message }];
    const key = `${date} ${stage ?? ''}`;
    if (seen.has(key)) return fault(`repeats an earlier override for ${key.trim()}`);
    seen.add(key);
    const [before, on, after] = [-1, 0, 1].map((step) => time.windowsOn(dayOfDate(date) + step));
    if (!hours) {
      return on.length === 0 && minutes ? fault(`gives minutes on ${date}, which has no working hours`) : [];
    }
    const overlap = overlapWithin(hours);
    if (overlap) return fault(overlap);
    return runsInto(before, on) || runsInto(on, after) ? fault(`overlaps a day next to ${date}`) : [];
  });
}

export function calendarFaults(calendar: Calendar): Fault[] {
  return [...hoursFaults(calendar), ...holidayFaults(calendar), ...overrideFaults(calendar)];
}
