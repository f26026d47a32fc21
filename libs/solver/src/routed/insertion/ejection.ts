import { Random } from '#random';
import { EPSILON } from '../../core/grid.js';
import { OUT } from '../../core/instance.js';
import { earliestStart, latestStart } from '../model/lots.js';
import { endOfLimits, firstLimitOf } from '../model/parts.js';
import type { RoutedSchedule } from '../model/schedule.js';
import { listUnder, seatWithin, type RoutedSlack } from './slack.js';

/** Cells and orders that one search may look at. Work is counted, not timed, so that it can be repeated. */
const MOST_WORK = 100_000;
const MOST_CHAIN_STEPS = 1_500;

/** What keeps an order from a finish. */
interface Miss {
  /** In shares of the order's own needs. */
  total: number;
  /** The cell that lacks most, or any of the order's if none does. */
  cell: number;
  minutes: number;
  /** A limit of a part that it would pass, if any. */
  scarce?: { part: number; limit: number; quantity: number };
}

type Reluctance = (order: number) => number;

/** Seats the new lots, the last orders of the schedule, by turning others out. */
export class RoutedEjection {
  private work = 0;
  private readonly random: Random;
  /** By cell: orders that came in since the search began. */
  private readonly arrivals = new Map<number, number[]>();

  /**
   * @param schedule as the slack's latest, with the new lots OUT
   * @param empty of the same instance, with no order in it
   */
  constructor(
    private readonly schedule: RoutedSchedule,
    private readonly empty: RoutedSchedule,
    private readonly slack: RoutedSlack,
    private readonly goal: { lots: number[]; due: number; seed: number },
  ) {
    this.random = new Random(goal.seed);
  }

  /** Each order that is turned out seeks a period within its own slack, and may turn out others in turn. */
  seatAtNoCost(): boolean {
    const { schedule } = this;
    const { first, size } = schedule.instance;
    // An order that was hard to seat before is the last to be turned out again.
    const failures = new Map<number, number>();
    const reluctance = (order: number): number =>
      (size[order] + EPSILON) *
      (1 + (failures.get(order) ?? 0)) *
      (first[order] === this.deadlineOf(order) ? 100 : 1);
    const waiting = [...this.goal.lots];
    for (let steps = 0; steps < MOST_CHAIN_STEPS + this.goal.lots.length && this.work < MOST_WORK; steps++) {
      const order = waiting.pop();
      if (order === undefined) return schedule.restaff();
      const deadline = this.deadlineOf(order);
      this.work += deadline - first[order] + 1;
      if (!seatWithin(schedule, order, deadline, first[order])) {
        failures.set(order, (failures.get(order) ?? 0) + 1);
        if (!this.clearFor(order, reluctance, waiting)) waiting.unshift(order);
      }
      if (schedule.period[order] !== OUT)
        for (const cell of schedule.cellsOf(order)) listUnder(this.arrivals, cell, order);
    }
    return false;
  }

  /** Turns out the orders that are cheap to delay. Each takes its slack, or else the first period after it. */
  seatAtOthersCost(): boolean {
    const { schedule } = this;
    const { first, weight, horizon, lotAfter, pinned } = schedule.instance;
    const ejected: number[] = [];
    const reluctance = (order: number): number => (this.isNew(order) ? Infinity : weight[order] + EPSILON);
    for (const lot of this.goal.lots.toReversed())
      if (!seatWithin(schedule, lot, this.goal.due, first[lot]) && !this.clearFor(lot, reluctance, ejected))
        return false;
    const seat = (order: number): boolean =>
      seatWithin(schedule, order, this.deadlineOf(order), first[order]) ||
      seatWithin(schedule, order, this.deadlineOf(order), horizon);
    for (const order of ejected.sort((a, b) => weight[b] - weight[a] || a - b)) {
      if (schedule.period[order] !== OUT || seat(order)) continue;
      // The lots after it must go later too.
      const lots = [order];
      for (let lot = lotAfter[order]; lot >= 0 && pinned[lot] < 0; lot = lotAfter[lot])
        if (schedule.period[lot] !== OUT || ejected.includes(lot)) lots.push(lot);
      for (const lot of lots) schedule.remove(lot);
      if (!lots.every((lot) => seatWithin(schedule, lot, first[lot], horizon))) return false;
    }
    return schedule.restaff();
  }

  private isNew(order: number): boolean {
    return order >= this.goal.lots[0];
  }

  private deadlineOf(order: number): number {
    return this.isNew(order) ? this.goal.due : this.slack.deadline[order];
  }

  /** Seats the order where it lacks little, with enough chance in the choice to leave a dead end. */
  private clearFor(order: number, reluctance: Reluctance, ejected: number[]): boolean {
    const { schedule, random } = this;
    let [finish, least] = [OUT, Infinity];
    for (let period = schedule.instance.first[order]; period <= this.deadlineOf(order); period++) {
      const lacking = ((this.missAt(order, period)?.total ?? Infinity) + 0.1) * random.unit();
      if (lacking < least) [finish, least] = [period, lacking];
    }
    while (finish !== OUT && !schedule.fits(order, finish)) {
      const miss = this.missAt(order, finish);
      const victim = miss && this.victimFor(miss, reluctance);
      if (victim === undefined) return false;
      schedule.remove(victim);
      ejected.push(victim);
    }
    return finish !== OUT && schedule.place(order, finish);
  }

