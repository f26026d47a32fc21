import { type Fault, quote } from '#contracts';
import { maxOf } from '../collections.js';
import type { Plant } from '../plant.js';
import type { Period, Quantity } from '../units.js';
import { underListedOperations } from './operations.js';
import type { PlacedOrder, Report, Return, StatusChange, Work } from './order.js';
import { grossOf, quantityFaults, type QuantityRules, quantityRulesOf } from './quantities.js';
import { type ReleasedRoute, releasedRouteOf } from './released-route.js';
import { inNumberedSequence } from './numbered-events.js';
import { endedMessage, isEnded, statusOf, stopAt } from './status.js';
import { type Amendments, amendmentsOf } from './terms.js';
import { hasWork, workKeyOf, workOf } from './work.js';

/** What an order's units are counted under. */
export interface Counting {
  plant: Plant;
  order: PlacedOrder;
  amendments: Amendments;
  rules: QuantityRules;
  route: readonly Work[];
  stop: StatusChange | undefined;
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
  const { shortfallTolerance = 0, decimals = 0, work } = order.life.finishedUnder ?? {};
  const kept = work && work.key === workKeyOf(terms) ? work : undefined;
  rules.shortfallTolerance =
    terms.shortfallTolerance ?? Math.max(rules.shortfallTolerance, shortfallTolerance);
  rules.decimals = Math.max(rules.decimals, decimals);
  rules.yield = kept?.yield ?? rules.yield;
  const routes = order.lots.map((lot) => releasedRouteOf(plant, amendments, lot));
  const route = routes.at(0)?.steps ?? kept?.route ?? workOf(plant, terms);
  const { stop, restarts } = statusOf(order);
  return { plant, order, amendments, rules, route, stop, routes, restarts };
}

/** The units to start for this many good ones, by the yield that the order was released with, if it was. */
export function grossAsReleased({ order, rules }: Counting, quantity: Quantity): Quantity {
  const first = order.lots.at(0);
  return grossOf(quantity, first ? { ...rules, yield: first.yield ?? 1 } : rules);
}

/** What keeps a report from counting for its order. */
export function reportFaults(
  { plant, order, rules, route }: Counting,
  report: Pick<Report, 'stage' | 'good' | 'operation'> & { scrap?: Quantity },
): Fault[] {
  const work = route.find(({ stage }) => stage === report.stage);
  const read = work && underListedOperations(plant, order, work, report.operation);
  return [
    ...(read && 'fault' in read ? [{ field: 'data.operation', message: read.fault }] : []),
    ...(['good', 'scrap'] as const).flatMap((name) =>
      quantityFaults(`data.${name}`, report[name], rules.decimals, { mayBeZero: true }),
    ),
  ];
}

/** What keeps units from being sent back, however many have been made. */
export function returnFaults(
  counting: Counting,
  { to, quantity, at }: Pick<Return, 'to' | 'quantity' | 'at'>,
): Fault[] {
  const { order, rules, route } = counting;
  const stop = stopAt(order, at);
  if (isEnded(stop)) return [{ field: 'data.order', message: `${quote(order.id)} ${endedMessage(stop)}` }];
  if (!route.some((work) => work.stage === to && hasWork(work)))
    return [{ field: 'data.to', message: `names ${quote(to)}, where the order has no work` }];
  const given = [order.placed, ...order.changes.filter(({ stamp }) => stamp.at < at)];
  const most = grossAsReleased(
    counting,
    maxOf(given, (each) => each.quantity ?? 0),
  );
  if (quantity > most)
    return [{ field: 'data.quantity', message: `is ${quantity}, but the order has only ${most} units` }];
  return quantityFaults('data.quantity', quantity, rules.decimals);
}
