import { type ImportQuestion, type ImportReport, Refusal, SHEET_LIMITS } from '#contracts';
import { joined, type Phrase, phrases, type Text } from '#language';

const file = phrases('sheetFile');
const cellFault = phrases('sheetCell');

/** Text is tidied, and a blank cell is `''`. All other kinds come from workbooks. */
export type Cell =
  | string
  | { kind: 'number'; value: number; text: string }
  /** `text` is `YYYY-MM-DD`, with ` HH:mm:ss` unless it is midnight. */
  | { kind: 'date'; text: string }
  /** A cell with a time format. `text` is `1:30`, or `1:30:15` if it has seconds. */
  | { kind: 'duration'; minutes: number; text: string }
  | { kind: 'unreadable'; text: string; cause: Phrase }
  /** Covered by a merged cell that starts in a row above. */
  | { kind: 'merged'; text: string; above: Cell };

export interface Row {
  /** As a spreadsheet shows it. */
  number: number;
  cells: Cell[];
  hidden?: boolean;
}

/** One way to see a file as rows: a sheet of a workbook, or text split by one separator. Blank rows are left out. */
export interface Grid {
  sheet: string | null;
  separator: ImportReport['file']['separator'];
  /** The first rows, among which the header is looked for. */
  top: Row[];
  rows(): Promise<Row[]>;
}

export interface OpenedFile {
  format: ImportReport['file']['format'];
  encoding: string | null;
  sheets: string[];
  grids: Grid[];
  /** Whether day numbers count from 1904, as in old Mac workbooks. */
  from1904: boolean;
  questions: ImportQuestion[];
}

export const TOP_ROWS = 50;

export const UNSAVED_FORMULA: Cell = { kind: 'unreadable', text: '=…', cause: cellFault.unsavedFormula };
export const errorCell = (text: string): Cell => ({ kind: 'unreadable', text, cause: cellFault.error });
export const booleanCell = (value: boolean): Cell => (value ? 'TRUE' : 'FALSE');

export const textOf = (cell: Cell | undefined): string =>
  typeof cell === 'object' ? cell.text : (cell ?? '');

/** Drops what cannot be seen, so that text which looks the same is the same. */
export function tidyText(text: string): string {
  if (!/[^\x20-\x7e]/.test(text)) return text.trim();
  return text
    .normalize('NFC')
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/\p{Zs}/gu, ' ')
    .replaceAll('\0', '')
    .trim();
}

export function columnLetter(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetter(Math.floor(index / 26) - 1) + last;
}

export function columnIndex(letters: string): number {
  let number = 0;
  for (let at = 0; at < letters.length; at++) number = number * 26 + letters.charCodeAt(at) - 64;
  return number - 1;
}

export const unreadable = (detail: Text): Refusal => new Refusal(422, detail);

export function pastLimit(message: (values: { limit: Text }) => Phrase, limit: number): Refusal {
  const groups = limit.toLocaleString('en').split(/(,)/);
  const written = joined(
    groups.map((group) => (group === ',' ? file.thousandsMark : group)),
    '',
  );
  return new Refusal(413, message({ limit: written }));
}

export const tooManyRows = (): Refusal => pastLimit(file.tooManyRows, SHEET_LIMITS.rows);
export const tooManyColumns = (): Refusal => pastLimit(file.tooManyColumns, SHEET_LIMITS.columns);
export const tooManyCells = (): Refusal => pastLimit(file.tooManyCells, SHEET_LIMITS.cells);

export function withinCellLength(text: string): string {
  if (text.length > SHEET_LIMITS.cellLength) throw pastLimit(file.cellTooLong, SHEET_LIMITS.cellLength);
  return text;
}

/** Counts what a sheet holds, and refuses it at the limits. */
export class Tally {
  private rows = 0;
  private cells = 0;
  private characters = 0;

  addRow(): void {
    // The header and what is above it do not count; the exact check follows once it is found.
    if (++this.rows > SHEET_LIMITS.rows + TOP_ROWS) throw tooManyRows();
  }

  addCells(cells: number, characters: number): void {
    this.cells += cells;
    if (this.cells > SHEET_LIMITS.cells) throw tooManyCells();
    // A workbook stores a text once, however many cells show it.
    this.characters += characters;
    if (this.characters > SHEET_LIMITS.characters) throw pastLimit(file.tooMuchText, SHEET_LIMITS.characters);
  }
}

/** Gathers the rows of text that are not blank, and stops at the limits. */
export class RowCollector {
  readonly rows: Row[] = [];
  private readonly tally = new Tally();

  add(row: Row): void {
    const last = row.cells.findLastIndex((cell) => cell !== '');
    if (last < 0) return;
    if (last >= SHEET_LIMITS.columns) throw tooManyColumns();
    if (row.cells.length > SHEET_LIMITS.columns) row.cells.length = SHEET_LIMITS.columns;
    for (const cell of row.cells) this.tally.addCells(1, textOf(cell).length);
    this.tally.addRow();
    this.rows.push(row);
  }
}
