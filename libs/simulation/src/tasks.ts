import type { EventData } from '#contracts';
import { atStage, type Minutes, type Plant, productOf, type Stage } from '#production';

export type PlacedData = EventData<'pbc.order.placed'>;

/** One operation, or the whole of a stage that lists none, or the part of one of its centres. */
export interface Task {
  stage: string;
  /** Those that may do it; any of its stage if left out. */
  centres: readonly string[] | undefined;
  operation: string | undefined;
  family: string | undefined;
  unitMinutes: Minutes;
  setupMinutes: Minutes;
}

export const isDoneAt = ({ stage, centres }: Task, place: { stage: string; centre?: string }): boolean =>
  stage === place.stage && (place.centre === undefined || (centres?.includes(place.centre) ?? true));

/**
 * The tasks of an order in sequence, as the paper that goes with its units gives them. They are read from the plant
 * and the order, not from the planner's routes, so that a floor shows up a plan that has them wrong.
 */
export function tasksOf(plant: Plant, order: Omit<PlacedData, 'order' | 'due'>): Task[] {
  const product = order.product === undefined ? undefined : productOf(plant, order.product);
  const [work, units] = product ? [product, 1] : [order, order.quantity];
  const setupAt = (key: string): Minutes | undefined => atStage(product?.setupMinutes, key);

  const tasksAt = ({ id: stage, centres = [] }: Stage): Task[] => {
    const named = typeof product?.family === 'string' ? product.family : atStage(product?.family, stage);
    const whole: Task = {
      stage,
      centres: atStage(order.centres, stage) ?? atStage(product?.centres, stage),
      operation: undefined,
      family: order.family ?? named ?? order.product,
      unitMinutes: (atStage(work.minutes, stage) ?? 0) / units,
      setupMinutes: setupAt(stage) ?? 0,
    };
    const operations = atStage(work.operations, stage)?.map(({ id, minutes }, index) => ({
      ...whole,
      operation: id,
      unitMinutes: minutes / units,
      setupMinutes: index === 0 ? whole.setupMinutes : 0,
    }));
    if (operations) return operations;
    const sides = centres.flatMap(({ id }) => {
      const unitMinutes = (atStage(work.minutes, id) ?? 0) / units;
      const setupMinutes = setupAt(id) ?? whole.setupMinutes;
      return unitMinutes > 0 ? { ...whole, centres: [id], unitMinutes, setupMinutes } : [];
    });
    if (sides.length > 0) return sides;
    return whole.unitMinutes + whole.setupMinutes > 0 ? [whole] : [];
  };
  return plant.stages.flatMap(tasksAt);
}
