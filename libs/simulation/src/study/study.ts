import type { Measures, PlantDocument, Study, StudyDesign, StudyVariant } from '#contracts';
import { sumOf, tidy, wholePeriods } from '#production';
import { hindsightTardiness } from './hindsight.js';
import { type RunResult, runYear } from './run.js';
import { plantFor, type Variant, variantsOf } from './variants.js';
import { withProducts, yearOf } from './year.js';

export interface StudyProgress {
  variant: Variant;
  rolls: number;
  totalRolls: number;
}

type SeedResult = RunResult & { measures: Measures };

/** The same variant may stand under several topics, and is run once. */
const keyOf = ({ method, policy, periodLength, doubled }: Variant): string =>
  JSON.stringify([method, policy, periodLength, doubled.toSorted()]);

/** Methods share a plan made with hindsight. */
const hindsightKeyOf = (variant: Variant, seed: number): string =>
  `${seed} ${keyOf({ ...variant, method: 'auto' })}`;

/** The rolls of all the study's runs while orders arrive. */
export function rollsOf(plant: PlantDocument, design: StudyDesign): number {
  const distinct = new Map(variantsOf(plant, design).map((variant) => [keyOf(variant), variant]));
  return (
    design.seeds *
    sumOf([...distinct.values()], ({ periodLength }) => wholePeriods(design.periods / periodLength))
  );
}

function summaryOf(variant: Variant, runs: readonly SeedResult[]): StudyVariant {
  const meanOf = (amountOf: (run: SeedResult) => number): number => tidy(sumOf(runs, amountOf) / runs.length);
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

  const results = new Map<string, SeedResult[]>();
  const hindsights = new Map<string, number>();
  const variants: StudyVariant[] = [];
  for (const variant of variantsOf(plant, design)) {
    const runs = results.get(keyOf(variant)) ?? [];
    results.set(keyOf(variant), runs);
    const onRoll = (): void => onProgress?.({ variant, rolls: ++rolls, totalRolls });
    const varied = plantFor(plant, variant);
    for (let index = runs.length; index < seeds.length; index++) {
      const [seed, year] = [seeds[index], years[index]];
      const settings = { periodLength: variant.periodLength, iterations: design.iterations, seed };
      const key = hindsightKeyOf(variant, seed);
      const hindsight = hindsights.get(key) ?? (await hindsightTardiness(varied, year, settings));
      hindsights.set(key, hindsight);
      const run = await runYear(varied, year, { ...settings, onRoll });
      runs.push({ ...run, measures: { ...run.measures, hindsightTardiness: hindsight } });
    }
    variants.push(summaryOf(variant, runs));
  }
  const orders = sumOf(years, ({ arrivals }) => arrivals.length) / years.length;
  return { plant: plant.name ?? plant.id ?? 'Plant', design, orders, variants };
}
