import { isDeepStrictEqual } from 'node:util';
import { type Fault, fault, firstOf } from '#contracts';
import { type Phrase, phrases, type Text } from '#language';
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

const text = phrases('plantEdit');

const NAMED_ORDERS = 5;

function blockedBy(
  field: string,
  inTheWay: readonly OrderProgress[],
  why: (named: { count: number; orders: Text }) => Phrase,
): Fault[] {
  if (inTheWay.length === 0) return [];
  const ids = inTheWay.map(({ order }) => JSON.stringify(order.id));
  return [fault(field, why({ count: ids.length, orders: firstOf(ids, NAMED_ORDERS) }))];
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
      return blockedBy('stages', released, (named) =>
        text.stageHasReleasedWork({ ...named, stage: JSON.stringify(id) }),
      );
    }
    const needing = open.filter(
      ({ terms }) =>
        (terms.unitMinutes ?? atStage(terms.unitOperations, id)) && hasWork(workAt(before, terms, id)),
    );
    return blockedBy('stages', needing, (named) =>
      text.stageHasMinutes({ ...named, stage: JSON.stringify(id) }),
    );
  });

  const kept = (plant: Plant, other: Plant): string =>
    plant.stages
      .filter(({ id }) => hasStage(other, id))
      .map(({ id }) => id)
      .join();
  if (kept(before, after) === kept(after, before)) return faults;
  const onFloor = open.filter(({ released }) => released.some(isUnfinished));
  return [...faults, ...blockedBy('stages', onFloor, text.sequenceHasReleasedWork)];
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
    const [inTheWay, why] =
      released.length > 0 ? [released, text.centreHasReleasedWork] : [needing, text.centreHasMinutes];
    return blockedBy('stages', inTheWay, (named) => why({ ...named, centre: JSON.stringify(centre) }));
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
  return blockedBy('products', stranded, text.operationsReported);
}

/** Why a plant cannot take new settings while these orders are open. */
export function editFaults(before: Plant, after: Plant, open: readonly OrderProgress[]): Fault[] {
  const lostProducts = [...groupBy(open, ({ terms }) => terms.product)].flatMap(([product, inTheWay]) =>
    product === undefined || productOf(after, product) || !productOf(before, product)
      ? []
      : blockedBy('products', inTheWay, (named) =>
          text.productNeeded({ ...named, product: JSON.stringify(product) }),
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
    ...blockedBy('decimals', tooFine, text.tooFewDecimals),
    ...operationFaults(after, open),
    ...blockedBy('calendar', dated, text.ordersHaveDates),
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
