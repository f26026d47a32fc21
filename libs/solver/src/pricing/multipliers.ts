import type { Random } from '#random';
import type { Budget } from '../auto/budget.js';
import { costIn, type SearchSpace } from '../auto/search-space.js';
import { OUT } from '../core/instance.js';
import type { Schedule } from '../core/schedule.js';
import type { Prices } from './prices.js';

/** The price of a typical order's minutes in a cell that holds twice its usual load, at the start and at the end. */
const STIFFNESS = [3, 20];
/** An order looks at the periods near its own, and in every third pass far, so that it can leave a wrong region. */
const LOOK = { near: 3, far: 64, farEvery: 3 };
/** The multipliers take a whole step in each pass, less a fifth: with more, prices swing ever wider. */
const UPDATES_A_PASS = 4;
const GAIN = 0.8 / UPDATES_A_PASS;
/** An order whose period is cheapest by far sits out some passes, one for each `leadAPass` over its bulk. */
const REST = { longest: 6, leadAPass: 0.3 };
/** Kept free at the end, as loads never come quite to rest: typical orders, over the root of the orders a period. */
const MARGIN = 0.17;
/** Before this part of the run, prices are still rising. */
const AVERAGED_FROM = 0.35;
/** Prices that are found after this belong to one assignment of the pool, and bound less. */
const WHOLE_WORKERS_FROM = 0.6;
export const WORK_AN_ORDER_A_PASS = 3;

/**
 * The method of multipliers (Hestenes 1969, Powell 1969), one order at a time: each takes its cheapest period at
 * prices that rise with a cell's load. A few dozen passes give a plan that nearly fits, and rough prices.
 */
export class Multipliers {
  readonly periods: Int32Array;
  /** By cell; fractions at first. */
  readonly workers: Float64Array;
  /** Minutes above the limit, by cell. */
  private readonly excess: Float64Array;
  /** As in `Prices.point`. */
  private readonly multiplier: Float64Array;
  /** For one minute, by cell: the cell's multiplier plus its penalty's slope, which may be below 0. */
  private readonly slope: Float64Array;
  private readonly accountPrice: Float64Array;
  private readonly price: Float64Array;
  /** By cell: the change of slope for one minute of load. */
  private readonly stiffness: Float64Array;
  private readonly space: SearchSpace;

  constructor(
    private readonly prices: Prices,
    start: Schedule,
  ) {
    const { room, workerMinutes } = prices.space.instance;
    const byCell = (): Float64Array => new Float64Array(room.length);
    this.space = prices.space;
    this.periods = start.period.slice();
    this.workers = Float64Array.from(start.workers);
    this.excess = start.load.map((load, cell) => load - room[cell] - start.workers[cell] * workerMinutes);
    this.multiplier = new Float64Array(prices.point.length);
    [this.slope, this.accountPrice, this.price, this.stiffness] = [byCell(), byCell(), byCell(), byCell()];
  }

  /** Spends the budget, and leaves the average multipliers in the prices. */
  run(ordersAPeriod: number, budget: Budget, random: Random): void {
    const { multiplier, prices } = this;
    const orders = Int32Array.from(random.shuffle([...this.space.orders]));
    const hasPool = this.space.instance.workerMinutes > 0;
    const rest = new Int8Array(orders.length);
    const sum = new Float64Array(multiplier.length);
    let [averaged, areWorkersWhole] = [0, false];
    for (let update = 0, progress = 0; progress < 1; update++, progress = budget.progress()) {
      const stiffness = (STIFFNESS[0] * (STIFFNESS[1] / STIFFNESS[0]) ** progress) / ordersAPeriod;
      this.update(stiffness, MARGIN * Math.sqrt(ordersAPeriod) * progress);
      if (!areWorkersWhole && progress >= WHOLE_WORKERS_FROM) this.roundWorkers();
      areWorkersWhole ||= progress >= WHOLE_WORKERS_FROM;
      this.moveWorkers(areWorkersWhole);
      const part = update % UPDATES_A_PASS;
      const [from, to] = [part, part + 1].map((at) => Math.floor((at * orders.length) / UPDATES_A_PASS));
      const look = Math.floor(update / UPDATES_A_PASS) % LOOK.farEvery === 0 ? LOOK.far : LOOK.near;
      let asked = 0;
      for (let at = from; at < to; at++) {
        if (rest[at]-- > 0) continue;
        const lead = this.respond(orders[at], look) / this.space.bulk[orders[at]];
        rest[at] = Math.min(REST.longest, lead / REST.leadAPass);
        asked++;
      }
      budget.spend(asked * WORK_AN_ORDER_A_PASS + multiplier.length / 2);
      if (progress < AVERAGED_FROM || (averaged > 0 && areWorkersWhole && hasPool)) continue;
      multiplier.forEach((value, at) => (sum[at] += value));
      averaged++;
    }
    if (!areWorkersWhole) this.roundWorkers();
    prices.moveTo(averaged > 0 ? sum.map((value) => value / averaged) : multiplier);
  }

