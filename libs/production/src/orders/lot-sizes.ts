import { LIMITS } from '#contracts';
import { maxOf, sumOf } from '../collections.js';
import type { Plant } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { type Quantity, tidy } from '../units.js';
import { longestStayAt, resourcesFor, usualMinutesForLot } from './centres.js';
import { progressAlong } from './lot-progress.js';
import { isTolerated, type Lot, type LotBasis, lotOf, type StartedLot, unreleasedUnits } from './lots.js';
import type { Report, Work } from './order.js';
import { grossOf } from './quantities.js';
import { partsToCome, ReportPool } from './report-pool.js';
import { layOutStays } from './route.js';
import { whyUnplannable } from './unplannable.js';

/** The most units that a stage can work in its longest stay, if each period has this share of the usual minutes. */
function mostUnitsAt(plant: Plant, work: Work, share: number): Quantity {
  if (work.unitMinutes === 0) return Infinity;
  const units = resourcesFor(plant, work).map((resource) => {
    const { unitMinutes, setupMinutes } =
      work.sideBySide?.find(({ centre }) => centre === resource.id) ?? work;
    return (
      (longestStayAt(plant, resource) * usualMinutesForLot(resource) * share - setupMinutes) / unitMinutes
    );
  });
  return work.sideBySide ? Math.min(...units) : maxOf(units, (each) => each);
}

const roundedDown = (quantity: Quantity, step: Quantity): Quantity =>
  tidy(Math.floor(tidy(quantity / step)) * step);

function canBePlanned(context: PlantContext, route: readonly Work[], quantity: Quantity): boolean {
  const lot = lotOf(1, quantity, quantity, route, []);
  layOutStays(context, lot.steps);
  return !whyUnplannable(context, lot);
}

/** Lots are smaller than `max` only where no stay could hold that many. */
function sizesOf(
  { context, rules: { lotSize, decimals } }: LotBasis,
  { steps: route, quantity }: Lot,
): { full: Quantity; last: Quantity } | undefined {
  if (!lotSize) return undefined;
  const { plant, timeline } = context;
  const unit = 10 ** -decimals;
  const { max, multiple = unit } = lotSize;
  const mostAt = (share: number): Quantity =>
    Math.min(...route.map((work) => mostUnitsAt(plant, work, share)));
  const [usual, safe] = [1, Math.min(...timeline.weekShares)].map(mostAt);
  const wanted = roundedDown(Math.min(max, usual, quantity), unit);
  // A lot that fills its stays may meet a short period of the week wherever it starts.
  const meetsShortPeriod =
    wanted > safe && route.length === plant.stages.length && !canBePlanned(context, route, wanted);
  const plannable = meetsShortPeriod ? safe : usual;
  const last = plannable >= multiple ? Math.min(max, plannable) : max;
  // The plant's lot size may be finer than this product's units.
  return { full: Math.max(unit, roundedDown(roundedDown(last, multiple), unit)), last: Math.max(unit, last) };
}

/** The rest of an order that goes out in lots, with what replaces the scrap so far. */
export function restOfOrder(
  basis: LotBasis,
  released: readonly StartedLot[],
  route: readonly Work[],
  reports: readonly Report[],
): Lot | undefined {
  const wanted = tidy(basis.terms.quantity - sumOf(released, ({ outcome }) => outcome));
  const unreleased = unreleasedUnits(
    basis,
    released.map(({ frozen }) => frozen),
    wanted,
  );
  const lacking = tidy(wanted - unreleased + sumOf(reports, ({ scrap }) => scrap));
  const quantity = tidy(unreleased + (isTolerated(basis, lacking) ? 0 : grossOf(lacking, basis.rules)));
  if (quantity === 0) return undefined;
  return { ...lotOf(released.length + 1, quantity, wanted, route, reports), isPart: true };
}

/** @param reports those of work that was done on it before any release, which the first lots get */
export function inLots(basis: LotBasis, whole: Lot, reports: readonly Report[]): Lot[] {
  const sizes = sizesOf(basis, whole);
  if (!sizes || whole.quantity <= sizes.last) return [whole];
  const { full, last } = sizes;
  // Lots that are through already would have nothing to release, so they go with the first that has.
  const through = roundedDown(whole.finished + sumOf(whole.steps, ({ scrap }) => scrap), full);
  const count = Math.max(1, 1 + Math.ceil(tidy((whole.quantity - through - last) / full)));
  if (count > LIMITS.lotsOfAnOrder) return [{ ...whole, tooManyLots: count }];

  const isPart = whole.lot === 1 ? true : whole.isPart;
  const route = whole.steps;
  const pool = new ReportPool(reports, 0);
  let left = whole.quantity;
  return Array.from({ length: count }, (_, index) => {
    const quantity = index === count - 1 ? left : tidy(full + (index === 0 ? through : 0));
    left = tidy(left - quantity);
    const share = { lot: whole.lot + index, quantity, needed: quantity, route };
    const tallies = pool.take(share, reports.length > 0 ? partsToCome(left) : undefined);
    return { lot: share.lot, quantity, isPart, ...progressAlong(route, share, tallies) };
  });
}
