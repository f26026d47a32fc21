import { burdenAt, periodsOverLimit, tardinessAt } from '../core/costs.js';
import { EPSILON } from '../core/grid.js';
import { isFree, OUT } from '../core/instance.js';
import type { Run } from '../core/run.js';
import { Schedule } from '../core/schedule.js';
import type { Budget } from './budget.js';

const MOST_EXPANSIONS = 60;
/** Orders that the newcomer may send away besides the one that carries the chain on. */
const MOST_BYSTANDERS = 4;
/** How much of an order's cost of simply leaving is expected to remain once its chain is followed. */
const OPTIMISM = 0.5;
/** A plan that needs more is left to the annealer. */
const MOST_CHAINS_FOR_THE_LIMIT = 48;

/** An order that has lost its place, and the moves that led to it. */
interface Link {
  order: number;
  /** What those moves add to the plan's cost. */
  cost: number;
  /** The link whose order took this one's place. */
  before?: Link;
  bystanders: number[];
}

/** Minutes missing in the cell at `offset`, which lies `fromEnd` steps before the end of a stay. */
interface Shortage {
  fromEnd: number;
  offset: number;
  minutes: number;
}

/**
 * A best-first search for an ejection chain (Glover 1996): an order takes another's place, which takes a third's, until one
 * finds free room. It judges room one step at a time, so the chain that it finds still has to be checked.
 */
class ChainSearch {
  private readonly members: number[][];
  private readonly exiles = new Map<number, { period: number; cost: number }>();
  private readonly open: Link[] = [];
  private readonly cheapest = new Map<number, number>();
  private best?: Link;
  private bestCost = -1e-9;
  work = 0;

  constructor(private readonly schedule: Schedule) {
    const { instance, period } = schedule;
    this.members = Array.from({ length: instance.horizon + 1 }, () => []);
    period.forEach((at, order) => isFree(instance, order) && this.members[at].push(order));
    this.work += instance.orderCount / 4;
  }

  /** The periods after the best chain that starts with this order, if one lowers the cost. */
  find(order: number): Int32Array | undefined {
    this.expand({ order, cost: 0, bystanders: [] });
    const promise = (link: Link): number => link.cost + OPTIMISM * this.exile(link.order).cost;
    for (let expansions = 0; expansions < MOST_EXPANSIONS && this.open.length > 0; expansions++) {
      let next = 0;
      let least = Infinity;
      this.open.forEach((link, at) => promise(link) < least && ([next, least] = [at, promise(link)]));
      this.work += this.open.length / 2;
      const [link] = this.open.splice(next, 1);
      if (link.cost < this.bestCost && link.cost === this.cheapest.get(link.order)) this.expand(link);
    }
    if (!this.best) return undefined;
    const { period } = this.schedule;
    const periods = period.with(this.best.order, this.exile(this.best.order).period);
    for (let link = this.best; link.before; link = link.before) {
      periods[link.before.order] = period[link.order];
      for (const bystander of link.bystanders) periods[bystander] = this.exile(bystander).period;
    }
    return periods;
  }

  /** The cheapest other period with free room, and what going there adds. */
  private exile(order: number): { period: number; cost: number } {
    let exile = this.exiles.get(order);
    if (exile) return exile;
    const { instance, period: periods } = this.schedule;
    let period = instance.first[order];
    while (
      period <= instance.horizon &&
      (period === periods[order] || this.shortages(order, period, 1).length > 0)
    )
      period++;
    if (period > instance.horizon) period = OUT;
    exile = { period, cost: burdenAt(instance, order, period) - burdenAt(instance, order, periods[order]) };
    this.exiles.set(order, exile);
    return exile;
  }

  private shortages(order: number, period: number, most = Infinity): Shortage[] {
    const { instance, load, workers, spare, balance } = this.schedule;
    const { stay, offset, minutes, room, capacity, account, credit, stageCount, workerMinutes } = instance;
    const found: Shortage[] = [];
    this.work++;
    for (let step = stay[order]; step < stay[order + 1] && found.length < most; step++) {
      const fromEnd = stay[order + 1] - step;
      const cell = period * stageCount + offset[step];
      const lent = capacity[cell] > 0 ? (workers[cell] + spare[period + 1 - fromEnd]) * workerMinutes : 0;
      let left = room[cell] + lent - load[cell];
      const ownCell = this.schedule.period[order] * stageCount + offset[step];
      if (instance.hasBank && account[cell] !== account[ownCell]) {
        left = Math.min(left, balance[account[cell]] + (this.schedule.uses[cell] === 0 ? credit[cell] : 0));
      }
      if (minutes[step] > left + EPSILON)
        found.push({ fromEnd, offset: offset[step], minutes: minutes[step] - left });
    }
    return found;
  }

