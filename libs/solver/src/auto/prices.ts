import { firstUnsettledAccount } from '../core/bounds.js';
import { OUT } from '../core/instance.js';
import type { Budget } from './budget.js';
import { maximize } from './lbfgs.js';
import { shortlist, type Choices } from './shortlist.js';
import type { SearchSpace } from './search-space.js';

/** Orders needed at a temperature of 1. */
const SAMPLE_A_PERIOD = 12;
/** The least with which a level gets anywhere. */
const WORK_A_CHOICE = 15;
const STEPS_A_SHORTLIST = 25;
/** How far prices may move before a shortlist goes stale. */
const DRIFT = 0.6;
const TOLERANCE = 0.002;
const LEAST_CURVATURE = 0.5;
/** Of its cells', because most moves stay within one account. */
const ACCOUNT_CURVATURE = 0.3;
const WORKER_SOFTNESS = 0.5;
/** In temperatures: a period with more regret than this has no share worth counting. */
const NEGLIGIBLE = 9;
const LARGEST_SAMPLE = 12_000;
const COLDEST = 0.012;
const COOLING = 3;

/**
 * The Lagrangian dual: a price on the minutes of every cell and account, at which each order and each worker
 * simply takes its best offer. Any prices give a lower bound. To find good ones, the best offer is softened
 * to a Boltzmann average, which makes the dual smooth, and the temperature is lowered in steps.
 */
export class Prices {
  /** Prices of a typical order's minutes: the cells, then the accounts. */
  readonly point: Float64Array;
  /** By cell, for one minute, its account's price included. */
  readonly price: Float64Array;
  /** Workers by cell that are taken as placed; the rest of the pool goes to the best offer. */
  readonly placed: Int32Array;
  /** Workers by cell in the last average, `placed` not counted. */
  readonly wanted: Float64Array;
  /** Of the last average. */
  temperature = 1;
  /** The unsoftened dual over the shortlist, at its best since the caller reset it. */
  estimate = -Infinity;
  private alikeTogether?: Int32Array;
  private readonly cellCount: number;
  private readonly pricedAccounts: number;
  private readonly load: Float64Array;
  private readonly spread: Float64Array;
  private readonly sums: Float64Array;

  constructor(readonly space: SearchSpace) {
    const { instance } = space;
    const cellCount = (this.cellCount = instance.room.length);
    this.pricedAccounts = instance.hasBank ? firstUnsettledAccount(instance) : 0;
    this.point = new Float64Array(cellCount + this.pricedAccounts);
    this.price = new Float64Array(cellCount);
    this.placed = new Int32Array(cellCount);
    this.wanted = new Float64Array(cellCount);
    this.load = new Float64Array(cellCount);
    this.spread = new Float64Array(cellCount);
    this.sums = new Float64Array(Math.max(instance.horizon + 2, instance.stageCount));
  }

  /** The price of one minute of an account. */
  accountPrice(account: number): number {
    const { typicalMinutes } = this.space;
    return account < this.pricedAccounts
      ? this.point[this.cellCount + account] / typicalMinutes[account % typicalMinutes.length]
      : 0;
  }

  /** Finds prices from scratch, fine enough to tell orders of the lightest weight apart. */
  discover(budget: Budget, lightestWeight: number): void {
    const coldest = COLDEST * lightestWeight;
    const { orders, weight, instance } = this.space;
    const meanWeight = orders.reduce((sum, order) => sum + weight[order], 0) / orders.length;
    const hottest = Math.max(1, meanWeight) * Math.min(1, 0.1 * instance.horizon);
    const levels = 1 + Math.max(1, Math.round(Math.log(hottest / coldest) / Math.log(COOLING)));
    let sample = orders;
    for (let level = 0; level < levels && !budget.isSpent; level++) {
      const temperature = hottest * (coldest / hottest) ** (level / (levels - 1));
      const share = budget.part(Math.min(1, 2.5 / (levels - level)));
      // Warm levels only prepare the next, for which a sample of the orders will do.
      const enough = Math.min(
        orders.length,
        LARGEST_SAMPLE,
        Math.max(200, (SAMPLE_A_PERIOD * instance.horizon) / Math.min(temperature, 1)),
      );
      const affordable = share.workLeft / (WORK_A_CHOICE * Math.min(instance.horizon, 6 + 20 * temperature));
      // Cold prices from too few orders are worse than warm ones, so a small budget stops cooling.
      if (level > 0 && affordable < enough / 2) return this.settle(sample, this.temperature, budget);
      sample = this.sampleOf(Math.min(enough, Math.max(60, affordable)));
      this.settle(sample, temperature, share);
    }
  }

