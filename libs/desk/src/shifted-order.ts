import type { ShiftedOrder } from '#contracts';
import { joined, mention, type Phrase, phrases } from '#language';
import { compareIds, type Period, type OrderProgress, tidy } from '#production';

const text = phrases('deskWords');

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
export function describeMoves(orders: readonly ShiftedOrder[], total = orders.length): Phrase {
  const named = orders.slice(0, NAMED_ORDERS).map(({ order, finishBefore, finishAfter }) =>
    finishAfter === null
      ? text.movedOut({ order })
      : text.moved({
          order,
          from: mention.period('from', finishBefore),
          to: mention.period('movedTo', finishAfter),
        }),
  );
  return joined([...named, total > named.length && text.moreMoved({ count: total - named.length })], ', ');
}
