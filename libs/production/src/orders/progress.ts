import { sumOf } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
import { type Period, type Quantity, tidy } from '../units.js';
import { type Counting, countingOf } from './counting.js';
import { type Counts, countsOf } from './counts.js';
import { markDormant } from './dormancy.js';
import { earliestStartOf, expeditesOf, lotReleasedNow } from './expediting.js';
import { type Finish, finishOf, isFinishedBy } from './finish.js';
import { isUnfinished } from './lot-progress.js';
import {
  firstLot,
  type Lot,
  type LotBasis,
  makeUpLot,
  markRemainingUnits,
  releasedLots,
  type StartedLot,
} from './lots.js';
import { type Change, type Outlook, type PlacedOrder, type ReleasedLot, withLife } from './order.js';
import { type Phase, phaseOf } from './phase.js';
import { laterLotWork } from './released-route.js';
import { layOutStays, whyUnplannable } from './route.js';
import { byPeriodAndTime } from './stamps.js';
import { givesWork, type Terms, WORK_FIELDS } from './terms.js';

/** Where an order stands: everything that follows from its facts. */
export interface OrderProgress extends Counting {
  terms: Terms;
  due: Period;
  /** It is on no list before this period. */
  earliestStart: Period;
  phase: Phase;
  expedited: boolean;
  counts: Counts;
  released: StartedLot[];
  /** What the order needs beyond its released lots: all of it at first, then make-up and added units. */
  drafts: Lot[];
  good: Quantity;
  scrap: Quantity;
  /** Set once the floor has no work left, whatever the office has said. */
  finish: Finish | undefined;
  /** Of an order that is done. */
  finishedIn: Period | undefined;
  /** A change has altered work that was placed or released. */
  isWorkAltered: boolean;
}

function draftsOf(basis: LotBasis, { plant, route }: Counting, released: readonly StartedLot[]): Lot[] {
  const draft =
    released.length === 0
      ? firstLot(basis, route)
      : makeUpLot(basis, released, () => laterLotWork(plant, basis.terms, route));
  const drafts = draft ? [draft] : [];
  markRemainingUnits(released.length > 0 ? released : drafts, basis.counts);
  // The work that a finished order kept may be that of another list of stages.
  if (draft && draft.steps.length === plant.stages.length) layOutStays(basis.context, draft.steps);
  return drafts;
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

  let released = releasedLots(basis, order.lots, routes);
  let drafts = draftsOf(basis, counting, released);
  const expedited = expedites.length > 0;
  const now = Math.max(1, timeline.open);
  const isUrgent = expedited || (released.length === 0 && counts.rework.length > 0);
  const waiting =
    isUrgent && !stop && !order.life.finishedUnder && earliestStart <= now && drafts.find(isUnfinished);
  if (waiting && !whyUnplannable(context, waiting.steps)) {
    const lot = lotReleasedNow(basis, counting, waiting, now);
    released = releasedLots(basis, [...order.lots, lot], [...routes, { steps: lot.route }]);
    drafts = draftsOf(basis, counting, released);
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

/** Where the last plan had a draft lot finish. */
export const plannedFinishOf = (outlook: Outlook | null | undefined, { lot }: Lot): Period | undefined =>
  outlook?.drafts.find((draft) => draft.lot === lot)?.finish;

/** With no finish in sight, an order is late by the periods that have passed. */
export const periodsLateOf = ({ due }: OrderProgress, finish: Period | null, open: Period): number =>
  Math.max(0, (finish ?? open) - due);

export const pinnedPeriodOf = ({ timeline }: PlantContext, { terms }: OrderProgress): Period | undefined =>
  terms.pinned === undefined || terms.pinned === null ? undefined : timeline.duePeriod(terms.pinned);
