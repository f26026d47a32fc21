import type { ShiftedOrder } from '#contracts';
import { compareIds, type Period, type Standing, tidy } from '#production';

export function tardinessAt({ terms, due }: Standing, finish: Period | null): number {
  return terms.weight * Math.max(0, (finish ?? due) - due);
}

export function shiftedOrder(
  standing: Standing,
  finishBefore: Period | null,
  finishAfter: Period | null,
): ShiftedOrder {
  return {
    order: standing.order.id,
    customer: standing.terms.customer ?? null,
    due: standing.due,
    finishBefore,
    finishAfter,
    addedTardiness: tidy(tardinessAt(standing, finishAfter) - tardinessAt(standing, finishBefore)),
  };
}

export const mostChangedFirst = (a: ShiftedOrder, b: ShiftedOrder): number =>
  Math.abs(b.addedTardiness) - Math.abs(a.addedTardiness) || compareIds(a.order, b.order);
