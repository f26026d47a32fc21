import type { Plant } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { groupBy, maxOf, sumOf } from '../collections.js';
import { type Period, type Quantity } from '../units.js';
import { progressAlong, type RouteProgress } from './lot-progress.js';
import type { Outlook, PlacedOrder } from './order.js';
import { ReportPool } from './report-pool.js';
import { hasWork, releasedRoute, routeFor } from './route.js';
import { type Terms, termsOf } from './terms.js';

export interface Lot extends RouteProgress {
  lot: number;
  /** No more than the order still needs from it. */
  quantity: Quantity;
}

export interface StartedLot extends Lot {
  start: Period;
}

/** Where an order stands: everything that follows from its facts. */
export interface OrderProgress {
  plant: Plant;
  order: PlacedOrder;
  terms: Terms;
  due: Period;
  phase: 'open' | 'done' | 'cancelled';
  released: StartedLot[];
  /** What the order needs beyond its released lots: all of it at first, then make-up and added units. */
  drafts: Lot[];
  good: Quantity;
  scrap: Quantity;
}

function releasedLots(
  { plant }: PlantContext,
  order: PlacedOrder,
  terms: Terms,
  scrap: Quantity,
): StartedLot[] {
  const pool = new ReportPool(order.reports, order.lots.length);
  let [covered, scrapLeft] = [0, scrap];
  return order.lots.map((lot, index) => {
    // Spare units that were released anyway replace scrap before any new lot does.
    const quantity = Math.max(0, Math.min(lot.quantity, terms.quantity - covered + scrapLeft));
    const route = releasedRoute(plant, terms, lot);
    const later = order.lots.slice(index + 1);
    const successors =
      later.length > 0
        ? { start: later[0].start, quantity: sumOf(later, (each) => each.quantity) }
        : undefined;
    const progress = progressAlong(
      route,
      quantity,
      pool.take({ lot: index + 1, quantity, route }, successors),
    );
    covered += progress.outcome;
    scrapLeft -= sumOf(progress.steps, (step) => step.scrap);
    return { lot: index + 1, quantity, start: lot.start, ...progress };
  });
}

function draftLot(context: PlantContext, order: PlacedOrder, terms: Terms, quantity: Quantity): Lot {
  const lot = order.lots.length + 1;
  const route = routeFor(context, terms, quantity);
  // Work reported before any release is believed, and only the rest is planned.
  const tallies = new ReportPool(lot === 1 ? order.reports : [], 0).take({ lot, quantity, route });
  return { lot, quantity, ...progressAlong(route, quantity, tallies) };
}

export function progressOf(context: PlantContext, order: PlacedOrder): OrderProgress {
  const terms = termsOf(order);
  const scrap = sumOf(order.reports, (report) => report.scrap);
  const released = releasedLots(context, order, terms, scrap);
  const lacking =
    terms.quantity + (released.length === 0 ? scrap : -sumOf(released, ({ outcome }) => outcome));
  const drafts = lacking > 0 ? [draftLot(context, order, terms, lacking)] : [];
  const good = sumOf([...released, ...drafts], ({ finished }) => finished);
  const phase = order.cancelled ? 'cancelled' : good >= terms.quantity ? 'done' : 'open';
  const due = context.timeline.duePeriod(terms.due);
  return { plant: context.plant, order, terms, due, phase, released, drafts, good, scrap };
}

export const lotsOf = ({ released, drafts }: OrderProgress): Lot[] => [...released, ...drafts];

/** Where the last plan had a draft lot finish. */
export const plannedFinishOf = (outlook: Outlook | null | undefined, { lot }: Lot): Period | undefined =>
  outlook?.drafts.find((draft) => draft.lot === lot)?.finish;

export const isUnfinished = (lot: Lot): boolean => lot.steps.some(({ remaining }) => remaining > 0);

/** The period of the report that closed a finished order. Surplus reported later does not make it late. */
export function closingPeriod(progress: OrderProgress): Period {
  const { order, terms } = progress;
  const { steps } = lotsOf(progress)[0];
  const closingStages = steps.slice(Math.max(0, steps.findLastIndex(hasWork))).map(({ stage }) => stage);
  const reports = order.reports.filter(({ stage }) => closingStages.includes(stage));
  let closing = maxOf(reports, ({ period }) => period);
  for (const atStage of groupBy(reports, ({ stage }) => stage).values()) {
    let good = 0;
    const last = atStage
      .sort((a, b) => a.period - b.period)
      .find((report) => (good += report.good) >= terms.quantity);
    closing = Math.min(closing, last?.period ?? Infinity);
  }
  return Math.max(1, closing);
}
