import { burdenAt, delayCostAt } from './costs.js';
import { EPSILON } from './grid.js';
import { isFree, OUT, stayLength, type Instance } from './instance.js';
import type { Schedule } from './schedule.js';

/** How far from its period an order looks for one that spares the bank. */
const REACH = 64;
/** No further pass starts after so many orders were tried. In a large book, later passes move few and cost as much. */
const MOST_TRIES = 5_000;

/** Minutes that a cell's load lies above its capacity, and so asks of workers or the bank. */
function aboveCapacity({ room, capacity, problem }: Instance, cell: number, load: number): number {
  return capacity[cell] > 0 ? load - room[cell] + (problem.hoursBank?.maxPerPeriod ?? 0) : 0;
}

/** Lends workers one by one to the stage that draws most, and returns what is still drawn. */
function drawnAfterLending(
  draws: Float64Array,
  workers: number,
  workerMinutes: number,
  onLent?: (stage: number) => void,
): number {
  for (; workers > 0; workers--) {
    let most = 0;
    for (let stage = 1; stage < draws.length; stage++) if (draws[stage] > draws[most]) most = stage;
    if (draws[most] <= EPSILON) break;
    draws[most] -= workerMinutes;
    onLent?.(most);
  }
  let drawn = 0;
  for (let stage = 0; stage < draws.length; stage++) if (draws[stage] > EPSILON) drawn += draws[stage];
  return drawn;
}

function fillDraws(draws: Float64Array, { instance, load }: Schedule, period: number): Float64Array {
  const row = period * draws.length;
  for (let stage = 0; stage < draws.length; stage++)
    draws[stage] = aboveCapacity(instance, row + stage, load[row + stage]);
  return draws;
}

/** The cost of the minutes that a schedule draws from the bank once the whole pool is at work. */
export function overtimeCostOf(schedule: Schedule): number {
  const { overtimeCost, stageCount, pool, workerMinutes } = schedule.instance;
  const draws = new Float64Array(stageCount);
  let drawn = 0;
  for (let period = 1; overtimeCost > 0 && period < pool.length; period++)
    drawn += drawnAfterLending(fillDraws(draws, schedule, period), pool[period], workerMinutes);
  return drawn * overtimeCost;
}

/** Workers are paid anyway, so those who are free go where the bank would be drawn on. */
export function lendBeforeDrawing(schedule: Schedule): void {
  const { instance, workers, spare } = schedule;
  const { overtimeCost, stageCount, workerMinutes } = instance;
  for (let period = 1; overtimeCost > 0 && period < spare.length; period++) {
    const row = period * stageCount;
    const draws = fillDraws(new Float64Array(stageCount), schedule, period).map(
      (minutes, stage) => minutes - workers[row + stage] * workerMinutes,
    );
    drawnAfterLending(draws, spare[period], workerMinutes, (stage) => schedule.addWorkers(row + stage, 1));
  }
}

/** What it would do to the cost of overtime to move one order from where it is now. */
class OvertimeOfMoves {
  private readonly draws: Float64Array;
  private readonly from: number;
  private readonly length: number;
  /** No move saves more. */
  readonly savedIfOut: number;

  constructor(
    private readonly schedule: Schedule,
    private readonly order: number,
  ) {
    this.draws = new Float64Array(schedule.instance.stageCount);
    this.from = schedule.period[order];
    this.length = stayLength(schedule.instance, order);
    this.savedIfOut = -this.costInOldPeriods(OUT);
  }

  /** Exact up to `ceiling`. A dearer move gives some figure above that. */
  costOf(to: number, ceiling: number): number {
    const { from, length } = this;
    let cost = Math.abs(to - from) < length ? this.costInOldPeriods(to) : -this.savedIfOut;
    const rounding = 1e-6 * this.schedule.instance.overtimeCost;
    for (let period = to; period > Math.max(0, to - length) && cost <= ceiling + rounding; period--)
      if (!this.isDuring(period, from)) cost += this.costIn(period, to);
    return Math.abs(cost) > rounding ? cost : 0;
  }

  private costInOldPeriods(to: number): number {
    let cost = 0;
    for (let period = this.from; period > Math.max(0, this.from - this.length); period--)
      cost += this.costIn(period, to);
    return cost;
  }

