import type { ShiftedOrder } from '#contracts';
import { compareIds, type Period, type OrderProgress, tidy } from '#production';

const NAMED_ORDERS = 3;

export function tardinessAt({ terms, due }: OrderProgress, finish: Period | null): number {
  return terms.weight * Math.max(0, (finish ?? due) - due);
}

export function shiftedOrder(
  progress: OrderProgress,
  finishBefore: Period | null,
  finishAfter: Period | null,
): ShiftedOrder {
  return {
    order: progress.order.id,
    customer: progress.terms.customer ?? null,
    due: progress.due,
    finishBefore,
    finishAfter,
    addedTardiness: tidy(tardinessAt(progress, finishAfter) - tardinessAt(progress, finishBefore)),
  };
}

export const mostChangedFirst = (a: ShiftedOrder, b: ShiftedOrder): number =>
  Math.abs(b.addedTardiness) - Math.abs(a.addedTardiness) || compareIds(a.order, b.order);

/** The first few by name, and how many more there are. */
export function describeMoves(orders: readonly ShiftedOrder[], total = orders.length): string {
  const named = orders
    .slice(0, NAMED_ORDERS)
    .map(({ order, finishBefore, finishAfter }) =>
      finishAfter === null
        ? `${order} out of the plan`
        : `${order} from period ${finishBefore} to ${finishAfter}`,
    );
  return [...named, ...(total > named.length ? [`${total - named.length} more`] : [])].join(', ');
}
