import { SHEET_LIMITS } from '#contracts';
import { countOf } from '../damage.js';
import { decodeMarkup, type Reading } from '../decode.js';
import { booleanCell, type Cell, errorCell, tidyText, UNSAVED_FORMULA, withinCellLength } from '../grid.js';
import {
  formatOfCode,
  numberCell,
  type NumberFormat,
  serialOfDate,
  writtenNumberCell,
} from '../number-formats.js';
import type { SheetBuilder } from '../sheet-builder.js';
import { topRowsOf, type Workbook } from '../workbook.js';
import { attribute, type Attributes, piecesOf, type XmlListener } from './read-xml.js';
import { openTables } from './tables.js';

/** The styles and the sheets' names, which stand around the tables. */
class Outline implements XmlListener {
  readonly formats = new Map<string | undefined, NumberFormat>();
  /** The sheet of each table. */
  readonly sheets: { name: string; isHidden: boolean }[] = [];
  from1904 = false;
  private sheet = { name: '', isHidden: false };
  private style: string | undefined;
  private element = '';

  open(name: string, attributes: Attributes): void {
    this.element = name;
    if (name === 'Style') {
      this.style = attribute(attributes, 'ID') ?? '';
      this.formats.set(this.style, this.formats.get(attribute(attributes, 'Parent')) ?? 'plain');
    } else if (name === 'NumberFormat') {
      this.formats.set(this.style ?? '', formatOfCode(attribute(attributes, 'Format') ?? ''));
    } else if (name === 'Worksheet') {
      this.sheet = { name: tidyText(attribute(attributes, 'Name') ?? ''), isHidden: false };
    } else if (name === 'Table') this.sheets.push(this.sheet);
    else if (name === 'Date1904') this.from1904 = true;
  }

  text(text: string): void {
    if (this.element === 'Visible' && text.includes('Hidden')) this.sheet.isHidden = true;
  }
}

function dateTimeCell(text: string, format: NumberFormat, from1904: boolean): Cell {
  const serial = serialOfDate(text);
  // A duration is written as a time after the workbook's day 0, and Excel's 1900 has a 29 February.
  const days = from1904 && serial >= 1_462 ? serial - 1_462 : serial > 0 && serial < 61 ? serial - 1 : serial;
  const isDate = format === 'date' || days > 20_000;
  return isDate ? numberCell(serial, 'date', false) : numberCell(days, 'time', from1904);
}

class Table implements XmlListener {
  private readonly columnStyles: (string | undefined)[] = [];
  private tableStyle: string | undefined;
  private row: Attributes = {};
  private cell: Attributes = {};
  /** Both count from 1, as the file does. */
  private number = 0;
  private column = 0;
  private type: string | undefined;
  private data = '';
  private isInData = false;
  private isInComment = false;

  constructor(
    private readonly into: SheetBuilder,
    private readonly outline: Outline,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'Cell') {
      this.column = countOf(attribute(attributes, 'Index'), 0) || this.column + 1;
      [this.cell, this.type, this.data] = [attributes, undefined, ''];
    } else if (name === 'Data' && !this.isInComment) {
      this.type = attribute(attributes, 'Type') ?? 'String';
      this.isInData = true;
    } else if (name === 'Row') {
      this.number = countOf(attribute(attributes, 'Index'), 0) || this.number + 1;
      [this.row, this.column] = [attributes, 0];
      this.into.startRow(this.number);
    } else if (name === 'Column') {
      const first = countOf(attribute(attributes, 'Index'), 0) || this.column + 1;
      this.column = first + countOf(attribute(attributes, 'Span'), 0);
      for (let at = first; at <= Math.min(this.column, SHEET_LIMITS.columns); at++) {
        this.columnStyles[at] = attribute(attributes, 'StyleID');
      }
    } else if (name === 'Table') this.tableStyle = attribute(attributes, 'StyleID');
    else if (name === 'Comment') this.isInComment = true;
  }

  text(text: string): void {
    if (this.isInData) this.data = withinCellLength(this.data + text);
  }

  close(name: string): void {
    const { into, number, column } = this;
    if (name === 'Data') this.isInData = false;
    else if (name === 'Cell') {
      into.set(number, column - 1, this.cellOf(tidyText(this.data)));
      into.merge(number, column - 1, number + countOf(attribute(this.cell, 'MergeDown'), 0));
      this.column += countOf(attribute(this.cell, 'MergeAcross'), 0);
    } else if (name === 'Row') {
      if (attribute(this.row, 'Hidden') === '1') into.hide(number);
      this.number += countOf(attribute(this.row, 'Span'), 0);
    } else if (name === 'Comment') this.isInComment = false;
  }

  private cellOf(text: string): Cell {
    const { type } = this;
    if (type === 'String') return text;
    if (text === '') return attribute(this.cell, 'Formula') ? UNSAVED_FORMULA : '';
    if (type === 'Error') return errorCell(text);
    if (type === 'Boolean') return booleanCell(!/^(0|false)$/i.test(text));
    const { formats, from1904 } = this.outline;
    const style =
      attribute(this.cell, 'StyleID') ??
      attribute(this.row, 'StyleID') ??
      this.columnStyles[this.column] ??
      this.tableStyle;
    const format = formats.get(style) ?? 'plain';
    if (type !== 'DateTime') return writtenNumberCell(text, format, from1904);
    return /^\d{4}-\d\d-\d\d/.test(text) ? dateTimeCell(text, format, from1904) : text;
  }
}

/** The XML Spreadsheet of Excel 2003. */
export async function openSpreadsheetMl(bytes: Buffer, reading: Reading): Promise<Workbook> {
  const { text, ...decoding } = decodeMarkup(bytes, reading);
  const outline = new Outline();
  const tables = await openTables(
    {
      path: 'XML',
      pieces: () => piecesOf(text),
      tableName: '(?:\\w+:)?Table',
      marks: /<\/(?:ss:)?(?:(Row>)|Data>(?<![>\s]<\/(?:ss:)?Data>))/g,
      outline,
      cellsInto: (builder) => new Table(builder, outline),
    },
    topRowsOf(reading.options),
  );
  const sheets = tables.map((table, index) => ({ ...table, ...outline.sheets[index] }));
  return { format: 'xml', sheets, from1904: outline.from1904, ...decoding };
}
