import { foldedName, sumOf } from '#production';
import { type Row, textOf } from '../file/grid.js';
import { placeWritten } from '../rows/stage-names.js';
import { unitsIn } from '../values/units.js';
import { detailField, detailOfField, isForTheFloor } from './details.js';
import type { Table } from './find-table.js';
import type { GivenColumns } from './given-columns.js';
import { isDateHeader, LEAST_GRID_COLUMNS, sizeNamed } from './grid-headers.js';
import type { Headers } from './headers.js';
import { DONE_WORDS, DOUBTFUL_STOCK_HEADER } from './order-fields.js';
import { firstRowsOf, groupAbove, holdsNumbers, roughNumber, valuesIn } from './sampling.js';
import type { Candidate } from './stage-columns.js';
import { isOwnExport } from './translations.js';
import { fold, keyOf } from './vocabulary.js';

// What a header of an order sheet means depends on the cells below it and on the columns beside it.

const isGuess = ({ rank }: Candidate): boolean => rank >= 0;
const columnOf = (candidates: readonly Candidate[], wanted: string): number | undefined =>
  candidates.find(({ field }) => field === wanted)?.column;

/** It is the order's quantity in stock units, and not what is on hand, if every row bears that out. */
function isConverted(column: number, candidates: readonly Candidate[], table: Table): boolean {
  const [quantity, unit] = ['quantity', 'unit'].map((field) => columnOf(candidates, field));
  if (quantity === undefined || unit === undefined) return false;
  const agrees = ({ cells }: Row): boolean => {
    const ratio = roughNumber(cells[column]) / roughNumber(cells[quantity]);
    if (Number.isNaN(ratio) || !cells[unit]) return true;
    return ratio === (unitsIn(textOf(cells[unit]), null) ?? Math.max(1, Math.round(ratio)));
  };
  return firstRowsOf(table).every(agrees);
}

const NOT_IN_UNITS = /[%$€£]/;
const PAYMENT = /\b(deposit|paid|down payment|advance|sinal|pago|adiantamento|anticipo|pagado|abono)\b/;

/** A bare Balance may be money, and a bare Open a flag. */
function isOpenQuantity(column: number, candidates: readonly Candidate[], table: Table): boolean {
  const [key, quantity] = [keyOf(table.headers[column]), columnOf(candidates, 'quantity')];
  if (quantity === undefined || !/^(balance|saldo|open)$/.test(key)) return true;
  const rows = firstRowsOf(table).map(({ cells }) => [cells[column], cells[quantity]].map(roughNumber));
  if (key === 'open')
    return !rows.every(([open]) => !(open > 1)) || rows.every(([, ordered]) => !(ordered > 1));
  const tooLarge = rows.filter(([open, ordered]) => open > ordered).length;
  return tooLarge * 3 <= rows.length && !table.headers.some((header) => PAYMENT.test(fold(header)));
}

function fitsItsCells(
  { field, column }: Candidate,
  candidates: readonly Candidate[],
  table: Table,
  { plant }: Headers,
): boolean {
  const header = table.headers[column];
  if (/^(delivered|open|made|done\..*)$/.test(field) && NOT_IN_UNITS.test(header)) return false;
  if (field === 'open' && !isOpenQuantity(column, candidates, table)) return false;
  switch (field) {
    // It is as often a line of products.
    case 'line':
      return keyOf(header) !== 'linea' || valuesIn(table, column).every((text) => /\d/.test(text));
    case 'unit':
      return !isOwnExport(table.headers) && !holdsNumbers(table, column);
    case 'stockQuantity':
      return (
        !DOUBTFUL_STOCK_HEADER.test(keyOf(table.headers[column])) || isConverted(column, candidates, table)
      );
    case 'delivered':
    case 'open':
    case 'made':
      return holdsNumbers(table, column) || valuesIn(table, column).length === 0;
    case 'stage':
    case 'lastStage':
      return valuesIn(table, column).some((text) => placeWritten(plant, text));
    default:
      return true;
  }
}

/** A stage's name under a heading such as Produced. */
function underItsGroup(candidate: Candidate, table: Table, { fields }: Headers): Candidate {
  const done = candidate.field.replace(/^minutes\./, 'done.');
  if (done === candidate.field || !DONE_WORDS.test(keyOf(groupAbove(table, candidate.column))))
    return candidate;
  return fields.some(({ field }) => field === done) ? { ...candidate, field: done } : candidate;
}

export const isTotal = (header: string): boolean => /\b(total|totais|sum|soma|suma)\b/.test(fold(header));

function withGrid(candidates: Candidate[], free: readonly number[], table: Table): Candidate[] {
  const { headers } = table;
  const has = (field: string): boolean => columnOf(candidates, field) !== undefined;
  const gridOf = (field: string, isHeader: (header: string) => unknown): Candidate[] => {
    const columns = free.filter((column) => isHeader(headers[column]));
    const isGrid = has(field) || columns.length >= LEAST_GRID_COLUMNS;
    return isGrid ? columns.map((column) => ({ field, column, rank: 0 })) : [];
  };
  const dates = has('due') ? [] : gridOf('quantityByDate', isDateHeader);
  if (dates.length > 0 || has('quantityByDate')) {
    // These would be for a whole row, which is several orders.
    const isOfTheRow = ({ field }: Candidate): boolean =>
      /^(quantity|delivered|open|made|stockQuantity|stage|lastStage|(minutes|operations|done)\..*)$/.test(
        field,
      );
    return [...candidates.filter((each) => !isOfTheRow(each)), ...dates];
  }
  const sizes = gridOf('sizes', sizeNamed);
  if (sizes.length === 0 || has('quantity')) return [...candidates, ...sizes];
  // A bare Total may be money.
  const addsUp = (column: number): boolean =>
    firstRowsOf(table).some(
      ({ cells }) =>
        roughNumber(cells[column]) === sumOf(sizes, (size) => roughNumber(cells[size.column]) || 0),
    );
  const total = free.find((column) => keyOf(headers[column]) === 'total' && addsUp(column));
  return [
    ...candidates,
    ...sizes,
    ...(total === undefined ? [] : [{ field: 'quantity', column: total, rank: 0 }]),
  ];
}

function detailsAmong(
  free: readonly number[],
  candidates: readonly Candidate[],
  { headers }: Table,
): Candidate[] {
  const names = new Set(candidates.map(({ field }) => foldedName(detailOfField(field) ?? '')));
  return free.flatMap((column) => {
    const name = foldedName(headers[column]);
    if (!isForTheFloor(headers[column]) || names.has(name)) return [];
    names.add(name);
    return { field: detailField(headers[column]), column, rank: 0 };
  });
}

export function orderCandidates(
  all: Candidate[],
  table: Table,
  known: Headers,
  given: GivenColumns,
): Candidate[] {
  const candidates = all
    .filter((each) => !isGuess(each) || fitsItsCells(each, all, table, known))
    .map((each) => (isGuess(each) ? underItsGroup(each, table, known) : each));
  const used = new Set(all.map(({ column }) => column));
  const free = [...table.headers.keys()].filter((column) => !used.has(column) && !given.has(column));
  return [...withGrid(candidates, free, table), ...detailsAmong(free, candidates, table)];
}

/** Beside dates across the columns, it adds up its row. */
export const isRowTotal = (header: string, columns: ReadonlyMap<string, unknown>): boolean =>
  columns.has('quantityByDate') && isTotal(header);