  /** On the stays with which the order fits alone, and the centres that lack least. */
  private missAt(order: number, finish: number): Miss | undefined {
    const { schedule, empty, random } = this;
    const { instance, load, staffing } = schedule;
    const { firstVisit, firstTask, choices, stageCount, taskMinutes, setup, workerMinutes, size } = instance;
    if (!empty.fits(order, finish)) return undefined;
    const start = finish - empty.stayOf(order) + 1;
    if (start < earliestStart(schedule, order) || start > latestStart(schedule, order)) return undefined;
    const miss: Miss = { total: 0, cell: 0, minutes: 0 };
    let [from, seen] = [start, 0];
    for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; from += empty.span[visit++]) {
      const span = empty.span[visit];
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
        let best = { total: Infinity, cell: 0, minutes: 0 };
        for (const resource of choices[task]) {
          const own = { total: 0, cell: from * stageCount + resource, minutes: 0 };
          for (let cell = own.cell, left = span; left > 0; left--, cell += stageCount, this.work++) {
            const minutes = schedule.extraLoad(task, cell, span);
            const hands =
              workerMinutes > 0 && instance.capacity[cell] > 0
                ? staffing.hired(cell) + staffing.crew.spareFor(cell)
                : 0;
            const excess = load[cell] + minutes - instance.room[cell] - hands * workerMinutes;
            const isTooSmall =
              minutes > instance.ceiling[cell] + EPSILON ||
              (taskMinutes[task] + setup[task]) / span > instance.lotLimit[cell] + EPSILON;
            own.total += isTooSmall ? Infinity : Math.max(0, excess);
            if (excess > own.minutes + EPSILON) [own.cell, own.minutes] = [cell, excess];
          }
          if (own.total * (0.5 + random.unit()) < best.total) best = own;
        }
        miss.total += best.total / (size[order] + EPSILON);
        // Where no cell is short, the bank or the people are, and any of the order's cells may be the one to relieve.
        if (best.minutes > miss.minutes || (miss.minutes === 0 && random.below(++seen) === 0))
          [miss.cell, miss.minutes] = [best.cell, best.minutes];
      }
    }
    this.addScarceParts(miss, order, start);
    return miss;
  }

  private addScarceParts(miss: Miss, order: number, start: number): void {
    const { used, instance } = this.schedule;
    const { parts } = instance;
    for (let use = parts?.firstUse[order] ?? 0; parts && use < parts.firstUse[order + 1]; use++) {
      const from = this.empty.startOfVisit(order, parts.visit[use], start);
      for (let limit = firstLimitOf(parts, use, from, start); limit < endOfLimits(parts, use); limit++) {
        const quantity = used[limit] + parts.quantity[use] - parts.supply[limit];
        if (quantity <= EPSILON) continue;
        miss.total += quantity / parts.quantity[use];
        miss.scarce = { part: parts.part[use], limit, quantity };
      }
    }
  }

  private victimFor({ cell, minutes, scarce }: Miss, reluctance: Reluctance): number | undefined {
    const { schedule, random, slack } = this;
    const { stageCount, workerMinutes } = schedule.instance;
    if (workerMinutes > 0) {
      // A worker who is freed at another centre helps as well.
      const beside = cell - (cell % stageCount) + random.below(stageCount);
      if (schedule.staffing.hired(beside) > 0) cell = beside;
    }
    const lists = scarce
      ? [slack.users.get(scarce.part)]
      : [slack.occupants.get(cell), this.arrivals.get(cell)];
    let victim: number | undefined;
    let best = 0;
    for (const orders of lists) {
      this.work += (orders?.length ?? 0) + 1;
      for (const other of orders ?? []) {
        if (schedule.period[other] === OUT) continue;
        const freed = scarce
          ? Math.min(scarce.quantity, this.quantityUnder(other, scarce))
          : Math.min(minutes || Infinity, this.minutesIn(other, cell));
        const merit = (freed / reluctance(other)) * (0.3 + random.unit());
        if (merit > best) [victim, best] = [other, merit];
      }
    }
    return victim;
  }

  private minutesIn(order: number, cell: number): number {
    const { instance, span, centre, start } = this.schedule;
    const { firstVisit, firstTask, stageCount, taskMinutes, setup } = instance;
    const period = Math.floor(cell / stageCount);
    for (
      let visit = firstVisit[order], from = start[order];
      visit < firstVisit[order + 1] && from <= period;
      from += span[visit++]
    ) {
      for (let task = firstTask[visit]; period < from + span[visit] && task < firstTask[visit + 1]; task++)
        if (centre[task] === cell % stageCount) return (taskMinutes[task] || setup[task]) / span[visit];
    }
    return 0;
  }

  private quantityUnder(order: number, { part, limit }: { part: number; limit: number }): number {
    const { schedule } = this;
    const { parts } = schedule.instance;
    let quantity = 0;
    for (let use = parts?.firstUse[order] ?? 0; parts && use < parts.firstUse[order + 1]; use++) {
      const from = schedule.startOfVisit(order, parts.visit[use]);
      if (parts.part[use] === part && firstLimitOf(parts, use, from, schedule.start[order]) <= limit)
        quantity += parts.quantity[use];
    }
    return quantity;
  }
}
