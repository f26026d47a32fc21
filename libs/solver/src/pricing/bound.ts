import type { Budget } from '../auto/budget.js';
import { buildSearchSpace } from '../auto/search-space.js';
import { shortlist } from '../auto/shortlist.js';
import { costStep, roundBound } from '../core/bounds.js';
import { withTardinessOnly } from '../core/costs.js';
import type { Run } from '../core/run.js';
import { Prices } from './prices.js';

/** In trial moves: a period that is only priced, and not listed. */
const WORK_A_PERIOD = 0.25;

/** A proven bound on the cost, in the space's units, from these prices and all orders. */
export function boundAt(prices: Prices, budget: Budget): number {
  const { space, price } = prices;
  const choices = shortlist(space, { orders: space.orders, price, mostRegret: 0, mostPeriods: 1 });
  budget.spend(choices.work * WORK_A_PERIOD);
  return prices.bound(choices);
}

/** Any prices give a bound, so those that were found for all costs together give one on tardiness alone. */
export function tardinessBoundAt({ space, point }: Prices, { best, sequence }: Run, budget: Budget): number {
  const instance = withTardinessOnly(space.instance);
  const prices = new Prices(buildSearchSpace({ instance, best, sequence }, space.unit));
  prices.moveTo(point);
  return roundBound(boundAt(prices, budget) * space.unit, costStep(instance));
}
