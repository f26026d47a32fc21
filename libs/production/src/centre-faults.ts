import { type Fault, fault, firstOf, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import type { Terms } from './orders/terms.js';
import { keyedWork, workAt } from './orders/work.js';
import type { Plant, Product } from './plant.js';
import { hasCentres, placeWithId, resourcesAt, stageOf } from './resources.js';
import { atStage } from './units.js';

const text = phrases('place');
const routing = phrases('routing');

const NAMED_CENTRES = 20;

const centresAt = (plant: Plant, stage: string): string[] =>
  resourcesAt(plant, stage).flatMap(({ centre }) => centre ?? []);

export function notACentre(plant: Plant, name: string, stage: string): Phrase {
  const centres = centresAt(plant, stage);
  return centres.length > 0
    ? text.unknownCentre({ name: quote(name), stage, centres: firstOf(centres, NAMED_CENTRES) })
    : text.noCentres({ name: quote(name), stage });
}

const stageList = ({ stages }: Plant): string => stages.map(({ id }) => id).join(', ');

export const notAStage = (plant: Plant, name: string): Phrase =>
  text.unknownStage({ name: JSON.stringify(name), stages: stageList(plant) });

export function notAPlace(plant: Plant, name: string): Phrase {
  if (!hasCentres(plant)) return notAStage(plant, name);
  const centres = plant.stages.flatMap(({ id }) => centresAt(plant, id));
  return text.unknown({
    name: JSON.stringify(name),
    stages: stageList(plant),
    centres: firstOf(centres, NAMED_CENTRES),
  });
}

/** For ids that may each be a stage's or a centre's. */
export const unknownPlaceFaults = (plant: Plant, field: string, ids: readonly string[]): Fault[] =>
  ids.filter((id) => !placeWithId(plant, id)).map((id) => fault(field, notAPlace(plant, id)));

type PlacedWork = Partial<Pick<Product, 'minutes' | 'setupMinutes' | 'operations'>> & {
  centres?: Product['centres'] | null;
};

function keyFaults(plant: Plant, work: PlacedWork, prefix: string): Fault[] {
  return (['minutes', 'setupMinutes'] as const).flatMap((name) =>
    Object.entries(work[name] ?? {}).flatMap(([id, minutes]): Fault[] => {
      const place = placeWithId(plant, id);
      const refuse = (why: Phrase): Fault[] => [fault(prefix + name, why)];
      if (!place) return refuse(notAPlace(plant, id));
      const { stage, centre } = place;
      if (centre === undefined || minutes === 0) return [];
      if (name === 'setupMinutes')
        return atStage(work.minutes, id)
          ? []
          : refuse(routing.setupWithoutMinutes({ name: quote(id), stage }));
      if (atStage(work.minutes, stage)) return refuse(routing.stageAndCentre({ stage, centre: quote(id) }));
      if (atStage(work.operations, stage))
        return refuse(routing.centreAndOperations({ name: quote(id), stage }));
      return atStage(work.centres ?? undefined, stage)?.includes(id) === false
        ? refuse(routing.centreNotAllowed({ name: quote(id), stage }))
        : [];
    }),
  );
}

/** What is wrong with where a product or an order has its work done. */
export function workPlaceFaults(plant: Plant, work: PlacedWork, prefix: string): Fault[] {
  const choices = Object.entries(work.centres ?? {}).flatMap(([stage, ids]): Fault[] => {
    const field = `${prefix}centres`;
    if (!stageOf(plant, stage)) return [fault(field, text.notStage({ name: quote(stage) }))];
    const known = centresAt(plant, stage);
    return ids
      .filter((id) => !known.includes(id))
      .map((id) => fault(`${field}.${stage}`, notACentre(plant, id, stage)));
  });
  return [...keyFaults(plant, work, prefix), ...choices];
}

/** What an event gives that the rest of its order, or its product, would overrule. */
export function overruledFaults(plant: Plant, terms: Terms, given: PlacedWork, prefix: string): Fault[] {
  const choices = Object.entries(given.centres ?? {}).flatMap(([stage, ids]) => {
    const bound = keyedWork(plant, terms, workAt(plant, terms, stage)).map(([key]) => key);
    const left = bound.find((id) => id !== stage && !ids.includes(id));
    return left ? fault(`${prefix}centres.${stage}`, routing.centreLeftOut({ centre: quote(left) })) : [];
  });
  const minutes = Object.entries(given.minutes ?? {}).flatMap(([id, total]) => {
    const { stage = id, centre } = placeWithId(plant, id) ?? {};
    return centre !== undefined && total > 0 && workAt(plant, terms, stage).operations
      ? fault(`${prefix}minutes`, routing.centreAndOperations({ name: quote(id), stage }))
      : [];
  });
  return [...choices, ...minutes];
}
