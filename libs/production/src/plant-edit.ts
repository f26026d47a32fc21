import { isDeepStrictEqual } from 'node:util';
import { type Fault, listed } from '#contracts';
import { isUnfinished } from './orders/lot-progress.js';
import { fitsDecimals, quantityRulesOf } from './orders/quantities.js';
import { hasWork, workAt } from './orders/work.js';
import { countingOf, reportFaults } from './orders/counting.js';
import type { OrderProgress } from './orders/progress.js';
import { atStage } from './units.js';
import { hasStage, type Plant, productOf } from './plant.js';
import { resourceOf, resourcesOf, stageOf } from './resources.js';
import { byCentre } from './orders/side-by-side.js';
import { groupBy } from './collections.js';

const NAMED_ORDERS = 5;

function named(inTheWay: readonly OrderProgress[]): string {
  const ids = inTheWay.map(({ order }) => JSON.stringify(order.id));
  return `${ids.length === 1 ? 'order' : 'orders'} ${listed(ids, NAMED_ORDERS)}`;
}

function fault(field: string, inTheWay: readonly OrderProgress[], say: (orders: string) => string): Fault[] {
  return inTheWay.length > 0 ? [{ field, message: say(named(inTheWay)) }] : [];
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
    const needing = open.filter(
      ({ terms }) =>
        (terms.unitMinutes ?? atStage(terms.unitOperations, id)) && hasWork(workAt(before, terms, id)),
    );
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

/** A stage that loses all its centres takes over their released work. */
function centreFaults(before: Plant, after: Plant, open: readonly OrderProgress[]): Fault[] {
  return resourcesOf(before).flatMap((resource) => {
    const { stage, centre } = resource;
    if (centre === undefined || !hasStage(after, stage) || resourceOf(after, resource)) return [];
    const released = (stageOf(after, stage)?.centres ? open : []).filter((progress) =>
      progress.released.some(({ steps }) =>
        steps.flatMap(byCentre).some((step) => step.centre === centre && step.remaining > 0),
      ),
    );
    const needing = open.filter(({ terms }) => atStage(terms.unitMinutes, centre));
    const drops = `drops the centre "${centre}", which`;
    return released.length > 0
      ? fault(
          'stages',
          released,
          (orders) => `${drops} has released work of ${orders}; move or finish it first`,
        )
      : fault(
          'stages',
          needing,
          (orders) => `${drops} has minutes in ${orders}; change or cancel them first`,
        );
  });
}

/** Before its release an order follows its product, so its reports would name operations that are gone. */
function operationFaults(after: Plant, open: readonly OrderProgress[]): Fault[] {
  const stranded = open.filter(({ order, counts }) => {
    const named = counts.sent.filter(({ operation }) => operation !== undefined);
    const counting = named.length > 0 && countingOf(after, order);
    return (
      counting &&
      named.some((report) => reportFaults(counting, report).some(({ field }) => field === 'data.operation'))
    );
  });
  return fault('products', stranded, (orders) => `leaves out operations that were reported for ${orders}`);
}

/** Why a plant cannot take new settings while these orders are open. */
export function editFaults(before: Plant, after: Plant, open: readonly OrderProgress[]): Fault[] {
  const lostProducts = [...groupBy(open, ({ terms }) => terms.product)].flatMap(([product, inTheWay]) =>
    product === undefined || productOf(after, product) || !productOf(before, product)
      ? []
      : fault(
          'products',
          inTheWay,
          (orders) => `drops ${JSON.stringify(product)}, which is still needed by open ${orders}`,
        ),
  );
  const keepsDates = after.calendar !== undefined || after.rollMode === 'clock';
  const dated = keepsDates
    ? []
    : open.filter(({ terms }) =>
        [terms.due, terms.earliestStart, terms.pinned].some((when) => typeof when === 'string'),
      );
  const tooFine = open.filter(({ terms, counts }) => {
    const { decimals } = quantityRulesOf(after, terms);
    return [terms.quantity, ...counts.sent.flatMap(({ good, scrap }) => [good, scrap])].some(
      (units) => !fitsDecimals(units, decimals),
    );
  });
  return [
    ...stageFaults(before, after, open),
    ...centreFaults(before, after, open),
    ...lostProducts,
    ...fault('decimals', tooFine, (orders) => `is too few for the quantities of open ${orders}`),
    ...operationFaults(after, open),
    ...fault('calendar', dated, (orders) => `is needed for the dates of open ${orders}`),
  ];
}

/** Whether periods without a stated start are counted afresh from the moment of this edit. */
export function restartsClock(before: Plant, after: Plant): boolean {
  return (
    before.rollMode !== after.rollMode || (before.calendar === undefined) !== (after.calendar === undefined)
  );
}

/** Whether periods that have not opened may fall on other dates after this edit. */
export function movesPeriods(before: Plant, after: Plant): boolean {
  const timekeeping = ({ calendar, timeZone, periodMinutes, rollMode }: Plant): unknown[] => [
    calendar,
    timeZone,
    periodMinutes,
    rollMode,
  ];
  return !isDeepStrictEqual(timekeeping(before), timekeeping(after));
}
