import { IGNORE, type PlantDocument, type ValueMapping } from '#contracts';
import { placeNamed } from '#production';

/** The plant with the names that are mapped to its stages and centres among their aliases, so that events may use them. */
export function withAliases(plant: PlantDocument, mappings: readonly ValueMapping[]): PlantDocument {
  const isNew = ({ kind, written, means }: ValueMapping): boolean => {
    const named = placeNamed(plant, written);
    return kind === 'stage' && means !== IGNORE && (named?.centre ?? named?.stage) !== means;
  };
  const added = mappings.filter(isNew);
  const extended = <Place extends { id: string; aliases?: string[] }>(place: Place): Place => {
    const own = added.flatMap(({ written, means }) => (means === place.id ? written : []));
    return own.length > 0 ? { ...place, aliases: [...(place.aliases ?? []), ...own] } : place;
  };
  const stages = plant.stages.map((stage) =>
    extended(stage.centres ? { ...stage, centres: stage.centres.map(extended) } : stage),
  );
  return { ...plant, stages };
}
