import { DateTime } from 'luxon';
import { monthOf, nearestTo } from './dates.js';

/** A week or a month, by its days. */
export interface Span {
  first: string;
  last: string;
}

const WORD = '(?:w|wk|cw|kw|s|sem|week|semana)\\.? ?';
const YEAR_FIRST = new RegExp(`^(20\\d\\d)[-/ ]?${WORD}(\\d\\d?)(?:-([1-7]))?$`);
const WEEK_FIRST = new RegExp(`^${WORD}(\\d\\d?)(?:(?:[-/.] ?|,? | de )((?:20)?\\d\\d))?$`);

function mondayOf(weekYear: number, weekNumber: number): string | undefined {
  return DateTime.fromObject({ weekYear, weekNumber }, { zone: 'utc' }).toISODate() ?? undefined;
}

const after = (date: string, days: number): string =>
  DateTime.fromISO(date, { zone: 'utc' }).plus({ days }).toISODate() ?? date;

function weekOf(text: string, today: string): Span | undefined {
  const [iso, plain] = [YEAR_FIRST.exec(text), WEEK_FIRST.exec(text)];
  const [year, week, weekday]: (string | undefined)[] = iso?.slice(1) ?? [plain?.[2], plain?.[1]];
  if (week === undefined) return undefined;
  const monday = year
    ? mondayOf(2000 + (Number(year) % 100), Number(week))
    : nearestTo(today, (each) => mondayOf(each, Number(week)));
  if (monday === undefined) return undefined;
  const [from, to] = weekday ? [Number(weekday), Number(weekday)] : [1, 7];
  return { first: after(monday, from - 1), last: after(monday, to - 1) };
}

/** Only by its name: `2027-12` may be a week too. */
function monthNamed(text: string): Span | undefined {
  const [, name = '', year] = /^(\p{L}{3,})\.?(?:[-/ ]| de )(20\d\d)$/u.exec(text) ?? [];
  if (name === '') return undefined;
  const month = DateTime.utc(Number(year), monthOf(name));
  return month.isValid ? { first: month.toISODate(), last: month.endOf('month').toISODate() } : undefined;
}

/** Reads an ISO week, such as `2027-W12` or `Week 12`, or a month. A week with no year is the one nearest to today. */
export function spanOf(written: string, today: string): Span | undefined {
  if (written.length > 30) return undefined;
  const text = written.normalize('NFKC').toLowerCase();
  return weekOf(text, today) ?? monthNamed(text);
}

const WEEK_HEADER = /\b(week|wk|semana)\b/i;

/** Under a header such as Due week, `12`, `202712` and `12/2027` are weeks. Any other text stays as it is. */
export function asWeek(text: string, header: string): string {
  if (!WEEK_HEADER.test(header.replaceAll('_', ' '))) return text;
  return text.replace(/^(20\d\d)[-/]?(\d\d?)$/, '$1-W$2').replace(/^\d\d?([-/]20\d\d)?$/, 'W$&');
}
