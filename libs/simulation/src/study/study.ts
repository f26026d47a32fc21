import type { Measures, PlantDocument, Study, StudyDesign, StudyVariant } from '#contracts';
import { sumOf, tidy, wholePeriods } from '#production';
import { type RunResult, runYear } from './run.js';
import { plantFor, type Variant, variantsOf } from './variants.js';
import { withProducts, yearOf } from './year.js';

export interface StudyProgress {
  variant: Variant;
  rolls: number;
  totalRolls: number;
}

/** The same variant may stand under several topics, and is run once. */
const keyOf = ({ method, policy, periodLength, doubled }: Variant): string =>
  JSON.stringify([method, policy, periodLength, doubled.toSorted()]);

/** The rolls of all the study's runs while orders arrive. */
export function rollsOf(plant: PlantDocument, design: StudyDesign): number {
  const distinct = new Map(variantsOf(plant, design).map((variant) => [keyOf(variant), variant]));
  return (
    design.seeds *
    sumOf([...distinct.values()], ({ periodLength }) => wholePeriods(design.periods / periodLength))
  );
}

function summaryOf(variant: Variant, runs: readonly RunResult[]): StudyVariant {
  const meanOf = (amountOf: (run: RunResult) => number): number => tidy(sumOf(runs, amountOf) / runs.length);
  const names = Object.keys(runs[0].measures) as (keyof Measures)[];
  const measuresBy = (valueOf: (name: keyof Measures) => number): Measures =>
    Object.fromEntries(names.map((name) => [name, valueOf(name)])) as Measures;
  return {
    ...variant,
    mean: measuresBy((name) => meanOf(({ measures }) => measures[name])),
    bySeed: runs.map(({ measures }) => measuresBy((name) => tidy(measures[name]))),
    overdueOrders: runs[0].overdueOrders.map((_, period) =>
      meanOf(({ overdueOrders }) => overdueOrders[period]),
    ),
  };
}

/** Rolls the same seeded years through every variant of a plant. The same design gives the same study. */
export async function runStudy(
  given: PlantDocument,
  design: StudyDesign,
  onProgress?: (progress: StudyProgress) => void,
): Promise<Study> {
  const plant = withProducts(given);
  const seeds = Array.from({ length: design.seeds }, (_, index) => design.firstSeed + index);
  const years = seeds.map((seed) => yearOf(plant, design, seed));
  const totalRolls = rollsOf(plant, design);
  let rolls = 0;

  const results = new Map<string, RunResult[]>();
  const variants: StudyVariant[] = [];
  for (const variant of variantsOf(plant, design)) {
    const runs = results.get(keyOf(variant)) ?? [];
    results.set(keyOf(variant), runs);
    const onRoll = (): void => onProgress?.({ variant, rolls: ++rolls, totalRolls });
    const settings = { periodLength: variant.periodLength, iterations: design.iterations, onRoll };
    for (let index = runs.length; index < seeds.length; index++)
      runs.push(await runYear(plantFor(plant, variant), years[index], { ...settings, seed: seeds[index] }));
    variants.push(summaryOf(variant, runs));
  }
  const orders = sumOf(years, ({ arrivals }) => arrivals.length) / years.length;
  return { plant: plant.name ?? plant.id ?? 'Plant', design, orders, variants };
}
