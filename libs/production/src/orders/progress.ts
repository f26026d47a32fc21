import type { Route } from '#solver';
import { sumOf } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
import { type Period, type Quantity, tidy } from '../units.js';
import { type Counting, countingOf } from './counting.js';
import { type Counts, countsOf } from './counts.js';
import { markDormant } from './dormancy.js';
import { earliestStartOf, expeditesOf, lotsReleasedNow } from './expediting.js';
import { type Finish, finishOf, isFinishedBy } from './finish.js';
import { isUnfinished } from './lot-progress.js';
import type { Lot, LotBasis } from './lots.js';
import { onCentres } from './moves.js';
import { type OrderLots, orderLotsOf } from './order-lots.js';
import { type Change, type Outlook, type PlacedOrder, type ReleasedLot, withLife } from './order.js';
import { type Phase, phaseOf } from './phase.js';
import { flowOf, withRoute } from './route.js';
import { whyAnyUnplannable } from './unplannable.js';
import { byPeriodAndTime } from './stamps.js';
import { givesWork, type Terms, WORK_FIELDS } from './terms.js';

/** Where an order stands: everything that follows from its facts. */
export interface OrderProgress extends Counting, OrderLots {
  terms: Terms;
  due: Period;
  /** It is on no list before this period. */
  earliestStart: Period;
  phase: Phase;
  expedited: boolean;
  counts: Counts;
  good: Quantity;
  scrap: Quantity;
  /** Set once the floor has no work left, whatever the office has said. */
  finish: Finish | undefined;
  /** Of an order that is done. */
  finishedIn: Period | undefined;
  /** A change has altered work that was placed or released. */
  isWorkAltered: boolean;
}

function progressUnderChanges(context: PlantContext, order: PlacedOrder): OrderProgress {
  const { plant, timeline } = context;
  const counting = countingOf(plant, order);
  const { amendments, rules, route, stop, routes } = counting;
  const { terms } = amendments;
  const counts = countsOf(counting);
  const scrap = tidy(sumOf(counts.reports, (report) => report.scrap));
  const expedites = expeditesOf(order, timeline.open);
  const earliestStart = earliestStartOf(context, counting, expedites);
  const restarts = earliestStart > 1 ? [...counting.restarts, earliestStart] : counting.restarts;
  const basis = { context, terms, rules, counts, scrap, restarts };

  let { released, drafts } = orderLotsOf(basis, counting, order.lots, routes);
  const expedited = expedites.length > 0;
  const now = Math.max(1, timeline.open);
  const isUrgent = expedited || (released.length === 0 && counts.rework.length > 0);
  const mayGoNow = isUrgent && !stop && !order.life.finishedUnder && earliestStart <= now;
  if (mayGoNow && drafts.some(isUnfinished) && !whyAnyUnplannable(context, drafts)) {
    const draftsUnder = (other: LotBasis): Lot[] => orderLotsOf(other, counting, order.lots, routes).drafts;
    const added = lotsReleasedNow(basis, counting, drafts, now, draftsUnder).slice(
      0,
      expedited ? undefined : 1,
    );
    const addedRoutes = added.map((lot, index) =>
      onCentres(plant, order, terms, order.lots.length + index + 1, lot, { steps: lot.route }),
    );
    ({ released, drafts } = orderLotsOf(
      basis,
      counting,
      [...order.lots, ...added],
      [...routes, ...addedRoutes],
    ));
  }
  if (order.life.idle) markDormant(counting, released);

  const lots = [...released, ...drafts];
  const good = tidy(sumOf(lots, ({ finished }) => finished));
  const hasNoWorkLeft = good >= terms.quantity || (scrap > 0 && !lots.some(isUnfinished));
  const finish = hasNoWorkLeft ? finishOf(context, route, counts.reports, terms.quantity) : undefined;
  const { phase, finishedIn } = phaseOf(counting, counts.reports, finish, timeline.open);
  return {
    plant,
    order,
    amendments,
    rules,
    route,
    stop,
    returns: counting.returns,
    refusedReturns: counting.refusedReturns,
    terms,
    due: timeline.duePeriod(terms.due),
    earliestStart,
    phase,
    expedited,
    counts,
    released,
    drafts,
    good,
    scrap,
    finish,
    finishedIn,
    isWorkAltered: amendments.isWorkAltered || routes.some(({ altered }) => altered),
  };
}

