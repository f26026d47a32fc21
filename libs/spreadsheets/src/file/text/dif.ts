import { badValue, cutShort } from '../damage.js';
import { decodeText, type Reading } from '../decode.js';
import { type Cell, errorCell, tidyText, withinCellLength } from '../grid.js';
import { numberCell } from '../number-formats.js';
import type { SheetBuilder } from '../sheet-builder.js';
import type { Workbook } from '../workbook.js';
import { linesOf } from './lines.js';

/** Spreadsheets write a number as they show it, in their locale, so only a whole one is beyond doubt. */
function valueCell(shown: string, indicator: string): Cell {
  if (indicator === 'TRUE' || indicator === 'FALSE') return indicator;
  if (indicator !== 'V') return errorCell(indicator === 'NA' ? '#N/A' : '#VALUE!');
  return /^-?(0|[1-9]\d{0,14})$/.test(shown) ? numberCell(Number(shown), 'plain', false) : tidyText(shown);
}

const isOpenQuote = (text: string): boolean =>
  text.startsWith('"') && (text.length < 2 || !text.endsWith('"'));

function read(text: string, into: SheetBuilder): void {
  const lines = linesOf(text);
  const next = (): string => {
    const { value } = lines.next();
    if (value === undefined) throw cutShort();
    return value;
  };
  // Each item of the header has three lines, and the last is DATA.
  while ([next(), next(), next()][0].trim() !== 'DATA');
  for (let number = 0, column = 0; !into.isDone;) {
    const head = next();
    let body = next();
    if (head.startsWith('0,')) into.set(number, column++, valueCell(head.slice(2), body.trim()));
    else if (head.startsWith('1,')) {
      while (isOpenQuote(body)) body = withinCellLength(`${body}\n${next()}`);
      const unquoted = body.startsWith('"') ? body.slice(1, -1).replaceAll('""', '"') : body;
      into.set(number, column++, tidyText(unquoted).replace(/^="([^"]*)"$/, '$1'));
    } else if (body.trim() === 'BOT') [number, column] = [number + 1, 0];
    else if (body.trim() === 'EOD') return;
    else throw badValue(head);
  }
}

/** The Data Interchange Format. */
export function openDif(bytes: Buffer, reading: Reading): Workbook {
  const { text, ...decoding } = decodeText(bytes, reading);
  return { format: 'dif', sheets: [{ name: null, read: (into) => read(text, into) }], ...decoding };
}
