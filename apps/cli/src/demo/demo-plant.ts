import type { PlantDocument } from '#contracts';
import { OPERATORS_A_STAGE, twoLineFactory } from '#simulation';
import { commandText } from '../language.js';

const text = commandText('demoPlant');
const names: Record<string, string | undefined> = commandText('demoNames');

const withName = <T extends { id: string; name?: string }>(each: T): T => ({
  ...each,
  name: names[each.id] ?? each.name,
});

/** The simulator's plant with two stitching lines, with names in the user's language, and operators. */
export function demoPlant(): PlantDocument {
  const plant: PlantDocument = twoLineFactory().plant;
  const stages = plant.stages.map((stage) => ({
    ...withName(stage),
    ...(stage.centres && { centres: stage.centres.map(withName) }),
  }));
  // As the simulator's reports number them.
  const operators = stages.flatMap(({ id, name = id }, index) =>
    Array.from({ length: OPERATORS_A_STAGE }, (_, place) => ({
      id: `w${index * OPERATORS_A_STAGE + place + 1}`,
      name: text.operator({ stage: name, number: place + 1 }),
      stages: [id],
    })),
  );
  return {
    ...plant,
    name: text.name,
    stages,
    products: plant.products.map(withName),
    parts: plant.parts?.map(withName),
    unit: text.unit,
    operators,
    reasons: {
      scrap: [text.flaw, text.cutWrong, text.seam, text.sole, text.stain],
      breakdown: [text.machine, text.noMaterial, text.power, text.absent],
    },
  };
}
