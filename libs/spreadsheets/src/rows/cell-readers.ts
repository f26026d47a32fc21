import { type FieldSpec, isMinutesField } from '../columns/vocabulary.js';
import { type Cell, textOf } from '../file/grid.js';
import { type CellReading, readCell, readMinutes } from '../values/read-cell.js';
import { asWeek } from '../values/weeks.js';
import type { Reading } from './records.js';

type CellReader = (cell: Cell | undefined) => CellReading;

/** In a column of units done, for a stage that is ticked off. */
export const ALL_DONE = 'all';

const TICK = /^(x|ok|yes|done|sim|s[ií]|pronto|feito|listo|hecho|100 ?%|✓|✔)$/i;
const IN_SELLING_UNITS = /^(quantity|delivered|open|made|done\..*)$/;

/** A large book has few different dates, and they are slow to read. */
function cached(read: CellReader): CellReader {
  const known = new Map<string, CellReading>();
  return (cell) => {
    if (typeof cell !== 'string') return read(cell);
    if (!known.has(cell)) known.set(cell, read(cell));
    return known.get(cell);
  };
}

/**
 * For each field, what reads its cells.
 * @param factors the minutes in one unit of a stage's column, where that is not 1
 */
export function cellReaders(
  specs: readonly FieldSpec[],
  { table, mapping: { columns }, known, conventions, hasDates }: Reading,
  factors: ReadonlyMap<string, number>,
  hasUnit: boolean,
): CellReader[] {
  const isOrders = known.kind === 'orders';
  const isConverted = hasUnit || ['unit', 'factor', 'stockQuantity'].some((field) => columns.has(field));
  return specs.map(({ field, type }): CellReader => {
    const header = table.headers[columns.get(field)?.[0] ?? 0];
    // Half a dozen is whole once it is converted.
    const readAs = isOrders && isConverted && IN_SELLING_UNITS.test(field) ? 'number' : type;
    const read: CellReader = (cell) => readCell(cell, readAs, conventions);
    if (isMinutesField(field)) return (cell) => readMinutes(cell, factors.get(field) ?? 1, conventions);
    if (field.startsWith('done.')) {
      const isTicked = (cell: Cell | undefined): boolean =>
        TICK.test(textOf(cell)) || (typeof cell === 'object' && cell.kind === 'date');
      return (cell) => (isTicked(cell) ? ALL_DONE : read(cell));
    }
    // The accounting format shows zero as a dash, and a blank would say nothing of what is open.
    if (field === 'open') return (cell) => (cell === '-' || cell === '–' ? 0 : read(cell));
    if (type === 'when' || type === 'start') {
      return cached((cell) => {
        const week = hasDates ? asWeek(textOf(cell), header) : textOf(cell);
        return read(week === textOf(cell) ? cell : week);
      });
    }
    if (type !== 'share' || !header.includes('%')) return read;
    return (cell) => {
      const share = read(cell);
      const isScaled = typeof share === 'number' && !textOf(cell).endsWith('%');
      return isScaled ? Number((share / 100).toPrecision(12)) : share;
    };
  });
}
