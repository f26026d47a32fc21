import type { ShiftedOrder } from '#contracts';
import { ifAny, sparseTable } from '../print.js';
import type { Wording } from '../wording.js';
import { heads, notes } from '../words.js';

const SHOWN_ORDERS = 20;

/** Those that `shiftedTable` names. */
export const periodsOfShifted = (orders: readonly ShiftedOrder[]): (number | null)[] =>
  orders
    .slice(0, SHOWN_ORDERS)
    .flatMap(({ due, finishBefore, finishAfter }) => [due, finishBefore, finishAfter]);

export function shiftedTable(
  orders: readonly ShiftedOrder[],
  wording: Wording,
  { total = orders.length, tardiness }: { total?: number; tardiness?: boolean },
): string[] {
  if (orders.length === 0) return [];
  const rows = orders
    .slice(0, SHOWN_ORDERS)
    .map(({ order, customer, due, finishBefore, finishAfter, addedTardiness }) => [
      order,
      customer,
      ...[due, finishBefore, finishAfter].map((period) => wording.cell(period)),
      wording.lateCell((finishAfter ?? due) - due),
      ...(tardiness ? [addedTardiness] : []),
    ]);
  const head = [
    ...[
      heads.order,
      ifAny(heads.customer),
      heads.due,
      heads.finishNow,
      heads.finishThen,
      ifAny(heads.lateThen),
    ],
    ...(tardiness ? [heads.addedTardiness] : []),
  ];
  const more = total > rows.length ? `\n  ${notes.moreByJson({ shown: rows.length, total })}` : '';
  return [sparseTable(head, rows, '  ') + more];
}
