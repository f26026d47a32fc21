import { isDeepStrictEqual } from 'node:util';
import { type EventData, type Fault, LIMITS, quote } from '#contracts';
import { overruledFaults } from '../centre-faults.js';
import { countingOf, reportFaults, returnFaults } from '../orders/counting.js';
import { isMoveOf, moveOf } from '../orders/moves.js';
import { isPlaced, type Order, withLife } from '../orders/order.js';
import { idleMoveFaults, type OfficeAct, whyNoEffect } from '../orders/parked.js';
import { progressOf } from '../orders/progress.js';
import { mostDecimalsOf, quantityFaults, quantityRulesOf } from '../orders/quantities.js';
import type { ReleasedRoute } from '../orders/released-route.js';
import type { Stamp } from '../orders/stamps.js';
import { endedMessage, isEnded, statusOf } from '../orders/status.js';
import { isTaken, isTooDeep, takesAllUnits, termsOf, TOO_DEEP } from '../orders/terms.js';
import { hasWork, workOf } from '../orders/work.js';
import type { Plant } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { placeMeant, placeNamed, stageNamed } from '../resources.js';
import type { Facts } from './facts.js';
import { centreFaults, dateFaults, floorFaults, orderFaults, stageFaults } from './faults.js';

// What keeps an event from taking effect on its order as that stands. An order that is not placed yet parks it.

const orderFault = ({ id }: Order, message: string): Fault[] => [
  { field: 'data.order', message: `${quote(id)} ${message}` },
];

const limitFaults = (order: Order, known: readonly Stamp[] = [], most: number, what: string): Fault[] =>
  known.length < most ? [] : orderFault(order, `has had ${most} ${what}, which is the limit`);

const decimalsOf = (plant: Plant, order: Order): number =>
  isPlaced(order) ? quantityRulesOf(plant, termsOf(order)).decimals : mostDecimalsOf(plant);

/** A second order under one id would silently replace the first, or be lost. */
export function conflictOf(order: Order, { order: _id, ...placed }: EventData<'pbc.order.placed'>): Fault[] {
  if (!order.placed) return [];
  const { stop } = statusOf(order);
  if (isEnded(stop)) return orderFault(order, endedMessage(stop));
  if (isDeepStrictEqual(placed, order.placed)) return [];
  const advice = 'send pbc.order.changed, or give a second order line an id of its own';
  return orderFault(order, `is already placed with other data; ${advice}`);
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
    return [{ field: 'data.operations', message: 'would leave the order no work in any stage' }];
  const kept = quantityFaults('data.quantity', terms.quantity, quantityRulesOf(plant, terms).decimals);
  return [
    ...kept.map((fault) => ({ ...fault, message: `${fault.message}; give it with the new work` })),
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
  return why ? orderFault(order, why) : [];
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
    ...limitFaults(order, order.life.splits, LIMITS.splitsOfAnOrder, 'splits'),
    ...(isTooDeep(order.life) ? orderFault(order, TOO_DEEP) : []),
    ...quantityFaults('data.quantity', data.quantity, decimalsOf(context.plant, order)),
    ...dateFaults(context, 'data.due', data.due),
  ];
  if (
    into.placed ||
    isSplitFrom(facts, into, order.id) ||
    order.life.splits?.some((each) => each.into === into.id)
  )
    faults.push({ field: 'data.into', message: `${isTaken(into.id)}; give the new order an id of its own` });
  if (faults.length > 0 || !isPlaced(order)) return faults;
  const isEarlier = ({ at }: Stamp): boolean => at <= stamp.at;
  const changes = order.changes.filter((change) => isEarlier(change.stamp));
  const then = termsOf(withLife({ ...order, changes }, { splits: order.life.splits?.filter(isEarlier) }));
  const message = takesAllUnits(data, then);
  return message ? [{ field: 'data.quantity', message }] : [];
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
    ...limitFaults(order, order.life.returns, LIMITS.returnsOfAnOrder, 'returns of work'),
    ...stageFaults(plant, 'data.stage', data.stage),
    ...stageFaults(plant, 'data.to', data.to),
  ];
  if (faults.length > 0) return faults;
  const [found, to] = [data.stage, data.to].map((name) =>
    plant.stages.findIndex(({ id }) => id === stageNamed(plant, name)),
  );
  if (to > found)
    return [
      {
        field: 'data.to',
        message: `must be ${quote(data.stage)} or a stage before it, but is ${quote(data.to)}`,
      },
    ];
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
  const why = steps[0].sideBySide
    ? `every centre side by side does the rework; send it to ${stage}`
    : `rework goes to the centre that has its lot; send it to ${stage}, and then move it`;
  return [{ field: 'data.to', message: `names ${quote(to)}, but ${why}` }];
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
    ...limitFaults(order, order.life.moves, LIMITS.movesOfAnOrder, 'moves of work'),
    ...centreFaults(plant, 'data.to', data.to, stage),
  ];
  if (faults.length > 0 || !isPlaced(order)) return faults;

  const progress = progressOf(context, order);
  const move = moveOf(plant, data, stamp);
  const idle = idleMoveFaults(progress, move);
  // One with a time may have been overtaken by the report of its work.
  if (idle.length > 0 || stamp.time !== undefined) return idle;
  if (isEnded(progress.stop)) return orderFault(order, endedMessage(progress.stop));
  const hasWorkLeft = progress.released.some(
    (lot) =>
      isMoveOf(move, lot.lot, lot.frozen) &&
      lot.steps.some(
        (step) => step.stage === stage && step.remaining > 0 && (move.from ?? step.centre) === step.centre,
      ),
  );
  return hasWorkLeft ? [] : orderFault(order, `has no released work left at ${move.from ?? stage}`);
}
