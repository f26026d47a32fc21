import type { Quantity } from '../units.js';
import type { Counting } from './counting.js';
import { inLots, restOfOrder } from './lot-sizes.js';
import {
  firstLot,
  type Lot,
  type LotBasis,
  makeUpLot,
  releasedLots,
  type StartedLot,
  unreleasedUnits,
} from './lots.js';
import { withLotsOfCentres } from './moves.js';
import type { ReleasedLot, Work } from './order.js';
import { laterLotWork, type ReleasedRoute } from './released-route.js';
import { markRemainingUnits } from './remaining-units.js';
import { ReportPool } from './report-pool.js';
import { layOutStays } from './route.js';

export interface OrderLots {
  released: StartedLot[];
  /** What the order needs beyond its released lots: all of it at first, then make-up and added units. */
  drafts: Lot[];
}

/** The lots that share an order's reports. A make-up lot has none before its release. */
export const reportedLots = ({ released, drafts }: OrderLots): Lot[] =>
  released.length === 0 ? drafts : [...released, ...drafts.filter(({ isPart }) => isPart)];

/** Where each of an order's lots stands, given those that were released. */
export function orderLotsOf(
  basis: LotBasis,
  counting: Counting,
  frozen: readonly ReleasedLot[],
  routes: readonly ReleasedRoute[],
  unreleased: Quantity = unreleasedUnits(basis, frozen),
): OrderLots {
  const { context, counts, terms } = basis;
  const { plant, route } = counting;
  const onFloor = frozen.map((lot, index) => ({ frozen: lot, steps: routes[index].steps }));
  const pool =
    frozen.length > 1 || unreleased > 0
      ? new ReportPool(withLotsOfCentres(counting, onFloor, counts.reports), frozen.length)
      : undefined;
  const released = releasedLots(basis, frozen, routes, pool, unreleased);
  const laterWork = (): Work[] => laterLotWork(plant, terms, route);
  const reports = frozen.length === 0 ? counts.reports : unreleased > 0 && pool ? pool.leftOver : [];
  const whole =
    frozen.length === 0
      ? firstLot(basis, route)
      : unreleased > 0
        ? restOfOrder(basis, released, laterWork(), reports)
        : makeUpLot(basis, released, laterWork);
  // The released lots gave all that was wanted, so no other comes to take the reports that were kept for it.
  if (!whole && unreleased > 0 && reports.length > 0) return orderLotsOf(basis, counting, frozen, routes, 0);
  const lots = { released, drafts: whole ? inLots(basis, whole, reports) : [] };
  markRemainingUnits(reportedLots(lots), counts);
  // The work that a finished order kept may be that of another list of stages.
  for (const { steps } of lots.drafts) if (steps.length === plant.stages.length) layOutStays(context, steps);
  return lots;
}
