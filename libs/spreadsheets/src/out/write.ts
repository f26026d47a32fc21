import { stringify } from 'csv-stringify/sync';
import writeXlsxFile, { type Cell } from 'write-excel-file/node';
import { decimalOfLocale, plainNumber, type SheetFormat } from '#contracts';
import type { OutCell, OutTable } from './table.js';

/** What a spreadsheet program would run as a formula, and text that already starts like guarded text. */
const NEEDS_GUARD = /^[\s\p{Cf}]*'*[=+\-@＝＋－＠]|^[\t\r]|^'+0\d+$/u;

function csvText(cell: OutCell, decimalMark: string): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'string') return NEEDS_GUARD.test(cell) ? `'${cell}` : cell;
  if (typeof cell === 'object') return cell.date;
  return plainNumber(cell).replace('.', decimalMark);
}

/** As the locale's Excel opens it by a double click. */
function csvOf({ headers, rows }: OutTable, locale: string | undefined): Buffer {
  const [decimalMark, delimiter] = locale && decimalOfLocale(locale) === 'comma' ? [',', ';'] : ['.', ','];
  const records = [headers, ...rows].map((row) => row.map((cell) => csvText(cell, decimalMark)));
  // Quoted, so that a program that splits at another separator finds no formula after it either.
  const options = { delimiter, bom: true, record_delimiter: '\r\n', quoted_match: /[\r\n\t]|[,;]\s*[=+\-@]/ };
  return Buffer.from(stringify(records, options));
}

/** In a workbook, `_x0041_` stands for the letter A. */
function xlsxText(text: string): string {
  const escape = (sign: string): string =>
    `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  // The library keeps texts as an object's keys, and writes a broken file for one such as `constructor`.
  return text in Object.prototype
    ? text.replace(/^./, escape)
    : text.replace(/_(?=x[\dA-Fa-f]{4}_)/g, escape);
}

function xlsxCell(cell: OutCell): Cell {
  if (typeof cell === 'number') return cell;
  if (!cell) return null;
  if (typeof cell === 'object')
    return { type: Date, value: new Date(`${cell.date}T00:00:00Z`), format: 'yyyy-mm-dd' };
  // The text format keeps it text, with its leading zeros, when somebody edits the cell.
  return { type: String, value: xlsxText(cell), format: '@' };
}

function widthOf({ headers, rows }: OutTable, column: number): number {
  const lengths = rows
    .slice(0, 200)
    .map(({ [column]: cell }) => (typeof cell === 'string' ? cell.length : 9));
  return Math.min(60, Math.max(headers[column].length, ...lengths) + 2);
}

function xlsxOf(tables: readonly OutTable[]): Promise<Buffer> {
  const sheets = tables.map((table) => ({
    sheet: table.name,
    stickyRowsCount: 1,
    columns: table.headers.map((_, column) => ({ width: widthOf(table, column) })),
    data: [
      table.headers.map((header): Cell => ({ value: xlsxText(header), type: String, fontWeight: 'bold' })),
      ...table.rows.map((row) => row.map(xlsxCell)),
    ],
  }));
  return writeXlsxFile(sheets).toBuffer();
}

/** A CSV file holds only the first table. */
export async function writeTables(
  tables: readonly OutTable[],
  format: SheetFormat,
  locale?: string,
): Promise<Buffer> {
  return format === 'csv' ? csvOf(tables[0], locale) : xlsxOf(tables);
}
