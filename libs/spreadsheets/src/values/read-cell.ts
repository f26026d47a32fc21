import { LIMITS, numberReadings, quote, type Readings, SHEET_LIMITS } from '#contracts';
import { joined, mention, type Phrase, phrases } from '#language';
import type { ValueType } from '../columns/vocabulary.js';
import { type Cell, textOf } from '../file/grid.js';
import type { Conventions } from './conventions.js';
import { dateOfSerial, dateReadings, isLikelySerial, withDayAndMonthSwapped } from './dates.js';
import { minutesOfDuration } from './durations.js';
import { operationsText, readOperations } from './operations.js';
import { spanOf } from './weeks.js';

const cellFault = phrases('sheetCell');

export type Value = string | number;
/** `fault` completes a sentence that starts with the column's name. Undefined is a blank cell. */
export type CellReading = Value | undefined | { fault: Phrase };

/** Less than the finest quantity. */
const NOISE = 5e-7;

const shownText = (cell: Cell): string => quote(textOf(cell));

const unreadable = (cause: Phrase, cell: Cell): CellReading => ({
  fault: joined([cause, `(${shownText(cell)})`]),
});

/** With no convention, a text is read only if it can mean just one thing. */
export function under<C extends string, V>(
  readings: Readings<C, V>,
  convention: C | undefined,
): V | undefined {
  if (convention) return readings[convention];
  const meanings = new Set(Object.values<V | undefined>(readings).filter((value) => value !== undefined));
  return meanings.size === 1 ? [...meanings][0] : undefined;
}

export function numberIn(cell: Cell, { decimal }: Conventions): number | undefined {
  if (typeof cell === 'string') return under(numberReadings(cell), decimal);
  return cell.kind === 'number' ? cell.value : undefined;
}

export const onOneLine = (text: string): string => text.replace(/\s*[\t\n\r]\s*/g, ' ');

/** Without half a character at its end, which PostgreSQL would refuse. */
export const cutTo = (text: string, length: number): string =>
  text.slice(0, length).replace(/[\ud800-\udbff]$/, '');

function readText(cell: Cell): CellReading {
  const text = textOf(cell);
  if (typeof cell === 'object' && cell.kind === 'date') {
    return { fault: cellFault.codeAsDate({ date: mention.date(text) }) };
  }
  const isLong = typeof cell === 'object' && cell.kind === 'number' && Math.abs(cell.value) >= 1e15;
  if (isLong || /^\d([.,]\d+)?E\+\d\d$/i.test(text)) {
    return {
      fault: cellFault.digitsLost({ text: quote(text) }),
    };
  }
  if (text.includes('\ufffd')) {
    return { fault: cellFault.letterLost({ text: quote(text) }) };
  }
  return onOneLine(text);
}

function readNumber(cell: Cell, isWhole: boolean, conventions: Conventions): CellReading {
  // The accounting format shows zero as a dash.
  const value = cell === '-' || cell === '–' ? undefined : (numberIn(cell, conventions) ?? NaN);
  if (value === undefined || Number.isInteger(value)) return value;
  // Programs write the noise of their sums, such as 12.000000000000004.
  if (!isWhole && Number.isFinite(value)) {
    const rounded = Number(value.toFixed(6));
    return Math.abs(value - rounded) < 1e-12 * Math.abs(value) ? rounded : value;
  }
  if (Math.abs(value - Math.round(value)) < NOISE) return Math.round(value) + 0;
  const [text, mark] = [shownText(cell), conventions.decimal];
  if (Number.isNaN(value) && mark && numberIn(cell, { ...conventions, decimal: undefined }) !== undefined)
    return { fault: cellFault.otherDecimalMark({ type: isWhole ? 'whole' : 'number', mark, text }) };
  return { fault: (isWhole ? cellFault.notWhole : cellFault.notNumber)({ text }) };
}

