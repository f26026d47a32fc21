import { cutShort } from '../damage.js';
import type { TextOfBytes } from '../decode.js';
import { type Cell, tidyText } from '../grid.js';
import { type Shared, sharedString, styledNumber } from '../shared.js';
import type { SheetBuilder } from '../sheet-builder.js';
import { type BiffRecord, BiffTexts, recordsOf } from './biff.js';
import { booleanOrError, rkNumber } from './values.js';

export interface XlsShared extends Shared {
  isExcel2: boolean;
  textOf: TextOfBytes | undefined;
}

export const LABEL = 0x204;
export const LABEL_2 = 0x004;
const RICH_LABEL = 0x0d6;
const SHARED_LABEL = 0x0fd;
const INTEGER_2 = 0x002;
const NUMBER = 0x203;
const NUMBER_2 = 0x003;
const RK = 0x27e;
const MANY_RKS = 0x0bd;
const BOOLEAN_OR_ERROR = 0x205;
const BOOLEAN_OR_ERROR_2 = 0x005;
const FORMULAS = [0x006, 0x206, 0x406];
const FORMULA_TEXT = 0x207;
const FORMULA_TEXT_2 = 0x007;
const ROW = 0x208;
const MERGES = 0x0e5;

const textAt = (record: BiffRecord, at: number, lengthBytes: 1 | 2, { textOf }: XlsShared): string =>
  tidyText(new BiffTexts(record, at, textOf).next(lengthBytes));

/** Undefined if the result is a text, which follows in a record of its own. */
function resultOf({ data }: BiffRecord, shared: XlsShared): Cell | undefined {
  const [at, style] = shared.isExcel2 ? [7, data.readUInt8(5) & 0x3f] : [6, data.readUInt16LE(4)];
  if (data.readUInt16LE(at + 6) !== 0xffff) return styledNumber(shared, style, data.readDoubleLE(at));
  const type = data[at];
  if (type === 0) return undefined;
  return type === 3 ? '' : booleanOrError(data[at + 2], type === 2);
}

/** After its row and column, a cell has its style's index; in Excel 2, three bytes that hold its format's. */
function cellOf(record: BiffRecord, shared: XlsShared): Cell | undefined {
  const { id, data } = record;
  switch (id) {
    case SHARED_LABEL:
      return sharedString(shared, data.readUInt32LE(6));
    case RK:
      return styledNumber(shared, data.readUInt16LE(4), rkNumber(data.readInt32LE(6)));
    case NUMBER:
      return styledNumber(shared, data.readUInt16LE(4), data.readDoubleLE(6));
    case LABEL:
    case RICH_LABEL:
      return textAt(record, 6, 2, shared);
    case BOOLEAN_OR_ERROR:
      return booleanOrError(data.readUInt8(6), data.readUInt8(7) !== 0);
    case INTEGER_2:
      return styledNumber(shared, data[5] & 0x3f, data.readUInt16LE(7));
    case NUMBER_2:
      return styledNumber(shared, data[5] & 0x3f, data.readDoubleLE(7));
    case LABEL_2:
      return textAt(record, 7, 1, shared);
    case BOOLEAN_OR_ERROR_2:
      return booleanOrError(data.readUInt8(7), data.readUInt8(8) !== 0);
    default:
      return undefined;
  }
}

export function readXlsSheet(stream: Buffer, shared: XlsShared, into: SheetBuilder): void {
  const put = (data: Buffer, cell: Cell, shift = 0): void =>
    into.set(data.readUInt16LE(0) + 1, data.readUInt16LE(2) + shift, cell);
  const hidden = new Set<number>();
  let awaitingText: Buffer | undefined;
  // Some programs write column after column, so even a glance reads to the end.
  for (const record of recordsOf(stream)) {
    const { id, data } = record;
    const cell = cellOf(record, shared);
    if (cell !== undefined) put(data, cell);
    else if (id === MANY_RKS) {
      for (let at = 4; at + 6 < data.length; at += 6) {
        put(
          data,
          styledNumber(shared, data.readUInt16LE(at), rkNumber(data.readInt32LE(at + 2))),
          (at - 4) / 6,
        );
      }
    } else if (FORMULAS.includes(id)) {
      if (awaitingText) throw cutShort();
      const result = resultOf(record, shared);
      if (result === undefined) awaitingText = data;
      else put(data, result);
    } else if (awaitingText && (id === FORMULA_TEXT || id === FORMULA_TEXT_2)) {
      put(awaitingText, textAt(record, 0, id === FORMULA_TEXT ? 2 : 1, shared));
      awaitingText = undefined;
    } else if (id === ROW && data[12] & 0x20) hidden.add(data.readUInt16LE(0) + 1);
    else if (id === MERGES) {
      for (let at = 2; at < data.length; at += 8) {
        into.merge(data.readUInt16LE(at) + 1, data.readUInt16LE(at + 4), data.readUInt16LE(at + 2) + 1);
      }
    }
  }
  if (awaitingText) throw cutShort();
  for (const number of hidden) into.hide(number);
}
