import { SHEET_LIMITS } from '#contracts';
import { badValue, countOf, cutShort } from '../damage.js';
import { decodeText, type Reading } from '../decode.js';
import {
  type Cell,
  errorCell,
  Tally,
  tidyText,
  tooManyCells,
  UNSAVED_FORMULA,
  withinCellLength,
} from '../grid.js';
import { formatOfCode, type NumberFormat, writtenNumberCell } from '../number-formats.js';
import type { SheetBuilder } from '../sheet-builder.js';
import type { Workbook } from '../workbook.js';
import { linesOf } from './lines.js';

const ESCAPE = '\x1b';
/** After the escape and N comes an accent and its letter, or one character that stands for another. */
const ESCAPED = new RegExp(`${ESCAPE}(?:N([A-O])(.)|N(.)|([ -/])([0-?]))?`, 'g');
const ACCENTS = { A: '\u0300', B: '\u0301', C: '\u0302', D: '\u0303', H: '\u0308', J: '\u030a', K: '\u0327' };
const LETTERS = { '{': 'ß', a: 'Æ', q: 'æ', i: 'Ø', y: 'ø', c: 'ª', k: 'º', '0': '°' };

const lookUp = (table: Record<string, string | undefined>, key = ''): string => table[key] ?? '\ufffd';

const unescaped = (text: string): string =>
  text.replace(ESCAPED, (_, accent?: string, letter?: string, sign?: string, high?: string, low?: string) => {
    if (high && low) return String.fromCharCode(((high.charCodeAt(0) & 15) << 4) | (low.charCodeAt(0) & 15));
    return accent ? letter + lookUp(ACCENTS, accent) : lookUp(LETTERS, sign);
  });

/** A record's fields by their first letter. A doubled semicolon is part of a field. */
function fieldsOf(line: string): Record<string, string | undefined> {
  const fields: Record<string, string> = {};
  const text = withinCellLength(line.includes(ESCAPE) ? line.replaceAll(`${ESCAPE}#;`, ';;') : line);
  for (const field of text.replaceAll(';;', '\0').split(';').slice(1)) {
    fields[field[0]] ??= field.slice(1).replaceAll('\0', ';');
  }
  return fields;
}

function cellOf(value: string, format: NumberFormat, from1904: boolean): Cell {
  if (value.startsWith('"')) return tidyText(unescaped(value.replace(/^"|"$/g, '')));
  return value.startsWith('#') ? errorCell(value) : writtenNumberCell(tidyText(value), format, from1904);
}

/** Formats come before the values, for a cell, a whole row or a whole column. A place holds until the next is given. */
function read(text: string, from1904: boolean, into: SheetBuilder): void {
  const codes: NumberFormat[] = [];
  const formats = new Map<number, NumberFormat>();
  const keyOf = (number: number, column: number): number =>
    number * (SHEET_LIMITS.columns + 2) + Math.min(column, SHEET_LIMITS.columns + 1);
  let [number, column] = [1, 1];
  for (const line of linesOf(text)) {
    if (line.trim() === 'E') return;
    if (!/^[PFC];/.test(line)) continue;
    const { P, X, Y, R, C, K, E } = fieldsOf(line);
    if (line[0] === 'P') {
      if (P !== undefined) codes.push(formatOfCode(P));
      continue;
    }
    [number, column] = [countOf(Y, number), countOf(X, column)];
    if (number === 0 || column === 0) throw badValue(0);
    if (line[0] === 'F') {
      const isOfCell = X !== undefined || Y !== undefined;
      const key = isOfCell ? keyOf(number, column) : keyOf(countOf(R, 0), countOf(C, 0));
      if (P !== undefined && formats.set(key, codes[Number(P)] ?? 'plain').size > SHEET_LIMITS.cells)
        throw tooManyCells();
    } else if (K !== undefined) {
      const format =
        formats.get(keyOf(number, column)) ?? formats.get(keyOf(number, 0)) ?? formats.get(keyOf(0, column));
      into.set(number, column - 1, cellOf(K, format ?? 'plain', from1904));
    } else if (E !== undefined) into.set(number, column - 1, UNSAVED_FORMULA);
    if (into.isDone) return;
  }
  throw cutShort();
}

/** Refuses a file that is plainly past the limit of rows, at a small part of the cost of reading it. */
function checkRowCount(text: string): void {
  const tally = new Tally();
  let [current, highest] = [0, 0];
  for (const [, type, number] of text.matchAll(/^([CF]);(?:[^\n\rY"]{0,40}Y(\d+))?/gm)) {
    current = Number(number ?? current);
    if (type !== 'C' || current <= highest) continue;
    highest = current;
    tally.addRow();
  }
}

/** The Symbolic Link format. */
export function openSylk(bytes: Buffer, reading: Reading): Workbook {
  const { text, ...decoding } = decodeText(bytes, reading);
  checkRowCount(text);
  const from1904 = /^O;(.{0,99};)?V4/m.test(text);
  const sheets = [{ name: null, read: (into: SheetBuilder) => read(text, from1904, into) }];
  return { format: 'sylk', sheets, from1904, ...decoding };
}