  /** At least `size` orders, spread evenly over due periods, weights and sizes. */
  private sampleOf(size: number): Int32Array {
    const { orders, weight, instance } = this.space;
    const stride = Math.floor(orders.length / size);
    if (stride <= 1) return orders;
    this.alikeTogether ??= orders.toSorted(
      (a, b) =>
        instance.due[a] - instance.due[b] || weight[a] - weight[b] || instance.size[a] - instance.size[b],
    );
    return this.alikeTogether.filter((_, at) => at % stride === stride >> 1);
  }

  /** Climbs over fresh shortlists until the prices stop moving. */
  private settle(orders: Int32Array, temperature: number, budget: Budget): void {
    // Settling finely on a sample would only fit its noise.
    const refreshes = orders.length < this.space.orders.length ? 2 : 6;
    for (let refresh = 0; refresh < refreshes && !budget.isSpent; refresh++) {
      const before = this.point.slice();
      const converged = this.climb(
        this.shortlist(temperature, budget, orders),
        temperature,
        STEPS_A_SHORTLIST,
        budget,
      );
      if (
        converged &&
        this.point.every((price, at) => Math.abs(price - before[at]) < DRIFT + 2 * temperature)
      )
        return;
    }
  }

  shortlist(temperature: number, budget: Budget, orders = this.sampleOf(LARGEST_SAMPLE)): Choices {
    const mostRegret = NEGLIGIBLE * temperature + DRIFT;
    const choices = shortlist(this.space, {
      orders,
      price: this.price,
      mostRegret,
      mostPeriods: 64,
      alwaysOut: true,
    });
    budget.spend(choices.work);
    return choices;
  }

  /** Improves the prices over a shortlist, and says whether they converged. */
  climb(choices: Choices, temperature: number, steps: number, budget: Budget, enough = Infinity): boolean {
    this.temperature = temperature;
    const converged = maximize(
      (point, gradient, curvature) => {
        budget.spend(1.5 * choices.period.length + 2 * point.length);
        return this.evaluate(choices, point, gradient, curvature);
      },
      this.point,
      {
        steps,
        tolerance: TOLERANCE * temperature * Math.sqrt(this.space.orders.length),
        longestStep: 4 * temperature + 0.1,
        shouldStop: () => budget.isSpent || this.estimate > enough,
      },
    );
    this.updatePrice();
    return converged;
  }

  /** A proven bound on the cost, in the space's units, given `choices` shortlisted for all orders at these prices. */
  bound(choices: Choices): number {
    const scratch = new Float64Array(this.point.length);
    return choices.cheapest + this.supply(this.point, scratch, scratch).exact;
  }

  updatePrice(point = this.point): void {
    const { stageCount, account } = this.space.instance;
    for (let cell = stageCount; cell < this.cellCount; cell++) {
      const ofAccount = account[cell] < this.pricedAccounts ? point[this.cellCount + account[cell]] : 0;
      this.price[cell] = (point[cell] + ofAccount) / this.space.typicalMinutes[cell % stageCount];
    }
  }

  private evaluate(
    choices: Choices,
    point: Float64Array,
    gradient: Float64Array,
    curvature: Float64Array,
  ): number {
    this.updatePrice(point);
    const demand = this.demand(choices);
    const supply = this.supply(point, gradient, curvature);
    this.estimate = Math.max(this.estimate, demand.exact + supply.exact);
    return demand.soft + supply.soft;
  }

