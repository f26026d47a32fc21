import { type ImportQuestion, type Layout, quote, type ReadOptions, SHEET_LIMITS } from '#contracts';
import { joined, type Phrase, phrases } from '#language';
import { type Grid, type OpenedFile, type Row, textOf, tooManyRows, unreadable } from '../file/grid.js';
import { layoutIdOf } from '../layouts/layout-id.js';
import { asking } from '../question.js';
import type { Headers } from './headers.js';
import { isSheetOf } from './translations.js';

const fileFault = phrases('sheetFile');
const ask = phrases('sheetQuestion');
const note = phrases('sheetNote');

export interface Table {
  grid: Grid;
  headerRow: number;
  headers: string[];
  /** Of the layout that the header row has. */
  layout: string;
  /** The row right above the header, which may name groups of columns. */
  groups: string[];
  /** Below the header. */
  rows: Row[];
  questions: ImportQuestion[];
  notes: Phrase[];
}

interface Find {
  grid: Grid;
  header: Row | undefined;
  isComplete: boolean;
  score: number;
}

/** What says where the table is, besides its headers. */
export interface Pointers extends Pick<ReadOptions, 'headerRow'> {
  /** One that a row of the file has. */
  layout?: Layout;
}

/** The header is the row that names the most fields; if none names two, the first of the widest. */
function headerIn(grid: Grid, known: Headers, { headerRow, layout }: Pointers): Find {
  const finds = grid.top
    .filter(({ number }) => (headerRow ?? number) === number)
    .map((header) => {
      const texts = header.cells.map(textOf).filter(Boolean);
      const complete = (score: number): Find => ({ grid, header, isComplete: true, score });
      if (layout && layout.id === layoutIdOf(known.kind, texts)) return complete(2e6);
      const fields = known.fieldsIn(texts);
      if (known.missingFrom(fields, texts).length === 0) return complete(1e6);
      const withGrid = new Set([...fields, ...(fields.size > 0 ? known.gridFieldsIn(texts) : [])]);
      if (known.missingFrom(withGrid, texts).length === 0) return complete(5e5 + texts.length);
      return { grid, header, isComplete: false, score: fields.size > 1 ? fields.size * 1e3 : texts.length };
    });
  return (
    finds.sort((a, b) => b.score - a.score)[0] ?? { grid, header: undefined, isComplete: false, score: -1 }
  );
}

function chooseGrid(file: OpenedFile, known: Headers, options: Pointers): [Find | undefined, Find[]] {
  const finds = file.grids.map((grid) => headerIn(grid, known, options)).sort((a, b) => b.score - a.score);
  const filled = finds.filter(
    ({ grid, header, isComplete }) => isComplete && grid.sheet !== null && grid.top.at(-1) !== header,
  );
  // A workbook that has gained a sheet, as for a new month, is asked about again.
  const { layout } = options;
  const chosen = layout?.sheets.join('\n') === file.sheets.join('\n') ? layout.answers.sheet : undefined;
  const remembered = filled.find(({ grid }) => grid.sheet === chosen);
  if (remembered) return [remembered, []];
  const named = filled.find(({ grid }) => isSheetOf(known.kind, grid.sheet));
  return [named ?? filled.at(0) ?? finds.at(0), filled];
}

/** A header on two rows has a blank, or a merged cell, under each name that needs only one. */
function headersOf(header: Row, upper: readonly string[], known: Headers): string[] {
  const own = header.cells.map(textOf);
  const taken = known.fieldsIn(own);
  return Array.from({ length: Math.max(own.length, upper.findLastIndex(Boolean) + 1) }, (_, column) => {
    const inherited = [...known.fieldsIn([upper[column] ?? ''])].some((field) => !taken.has(field));
    return own[column] || (inherited ? upper[column] : '');
  });
}

export async function findTable(file: OpenedFile, known: Headers, options: Pointers): Promise<Table> {
  const [find, rivals] = chooseGrid(file, known, options);
  const all = (await find?.grid.rows()) ?? [];
  if (!find || all.length === 0) throw unreadable(fileFault.empty);
  const { grid } = find;
  const at = all.findIndex(({ number }) => number === find.header?.number);
  if (at < 0) throw unreadable(fileFault.blankHeader({ row: options.headerRow ?? 1 }));
  if (all.length - at - 1 > SHEET_LIMITS.rows) throw tooManyRows();

  const groups = all[at - 1]?.number === all[at].number - 1 ? all[at - 1].cells.map(textOf) : [];
  const table: Table = {
    grid,
    headerRow: all[at].number,
    headers: headersOf(all[at], groups, known),
    layout: layoutIdOf(known.kind, all[at].cells.map(textOf)),
    groups,
    rows: all.slice(at + 1),
    questions: [],
    notes: [],
  };
  if (rivals.length < 2) return table;
  const names = rivals.map((rival) => rival.grid.sheet ?? '');
  const doubt = ask.sheet({ sheets: names.map(quote).join(', '), kind: known.kind });
  if (isSheetOf(known.kind, grid.sheet)) {
    const chosen = note.sheetChosen({ sheet: quote(grid.sheet) });
    table.notes.push(joined([doubt, chosen], ' ', chosen));
  } else {
    table.questions.push({
      option: 'sheet',
      row: table.headerRow,
      ...asking(doubt, ask.setSheet),
      choices: names.map((name) => ({ value: name, label: name })),
    });
  }
  return table;
}
