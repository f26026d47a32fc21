import { SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import { type Archive, type Attributes, damaged, type XmlListener } from './archive.js';
import {
  type Cell,
  columnIndex,
  pastLimit,
  type Row,
  RowCollector,
  textOf,
  tidyText,
  tooManyCells,
  tooManyColumns,
  tooManyRows,
  TOP_ROWS,
} from './grid.js';
import { numberCell, type NumberFormat } from './number-formats.js';

const file = phrases('sheetFile');
const cellFault = phrases('sheetCell');

/** What the sheets of a workbook have in common. */
export interface Shared {
  strings: string[];
  formats: NumberFormat[];
  from1904: boolean;
}

/** Gathers the text of a value or a string, without the reading aids of Japanese text. */
class TextGatherer {
  private gathered = '';
  private isInside = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
    this.isInside = (name === 't' || name === 'v') && !this.isPhonetic;
  }

  text(text: string): void {
    if (!this.isInside) return;
    this.gathered += text;
    if (this.gathered.length > SHEET_LIMITS.cellLength) {
      throw pastLimit(file.cellTooLong, SHEET_LIMITS.cellLength);
    }
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    this.isInside = false;
  }

  take(): string {
    const { gathered } = this;
    this.gathered = '';
    const unescape = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
    return tidyText(gathered.includes('_x') ? gathered.replace(/_x([\dA-Fa-f]{4})_/g, unescape) : gathered);
  }
}

export async function readSharedStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const gatherer = new TextGatherer();
  await archive.readXml(path, {
    open: (name) => gatherer.open(name),
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name === 'si' && strings.push(gatherer.take()) > SHEET_LIMITS.cells) {
        throw tooManyCells();
      }
    },
  });
  return strings;
}

function cellOf(text: string, { t: type, s: style }: Attributes, hasFormula: boolean, shared: Shared): Cell {
  if (text === '') {
    const cause = cellFault.unsavedFormula;
    return hasFormula && type !== 'str' ? { kind: 'unreadable', text: '=…', cause } : '';
  }
  switch (type) {
    case 's': {
      const found = shared.strings[Number(text)] as string | undefined;
      if (found === undefined) throw damaged(file.textMissing);
      return found;
    }
    case 'str':
    case 'inlineStr':
    case 'd':
      return text;
    case 'b':
      return text === '0' ? 'FALSE' : 'TRUE';
    case 'e':
      return { kind: 'unreadable', text, cause: cellFault.error };
    default: {
      const format = shared.formats[Number(style ?? 0)] ?? 'plain';
      return Number.isFinite(Number(text)) ? numberCell(Number(text), format, shared.from1904) : text;
    }
  }
}

class SheetListener implements XmlListener {
  readonly collector = new RowCollector();
  readonly merges: string[] = [];
  private readonly gatherer = new TextGatherer();
  private row: Row = { number: 0, cells: [] };
  private cell: Attributes | undefined;
  private column = -1;
  private hasFormula = false;

  constructor(
    private readonly shared: Shared,
    private readonly mostRows: number,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      const letters = attributes.r && /^[A-Z]+/.exec(attributes.r)?.[0];
      this.column = letters ? columnIndex(letters) : this.column + 1;
      this.cell = attributes;
      this.hasFormula = false;
    } else if (name === 'row') {
      const stated = Number(attributes.r);
      const number = Number.isSafeInteger(stated) ? stated : this.row.number + 1;
      this.row = { number, cells: [], hidden: attributes.hidden === '1' || attributes.hidden === 'true' };
      this.column = -1;
    } else if (name === 'f') this.hasFormula = true;
    else if (name === 'mergeCell' && attributes.ref) this.merges.push(attributes.ref);
    else if (this.cell) this.gatherer.open(name);
  }

  text(text: string): void {
    this.gatherer.text(text);
  }

  close(name: string): void {
    this.gatherer.close(name);
    if (name === 'row') this.collector.add(this.row);
    if (name !== 'c' || !this.cell) return;
    const cell = cellOf(this.gatherer.take(), this.cell, this.hasFormula, this.shared);
    this.cell = undefined;
    if (cell === '') return;
    if (this.column < SHEET_LIMITS.columns) setCell(this.row, this.column, cell);
    // A glance at the top must not refuse the workbook for a sheet that is not the one to import.
    else if (this.mostRows === Infinity) throw tooManyColumns();
  }

  isDone(): boolean {
    return this.collector.rows.length >= this.mostRows;
  }
}

function setCell({ cells }: Row, column: number, cell: Cell): void {
  while (cells.length < column) cells.push('');
  cells[column] = cell;
}

/** A cell merged downwards is stored only in its first row, but people read it in all of them. */
function fillMerges(rows: Row[], merges: readonly string[]): void {
  if (merges.length === 0) return;
  const indexes = new Map(rows.map(({ number }, index) => [number, index]));
  for (const merge of merges) {
    const [, letters, first, last] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(merge) ?? [];
    const start = indexes.get(Number(first));
    if (start === undefined) continue;
    const column = columnIndex(letters);
    const above = rows[start].cells.at(column);
    if (!above || (typeof above === 'object' && above.kind === 'merged')) continue;
    for (let index = start + 1; rows[index]?.number <= Number(last) && !rows[index].cells[column]; index++) {
      setCell(rows[index], column, { kind: 'merged', text: textOf(above), above });
    }
  }
}

/** Counts rows without parsing them, so that a sheet past the limit is refused at little cost. */
async function checkRowCount(archive: Archive, path: string): Promise<void> {
  let rows = 0;
  for await (const piece of archive.pieces(path)) {
    for (const row of piece.split('</row>').slice(1, -1)) if (/[^>]<\/[vt]>/.test(row)) rows++;
    if (rows > SHEET_LIMITS.rows + TOP_ROWS) throw tooManyRows();
  }
}

export async function readWorksheet(
  archive: Archive,
  path: string,
  shared: Shared,
  mostRows = Infinity,
): Promise<Row[]> {
  const SHORTEST_ROW_BYTES = 26;
  if (mostRows === Infinity && archive.sizeOf(path) > SHEET_LIMITS.rows * SHORTEST_ROW_BYTES) {
    await checkRowCount(archive, path);
  }
  const listener = new SheetListener(shared, mostRows);
  await archive.readXml(path, listener);
  if (mostRows === Infinity) fillMerges(listener.collector.rows, listener.merges);
  return listener.collector.rows.slice(0, mostRows);
}
