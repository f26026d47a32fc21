import { maxOf, sumOf } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
import { EPSILON, type Period, type Quantity, tidy } from '../units.js';
import type { Counts } from './counts.js';
import { progressAlong, type RouteProgress, type StepProgress, unitsOf } from './lot-progress.js';
import type { ReleasedLot, Report, Work } from './order.js';
import { grossOf, type QuantityRules } from './quantities.js';
import { type ReleasedRoute, retimeStays } from './released-route.js';
import { partsToCome, type ReportPool, successorsOf, talliesOf } from './report-pool.js';
import type { Terms } from './terms.js';
import { hasWork } from './work.js';

export interface Lot extends RouteProgress {
  lot: number;
  /** No more than the order still needs from it. */
  quantity: Quantity;
  /** It is one of the lots that its order is divided into, and no make-up lot. */
  isPart?: true;
  /** Of a draft that its lot size would divide into more than the limit: how many. */
  tooManyLots?: number;
}

export interface StartedLot extends Lot {
  start: Period;
  /** It is on no list before this period, not even ahead of its stays. */
  notBefore: Period;
  /** As it was released. */
  frozen: ReleasedLot;
}

/** What an order's lots are worked out from. */
export interface LotBasis {
  context: PlantContext;
  terms: Terms;
  rules: QuantityRules;
  counts: Counts;
  scrap: Quantity;
  restarts: readonly Period[];
}

/**
 * The units of an order that goes out in lots which have yet to.
 * @param wanted the good units that it still needs, which are fewer if those lots have given more than their size
 */
export function unreleasedUnits(
  { terms, rules }: LotBasis,
  lots: readonly ReleasedLot[],
  wanted = Infinity,
): Quantity {
  if (!lots.at(0)?.isPart) return 0;
  const gross = grossOf(terms.quantity, { ...rules, yield: lots[0].yield ?? 1 });
  const done = Math.max(
    sumOf(lots, ({ quantity }) => quantity),
    terms.quantity - wanted,
  );
  return Math.max(0, tidy(gross - done));
}

/** @param pool keeps the reports that are for the `unreleased` units */
export function releasedLots(
  basis: LotBasis,
  lots: readonly ReleasedLot[],
  routes: readonly ReleasedRoute[],
  pool: ReportPool | undefined,
  unreleased: Quantity,
): StartedLot[] {
  const { context, terms, rules, counts, scrap, restarts } = basis;
  const toCome = partsToCome(unreleased);
  let [wanted, scrapLeft] = [terms.quantity, scrap];
  return lots.map((frozen, index) => {
    const { isPart } = frozen;
    // The spares of the whole order's yield are in its last parts, so those go out though they are not wanted yet.
    const planned = isPart ? unreleasedUnits(basis, lots.slice(0, index), wanted) : 0;
    // Spare units that were released anyway replace scrap before any new lot does.
    const gross = Math.max(planned, grossOf(wanted, { yield: frozen.yield ?? 1, decimals: rules.decimals }));
    const isOfLaterLot = ({ lot = 0 }: Report): boolean => lot > index + 1 && lot <= lots.length;
    const lost = scrapLeft - (pool ? sumOf(counts.reports.filter(isOfLaterLot), (each) => each.scrap) : 0);
    const quantity = Math.min(frozen.quantity, wanted > 0 ? Math.max(gross, tidy(wanted + lost)) : planned);
    const later = successorsOf(lots, index);
    const successors = later && toCome ? { ...later, isPart: toCome.isPart } : (later ?? toCome);
    const needed = successors?.isPart ? Math.min(wanted, quantity) : wanted;
    const share = { lot: index + 1, quantity, needed, route: routes[index].steps };
    const tallies = pool?.take(share, successors) ?? talliesOf(share.route, counts.reports);
    let progress = progressAlong(share.route, share, tallies);
    // A stage that had made more than is now needed has replaced its own scrap.
    if (quantity > gross && progress.outcome > gross) {
      share.quantity = Math.max(gross, tidy(quantity - progress.outcome + gross));
      progress = progressAlong(share.route, share, tallies);
    }
    const { steps, finished, outcome } = progress;
    const { start } = frozen;
    const since = restarts.filter((period) => period > start);
    retimeStays(context, steps, frozen, routes[index], since);
    wanted = tidy(wanted - outcome);
    scrapLeft -= sumOf(steps, (step) => step.scrap);
    const notBefore = maxOf(since, (period) => period, start);
    return {
      lot: index + 1,
      quantity: share.quantity,
      start,
      notBefore,
      frozen,
      steps,
      finished,
      outcome,
      isPart,
    };
  });
}

export const isTolerated = ({ terms, rules }: LotBasis, lacking: Quantity): boolean =>
  lacking <= rules.shortfallTolerance * terms.quantity + EPSILON / 2;

export function lotOf(
  lot: number,
  quantity: Quantity,
  needed: Quantity,
  route: readonly Work[],
  reports: readonly Report[],
): Lot {
  const { steps, finished, outcome } = progressAlong(route, { quantity, needed }, talliesOf(route, reports));
  return { lot, quantity, steps, finished, outcome };
}

/** An order's first lot before its release. Work that was reported is believed, and only the rest is planned. */
export function firstLot(basis: LotBasis, route: readonly Work[], reports = basis.counts.reports): Lot {
  const { terms, rules, scrap } = basis;
  const gross = grossOf(terms.quantity, rules);
  const lacking = tidy(terms.quantity + scrap - gross);
  const quantity = isTolerated(basis, lacking) ? gross : tidy(gross + lacking);
  const lot = lotOf(1, quantity, terms.quantity, route, reports);
  // Once enough units have gone on, it is too late to start the spares that the yield asks for.
  const [first, second]: (StepProgress | undefined)[] = rules.yield < 1 ? lot.steps.filter(hasWork) : [];
  const isUnderWay = first && second && unitsOf(second) > 0 && unitsOf(first) - scrap >= terms.quantity;
  return isUnderWay
    ? lotOf(1, Math.min(quantity, tidy(unitsOf(first))), terms.quantity, route, reports)
    : lot;
}

/** What released lots leave to be made: scrap past the tolerance, and any units that were added to the order. */
export function makeUpLot(
  basis: LotBasis,
  released: readonly StartedLot[],
  routeOf: () => Work[],
): Lot | undefined {
  const { terms, rules } = basis;
  const lacking = tidy(terms.quantity - sumOf(released, ({ outcome }) => outcome));
  if (lacking <= 0) return undefined;
  const hasGrown = terms.quantity > maxOf(released, ({ frozen }) => frozen.ordered);
  const isAllReleased = !hasGrown && tidy(sumOf(released, ({ quantity }) => quantity)) >= terms.quantity;
  if (isAllReleased && isTolerated(basis, lacking)) return undefined;
  return lotOf(released.length + 1, grossOf(lacking, rules), lacking, routeOf(), []);
}

/** The units that each of a step's listed operations has left. */
export function operationsLeft({
  operations,
  remaining,
  partlyDone,
}: StepProgress): { id: string; remaining: Quantity }[] | undefined {
  return operations?.map(({ id }, index) => ({
    id,
    remaining: tidy(remaining - (partlyDone?.[index] ?? 0)),
  }));
}

/** The units that still take a stage's components: those that are sent back have had them. */
export const freshUnitsOf = ({ remaining, rework }: StepProgress): Quantity => tidy(remaining - rework);
