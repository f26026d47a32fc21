import type { Command } from 'commander';
import {
  type AppliedScenario,
  check,
  type Comparison,
  faultsPhrase,
  routes,
  type Scenario,
  type ScenarioOutcome,
  scenarioSchema,
} from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { examples } from '../help.js';
import { commandText, said } from '../language.js';
import { seconds } from '../options.js';
import { printable, showLookedUp, table, type Value } from '../print.js';
import { readDocument } from '../read-document.js';
import { readWording } from '../read-wording.js';
import type { Wording } from '../wording.js';
import { heads, sharedHelp } from '../words.js';
import {
  amendedByFlags,
  amendsSettings,
  namesChange,
  type ScenarioFlags,
  withScenarioFlags,
} from './scenario-flags.js';
import { periodsOfShifted, shiftedTable } from './shifted-table.js';

const text = commandText('whatIfCommand');
const figures = commandText('whatIfFigures');

type Options = PlantOptions & ScenarioFlags & { seconds?: number; apply?: boolean; tardiness?: boolean };

type Figure = Exclude<keyof ScenarioOutcome, 'cells'> & keyof typeof figures;

const FIGURES: Figure[] = [
  'lateOrders',
  'openOrders',
  'unplannableOrders',
  'lastFinish',
  'workerPeriods',
  'bankMinutes',
];

async function scenarioIn(file: string | undefined): Promise<Scenario> {
  const read = check(scenarioSchema, file === undefined ? {} : await readDocument(file));
  if (!read.ok) throw new Error(`${file}: ${said(faultsPhrase(read.faults, text.scenario))}.`);
  return read.value;
}

function describe(
  { before, after, orders, shiftedOrders, explanation }: Comparison,
  wording: Wording,
  { tardiness }: Options,
  applied?: AppliedScenario,
): string {
  const valueOf = (outcome: ScenarioOutcome, name: Figure): Value =>
    name === 'lastFinish' ? wording.cell(outcome[name]) : outcome[name];
  const shown: Figure[] = tardiness ? ['tardiness', ...FIGURES] : FIGURES;
  const rows = shown.map((name) => [figures[name], valueOf(before, name), valueOf(after, name)]);
  const outcome = applied
    ? (applied.plantEdited ? text.appliedWithEdit : text.applied)({ count: applied.accepted })
    : text.notApplied;
  return [
    tardiness
      ? printable(explanation)
      : `${wording.outlook(after, before.lateOrders)} ${text.moves({ moved: shiftedOrders })}`,
    table(['', heads.now, heads.afterwards], rows, '  '),
    ...shiftedTable(orders, wording, { total: shiftedOrders, tardiness }),
    outcome,
  ].join('\n\n');
}

async function whatIf(file: string | undefined, options: Options): Promise<void> {
  if (file === undefined && !namesChange(options)) throw new Error(text.noChange);
  const scenario = await scenarioIn(file);
  const { client, plant } = await connectToPlant(options);
  const settings = amendsSettings(options) ? await client.call(routes.getPlant, { plant }) : undefined;
  const body = amendedByFlags(scenario, options, settings);
  const comparison = await client.call(routes.whatIf, { plant, body, query: { seconds: options.seconds } });
  const applied = options.apply ? await client.call(routes.applyWhatIf, { plant, body }) : undefined;
  const { before, after, orders } = comparison;
  const periods = [before.lastFinish, after.lastFinish, ...periodsOfShifted(orders)];
  await showLookedUp(options, { ...comparison, applied }, async () =>
    describe(comparison, await readWording(client, plant, periods), options, applied),
  );
}

export function whatIfCommand(): Command {
  const command = plantCommand('what-if')
    .summary(text.summary)
    .description(text.description)
    .argument('[file]', text.file);
  return withScenarioFlags(command)
    .option('--seconds <seconds>', text.seconds, seconds)
    .option('--apply', text.apply)
    .option('--tardiness', sharedHelp.tardiness)
    .addHelpText(
      'after',
      examples(
        'pbc what-if --overtime stitching:5-7=120 --workers 3x420 --remove SO-1042',
        'pbc what-if --capacity cutting:2027-03-04..2027-03-05=0 --hold SO-7 --split SO-8:SO-8b=40@9',
        'pbc what-if --overtime line-2:5=60 --absent op-1:5-7 --expect PO-7:leather=500@9',
      ),
    )
    .action(whatIf);
}
