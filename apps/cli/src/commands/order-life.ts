import type { Command } from 'commander';
import type { EventData } from '#contracts';
import type { PlantOptions } from '../connection.js';
import { eventCommand, sendForOrders } from '../events/send-for-orders.js';
import { commandText } from '../language.js';
import { decimal, periodOrDate, wholeNumber } from '../options.js';

const text = commandText('orderLifeCommands');

const STATUS_CHANGES = [
  { name: 'close', type: 'pbc.order.closed' },
  { name: 'hold', type: 'pbc.order.held' },
  { name: 'resume', type: 'pbc.order.resumed' },
  { name: 'cancel', type: 'pbc.order.cancelled' },
  { name: 'reopen', type: 'pbc.order.reopened' },
] as const;

type Flags<Data> = PlantOptions & Omit<Data, 'order'>;

const distinct = (orders: readonly string[]): string[] => [...new Set(orders)];

function statusChangeCommand({ name, type }: (typeof STATUS_CHANGES)[number]): Command {
  return eventCommand(name)
    .summary(text[`${name}Summary`])
    .description(text[`${name}Description`])
    .argument('<orders...>')
    .option('--revision <number>', text.revision, wholeNumber(0))
    .action((orders: string[], flags: Flags<EventData<typeof type>>) => {
      const { reason, revision } = flags;
      return sendForOrders(
        type,
        distinct(orders).map((order) => ({ order, reason, revision })),
        flags,
      );
    });
}

function expediteCommand(): Command {
  return eventCommand('expedite')
    .summary(text.expediteSummary)
    .description(text.expediteDescription)
    .argument('<orders...>')
    .action((orders: string[], flags: Flags<EventData<'pbc.order.expedited'>>) =>
      sendForOrders(
        'pbc.order.expedited',
        distinct(orders).map((order) => ({ order, reason: flags.reason })),
        flags,
      ),
    );
}

function splitCommand(): Command {
  return eventCommand('split')
    .summary(text.splitSummary)
    .description(text.splitDescription)
    .argument('<order>')
    .argument('<into>', text.into)
    .argument('<quantity>', text.quantity, decimal)
    .option('--due <period|date>', text.due, periodOrDate)
    .action((order: string, into: string, quantity: number, flags: Flags<EventData<'pbc.order.split'>>) =>
      sendForOrders(
        'pbc.order.split',
        [{ order, into, quantity, due: flags.due, reason: flags.reason }],
        flags,
      ),
    );
}

export const orderLifeCommands = (): Command[] => [
  ...STATUS_CHANGES.map(statusChangeCommand),
  expediteCommand(),
  splitCommand(),
];
