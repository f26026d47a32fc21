import type { PlantSummary } from '#contracts';

/** A stage, or one of its centres. */
export interface Place {
  stage: string;
  centre?: string;
}

type Layout = Pick<PlantSummary, 'stages' | 'people'>;

export const centresAt = ({ stages }: Layout, stage: string): string[] =>
  stages.find(({ id }) => id === stage)?.centres?.map(({ id }) => id) ?? [];

/** No centre has the id of a stage or of another centre, so one id tells a place. */
export const idOfPlace = ({ stage, centre }: Place): string => centre ?? stage;

/** Each stage, followed by its centres. */
export const placesOf = ({ stages }: Layout): Place[] =>
  stages.flatMap(({ id: stage, centres = [] }) => [
    { stage },
    ...centres.map(({ id: centre }) => ({ stage, centre })),
  ]);

/** The places that have cells of their own: centres, and stages that have none. */
export const resourcesOf = ({ stages }: Layout): Place[] =>
  stages.flatMap(({ id: stage, centres }) => centres?.map(({ id }) => ({ stage, centre: id })) ?? { stage });

/** A stage holds whatever is at its centres. */
export const isWithin = (inner: Place, outer: Place): boolean =>
  inner.stage === outer.stage && (outer.centre === undefined || inner.centre === outer.centre);

/** What the screens call things. One that the plant does not have goes by its id. */
export interface Names {
  /** Of a stage, or of a centre without its stage. */
  stageName: (id: string) => string;
  /** "Stitching", or "Stitching · Line 1". */
  placeName: (place: Place) => string;
  /** The stage or centre that has this id. */
  placeWithId: (id: string) => Place;
  personName: (id: string) => string;
}

export function namesOf(layout: Layout): Names {
  const named = layout.stages.flatMap((stage) => [stage, ...(stage.centres ?? [])]);
  const [names, people] = [named, layout.people ?? []].map(
    (list) => new Map(list.map(({ id, name }) => [id, name])),
  );
  const places = new Map(placesOf(layout).map((place) => [idOfPlace(place), place]));
  const stageName = (id: string): string => names.get(id) || id;
  return {
    stageName,
    placeName: ({ stage, centre }) =>
      centre === undefined ? stageName(stage) : `${stageName(stage)} · ${stageName(centre)}`,
    placeWithId: (id) => places.get(id) ?? { stage: id },
    personName: (id) => people.get(id) || id,
  };
}
