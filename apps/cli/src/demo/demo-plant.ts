import type { PlantDocument } from '#contracts';
import { shoeFactory } from '#simulation';

const PARTS: PlantDocument['parts'] = [
  { id: 'leather', name: 'Full-grain leather', unit: 'm²', leadPeriods: 2 },
  { id: 'mesh', name: 'Knitted mesh', unit: 'm²', leadPeriods: 1 },
  { id: 'sole', name: 'Moulded sole', leadPeriods: 1, components: [{ id: 'rubber', quantity: 0.2 }] },
  { id: 'rubber', name: 'Rubber compound', unit: 'kg', leadPeriods: 2 },
];

const PRODUCT_NAMES: Record<string, string> = {
  derby: 'Classic derby',
  loafer: 'Penny loafer',
  runner: 'Road runner',
  'slip-on': 'Knitted slip-on',
  sandal: 'Two-strap sandal',
  'work-boot': 'Steel-toe work boot',
};

/** The simulator's shoe plant with names, and with bills of materials, so that there is a purchase list to look at. */
export function demoPlant(): PlantDocument {
  const plant: PlantDocument = shoeFactory().plant;
  const products = plant.products.map((product) => ({
    ...product,
    name: PRODUCT_NAMES[product.id],
    components: {
      cutting: [{ id: product.family === 'textile' ? 'mesh' : 'leather', quantity: 0.2 }],
      assembly: [{ id: 'sole', quantity: 2 }],
    },
  }));
  return { ...plant, products, parts: PARTS, unit: 'pairs' };
}
