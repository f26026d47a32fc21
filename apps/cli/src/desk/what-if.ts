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
import {
  amendedByFlags,
  amendsSettings,
  namesChange,
  type ScenarioFlags,
  withScenarioFlags,
} from './scenario-flags.js';
import { shiftedTable } from './shifted-table.js';

type Options = PlantOptions & ScenarioFlags & { seconds?: number; apply?: boolean };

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
  if (file === undefined && !namesChange(options))
    throw new Error('Name a change, in a file or with an option. pbc what-if --help lists them.');
  const scenario = await scenarioIn(file);
  const { client, plant } = await connectToPlant(options);
  const settings = amendsSettings(options) ? await client.call(routes.getPlant, { plant }) : undefined;
  const body = amendedByFlags(scenario, options, settings);
  const comparison = await client.call(routes.whatIf, { plant, body, query: { seconds: options.seconds } });
  const applied = options.apply ? await client.call(routes.applyWhatIf, { plant, body }) : undefined;
  show(options, { ...comparison, applied }, () => describe(comparison, applied));
}

export function whatIfCommand(): Command {
  const command = plantCommand('what-if')
    .summary('compare the plan with a changed one')
    .description(
      'Plans the plant as it is and as changed, with the same effort, and shows both. It stores nothing without --apply.',
    )
    .argument('[file]', 'changes as YAML or JSON, where addOrders lists new orders; - is standard input');
  return withScenarioFlags(command)
    .option('--seconds <seconds>', "the solver's time for each side, at most 10 (default: 1)", seconds)
    .option('--apply', 'then make the changes, all or none')
    .addHelpText(
      'after',
      '\nExamples:\n  pbc what-if --overtime stitching:5-7=120 --workers 3x420 --remove SO-1042\n  pbc what-if --capacity cutting:2027-03-04..2027-03-05=0 --hold SO-7 --split SO-8:SO-8b=40@9\n  pbc what-if --overtime line-2:5=60 --absent ana:5-7 --expect PO-7:leather=500@9',
    )
    .action(whatIf);
}
