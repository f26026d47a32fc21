import type { PlantDocument } from '#contracts';
import { twoLineFactory } from '#simulation';

const PRODUCT_NAMES: Record<string, string> = {
  derby: 'Classic derby',
  loafer: 'Penny loafer',
  runner: 'Road runner',
  'slip-on': 'Knitted slip-on',
  sandal: 'Two-strap sandal',
  'work-boot': 'Steel-toe work boot',
};

/** The simulator's plant with two stitching lines, with names for its products. */
export function demoPlant(): PlantDocument {
  const plant: PlantDocument = twoLineFactory().plant;
  const products = plant.products.map((product) => ({ ...product, name: PRODUCT_NAMES[product.id] }));
  return { ...plant, products, unit: 'pairs' };
}
