import {
  type FactoryDesign,
  type FloorRun,
  OfflinePlant,
  runFloor,
  STEADY_HABITS,
  twoLineFactory,
} from '#simulation';
import { PooledPlant } from './pooled-plant.js';
import { printSpread, reportMissed, type Settings } from './report.js';

export const FLOORS = ['steady', 'usual'] as const;
export const MODELS = ['full', 'pooled', 'pooled-short-setups'] as const;

/** About the share of its lots' own set-ups that this floor pays, as families share them. From 40 periods of seed 101. */
const SETUPS_PAID = { cutting: 0.3, stitching: 0.04, assembly: 0.25 };

const MEASURES: Record<string, (run: FloorRun) => number> = {
  orders: ({ orders }) => orders,
  unfinished: ({ unfinished }) => unfinished,
  'express items': ({ express }) => express.length,
  'express, % of items': ({ express, items }) => (100 * express.length) / items,
  tardiness: ({ tardiness }) => tardiness,
  'on time, %': ({ lateOrders, orders }) => 100 * (1 - lateOrders / orders),
  'worst lateness': ({ worstLateness }) => worstLateness,
  'lead time': ({ leadTime }) => leadTime,
};

function designOf(floor: (typeof FLOORS)[number]): FactoryDesign {
  const design = twoLineFactory();
  // A bank's limit is for each centre, so two lines could draw twice what one pooled stage can. A zone changes
  // no period's minutes here, and only costs time.
  const plant = { ...design.plant, hoursBank: undefined, timeZone: 'UTC' };
  return { ...design, plant, habits: floor === 'steady' ? STEADY_HABITS : design.habits };
}

function runOf(
  design: FactoryDesign,
  model: (typeof MODELS)[number],
  { periods, iterations }: Settings,
  seed: number,
): Promise<FloorRun> {
  if (model === 'full')
    return runFloor(new OfflinePlant(design.plant, { iterations, seed }), design, { seed, periods });
  const port = new PooledPlant(design.plant, { iterations, seed }, model === 'pooled' ? {} : SETUPS_PAID);
  return runFloor(port.offline, design, { seed, periods, port });
}

/** One physical plant and the same orders, planned on its full model and as pooled stages. */
export async function benchPlant(
  settings: Settings,
  floors: readonly (typeof FLOORS)[number][],
  models: readonly (typeof MODELS)[number][],
): Promise<void> {
  const { seeds, periods } = settings;
  for (const floor of floors) {
    for (const model of models) {
      const runs: FloorRun[] = [];
      for (const seed of seeds) {
        const run = await runOf(designOf(floor), model, settings, seed);
        console.error(
          `${floor}, ${model}, seed ${seed}: tardiness ${run.tardiness}, ${run.express.length} express`,
        );
        runs.push(run);
      }
      printSpread(`${floor} floor, ${model}, ${periods} periods`, runs, MEASURES);
      if (floor !== 'steady' || model !== 'full') continue;
      const missed = seeds.filter((_, index) => runs[index].express.length + runs[index].unfinished > 0);
      reportMissed('the target of no express work', missed);
    }
  }
}
