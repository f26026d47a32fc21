/** Dates as the user's language writes them. */

import { DEFAULT_LANGUAGE } from '#language';
import { language } from './language.js';

type Instant = string | number;

const isEnglish = (): boolean => language() === DEFAULT_LANGUAGE;

const formats = new Map<string, Intl.DateTimeFormat>();

/** Making a format takes far longer than using one. */
function formatOf(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const locale = isEnglish() ? 'en-GB' : language();
  const key = JSON.stringify([locale, options]);
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(locale, options));
  return formats.get(key)!;
}

const tidy = (text: string): string => text.replace(/,/g, '').replace(/\s*–\s*/, ' – ');

const dated = (at: Instant, options: Intl.DateTimeFormatOptions): string =>
  tidy(formatOf(options).format(new Date(at)));

const dayAndMonth = (): Intl.DateTimeFormatOptions => ({
  day: 'numeric',
  month: isEnglish() ? 'short' : 'numeric',
});

const CLOCK: Intl.DateTimeFormatOptions = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' };

export const yearOf = (at: Instant, timeZone: string): string => dated(at, { timeZone, year: 'numeric' });

export const weekday = (at: Instant, timeZone: string): string => dated(at, { timeZone, weekday: 'short' });

export const clockTime = (at: Instant, timeZone: string): string => dated(at, { timeZone, ...CLOCK });

/** `8 Jan`, `08/01`. */
export const shortDate = (at: Instant, timeZone: string, withYear = false): string =>
  dated(at, { timeZone, ...dayAndMonth(), year: withYear ? 'numeric' : undefined });

/** `Wed 8 Jan`, `qua. 08/01`. */
export const day = (at: Instant, timeZone: string, withYear = false): string =>
  `${weekday(at, timeZone)} ${shortDate(at, timeZone, withYear)}`;

/** For example `Mon 1 Mar 07:00 – 16:00`, in the plant's zone. */
export function timeSpan(startsAt: Instant, endsAt: Instant, timeZone: string): string {
  const [first, last] = [day(startsAt, timeZone), day(endsAt, timeZone)];
  const end = `${last === first ? '' : `${last} `}${clockTime(endsAt, timeZone)}`;
  return `${first} ${clockTime(startsAt, timeZone)} – ${end}`;
}

/** An ISO date, or a time on this machine's clock. English leaves both as they are, for scripts. */
export function stamp(iso: string): string {
  if (isEnglish() || Number.isNaN(Date.parse(iso))) return iso;
  const date: Intl.DateTimeFormatOptions = { day: '2-digit', month: '2-digit', year: 'numeric' };
  return dated(iso, iso.includes('T') ? { ...date, ...CLOCK } : { ...date, timeZone: 'UTC' });
}
