import type { ReleaseHead } from '#contracts';
import { sumOf } from '../collections.js';
import { type Cell, cellAt } from '../planning/state.js';
import type { Plant } from '../plant.js';
import { type Resource, resourcesAt } from '../resources.js';
import { type Minutes, tidy } from '../units.js';

export type HeadFigures = Pick<
  ReleaseHead,
  'workers' | 'people' | 'capacityMinutes' | 'bankMinutes' | 'centres'
>;

/** What a stage has to work with in the open period, as the head of its release says it. */
export function headFiguresOf(
  plant: Plant,
  stage: string,
  cells: readonly Cell[],
  capacityOf: (resource: Resource) => Minutes,
): HeadFigures {
  const namesPeople = plant.polyvalent?.people !== undefined;
  const resources = resourcesAt(plant, stage);
  const figures = resources.map((resource) => {
    const { workers = 0, people = [], bankMinutes = 0 } = cellAt(cells, resource) ?? {};
    return { workers, ...(namesPeople && { people }), capacityMinutes: capacityOf(resource), bankMinutes };
  });
  if (resources.at(0)?.centre === undefined) return figures[0];
  return {
    workers: sumOf(figures, ({ workers }) => workers),
    ...(namesPeople && { people: figures.flatMap(({ people = [] }) => people) }),
    capacityMinutes: tidy(sumOf(figures, ({ capacityMinutes }) => capacityMinutes)),
    bankMinutes: tidy(sumOf(figures, ({ bankMinutes }) => bankMinutes)),
    centres: figures.map((each, index) => ({ centre: resources[index].id, ...each })),
  };
}

/** Drops the people and centres that a plant no longer has. */
export function withFigures(head: ReleaseHead, figures: HeadFigures): ReleaseHead {
  const { people, centres, ...rest } = head;
  return { ...rest, ...figures };
}
