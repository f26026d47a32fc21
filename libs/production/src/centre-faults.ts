import { type Fault, listed, quote } from '#contracts';
import type { Terms } from './orders/terms.js';
import { keyedWork, workAt } from './orders/work.js';
import type { Plant, Product } from './plant.js';
import { hasCentres, placeWithId, resourcesAt, stageOf } from './resources.js';
import { atStage } from './units.js';

const NAMED_CENTRES = 20;

const centresAt = (plant: Plant, stage: string): string[] =>
  resourcesAt(plant, stage).flatMap(({ centre }) => centre ?? []);

export function notACentre(plant: Plant, name: string, stage: string): string {
  const centres = centresAt(plant, stage);
  return centres.length > 0
    ? `names ${quote(name)}, which is not a centre of ${stage} (${listed(centres, NAMED_CENTRES)})`
    : `names ${quote(name)}, but ${stage} has no centres`;
}

export function notAPlace(plant: Plant, name: string): string {
  const stages = plant.stages.map(({ id }) => id);
  if (!hasCentres(plant))
    return `names ${JSON.stringify(name)}, which is not a stage of this plant (${stages.join(', ')})`;
  const centres = listed(
    stages.flatMap((stage) => centresAt(plant, stage)),
    NAMED_CENTRES,
  );
  return `names ${JSON.stringify(name)}, which is not a stage of this plant (${stages.join(', ')}) or a centre (${centres})`;
}

/** For ids that may each be a stage's or a centre's. */
export const unknownPlaceFaults = (plant: Plant, field: string, ids: readonly string[]): Fault[] =>
  ids.filter((id) => !placeWithId(plant, id)).map((id) => ({ field, message: notAPlace(plant, id) }));

type PlacedWork = Partial<Pick<Product, 'minutes' | 'setupMinutes' | 'operations'>> & {
  centres?: Product['centres'] | null;
};

function keyFaults(plant: Plant, work: PlacedWork, prefix: string): Fault[] {
  return (['minutes', 'setupMinutes'] as const).flatMap((name) =>
    Object.entries(work[name] ?? {}).flatMap(([id, minutes]): Fault[] => {
      const place = placeWithId(plant, id);
      const fault = (message: string): Fault[] => [{ field: prefix + name, message }];
      if (!place) return fault(notAPlace(plant, id));
      const { stage, centre } = place;
      if (centre === undefined || minutes === 0) return [];
      if (name === 'setupMinutes')
        return atStage(work.minutes, id)
          ? []
          : fault(`names ${quote(id)}, which has no minutes of its own; key the set-up by ${stage}`);
      if (atStage(work.minutes, stage))
        return fault(`has both ${stage} and its centre ${quote(id)}; give either the stage or its centres`);
      if (atStage(work.operations, stage))
        return fault(`names ${quote(id)}, but the operations at ${stage} stand for its minutes`);
      return atStage(work.centres ?? undefined, stage)?.includes(id) === false
        ? fault(`names ${quote(id)}, which centres leaves out at ${stage}`)
        : [];
    }),
  );
}

/** What is wrong with where a product or an order has its work done. */
export function workPlaceFaults(plant: Plant, work: PlacedWork, prefix: string): Fault[] {
  const choices = Object.entries(work.centres ?? {}).flatMap(([stage, ids]): Fault[] => {
    const field = `${prefix}centres`;
    if (!stageOf(plant, stage))
      return [{ field, message: `names ${quote(stage)}, which is not a stage of this plant` }];
    const known = centresAt(plant, stage);
    return ids
      .filter((id) => !known.includes(id))
      .map((id) => ({ field: `${field}.${stage}`, message: notACentre(plant, id, stage) }));
  });
  return [...keyFaults(plant, work, prefix), ...choices];
}

/** What an event gives that the rest of its order, or its product, would overrule. */
export function overruledFaults(plant: Plant, terms: Terms, given: PlacedWork, prefix: string): Fault[] {
  const choices = Object.entries(given.centres ?? {}).flatMap(([stage, ids]) => {
    const bound = keyedWork(plant, terms, workAt(plant, terms, stage)).map(([key]) => key);
    const left = bound.find((id) => id !== stage && !ids.includes(id));
    return left
      ? {
          field: `${prefix}centres.${stage}`,
          message: `leaves out ${quote(left)}, which has minutes of its own`,
        }
      : [];
  });
  const minutes = Object.entries(given.minutes ?? {}).flatMap(([id, total]) => {
    const { stage = id, centre } = placeWithId(plant, id) ?? {};
    const message = `names ${quote(id)}, but the operations at ${stage} stand for its minutes`;
    return centre !== undefined && total > 0 && workAt(plant, terms, stage).operations
      ? { field: `${prefix}minutes`, message }
      : [];
  });
  return [...choices, ...minutes];
}
