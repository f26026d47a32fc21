import { SHEET_LIMITS } from '#contracts';
import { joined, phrases } from '#language';
import { sumOf, tidy } from '#production';
import { columnLabel } from '../columns/column-questions.js';
import { sizeNamed } from '../columns/grid-headers.js';
import { columnLetter, type Row, tooManyRows } from '../file/grid.js';
import { type CellReading, readCell } from '../values/read-cell.js';
import type { Catalogue } from './catalogue.js';
import type { Reading, SheetRecord } from './records.js';

const cellFault = phrases('sheetCell');
const rowText = phrases('sheetRow');

/** The cells of a grid's row that are neither blank nor 0. */
function filledCells(
  row: Row,
  field: string,
  { mapping, fields, conventions }: Reading,
): [number, CellReading][] {
  const columns = mapping.columns.get(field) ?? [];
  const type = columns.length > 0 ? fields.find((spec) => spec.field === field)?.type : undefined;
  return columns.flatMap((column): [number, CellReading][] => {
    const value = readCell(row.cells[column], type ?? 'whole', conventions);
    return value ? [[column, value]] : [];
  });
}

/** Adds `sizes`, a text for the floor, and their sum as `sizeTotal`. */
export function withSizes(record: SheetRecord, row: Row, reading: Reading): SheetRecord {
  const cells = filledCells(row, 'sizes', reading);
  if (cells.length === 0) return record;
  const { headers } = reading.table;
  for (const [column, value] of cells) {
    const cause =
      typeof value === 'object'
        ? value.fault
        : Number(value) < 0 && cellFault.negative({ value: Number(value) });
    if (cause) return { ...record, faults: { ...record.faults, [`@${columnLetter(column)}`]: cause } };
  }
  const counts = cells.map(([column, value]) => ({
    size: sizeNamed(headers[column]) ?? headers[column],
    units: Number(value),
  }));
  record.values.sizes = counts.map(({ size, units }) => `${size}: ${units}`).join(', ');
  record.values.sizeTotal = tidy(sumOf(counts, ({ units }) => units));
  return record;
}

/** The orders of a grid of dates are named `ROW-DATE`, so that tomorrow's sheet finds them again. */
export interface DateGrid {
  rows: string[];
  dates: string[];
}

export const gridOrderId = (row: string, date: string): string => `${row}-${date}`;

/** Makes a record of each filled cell, where dates go across the columns. */
export function byDate(
  records: readonly SheetRecord[],
  reading: Reading,
  catalogue: Catalogue,
): { records: SheetRecord[]; dateGrid: DateGrid } {
  const { table, mapping, conventions } = reading;
  const dues = new Map(
    mapping.columns
      .get('quantityByDate')
      ?.map((column) => [column, readCell(table.headers[column], 'when', conventions)]),
  );
  const names = new Set<string>();
  let count = 0;
  const cells = records.flatMap((record, index): SheetRecord[] => {
    if (record.skip || record.faults?.['']) return [record];
    const { order, customer, product } = record.values;
    const parts = [
      order ?? customer,
      product === undefined ? undefined : (catalogue.find(String(product)) ?? product),
    ];
    const name = parts.filter((part) => part !== undefined).join('-');
    names.add(name);
    const filled = filledCells(table.rows[index], 'quantityByDate', reading);
    if ((count += filled.length) > SHEET_LIMITS.rows) throw tooManyRows();
    if (filled.length === 0) return [{ row: record.row, values: {}, skip: rowText.noFilledCell }];
    return filled.map(([column, units]) => {
      const cell: SheetRecord = {
        row: record.row,
        column: columnLetter(column),
        values: { ...record.values },
      };
      const due = dues.get(column) ?? { fault: cellFault.blank };
      const faults = { ...record.faults };
      if (typeof due === 'object')
        faults[''] = joined([rowText.headerOf({ column: columnLabel(table.headers, column) }), due.fault]);
      else Object.assign(cell.values, { due, order: gridOrderId(name, String(due)) });
      if (typeof units === 'object') faults.quantity = units.fault;
      else Object.assign(cell.values, { quantity: units, quantityByDate: units });
      return Object.keys(faults).length > 0 ? { ...cell, faults } : cell;
    });
  });
  const dates = [...dues.values()].flatMap((due) =>
    due === undefined || typeof due === 'object' ? [] : String(due),
  );
  return { records: cells, dateGrid: { rows: [...names], dates } };
}
