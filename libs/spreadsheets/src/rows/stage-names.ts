import { type Plant, stageNamed } from '#production';
import { keyOf } from '../columns/vocabulary.js';

/** The stage that a cell means: as an event may name it, or else by its id, name or an alias written loosely. */
export function stageWritten(plant: Plant, text: string): string | undefined {
  const named = stageNamed(plant, text);
  if (named !== undefined) return named;
  const key = keyOf(text);
  const isLike = (name: string | undefined): boolean =>
    name !== undefined && name !== '' && keyOf(name) === key;
  const byName = plant.stages.filter(({ id, name }) => isLike(id) || isLike(name));
  const alike = byName.length > 0 ? byName : plant.stages.filter(({ aliases }) => aliases?.some(isLike));
  return alike.length === 1 ? alike[0].id : undefined;
}
