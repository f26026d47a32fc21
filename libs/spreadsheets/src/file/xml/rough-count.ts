import { SHEET_LIMITS } from '#contracts';
import { tooManyCells, tooManyRows, TOP_ROWS } from '../grid.js';

/** Counts rows and cells without parsing them, so that a sheet past a limit is refused at little cost. */
export class RoughCount {
  private rows = 0;
  private cells = 0;
  private cellsAtLastRow = 0;

  /** `marks` is global, and matches a cell that has a value, or in its first group the end of a row. */
  constructor(private readonly marks: RegExp) {}

  get isOver(): boolean {
    return this.rows > SHEET_LIMITS.rows + TOP_ROWS || this.cells > SHEET_LIMITS.cells;
  }

  add(piece: string): void {
    if (this.isOver) return;
    for (let match = this.marks.exec(piece); match; match = this.marks.exec(piece)) {
      if (!match[1]) this.cells++;
      else if (this.cells > this.cellsAtLastRow) {
        this.rows++;
        this.cellsAtLastRow = this.cells;
      }
    }
  }

  check(): void {
    if (this.isOver) throw this.cells > SHEET_LIMITS.cells ? tooManyCells() : tooManyRows();
  }
}
