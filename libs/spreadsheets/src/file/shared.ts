import { phrases } from '#language';
import { damaged } from './damage.js';
import type { Cell } from './grid.js';
import { numberCell, type NumberFormat } from './number-formats.js';

const file = phrases('sheetFile');

/** What the sheets of an Excel workbook have in common. */
export interface Shared {
  strings: string[];
  /** By the index of a cell's style. */
  formats: NumberFormat[];
  from1904: boolean;
}

export function sharedString({ strings }: Shared, index: number): string {
  const found = strings[index] as string | undefined;
  if (found === undefined) throw damaged(file.textMissing);
  return found;
}

export const styledNumber = ({ formats, from1904 }: Shared, style: number, value: number): Cell =>
  numberCell(value, formats[style] ?? 'plain', from1904);
