import { LIMITS } from '#contracts';
import { Dates } from '#language';
import { language, locale } from './language.js';

export const NONE = '–';

const formatters = new Map<string, unknown>();

/** Making a formatter takes far longer than using one. */
function formatter<O, F>(Kind: new (locale: string, options: O) => F, options: O): F {
  const key = JSON.stringify([locale(), options]);
  if (!formatters.has(key)) formatters.set(key, new Kind(locale(), options));
  return formatters.get(key) as F;
}

const numeric = (value: number, options: Intl.NumberFormatOptions): string =>
  formatter<Intl.NumberFormatOptions, Intl.NumberFormat>(Intl.NumberFormat, options).format(value);

export const number = (value: number, maximumFractionDigits = 2): string =>
  numeric(value, { maximumFractionDigits, signDisplay: 'negative' });

export const signed = (value: number, maximumFractionDigits = 0): string =>
  numeric(value, { maximumFractionDigits, signDisplay: 'exceptZero' });

export const percent = (share: number | null): string =>
  share === null ? NONE : numeric(share, { style: 'percent' });

export const minutes = (value: number): string => `${number(value, Math.abs(value) < 10 ? 1 : 0)} min`;

/** A unit is the plant's own text, in any language, so only these common ones are known to have a singular. */
const SINGULARS = new Map([
  ...['pair', 'piece', 'unit', 'set', 'roll', 'sheet', 'bag', 'dozen', 'metre', 'meter', 'litre', 'liter']
    .concat('peça', 'unidade', 'jogo', 'rolo', 'folha', 'chapa', 'saco', 'dúzia', 'metro', 'litro', 'caixa')
    .concat('pieza', 'juego', 'rollo', 'hoja', 'bolsa', 'docena', 'caja', 'prenda')
    .map((one) => [`${one}s`, one] as const),
  ['boxes', 'box'],
  ['pares', 'par'],
]);

export function unitFor(value: number, unit: string): string {
  if (value !== 1) return unit;
  // Spanish and Portuguese share this plural, but not its singular.
  return unit === 'unidades' && language().startsWith('es') ? 'unidad' : (SINGULARS.get(unit) ?? unit);
}

/** An order's quantity, to its last decimal. */
export const units = (value: number, unit?: string | null): string =>
  [number(value, LIMITS.decimals), unit && unitFor(value, unit)].filter(Boolean).join(' ');

export const amount = ({ quantity, unit }: { quantity: number; unit: string | null }): string =>
  [number(quantity, 3), unit && unitFor(quantity, unit)].filter(Boolean).join(' ');

export function duration(milliseconds: number): string {
  const whole = Math.max(1, Math.ceil(milliseconds / 60_000));
  const [days, hours, rest] = [Math.floor(whole / 1440), Math.floor((whole % 1440) / 60), whole % 60];
  if (days > 0) return hours > 0 ? `${days} d ${hours} h` : `${days} d`;
  if (hours > 0) return rest > 0 ? `${hours} h ${rest} min` : `${hours} h`;
  return `${rest} min`;
}

type Instant = string | number;

const dated = (at: Instant, options: Intl.DateTimeFormatOptions): string =>
  formatter<Intl.DateTimeFormatOptions, Intl.DateTimeFormat>(Intl.DateTimeFormat, options).format(
    new Date(at),
  );

export const clockTime = (at: Instant, timeZone: string): string =>
  dated(at, { timeZone, hour: '2-digit', minute: '2-digit' });

/** Short enough for a column head: "Mon 21 Dec", "seg. 21/12". */
export const day = (at: Instant, timeZone: string): string =>
  new Dates(language(), timeZone, locale()).day(at);

export const dayAndTime = (at: Instant, timeZone: string): string =>
  `${day(at, timeZone)}, ${clockTime(at, timeZone)}`;

export const fullDate = (at: Instant, timeZone: string): string =>
  dated(at, { timeZone, dateStyle: 'medium' });

/** As a date-and-time field holds it: "2027-03-01T07:00". */
export function localTime(at: Instant, timeZone: string): string {
  const digits = '2-digit';
  const options: Intl.DateTimeFormatOptions = {
    timeZone,
    calendar: 'gregory',
    numberingSystem: 'latn',
    hourCycle: 'h23',
    year: 'numeric',
    month: digits,
    day: digits,
    hour: digits,
    minute: digits,
  };
  const parts = formatter<Intl.DateTimeFormatOptions, Intl.DateTimeFormat>(
    Intl.DateTimeFormat,
    options,
  ).formatToParts(new Date(at));
  const part = (type: string, length = 2): string =>
    (parts.find((each) => each.type === type)?.value ?? '').padStart(length, '0');
  return `${part('year', 4)}-${part('month')}-${part('day')}T${part('hour')}:${part('minute')}`;
}

/** The plant's day of a written date, such as a due date. Only one with an offset can fall on another day than it names. */
export const localDate = (date: string, timeZone: string): string =>
  (/\d:\d\d.*(Z|[+-]\d\d:?\d\d)$/i.test(date) ? localTime(date, timeZone) : date).slice(0, 10);

export const writtenDay = (date: string, timeZone: string): string => day(localDate(date, timeZone), 'UTC');

/** @param timeZone needed for a date that may have a time and an offset */
export const plainDate = (date: string, timeZone = 'UTC'): string =>
  fullDate(localDate(date, timeZone), 'UTC');
