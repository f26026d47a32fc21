import { fitsAlone, OUT } from '../core/instance.js';
import { costIn, type SearchSpace } from './search-space.js';

/** For some orders, the periods worth trying: entries from start[at] up to start[at + 1] belong to orders[at]. */
export interface Choices {
  orders: Int32Array;
  start: Int32Array;
  period: Int32Array;
  cost: Float64Array;
  /** Cost plus the price of the minutes, above the order's least such sum. */
  regret: Float64Array;
  /** The sum of those least sums. */
  cheapest: number;
  /** Periods looked at. */
  work: number;
}

export interface Shortlist {
  orders: Int32Array;
  /** By cell, for one minute. */
  price: Float64Array;
  mostRegret: number;
  /** Scales `mostRegret` by each order's bulk. */
  byBulk?: boolean;
  /** An order keeps about this many periods at most, spread over those that qualify. */
  mostPeriods: number;
  /** Keeps OUT whatever its regret, so that the choices can always be met. */
  alwaysOut?: boolean;
  /**
   * Adds periods that no price recommends. Each order gets the one after its last, so that an overload can always
   * drain; with a bank, a few get all periods, where they may earn credit.
   */
  spread?: boolean;
  isOpen?: (period: number) => boolean;
}

/** About one order for each ten periods, and four more: the light, small ones that are due last. */
function cheapestToDelay({ orders, weight, instance }: SearchSpace): Set<number> {
  const { horizon, due, size } = instance;
  const cost = (order: number): number => weight[order] * Math.max(0, horizon - due[order]);
  const latest = [...orders.subarray(-2_000)].sort((a, b) => cost(a) - cost(b) || size[a] - size[b]);
  return new Set(latest.slice(0, 4 + horizon / 10));
}

export function shortlist(space: SearchSpace, settings: Shortlist): Choices {
  const { orders, price, mostPeriods, alwaysOut, isOpen } = settings;
  const roamers = settings.spread && space.instance.hasBank ? cheapestToDelay(space) : undefined;
  const { stay, offset, minutes, first, due, previous, horizon, stageCount } = space.instance;
  const start = new Int32Array(orders.length + 1);
  const [periods, costs, regrets]: number[][] = [[], [], []];
  const [found, foundCost, foundSum] = [
    new Int32Array(horizon + 1),
    new Float64Array(horizon + 1),
    new Float64Array(horizon + 1),
  ];
  let [cheapest, work] = [0, 0];
  for (let at = 0; at < orders.length; at++) {
    const order = orders[at];
    const mostRegret = roamers?.has(order)
      ? Number.MAX_VALUE
      : settings.mostRegret * (settings.byBulk ? space.bulk[order] : 1);
    const from = stay[order];
    const end = stay[order + 1];
    // Only a bound may count on periods past an open horizon.
    const mayBeOut = space.instance.overflow > 0 || !(settings.spread || isOpen);
    let least = mayBeOut ? space.outCost[order] : Number.MAX_VALUE;
    let count = 0;
    for (let period = first[order]; period <= space.last[order]; period++, work++) {
      const tardiness = space.weight[order] * Math.max(0, period - due[order]);
      if (tardiness > least + mostRegret) break;
      if (isOpen && !isOpen(period)) continue;
      const cost = costIn(space, order, period);
      let sum = cost;
      const row = period * stageCount;
      for (let step = from; step < end; step++) sum += price[row + offset[step]] * minutes[step];
      if (sum > least + mostRegret || !fitsAlone(space.instance, order, period)) continue;
      if (sum < least) least = sum;
      found[count] = period;
      foundCost[count] = cost;
      foundSum[count++] = sum;
    }
    let qualified = 0;
    for (let entry = 0; entry < count; entry++) if (foundSum[entry] <= least + mostRegret) qualified++;
    const stride = Math.max(1, Math.ceil(qualified / mostPeriods));
    for (let entry = 0, seen = at, hasLeast = false; entry < count; entry++) {
      if (foundSum[entry] > least + mostRegret) continue;
      const isLeast: boolean = !hasLeast && foundSum[entry] === least;
      hasLeast ||= isLeast;
      if (seen++ % stride !== 0 && !isLeast && found[entry] !== previous[order]) continue;
      periods.push(found[entry]);
      costs.push(foundCost[entry]);
      regrets.push(foundSum[entry] - least);
    }
    const latest = periods.length > start[at] ? periods[periods.length - 1] : horizon;
    const escapes = settings.spread && mostRegret < Number.MAX_VALUE;
    if (escapes && latest < space.last[order]) {
      periods.push(latest + 1);
      costs.push(0);
      regrets.push(mostRegret);
    }
    if (
      alwaysOut ||
      (escapes && latest === horizon && mayBeOut) ||
      (mayBeOut && space.outCost[order] <= least + mostRegret)
    ) {
      periods.push(OUT);
      costs.push(space.outCost[order]);
      regrets.push(space.outCost[order] - least);
    }
    start[at + 1] = periods.length;
    cheapest += least;
  }
  return {
    orders,
    start,
    period: new Int32Array(periods),
    cost: new Float64Array(costs),
    regret: new Float64Array(regrets),
    cheapest,
    work,
  };
}
