import { rounded } from '../lookup.js';
import { EPSILON } from './grid.js';
import { ceilingOf, stayLength, type BaseInstance, type Instance } from './instance.js';
import type { Schedule } from './schedule.js';

function stageAt({ problem, stageCount }: Instance, cellOrOffset: number): string {
  return problem.stages[((cellOrOffset % stageCount) + stageCount) % stageCount].id;
}

/** Explains orders that an open horizon leaves out. */
export function unplannableReasons(instance: Instance): (order: number) => string {
  const { stageCount, stay, offset, minutes } = instance;
  let largest: Float64Array | undefined;
  return (order) => {
    if (instance.release[order] > instance.horizon) {
      return `It cannot finish before period ${instance.release[order]}, which is too far ahead to plan.`;
    }
    if (!largest) {
      largest = new Float64Array(stageCount);
      for (let cell = stageCount; cell < instance.room.length; cell++) {
        largest[cell % stageCount] = Math.max(largest[cell % stageCount], ceilingOf(instance, cell));
      }
    }
    const lastRow = instance.horizon * stageCount;
    let reason = 'No period has room for it at every stage.';
    for (let step = stay[order]; step < stay[order + 1]; step++) {
      const stage = (lastRow + offset[step]) % stageCount;
      const needs = `It needs ${rounded(minutes[step])} min a period at ${stageAt(instance, stage)}`;
      if (minutes[step] > largest[stage] + EPSILON)
        return `${needs}; a period has at most ${rounded(largest[stage])}.`;
      const usual = instance.capacity[lastRow + stage];
      if (minutes[step] > ceilingOf(instance, lastRow + stage) + EPSILON) {
        reason = `${needs}, which ${usual === 0 ? 'closes' : `drops to ${rounded(usual)} min`} before there is room for it.`;
      } else if (minutes[step] > usual + instance.pool[instance.horizon] * instance.workerMinutes + EPSILON) {
        reason = `${needs}; a period has ${rounded(usual)}, and the hours bank has no credit for the rest.`;
      }
    }
    return reason;
  };
}

export function pinOutOfReach(instance: BaseInstance, order: number): string | undefined {
  const period = instance.problem.orders[order].pinned ?? 0;
  const pinned = `It is pinned to period ${period}`;
  if (period < instance.release[order]) {
    const start = instance.release[order] - stayLength(instance, order) + 1;
    return `${pinned}, but starting in period ${start} it cannot finish before period ${instance.release[order]}.`;
  }
  if (period > instance.horizon)
    return `${pinned}, but the horizon ends with period ${instance.overflow || instance.horizon}.`;
  return undefined;
}

/** Explains why an order that is OUT of the schedule cannot have its pin. */
export function brokenPinReason(schedule: Schedule, order: number): string {
  const { instance } = schedule;
  const outOfReach = pinOutOfReach(instance, order);
  if (outOfReach) return outOfReach;
  const period = instance.problem.orders[order].pinned ?? 0;
  const pinned = `It is pinned to period ${period}`;
  for (let step = instance.stay[order]; step < instance.stay[order + 1]; step++) {
    const cell = period * instance.stageCount + instance.offset[step];
    const at = Math.floor(cell / instance.stageCount);
    const workers = instance.capacity[cell] > 0 ? schedule.workers[cell] + schedule.spare[at] : 0;
    const left = instance.room[cell] + workers * instance.workerMinutes - schedule.load[cell];
    if (instance.minutes[step] <= left + EPSILON) continue;
    const others = schedule.load[cell] > 0 ? ' beside other pinned orders' : '';
    const state = instance.capacity[cell] === 0 ? 'is closed' : `has ${rounded(left)} left${others}`;
    return `${pinned}, where it needs ${rounded(instance.minutes[step])} min at ${stageAt(instance, cell)} in period ${at}, which ${state}.`;
  }
  return `${pinned}, where it overdraws the hours bank, and no other orders were found to earn the credit.`;
}

/** @param owners the stages, or the centres, that the accounts of a run belong to */
export function openingDebtReasons(
  balance: Float64Array,
  owners: { id: string; isCentre?: boolean }[],
): string[] {
  return [...balance.entries()]
    .filter(([, minutes]) => minutes < -EPSILON)
    .map(([account, minutes]) => ({ ...owners[account % owners.length], minutes }))
    .map(
      ({ id, isCentre, minutes }) =>
        `The hours bank: no plan was found that repays the opening debt of ${isCentre ? 'centre' : 'stage'} "${id}"; ` +
        `${rounded(-minutes)} min stay owed. Allow overtime or plan more cycles.`,
    );
}
