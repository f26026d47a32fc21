import { sumOf } from './collections.js';
import type { Centre, Plant, Stage } from './plant.js';
import type { Minutes } from './units.js';

/** A stage, or one of its centres. */
export interface Place {
  stage: string;
  centre?: string;
}

/** What has work minutes in each period, and a balance in the hours bank: a centre, or a stage that has none. */
export interface Resource extends Centre, Place {
  /** Its part of the stage's usual capacity, and so of minutes that are given for the whole stage. */
  share: number;
}

/** No centre has the id of a stage or of another centre, so one id tells a resource. */
export const resourceIdOf = ({ stage, centre }: Place): string => centre ?? stage;

/** With no key for a centre that there is not, as plants without centres have always stored it. */
export const placeOf = ({ stage, centre }: Place): Place =>
  centre === undefined ? { stage } : { stage, centre };

/** Aliases match in any case. */
export const foldedName = (name: string): string => name.normalize('NFC').toUpperCase().toLowerCase();

interface Layout {
  resources: Resource[];
  byStage: Map<string, Resource[]>;
  stages: Map<string, Stage>;
  places: Map<string, Place>;
  aliases: Map<string, Place>;
}

const layouts = new WeakMap<Stage[], Layout>();

function resourcesIn({ id: stage, name, capacity = 0, machines, centres }: Stage): Resource[] {
  if (!centres) return [{ id: stage, stage, name, capacity, machines, share: 1 }];
  const total = sumOf(centres, usualCapacity);
  return centres.map((centre) => {
    const { id, name, capacity, machines, aliases } = centre;
    const share = total > 0 ? usualCapacity(centre) / total : 1 / centres.length;
    // Adding to a spread would give each centre a shape of its own, which slows every rule that reads them.
    return { id, stage, centre: id, name, capacity, machines, aliases, share };
  });
}

function layoutOf({ stages }: Plant): Layout {
  const known = layouts.get(stages);
  if (known) return known;
  const byStage = new Map(stages.map((stage) => [stage.id, resourcesIn(stage)]));
  const resources = [...byStage.values()].flat();
  const named = [
    ...stages.map(({ id, aliases }) => ({ id, aliases, stage: id })),
    ...resources.filter(({ centre }) => centre !== undefined),
  ];
  const layout = {
    resources,
    byStage,
    stages: new Map(stages.map((stage) => [stage.id, stage])),
    places: new Map(named.map((each) => [each.id, placeOf(each)])),
    aliases: new Map(
      named.flatMap(
        (each) => each.aliases?.map((alias) => [foldedName(alias), placeOf(each)] as const) ?? [],
      ),
    ),
  };
  layouts.set(stages, layout);
  return layout;
}

/** In the sequence of their stages. */
export const resourcesOf = (plant: Plant): readonly Resource[] => layoutOf(plant).resources;

export const resourcesAt = (plant: Plant, stage: string): readonly Resource[] =>
  layoutOf(plant).byStage.get(stage) ?? [];

export const resourceOf = (plant: Plant, place: Place): Resource | undefined =>
  resourcesAt(plant, place.stage).find(({ centre }) => centre === place.centre);

export const stageOf = (plant: Plant, id: string): Stage | undefined => layoutOf(plant).stages.get(id);

export function hasCentres(plant: Plant): boolean {
  const { places, stages } = layoutOf(plant);
  return places.size > stages.size;
}

/** The stage or centre that has this id. */
export const placeWithId = (plant: Plant, id: string): Place | undefined => layoutOf(plant).places.get(id);

/** The stage or centre that an event means by a name. */
export const placeNamed = (plant: Plant, name: string): Place | undefined =>
  placeWithId(plant, name) ?? layoutOf(plant).aliases.get(foldedName(name));

/** The id of the stage that an event means by a name, which may be that of one of its centres. */
export const stageNamed = (plant: Plant, name: string): string | undefined => placeNamed(plant, name)?.stage;

/** Where an event's `stage` and `centre` lead, once `placeFaults` has passed them. */
export const placeMeant = (plant: Plant, { stage, centre }: Place): Place | undefined =>
  placeNamed(plant, centre ?? stage);

/** For a list of capacities this is the entry that repeats, or the largest if the list ends closed. */
export function usualCapacity({ capacity = 0, centres }: Pick<Stage, 'capacity' | 'centres'>): Minutes {
  if (centres) return sumOf(centres, usualCapacity);
  return Array.isArray(capacity) ? capacity.at(-1) || Math.max(...capacity) : capacity;
}

export const sharesSetups = (plant: Plant, stage: string): boolean =>
  stageOf(plant, stage)?.setups === 'family';

/** The most that one lot can work of a cell's minutes. */
export const minutesForOneLot = ({ machines }: Resource, capacity: Minutes): Minutes =>
  machines === undefined ? Infinity : capacity / machines;
