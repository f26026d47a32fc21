import type { PlantDocument } from '#contracts';
import { OPERATORS_A_STAGE, twoLineFactory } from '#simulation';

const PRODUCT_NAMES: Record<string, string> = {
  derby: 'Classic derby',
  loafer: 'Penny loafer',
  runner: 'Road runner',
  'slip-on': 'Knitted slip-on',
  sandal: 'Two-strap sandal',
  'work-boot': 'Steel-toe work boot',
};

const REASONS = {
  scrap: ['Flaw in the material', 'Cut wrong', 'Crooked seam', 'Sole came loose', 'Stain or scratch'],
  breakdown: ['Machine fault', 'No material', 'Power cut', 'Operator absent'],
};

/** The simulator's plant with two stitching lines, with names for its products and operators. */
export function demoPlant(): PlantDocument {
  const plant: PlantDocument = twoLineFactory().plant;
  const products = plant.products.map((product) => ({ ...product, name: PRODUCT_NAMES[product.id] }));
  // As the simulator's reports number them.
  const operators = plant.stages.flatMap(({ id, name = id }, index) =>
    Array.from({ length: OPERATORS_A_STAGE }, (_, place) => ({
      id: `w${index * OPERATORS_A_STAGE + place + 1}`,
      name: `${name} operator ${place + 1}`,
      stages: [id],
    })),
  );
  return { ...plant, products, unit: 'pairs', operators, reasons: REASONS };
}
