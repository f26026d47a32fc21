import type { PlantDocument, PlantInput } from '#contracts';
import { randomId } from '../../../browser/random-id.js';
import type { IdOf } from './by-place.js';
import { keyed, type Row } from './rows.js';
import { listIn, optional, required, typed } from './typed.js';

type Calendar = NonNullable<PlantDocument['calendar']>;

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

/** `to` is empty for a single day. */
export interface HolidayRow extends Row {
  from: string;
  to: string;
}

/** The whole plant's `hours` on one date, or the `minutes` of one `place`. */
export interface OverrideRow extends Row {
  date: string;
  /** The key of a stage's or centre's row. Empty for the whole plant. */
  place: string;
  hours: string;
  minutes: string;
}

export interface CalendarForm {
  rollMode: PlantDocument['rollMode'];
  period: Calendar['period'] | 'none';
  periodMinutes: string;
  start: string;
  hours: Record<(typeof WEEKDAYS)[number], string>;
  holidays: HolidayRow[];
  overrides: OverrideRow[];
}

const USUAL_HOURS: Calendar['hours'] = Object.fromEntries(
  WEEKDAYS.slice(0, 5).map((weekday) => [weekday, ['08:00-12:00', '13:00-17:00']]),
);

const typedWindows = (windows: string[] = []): string => windows.join(', ');

export function calendarFormOf({ calendar, rollMode, periodMinutes }: PlantDocument): CalendarForm {
  const { hours = USUAL_HOURS, holidays = [], overrides = [] } = calendar ?? {};
  return {
    rollMode,
    period: calendar?.period ?? 'none',
    periodMinutes: typed(periodMinutes),
    start: typed(calendar?.start),
    hours: Object.fromEntries(
      WEEKDAYS.map((day) => [day, typedWindows(hours[day])]),
    ) as CalendarForm['hours'],
    holidays: keyed(holidays.map((each) => (typeof each === 'string' ? { from: each, to: '' } : each))),
    overrides: keyed(
      overrides.map((each) => ({
        date: each.date,
        place: typed(each.stage),
        hours: typedWindows(each.hours),
        minutes: typed(each.minutes),
      })),
    ),
  };
}

export function calendarSettingsOf(
  form: CalendarForm,
  idOf: IdOf,
  stored?: PlantDocument,
): Partial<PlantInput> {
  const shared = { rollMode: form.rollMode, periodMinutes: optional(form.periodMinutes) };
  if (form.period === 'none') return { ...shared, calendar: undefined };
  const days = WEEKDAYS.filter((weekday) => form.hours[weekday].trim() !== '');
  return {
    ...shared,
    calendar: {
      ...stored?.calendar,
      period: form.period,
      start: form.start || undefined,
      hours: Object.fromEntries(days.map((weekday) => [weekday, listIn(form.hours[weekday])])),
      holidays: form.holidays.map(({ from, to }) => (to === '' ? from : { from, to })),
      overrides: form.overrides.map(({ date, place, hours, minutes }) =>
        place === ''
          ? { date, hours: listIn(hours) }
          : { date, stage: idOf(place), minutes: required(minutes) },
      ),
    },
  };
}

const DAY_MS = 86_400_000;

export const daysAfter = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);

function isWorked({ hours, holidays, overrides }: CalendarForm, date: string): boolean {
  const own = overrides.find((each) => each.date === date && each.place === '');
  if (own) return own.hours.trim() !== '';
  const weekday = WEEKDAYS[(new Date(date).getUTCDay() + 6) % 7];
  return (
    hours[weekday].trim() !== '' && !holidays.some(({ from, to }) => from <= date && date <= (to || from))
  );
}

/**
 * One override for each day from `date` to `last`. A range opens no weekend or holiday, and neither can a stage by
 * itself: that takes the whole plant's hours for the one day.
 */
export function overridesThrough(
  form: CalendarForm,
  first: Omit<OverrideRow, 'key'>,
  last: string,
): OverrideRow[] {
  const length = (Date.parse(last || first.date) - Date.parse(first.date)) / DAY_MS + 1;
  return Array.from({ length }, (_, days) => daysAfter(first.date, days))
    .filter((date) => (length === 1 && first.place === '') || isWorked(form, date))
    .map((date) => ({ ...first, date, key: randomId() }));
}

/** A day has one override for each place, so a new one replaces the old. */
export function withOverrides(rows: readonly OverrideRow[], added: readonly OverrideRow[]): OverrideRow[] {
  const replaced = new Set(added.map(({ date, place }) => date + place));
  return [...rows.filter(({ date, place }) => !replaced.has(date + place)), ...added];
}
