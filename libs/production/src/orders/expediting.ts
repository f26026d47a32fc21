import type { PlantContext } from '../plant-context.js';
import type { Period } from '../units.js';
import { settledFinishOf } from './counted-finish.js';
import type { Counting } from './counting.js';
import { firstLot, type Lot, type LotBasis } from './lots.js';
import type { PlacedOrder, ReleasedLot } from './order.js';
import { releaseLot } from './release-lot.js';
import { layOutStays } from './route.js';
import type { Stamp } from './stamps.js';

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

/**
 * The draft of an order that is expedited or has rework, as a lot of the open period. It follows the order's facts
 * until the roll stores it, so the sequence of the period's events makes no difference.
 */
export function lotReleasedNow(basis: LotBasis, { route }: Counting, draft: Lot, start: Period): ReleasedLot {
  // It takes as many units as the lots before it turn out to lack.
  if (draft.lot > 1) return { ...releaseLot(basis, draft, start), quantity: Infinity, isMidPeriod: true };
  const asReleased = firstLot(
    basis,
    route,
    basis.counts.reports.filter(({ period }) => period < start),
  );
  layOutStays(basis.context, asReleased.steps);
  return { ...releaseLot(basis, asReleased, start), isMidPeriod: true };
}
