import type { Command } from 'commander';
import type { EventData } from '#contracts';
import type { PlantOptions } from '../connection.js';
import { eventCommand, sendForOrders } from '../events/send-for-orders.js';
import { examples } from '../help.js';
import { commandText } from '../language.js';
import { decimal, wholeNumber } from '../options.js';

const text = commandText('reportCommands');

type ReportFlags = PlantOptions &
  Omit<EventData<'pbc.work.completed'>, 'order' | 'good' | 'stage'> & { good?: number; stage?: string };
type MoveFlags = PlantOptions & Omit<EventData<'pbc.work.moved'>, 'order' | 'stage'> & { stage?: string };
type ReworkFlags = PlantOptions & Omit<EventData<'pbc.work.returned'>, 'order'>;

function report(order: string, flags: ReportFlags): Promise<void> {
  // An event's stage may be given as one of its centres.
  const { centre, stage = centre, good = 0, scrap, operation, operator, lot, period, reason } = flags;
  if (stage === undefined) throw new Error(text.noPlace);
  if ((flags.good ?? scrap) === undefined) throw new Error(text.noUnits);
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
    .summary(text.summary)
    .description(text.description)
    .argument('<order>')
    .option('--stage <stage>', text.stage)
    .option('--centre <centre>', text.centre)
    .option('--good <units>', text.good, decimal)
    .option('--scrap <units>', text.scrap, decimal)
    .option('--operation <id>', text.operation)
    .option('--operator <id>', text.operator)
    .option('--lot <number>', text.lot, wholeNumber(1))
    .option('--period <number>', text.period, wholeNumber(1))
    .addHelpText('after', examples('pbc report SO-1001 --stage cutting --good 100 --scrap 2 --operator w12'))
    .action(report);
}

export function reworkCommand(): Command {
  return eventCommand('rework')
    .summary(text.reworkSummary)
    .description(text.reworkDescription)
    .argument('<order>')
    .requiredOption('--stage <stage>', text.reworkStage)
    .requiredOption('--to <stage>', text.reworkTo)
    .requiredOption('--quantity <units>', text.reworkQuantity, decimal)
    .option('--minutes <minutes>', text.reworkMinutes, decimal)
    .option('--operator <id>', text.reworkOperator)
    .option('--lot <number>', text.reworkLot, wholeNumber(1))
    .addHelpText('after', examples('pbc rework SO-1001 --stage assembly --to stitching --quantity 10'))
    .action(rework);
}

export function moveCommand(): Command {
  return eventCommand('move')
    .summary(text.moveSummary)
    .description(text.moveDescription)
    .argument('<order>')
    .requiredOption('--to <centre>', text.moveTo)
    .option('--stage <stage>', text.moveStage)
    .option('--lot <number>', text.moveLot, wholeNumber(1))
    .addHelpText('after', examples('pbc move SO-1001 --to line-2'))
    .action((order: string, flags: MoveFlags) => {
      const { to, stage = to, lot, reason } = flags;
      return sendForOrders('pbc.work.moved', [{ order, stage, to, lot, reason }], flags);
    });
}