  private update(stiffness: number, margin: number): void {
    const { instance, typicalMinutes, reachable } = this.space;
    const { room, credit, account, slack, stageCount } = instance;
    const { excess, multiplier } = this;
    const accounts = multiplier.subarray(room.length);
    const debt = slack.map((minutes) => -minutes);
    const cellCount = new Float64Array(slack.length);
    for (let cell = stageCount; accounts.length > 0 && cell < room.length; cell++) {
      debt[account[cell]] += reachable[cell] * (excess[cell] + room[cell] - credit[cell]);
      cellCount[account[cell]] += reachable[cell];
    }
    const accountSlope = accounts.map((value, at) => {
      const owed = debt[at] / typicalMinutes[at % stageCount] + margin;
      const rise = (stiffness * owed) / Math.max(1, cellCount[at]);
      accounts[at] = Math.max(0, value + GAIN * rise);
      return Math.max(0, accounts[at] + rise);
    });
    for (let cell = stageCount; cell < room.length; cell++) {
      const typical = typicalMinutes[cell % stageCount];
      const rise = stiffness * (excess[cell] / typical + margin) * reachable[cell];
      multiplier[cell] = Math.max(0, multiplier[cell] + GAIN * rise);
      this.slope[cell] = (multiplier[cell] + rise) / typical;
      this.stiffness[cell] = stiffness / (typical * typical);
      this.accountPrice[cell] = account[cell] < accounts.length ? accountSlope[account[cell]] / typical : 0;
      this.addLoad(cell, 0);
    }
  }

  private addLoad(cell: number, minutes: number): void {
    this.excess[cell] += minutes;
    const slope = (this.slope[cell] += minutes * this.stiffness[cell]);
    this.price[cell] = this.accountPrice[cell] + (slope > 0 ? slope : 0);
  }

  private place(order: number, period: number, sign: number): void {
    const { stay, offset, minutes, stageCount } = this.space.instance;
    if (period === OUT) return;
    for (let step = stay[order]; step < stay[order + 1]; step++)
      this.addLoad(period * stageCount + offset[step], sign * minutes[step]);
  }

  /** Moves an order to its cheapest period, and returns by how much the second cheapest is dearer. */
  private respond(order: number, look: number): number {
    const { space, price, slope, stiffness, accountPrice } = this;
    const { stay, offset, minutes, stageCount, first, overflow } = space.instance;
    const now = this.periods[order];
    const middle = now === OUT ? space.last[order] : now;
    const latest = Math.min(space.last[order], middle + look);
    const from = stay[order];
    const to = stay[order + 1];
    let best = now;
    let least = costIn(space, order, now);
    for (let step = from; now !== OUT && step < to; step++) {
      const cell = now * stageCount + offset[step];
      least +=
        (accountPrice[cell] + Math.max(0, slope[cell] - minutes[step] * stiffness[cell])) * minutes[step];
    }
    let second = Infinity;
    for (let period = Math.max(first[order], middle - look); period <= latest + 1; period++) {
      const other = period > latest ? OUT : period;
      if (other === now || (other === OUT && overflow === 0)) continue;
      let sum = costIn(space, order, other);
      if (sum >= second) continue;
      const row = other * stageCount;
      for (let step = from; other !== OUT && step < to; step++)
        sum += price[row + offset[step]] * minutes[step];
      second = Math.min(second, Math.max(sum, least));
      if (sum >= least) continue;
      least = sum;
      best = other;
    }
    if (best !== now) {
      this.place(order, now, -1);
      this.place(order, best, 1);
      this.periods[order] = best;
    }
    return second - least;
  }

  private lend(cell: number, workers: number): void {
    this.workers[cell] += workers;
    this.addLoad(cell, -workers * this.space.instance.workerMinutes);
  }

  /** In each period, spare workers and those of the cheapest cell go to the dearest, until the two are level. */
  private moveWorkers(areWhole: boolean): void {
    const { stageCount, capacity, pool, workerMinutes } = this.space.instance;
    const { workers, slope, accountPrice, stiffness } = this;
    const worth = (cell: number): number => slope[cell] + accountPrice[cell];
    for (let period = 1; workerMinutes > 0 && period < pool.length; period++) {
      for (let turn = 0, moved = 1; turn < stageCount && moved > 0; turn++) {
        let [dearest, cheapest, spare] = [-1, -1, pool[period]];
        for (let cell = period * stageCount; cell < (period + 1) * stageCount; cell++) {
          const isOpen = capacity[cell] > 0 && this.space.reachable[cell] === 1;
          if (isOpen && (dearest < 0 || worth(cell) > worth(dearest))) dearest = cell;
          if (workers[cell] > 0 && (cheapest < 0 || worth(cell) < worth(cheapest))) cheapest = cell;
          spare -= workers[cell];
        }
        if (dearest < 0 || (cheapest < 0 && spare < 0.5)) break;
        if (spare > 0.5) {
          this.lend(dearest, Math.ceil(Math.round(spare) / stageCount));
          continue;
        }
        const level = (worth(dearest) - worth(cheapest)) / (stiffness[dearest] + stiffness[cheapest]);
        moved = Math.min(workers[cheapest], level / workerMinutes);
        if (areWhole) moved = Math.floor(moved);
        this.lend(cheapest, -moved);
        this.lend(dearest, moved);
      }
    }
  }

  /** A stage that is rounded down in one period is the first to be rounded up in the next. */
  private roundWorkers(): void {
    const { stageCount } = this.space.instance;
    const { workers } = this;
    const owed = new Float64Array(stageCount);
    for (let row = stageCount; row < workers.length; row += stageCount) {
      const fractions = workers.subarray(row, row + stageCount).map((count) => count - Math.floor(count));
      const spare = Math.round(fractions.reduce((sum, fraction) => sum + fraction));
      const claim = (stage: number): number => (fractions[stage] > 0 ? fractions[stage] + owed[stage] : -1e9);
      [...fractions.keys()]
        .sort((a, b) => claim(b) - claim(a))
        .forEach((stage, rank) => {
          const added = Number(rank < spare) - fractions[stage];
          this.lend(row + stage, added);
          workers[row + stage] = Math.round(workers[row + stage]);
          owed[stage] -= added;
        });
    }
  }
}
