import type { Command } from 'commander';
import { type Enquiry, type PromisedLot, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { decimal, periodOrDate } from '../options.js';
import { printable, show, table } from '../print.js';
import { shiftedTable } from './shifted-table.js';
import { centresByStage, lotSize, minutesByStage } from './values.js';

function lotTable(lots: readonly PromisedLot[] = []): string[] {
  const hasCentres = lots.some(({ centres }) => centres);
  const rows = lots.map(({ lot, quantity, startPeriod, finishPeriod, centres = {} }) => [
    ...[lot, quantity, startPeriod, finishPeriod],
    ...(hasCentres ? [Object.values(centres).join(', ')] : []),
  ]);
  const head = ['lot', 'quantity', 'start', 'finish', ...(hasCentres ? ['centres'] : [])];
  return rows.length > 0 ? [table(head, rows, '  ')] : [];
}

async function promise(options: PlantOptions & Enquiry): Promise<void> {
  const { quantity, product, minutes, leadMinutes, centres, lotSize, due, earliestStart, pinned } = options;
  if ((product === undefined) === (minutes === undefined))
    throw new Error('Give either --product or --minutes.');
  const { client, plant } = await connectToPlant(options);
  const body = { quantity, product, minutes, leadMinutes, centres, lotSize, due, earliestStart, pinned };
  const reply = await client.call(routes.promise, { plant, body });
  show(options, reply, () =>
    [printable(reply.explanation), ...lotTable(reply.lots), ...shiftedTable(reply.asked?.payers ?? [])].join(
      '\n\n',
    ),
  );
}

export function promiseCommand(): Command {
  return plantCommand('promise')
    .summary('find the earliest finish for a new order')
    .description(
      'Finds the earliest finish for a new order that adds no tardiness to any other. With --due, it also names the orders that would pay for that finish. It stores nothing.',
    )
    .requiredOption('--quantity <units>', 'units ordered', decimal)
    .option('--product <id>', 'a product of the plant')
    .option('--minutes <stage=minutes,…>', "the order's total work, in place of a product", minutesByStage)
    .option(
      '--lead-minutes <stage=minutes,…>',
      'time that passes without work, such as curing',
      minutesByStage,
    )
    .option('--centres <stage=centre,…>', "the centres that may do a stage's work", centresByStage)
    .option('--lot-size <max[/multiple]>', 'plan it in lots of at most so many units', lotSize)
    .option('--due <period|date>', 'the finish that the customer asks for', periodOrDate)
    .option('--earliest-start <period|date>', 'when its material is there', periodOrDate)
    .option('--pinned <period|date>', 'a fixed finish, asked about in place of --due', periodOrDate)
    .addHelpText(
      'after',
      '\nExample:\n  pbc promise --quantity 120 --minutes cutting=90,stitching=200 --due 6',
    )
    .action(promise);
}
