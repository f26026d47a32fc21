import { phrases } from '#language';
import { badValue } from '../damage.js';
import { codePageOf, type Reading, type TextOfBytes } from '../decode.js';
import { booleanCell, type Cell, Tally, tidyText } from '../grid.js';
import { numberCell, writtenNumberCell } from '../number-formats.js';
import type { SheetBuilder } from '../sheet-builder.js';
import type { Workbook } from '../workbook.js';
import { bytesAt } from './values.js';

const file = phrases('sheetFile');

const FIELD_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
/** The Julian day of a spreadsheet's day 0. */
const JULIAN_DAY_0 = 2_415_019;

/** By the header's language driver. */
const CODE_PAGES: Record<number, number | undefined> = {
  0x01: 437,
  0x02: 850,
  0x03: 1252,
  0x14: 850,
  0x22: 852,
  0x24: 860,
  0x26: 866,
  0x58: 1252,
  0x59: 1252,
  0x64: 852,
  0x65: 866,
  0x78: 950,
  0x79: 949,
  0x7a: 936,
  0x7b: 932,
  0xc8: 1250,
  0xc9: 1251,
  0xca: 1254,
  0xcb: 1253,
};

interface Field {
  name: Buffer;
  type: string;
  start: number;
  end: number;
}

function fieldsOf(header: Buffer): Field[] {
  const fields: Field[] = [];
  for (let at = FIELD_BYTES; header.readUInt8(at) !== END_OF_FIELDS; at += FIELD_BYTES) {
    const field = bytesAt(header, at, FIELD_BYTES);
    const type = String.fromCharCode(field[11]);
    const start = fields.at(-1)?.end ?? 1;
    fields.push({ name: field.subarray(0, field.indexOf(0)), type, start, end: start + field[16] });
  }
  return fields;
}

const plain = (value: number): Cell => numberCell(value, 'plain', false);

function cellOf(type: string, data: Buffer, textOf: TextOfBytes): Cell {
  if (type === 'C') return tidyText(textOf(data));
  if (type === 'I') return plain(data.readInt32LE());
  if (type === 'Y') return plain(Number(data.readBigInt64LE()) / 10_000);
  if (type === 'B' && data.length === 8) return plain(data.readDoubleLE());
  const text = tidyText(data.toString('latin1'));
  // The type 0 is FoxPro's own column of flags.
  if (text === '' || type === '0') return '';
  if (type === 'N' || type === 'F') return writtenNumberCell(text, 'plain', false);
  if (type === 'L') return text === '?' ? '' : booleanCell(/[ty]/i.test(text));
  if (type === 'T') {
    return numberCell(data.readInt32LE() - JULIAN_DAY_0 + data.readInt32LE(4) / 86_400_000, 'date', false);
  }
  if (type !== 'D') return { kind: 'unreadable', text: '…', cause: file.fieldNotRead };
  const date = text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (Number(text) === 0) return '';
  return new Date(date).toJSON()?.startsWith(date) ? { kind: 'date', text: date } : date;
}

/** A table of dBASE or FoxPro. Its fields' names are row 1, and deleted records have no row. */
export function openDbf(bytes: Buffer, reading: Reading): Workbook {
  const [count, start, size] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  const fields = fieldsOf(bytesAt(bytes, 0, start));
  if (fields.at(-1)?.end !== size || fields.some((field) => field.end === field.start)) throw badValue(size);
  const body = bytesAt(bytes, start, count * size);
  function* records(): Generator<Buffer> {
    for (let at = 0; at < body.length; at += size)
      if (body[at] !== DELETED) yield body.subarray(at, at + size);
  }
  // Every record has every field, so the size is known before any is read.
  const tally = new Tally();
  for (const each = records(); !each.next().done;) {
    tally.addRow();
    tally.addCells(fields.length, 0);
  }
  const texts = (): Buffer => {
    const lines = Buffer.alloc(1 + body.length, ' ').fill('\n', 0, 1);
    const textFields = fields.filter(({ type }) => type === 'C');
    let at = 0;
    for (const record of records()) {
      for (const field of textFields) record.copy(lines, at + field.start, field.start, field.end);
      lines.write('\n', (at += size));
    }
    return lines;
  };
  const { textOf, ...decoding } = codePageOf(CODE_PAGES[bytes[29]], texts, reading);
  const read = (into: SheetBuilder): void => {
    fields.forEach(({ name, type }, column) =>
      into.set(1, column, type === '0' ? '' : tidyText(textOf(name))),
    );
    let number = 1;
    for (const record of records()) {
      if (into.isDone) return;
      number++;
      fields.forEach((field, column) =>
        into.set(number, column, cellOf(field.type, record.subarray(field.start, field.end), textOf)),
      );
    }
  };
  return { format: 'dbf', sheets: [{ name: null, read }], ...decoding };
}
