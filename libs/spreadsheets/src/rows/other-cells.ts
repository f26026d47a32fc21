import { fold, keyOf } from '../columns/vocabulary.js';
import { digest } from '../digest.js';
import { type Cell, textOf } from '../file/grid.js';
import type { Conventions } from '../values/conventions.js';
import { dateReadings } from '../values/dates.js';
import { minutesOfDuration } from '../values/durations.js';
import { numberIn, under } from '../values/read-cell.js';
import type { Reading, SheetRecord } from './records.js';

const IN_THE_ID = ['order', 'line', 'product', 'stage', 'good', 'scrap', 'lot', 'period', 'time', 'report'];

/** It says when the file was written, so every row has another in tomorrow's copy of the same log. */
const STAMP_OF_THE_FILE =
  /^((exported|extracted|generated) (at|on)|(export|extract) (date|time)|(exportad|gerad|generad|extraid)o e[mnl]|(data|fecha) (exportacao|exportacion))$/;

/** The same whether a program has saved the cell as text, or as a number, date or time. */
function meaningOf(cell: Cell, conventions: Conventions): string | number {
  if (typeof cell === 'object' && cell.kind === 'merged') return meaningOf(cell.above, conventions);
  const text = textOf(cell);
  const value = /\d/.test(text)
    ? (numberIn(cell, conventions) ??
      minutesOfDuration(cell, 'hours') ??
      under(dateReadings(text), conventions.dateOrder))
    : undefined;
  return value ?? text.toLowerCase().replace(/\s+/g, ' ');
}

/**
 * Gives floor reports a digest of their other cells, read or not: a shift, an operator, or the machine that stands for
 * the stage. It does not depend on the sequence of the columns, or on what they are mapped to.
 */
export function addOtherCells(records: SheetRecord[], { table, mapping, known, conventions }: Reading): void {
  const counted = new Set(IN_THE_ID.flatMap((field) => mapping.columns.get(field) ?? []));
  const [stage] = mapping.columns.get('stage') ?? [];
  const isFilled = (column: number): boolean => table.rows.some(({ cells }) => cells[column]);
  const others = [...table.headers.entries()]
    .filter(([column, header]) => !counted.has(column) && (header !== '' || isFilled(column)))
    .filter(([, header]) => !STAMP_OF_THE_FILE.test(fold(header)))
    .map(([column, header]) => ({ column, key: known.englishKey(header) }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  const stageNames = new Set(known.plant.stages.flatMap(({ id, name = id }) => [keyOf(id), keyOf(name)]));
  const meanings = new Map<string, string | number>();
  const cachedMeaning = (cell: Cell): string | number => {
    if (typeof cell !== 'string') return meaningOf(cell, conventions);
    if (!meanings.has(cell)) meanings.set(cell, meaningOf(cell, conventions));
    return meanings.get(cell) ?? '';
  };

  for (const [index, record] of records.entries()) {
    const { cells } = table.rows[index];
    const place = stage === undefined ? '' : keyOf(String(record.values.stage ?? ''));
    const isAlias = !stageNames.has(place);
    if (record.skip || (others.length === 0 && !isAlias)) continue;
    const filled = others.flatMap(({ column, key }) =>
      cells[column] ? [[key, cachedMeaning(cells[column])]] : [],
    );
    record.otherCells = digest(isAlias ? [...filled, place] : filled);
  }
}

export const NO_OTHER_CELLS = digest([]);
