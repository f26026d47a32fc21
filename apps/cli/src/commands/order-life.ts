import type { Command } from 'commander';
import type { EventData } from '#contracts';
import type { PlantOptions } from '../connection.js';
import { eventCommand, sendForOrders } from '../events/send-for-orders.js';
import { decimal, periodOrDate, wholeNumber } from '../options.js';

const STATUS_CHANGES = [
  {
    name: 'close',
    type: 'pbc.order.closed',
    summary: 'finish orders with what was made',
    description:
      'Makes orders done as they stand. What they lack becomes their shortfall, and leaves the lists.',
  },
  {
    name: 'hold',
    type: 'pbc.order.held',
    summary: 'take orders off the lists for now',
    description: 'Takes orders off the lists and out of the plan until pbc resume. Their progress stays.',
  },
  {
    name: 'resume',
    type: 'pbc.order.resumed',
    summary: 'let held orders go on',
    description: 'Lets held orders go on from the first stage that has work left.',
  },
  {
    name: 'cancel',
    type: 'pbc.order.cancelled',
    summary: 'give up orders',
    description: 'Cancels orders. pbc reopen undoes that.',
  },
  {
    name: 'reopen',
    type: 'pbc.order.reopened',
    summary: 'undo a closing or a cancellation',
    description: 'Opens closed or cancelled orders again, with the progress that they had.',
  },
] as const;

type Flags<Data> = PlantOptions & Omit<Data, 'order'>;

const distinct = (orders: readonly string[]): string[] => [...new Set(orders)];

function statusChangeCommand({ name, type, summary, description }: (typeof STATUS_CHANGES)[number]): Command {
  return eventCommand(name)
    .summary(summary)
    .description(description)
    .argument('<orders...>')
    .option(
      '--revision <number>',
      'of two changes of status the higher wins; default: the later',
      wholeNumber(0),
    )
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
    .summary('release orders now, ahead of all others')
    .description(
      'Releases orders into the open period. They head the express list in every stage until they are done.',
    )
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
    .summary('make some units an order of their own')
    .description('Moves the least advanced units of an order to a new one, with their progress.')
    .argument('<order>')
    .argument('<into>', "the new order's id")
    .argument('<quantity>', 'the units that it gets', decimal)
    .option('--due <period|date>', "the new order's; default: the same", periodOrDate)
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
