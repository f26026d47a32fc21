import { EPSILON } from '../core/grid.js';
import type { Schedule } from '../core/schedule.js';
import { excessAt } from './moves.js';

/** Capacity that a cell lacks for an order. */
export interface Shortfall {
  stage: string;
  centre?: string;
  period: number;
  neededMinutes: number;
  extraMinutes: number;
}

/** A quantity of a part that is missing in the period in which an order would use it. */
export interface Lack {
  part: string;
  period: number;
  quantity: number;
}

export interface Lacks {
  shortfalls: Shortfall[];
  lacking: Lack[];
}

export interface EarlierFinish extends Lacks {
  finish: number;
}

/** Of an account's cells in use, the one that draws most on it. */
function heaviestCell({ instance, load, uses }: Schedule, account: number): number {
  let [heaviest, most] = [-1, -Infinity];
  for (let cell = account % instance.stageCount; cell < load.length; cell += instance.stageCount) {
    if (instance.account[cell] !== account || (uses[cell] === 0 && !instance.committedUse[cell])) continue;
    const drawn = load[cell] - instance.room[cell];
    if (instance.capacity[cell] > 0 && drawn > most) [heaviest, most] = [cell, drawn];
  }
  return heaviest;
}

/** The minutes to add so that an order that is OUT fits a finish period while every other order stays. */
export function shortfallsAt(schedule: Schedule, order: number, finish: number): Shortfall[] {
  const { instance, uses, spare } = schedule;
  const { stay, offset, minutes, account, credit, capacity, stageCount, workerMinutes } = instance;
  const cells: { cell: number; neededMinutes: number; extraMinutes: number }[] = [];
  const balances = instance.hasBank ? schedule.balance.slice() : undefined;
  for (let step = stay[order]; step < stay[order + 1]; step++) {
    const cell = finish * stageCount + offset[step];
    const extraMinutes = Math.max(0, excessAt(schedule, order, step, finish));
    cells.push({ cell, neededMinutes: minutes[step], extraMinutes });
    if (!balances) continue;
    const lent = capacity[cell] > 0 ? spare[Math.floor(cell / stageCount)] * workerMinutes : 0;
    balances[account[cell]] += (uses[cell] === 0 ? credit[cell] : 0) + lent + extraMinutes - minutes[step];
  }
  balances?.forEach((balance, overdrawn) => {
    if (balance >= -EPSILON) return;
    const own = cells.find(({ cell }) => account[cell] === overdrawn);
    // Otherwise the debt comes from the credit that the order's old cells no longer earn.
    if (own) own.extraMinutes -= balance;
    else cells.push({ cell: heaviestCell(schedule, overdrawn), neededMinutes: 0, extraMinutes: -balance });
  });
  return cells
    .filter(({ cell, extraMinutes }) => cell >= 0 && extraMinutes > EPSILON)
    .map(({ cell, ...lacking }) => ({
      stage: instance.problem.stages[cell % stageCount].id,
      period: Math.floor(cell / stageCount),
      ...lacking,
    }));
}
