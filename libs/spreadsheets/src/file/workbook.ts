import { quote, type ReadOptions, Refusal, SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import { sumOf } from '#production';
import { asRefusal } from './damage.js';
import {
  type Grid,
  type OpenedFile,
  type Row,
  tidyText,
  tooManyCells,
  TOP_ROWS,
  unreadable,
} from './grid.js';
import { SheetBuilder } from './sheet-builder.js';

const file = phrases('sheetFile');

export interface Worksheet {
  /** Null in a format that has only one sheet, with no name. */
  name: string | null;
  isHidden?: boolean;
  /** Its first rows, if opening the file has read them already. */
  top?: Row[];
  read(into: SheetBuilder): void | Promise<void>;
}

/** What the reader of a format gives. */
export interface Workbook extends Partial<Pick<OpenedFile, 'encoding' | 'from1904' | 'questions'>> {
  format: OpenedFile['format'];
  sheets: Worksheet[];
}

export const topRowsOf = ({ headerRow = 0 }: ReadOptions): number => TOP_ROWS + headerRow;

export function checkSheetCount(count: number): void {
  if (count > SHEET_LIMITS.sheets) throw new Refusal(413, file.tooManySheets({ limit: SHEET_LIMITS.sheets }));
}

/** Each sheet is within the limit, but the tops of all of them are held at once. */
export function checkTops(tops: readonly Row[][]): void {
  if (sumOf(tops, (top) => sumOf(top, ({ cells }) => cells.length)) > SHEET_LIMITS.cells)
    throw tooManyCells();
}

async function rowsOf(sheet: Worksheet, mostRows?: number): Promise<Row[]> {
  const builder = new SheetBuilder(mostRows);
  try {
    await sheet.read(builder);
  } catch (error) {
    throw asRefusal(error);
  }
  return builder.finish();
}

/** Offers the sheet that the options name, or else those that are visible. */
export async function offerSheets(
  { sheets, ...workbook }: Workbook,
  options: ReadOptions,
): Promise<OpenedFile> {
  checkSheetCount(sheets.length);
  const names = sheets.flatMap(({ name }) => name ?? []);
  const wanted = options.sheet === undefined ? undefined : tidyText(options.sheet).toLowerCase();
  const offered = sheets.filter(
    ({ name, isHidden }) => name === null || (wanted ? name.toLowerCase() === wanted : !isHidden),
  );
  if (wanted && offered.length === 0) {
    throw unreadable(file.unknownSheet({ sheet: quote(options.sheet), sheets: names.map(quote).join(', ') }));
  }
  const grids: Grid[] = [];
  for (const sheet of offered) {
    const top = sheet.top ?? (await rowsOf(sheet, topRowsOf(options)));
    grids.push({ sheet: sheet.name, separator: null, top, rows: () => rowsOf(sheet) });
    checkTops(grids.map((grid) => grid.top));
  }
  return { encoding: null, from1904: false, questions: [], ...workbook, sheets: names, grids };
}
