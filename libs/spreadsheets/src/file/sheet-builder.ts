import { SHEET_LIMITS } from '#contracts';
import { type Cell, type Row, Tally, textOf, tooManyCells, tooManyColumns } from './grid.js';

/**
 * Puts a workbook's cells into rows, in whatever sequence they come, and stops at the limits. Rows count from 1 and
 * columns from 0. With `mostRows` it is a glance at the top of a sheet.
 */
export class SheetBuilder {
  private readonly rows: Row[] = [];
  private readonly byNumber = new Map<number, Row>();
  /** Three numbers for each: its first row, its column and its last row. */
  private readonly merges: number[] = [];
  private readonly tally = new Tally();
  private highest = 0;

  constructor(private readonly mostRows = Infinity) {}

  get isGlance(): boolean {
    return this.mostRows !== Infinity;
  }

  /** One row more than is wanted shows that the last is complete. */
  get isDone(): boolean {
    return this.rows.length > this.mostRows;
  }

  set(number: number, column: number, cell: Cell): void {
    if (cell === '' || (this.isDone && number >= this.highest)) return;
    if (column >= SHEET_LIMITS.columns) {
      // A glance must not refuse the workbook for a sheet that is not the one to import.
      if (this.isGlance) return;
      throw tooManyColumns();
    }
    this.put(this.byNumber.get(number) ?? this.addRow(number), column, cell);
  }

  /** The same cell in a run of columns, however long a run the file claims. */
  repeat(number: number, column: number, times: number, cell: Cell): void {
    if (cell === '') return;
    const end = Math.min(column + times, Math.max(column, SHEET_LIMITS.columns) + 1);
    for (let at = column; at < end; at++) this.set(number, at, cell);
  }

  /** Keeps a second row with this number from overwriting the first. */
  startRow(number: number): void {
    this.byNumber.delete(number);
  }

  /** Call it after the row's cells. */
  hide(number: number): void {
    const row = this.byNumber.get(number);
    if (row) row.hidden = true;
  }

  merge(number: number, column: number, lastNumber: number): void {
    if (lastNumber <= number || this.isGlance) return;
    if (this.merges.push(number, column, lastNumber) > 3 * SHEET_LIMITS.cells) throw tooManyCells();
  }

  finish(): Row[] {
    this.rows.sort((a, b) => a.number - b.number);
    if (this.merges.length > 0) this.fillMerges();
    return this.rows.slice(0, this.mostRows);
  }

  private addRow(number: number): Row {
    const row = { number, cells: [], hidden: false };
    this.tally.addRow();
    this.rows.push(row);
    this.byNumber.set(number, row);
    this.highest = Math.max(this.highest, number);
    return row;
  }

  private put({ cells }: Row, column: number, cell: Cell): void {
    this.tally.addCells(Math.max(0, column + 1 - cells.length), textOf(cell).length);
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  }

  /** A cell merged downwards is stored only in its first row, but people read it in all of them. */
  private fillMerges(): void {
    const { rows, merges } = this;
    const indexes = new Map(rows.map(({ number }, index) => [number, index]));
    for (let at = 0; at < merges.length; at += 3) {
      const [start, column, last] = [indexes.get(merges[at]), merges[at + 1], merges[at + 2]];
      if (start === undefined) continue;
      const above = rows[start].cells.at(column);
      if (!above || (typeof above === 'object' && above.kind === 'merged')) continue;
      const covered: Cell = { kind: 'merged', text: textOf(above), above };
      for (let index = start + 1; rows[index]?.number <= last && !rows[index].cells[column]; index++) {
        this.put(rows[index], column, covered);
      }
    }
  }
}
