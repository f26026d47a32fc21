import type { ShiftedOrder } from '#contracts';
import { table } from '../print.js';

const SHOWN_ORDERS = 20;

export function shiftedTable(orders: readonly ShiftedOrder[], total = orders.length): string[] {
  if (orders.length === 0) return [];
  const rows = orders
    .slice(0, SHOWN_ORDERS)
    .map((each) => [
      each.order,
      each.customer,
      each.due,
      each.finishBefore,
      each.finishAfter,
      each.addedTardiness,
    ]);
  const more = total > rows.length ? `\n  ${rows.length} of ${total}; --json gives more.` : '';
  return [
    table(['order', 'customer', 'due', 'finish now', 'finish then', 'added tardiness'], rows, '  ') + more,
  ];
}
