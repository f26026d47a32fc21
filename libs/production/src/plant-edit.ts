import type { Fault } from '#contracts';
import { hasWork, workAt } from './orders/route.js';
import { isUnfinished, type OrderProgress } from './orders/progress.js';
import { hasStage, type Plant, productOf } from './plant.js';
import { groupBy } from './collections.js';

const NAMED_ORDERS = 5;

function named(openOrders: readonly OrderProgress[]): string {
  const ids = openOrders.slice(0, NAMED_ORDERS).map(({ order }) => JSON.stringify(order.id));
  const more = openOrders.length - ids.length;
  return `${openOrders.length === 1 ? 'order' : 'orders'} ${ids.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

function fault(
  field: string,
  openOrders: readonly OrderProgress[],
  say: (orders: string) => string,
): Fault[] {
  return openOrders.length > 0 ? [{ field, message: say(named(openOrders)) }] : [];
}

function stageFaults(before: Plant, after: Plant, open: readonly OrderProgress[]): Fault[] {
  const removed = before.stages.filter(({ id }) => !hasStage(after, id));
  const faults = removed.flatMap(({ id }) => {
    const released = open.filter((progress) =>
      progress.released.some(
        (lot) => isUnfinished(lot) && lot.steps.some((step) => step.stage === id && hasWork(step)),
      ),
    );
    if (released.length > 0) {
      return fault(
        'stages',
        released,
        (orders) =>
          `drops "${id}", which would strand the released work of ${orders}; finish or cancel it first`,
      );
    }
    const needing = open.filter(({ terms }) => terms.unitMinutes && hasWork(workAt(before, terms, id)));
    return fault(
      'stages',
      needing,
      (orders) => `drops "${id}", which has minutes in ${orders}; change or cancel them first`,
    );
  });

  const kept = (plant: Plant, other: Plant): string =>
    plant.stages
      .filter(({ id }) => hasStage(other, id))
      .map(({ id }) => id)
      .join();
  if (kept(before, after) === kept(after, before)) return faults;
  const onFloor = open.filter(({ released }) => released.some(isUnfinished));
  return [
    ...faults,
    ...fault(
      'stages',
      onFloor,
      (orders) =>
        `changes their sequence, which would strand the released work of ${orders}; finish or cancel it first`,
    ),
  ];
}

/** Why a plant cannot take new settings while these orders are open. */
export function editFaults(before: Plant, after: Plant, open: readonly OrderProgress[]): Fault[] {
  const lostProducts = [...groupBy(open, ({ terms }) => terms.product)].flatMap(([product, openOrders]) =>
    product === undefined || productOf(after, product)
      ? []
      : fault(
          'products',
          openOrders,
          (orders) => `drops ${JSON.stringify(product)}, which is still needed by open ${orders}`,
        ),
  );
  const keepsDates = after.calendar !== undefined || after.rollMode === 'clock';
  const dated = keepsDates
    ? []
    : open.filter(({ terms }) => typeof terms.due === 'string' || typeof terms.earliestStart === 'string');
  return [
    ...stageFaults(before, after, open),
    ...lostProducts,
    ...fault('calendar', dated, (orders) => `is needed for the dates of open ${orders}`),
  ];
}

/** Whether periods without a stated start are counted afresh from the moment of this edit. */
export function restartsClock(before: Plant, after: Plant): boolean {
  return (
    before.rollMode !== after.rollMode || (before.calendar === undefined) !== (after.calendar === undefined)
  );
}
