import { type Plant, productOf } from '#production';

export const productNameOf = (plant: Plant, product: string | null | undefined): string | null =>
  (product ? productOf(plant, product)?.name : undefined) ?? null;
