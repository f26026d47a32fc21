import { sumOf } from '../collections.js';
import { type Plant, productOf } from '../plant.js';
import { atStage, type Minutes, type Quantity } from '../units.js';
import type { Work } from './order.js';
import type { Terms } from './terms.js';

export const hasWork = (work: Work): boolean => work.unitMinutes > 0 || work.setupMinutes > 0;

export function minutesFor(work: Work, quantity: Quantity): Minutes {
  return quantity > 0 ? work.setupMinutes + work.unitMinutes * quantity : 0;
}

export function workAt(plant: Plant, terms: Terms, stage: string): Work {
  const product = terms.product === undefined ? undefined : productOf(plant, terms.product);
  const family = typeof product?.family === 'string' ? product.family : atStage(product?.family, stage);
  const operations = atStage(terms.unitOperations, stage) ?? atStage(product?.operations, stage);
  return {
    stage,
    unitMinutes: operations
      ? sumOf(operations, ({ minutes }) => minutes)
      : (atStage(terms.unitMinutes ?? product?.minutes, stage) ?? 0),
    setupMinutes: atStage(product?.setupMinutes, stage) ?? 0,
    leadMinutes: atStage(terms.leadMinutes, stage) ?? atStage(product?.leadMinutes, stage) ?? 0,
    family: terms.family ?? family ?? terms.product ?? null,
    operations,
  };
}

/** At every stage of the plant, as its products are now. */
export const workOf = (plant: Plant, terms: Terms): Work[] =>
  plant.stages.map(({ id }) => workAt(plant, terms, id));

export function workKeyOf({ product, unitMinutes = {} }: Terms): string {
  if (product !== undefined) return `product ${product}`;
  const entries = Object.entries(unitMinutes).filter(([, minutes]) => minutes > 0);
  return entries
    .map(([stage, minutes]) => `${stage}=${Number(minutes.toPrecision(12))}`)
    .sort()
    .join();
}

/** Differs whenever the terms give other work, in the same plant. */
export const wholeWorkKeyOf = (terms: Terms): string =>
  JSON.stringify([
    workKeyOf(terms),
    ...[terms.unitOperations, terms.leadMinutes].map((byStage = {}) => Object.entries(byStage).sort()),
  ]);