/** 0.05 or 5%. A workbook holds 0.05 for both. */
function readShare(cell: Cell, conventions: Conventions): CellReading {
  const isPercentage = typeof cell === 'string' && cell.endsWith('%');
  const value = readNumber(isPercentage ? cell.slice(0, -1).trim() : cell, false, conventions);
  if (typeof value === 'object') return { fault: cellFault.notShare({ text: shownText(cell) }) };
  return isPercentage && value ? Number((Number(value) / 100).toPrecision(12)) : value;
}

function readDate(cell: Cell, type: ValueType, conventions: Conventions): CellReading {
  const { dateOrder, swapsDateCells, serialsAreDates, from1904, today } = conventions;
  const mayBePeriod = type !== 'time';
  if (typeof cell === 'object' && cell.kind === 'date') {
    const isSwapped = swapsDateCells && Number(cell.text.slice(8, 10)) <= 12;
    return (isSwapped ? withDayAndMonthSwapped(cell.text) : cell.text).replace(' ', 'T');
  }
  const number = numberIn(cell, conventions);
  if (number !== undefined && isLikelySerial(number) && (serialsAreDates || !mayBePeriod)) {
    return dateOfSerial(number, from1904)?.replace(' ', 'T');
  }
  if (mayBePeriod && Number.isInteger(number) && !/^20\d{6}$/.test(textOf(cell))) return number;
  const span = mayBePeriod ? spanOf(textOf(cell), today) : undefined;
  if (span) return type === 'start' ? span.first : span.last;
  const example = dateOrder === 'mdy' ? '03/25/2027' : dateOrder === 'dmy' ? '25/03/2027' : '2027-03-25';
  const notDate = mayBePeriod ? cellFault.notDateOrPeriod : cellFault.notDate;
  return (
    under(dateReadings(textOf(cell), today), dateOrder) ?? {
      fault: notDate({ example, text: shownText(cell) }),
    }
  );
}

const SPREADSHEET_ERROR =
  /^#(N\/[AD]|(REF|VALUE|VALOR|DIV\/0|NUM|NÚM|NULL|NULO|SPILL|CALC)!|(NAME|NOME)\?|#+)$/;

const shown = (cell: Cell): Cell => (typeof cell === 'object' && cell.kind === 'merged' ? cell.above : cell);

export function readCell(cell: Cell | undefined, type: ValueType, conventions: Conventions): CellReading {
  if (!cell) return undefined;
  // An order is not rejected for a remark that a spreadsheet has mangled.
  if (type === 'remark') return cutTo(onOneLine(textOf(shown(cell))), LIMITS.textLength);
  const longest = type === 'operations' || type === 'list' ? SHEET_LIMITS.cellLength : LIMITS.textLength;
  if (textOf(cell).length > longest) return { fault: cellFault.tooLong({ limit: longest }) };
  if (typeof cell === 'string' && SPREADSHEET_ERROR.test(cell)) {
    return unreadable(cellFault.error, cell);
  }
  if (typeof cell === 'object' && cell.kind === 'unreadable') return unreadable(cell.cause, cell);
  const isAmount = type === 'whole' || type === 'number';
  if (typeof cell === 'object' && cell.kind === 'merged') {
    return isAmount ? { fault: cellFault.merged } : readCell(cell.above, type, conventions);
  }
  if (type === 'text') return readText(cell);
  if (type === 'list') return readText(typeof cell === 'string' ? cell.replace(/\n/g, '; ') : cell);
  if (type === 'share') return readShare(cell, conventions);
  if (type === 'operations') {
    const operations = readOperations(textOf(cell), conventions.decimal);
    return Array.isArray(operations) ? operationsText(operations) : operations;
  }
  return isAmount ? readNumber(cell, type === 'whole', conventions) : readDate(cell, type, conventions);
}

/** @param factor the minutes in one unit of the column, which a duration such as `1:30` has no need of */
export function readMinutes(cell: Cell | undefined, factor: number, conventions: Conventions): CellReading {
  const reading = readCell(cell, 'number', conventions);
  if (typeof reading === 'number') return factor === 1 ? reading : Number((reading * factor).toPrecision(12));
  return (cell ? minutesOfDuration(cell, conventions.durations) : undefined) ?? reading;
}
