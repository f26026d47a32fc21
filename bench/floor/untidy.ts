import { machineShop, OfflinePlant, offlineView, runTrial, type TrialFigures } from '#simulation';
import { printSpread, reportMissed, type Settings } from './report.js';

const MEASURES: Record<string, (figures: TrialFigures) => number> = {
  orders: ({ orders }) => orders,
  'ended short, %': ({ rates }) => 100 * rates.short,
  'several operations, %': ({ rates }) => 100 * rates.severalOperations,
  'rework, %': ({ rates }) => 100 * rates.rework,
  'skip a stage, %': ({ rates }) => 100 * rates.skipping,
  'reports lost, %': ({ rates }) => 100 * rates.lostReports,
  'never finished by the floor': ({ unfinished }) => unfinished.length,
  'finished, neither done nor dormant': ({ neitherDoneNorDormant }) => neitherDoneNorDormant.length,
  'dormant at the end': ({ dormant }) => dormant,
  'most periods until done or dormant': ({ longestToSettle }) => longestToSettle,
  'done while on the floor': ({ doneEarly }) => doneEarly,
  'dormant while on the floor': ({ dormantEarly }) => dormantEarly,
  'planned minutes of dormant items': ({ dormantLoad }) => dormantLoad,
  'left in the draft with room to start': ({ passedOver }) => passedOver.length,
  'finish error, median': ({ finishError }) => finishError.median,
  'finish error, 90th percentile': ({ finishError }) => finishError.p90,
  'finish within 1 period, %': ({ finishError }) => 100 * finishError.withinOne,
  'stale, % of express items': ({ staleExpress }) => 100 * staleExpress,
  'stale, % of those not dormant': ({ staleOfAwakeExpress }) => 100 * staleOfAwakeExpress,
  'in progress at go-live': ({ goLive }) => goLive.inProgress,
  'of them released in period 1, %': ({ goLive }) => (100 * goLive.released) / goLive.inProgress,
  'of them listed in period 1, %': ({ goLive }) => (100 * goLive.listed) / goLive.inProgress,
};

/** How true the planner stays on an untidy floor. */
export async function benchUntidy({ seeds, periods, iterations }: Settings, rounds?: number): Promise<void> {
  for (const flow of ['direct', 'fixed'] as const) {
    const shop = machineShop(flow);
    const design = { ...shop, habits: { ...shop.habits, rounds: rounds ?? shop.habits.rounds } };
    const runs: TrialFigures[] = [];
    for (const seed of seeds) {
      const plant = new OfflinePlant(design.plant, { iterations, seed });
      runs.push(await runTrial(plant, offlineView(plant), design, { seed, periods, searchEvery: 1 }));
    }
    printSpread(`flow: ${flow}, ${seeds.length} seeds, ${periods} periods`, runs, MEASURES);
    const isMissed = ({
      unfinished,
      neitherDoneNorDormant,
      dormantLoad,
      finishError,
    }: TrialFigures): boolean =>
      unfinished.length + neitherDoneNorDormant.length + dormantLoad > 0 ||
      (flow === 'direct' && finishError.median > 1);
    reportMissed(
      'a target',
      seeds.filter((_, index) => isMissed(runs[index])),
    );
  }
}