  private costIn(period: number, to: number): number {
    const { schedule, draws } = this;
    const { overtimeCost, pool, workerMinutes } = schedule.instance;
    fillDraws(draws, schedule, period);
    this.addMinutes(period, this.from, -1);
    this.addMinutes(period, to, 1);
    const after = drawnAfterLending(draws, pool[period], workerMinutes);
    // Where the order only arrives, a period that then draws nothing drew nothing before.
    if (after === 0 && !this.isDuring(period, this.from)) return 0;
    return (
      (after - drawnAfterLending(fillDraws(draws, schedule, period), pool[period], workerMinutes)) *
      overtimeCost
    );
  }

  private isDuring(period: number, finish: number): boolean {
    return period <= finish && period > finish - this.length;
  }

  private addMinutes(period: number, finish: number, sign: number): void {
    if (!this.isDuring(period, finish)) return;
    const { stageCount, stay, offset, minutes } = this.schedule.instance;
    const step = stay[this.order + 1] - 1 - (finish - period);
    this.draws[(finish - period) * stageCount + offset[step]] += sign * minutes[step];
  }
}

/** Tells of a period whether moving the order there would leave the first goals no worse. Void once anything moves. */
export function costsNoMoreFor(schedule: Schedule, order: number): (period: number) => boolean {
  const { instance } = schedule;
  const burden = burdenAt(instance, order, schedule.period[order]);
  let overtime: OvertimeOfMoves | undefined;
  return (period) => {
    const saved = burden - burdenAt(instance, order, period);
    if (instance.overtimeCost === 0) return saved >= 0;
    overtime ??= new OvertimeOfMoves(schedule, order);
    return saved >= overtime.costOf(period, saved);
  };
}

function drawsOnBank({ instance, load, period }: Schedule, order: number): boolean {
  const { stay, offset, minutes, stageCount } = instance;
  for (let step = stay[order]; step < stay[order + 1]; step++) {
    const cell = period[order] * stageCount + offset[step];
    if (minutes[step] > 0 && aboveCapacity(instance, cell, load[cell]) > EPSILON) return true;
  }
  return false;
}

/** By overtime and risk, among those in reach that make the order no later than it is or is due. */
function cheapestPeriod(schedule: Schedule, order: number): number {
  const { instance } = schedule;
  const now = schedule.period[order];
  const overtime = new OvertimeOfMoves(schedule, order);
  const costNow = delayCostAt(instance, order, now);
  const latest = Math.min(instance.horizon, now + REACH, Math.max(now, instance.due[order]));
  let [best, least] = [now, 0];
  for (let period = Math.max(instance.first[order], now - REACH); period <= latest; period++) {
    const risked = delayCostAt(instance, order, period) - costNow;
    // Risk only grows from here.
    if (risked - overtime.savedIfOut >= least) break;
    if (period === now || !schedule.mayHaveRoom(order, period)) continue;
    const change = risked + overtime.costOf(period, least - risked);
    if (change < least - 1e-6 * instance.overtimeCost) [best, least] = [period, change];
  }
  return best;
}

/**
 * Moves these orders, the last first, out of cells that draw on the bank wherever that makes them no later and saves
 * more than it risks. What a move costs plays no part: the bank is not drawn on to keep a plan as it was.
 * @param cutOff when to leave the rest as it is
 */
export function spareTheBank(schedule: Schedule, orders: number[], cutOff = Infinity): void {
  const { instance } = schedule;
  for (let moved = instance.overtimeCost > 0, tries = 0; moved && tries < MOST_TRIES;) {
    moved = false;
    for (const order of orders.toReversed()) {
      const now = schedule.period[order];
      if (now === OUT || !isFree(instance, order) || !drawsOnBank(schedule, order)) continue;
      if (performance.now() > cutOff) return;
      tries++;
      const best = cheapestPeriod(schedule, order);
      if (best !== now && schedule.tryMove(order, best)) moved = true;
    }
  }
}

/** Those that are not in their previous period. */
export function displaced({ instance, period }: Schedule, orders: number[]): number[] {
  return instance.overtimeCost > 0
    ? orders.filter((order) => period[order] !== instance.previous[order])
    : [];
}
