import { burdenAt, delayCostAt } from './costs.js';
import { EPSILON } from './grid.js';
import { isFree, OUT, stayLength, type Instance } from './instance.js';
import type { Schedule } from './schedule.js';

/** How far from its period an order looks for one that spares the bank. */
const REACH = 64;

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
  for (const minutes of draws) if (minutes > EPSILON) drawn += minutes;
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

function overtimeCostOfMove(schedule: Schedule, order: number, to: number): number {
  const { instance } = schedule;
  const { overtimeCost, stageCount, pool, workerMinutes, stay, offset, minutes } = instance;
  if (overtimeCost === 0) return 0;
  const from = schedule.period[order];
  const length = stayLength(instance, order);
  const isDuring = (period: number, finish: number): boolean => period <= finish && period > finish - length;
  const draws = new Float64Array(stageCount);
  const addMinutes = (period: number, finish: number, sign: number): void => {
    const step = stay[order + 1] - 1 - (finish - period);
    if (isDuring(period, finish))
      draws[(finish - period) * stageCount + offset[step]] += sign * minutes[step];
  };
  let change = 0;
  for (const finish of [from, to]) {
    for (let period = finish; period > Math.max(0, finish - length); period--) {
      if (finish === to && isDuring(period, from)) continue;
      change -= drawnAfterLending(fillDraws(draws, schedule, period), pool[period], workerMinutes);
      fillDraws(draws, schedule, period);
      addMinutes(period, from, -1);
      addMinutes(period, to, 1);
      change += drawnAfterLending(draws, pool[period], workerMinutes);
    }
  }
  return Math.abs(change) > 1e-6 ? change * overtimeCost : 0;
}

/** Whether moving one order would leave the first goals no worse. */
export function costsNoMore(schedule: Schedule, order: number, period: number): boolean {
  const { instance } = schedule;
  const saved = burdenAt(instance, order, schedule.period[order]) - burdenAt(instance, order, period);
  return saved >= overtimeCostOfMove(schedule, order, period);
}

function drawsOnBank({ instance, load, period }: Schedule, order: number): boolean {
  const { stay, offset, minutes, stageCount } = instance;
  for (let step = stay[order]; step < stay[order + 1]; step++) {
    const cell = period[order] * stageCount + offset[step];
    if (minutes[step] > 0 && aboveCapacity(instance, cell, load[cell]) > EPSILON) return true;
  }
  return false;
}

/**
 * Moves these orders, the last first, out of cells that draw on the bank wherever that makes them no later and saves
 * more than it risks. What a move costs plays no part: the bank is not drawn on to keep a plan as it was.
 */
export function spareTheBank(schedule: Schedule, orders: number[]): void {
  const { instance } = schedule;
  for (let moved = instance.overtimeCost > 0; moved;) {
    moved = false;
    for (const order of orders.toReversed()) {
      const now = schedule.period[order];
      if (now === OUT || !isFree(instance, order) || !drawsOnBank(schedule, order)) continue;
      let [best, least] = [now, 0];
      const latest = Math.min(instance.horizon, now + REACH, Math.max(now, instance.due[order]));
      for (let period = Math.max(instance.first[order], now - REACH); period <= latest; period++) {
        if (period === now || !schedule.mayHaveRoom(order, period)) continue;
        const risked = delayCostAt(instance, order, period) - delayCostAt(instance, order, now);
        const change = risked + overtimeCostOfMove(schedule, order, period);
        if (change < least - 1e-6 * instance.overtimeCost) [best, least] = [period, change];
      }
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
