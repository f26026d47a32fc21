import type { Random } from '#random';
import type { Task } from '../tasks.js';
import type { UntidyHabits } from './habits.js';

/** What will go wrong with an order. It is drawn beforehand, so that no plan changes an order's luck. */
export interface Mishaps {
  loss?: { task: number; units: number; isReported: boolean };
  /** Found in the units that come into `stage`, or in those that leave it if it is also `to`. */
  rework?: { stage: string; to: string; units: number };
}

export const stagesOf = (tasks: readonly Task[]): string[] => [...new Set(tasks.map(({ stage }) => stage))];

export function mishapsOf(
  tasks: readonly Task[],
  quantity: number,
  habits: UntidyHabits,
  random: Random,
): Mishaps {
  const unitsUpTo = (share: number): number => random.whole(1, Math.max(1, Math.floor(quantity * share)));
  const mishaps: Mishaps = {};
  if (random.chance(habits.lossChance) && quantity > 1) {
    mishaps.loss = {
      task: random.whole(0, tasks.length - 1),
      units: unitsUpTo(habits.lossShare),
      isReported: random.chance(habits.scrapChance),
    };
  }
  if (random.chance(habits.reworkChance)) {
    const stages = stagesOf(tasks);
    const found = random.whole(0, stages.length - 1);
    const to = Math.max(0, found - random.whole(0, 2));
    mishaps.rework = { stage: stages[found], to: stages[to], units: unitsUpTo(habits.reworkShare) };
  }
  return mishaps;
}