  private reliefBy(order: number, shortage: Shortage): number {
    const { stay, offset, minutes } = this.schedule.instance;
    const step = stay[order + 1] - shortage.fromEnd;
    return step >= stay[order] && offset[step] === shortage.offset
      ? Math.min(minutes[step], shortage.minutes)
      : 0;
  }

  private expand(link: Link): void {
    const { instance, period: periods } = this.schedule;
    const visited = new Set<number>();
    for (let at: Link | undefined = link; at; at = at.before) visited.add(periods[at.order]);
    const lifted = link.cost - burdenAt(instance, link.order, periods[link.order]);
    for (let period = instance.first[link.order]; period <= instance.horizon; period++) {
      if (lifted + tardinessAt(instance, link.order, period) >= this.bestCost) break;
      if (visited.has(period)) continue;
      let cost = lifted + burdenAt(instance, link.order, period);
      let shortages = this.shortages(link.order, period);
      let bystanders: number[] = [];
      while (shortages.length > 0 && cost < this.bestCost) {
        const others = this.members[period].filter((order) => !bystanders.includes(order));
        this.work += others.length / 2;
        for (const order of others) {
          if (shortages.every((shortage) => this.reliefBy(order, shortage) >= shortage.minutes))
            this.reach({ order, cost, before: link, bystanders });
        }
        const bystander =
          link.before || bystanders.length === MOST_BYSTANDERS
            ? undefined
            : this.cheapestRelief(others, shortages);
        if (bystander === undefined) break;
        bystanders = [...bystanders, bystander];
        cost += this.exile(bystander).cost;
        shortages = shortages
          .map((shortage) => ({
            ...shortage,
            minutes: shortage.minutes - this.reliefBy(bystander, shortage),
          }))
          .filter(({ minutes }) => minutes > EPSILON);
      }
    }
  }

  private cheapestRelief(orders: number[], shortages: Shortage[]): number | undefined {
    let [chosen, least]: [number | undefined, number] = [undefined, Infinity];
    for (const order of orders) {
      const relief = shortages.reduce((sum, shortage) => sum + this.reliefBy(order, shortage), 0);
      if (relief > 0 && this.exile(order).cost / relief < least)
        [chosen, least] = [order, this.exile(order).cost / relief];
    }
    return chosen;
  }

  private reach(link: Link): void {
    if (link.cost >= (this.cheapest.get(link.order) ?? Infinity)) return;
    this.cheapest.set(link.order, link.cost);
    this.open.push(link);
    const cost = link.cost + this.exile(link.order).cost;
    if (cost < this.bestCost) [this.best, this.bestCost] = [link, cost];
  }
}

/** Makes room for the orders that a schedule has further past `maxLateness` than the run's best plan has them. */
export function makeRoomWithinLimit(run: Run, schedule: Schedule): void {
  const { instance } = run;
  const isOver = (order: number): boolean =>
    periodsOverLimit(instance, order, schedule.period[order]) >
    periodsOverLimit(instance, order, run.best.period[order]);
  for (let tries = 0; tries < MOST_CHAINS_FOR_THE_LIMIT && run.timeLeftMs > 0; tries++) {
    // A chain may end on an order that is itself over the limit, if by less, so they are counted afresh.
    const over = run.sequence.filter(isOver);
    if (over.length === 0 || over.length > MOST_CHAINS_FOR_THE_LIMIT - tries) return;
    const periods = new ChainSearch(schedule).find(over[tries % over.length]);
    const mended = periods && Schedule.of(instance, periods);
    if (mended) schedule.copyFrom(mended);
    else if (over.length === 1) return;
  }
}

/**
 * Makes room for late orders that are new or have lost their period, the dearest first. In a full book this
 * takes a few moves where annealing, which repacks every batch, would take dozens.
 */
export function makeRoomForNewcomers(run: Run, budget: Budget): void {
  const { instance } = run;
  const lateness = (order: number): number => tardinessAt(instance, order, run.best.period[order]);
  const newcomers = run.sequence.filter((order) => {
    const period = run.best.period[order];
    return (
      isFree(instance, order) &&
      period > instance.first[order] &&
      period !== instance.previous[order] &&
      lateness(order) > 0
    );
  });
  for (const order of newcomers.sort((a, b) => lateness(b) - lateness(a))) {
    if (budget.isSpent || run.isProven) return;
    const search = new ChainSearch(run.best);
    const periods = search.find(order);
    const schedule = periods && Schedule.of(instance, periods);
    if (schedule) run.offer(schedule);
    budget.spend(search.work + (periods ? instance.orderCount : 0));
  }
}
