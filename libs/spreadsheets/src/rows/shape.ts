import { SEPARATORS } from '#contracts';
import { type Phrase, phrases } from '#language';
import { groupBy } from '#production';
import type { Table } from '../columns/find-table.js';
import type { Mapping } from '../columns/mapping.js';
import { isMinutesField } from '../columns/vocabulary.js';
import { type Row, textOf } from '../file/grid.js';

const rowFault = phrases('sheetRow');

function usualLength(rows: readonly Row[]): number {
  const byLength = [...groupBy(rows, ({ cells }) => cells.length)];
  return byLength.sort(([a, some], [b, others]) => others.length - some.length || a - b)[0]?.[0] ?? 0;
}

/** In text, a stray separator or quotation mark moves values into other columns, where they may well be valid. */
export function shapeCheck(
  { grid, headers, rows }: Table,
  { columns }: Mapping,
): (row: Row) => Phrase | undefined {
  const name = grid.separator;
  if (name === null) return () => undefined;
  const separator = SEPARATORS[name];
  const width = headers.length;
  // Some programs end every row but the header with a separator.
  const most = Math.max(width, usualLength(rows));
  const least = Math.max(
    ...[...columns].map(([field, [column]]) => (isMinutesField(field) ? column + 1 : 0)),
  );
  const looksLikeRow = (line: string): boolean =>
    line.split(separator).length >= width - 1 && /\d/.test(line);
  const holdsRows = (text: string): boolean =>
    text.includes('\n') && text.split('\n').some(looksLikeRow) && text.split(separator).length >= width;

  return ({ cells }) => {
    const counts = { cells: cells.length, width };
    if (cells.length > most || cells.slice(width).some(Boolean)) {
      return rowFault.tooManyCells({ ...counts, separator: name });
    }
    if (cells.length < least) return rowFault.tooFewCells(counts);
    return cells.map(textOf).some(holdsRows) ? rowFault.strayQuote : undefined;
  };
}
