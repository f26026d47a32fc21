import type { Readings } from '#contracts';

export type DateOrder = 'dmy' | 'mdy';

const DAY_MS = 86_400_000;

/** Day numbers from 1982 to 2099: a number among them in a date column may be a date that lost its format. */
export const isLikelySerial = (value: number): boolean => value >= 30_000 && value <= 73_050;

/** A spreadsheet's day number as `YYYY-MM-DD`, with ` HH:mm:ss` unless it is midnight. */
export function dateOfSerial(serial: number, from1904: boolean): string | undefined {
  const days = serial + (from1904 ? 1_462 : 0);
  if (days < 20_000 || days > 2_958_465) return undefined;
  const time = new Date(Date.UTC(1899, 11, 30) + Math.round((days * DAY_MS) / 1000) * 1000).toISOString();
  return time.slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
}

const MONTH_NAMES = [
  'january janeiro enero',
  'february fevereiro febrero',
  'march março marco marzo',
  'april abril',
  'may maio mayo',
  'june junho junio',
  'july julho julio',
  'august agosto',
  'september setembro septiembre setiembre',
  'october outubro octubre',
  'november novembro noviembre',
  'december dezembro diciembre',
].map((names) => names.split(' '));

/** From 1, and 0 for a word that is none. */
export const monthOf = (word: string): number =>
  MONTH_NAMES.findIndex((names) => names.some((name) => name.startsWith(word))) + 1;

/** `mar` is March too, so it counts as Tuesday only before a date that has its month. */
const WEEKDAY =
  /^((mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|s[aá]b|dom|lun|martes|mi[eé]|jue|vie)[\p{L}-]*|mar(?=\.?,? +\d\d?([-/.]\d| \p{L}{3})))\.?,?\s+/u;
const TIME = /(?:t|,? +)(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?$/;

const two = (value: number | string): string => String(value).padStart(2, '0');

function dateOf(year: string, month: number | string, day: string): string | undefined {
  const text = `${year.length === 2 ? `20${year}` : year}-${two(month)}-${two(day)}`;
  const time = Date.parse(`${text}T00:00:00Z`);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text) ? text : undefined;
}

/** Of a date in last year, this year and the next, the one nearest to today. */
export function nearestTo(today: string, dateIn: (year: number) => string | undefined): string | undefined {
  const distance = (date: string): number => Math.abs(Date.parse(date) - Date.parse(today));
  const dates = [1, 0, -1].flatMap((shift) => dateIn(Number(today.slice(0, 4)) + shift) ?? []);
  return dates.sort((a, b) => distance(a) - distance(b)).at(0);
}

const either = (date: string | undefined): Readings<DateOrder, string> => ({ dmy: date, mdy: date });

const wordsOf = (text: string): string =>
  text.replace(/(?<=\d)(st|nd|rd|th|º)| del?(?= )| of(?= )/g, '').replace(/[-/., ]+/g, ' ');

/** `19.03` is a number, and `Mar-19` may be a month and its year, so neither is read. */
function yearlessReadings(text: string, today: string): Readings<DateOrder, string> {
  const on = (month: number | string, day: string): string | undefined =>
    nearestTo(today, (year) => dateOf(String(year), month, day));
  let match = /^(\d\d?)[-/](\d\d?)$/.exec(text) ?? /^(\d\d?)\. ?(\d\d?)\.$/.exec(text);
  if (match) return { dmy: on(match[2], match[1]), mdy: on(match[1], match[2]) };
  match = /^(\d\d?) ?(\p{L}{3,}) ?$/u.exec(wordsOf(text));
  if (match) return either(on(monthOf(match[2]), match[1]));
  match = /^(\p{L}{3,})\.? (\d\d?)(?:st|nd|rd|th)?$/u.exec(text);
  return match ? either(on(monthOf(match[1]), match[2])) : {};
}

function dayReadings(text: string): Readings<DateOrder, string> {
  let match = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(20\d\d)(\d\d)(\d\d)$/.exec(text);
  if (match) return either(dateOf(match[1], match[2], match[3]));
  match = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text);
  if (match) return { dmy: dateOf(match[4], match[3], match[1]), mdy: dateOf(match[4], match[1], match[3]) };
  const words = wordsOf(text);
  match = /^(\d\d?) ?(\p{L}{3,}) ?(\d{4}|\d\d)$/u.exec(words);
  if (match) return either(dateOf(match[3], monthOf(match[2]), match[1]));
  match = /^(\p{L}{3,}) (\d\d?) (\d{4})$/u.exec(words);
  return match ? either(dateOf(match[3], monthOf(match[1]), match[2])) : {};
}

/** `''` for no time or a local midnight, which is how a bare date is often written; undefined if it is no time. */
function timeOf(match: RegExpExecArray | null): string | undefined {
  if (!match) return '';
  const [, hours, minutes, seconds = '00', half, zone] = match as (string | undefined)[];
  const hour = half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours);
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const offset = zone?.replace(/^(z|utc)$/, 'Z').replace(/(\d\d):?(\d\d)/, '$1:$2') ?? '';
  return `T${two(hour)}:${minutes}:${seconds}${offset}`.replace(/^T00:00:00$/, '');
}

/**
 * Reads a date, with or without a time, into ISO 8601.
 * @param today if given, a date with no year is read too
 */
export function dateReadings(written: string, today?: string): Readings<DateOrder, string> {
  if (written.length > 60) return {};
  const text = written.normalize('NFKC').toLowerCase().replace(WEEKDAY, '');
  const match = TIME.exec(text);
  const time = timeOf(match);
  if (time === undefined) return {};
  const day = text.slice(0, match?.index);
  const whole = dayReadings(day);
  const { dmy, mdy } = today === undefined || (whole.dmy ?? whole.mdy) ? whole : yearlessReadings(day, today);
  return { dmy: dmy && dmy + time, mdy: mdy && mdy + time };
}

/** English without a region says nothing, and neither does a locale that puts the year first. */
export function dateOrderOfLocale(locale: string): DateOrder | undefined {
  if (locale.toLowerCase() === 'en') return undefined;
  const [{ type }] = new Intl.DateTimeFormat(locale).formatToParts(0);
  if (type === 'day') return 'dmy';
  return type === 'month' ? 'mdy' : undefined;
}

export const withDayAndMonthSwapped = (date: string): string => date.replace(/-(\d\d)-(\d\d)/, '-$2-$1');
