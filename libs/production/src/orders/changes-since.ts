import { ORDER_CHANGES, type OrderChange, type OrderStatus } from '#contracts';
import { compareIds } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
import type { Period } from '../units.js';

/** Where an order stood at some time. */
export interface Standing {
  status: OrderStatus;
  finishPeriod: Period | null;
  isLate: boolean;
}

export interface ComparedOrder {
  order: string;
  /** An order that was not open had either ended, or not been placed. */
  before: Standing | 'ended' | 'unknown';
  now: Standing & { closed: boolean };
}

/** The first period of the previous working day. Where periods are no parts of days, it is the previous period. */
export function yesterdayOf({ plant, timeline }: PlantContext): Period {
  const dayOf = (period: Period): number | undefined => timeline.slotOf(period)?.firstDay;
  const firstOfDay = (period: Period): Period =>
    plant.calendar && dayOf(period) !== undefined && dayOf(period) === dayOf(period - 1)
      ? firstOfDay(period - 1)
      : period;
  return firstOfDay(firstOfDay(timeline.open) - 1);
}

function finishChangeOf(before: Standing | undefined, now: Standing): OrderChange | undefined {
  const [was, is] = [before?.finishPeriod ?? null, now.finishPeriod];
  if (now.isLate && !before?.isLate) return 'late';
  if (is === null) return was !== null && now.status !== 'held' ? 'no-finish' : undefined;
  if (before?.isLate && !now.isLate) return 'on-time';
  if (was === null || was === is) return undefined;
  return is > was ? 'later' : 'earlier';
}

/** Only the two ends count, so a hold that was lifted in between is no change. */
export function changesOfOrder({ before, now }: ComparedOrder): OrderChange[] {
  const isNew = before === 'unknown' && 'new';
  let kinds: (OrderChange | false | undefined)[];
  if (now.status === 'done' || now.status === 'cancelled') {
    const ending = now.status === 'cancelled' ? 'cancelled' : now.closed ? 'closed' : 'finished';
    kinds = [isNew, before !== 'ended' && ending];
  } else {
    const open = typeof before === 'string' ? undefined : before;
    const [wasHeld, isHeld] = [open?.status === 'held', now.status === 'held'];
    kinds = [
      isNew,
      before === 'ended' && 'reopened',
      wasHeld !== isHeld && (isHeld ? 'held' : 'resumed'),
      finishChangeOf(open, now),
    ];
  }
  return ORDER_CHANGES.filter((kind) => kinds.includes(kind));
}

export interface ChangedOrder {
  order: string;
  kinds: OrderChange[];
  finishBefore: Period | null;
}

/** The most pressing kind of change first, and within it the order that has moved furthest. */
export function changedOrdersOf(compared: readonly ComparedOrder[]): ChangedOrder[] {
  return compared
    .map((each) => {
      const kinds = changesOfOrder(each);
      const finishBefore = typeof each.before === 'string' ? null : each.before.finishPeriod;
      const { finishPeriod } = each.now;
      const shift =
        finishBefore === null || finishPeriod === null ? 0 : Math.abs(finishPeriod - finishBefore);
      return { order: each.order, kinds, finishBefore, rank: ORDER_CHANGES.indexOf(kinds[0]), shift };
    })
    .filter(({ kinds }) => kinds.length > 0)
    .sort((a, b) => a.rank - b.rank || b.shift - a.shift || compareIds(a.order, b.order))
    .map(({ order, kinds, finishBefore }) => ({ order, kinds, finishBefore }));
}
