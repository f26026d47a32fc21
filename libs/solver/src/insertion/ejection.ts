import { Random } from '#random';
import { EPSILON } from '../core/grid.js';
import { fitsAlone, OUT } from '../core/instance.js';
import type { Schedule } from '../core/schedule.js';
import { excessAt, firstFit, minutesIn } from './moves.js';
import type { Slack } from './slack.js';

/** Cells and orders that one search may look at. Work is counted, not timed, so that it can be repeated. */
const MOST_WORK = 70_000;
const MOST_CHAIN_STEPS = 1_500;

/** Seats a newcomer, the last order of the schedule, by turning others out. */
export class Ejection {
  work = 0;
  private readonly random: Random;
  private readonly newcomer: number;
  /** By cell: orders that came in since the search began. */
  private readonly arrivals = new Map<number, number[]>();

  /** @param schedule a copy of the slack's latest schedule, with the newcomer OUT */
  constructor(
    private readonly schedule: Schedule,
    private readonly slack: Slack,
    private readonly due: number,
    seed: number,
  ) {
    this.random = new Random(seed);
    this.newcomer = schedule.instance.orderCount - 1;
  }

  /** Each order that is turned out seeks a period within its own slack, and may turn out others in turn. */
  seatAtNoCost(): boolean {
    const { schedule, newcomer } = this;
    const { first, size } = schedule.instance;
    // An order that was hard to seat before is the last to be turned out again.
    const failures = new Int32Array(newcomer + 1);
    const reluctance = (order: number): number =>
      first[order] === this.deadlineOf(order) ? Infinity : size[order] * (1 + failures[order]);
    const waiting = [newcomer];
    for (let steps = 0; steps < MOST_CHAIN_STEPS && this.work < MOST_WORK; steps++) {
      const order = waiting.pop();
      if (order === undefined) return schedule.restaff();
      const deadline = this.deadlineOf(order);
      this.work += deadline - first[order] + 1;
      let period = firstFit(schedule, order, deadline, first[order]);
      if (period === OUT) {
        failures[order]++;
        period = this.clearFor(order, reluctance, waiting);
      }
      if (period === OUT) waiting.unshift(order);
      else this.place(order, period);
    }
    return false;
  }

  /** Turns out the orders that are cheap to delay. Each takes its slack, or else the first period after it. */
  seatAtOthersCost(): boolean {
    const { schedule, newcomer } = this;
    const { first, weight, horizon } = schedule.instance;
    const ejected: number[] = [];
    const period = this.clearFor(newcomer, (order) => weight[order] + EPSILON, ejected);
    if (period === OUT) return false;
    schedule.place(newcomer, period);
    for (const order of ejected.sort((a, b) => weight[b] - weight[a] || a - b)) {
      const deadline = this.deadlineOf(order);
      const finish =
        firstFit(schedule, order, deadline, first[order]) || firstFit(schedule, order, deadline, horizon);
      if (finish === OUT) return false;
      schedule.place(order, finish);
    }
    return schedule.restaff();
  }

  private deadlineOf(order: number): number {
    return order === this.newcomer ? this.due : this.slack.deadline[order];
  }

  private place(order: number, period: number): void {
    const { stay, offset, stageCount } = this.schedule.instance;
    this.schedule.place(order, period);
    for (let step = stay[order]; step < stay[order + 1]; step++) {
      const cell = period * stageCount + offset[step];
      const arrived = this.arrivals.get(cell);
      if (!arrived) this.arrivals.set(cell, [order]);
      else if (!arrived.includes(order)) arrived.push(order);
    }
  }

  /** Returns the period in which the order now fits, or OUT. Those that left it are added to `ejected`. */
  private clearFor(order: number, reluctance: (order: number) => number, ejected: number[]): number {
    const period = this.nearestMiss(order);
    while (period !== OUT && !this.schedule.fits(order, period)) {
      const victim = this.victimFor(order, period, reluctance);
      if (victim === undefined) return OUT;
      this.schedule.remove(victim);
      ejected.push(victim);
    }
    return period;
  }

  /** A period that lacks few minutes, with enough chance in the choice to leave a dead end. */
  private nearestMiss(order: number): number {
    const { instance } = this.schedule;
    const { stay, first, size } = instance;
    let [best, least] = [OUT, Infinity];
    for (let period = first[order]; period <= this.deadlineOf(order); period++) {
      if (!fitsAlone(instance, order, period)) continue;
      let lacking = size[order] / 10;
      for (let step = stay[order]; step < stay[order + 1]; step++)
        lacking += Math.max(0, excessAt(this.schedule, order, step, period));
      this.work += stay[order + 1] - stay[order];
      lacking *= this.random.unit();
      if (lacking < least) [best, least] = [period, lacking];
    }
    return best;
  }

  private victimFor(
    order: number,
    period: number,
    reluctance: (order: number) => number,
  ): number | undefined {
    const { schedule, random } = this;
    const { stay, offset, minutes, stageCount, workerMinutes } = schedule.instance;
    // Where no cell is short, the bank is, and any of the order's cells may be the one to relieve.
    let [tightest, excess] = [stay[order] + random.below(stay[order + 1] - stay[order]), 0];
    for (let step = stay[order]; step < stay[order + 1]; step++) {
      const lacking = excessAt(schedule, order, step, period);
      if (lacking > excess + EPSILON) [tightest, excess] = [step, lacking];
    }
    let cell = period * stageCount + offset[tightest];
    if (workerMinutes > 0) {
      // A worker who is freed at another stage helps as well.
      const beside = cell - (cell % stageCount) + random.below(stageCount);
      if (schedule.workers[beside] > 0) cell = beside;
    }

    let victim: number | undefined;
    let best = 0;
    for (const orders of [this.slack.occupants[cell], this.arrivals.get(cell) ?? []]) {
      this.work += orders.length + 1;
      for (const other of orders) {
        const freed = schedule.period[other] === OUT ? 0 : minutesIn(schedule, other, cell);
        const merit =
          (Math.min(freed, excess || minutes[tightest]) / reluctance(other)) * (0.3 + random.unit());
        if (merit > best) [victim, best] = [other, merit];
      }
    }
    return victim;
  }
}
