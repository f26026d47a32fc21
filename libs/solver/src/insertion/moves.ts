import { OUT } from '../core/instance.js';
import type { Schedule } from '../core/schedule.js';

/** The first period on the way from `from` to `to`, in either direction, in which an order that is OUT fits. */
export function firstFit(schedule: Schedule, order: number, from: number, to: number): number {
  const stride = from <= to ? 1 : -1;
  for (let period = from; period !== to + stride; period += stride) {
    if (schedule.fits(order, period)) return period;
  }
  return OUT;
}

/** Moves an order to its first fit from `from` to `to` if the bank still holds, and says whether it did. */
export function moveWithin(schedule: Schedule, order: number, from: number, to: number): boolean {
  const origin = schedule.period[order];
  schedule.remove(order);
  const period = firstFit(schedule, order, from, to);
  schedule.place(order, period === OUT ? origin : period);
  if (schedule.debt() === 0) return period !== OUT;
  schedule.remove(order);
  schedule.addLoad(order, origin);
  schedule.restaff();
  return false;
}

/** Minutes that one step of an order's stay lacks, with every free worker and the bank's allowance. */
export function excessAt(schedule: Schedule, order: number, step: number, finish: number): number {
  const { instance, load, workers, spare } = schedule;
  const cell = finish * instance.stageCount + instance.offset[step];
  const hands = workers[cell] + spare[finish + step + 1 - instance.stay[order + 1]];
  const lent = instance.capacity[cell] > 0 ? hands * instance.workerMinutes : 0;
  return load[cell] + instance.minutes[step] - instance.room[cell] - lent;
}

/** An order's minutes in a cell; 0 if its stay does not cover it. */
export function minutesIn({ instance, period }: Schedule, order: number, cell: number): number {
  const { stay, offset, minutes, stageCount } = instance;
  const step = stay[order + 1] - 1 - period[order] + Math.floor(cell / stageCount);
  if (step < stay[order] || step >= stay[order + 1]) return 0;
  return period[order] * stageCount + offset[step] === cell ? minutes[step] : 0;
}
