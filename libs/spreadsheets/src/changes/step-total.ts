import { type Lot, type Quantity, sumOf, tidy } from '#production';

/** Some lots' units at a stage. */
export const stepTotal = (
  lots: readonly Lot[],
  stage: string,
  units: 'good' | 'remaining' | 'expected',
): Quantity => tidy(sumOf(lots, ({ steps }) => steps.find((step) => step.stage === stage)?.[units] ?? 0));
