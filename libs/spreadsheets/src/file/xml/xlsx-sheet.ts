import { SHEET_LIMITS } from '#contracts';
import type { Archive } from '../archive.js';
import {
  booleanCell,
  type Cell,
  columnIndex,
  errorCell,
  tidyText,
  tooManyCells,
  UNSAVED_FORMULA,
  withinCellLength,
} from '../grid.js';
import { writtenNumberCell } from '../number-formats.js';
import { type Shared, sharedString } from '../shared.js';
import type { SheetBuilder } from '../sheet-builder.js';
import type { Attributes, XmlListener } from './read-xml.js';
import { RoughCount } from './rough-count.js';

const SHORTEST_ROW_BYTES = 26;
const SHORTEST_STRING_BYTES = 5;

async function checkSize(archive: Archive, path: string, marks: RegExp): Promise<void> {
  const count = new RoughCount(marks);
  for await (const piece of archive.pieces(path)) {
    count.add(piece);
    count.check();
  }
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
    if (this.isInside) this.gathered = withinCellLength(this.gathered + text);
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
  if (archive.sizeOf(path) > SHEET_LIMITS.cells * SHORTEST_STRING_BYTES)
    await checkSize(archive, path, /<si\b/g);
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
  if (text === '') return hasFormula && type !== 'str' ? UNSAVED_FORMULA : '';
  switch (type) {
    case 's':
      return sharedString(shared, Number(text));
    case 'str':
    case 'inlineStr':
    case 'd':
      return text;
    case 'b':
      return booleanCell(text !== '0');
    case 'e':
      return errorCell(text);
    default:
      return writtenNumberCell(text, shared.formats[Number(style ?? 0)] ?? 'plain', shared.from1904);
  }
}

class SheetListener implements XmlListener {
  private readonly gatherer = new TextGatherer();
  private number = 0;
  private isHidden = false;
  private cell: Attributes | undefined;
  private column = -1;
  private hasFormula = false;

  constructor(
    private readonly shared: Shared,
    private readonly into: SheetBuilder,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      const letters = attributes.r && /^[A-Z]+/.exec(attributes.r)?.[0];
      this.column = letters ? columnIndex(letters) : this.column + 1;
      this.cell = attributes;
      this.hasFormula = false;
    } else if (name === 'row') {
      const stated = Number(attributes.r);
      this.number = Number.isSafeInteger(stated) ? stated : this.number + 1;
      this.isHidden = attributes.hidden === '1' || attributes.hidden === 'true';
      this.column = -1;
      this.into.startRow(this.number);
    } else if (name === 'f') this.hasFormula = true;
    else if (name === 'mergeCell') {
      const [, letters, first, last] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(attributes.ref ?? '') ?? [];
      if (letters) this.into.merge(Number(first), columnIndex(letters), Number(last));
    } else if (this.cell) this.gatherer.open(name);
  }

  text(text: string): void {
    this.gatherer.text(text);
  }

  close(name: string): void {
    this.gatherer.close(name);
    if (name === 'row' && this.isHidden) this.into.hide(this.number);
    if (name !== 'c' || !this.cell) return;
    this.into.set(
      this.number,
      this.column,
      cellOf(this.gatherer.take(), this.cell, this.hasFormula, this.shared),
    );
    this.cell = undefined;
  }

  isDone(): boolean {
    return this.into.isDone;
  }
}

export async function readWorksheet(
  archive: Archive,
  path: string,
  shared: Shared,
  into: SheetBuilder,
): Promise<void> {
  if (!into.isGlance && archive.sizeOf(path) > SHEET_LIMITS.rows * SHORTEST_ROW_BYTES) {
    await checkSize(archive, path, /<\/(?:x:)?(?:(row>)|(?<!><\/(?:x:)?)(?:v>|t><\/(?:x:)?is>))/g);
  }
  await archive.readXml(path, new SheetListener(shared, into));
}
