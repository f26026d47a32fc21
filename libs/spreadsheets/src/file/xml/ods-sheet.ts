import { SHEET_LIMITS } from '#contracts';
import { badValue, countOf, numberOf } from '../damage.js';
import { booleanCell, type Cell, errorCell, tidyText, UNSAVED_FORMULA, withinCellLength } from '../grid.js';
import { numberCell, serialOfDate } from '../number-formats.js';
import type { SheetBuilder } from '../sheet-builder.js';
import type { OdsStyles } from './ods-styles.js';
import type { Attributes, XmlListener } from './read-xml.js';

const DURATION = /^(-?)P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/;
const BREAKS: Record<string, string | undefined> = { tab: '\t', 'line-break': '\n' };
/** What may hold a paragraph's own text. Notes and drawings are among the rest. */
const INLINE = new Set(['span', 'a', 'ruby', 'ruby-base', 'date', 'time', 'sheet-name', 'title']);

function daysOf(duration = ''): number {
  const match = DURATION.exec(duration);
  if (!match) throw badValue(duration);
  const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0] = match;
  return (sign ? -1 : 1) * (+days + +hours / 24 + +minutes / 1_440 + +seconds / 86_400);
}

/** Reads one `table:table`. */
export class OdsSheet implements XmlListener {
  private readonly columnStyles: (string | undefined)[] = [];
  private number = 1;
  private column = 0;
  private row: Attributes = {};
  private runs: { column: number; times: number; cell: Cell; height: number }[] = [];
  private cell: Attributes | undefined;
  /** The cell's paragraphs. Undefined until it has one. */
  private shown: string | undefined;
  private depthInCell = 0;
  private ignoredDepth = 0;

  constructor(
    private readonly into: SheetBuilder,
    private readonly styles: OdsStyles,
    private readonly from1904: boolean,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (this.ignoredDepth > 0 || name === 'shapes') this.ignoredDepth++;
    else if (this.cell) this.openInCell(name, attributes);
    else if (name === 'table-cell' || name === 'covered-table-cell') this.cell = attributes;
    else if (name === 'table-row') [this.row, this.runs, this.column] = [attributes, [], 0];
    else if (name === 'table-column') {
      const times = countOf(attributes['table:number-columns-repeated'], 1);
      for (let left = times; left > 0 && this.columnStyles.length < SHEET_LIMITS.columns; left--) {
        this.columnStyles.push(attributes['table:default-cell-style-name']);
      }
    }
  }

  text(text: string): void {
    if (this.depthInCell > 0 && this.ignoredDepth === 0) this.shown = withinCellLength(this.shown + text);
  }

  close(name: string): void {
    if (this.ignoredDepth > 0) this.ignoredDepth--;
    else if (this.depthInCell > 0) this.depthInCell--;
    else if (this.cell) this.closeCell(this.cell);
    else if (name === 'table-row') this.closeRow();
  }

  private openInCell(name: string, attributes: Attributes): void {
    if (this.depthInCell === 0 ? name === 'p' || name === 'h' : INLINE.has(name)) {
      if (this.depthInCell++ === 0) this.shown = this.shown === undefined ? '' : `${this.shown}\n`;
      return;
    }
    const spaces = name === 's' ? Math.min(countOf(attributes['text:c'], 1), SHEET_LIMITS.cellLength + 1) : 0;
    this.text(BREAKS[name] ?? ' '.repeat(spaces));
    this.ignoredDepth++;
  }

  private closeCell(attributes: Attributes): void {
    const { column } = this;
    const cell = this.cellOf(attributes);
    const times = countOf(attributes['table:number-columns-repeated'], 1);
    // The first run past the limit is enough to refuse the row.
    if (cell !== '' && times > 0 && this.runs.length <= SHEET_LIMITS.columns) {
      this.runs.push({ column, times, cell, height: countOf(attributes['table:number-rows-spanned'], 1) });
    }
    this.column += times;
    this.cell = this.shown = undefined;
  }

  private closeRow(): void {
    const { into, row, runs } = this;
    const end = this.number + countOf(row['table:number-rows-repeated'], 1);
    const isHidden = (row['table:visibility'] ?? 'visible') !== 'visible';
    // A sheet usually ends with a million repeats of a blank row, which cost nothing.
    const isBlank = runs.length === 0 || (into.isGlance && runs[0].column >= SHEET_LIMITS.columns);
    for (let number = this.number; number < end && !isBlank && !into.isDone; number++) {
      for (const { column, times, cell, height } of runs) {
        into.repeat(number, column, times, cell);
        into.merge(number, column, number + height - 1);
      }
      if (isHidden) into.hide(number);
    }
    this.number = end;
  }

  private cellOf(attributes: Attributes): Cell {
    const { shown, from1904 } = this;
    if (attributes['calcext:value-type'] === 'error') return errorCell(tidyText(shown ?? ''));
    switch (attributes['office:value-type']) {
      case 'float':
      case 'currency': {
        // LibreOffice saves a comparison's result as a number.
        if (shown === 'TRUE' || shown === 'FALSE') return shown;
        const style =
          attributes['table:style-name'] ??
          this.row['table:default-cell-style-name'] ??
          this.columnStyles[this.column];
        return numberCell(numberOf(attributes['office:value']), this.styles.formatOf(style), from1904);
      }
      case 'percentage':
        return numberCell(numberOf(attributes['office:value']), 'percent', from1904);
      case 'date':
        return numberCell(serialOfDate(attributes['office:date-value']), 'date', false);
      case 'time':
        return numberCell(daysOf(attributes['office:time-value']), 'time', from1904);
      case 'boolean':
        return booleanCell(['true', '1'].includes(attributes['office:boolean-value'] ?? ''));
      case 'string':
        return tidyText(attributes['office:string-value'] || (shown ?? ''));
      default:
        return shown === undefined && attributes['table:formula'] ? UNSAVED_FORMULA : tidyText(shown ?? '');
    }
  }
}
