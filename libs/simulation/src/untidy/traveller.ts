import type { EventData, PlantDocument } from '#contracts';
import { atStage, productOf } from '#production';
import type { Random } from '#random';
import type { UntidyHabits } from './habits.js';

export type PlacedData = EventData<'pbc.order.placed'>;

/** One operation, or the whole of a stage that lists none. */
export interface Task {
  stage: string;
  operation: string | undefined;
  unitMinutes: number;
  setupMinutes: number;
}

/** What will go wrong with an order. It is drawn beforehand, so that no plan changes an order's luck. */
export interface Mishaps {
  loss?: { task: number; units: number; isReported: boolean };
  /** Found in the units that come into `stage`, or in those that leave it if it is also `to`. */
  rework?: { stage: string; to: string; units: number };
}

/** The tasks of an order in sequence, as the paper that goes with its units gives them. */
export function tasksOf(plant: PlantDocument, order: PlacedData): Task[] {
  const product = order.product === undefined ? undefined : productOf(plant, order.product);
  const [work, units] = product ? [product, 1] : [order, order.quantity];
  return plant.stages.flatMap(({ id: stage }) => {
    const whole = { id: undefined, minutes: atStage(work.minutes, stage) ?? 0 };
    const operations = atStage(work.operations, stage) ?? (whole.minutes > 0 ? [whole] : []);
    return operations.map(({ id, minutes }, index) => ({
      stage,
      operation: id,
      unitMinutes: minutes / units,
      setupMinutes: index === 0 ? (atStage(product?.setupMinutes, stage) ?? 0) : 0,
    }));
  });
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
