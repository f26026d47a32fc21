import type { Command } from 'commander';
import { type DeliveryPromise, type Enquiry, type PromisedLot, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { examples } from '../help.js';
import { commandText } from '../language.js';
import { decimal, periodOrDate } from '../options.js';
import { exact, ifAny, printable, showLookedUp, sparseTable } from '../print.js';
import { readWording } from '../read-wording.js';
import type { Wording } from '../wording.js';
import { heads, sharedHelp } from '../words.js';
import { periodsOfShifted, shiftedTable } from './shifted-table.js';
import { centresByStage, lotSize, minutesByStage } from './values.js';

const text = commandText('promiseCommand');

type Options = PlantOptions & Enquiry & { tardiness?: boolean };

function lotTable(lots: readonly PromisedLot[], wording: Wording): string[] {
  const rows = lots.map(({ lot, quantity, startPeriod, finishPeriod, centres = {} }) => [
    ...[lot, exact(quantity), wording.cell(startPeriod), wording.cell(finishPeriod)],
    wording.placeList(Object.values(centres)),
  ]);
  const head = [heads.lot, heads.quantity, heads.start, heads.finish, ifAny(heads.centres)];
  return rows.length > 0 ? [sparseTable(head, rows, '  ')] : [];
}

const periodsOf = ({ startPeriod, lots = [], asked }: DeliveryPromise): (number | null)[] => [
  startPeriod,
  ...lots.flatMap((lot) => [lot.startPeriod, lot.finishPeriod]),
  ...periodsOfShifted(asked?.payers ?? []),
];

function describe(reply: DeliveryPromise, wording: Wording, { tardiness }: Options): string {
  const { startPeriod, lots = [], asked, explanation } = reply;
  // The table of lots has their starts.
  const start = wording.hasCalendar && lots.length === 0 && text.start({ start: wording.when(startPeriod) });
  return [
    printable(explanation) + (start ? ` ${start}` : ''),
    ...lotTable(lots, wording),
    ...shiftedTable(asked?.payers ?? [], wording, { tardiness }),
  ].join('\n\n');
}

async function promise(options: Options): Promise<void> {
  const { quantity, product, minutes, leadMinutes, centres, lotSize, due, earliestStart, pinned } = options;
  if ((product === undefined) === (minutes === undefined)) throw new Error(text.noWork);
  const { client, plant } = await connectToPlant(options);
  const body = { quantity, product, minutes, leadMinutes, centres, lotSize, due, earliestStart, pinned };
  const reply = await client.call(routes.promise, { plant, body });
  await showLookedUp(options, reply, async () =>
    describe(reply, await readWording(client, plant, periodsOf(reply)), options),
  );
}

export function promiseCommand(): Command {
  return plantCommand('promise')
    .summary(text.summary)
    .description(text.description)
    .requiredOption('--quantity <units>', text.quantity, decimal)
    .option('--product <id>', text.product)
    .option('--minutes <stage=minutes,…>', text.minutes, minutesByStage)
    .option('--lead-minutes <stage=minutes,…>', text.leadMinutes, minutesByStage)
    .option('--centres <stage=centre,…>', text.centres, centresByStage)
    .option('--lot-size <max[/multiple]>', text.lotSize, lotSize)
    .option('--due <period|date>', text.due, periodOrDate)
    .option('--earliest-start <period|date>', text.earliestStart, periodOrDate)
    .option('--pinned <period|date>', text.pinned, periodOrDate)
    .option('--tardiness', sharedHelp.tardiness)
    .addHelpText('after', examples('pbc promise --quantity 120 --minutes cutting=90,stitching=200 --due 6'))
    .action(promise);
}
