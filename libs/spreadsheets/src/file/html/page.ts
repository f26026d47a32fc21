import { SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import { cutShort, damaged } from '../damage.js';
import { Tally, tidyText, tooManyCells, tooManyRows, withinCellLength } from '../grid.js';
import { type Attributes, MOST_DEPTH } from '../xml/read-xml.js';
import type { HtmlCells } from './cells.js';
import { type Block, type Box, Table } from './layout.js';
import { readTags, type TagListener } from './tags.js';

const file = phrases('sheetFile');

const UNSEEN = new Set(['script', 'style', 'title', 'xml', 'comment', 'noframes', 'select', 'template']);
const BLOCKS = /^(p|div|li|h[1-6r]|center|caption)$/;
const SECTIONS = new Set(['thead', 'tbody', 'tfoot']);
/** All that a sheet of Excel has. It bounds the rows that are blank. */
const MOST_ROWS = 1_048_576;

const spanOf = (text: string | undefined): number => (text ? Math.max(1, parseInt(text) || 1) : 1);

/** What is being read of a cell, or of the page around its tables. */
class Flow {
  readonly blocks: Block[] = [];
  private text = '';

  constructor(readonly attributes: Attributes) {}

  add(written: string): void {
    const text = /[\t\n\r\f]| {2}/.test(written) ? written.replace(/[ \t\n\r\f]+/g, ' ') : written;
    const isAfterSpace = this.text === '' || this.text.endsWith(' ') || this.text.endsWith('\n');
    this.text = withinCellLength(this.text + (isAfterSpace && text[0] === ' ' ? text.slice(1) : text));
  }

  breakLine(): void {
    if (this.text !== '' && !this.text.endsWith('\n')) this.text = `${this.text.trimEnd()}\n`;
  }

  take(): string {
    const text = tidyText(this.text);
    this.text = '';
    return text;
  }

  /** Gives the text so far a row of its own. */
  endBlock(keepsBlank = false): void {
    const text = this.take();
    if ((text !== '' || keepsBlank) && this.blocks.push(text) > MOST_ROWS) throw tooManyRows();
  }
}

class OpenTable {
  readonly boxes: Box[] = [];
  readonly hiddenRows = new Set<number>();
  cell: Flow | undefined;
  row = -1;
  column = 0;
  isInRow = false;
  /** For each column, the first row that no cell from above covers. */
  freeFrom: number[] = [];
}

/** Follows the tables as a browser does, where end tags may be left out. */
class Page implements TagListener {
  readonly body = new Flow({});
  readonly tables: OpenTable[] = [];
  hasCells = false;
  isInHtml = false;
  private readonly tally = new Tally();
  private unseen: string | undefined;

  constructor(private readonly cells: HtmlCells) {}

  open(name: string, attributes: Attributes): void {
    const table = this.tables.at(-1);
    if (table && (name === 'td' || name === 'th')) this.openCell(table, attributes);
    else if (table && name === 'tr') this.openRow(table, attributes);
    else if (table && SECTIONS.has(name)) this.closeSection(table);
    else if (name === 'table') {
      if (table && !table.cell) this.closeTable(table);
      this.flow.endBlock();
      this.unseen = undefined;
      if (this.tables.push(new OpenTable()) > MOST_DEPTH) throw damaged(file.partTooDeep({ path: 'HTML' }));
    } else if (name === 'html') this.isInHtml = true;
    else if (UNSEEN.has(name)) this.unseen ??= name;
    else if (name === 'br' || BLOCKS.test(name)) this.breakLine(name === 'br');
  }

  text(text: string): void {
    if (this.unseen === 'style') this.cells.addStyleSheet(text);
    else if (!this.unseen) this.flow.add(text);
  }

  close(name: string): void {
    const table = this.tables.at(-1);
    if (name === this.unseen) this.unseen = undefined;
    else if (table && (name === 'td' || name === 'th')) this.closeCell(table);
    else if (table && name === 'tr') this.closeRow(table);
    else if (table && name === 'table') this.closeTable(table);
    else if (BLOCKS.test(name)) this.breakLine(false);
    else if ((name === 'body' || name === 'html') && !table?.cell) {
      this.isInHtml = false;
      if (table) this.closeTable(table);
    }
  }

  /** Text in a table but in none of its cells, such as a caption, stands above the table. */
  private get flow(): Flow {
    return this.tables.at(-1)?.cell ?? this.tables.at(-2)?.cell ?? this.body;
  }

  private breakLine(keepsBlank: boolean): void {
    if (this.flow === this.body) this.body.endBlock(keepsBlank && this.tables.length === 0);
    else this.flow.breakLine();
  }

  private openRow(table: OpenTable, { style, hidden }: Attributes): void {
    this.closeRow(table);
    if (++table.row > MOST_ROWS) throw tooManyRows();
    table.isInRow = true;
    table.column = 0;
    if (hidden !== undefined || (style && /display\s*:\s*none/i.test(style))) table.hiddenRows.add(table.row);
  }

  private openCell(table: OpenTable, attributes: Attributes): void {
    this.closeCell(table);
    if (!table.isInRow) this.openRow(table, {});
    while (table.freeFrom[table.column] > table.row) table.column++;
    table.cell = new Flow(attributes);
    this.hasCells = true;
    this.unseen = undefined;
  }

  private closeCell(table: OpenTable): void {
    const { cell, row, column, boxes, freeFrom } = table;
    if (!cell) return;
    const [colspan, rowspan] = [spanOf(cell.attributes.colspan), spanOf(cell.attributes.rowspan)];
    if (cell.blocks.length > 0) cell.endBlock();
    const content = cell.blocks.length > 0 ? cell.blocks : this.cells.cellOf(cell.take(), cell.attributes);
    if (content !== '') {
      // A table within a cell shares its rows with its neighbours, so those are counted only when they are placed.
      if (this.tables.length === 1 && boxes.at(-1)?.row !== row) this.tally.addRow();
      this.tally.addCells(1, 0);
      boxes.push({ row, column, colspan, rowspan, content });
    }
    table.column += colspan;
    table.cell = undefined;
    if (rowspan === 1) return;
    for (let at = column; at < Math.min(table.column, SHEET_LIMITS.columns); at++)
      freeFrom[at] = row + rowspan;
  }

  private closeRow(table: OpenTable): void {
    this.closeCell(table);
    table.isInRow = false;
  }

  private closeSection(table: OpenTable): void {
    this.closeRow(table);
    table.freeFrom = [];
  }

  private closeTable(table: OpenTable): void {
    this.closeRow(table);
    this.tables.pop();
    this.flow.endBlock();
    if (table.row >= 0) this.flow.blocks.push(new Table(table.boxes, table.row + 1, table.hiddenRows));
  }
}

function checkCellCount(html: string): void {
  const marks = /<t[dh][\s>]/gi;
  for (let cells = 0; marks.test(html);) if (++cells > SHEET_LIMITS.cells) throw tooManyCells();
}

/** Refuses a table that is plainly past the limit of rows, before its cells take up memory. */
function checkRowCount(html: string): void {
  const tallies: Tally[] = [];
  const [marks, rowMarks] = [/<(\/?table|tr)[\s>]/gi, /<(\/?table|tr)[\s>]|(?<=>)\s*[^<\s&]/gi];
  // Once a row is known to have text, only the next row or table is looked for.
  for (let [next, at] = [marks, 0]; tallies.length <= MOST_DEPTH;) {
    next.lastIndex = at;
    const match = next.exec(html);
    if (!match) return;
    at = next.lastIndex;
    const tag = match.at(1)?.toLowerCase();
    if (tag === 'table') tallies.push(new Tally());
    else if (tag === '/table') tallies.pop();
    else if (!tag) tallies.at(-1)?.addRow();
    next = tag === 'tr' ? rowMarks : marks;
  }
}

/** The page's lines and tables from top to bottom, or undefined if it has no table. */
export function readPage(html: string, cells: HtmlCells): Block[] | undefined {
  checkRowCount(html);
  checkCellCount(html);
  const page = new Page(cells);
  readTags(html, page);
  if (!page.hasCells) return undefined;
  // Many programs never close the page, but they do close its last table.
  const endsWell = !page.isInHtml || /<\/table>\s*$/i.test(html.slice(-1_000));
  if (page.tables.length > 0 || !endsWell) throw cutShort();
  page.body.endBlock();
  return page.body.blocks;
}
