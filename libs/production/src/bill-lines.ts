import { Bill } from './bill.js';
import { groupBy, sumOf } from './collections.js';
import { placedTerms } from './orders/terms.js';
import { hasWork, workOf } from './orders/work.js';
import { type Component, type Plant, productOf } from './plant.js';

/** One component of a product or a made part. Only a product's has a stage. */
export interface BillLine {
  stage: string | undefined;
  component: string;
  quantity: number;
}

/** Lines of one component at one stage become one. */
export function summedLines(lines: readonly BillLine[]): BillLine[] {
  return [...groupBy(lines, ({ stage, component }) => `${stage}\n${component}`).values()].map((same) => ({
    ...same[0],
    quantity:
      same.length === 1 ? same[0].quantity : Number(sumOf(same, ({ quantity }) => quantity).toPrecision(12)),
  }));
}

export function billLinesOf(plant: Plant, parent: string): BillLine[] {
  const byStage: [string | undefined, readonly Component[]][] = productOf(plant, parent)
    ? Object.entries(productOf(plant, parent)?.components ?? {})
    : [[undefined, Bill.of(plant).componentsOf(parent)]];
  return summedLines(
    byStage.flatMap(([stage, list]) => list.map(({ id, quantity }) => ({ stage, component: id, quantity }))),
  );
}

/** The stages that can take a product's components: one without work has no item, so they would be on no list. */
export const stagesWorkingOn = (plant: Plant, product: string): string[] =>
  workOf(plant, placedTerms({ product, quantity: 1, due: 1 }))
    .filter(hasWork)
    .map(({ stage }) => stage);
