import { type Fault, fault, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import type { Calendar } from '../plant.js';
import { dayOfDate, MINUTES_A_DAY } from './days.js';
import { parseWindows, WEEKDAYS, type Window, WorkingTime } from './working-time.js';

const text = phrases('calendar');

/** A longer pause across midnight is more likely two windows listed in the wrong sequence. */
const LONGEST_NIGHT_BREAK_MINUTES = 240;
const LONGEST_HOLIDAY_DAYS = 366;

function overlapWithin(texts: readonly string[]): Phrase | undefined {
  const windows = parseWindows(texts);
  for (let index = 1; index < windows.length; index++) {
    const pair = { first: quote(texts[index - 1]), second: quote(texts[index]) };
    const pause = windows[index].from - windows[index - 1].to;
    if (pause < 0) return text.overlappingWindows(pair);
    if (windows[index].from >= MINUTES_A_DAY && pause > LONGEST_NIGHT_BREAK_MINUTES) {
      return text.windowsOutOfSequence(pair);
    }
  }
  const last = windows.at(-1);
  return last && last.to - windows[0].from > MINUTES_A_DAY ? text.dayTooLong : undefined;
}

const runsInto = (today: Window[], tomorrow: Window[]): boolean =>
  today.length > 0 && tomorrow.length > 0 && today[today.length - 1].to > tomorrow[0].from + MINUTES_A_DAY;

function hoursFaults({ hours }: Calendar): Fault[] {
  const week = WEEKDAYS.map((weekday) => hours[weekday] ?? []);
  if (week.every((texts) => texts.length === 0)) {
    return [fault('calendar.hours', text.noWindows)];
  }
  return week.flatMap((texts, index) => {
    const next = (index + 1) % 7;
    const spills = runsInto(parseWindows(texts), parseWindows(week[next]));
    const message =
      overlapWithin(texts) ??
      (spills && text.runsIntoNextDay({ weekday: WEEKDAYS[next], window: quote(week[next][0]) }));
    return message ? [fault(`calendar.hours.${WEEKDAYS[index]}`, message)] : [];
  });
}

function holidayFaults({ holidays }: Calendar): Fault[] {
  return holidays.flatMap((holiday, index) => {
    if (typeof holiday === 'string') return [];
    const days = dayOfDate(holiday.to) - dayOfDate(holiday.from) + 1;
    if (days >= 1 && days <= LONGEST_HOLIDAY_DAYS) return [];
    return [
      fault(`calendar.holidays[${index}]`, text.holidayLength({ ...holiday, limit: LONGEST_HOLIDAY_DAYS })),
    ];
  });
}

function overrideFaults(calendar: Calendar): Fault[] {
  const time = new WorkingTime(calendar);
  const seen = new Set<string>();
  return calendar.overrides.flatMap(({ date, hours, stage, minutes }, index) => {
    const refuse = (why: Phrase): Fault[] => [fault(`calendar.overrides[${index}]`, why)];
    const key = `${date} ${stage ?? ''}`;
    if (seen.has(key)) return refuse(text.repeatedOverride({ day: key.trim() }));
    seen.add(key);
    const [before, on, after] = [-1, 0, 1].map((step) => time.windowsOn(dayOfDate(date) + step));
    if (!hours) {
      return on.length === 0 && minutes ? refuse(text.minutesOnClosedDay({ date })) : [];
    }
    const overlap = overlapWithin(hours);
    if (overlap) return refuse(overlap);
    return runsInto(before, on) || runsInto(on, after) ? refuse(text.overlapsOtherDay({ date })) : [];
  });
}

export function calendarFaults(calendar: Calendar): Fault[] {
  return [...hoursFaults(calendar), ...holidayFaults(calendar), ...overrideFaults(calendar)];
}
