import { type Fault, fault, firstOf, quote } from '#contracts';
import { mention, phrases } from '#language';
import { maxOf } from '../collections.js';
import type { Plant } from '../plant.js';
import type { Period, Quantity } from '../units.js';
import { orderFault, parkedFor } from './notices.js';
import { underListedOperations } from './operations.js';
import {
  type Parked,
  type PlacedOrder,
  type Report,
  type Return,
  type StatusChange,
  type Work,
} from './order.js';
import { workWhen } from './past-work.js';
import { grossOf, quantityFaults, type QuantityRules, quantityRulesOf } from './quantities.js';
import { type ReleasedRoute, releasedRouteOf } from './released-route.js';
import { workReportedUnder } from './former-sides.js';
import { onCentres } from './moves.js';
import { inNumberedSequence } from './numbered-events.js';
import { isEnded, statusOf, stopAt, whyEnded } from './status.js';
import { type Amendments, amendmentsOf } from './terms.js';
import { hasWork, wholeWorkKeyOf, workOf } from './work.js';

const text = phrases('work');
const rework = phrases('rework');

/** What an order's units are counted under. */
export interface Counting {
  plant: Plant;
  order: PlacedOrder;
  amendments: Amendments;
  rules: QuantityRules;
  route: readonly Work[];
  stop: StatusChange | undefined;
  returns: readonly Return[];
  /** Those that it would have refused, had they come after what they depend on. */
  refusedReturns: readonly Parked[];
}

const NONE: readonly never[] = [];

/** What was reported under an earlier product, or an earlier setting, still counts. */
function formerDecimalsOf(plant: Plant, { placed, changes, life }: PlacedOrder): number {
  const given = changes.length > 0 ? [placed, ...changes.filter(({ product }) => product !== undefined)] : [];
  return maxOf(given, (each) => quantityRulesOf(plant, each).decimals, life.decimals ?? 0);
}

/** All that is known of an order's work before its reports are looked at. */
export function countingOf(
  plant: Plant,
  stored: PlacedOrder,
): Counting & { routes: ReleasedRoute[]; restarts: Period[] } {
  const order = inNumberedSequence(stored);
  const amendments = amendmentsOf(order);
  const { terms } = amendments;
  const rules = quantityRulesOf(plant, terms);
  const { shortfallTolerance = 0, work } = order.life.finishedUnder ?? {};
  const kept = work && work.key === wholeWorkKeyOf(terms) ? work : undefined;
  rules.shortfallTolerance =
    terms.shortfallTolerance ?? Math.max(rules.shortfallTolerance, shortfallTolerance);
  rules.decimals = Math.max(rules.decimals, formerDecimalsOf(plant, order));
  rules.yield = kept?.yield ?? rules.yield;
  const routes = order.lots.map((lot, index) =>
    onCentres(plant, order, terms, index + 1, lot, releasedRouteOf(plant, amendments, lot)),
  );
  const route = routes.at(0)?.steps ?? kept?.route ?? workOf(plant, terms);
  const { stop, restarts } = statusOf(order);
  const counting = {
    plant,
    order,
    amendments,
    rules,
    route,
    stop,
    routes,
    restarts,
    returns: NONE,
    refusedReturns: NONE,
  };
  if (!order.life.returns) return counting;
  const refusedReturns: Parked[] = [];
  const returns = order.life.returns.filter((returned) => {
    const faults = returnFaults(counting, returned);
    if (faults.length > 0) refusedReturns.push(parkedFor(returned, faults));
    return faults.length === 0;
  });
  return { ...counting, returns, refusedReturns };
}

/** The units to start for this many good ones, by the yield that the order was released with, if it was. */
export function grossAsReleased({ order, rules }: Counting, quantity: Quantity): Quantity {
  const first = order.lots.at(0);
  return grossOf(quantity, first ? { ...rules, yield: first.yield ?? 1 } : rules);
}

/** It names an operation of a time when the stage listed none. */
export function isFromBeforeTheList(counting: Counting, work: Work, report: Report): boolean {
  const { operation } = report;
  if (operation === undefined || !work.operations || work.operations.some(({ id }) => id === operation))
    return false;
  return !workWhen(counting, work, report).operations;
}

function sideFaults(work: Work | undefined, { centre, stage }: Report): Fault[] {
  const sides = work?.sideBySide?.map((side) => side.centre);
  if (centre === undefined || !sides || sides.includes(centre)) return [];
  return [
    fault(
      'data.centre',
      text.otherCentres({
        name: quote(centre),
        stage: mention.place(stage),
        centres: firstOf(sides.map(mention.place), 10),
      }),
    ),
  ];
}

/** What keeps a report from counting for its order. */
export function reportFaults(counting: Counting, report: Report): Fault[] {
  const { plant, order, rules, route } = counting;
  const work = route.find(({ stage }) => stage === report.stage);
  const read =
    work && !isFromBeforeTheList(counting, work, report)
      ? underListedOperations(plant, order, work, report.operation)
      : undefined;
  return [
    ...sideFaults(
      work && report.centre !== undefined ? workReportedUnder(counting, work, report) : undefined,
      report,
    ),
    ...(read && 'fault' in read ? [fault('data.operation', read.fault)] : []),
    ...(['good', 'scrap'] as const).flatMap((name) =>
      quantityFaults(`data.${name}`, report[name], rules.decimals, { mayBeZero: true }),
    ),
  ];
}

/** What keeps units from being sent back, however many have been made. */
export function returnFaults(counting: Counting, returned: Omit<Return, 'stage'>): Fault[] {
  const { to, quantity, at } = returned;
  const { order, rules, route } = counting;
  const stop = stopAt(order, at);
  if (isEnded(stop)) return [orderFault(order, whyEnded(stop))];
  if (!route.some((work) => work.stage === to && hasWork(workWhen(counting, work, returned))))
    return [fault('data.to', text.notAtStage({ name: quote(to) }))];
  const given = [order.placed, ...order.changes.filter(({ stamp }) => stamp.at < at)];
  const most = grossAsReleased(
    counting,
    maxOf(given, (each) => each.quantity ?? 0),
  );
  if (quantity > most) return [fault('data.quantity', rework.moreThanOrdered({ quantity, most }))];
  return quantityFaults('data.quantity', quantity, rules.decimals);
}
