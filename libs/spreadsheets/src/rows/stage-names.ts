import { type Place, placeNamed, placeOf, type Plant, resourcesOf } from '#production';
import { keyOf } from '../columns/vocabulary.js';

type LooseNames = Map<string, Place[]>;

const indexes = new WeakMap<Plant['stages'], { names: LooseNames; aliases: LooseNames }>();

function looseNamesOf(plant: Plant): { names: LooseNames; aliases: LooseNames } {
  const known = indexes.get(plant.stages);
  if (known) return known;
  const index = { names: new Map<string, Place[]>(), aliases: new Map<string, Place[]>() };
  const places = [
    ...plant.stages.map((stage) => ({ ...stage, stage: stage.id })),
    ...resourcesOf(plant).filter(({ centre }) => centre !== undefined),
  ];
  for (const place of places) {
    const add = (to: LooseNames, names: readonly (string | undefined)[] = []): void => {
      for (const key of new Set(names.flatMap((name) => (name ? keyOf(name) : []))))
        to.set(key, [...(to.get(key) ?? []), placeOf(place)]);
    };
    add(index.names, [place.id, place.name]);
    add(index.aliases, place.aliases);
  }
  indexes.set(plant.stages, index);
  return index;
}

/**
 * The stage or centre that a cell means: as an event may name it, or else by its id, name or an alias written loosely.
 * @param stage settles a name that centres of several stages have
 */
export function placeWritten(plant: Plant, text: string, stage?: string): Place | undefined {
  const named = placeNamed(plant, text);
  if (named) return named;
  const { names, aliases } = looseNamesOf(plant);
  const alike = names.get(keyOf(text)) ?? aliases.get(keyOf(text)) ?? [];
  const meant = alike.length > 1 ? alike.filter((place) => place.centre && place.stage === stage) : alike;
  return meant.length === 1 ? meant[0] : undefined;
}

/** A report's stage and centre. What is not known stays as it is written, for the rules to refuse in their words. */
export function placeReported(plant: Plant, stage: string, centre: string | undefined): Place {
  const place = placeWritten(plant, stage) ?? { stage };
  if (centre === undefined) return place;
  const named = placeWritten(plant, centre, place.stage);
  // A machine of a stage without centres is one of that stage's aliases.
  if (named?.stage === place.stage && named.centre === undefined) return place;
  const isOther = place.centre !== undefined && place.centre !== named?.centre;
  return { stage: (isOther && place.centre) || place.stage, centre: named?.centre ?? centre };
}
