import { firstUnsettledAccount } from '../core/bounds.js';
import { OUT } from '../core/instance.js';
import type { SearchSpace } from '../auto/search-space.js';
import type { Choices } from '../auto/shortlist.js';

const LEAST_CURVATURE = 0.5;
/** Of its cells', because most moves stay within one account. */
const ACCOUNT_CURVATURE = 0.3;
const WORKER_SOFTNESS = 0.5;
/** In temperatures: a period with more regret than this has no share at all. */
const WITHOUT_SHARE = 12;

/**
 * The Lagrangian dual (Fisher 1981): a price on the minutes of every cell and account, at which each order and each worker
 * simply takes its best offer. Any prices give a lower bound. To find good ones, the best offer is softened
 * to a Boltzmann average, which makes the dual smooth (Nesterov 2005). An order's temperature is in proportion to its
 * bulk, so that large and small orders answer a change of prices alike.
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
  /** By entry of the last shortlist evaluated: its share of its order. */
  shares = new Float64Array(0);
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

  /** A worker stands for many orders' minutes, so its choice is softened that much more. */
  get poolTemperature(): number {
    const { instance, typicalMinutes } = this.space;
    const ordersAWorker =
      (instance.workerMinutes * instance.stageCount) / typicalMinutes.reduce((a, b) => a + b);
    return this.temperature * Math.max(1, ordersAWorker * WORKER_SOFTNESS);
  }

  /** A proven bound on the cost, in the space's units, given `choices` shortlisted for all orders at these prices. */
  bound(choices: Choices): number {
    const scratch = new Float64Array(this.point.length);
    return choices.cheapest + this.supply(this.point, scratch, scratch).exact;
  }

  moveTo(point: Float64Array): void {
    this.point.set(point);
    this.updatePrice();
  }

  updatePrice(point = this.point): void {
    const { stageCount, account } = this.space.instance;
    for (let cell = stageCount; cell < this.cellCount; cell++) {
      const ofAccount = account[cell] < this.pricedAccounts ? point[this.cellCount + account[cell]] : 0;
      this.price[cell] = (point[cell] + ofAccount) / this.space.typicalMinutes[cell % stageCount];
    }
  }

  /** The softened dual, as a `Concave`. A sample of the orders stands for all. */
  evaluate(choices: Choices, point: Float64Array, gradient: Float64Array, curvature: Float64Array): number {
    this.updatePrice(point);
    const demand = this.demand(choices);
    const supply = this.supply(point, gradient, curvature);
    this.estimate = Math.max(this.estimate, demand.exact + supply.exact);
    return demand.soft + supply.soft;
  }

  /** What the orders pay. Leaves their average load, and its variance, by cell. */
  private demand({ orders, start, period, cost }: Choices): { soft: number; exact: number } {
    const { stay, offset, minutes, stageCount } = this.space.instance;
    if (this.shares.length < period.length) this.shares = new Float64Array(2 * period.length);
    const { price, load, spread, sums, shares, temperature } = this;
    const scale = this.space.orders.length / orders.length;
    load.fill(0);
    spread.fill(0);
    let [exact, softening] = [0, 0];
    for (let at = 0; at < orders.length; at++) {
      const from = stay[orders[at]];
      const to = stay[orders[at] + 1];
      const base = start[at];
      const count = start[at + 1] - base;
      const bulk = this.space.bulk[orders[at]];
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
        const regret = (sums[entry] - least) / (temperature * bulk);
        total += sums[entry] = regret === 0 ? 1 : regret > WITHOUT_SHARE ? 0 : Math.exp(-regret);
      }
      exact += least;
      if (total > 1) softening += bulk * Math.log(total);
      for (let entry = 0; entry < count; entry++) {
        const row = period[base + entry] * stageCount;
        const share = (shares[base + entry] = sums[entry] / total);
        if (share === 0 || row === OUT) continue;
        const mean = scale * share;
        const variance = (mean * (1 - share)) / bulk;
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
    const { instance, reachable } = this.space;
    const { stageCount, capacity, workerMinutes, pool } = instance;
    const { price, placed, wanted, sums } = this;
    const worth = { soft: 0, exact: 0 };
    if (workerMinutes === 0) return worth;
    const temperature = this.poolTemperature;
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
