import { tardinessAt } from '../../core/costs.js';
import { NONE, OUT, stayLength } from '../../core/instance.js';
import type { RoutedInstance } from '../model/instance.js';
import { lotsOf } from '../model/lots.js';
import type { SearchSpace } from '../search/space.js';
import { CheapestRoutes } from './cheapest-routes.js';
import { isPresent } from '../model/crew.js';

/**
 * The Lagrangian relaxation (Fisher 1981) of least tardiness, with a price on each row. Whatever the prices, what the
 * orders would pay, each on its cheapest route, less the worth of all that the plant has, is a lower bound.
 * The sequence of lots and a roll's rule for its first batch are dropped, which can only lower it.
 */
export class Relaxation {
  /** By row, after `boundAt`: what the cheapest routes take, less what there is. */
  readonly excess: Float64Array;
  /** Rows that may have a price. */
  readonly isPriced: Uint8Array;
  private readonly instance: RoutedInstance;
  private readonly routes: CheapestRoutes;
  /** By cell: 1 if any order's stay could cover it. */
  private readonly reachable: Uint8Array;

  constructor(private readonly space: SearchSpace) {
    const instance = (this.instance = space.instance);
    const { room, account, stageCount, horizon, overflow, hasBank } = instance;
    this.excess = new Float64Array(space.typical.length);
    this.routes = new CheapestRoutes(space, this.excess);
    this.reachable = this.reachableCells();
    this.isPriced = new Uint8Array(space.typical.length).fill(1, room.length);
    this.isPriced.set(this.reachable);
    // An account that is still open at the horizon could earn any credit after it.
    if (hasBank && overflow === 0)
      this.isPriced.fill(0, space.firstAccountRow + account[horizon * stageCount]);
  }

  /** In units. */
  boundAt(price: Float64Array): number {
    const { instance, space, excess, routes } = this;
    const { lotBefore, first, horizon, overflow, pinned } = instance;
    excess.fill(0);
    routes.setPrices(price);
    let bound = -this.supply(price);
    for (let order = 0; order < instance.orderCount; order++) {
      if (lotBefore[order] !== NONE) continue;
      const lots = lotsOf(instance, order).filter((lot) => overflow > 0 || first[lot] <= horizon);
      if (lots.length === 0) continue;
      // The last entry is for the overflow, or for any finish past an open horizon.
      const total = Array.from(
        { length: horizon + 2 },
        (_, finish) => tardinessAt(instance, order, finish) / space.unit,
      );
      total[OUT] = Infinity;
      for (const lot of lots) {
        const prices = routes.pricesOf(lot);
        for (let finish = 1, least = Infinity; finish <= horizon + 1; finish++) {
          least = Math.min(least, finish <= horizon ? prices[finish] : pinned[lot] > OUT ? Infinity : 0);
          total[finish] += least;
        }
      }
      const last = total.reduce((best, cost, finish) => (cost < total[best] ? finish : best), OUT);
      bound += total[last];
      for (const lot of lots)
        if (last <= horizon || pinned[lot] > OUT) routes.take(lot, Math.min(last, horizon));
    }
    return bound;
  }

  private reachableCells(): Uint8Array {
    const { instance } = this;
    const { firstVisit, firstTask, choices, leastSpan, stageCount, horizon, overflow, release } = instance;
    const [from, to] = [new Float64Array(stageCount).fill(Infinity), new Float64Array(stageCount)];
    for (let order = 0; order < instance.orderCount; order++) {
      let after = stayLength(instance, order);
      for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) {
        const earliest = release[order] - after + 1;
        after -= leastSpan[visit];
        for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
          for (const resource of choices[task]) {
            from[resource] = Math.min(from[resource], earliest);
            to[resource] = Math.max(to[resource], overflow > 0 ? horizon - after : Infinity);
          }
        }
      }
    }
    return Uint8Array.from(instance.room, (_, cell) => {
      const period = Math.floor(cell / stageCount);
      return Number(period >= from[cell % stageCount] && period <= to[cell % stageCount]);
    });
  }

  /** Takes what there is off `excess`, and returns its worth. */
  private supply(price: Float64Array): number {
    const { instance, excess, space, reachable } = this;
    const { room, parts, hasBank, slack, account, credit } = instance;
    room.forEach((minutes, cell) => {
      excess[cell] -= minutes;
      if (hasBank && reachable[cell]) excess[space.firstAccountRow + account[cell]] -= credit[cell];
    });
    parts?.supply.forEach((quantity, limit) => (excess[space.firstPartRow + limit] -= quantity));
    if (hasBank) slack.forEach((minutes, at) => (excess[space.firstAccountRow + at] -= minutes));
    for (let period = 1; instance.workerMinutes > 0 && period < instance.pool.length; period++)
      this.supplyWorkers(period);
    return excess.reduce((worth, amount, row) => worth - amount * price[row], 0);
  }

  /** Each goes to the dearest cell open to them. Committed load holds some, so only the best of the others count. */
  private supplyWorkers(period: number): void {
    const { instance, excess, space } = this;
    const { skills, stageCount, capacity, committedCrew, workerMinutes, committedUse, hasBank, account } =
      instance;
    const price = this.routes.cellPrice;
    const dearest = new Map<number, number>();
    for (let cell = period * stageCount; cell < (period + 1) * stageCount; cell++) {
      if (capacity[cell] === 0 || !(this.reachable[cell] || committedUse[cell])) continue;
      for (const person of skills?.skilled[cell % stageCount] ?? [0]) {
        if (skills && !isPresent(skills.people[person], period)) continue;
        if (!(price[cell] <= price[dearest.get(person) ?? -1])) dearest.set(person, cell);
      }
    }
    const spare = committedCrew.spare[period];
    for (const cell of [...dearest.values()].sort((a, b) => price[b] - price[a]).slice(0, spare)) {
      const minutes = skills ? workerMinutes : spare * workerMinutes;
      excess[cell] -= minutes;
      if (hasBank) excess[space.firstAccountRow + account[cell]] -= minutes;
    }
  }
}
