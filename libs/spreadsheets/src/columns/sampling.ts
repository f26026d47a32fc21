import { numberReadings } from '#contracts';
import { type Cell, type Row, textOf } from '../file/grid.js';
import type { Table } from './find-table.js';

// A look at a column's cells, before it is known how the file writes its values.

const LOOKED_AT_ROWS = 500;

export const firstRowsOf = ({ rows }: Table): Row[] => rows.slice(0, LOOKED_AT_ROWS);

/** Its first cells that are not blank, however far down they are. */
export function valuesIn({ rows }: Table, column: number): string[] {
  const values: string[] = [];
  for (const { cells } of rows) {
    const text = textOf(cells[column]);
    if (text !== '' && values.push(text) === LOOKED_AT_ROWS) break;
  }
  return values;
}

/** Whole if it can be, and NaN if it is no number. */
export function roughNumber(cell: Cell | undefined): number {
  if (typeof cell === 'object' && cell.kind === 'number') return cell.value;
  const readings = Object.values(numberReadings(textOf(cell))).filter((value) => value !== undefined);
  return readings.find(Number.isInteger) ?? readings.at(0) ?? NaN;
}

/** At least half of its cells are numbers, or the dash that stands for 0. */
export function holdsNumbers(table: Table, column: number): boolean {
  const values = valuesIn(table, column);
  const numbers = values.filter((text) => /^[-–]$/.test(text) || !Number.isNaN(roughNumber(text)));
  return values.length > 0 && numbers.length * 2 >= values.length;
}

/** A group's name, such as `Time (h)`, stands over its first column. */
export const groupAbove = ({ groups }: Table, column: number): string =>
  groups.slice(0, column + 1).findLast(Boolean) ?? '';