function withoutWork(change: Change): Change {
  const blanks = [...WORK_FIELDS, 'shortfallTolerance'].map((field) => [field, undefined] as const);
  return { ...change, ...Object.fromEntries(blanks) };
}

/** An order that is done stays done: new work or a new tolerance applies only to units that remain. */
function progressKeptDone(context: PlantContext, order: PlacedOrder): OrderProgress {
  const progress = progressUnderChanges(context, order);
  if (!progress.isWorkAltered || progress.counts.reports.length === 0) return progress;
  const stamps = progress.amendments.changes
    .filter((change) => givesWork(change) || change.shortfallTolerance !== undefined)
    .map(({ stamp }) => stamp)
    .filter((stamp) => progress.counts.reports.some((report) => byPeriodAndTime(report, stamp) < 0));
  for (const stamp of stamps.sort(byPeriodAndTime)) {
    const changes = order.changes.map((change) =>
      byPeriodAndTime(change.stamp, stamp) < 0 ? change : withoutWork(change),
    );
    const before = progressUnderChanges(
      context,
      withLife({ ...order, changes }, { returns: [...progress.returns] }),
    );
    const { finish } = before;
    if (finish && isFinishedBy(finish, stamp.period) && byPeriodAndTime(finish.report, stamp) < 0)
      return { ...before, order, terms: progress.terms, refusedReturns: progress.refusedReturns };
  }
  return progress;
}

/** The floor has finished it, whether or not it was closed too. */
export const isMade = ({ phase, finish }: OrderProgress): boolean => phase === 'done' && finish !== undefined;

/** An order that opens again does so under the plant as it is now. */
export function progressOf(context: PlantContext, order: PlacedOrder): OrderProgress {
  const progress = progressKeptDone(context, order);
  if (!order.life.finishedUnder || isMade(progress)) return progress;
  return progressKeptDone(context, withLife(order, { finishedUnder: undefined }));
}

export const lotsOf = ({ released, drafts }: OrderProgress): Lot[] => [...released, ...drafts];

/** Units that the order stopped needing give up their place for good; wanting them again makes a new lot. */
export const frozenLotsOf = ({ released }: OrderProgress): ReleasedLot[] =>
  released.map(({ frozen, quantity }) => (frozen.quantity === quantity ? frozen : { ...frozen, quantity }));

/** With the lots that were released within the period stored, so that an edit of their product leaves them alone. */
export const withLotsStored = (order: PlacedOrder, progress: OrderProgress): PlacedOrder =>
  progress.released.length > order.lots.length ? { ...order, lots: frozenLotsOf(progress) } : order;

/** Where the last plan had a draft lot finish, and by which route. */
export const plannedDraftOf = (
  outlook: Outlook | null | undefined,
  { lot }: Lot,
): Outlook['drafts'][number] | undefined => outlook?.drafts.find((draft) => draft.lot === lot);

/** A draft lot on the route that a plan gave it. It has no start if the plan has no place for it. */
export function asPlanned(
  context: PlantContext,
  outlook: Outlook | null | undefined,
  draft: Lot,
): { lot: Lot; start: Period | null; route?: Route } {
  const planned = plannedDraftOf(outlook, draft);
  if (!planned) return { lot: draft, start: null };
  const lot = withRoute(context, draft, planned.route);
  return { lot, start: planned.finish - flowOf(lot.steps) + 1, route: planned.route };
}

/** With no finish in sight, an order is late by the periods that have passed. */
export const periodsLateOf = ({ due }: OrderProgress, finish: Period | null, open: Period): number =>
  Math.max(0, (finish ?? open) - due);

export const pinnedPeriodOf = ({ timeline }: PlantContext, { terms }: OrderProgress): Period | undefined =>
  terms.pinned === undefined || terms.pinned === null ? undefined : timeline.duePeriod(terms.pinned);
