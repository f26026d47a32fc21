import { parseArgs } from 'node:util';
import { figure } from '#contracts';
import { sumOf } from '#production';
import { machineShop, OfflinePlant, offlineView, runTrial, type TrialFigures } from '#simulation';

// How true the planner stays on an untidy floor. It runs offline, with the solver bound by iterations and not by
// time, so every machine gets the same figures.

const ITERATIONS = 200;

const { values } = parseArgs({
  options: {
    seeds: { type: 'string', default: '10' },
    periods: { type: 'string', default: '120' },
    rounds: { type: 'string' },
  },
});
const [seeds, periods] = [Number(values.seeds), Number(values.periods)];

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

const row = (label: string, cells: string[]): string =>
  label.padEnd(40) + cells.map((cell) => cell.padStart(8)).join('');

for (const flow of ['direct', 'fixed'] as const) {
  const shop = machineShop(flow);
  const design = { ...shop, habits: { ...shop.habits, rounds: Number(values.rounds ?? shop.habits.rounds) } };
  const runs: TrialFigures[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const plant = new OfflinePlant(design.plant, { iterations: ITERATIONS, seed });
    runs.push(await runTrial(plant, offlineView(plant), design, { seed, periods, searchEvery: 1 }));
  }
  console.log(row(`flow: ${flow}, ${seeds} seeds, ${periods} periods`, ['mean', 'least', 'most']));
  for (const [label, measure] of Object.entries(MEASURES)) {
    const each = runs.map(measure);
    const spread = [sumOf(runs, measure) / seeds, Math.min(...each), Math.max(...each)];
    console.log(
      row(
        `  ${label}`,
        spread.map((value) => figure(value)),
      ),
    );
  }
  const isMissed = ({ unfinished, neitherDoneNorDormant, dormantLoad, finishError }: TrialFigures): boolean =>
    unfinished.length + neitherDoneNorDormant.length + dormantLoad > 0 ||
    (flow === 'direct' && finishError.median > 1);
  const missed = runs.flatMap((run, index) => (isMissed(run) ? index + 1 : []));
  if (missed.length === 0) continue;
  console.log(`  MISSED a target with seeds ${missed.join(', ')}`);
  process.exitCode = 1;
}
