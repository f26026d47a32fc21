import type { Random } from '#random';
import { OUT } from '../../core/instance.js';
import { isSplit } from '../model/lots.js';
import { endOfLimits, firstLimitOf } from '../model/parts.js';
import type { CentreSample } from './centre-sample.js';
import { costIn, ownCost } from './space.js';
import type { SearchState } from './state.js';

export const MOST_CHOICES = 10;
/** In units: how much dearer than its best a finish may be, for any order and for each typical order's size. */
const REGRET = { base: 0.25, bulk: 0.25 };
/** An order looks at every finish this near to its own, its soonest and its due period, and at a sample of others. */
const LOOK = { near: 16, samples: 16 };

/** The finishes that an order may take and that are worth a look, in rising sequence but for the samples. */
export function finishesToTry(
  state: SearchState,
  order: number,
  near: number,
  random: Random,
  into: number[],
): number[] {
  const { soonest, latest, mayBeOut, instance } = state.space;
  const from = soonest[order];
  const to = latest[order];
  const own = state.period[order] || to + 1;
  into.length = 0;
  const low = Math.max(from, own - near);
  const high = Math.min(to, own + near);
  for (let finish = low; finish <= high; finish++) into.push(finish);
  if (mayBeOut[order]) into.push(OUT);
  for (
    let sample = 0;
    near >= LOOK.near && sample < Math.min(LOOK.samples, to - from - (high - low));
    sample++
  ) {
    const last = sample % 2 === 0 ? to : Math.min(to, Math.max(own, instance.due[order]));
    const finish = random.whole(from, last);
    if (finish < low || finish > high) into.push(finish);
  }
  return into;
}

/** For each order, the finishes that are nearly its cheapest at the present prices. */
export class Shortlist {
  /** By order, MOST_CHOICES places each. */
  readonly finishes: Int32Array;
  readonly count: Int32Array;
  /** By order: the range of those finishes, OUT apart. */
  readonly lowest: Int32Array;
  readonly highest: Int32Array;
  readonly hasOut: Uint8Array;
  /** Those with more than one finish. */
  movers: number[] = [];
  private readonly tried: number[] = [];
  private readonly costs: number[] = [];

  constructor(
    private readonly state: SearchState,
    private readonly centres: CentreSample,
    private readonly random: Random,
  ) {
    const { orderCount } = state.instance;
    this.finishes = new Int32Array(orderCount * MOST_CHOICES);
    this.count = new Int32Array(orderCount);
    this.lowest = new Int32Array(orderCount);
    this.highest = new Int32Array(orderCount);
    this.hasOut = new Uint8Array(orderCount);
  }

  /** Returns the finishes priced. */
  refresh(price: Float64Array, width: number): number {
    const { state, tried, costs } = this;
    const { space, period } = state;
    let priced = 0;
    this.movers = [];
    for (const order of space.orders) {
      finishesToTry(state, order, LOOK.near, this.random, tried);
      const regret = width * (REGRET.base + REGRET.bulk * space.bulk[order]);
      // Lots gain only together, so each looks at the finishes beside its own, whatever they cost it alone.
      const isLot = isSplit(state.instance, order);
      let least = Infinity;
      costs.length = 0;
      for (const finish of tried) {
        let cost = costIn(space, period, order, finish);
        if (finish !== OUT && cost <= least + regret) {
          cost += this.priceAt(price, order, finish);
          priced++;
        }
        least = Math.min(least, cost);
        costs.push(cost);
      }
      const own = period[order] || state.instance.horizon + 1;
      const kept = [];
      for (let at = 0; at < tried.length; at++) {
        const distance = Math.abs((tried[at] || state.instance.horizon + 1) - own);
        const isFree = ownCost(space, order, tried[at]) <= ownCost(space, order, period[order]);
        if (costs[at] <= least + regret || distance === 0 || (isLot && distance === 1 && isFree))
          kept.push(tried[at]);
      }
      this.keep(order, kept.length > MOST_CHOICES ? this.random.shuffle(kept, MOST_CHOICES) : kept);
    }
    return priced;
  }

  allows(order: number, finish: number): boolean {
    return finish === OUT
      ? this.hasOut[order] === 1
      : finish >= this.lowest[order] && finish <= this.highest[order];
  }

  private keep(order: number, kept: number[]): void {
    this.count[order] = Math.min(kept.length, MOST_CHOICES);
    [this.lowest[order], this.highest[order], this.hasOut[order]] = [2 ** 30, 0, 0];
    kept.forEach((finish, at) => {
      if (at < MOST_CHOICES) this.finishes[order * MOST_CHOICES + at] = finish;
      if (finish === OUT) this.hasOut[order] = 1;
      else this.lowest[order] = Math.min(this.lowest[order], finish);
      this.highest[order] = Math.max(this.highest[order], finish);
    });
    if (kept.length > 1) this.movers.push(order);
  }

  /** On the order's present stays. */
  private priceAt(price: Float64Array, order: number, finish: number): number {
    const { state } = this;
    const { instance, space } = state;
    const { firstVisit, firstTask, taskMinutes, stageCount, parts, hasBank, account, ceiling, lotLimit } =
      instance;
    const start = finish - state.stayOf(order) + 1;
    if (start < 1) return Infinity;
    let total = 0;
    for (
      let visit = firstVisit[order], from = start;
      visit < firstVisit[order + 1];
      from += state.span[visit++]
    ) {
      const span = state.span[visit];
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
        const minutes = taskMinutes[task] / span;
        const resources = this.centres.of(task);
        let least = Infinity;
        for (let at = 0; at < resources.length; at++) {
          let sum = 0;
          for (
            let cell = from * stageCount + resources[at], steps = span;
            steps > 0;
            steps--, cell += stageCount
          ) {
            if (minutes > ceiling[cell] + 1e-6 || minutes > lotLimit[cell] + 1e-6) sum = Infinity;
            else
              sum +=
                minutes *
                (hasBank ? price[cell] + price[space.firstAccountRow + account[cell]] : price[cell]);
          }
          if (sum < least) least = sum;
        }
        total += least;
      }
    }
    if (!parts || start > space.lastScarceStart[order]) return total;
    for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
      const from = state.startOfVisit(order, parts.visit[use], start);
      for (let limit = firstLimitOf(parts, use, from, start); limit < endOfLimits(parts, use); limit++)
        total +=
          parts.quantity[use] > parts.supply[limit] + 1e-6
            ? Infinity
            : parts.quantity[use] * price[space.firstPartRow + limit];
    }
    return total;
  }
}
