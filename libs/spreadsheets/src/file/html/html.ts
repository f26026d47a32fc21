import { phrases } from '#language';
import { decodeMarkup, type Reading } from '../decode.js';
import { unreadable } from '../grid.js';
import type { Workbook, Worksheet } from '../workbook.js';
import { HtmlCells } from './cells.js';
import { placeBlocks } from './layout.js';
import { readPage } from './page.js';

const file = phrases('sheetFile');

export const countsFrom1904 = (html: string): boolean => html.includes('<x:Date1904');

/** A page is one sheet, with its tables one below another. It is none if it has no table. */
export function sheetsOfPage(name: string | null, html: string, cells: HtmlCells): Worksheet[] {
  const blocks = readPage(html, cells);
  return blocks ? [{ name, read: (into) => placeBlocks(into, blocks, 1, 0, false) }] : [];
}

export function openHtml(bytes: Buffer, reading: Reading): Workbook {
  const { text, ...decoding } = decodeMarkup(bytes, reading);
  const from1904 = countsFrom1904(text);
  const sheets = sheetsOfPage(null, text, new HtmlCells(from1904));
  if (sheets.length === 0) throw unreadable(file.webPage);
  return { format: 'html', sheets, from1904, ...decoding };
}
