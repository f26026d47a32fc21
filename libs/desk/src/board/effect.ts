import type { Lateness, MovedOrder, MoveEffect, Obstacle } from '#contracts';
import {
  compareIds,
  hashOf,
  type OrderProgress,
  type Period,
  periodsLateOf,
  productNameOf,
  progressOf,
} from '#production';
import type { Desk } from '../desk.js';
import { shiftedOrder } from '../shifted-order.js';
import { latenessOf } from './lateness.js';

const SHOWN_ORDERS = 500;

/** The times of its periods are added where the reply is made. */
export type Effect = Omit<MoveEffect, 'periods'>;

type Finishes = ReadonlyMap<string, Period | null>;

const slipOf = ({ finishBefore, finishAfter }: MovedOrder): number =>
  finishAfter === null ? Number.MAX_SAFE_INTEGER : finishBefore === null ? -1 : finishAfter - finishBefore;

const isDelayed = (order: MovedOrder): boolean =>
  slipOf(order) > 0 && (order.finishAfter ?? Infinity) > order.due;

const worstHitFirst = (a: MovedOrder, b: MovedOrder): number =>
  Number(isDelayed(b)) - Number(isDelayed(a)) || slipOf(b) - slipOf(a) || compareIds(a.order, b.order);

/** The open orders that no plan has. */
function heldOrdersOf({ state }: Desk, planned: Finishes): OrderProgress[] {
  return state.orders
    .filter(({ id }) => !planned.has(id))
    .map((order) => progressOf(state, order))
    .filter(({ phase }) => phase === 'held');
}

/** What a planner sees of a move before confirming it. */
export function effectOf(
  desk: Desk,
  order: string,
  pinnedBefore: Period | undefined,
  [before, after]: [Finishes, Finishes],
  obstacle: Obstacle | null,
): Effect {
  const { plant, timeline } = desk.state;
  const open = [...desk.planning.openOrders, ...heldOrdersOf(desk, before)];
  const latenessIn = (finishes: Finishes): Lateness =>
    latenessOf(open.map((each) => periodsLateOf(each, finishes.get(each.order.id) ?? null, timeline.open)));
  const movedOrder = (progress: OrderProgress): MovedOrder => ({
    ...shiftedOrder(progress, before.get(progress.order.id) ?? null, after.get(progress.order.id) ?? null),
    product: progress.terms.product ?? null,
    productName: productNameOf(plant, progress.terms.product),
  });
  const own = desk.planning.openOrders.find((each) => each.order.id === order);
  const moved = own ? movedOrder(own) : null;
  const others = open
    .filter((each) => each !== own && before.get(each.order.id) !== after.get(each.order.id))
    .map(movedOrder)
    .sort(worstHitFirst);
  const laterOrders = others.filter((each) => slipOf(each) > 0).length;
  return {
    obstacle,
    moved,
    before: latenessIn(before),
    after: latenessIn(after),
    laterOrders,
    delayedOrders: others.filter(isDelayed).length,
    earlierOrders: others.length - laterOrders,
    orders: others.slice(0, SHOWN_ORDERS),
    reversible: pinnedBefore === undefined || pinnedBefore === desk.finishOf(order),
    digest: hashOf([obstacle?.kind, ...[moved, ...others].map((each) => [each?.order, each?.finishAfter])]),
  };
}
