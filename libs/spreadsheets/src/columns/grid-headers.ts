import { dateReadings } from '../values/dates.js';
import { spanOf } from '../values/weeks.js';

// In a grid each column has a size or a date for its header, and quantities below it.

const SIZE_WORD = /^(size|sz|tam(anho)?|talla|talle|n[º°o]?|eur?|uk|us|br|t(?=\d))[.:]? *(?=\S)/i;
const SIZE =
  /^([1-6]?\d([.,]5|½| 1\/2)?([/-]\d\d?)?|W\d\d|X{0,5}[SL]|M|RN|[ÚU]nic[oa]|[2-6]XL|P{1,2}|G{1,3}|[XE]X?GG?|G[1-4]|X?CH|[SML]\/(M|X?L))$/i;

/** The size that a header names, as in `38`, `Size 38` or `XL`. */
export function sizeNamed(header: string): string | undefined {
  // Programs that keep headers as numbers write 38.0.
  return [header.replace(/^(\d+)[.,]0+$/, '$1'), header.replace(SIZE_WORD, '')].find((text) =>
    SIZE.test(text),
  );
}

/** Any leap year will do to tell whether a text is a date. */
const SOME_DAY = '2028-07-01';

export function isDateHeader(header: string): boolean {
  if (!/\d/.test(header)) return false;
  const { dmy, mdy } = dateReadings(header, SOME_DAY);
  return (dmy ?? mdy ?? spanOf(header, SOME_DAY)) !== undefined;
}

/** One such header is more likely a value, or a column of another kind. */
export const LEAST_GRID_COLUMNS = 2;
