import { isDeepStrictEqual } from 'node:util';
import { type EventData, type Fault, fault, LIMITS, quote } from '#contracts';
import { joined, mention, type Phrase, phraseOf, phrases } from '#language';
import { overruledFaults } from '../centre-faults.js';
import { countingOf, reportFaults, returnFaults } from '../orders/counting.js';
import { isMoveOf, moveOf } from '../orders/moves.js';
import { orderFault } from '../orders/notices.js';
import { isPlaced, type Order, withLife } from '../orders/order.js';
import { idleMoveFaults, type OfficeAct, whyNoEffect } from '../orders/parked.js';
import { progressOf } from '../orders/progress.js';
import { mostDecimalsOf, quantityFaults, quantityRulesOf } from '../orders/quantities.js';
import type { ReleasedRoute } from '../orders/released-route.js';
import type { Stamp } from '../orders/stamps.js';
import { whyEnded, isEnded, statusOf } from '../orders/status.js';
import { isTaken, isTooDeep, takesAllUnits, termsOf, TOO_DEEP } from '../orders/terms.js';
import { hasWork, workOf } from '../orders/work.js';
import type { Plant } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { placeMeant, placeNamed, stageNamed } from '../resources.js';
import type { Facts } from './facts.js';
import { centreFaults, dateFaults, floorFaults, orderFaults, stageFaults } from './faults.js';

// What keeps an event from taking effect on its order as that stands. An order that is not placed yet parks it.

const orderState = phrases('orderState');
const quantityText = phrases('quantity');
const rework = phrases('rework');
const routing = phrases('routing');
const split = phrases('split');
const transfer = phrases('transfer');

const limitFaults = (
  order: Order,
  known: readonly Stamp[] = [],
  limit: number,
  why: (values: { limit: number }) => Phrase,
): Fault[] => (known.length < limit ? [] : [orderFault(order, why({ limit }))]);

const decimalsOf = (plant: Plant, order: Order): number =>
  isPlaced(order) ? quantityRulesOf(plant, termsOf(order)).decimals : mostDecimalsOf(plant);

/** A second order under one id would silently replace the first, or be lost. */
export function conflictOf(order: Order, { order: _id, ...placed }: EventData<'pbc.order.placed'>): Fault[] {
  if (!order.placed) return [];
  const { stop } = statusOf(order);
  if (isEnded(stop)) return [orderFault(order, whyEnded(stop))];
  if (isDeepStrictEqual(placed, order.placed)) return [];
  return [orderFault(order, orderState.alreadyPlaced)];
}

export function changeFaults(
  context: PlantContext,
  order: Order,
  data: EventData<'pbc.order.changed'>,
  stamp: Stamp,
): Fault[] {
  const { plant } = context;
  const faults = orderFaults(context, data, 'data.', decimalsOf(plant, order));
  if (
    faults.length > 0 ||
    !isPlaced(order) ||
    !(data.product ?? data.minutes ?? data.operations ?? data.centres)
  )
    return faults;
  const terms = termsOf({ ...order, changes: [...order.changes, { ...data, stamp }] });
  if (data.operations && !workOf(plant, terms).some(hasWork))
    return [fault('data.operations', routing.noWorkLeft)];
  const kept = quantityFaults('data.quantity', terms.quantity, quantityRulesOf(plant, terms).decimals);
  return [
    ...kept.map((each) =>
      fault(each.field, quantityText.unfitForNewWork({ fault: phraseOf(each, 'message') })),
    ),
    ...overruledFaults(plant, terms, data, 'data.'),
  ];
}

/**
 * An event with neither time nor revision is about the order as it is now. One that has either may have been
 * overtaken by others, so it is kept and takes its place among them.
 */
export function officeFaults(context: PlantContext, order: Order, act: OfficeAct): Fault[] {
  if (!isPlaced(order)) return [];
  const progress = progressOf(context, order);
  const why = whyNoEffect(context, progress, progress.stop, act);
  return why ? [orderFault(order, why)] : [];
}

/** Whether `id` is the order itself, or one that is to be split from it at any remove. */
function isSplitFrom(facts: Facts, order: Order, id: string): boolean {
  const ids = new Set([order.id]);
  for (const each of ids) for (const { into } of facts.order(each).life.splits ?? []) ids.add(into);
  return ids.has(id);
}