  /** What the orders pay. Leaves their average load, and its variance, by cell. */
  private demand({ orders, start, period, cost }: Choices): { soft: number; exact: number } {
    const { stay, offset, minutes, stageCount } = this.space.instance;
    const { price, load, spread, sums, temperature } = this;
    const scale = this.space.orders.length / orders.length;
    load.fill(0);
    spread.fill(0);
    let [exact, softening] = [0, 0];
    for (let at = 0; at < orders.length; at++) {
      const from = stay[orders[at]];
      const to = stay[orders[at] + 1];
      const base = start[at];
      const count = start[at + 1] - base;
      let least = Infinity;
      for (let entry = 0; entry < count; entry++) {
        let sum = cost[base + entry];
        const row = period[base + entry] * stageCount;
        if (row !== OUT)
          for (let step = from; step < to; step++) sum += price[row + offset[step]] * minutes[step];
        sums[entry] = sum;
        if (sum < least) least = sum;
      }
      let total = 0;
      for (let entry = 0; entry < count; entry++) {
        const regret = (sums[entry] - least) / temperature;
        total += sums[entry] = regret === 0 ? 1 : regret > NEGLIGIBLE + 3 ? 0 : Math.exp(-regret);
      }
      exact += least;
      if (total > 1) softening += Math.log(total);
      for (let entry = 0; entry < count; entry++) {
        const row = period[base + entry] * stageCount;
        if (sums[entry] === 0 || row === OUT) continue;
        const share = sums[entry] / total;
        const [mean, variance] = [scale * share, scale * share * (1 - share)];
        for (let step = from; step < to; step++) {
          load[row + offset[step]] += mean * minutes[step];
          spread[row + offset[step]] += variance * minutes[step] * minutes[step];
        }
      }
    }
    return { exact: scale * exact, soft: scale * (exact - temperature * softening) };
  }

  /** What the plant's room is worth, with the pool at its best offers. Completes gradient and curvature. */
  private supply(
    point: Float64Array,
    gradient: Float64Array,
    curvature: Float64Array,
  ): { soft: number; exact: number } {
    const { instance, fixed, typicalMinutes, reachable, fixedCost } = this.space;
    const { stageCount, room, account, credit, slack, workerMinutes } = instance;
    const { cellCount, temperature } = this;
    const pool = this.lendPool();
    let value = fixedCost;
    for (let at = 0; at < this.pricedAccounts; at++) {
      const owed = -slack[at] / typicalMinutes[at % stageCount];
      value += point[cellCount + at] * owed;
      gradient[cellCount + at] = owed;
      curvature[cellCount + at] = 1 / temperature;
    }
    for (let cell = 0; cell < cellCount; cell++) {
      const typical = typicalMinutes[cell % stageCount];
      const taken = (fixed.load[cell] - this.placed[cell] * workerMinutes) / typical;
      const chosen = (this.load[cell] - this.wanted[cell] * workerMinutes) / typical;
      const variance = this.spread[cell] / (typical * typical * temperature);
      value += point[cell] * (taken - room[cell] / typical);
      gradient[cell] = chosen + taken - room[cell] / typical;
      curvature[cell] = variance + LEAST_CURVATURE / temperature;
      if (account[cell] >= this.pricedAccounts || !reachable[cell]) continue;
      const at = cellCount + account[cell];
      value += point[at] * (taken - credit[cell] / typical);
      gradient[at] += chosen + taken - credit[cell] / typical;
      curvature[at] += variance * ACCOUNT_CURVATURE;
    }
    return { exact: value - pool.exact, soft: value - pool.soft };
  }

  private lendPool(): { soft: number; exact: number } {
    const { instance, reachable, typicalMinutes } = this.space;
    const { stageCount, capacity, workerMinutes, pool } = instance;
    const { price, placed, wanted, sums } = this;
    const worth = { soft: 0, exact: 0 };
    if (workerMinutes === 0) return worth;
    const ordersAWorker = (workerMinutes * stageCount) / typicalMinutes.reduce((a, b) => a + b);
    const temperature = this.temperature * Math.max(1, ordersAWorker * WORKER_SOFTNESS);
    wanted.fill(0);
    for (let period = 1; period < pool.length; period++) {
      const row = period * stageCount;
      let [spare, best, total] = [pool[period], -Infinity, 0];
      for (let stage = 0; stage < stageCount; stage++) {
        spare -= placed[row + stage];
        sums[stage] =
          capacity[row + stage] > 0 && reachable[row + stage]
            ? price[row + stage] * workerMinutes
            : -Infinity;
        best = Math.max(best, sums[stage]);
      }
      if (spare === 0 || best === -Infinity) continue;
      for (let stage = 0; stage < stageCount; stage++)
        total += sums[stage] = Math.exp((sums[stage] - best) / temperature);
      worth.exact += spare * best;
      worth.soft += spare * (best + temperature * Math.log(total));
      for (let stage = 0; stage < stageCount; stage++) {
        const share = sums[stage] / total;
        wanted[row + stage] = spare * share;
        this.spread[row + stage] +=
          (spare * share * (1 - share) * workerMinutes ** 2 * this.temperature) / temperature;
      }
    }
    return worth;
  }
}
