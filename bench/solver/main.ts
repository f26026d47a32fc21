import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Argument, Command, Option } from 'commander';
import { METHODS, type Method } from '#solver';
import { largeSuite, liveSuite } from './against-bound.js';
import { plantSuite, smallSuite, uniformSuite } from './against-peers.js';
import { VARIANTS, type Variant } from './features/generator.js';
import { featuresRollSuite, featuresSuite } from './features/suites.js';
import { generate, POLICIES, type Generate, type Policy } from './generator.js';
import type { Judge, Settings } from './harness.js';
import { limitSuite } from './lateness-limit.js';
import type { Peer } from './peers.js';
import { dataSuite } from './public-data.js';
import { publishedSuite } from './published.js';
import { replanSuite } from './replanning.js';

interface Flags {
  quick?: boolean;
  seeds?: number;
  firstSeed: number;
  policies: Policy[];
  methods?: Method[];
  iterations?: number;
  orders?: number[];
  seconds?: number[];
  variants: Variant[];
  peers: Peer[] | false;
  peerSeconds?: number;
  cache: string;
  data?: string;
  referee?: string;
  generator?: string;
}

const SUITES: Record<string, { seeds: number; run: (settings: Settings, flags: Flags) => Promise<void> }> = {
  published: {
    seeds: 10,
    run: (settings, { quick, iterations = quick ? 100 : 10_000, methods }) =>
      publishedSuite(settings, { iterations, seconds: quick ? 0.1 : 1, methods }),
  },
  small: { seeds: 10, run: smallSuite },
  uniform: { seeds: 1, run: uniformSuite },
  plant: { seeds: 10, run: plantSuite },
  live: { seeds: 10, run: liveSuite },
  limit: { seeds: 10, run: limitSuite },
  data: { seeds: 1, run: dataSuite },
  replan: { seeds: 1, run: replanSuite },
  large: { seeds: 10, run: largeSuite },
  features: { seeds: 10, run: featuresSuite },
  'features-roll': { seeds: 10, run: featuresRollSuite },
};

const addNumber = (text: string, numbers: number[] = []): number[] => [...numbers, Number(text)];

const load = async <Module>(path: string | undefined): Promise<Module | undefined> =>
  path === undefined ? undefined : ((await import(pathToFileURL(resolve(path)).href)) as Module);

async function runSuites(names: string[], flags: Flags): Promise<void> {
  const { quick = false, policies } = flags;
  const peers = flags.peers || [];
  const judge = (await load<{ judge: Judge }>(flags.referee))?.judge;
  const outside = await load<{ generate: Generate }>(flags.generator);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  for (const name of names.length > 0 ? names : Object.keys(SUITES)) {
    const seeds = Array.from(
      { length: flags.seeds ?? (quick ? 1 : SUITES[name].seeds) },
      (_, at) => flags.firstSeed + at,
    );
    const settings = {
      quick,
      seeds,
      policies,
      peers,
      cacheFolder: flags.cache,
      dataFolder: flags.data,
      generate: outside?.generate ?? generate,
      judge,
    };
    const [startedAt, cpu] = [performance.now(), process.cpuUsage()];
    await SUITES[name].run(settings, flags);
    // Time limits run on the clock, so a busy machine shows here as less processor time.
    console.log(
      `\n${((performance.now() - startedAt) / 1e3).toFixed(0)} s, with ${(process.cpuUsage(cpu).user / 1e6).toFixed(0)} s of processor time.`,
    );
  }
}

await new Command('bench:solver')
  .description(
    'Measure the planning methods, beside general solvers on the exported model. Prints Markdown tables.',
  )
  .addArgument(new Argument('[suites...]', 'default: all').choices(Object.keys(SUITES)))
  .option('--quick', 'few cases and a tenth of the time, for a run of a few minutes')
  .option('--seeds <count>', 'seeds for each size of case', Number)
  .option('--first-seed <number>', 'use another one when tuning', Number, 1)
  .addOption(new Option('--policies <names...>').choices([...POLICIES, 'both']).default(POLICIES))
  .addOption(new Option('--methods <names...>', 'of the published suite').choices(METHODS))
  .option('--iterations <count>', 'of auto and iterated greedy in the published suite', Number)
  .option('--orders <counts...>', 'sizes of book in the large and features suites', addNumber)
  .option('--seconds <limits...>', 'time limits in the large and features suites, rising', addNumber)
  .addOption(
    new Option('--variants <names...>', 'of the features suites').choices(VARIANTS).default(VARIANTS),
  )
  .addOption(
    new Option('--peers <names...>', 'cp-sat needs Java and Maven')
      .choices(['highs', 'cp-sat'])
      .default(['highs']),
  )
  .option('--no-peers', 'run none')
  .option('--peer-seconds <limit>', 'their time limit in the features suite', Number)
  .option('--cache <folder>', "where the peers' results are kept", '.cache/solver-peers')
  .option('--data <folder>', 'holds knapsack/ and vector-packing/')
  .option('--referee <module>', 'exports judge(problem, plan), which returns { faults }')
  .option('--generator <module>', 'exports generate(family, orders, stages, cycles, policy, seed)')
  .action(runSuites)
  .parseAsync();
