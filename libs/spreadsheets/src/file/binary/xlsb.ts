import { SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import type { Archive } from '../archive.js';
import { cutShort, damaged } from '../damage.js';
import {
  booleanCell,
  type Cell,
  Tally,
  tidyText,
  tooManyCells,
  tooManyColumns,
  withinCellLength,
} from '../grid.js';
import { builtInFormat, formatOfCode, type NumberFormat } from '../number-formats.js';
import { type Shared, sharedString, styledNumber } from '../shared.js';
import type { SheetBuilder } from '../sheet-builder.js';
import type { Workbook, Worksheet } from '../workbook.js';
import { LONGEST_VALUE } from '../xml/read-xml.js';
import { relationsOf, WorkbookParts } from '../xml/relations.js';
import { errorOfCode, rkNumber } from './values.js';

const file = phrases('sheetFile');

const ROW = 0;
const BLANK = 1;
/** From here to `STRING` come the cells again, each without its column, which is the one after the last. */
const SHORT_BLANK = 12;
const STRING = 19;
const FORMAT = 44;
const STYLE = 47;
const RICH_TEXT = 62;
const END_OF_SHEET = 130;
const PROPERTIES = 153;
const SHEET = 156;
const MERGE = 176;
const CELL_STYLES = 617;
const END_OF_CELL_STYLES = 618;

/** The fields of the record that is being read. One serves a whole part, which may have millions of records. */
class Fields {
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  end = 0;

  /** Gives where they started. */
  skip(size: number): number {
    if (this.at + size > this.end) throw damaged(file.shortRecord);
    this.at += size;
    return this.at - size;
  }

  whole(size: number): number {
    return this.bytes.readUIntLE(this.skip(size), size);
  }

  double(): number {
    return this.bytes.readDoubleLE(this.skip(8));
  }

  text(): string {
    const length = this.whole(4);
    if (length === 0xffffffff) return '';
    return withinCellLength(this.bytes.toString('utf16le', this.skip(2 * length), this.at));
  }

  /** A record's type or size, in seven bits to a byte. It is -1 if the bytes end first. */
  varying(): number {
    let value = 0;
    for (let shift = 0; this.at < this.bytes.length; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80 || shift === 21) return value;
    }
    return -1;
  }
}

async function readRecords(
  archive: Archive,
  path: string,
  hear: (type: number, fields: Fields) => void,
  isDone = (): boolean => false,
): Promise<void> {
  const fields = new Fields();
  let start = 0;
  for await (const chunk of archive.chunks(path)) {
    fields.bytes = Buffer.concat([fields.bytes.subarray(start), chunk]);
    for (start = 0; ; start = fields.end) {
      fields.at = start;
      const type = fields.varying();
      const size = fields.varying();
      if (size > LONGEST_VALUE) throw damaged(file.partValueTooLong({ path }));
      fields.end = fields.at + size;
      if (size < 0 || fields.end > fields.bytes.length) break;
      hear(type, fields);
    }
    if (isDone()) return;
  }
  if (start < fields.bytes.length) throw cutShort();
}

type ValueReader = (fields: Fields, shared: Shared, style: number) => Cell;

const rk: ValueReader = (fields, shared, style) => styledNumber(shared, style, rkNumber(fields.whole(4)));
const real: ValueReader = (fields, shared, style) => styledNumber(shared, style, fields.double());
const error: ValueReader = (fields) => errorOfCode(fields.whole(1));
const truth: ValueReader = (fields) => booleanCell(fields.whole(1) !== 0);
const text: ValueReader = (fields) => tidyText(fields.text());
const string: ValueReader = (fields, shared) => sharedString(shared, fields.whole(4));

function richText(fields: Fields): string {
  fields.skip(1);
  return tidyText(fields.text());
}

const CONSTANTS = [(): Cell => '', rk, error, truth, real, text, string];
const RESULTS = [text, real, truth, error];
/** By the type of the record. */
const VALUES: (ValueReader | undefined)[] = [undefined, ...CONSTANTS, ...RESULTS, ...CONSTANTS];
VALUES[RICH_TEXT] = richText;

/** Counts the values without making cells of them, so that a sheet past a limit is refused in little memory. */
async function checkSize(archive: Archive, path: string): Promise<void> {
  const tally = new Tally();
  let width = 0;
  await readRecords(archive, path, (type) => {
    if (type === ROW) width = 0;
    if (!VALUES[type] || type === BLANK || type === SHORT_BLANK) return;
    if (width++ === 0) tally.addRow();
    if (width > SHEET_LIMITS.columns) throw tooManyColumns();
    tally.addCells(1, 0);
  });
}

async function readSheet(archive: Archive, path: string, shared: Shared, into: SheetBuilder): Promise<void> {
  if (!into.isGlance) await checkSize(archive, path);
  let [number, column, isHidden, hasEnded] = [1, -1, false, false];
  const hear = (type: number, fields: Fields): void => {
    const read = VALUES[type];
    if (read) {
      column = type >= SHORT_BLANK && type < STRING ? column + 1 : fields.whole(4);
      into.set(number, column, read(fields, shared, fields.whole(4) & 0xffffff));
      if (isHidden) into.hide(number);
    } else if (type === ROW) {
      [number, column] = [fields.whole(4) + 1, -1];
      fields.skip(7);
      isHidden = (fields.whole(1) & 0x10) !== 0;
    } else if (type === MERGE) {
      const [first, last] = [fields.whole(4) + 1, fields.whole(4) + 1];
      into.merge(first, fields.whole(4), last);
    } else if (type === END_OF_SHEET) hasEnded = true;
  };
  await readRecords(archive, path, hear, () => into.isDone);
  if (!hasEnded && !into.isDone) throw cutShort();
}

async function readFormats(archive: Archive, path: string): Promise<NumberFormat[]> {
  const customs = new Map<number, NumberFormat>();
  const formats: NumberFormat[] = [];
  let isOfCells = false;
  await readRecords(archive, path, (type, fields) => {
    if (type === FORMAT) customs.set(fields.whole(2), formatOfCode(fields.text()));
    else if (type === CELL_STYLES || type === END_OF_CELL_STYLES) isOfCells = type === CELL_STYLES;
    else if (type === STYLE && isOfCells) {
      const id = fields.whole(4) >>> 16;
      if (formats.push(customs.get(id) ?? builtInFormat(id)) > SHEET_LIMITS.cells) throw tooManyCells();
    }
  });
  return formats;
}

export async function openXlsb(archive: Archive, main: string): Promise<Workbook> {
  const parts = new WorkbookParts(archive, await relationsOf(archive, main));
  const formats = parts.styles ? await readFormats(archive, parts.styles) : [];
  const shared: Shared = { strings: [], formats, from1904: false };
  await readRecords(archive, main, (type, fields) => {
    if (type === PROPERTIES) shared.from1904 = (fields.whole(1) & 1) !== 0;
    if (type !== SHEET) return;
    const isHidden = fields.whole(4) !== 0;
    fields.skip(4);
    parts.addSheet(fields.text(), fields.text(), isHidden);
  });
  if (parts.strings) {
    await readRecords(archive, parts.strings, (type, fields) => {
      if (type === STRING && shared.strings.push(richText(fields)) > SHEET_LIMITS.cells) throw tooManyCells();
    });
  }
  const sheets = parts.sheets.map((sheet): Worksheet => ({
    ...sheet,
    read: (into) => readSheet(archive, sheet.path, shared, into),
  }));
  return { format: 'xlsb', sheets, from1904: shared.from1904 };
}
