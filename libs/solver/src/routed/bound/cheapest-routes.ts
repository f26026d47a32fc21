import { EPSILON } from '../../core/grid.js';
import { NONE, stayLength } from '../../core/instance.js';
import type { RoutedInstance } from '../model/instance.js';
import { endOfLimits, firstLimitOf } from '../model/parts.js';
import type { SearchSpace } from '../search/space.js';
import { SetupShares } from './setup-shares.js';

/** For given prices, an order's cheapest centres and stays for each finish: a shortest path through its visits. */
export class CheapestRoutes {
  /** For one minute, the price of the cell's account included. */
  readonly cellPrice: Float64Array;
  private readonly instance: RoutedInstance;
  private readonly shares: SetupShares | undefined;
  private price: Float64Array = new Float64Array(0);
  /** By visit of the order last priced, and then by the period in which that visit ends. */
  private readonly cost: Float64Array[];
  private readonly span: Int32Array[];
  private priced = NONE;
  private chosen = 0;

  constructor(
    private readonly space: SearchSpace,
    private readonly taken: Float64Array,
  ) {
    const instance = (this.instance = space.instance);
    this.cellPrice = new Float64Array(instance.room.length);
    this.shares = SetupShares.of(instance);
    this.cost = instance.problem.stages.map(() => new Float64Array(instance.horizon + 1));
    this.span = instance.problem.stages.map(() => new Int32Array(instance.horizon + 1));
  }

  setPrices(price: Float64Array): void {
    const { hasBank, account } = this.instance;
    this.price = price;
    this.priced = NONE;
    for (let cell = 0; cell < this.cellPrice.length; cell++)
      this.cellPrice[cell] = price[cell] + (hasBank ? price[this.space.firstAccountRow + account[cell]] : 0);
    this.shares?.learn();
  }

  /** By finish. The next call overwrites it. */
  pricesOf(order: number): Float64Array {
    const { instance } = this;
    const { firstVisit, leastSpan, mostSpan, horizon, release, pinned, first } = instance;
    const count = firstVisit[order + 1] - firstVisit[order];
    const prices = this.cost[count - 1];
    if (this.priced === order) return prices;
    this.priced = order;
    let after = stayLength(instance, order);
    let earliest = release[order] - after + 1;
    for (let step = 0; step < count; step++) {
      const visit = firstVisit[order] + step;
      const cost = this.cost[step].fill(Infinity);
      after -= leastSpan[visit];
      for (let from = earliest; from + leastSpan[visit] - 1 + after <= horizon; from++) {
        const before = (step === 0 ? 0 : this.cost[step - 1][from - 1]) + this.partsPrice(order, visit, from);
        for (
          let span = leastSpan[visit];
          before < Infinity && span <= mostSpan[visit] && from + span - 1 + after <= horizon;
          span++
        ) {
          let total = before;
          for (let task = instance.firstTask[visit]; task < instance.firstTask[visit + 1]; task++)
            total += this.taskPrice(task, from, span);
          if (total >= cost[from + span - 1]) continue;
          cost[from + span - 1] = total;
          this.span[step][from + span - 1] = span;
        }
      }
      earliest += leastSpan[visit];
    }
    for (let finish = 0; finish <= horizon; finish++) {
      const isAllowed = finish >= first[order] && (pinned[order] === NONE || pinned[order] === finish);
      prices[finish] = isAllowed
        ? prices[finish] + this.partsPrice(order, firstVisit[order + 1], finish + 1)
        : Infinity;
    }
    return prices;
  }

  /** Adds the order's cheapest route that finishes by `last` to what is taken. */
  take(order: number, last: number): void {
    const { instance, taken, space } = this;
    const { firstVisit, firstTask, choices, stageCount, hasBank, account } = instance;
    const prices = this.pricesOf(order);
    let end = last;
    for (let finish = last - 1; finish > 0; finish--) if (prices[finish] < prices[end]) end = finish;
    if (prices[end] === Infinity) return;
    this.partsPrice(order, firstVisit[order + 1], end + 1, taken);
    for (let visit = firstVisit[order + 1] - 1; visit >= firstVisit[order]; visit--) {
      const span = this.span[visit - firstVisit[order]][end];
      end -= span;
      this.partsPrice(order, visit, end + 1, taken);
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
        this.taskPrice(task, end + 1, span);
        for (let period = end + 1; period <= end + span; period++) {
          const cell = period * stageCount + choices[task][this.chosen];
          const minutes =
            instance.taskMinutes[task] / span + (this.shares?.chargeOf(task, this.chosen, period, span) ?? 0);
          taken[cell] += minutes;
          if (hasBank) taken[space.firstAccountRow + account[cell]] += minutes;
          this.shares?.note(task, this.chosen, period);
        }
      }
    }
  }

  /** Leaves the place of the cheapest centre among the task's choices in `chosen`. */
  private taskPrice(task: number, from: number, span: number): number {
    const { instance, cellPrice, shares } = this;
    const { stageCount, ceiling, lotLimit } = instance;
    const resources = instance.choices[task];
    const minutes = instance.taskMinutes[task] / span;
    const setup = instance.setup[task] / span;
    let least = Infinity;
    for (let at = 0; at < resources.length; at++) {
      let sum = 0;
      for (let period = from; period < from + span; period++) {
        const cell = period * stageCount + resources[at];
        if (minutes > ceiling[cell] + EPSILON || minutes + setup > lotLimit[cell] + EPSILON) sum = Infinity;
        else
          sum +=
            cellPrice[cell] *
            (shares && setup > 0 ? minutes + shares.chargeOf(task, at, period, span) : minutes);
      }
      if (sum >= least) continue;
      least = sum;
      this.chosen = at;
    }
    return least;
  }

  private partsPrice(order: number, visit: number, from: number, taken?: Float64Array): number {
    const { parts } = this.instance;
    if (!parts) return 0;
    let sum = 0;
    for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
      if (parts.visit[use] !== visit) continue;
      for (let limit = firstLimitOf(parts, use, from, 0); limit < endOfLimits(parts, use); limit++) {
        const row = this.space.firstPartRow + limit;
        sum +=
          parts.quantity[use] > parts.supply[limit] + EPSILON
            ? Infinity
            : parts.quantity[use] * this.price[row];
        if (taken) taken[row] += parts.quantity[use];
      }
    }
    return sum;
  }
}
