import type { PlantDocument } from '#contracts';
import { shoeFactory } from '#simulation';

const PARTS: PlantDocument['parts'] = [
  { id: 'leather', name: 'Full-grain leather', unit: 'm²', leadPeriods: 2 },
  { id: 'mesh', name: 'Knitted mesh', unit: 'm²', leadPeriods: 1 },
  { id: 'sole', name: 'Moulded sole', leadPeriods: 1, components: [{ id: 'rubber', quantity: 0.2 }] },
  { id: 'rubber', name: 'Rubber compound', unit: 'kg', leadPeriods: 2 },
];

/** The simulator's shoe plant with bills of materials, so that there is a purchase list to look at. */
export function demoPlant(): PlantDocument {
  const plant: PlantDocument = shoeFactory().plant;
  const products = plant.products.map((product) => ({
    ...product,
    components: {
      cutting: [{ id: product.family === 'textile' ? 'mesh' : 'leather', quantity: 0.2 }],
      assembly: [{ id: 'sole', quantity: 2 }],
    },
  }));
  return { ...plant, products, parts: PARTS };
}
