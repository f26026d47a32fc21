import type { Command } from 'commander';
import {
  type AppliedScenario,
  check,
  type Comparison,
  counted,
  describeFaults,
  routes,
  type Scenario,
  type ScenarioOutcome,
  scenarioSchema,
} from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { seconds } from '../options.js';
import { show, table } from '../print.js';
import { readDocument } from '../read-document.js';
import { shiftedTable } from './shifted-table.js';
import { type CellRange, cellRanges, decimal, minutesByStage, pool } from './values.js';

interface Options extends PlantOptions {
  overtime?: CellRange[];
  capacity?: CellRange[];
  usualCapacity?: Record<string, number>;
  workers?: ReturnType<typeof pool>;
  bank?: number | 'none';
  remove?: string[];
  seconds?: number;
  apply?: boolean;
}

const FIGURES: [string, Exclude<keyof ScenarioOutcome, 'cells'>][] = [
  ['tardiness', 'tardiness'],
  ['late orders', 'lateOrders'],
  ['open orders', 'openOrders'],
  ['unplannable orders', 'unplannableOrders'],
  ['last finish', 'lastFinish'],
  ['worker periods', 'workerPeriods'],
  ['bank minutes', 'bankMinutes'],
];

async function scenarioIn(file: string | undefined): Promise<Scenario> {
  const read = check(scenarioSchema, file === undefined ? {} : await readDocument(file));
  if (!read.ok) throw new Error(`${file}: ${describeFaults(read.faults, 'the scenario')}.`);
  return read.value;
}

function withFlags(scenario: Scenario, options: Options, bank: Scenario['hoursBank']): Scenario {
  const { overtime = [], capacity = [], remove = [], usualCapacity, workers } = options;
  return {
    ...scenario,
    overtime: [...scenario.overtime, ...overtime],
    capacity: [...scenario.capacity, ...capacity],
    removeOrders: [...scenario.removeOrders, ...remove],
    ...(usualCapacity && { usualCapacity: { ...scenario.usualCapacity, ...usualCapacity } }),
    ...(workers && { polyvalent: workers === 'none' ? null : workers }),
    ...(options.bank !== undefined && {
      hoursBank:
        options.bank === 'none' ? null : { ...(scenario.hoursBank ?? bank), maxPerPeriod: options.bank },
    }),
  };
}

function describe(
  { before, after, orders, shiftedOrders, explanation }: Comparison,
  applied?: AppliedScenario,
): string {
  const rows = FIGURES.map(([label, name]) => [label, before[name], after[name]]);
  const outcome = applied
    ? `Applied: ${counted(applied.accepted, 'new event')}${applied.plantEdited ? ' and an edit of the plant' : ''}.`
    : 'Nothing was changed. --apply makes these changes.';
  return [
    explanation,
    table(['', 'now', 'then'], rows, '  '),
    ...shiftedTable(orders, shiftedOrders),
    outcome,
  ].join('\n\n');
}

async function whatIf(file: string | undefined, options: Options): Promise<void> {
  const { overtime, capacity, usualCapacity, workers, bank, remove } = options;
  if ((file ?? overtime ?? capacity ?? usualCapacity ?? workers ?? bank ?? remove) === undefined)
    throw new Error('Name a change, in a file or with an option. pbc what-if --help lists them.');
  const scenario = await scenarioIn(file);
  const { client, plant } = await connectToPlant(options);
  const settings = typeof bank === 'number' ? await client.call(routes.getPlant, { plant }) : undefined;
  const body = withFlags(scenario, options, settings?.hoursBank);
  const comparison = await client.call(routes.whatIf, { plant, body, query: { seconds: options.seconds } });
  const applied = options.apply ? await client.call(routes.applyWhatIf, { plant, body }) : undefined;
  show(options, { ...comparison, applied }, () => describe(comparison, applied));
}

export function whatIfCommand(): Command {
  return plantCommand('what-if')
    .summary('compare the plan with a changed one')
    .description(
      'Plans the plant as it is and as changed, with the same effort, and shows both. It stores nothing without --apply.',
    )
    .argument('[file]', 'changes as YAML or JSON, where addOrders lists new orders; - is standard input')
    .option('--overtime <stage:from-to=minutes>', 'add minutes in each of these periods', cellRanges)
    .option('--capacity <stage:from-to=minutes>', 'set the minutes of each of these periods', cellRanges)
    .option('--usual-capacity <stage=minutes,…>', "replace a stage's capacity for good", minutesByStage)
    .option('--workers <COUNTxMINUTES|none>', 'replace the pool of polyvalent workers', pool)
    .option('--bank <minutes|none>', 'the most that a period may draw from the hours bank', (text) =>
      text === 'none' ? text : decimal(text),
    )
    .option('--remove <order>', 'cancel an order', (order, earlier: string[] = []) => [...earlier, order])
    .option('--seconds <seconds>', "the solver's time for each side, at most 10 (default: 1)", seconds)
    .option('--apply', 'then make the changes, all or none')
    .addHelpText(
      'after',
      '\nExample:\n  pbc what-if --overtime stitching:5-7=120 --workers 3x420 --remove SO-1042',
    )
    .action(whatIf);
}
