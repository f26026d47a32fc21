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

/** By stage. The simulator's reports number them w1, w2 and so on. */
const CREWS = [
  ['Alice Prado', 'Bruno Sales', 'Carla Nunes', 'Davi Rocha'],
  ['Elisa Moura', 'Fábio Lins', 'Gina Torres', 'Hugo Matos'],
  ['Inês Barros', 'João Paiva', 'Kátia Reis', 'Lucas Viana'],
  ['Marta Leal', 'Nilo Castro', 'Olga Freire', 'Paulo Dias'],
  ['Rita Campos', 'Sérgio Melo', 'Tânia Luz', 'Vítor Braga'],
];

const REASONS = {
  scrap: ['Flaw in the material', 'Cut wrong', 'Crooked seam', 'Sole came loose', 'Stain or scratch'],
  breakdown: ['Machine fault', 'No material', 'Power cut', 'Operator absent'],
};

/** The simulator's plant with two stitching lines, with names for its products and operators. */
export function demoPlant(): PlantDocument {
  const plant: PlantDocument = twoLineFactory().plant;
  const products = plant.products.map((product) => ({ ...product, name: PRODUCT_NAMES[product.id] }));
  const operators = plant.stages
    .flatMap(({ id }, index) => CREWS[index].map((name) => ({ name, stages: [id] })))
    .map((operator, index) => ({ id: `w${index + 1}`, ...operator }));
  return { ...plant, products, unit: 'pairs', operators, reasons: REASONS };
}
