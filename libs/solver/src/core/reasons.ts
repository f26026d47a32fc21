import { type Phrase, phrases, type Text } from '#language';
import { rounded } from '../lookup.js';
import { EPSILON } from './grid.js';
import { ceilingOf, stayLength, type BaseInstance, type Instance } from './instance.js';
import type { Schedule } from './schedule.js';

const unplannable = phrases('solverUnplannable');
const pin = phrases('solverPin');
const problemText = phrases('solverProblem');

function stageAt({ problem, stageCount }: Instance, cellOrOffset: number): string {
  return problem.stages[((cellOrOffset % stageCount) + stageCount) % stageCount].id;
}

export const shrinksTooSoon = (needs: { minutes: number; place: Text }, usual: number): Phrase =>
  usual === 0 ? unplannable.closes(needs) : unplannable.capacityDrops({ ...needs, usual: rounded(usual) });

/** Explains orders that an open horizon leaves out. */
export function unplannableReasons(instance: Instance): (order: number) => Phrase {
  const { stageCount, stay, offset, minutes } = instance;
  let largest: Float64Array | undefined;
  return (order) => {
    if (instance.release[order] > instance.horizon) {
      return unplannable.tooFarAhead({ period: instance.release[order] });
    }
    if (!largest) {
      largest = new Float64Array(stageCount);
      for (let cell = stageCount; cell < instance.room.length; cell++) {
        largest[cell % stageCount] = Math.max(largest[cell % stageCount], ceilingOf(instance, cell));
      }
    }
    const lastRow = instance.horizon * stageCount;
    let reason = unplannable.noRoom;
    for (let step = stay[order]; step < stay[order + 1]; step++) {
      const stage = (lastRow + offset[step]) % stageCount;
      const needs = { minutes: rounded(minutes[step]), place: stageAt(instance, stage) };
      if (minutes[step] > largest[stage] + EPSILON)
        return unplannable.tooLarge({ ...needs, holder: 'period', most: rounded(largest[stage]) });
      const usual = instance.capacity[lastRow + stage];
      if (minutes[step] > ceilingOf(instance, lastRow + stage) + EPSILON) {
        reason = shrinksTooSoon(needs, usual);
      } else if (minutes[step] > usual + instance.pool[instance.horizon] * instance.workerMinutes + EPSILON) {
        reason = unplannable.noBankCredit({ ...needs, holder: 'period', usual: rounded(usual) });
      }
    }
    return reason;
  };
}

export function pinOutOfReach(instance: BaseInstance, order: number): Phrase | undefined {
  const period = instance.problem.orders[order].pinned ?? 0;
  if (period < instance.release[order]) {
    const start = instance.release[order] - stayLength(instance, order) + 1;
    return pin.tooSoon({ period, start, finish: instance.release[order] });
  }
  if (period > instance.horizon)
    return pin.pastHorizon({ period, last: instance.overflow || instance.horizon });
  return undefined;
}

/** Explains why an order that is OUT of the schedule cannot have its pin. */
export function brokenPinReason(schedule: Schedule, order: number): Phrase {
  const { instance } = schedule;
  const outOfReach = pinOutOfReach(instance, order);
  if (outOfReach) return outOfReach;
  const period = instance.problem.orders[order].pinned ?? 0;
  for (let step = instance.stay[order]; step < instance.stay[order + 1]; step++) {
    const cell = period * instance.stageCount + instance.offset[step];
    const at = Math.floor(cell / instance.stageCount);
    const workers = instance.capacity[cell] > 0 ? schedule.workers[cell] + schedule.spare[at] : 0;
    const left = instance.room[cell] + workers * instance.workerMinutes - schedule.load[cell];
    if (instance.minutes[step] <= left + EPSILON) continue;
    const needs = { period, minutes: rounded(instance.minutes[step]), place: stageAt(instance, cell), at };
    if (instance.capacity[cell] === 0) return pin.closed(needs);
    return (schedule.load[cell] > 0 ? pin.otherPins : pin.tooLarge)({ ...needs, left: rounded(left) });
  }
  return pin.overdrawsBank({ period });
}

/** @param owners the stages, or the centres, that the accounts of a run belong to */
export function openingDebtReasons(
  balance: Float64Array,
  owners: { id: string; isCentre?: boolean }[],
): Phrase[] {
  return [...balance.entries()]
    .filter(([, minutes]) => minutes < -EPSILON)
    .map(([account, minutes]) => ({ ...owners[account % owners.length], minutes }))
    .map(({ id, isCentre, minutes }) =>
      problemText.openingDebt({ kind: isCentre ? 'centre' : 'stage', id, minutes: rounded(-minutes) }),
    );
}
