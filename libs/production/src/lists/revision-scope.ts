import { mayBeReleasedNow, type Order, type PlacedOrder } from '../orders/order.js';
import type { Output } from '../orders/output.js';
import { progressOf } from '../orders/progress.js';
import type { OrderRecord } from '../orders/record.js';
import type { PlantContext } from '../plant-context.js';
import { openStays } from './items.js';
import { isAheadIn, isListedIn } from './stays.js';

// Which orders and stages a revision of the lists has to look at.

export type Revised = Pick<OrderRecord, 'order' | 'progress'>;

export const mayBeListed = (order: Order): boolean => order.lots.length > 0 || mayBeReleasedNow(order);

/** Whether lots that were ahead of their stay and found no room may now have some. */
export function mayFreeRoom(
  { plant }: PlantContext,
  orders: readonly Revised[],
  hasNewCapacity: boolean,
): boolean {
  return plant.flow === 'direct' && (hasNewCapacity || orders.some(({ progress }) => progress?.stop));
}

/** Those of the other open orders that would join a list if there were room. */
export function ordersAhead(
  context: PlantContext,
  open: readonly PlacedOrder[],
  revised: readonly Revised[],
): Revised[] {
  const known = new Set(revised.map(({ order }) => order.id));
  return open
    .filter((order) => order.reports.length > 0 && mayBeListed(order) && !known.has(order.id))
    .map((order) => ({ order, progress: progressOf(context, order) }))
    .filter((each) => stagesReachedEarly(context, [each]).length > 0);
}

/** The stages at which these orders have lots that would join the list if there were room. */
function stagesReachedEarly(context: PlantContext, orders: readonly Revised[]): string[] {
  if (context.plant.flow !== 'direct') return [];
  const { open } = context.timeline;
  const early = orders
    .flatMap(({ progress }) => (progress ? openStays(progress) : []))
    .filter((stay) => !isListedIn(context, stay, open) && isAheadIn(context, stay, open));
  return [...new Set(early.map(({ step }) => step.stage))];
}

/**
 * The stages at which other orders' items bear on a revision: lots have got there early, or a family's set-up may pass
 * to another item.
 * @param output what reports have earned; nothing if there were other events too
 */
export function stagesRevisedWhole(
  context: PlantContext,
  orders: readonly Revised[],
  output: readonly Output[] | undefined,
): string[] {
  const sharing = context.plant.stages.filter(
    ({ id, setups }) =>
      setups === 'family' && (output?.some(({ stage, setup }) => setup && stage === id) ?? true),
  );
  return [...new Set([...stagesReachedEarly(context, orders), ...sharing.map(({ id }) => id)])];
}
