import { phrases } from '#language';
import { dateOfSerial } from '../values/dates.js';
import { badValue } from './damage.js';
import { type Cell, errorCell } from './grid.js';

const cellFault = phrases('sheetCell');

/** What a format makes of a number. A `mask` such as `00000` or `000-000` shows it with leading zeros. */
export type NumberFormat = 'plain' | 'percent' | 'date' | 'time' | { mask: string };

export function builtInFormat(id: number): NumberFormat {
  if (id === 9 || id === 10) return 'percent';
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id === 32 || id === 33) return 'time';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'plain';
}

/** Excel's HTML and XML give some formats by name. */
const NAMED_FORMATS: [RegExp, NumberFormat][] = [
  [/^(General|Short|Medium|Long) Date$/i, 'date'],
  [/^(Short|Medium|Long) Time$/i, 'time'],
  [/^Percent$/i, 'percent'],
  [/^(General Number|Standard|Estándar|Fixed|Scientific|(Euro )?Currency|Yes\/No|True\/False)$/i, 'plain'],
];

export function formatOfCode(code: string): NumberFormat {
  const named = NAMED_FORMATS.find(([name]) => name.test(code));
  if (named) return named[1];
  const first = code.slice(0, 255).split(';')[0];
  const signs = first.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|AM\/PM/gi, '');
  if (/[dy]/i.test(signs)) return 'date';
  if (/[hs]|\[m+\]/i.test(signs)) return 'time';
  if (/m/i.test(signs)) return 'date';
  if (signs.includes('%')) return 'percent';
  const mask = first.replace(/["\\]/g, '');
  return /^[0 /-]+$/.test(signs) && /00/.test(signs) ? { mask } : 'plain';
}

function masked(value: number, mask: string): string {
  const places = mask.split('0').length - 1;
  const digits = [...String(value).padStart(places, '0')];
  const overflow = digits.splice(0, digits.length - places).join('');
  digits[0] = overflow + digits[0];
  return mask.replace(/0/g, () => digits.shift() ?? '');
}

function durationCell(days: number): Cell {
  const seconds = Math.round(Math.abs(days) * 86_400);
  const parts = [Math.floor(seconds / 60) % 60, ...(seconds % 60 ? [seconds % 60] : [])];
  const text = [Math.floor(seconds / 3_600), ...parts.map((part) => String(part).padStart(2, '0'))].join(':');
  return days < 0 && seconds > 0
    ? { kind: 'duration', minutes: -seconds / 60, text: `-${text}` }
    : { kind: 'duration', minutes: seconds / 60, text };
}

export function numberCell(stored: number, format: NumberFormat, from1904: boolean): Cell {
  if (!Number.isFinite(stored)) return errorCell('#NUM!');
  // A spreadsheet shows 15 digits; beyond them is the noise of its formulas.
  const value = Number.isInteger(stored) ? stored : Number(stored.toPrecision(15));
  if (format === 'date' || format === 'time') {
    // A time format may hide the day of a timestamp.
    const text = dateOfSerial(value, from1904);
    if (text !== undefined) return { kind: 'date', text };
    if (format === 'time') return durationCell(value);
    return { kind: 'unreadable', text: String(value), cause: cellFault.unlikelyDate };
  }
  if (format === 'percent')
    return { kind: 'number', value, text: `${Number((value * 100).toPrecision(15))}%` };
  const isMasked = format !== 'plain' && Number.isSafeInteger(value) && value >= 0;
  return { kind: 'number', value, text: isMasked ? masked(value, format.mask) : String(value) };
}

/** Programs also write text where a number belongs. It is left to the rules for text. */
export function writtenNumberCell(text: string, format: NumberFormat, from1904: boolean): Cell {
  return text !== '' && Number.isFinite(Number(text)) ? numberCell(Number(text), format, from1904) : text;
}

/** The day number of an ISO date. A spreadsheet has no time zones, and shows the time as it is written. */
export function serialOfDate(text = ''): number {
  const [, day, time = 'T00:00'] = /^(\d{4}-\d\d-\d\d)(T[\d:.]+)?/.exec(text.replace(' ', 'T')) ?? [];
  const instant = Date.parse(`${day}${time}Z`);
  // The parser would take 30 February for a day in March.
  const isReal = Number(day?.slice(8)) < 29 || new Date(day).toJSON()?.startsWith(day);
  if (Number.isNaN(instant) || !isReal) throw badValue(text);
  return instant / 86_400_000 + 25_569;
}
