import { SHEET_LIMITS } from '#contracts';
import type { Cell } from '../grid.js';
import type { SheetBuilder } from '../sheet-builder.js';

/** A cell of a table that is not blank. Its row and column count from 0, within that table. */
export interface Box {
  row: number;
  column: number;
  colspan: number;
  rowspan: number;
  /** Its value, or else its lines and tables, one below another. */
  content: Cell | Block[];
}

export type Block = Cell | Table;

/** Where each row or column starts, when some need more than one of the sheet's. The last entry is the total. */
function offsetsOf(count: number, sizes: ReadonlyMap<number, number>): number[] {
  const offsets = [0];
  for (let at = 0; at < count; at++) offsets.push(offsets[at] + (sizes.get(at) ?? 1));
  return offsets;
}

const heightOf = (block: Block): number => (block instanceof Table ? block.height : 1);

/** A table within a cell widens that cell's whole column, as in a spreadsheet, so the other columns stay aligned. */
export class Table {
  private readonly tops: number[];
  private readonly lefts: number[];

  constructor(
    private readonly boxes: readonly Box[],
    rows: number,
    private readonly hiddenRows: ReadonlySet<number>,
  ) {
    const [heights, widths] = [new Map<number, number>(), new Map<number, number>()];
    let columns = 0;
    for (const { row, column, colspan, content } of boxes) {
      columns = Math.max(columns, Math.min(column, SHEET_LIMITS.columns) + 1);
      if (!Array.isArray(content)) continue;
      let [height, width] = [0, 1];
      for (const block of content) {
        height += heightOf(block);
        if (block instanceof Table) width = Math.max(width, block.width);
      }
      heights.set(row, Math.max(heights.get(row) ?? 1, height));
      widths.set(column, Math.max(widths.get(column) ?? 1, width - colspan + 1));
    }
    this.tops = offsetsOf(rows, heights);
    this.lefts = offsetsOf(columns, widths);
  }

  get height(): number {
    return this.tops[this.tops.length - 1];
  }

  get width(): number {
    return this.lefts[this.lefts.length - 1];
  }

  place(into: SheetBuilder, top: number, left: number, isHidden: boolean): void {
    for (const { row, column, rowspan, content } of this.boxes) {
      const number = top + this.tops[row];
      const at = left + (this.lefts[column] ?? this.width);
      const hides = isHidden || this.hiddenRows.has(row);
      if (Array.isArray(content)) placeBlocks(into, content, number, at, hides);
      else {
        into.set(number, at, content);
        if (hides) into.hide(number);
        if (rowspan > 1) into.merge(number, at, top + (this.tops[row + rowspan] ?? this.height) - 1);
      }
    }
  }
}

export function placeBlocks(
  into: SheetBuilder,
  blocks: readonly Block[],
  top: number,
  left: number,
  isHidden: boolean,
): void {
  let number = top;
  for (const block of blocks) {
    if (block instanceof Table) block.place(into, number, left, isHidden);
    else into.set(number, left, block);
    if (isHidden) into.hide(number);
    number += heightOf(block);
  }
}
