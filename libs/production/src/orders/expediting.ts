import type { PlantContext } from '../plant-context.js';
import { stageOf } from '../resources.js';
import { atStage, type Period } from '../units.js';
import { centreWithoutPlan } from './centres.js';
import { settledFinishOf } from './counted-finish.js';
import type { Counting } from './counting.js';
import { firstLot, isTolerated, type Lot, type LotBasis } from './lots.js';
import type { PlacedOrder, ReleasedLot } from './order.js';
import { releaseLot } from './release-lot.js';
import { layOutStays } from './route.js';
import type { Stamp } from './stamps.js';
import { hasWork, minutesFor } from './work.js';

/** Expediting lasts until the order is done, and does not come back if it opens again in a later period. */
export function expeditesOf(order: PlacedOrder, open: Period): readonly Stamp[] {
  const { expedites = [] } = order.life;
  const settled = expedites.length > 0 && settledFinishOf(order, open);
  return settled ? expedites.filter(({ period }) => period > settled.period) : expedites;
}

/** Expediting overrides an earliest start that was given before it. */
export function earliestStartOf(
  { timeline }: PlantContext,
  { amendments }: Counting,
  expedites: readonly Stamp[],
): Period {
  const { earliestStart } = amendments.terms;
  if (earliestStart === undefined || earliestStart === null) return 0;
  const givenAt =
    amendments.changes.findLast((change) => change.earliestStart !== undefined)?.stamp.at ?? -Infinity;
  return expedites.some(({ at }) => at > givenAt) ? 0 : timeline.startPeriod(earliestStart);
}

/** A lot of the open period, on the centres that the plan had for it if none is quicker. */
function releasedNow(basis: LotBasis, order: PlacedOrder, draft: Lot, start: Period): ReleasedLot {
  const { plant } = basis.context;
  const planned = order.life.expedites?.findLast(({ drafts }) => drafts)?.drafts;
  const centres = planned?.find(({ lot }) => lot === draft.lot)?.route?.centres;
  const steps = draft.steps.map((step) => {
    if (!hasWork(step) || step.sideBySide || !stageOf(plant, step.stage)?.centres) return step;
    const name = `${draft.lot}/${step.stage}/${order.id}`;
    const minutes = minutesFor(step, draft.quantity);
    return { ...step, centre: centreWithoutPlan(plant, step, minutes, name, atStage(centres, step.stage)) };
  });
  return { ...releaseLot(basis, { ...draft, steps }, start), isMidPeriod: true };
}

/**
 * The drafts of an order that is expedited or has rework, as lots of the open period. They follow the order's facts
 * until the roll stores them, so the sequence of the period's events makes no difference.
 * @param draftsUnder the order's drafts if it had only some of its reports
 */
export function lotsReleasedNow(
  basis: LotBasis,
  { order, route }: Counting,
  drafts: readonly Lot[],
  start: Period,
  draftsUnder: (basis: LotBasis) => Lot[],
): ReleasedLot[] {
  const reports = basis.counts.reports.filter(({ period }) => period < start);
  const [first] = drafts;
  if (first.lot === 1 && !first.isPart) {
    const asReleased = firstLot(basis, route, reports);
    layOutStays(basis.context, asReleased.steps);
    return [releasedNow(basis, order, asReleased, start)];
  }
  const asReleased = first.isPart ? draftsUnder({ ...basis, counts: { ...basis.counts, reports } }) : drafts;
  const lots = asReleased.map((draft) => releasedNow(basis, order, draft, start));
  if (first.isPart && isTolerated(basis, basis.scrap)) return lots;
  // The last takes as many units as the lots before it turn out to lack.
  return lots.map((lot, index) => (index === lots.length - 1 ? { ...lot, quantity: Infinity } : lot));
}
