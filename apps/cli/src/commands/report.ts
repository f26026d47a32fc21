import type { Command } from 'commander';
import type { EventData } from '#contracts';
import type { PlantOptions } from '../connection.js';
import { eventCommand, sendForOrders } from '../events/send-for-orders.js';
import { decimal, wholeNumber } from '../options.js';

type ReportFlags = PlantOptions &
  Omit<EventData<'pbc.work.completed'>, 'order' | 'good' | 'stage'> & { good?: number; stage?: string };
type MoveFlags = PlantOptions & Omit<EventData<'pbc.work.moved'>, 'order' | 'stage'> & { stage?: string };
type ReworkFlags = PlantOptions & Omit<EventData<'pbc.work.returned'>, 'order'>;

function report(order: string, flags: ReportFlags): Promise<void> {
  // An event's stage may be given as one of its centres.
  const { centre, stage = centre, good = 0, scrap, operation, operator, lot, period, reason } = flags;
  if (stage === undefined) throw new Error('Give --stage, --centre or both.');
  if ((flags.good ?? scrap) === undefined) throw new Error('Give --good, --scrap or both.');
  const data = { order, stage, centre, good, scrap, operation, operator, lot, period, reason };
  return sendForOrders('pbc.work.completed', [data], flags);
}

function rework(order: string, flags: ReworkFlags): Promise<void> {
  const { stage, to, quantity, minutes, operator, lot, reason } = flags;
  return sendForOrders(
    'pbc.work.returned',
    [{ order, stage, to, quantity, minutes, operator, lot, reason }],
    flags,
  );
}

export function reportCommand(): Command {
  return eventCommand('report')
    .summary('report work done on an order')
    .description('Sends one floor report. Reports add up, so running it twice counts the units twice.')
    .argument('<order>')
    .option('--stage <stage>', "its id, or one of its aliases; default: the centre's")
    .option('--centre <centre>', "the id or an alias of the centre that did the work; default: the item's")
    .option('--good <units>', 'units that passed', decimal)
    .option('--scrap <units>', 'units that were lost', decimal)
    .option('--operation <id>', "a step within the stage; default: the stage's last listed one")
    .option('--operator <id>', 'who did the work')
    .option('--lot <number>', 'default: the oldest open lot', wholeNumber(1))
    .option('--period <number>', 'when the work was done; default: the open period', wholeNumber(1))
    .addHelpText(
      'after',
      '\nExample:\n  pbc report SO-1001 --stage cutting --good 100 --scrap 2 --operator w12',
    )
    .action(report);
}

export function reworkCommand(): Command {
  return eventCommand('rework')
    .summary('send bad units back to be worked again')
    .description(
      'Lists units as express work at an earlier stage, or the same one. They pass the later stages again.',
    )
    .argument('<order>')
    .requiredOption('--stage <stage>', 'where they were found bad')
    .requiredOption('--to <stage>', 'where they are worked again')
    .requiredOption('--quantity <units>', 'how many go back', decimal)
    .option('--minutes <minutes>', 'the whole rework there; default: the usual minutes a unit', decimal)
    .option('--operator <id>', 'who sends them back')
    .option('--lot <number>', 'the lot that they belong to', wholeNumber(1))
    .addHelpText('after', '\nExample:\n  pbc rework SO-1001 --stage assembly --to stitching --quantity 10')
    .action(rework);
}

export function moveCommand(): Command {
  return eventCommand('move')
    .summary('move released work to another centre')
    .description("Gives the rest of an order's work at a stage to another of that stage's centres.")
    .argument('<order>')
    .requiredOption('--to <centre>', 'its id, or one of its aliases')
    .option('--stage <stage>', "default: the centre's")
    .option('--lot <number>', 'default: every released lot that has work left there', wholeNumber(1))
    .addHelpText('after', '\nExample:\n  pbc move SO-1001 --to line-2')
    .action((order: string, flags: MoveFlags) => {
      const { to, stage = to, lot, reason } = flags;
      return sendForOrders('pbc.work.moved', [{ order, stage, to, lot, reason }], flags);
    });
}