export function splitFaults(facts: Facts, data: EventData<'pbc.order.split'>, stamp: Stamp): Fault[] {
  const { context } = facts;
  const [order, into] = [facts.order(data.order), facts.order(data.into)];
  const faults = [
    ...limitFaults(order, order.life.splits, LIMITS.splitsOfAnOrder, split.tooMany),
    ...(isTooDeep(order.life) ? [orderFault(order, TOO_DEEP)] : []),
    ...quantityFaults('data.quantity', data.quantity, decimalsOf(context.plant, order)),
    ...dateFaults(context, 'data.due', data.due),
  ];
  if (
    into.placed ||
    isSplitFrom(facts, into, order.id) ||
    order.life.splits?.some((each) => each.into === into.id)
  )
    faults.push(fault('data.into', joined([isTaken(into.id), split.giveOwnId], '; ')));
  if (faults.length > 0 || !isPlaced(order)) return faults;
  const isEarlier = ({ at }: Stamp): boolean => at <= stamp.at;
  const changes = order.changes.filter((change) => isEarlier(change.stamp));
  const then = termsOf(withLife({ ...order, changes }, { splits: order.life.splits?.filter(isEarlier) }));
  const message = takesAllUnits(data, then);
  return message ? [fault('data.quantity', message)] : [];
}

export function workFaults(
  context: PlantContext,
  order: Order,
  data: EventData<'pbc.work.completed'>,
  stamp: Stamp,
): Fault[] {
  const { plant } = context;
  const faults = floorFaults(context, data);
  const { good, scrap = 0, operation } = data;
  const place = placeMeant(plant, data);
  const isPlain =
    (operation ?? place?.centre) === undefined && Number.isInteger(good) && Number.isInteger(scrap);
  if (faults.length > 0 || isPlain) return faults;
  if (isPlaced(order)) return reportFaults(countingOf(plant, order), { ...data, ...stamp, ...place, scrap });
  return (['good', 'scrap'] as const).flatMap((name) =>
    quantityFaults(`data.${name}`, data[name], mostDecimalsOf(plant), { mayBeZero: true }),
  );
}

export function reworkFaults(
  context: PlantContext,
  order: Order,
  data: EventData<'pbc.work.returned'>,
  stamp: Stamp,
): Fault[] {
  const { plant } = context;
  const { quantity } = data;
  const faults = [
    ...limitFaults(order, order.life.returns, LIMITS.returnsOfAnOrder, rework.tooMany),
    ...stageFaults(plant, 'data.stage', data.stage),
    ...stageFaults(plant, 'data.to', data.to),
  ];
  if (faults.length > 0) return faults;
  const [found, to] = [data.stage, data.to].map((name) =>
    plant.stages.findIndex(({ id }) => id === stageNamed(plant, name)),
  );
  if (to > found)
    return [fault('data.to', rework.laterStage({ stage: quote(data.stage), to: quote(data.to) }))];
  if (!isPlaced(order)) return quantityFaults('data.quantity', quantity, mostDecimalsOf(plant));

  const counting = countingOf(plant, order);
  return [
    ...returnFaults(counting, { ...stamp, to: plant.stages[to].id, quantity }),
    ...reworkCentreFaults(plant, counting.routes, data),
  ];
}

/** Rework stays with its lot, so it cannot be sent to any other centre, or to just one of those side by side. */
function reworkCentreFaults(
  plant: Plant,
  routes: readonly ReleasedRoute[],
  { to, lot }: EventData<'pbc.work.returned'>,
): Fault[] {
  const { stage, centre } = placeNamed(plant, to) ?? {};
  const own = lot !== undefined && lot <= routes.length ? [routes[lot - 1]] : routes;
  const steps = own.flatMap((route) => route.steps.filter((step) => step.stage === stage && hasWork(step)));
  if (centre === undefined || steps.length === 0 || steps.some((step) => step.centre === centre)) return [];
  const why = steps[0].sideBySide ? rework.sideBySide : rework.otherCentre;
  return [fault('data.to', why({ name: quote(to), stage: steps[0].stage }))];
}

export function movingFaults(
  context: PlantContext,
  order: Order,
  data: EventData<'pbc.work.moved'>,
  stamp: Stamp,
): Fault[] {
  const { plant } = context;
  const stage = stageNamed(plant, data.stage);
  if (stage === undefined) return stageFaults(plant, 'data.stage', data.stage);
  const faults = [
    ...limitFaults(order, order.life.moves, LIMITS.movesOfAnOrder, transfer.tooMany),
    ...centreFaults(plant, 'data.to', data.to, stage),
  ];
  if (faults.length > 0 || !isPlaced(order)) return faults;

  const progress = progressOf(context, order);
  const move = moveOf(plant, data, stamp);
  const idle = idleMoveFaults(progress, move);
  // One with a time may have been overtaken by the report of its work.
  if (idle.length > 0 || stamp.time !== undefined) return idle;
  if (isEnded(progress.stop)) return [orderFault(order, whyEnded(progress.stop))];
  const hasWorkLeft = progress.released.some(
    (lot) =>
      isMoveOf(move, lot.lot, lot.frozen) &&
      lot.steps.some(
        (step) => step.stage === stage && step.remaining > 0 && (move.from ?? step.centre) === step.centre,
      ),
  );
  return hasWorkLeft
    ? []
    : [orderFault(order, transfer.noWorkLeft({ place: mention.place(move.from ?? stage) }))];
}
