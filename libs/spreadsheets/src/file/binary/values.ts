import { cutShort } from '../damage.js';
import { booleanCell, type Cell, errorCell } from '../grid.js';

const ERRORS: Record<number, string | undefined> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
};

export const errorOfCode = (code: number): Cell => errorCell(ERRORS[code] ?? '#N/A');

export const booleanOrError = (value: number, isError: boolean): Cell =>
  isError ? errorOfCode(value) : booleanCell(value !== 0);

const double = Buffer.alloc(8);

/** Excel's four-byte number: an integer or the top of a double, which may be in hundredths. */
export function rkNumber(bits: number): number {
  double.writeInt32LE(bits & ~3, 4);
  const value = bits & 2 ? bits >> 2 : double.readDoubleLE(0);
  return bits & 1 ? value / 100 : value;
}

/** Unlike `subarray`, it does not settle for less. */
export function bytesAt(bytes: Buffer, start: number, length: number): Buffer {
  if (start + length > bytes.length) throw cutShort();
  return bytes.subarray(start, start + length);
}
