import type { EventData } from '#contracts';
import { foldedName } from '#production';
import type { SaidRow } from './line-memory.js';
import type { Changes, Coverage } from './order-change.js';

// A cell that is as it was in the last import says nothing new, so it must not undo what was changed here since.

type Cells = Partial<EventData<'pbc.order.placed'>>;

/** A change may come of other cells than its own: minutes are totals, and a product brings its own work and family. */
const ALSO_FROM: Partial<Record<keyof Changes, (keyof Cells)[]>> = {
  product: ['minutes'],
  minutes: ['product', 'quantity'],
  operations: ['product', 'quantity', 'minutes'],
  family: ['product'],
};

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Covers only the details whose cells have changed. */
export function changedDetailsOnly(covered: Coverage, now: SaidRow, last: SaidRow | undefined): Coverage {
  if (!last?.data || covered.details.length === 0) return covered;
  const cellOf = ({ data }: SaidRow, header: string): string | undefined =>
    Object.entries(data?.details ?? {}).find(([name]) => foldedName(name) === foldedName(header))?.[1];
  const hasChanged = (header: string): boolean => cellOf(now, header) !== cellOf(last, header);
  return { ...covered, details: covered.details.filter(hasChanged) };
}

/** Of the fields in which a row differs from its order, those whose cells are as they were. The quantity is not among them. */
export function staleFields(changes: Changes, now: SaidRow, last: SaidRow | undefined): (keyof Changes)[] {
  if (!last?.data) return [];
  const cellsOf = ({ data, product }: SaidRow): Cells => ({ ...data, product: product ?? data?.product });
  const [cells, before] = [cellsOf(now), cellsOf(last)];
  return (Object.keys(changes) as (keyof Changes)[]).filter(
    (field) =>
      field !== 'quantity' &&
      field !== 'details' &&
      [field, ...(ALSO_FROM[field] ?? [])].every((each) => isSame(cells[each], before[each])),
  );
}
