import { type Command, Option } from 'commander';
import { FLAG_KINDS, ORDER_STATUSES, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { describeOrder } from '../describe-order.js';
import { wholeNumber } from '../options.js';
import { exact, show, sparseTable } from '../print.js';

type ListOptions = PlantOptions & {
  status?: string;
  search?: string;
  late?: boolean;
  flagged?: boolean;
  flag?: string;
  limit: number;
};

async function list(options: ListOptions): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const { status, search, late, flagged, flag, limit } = options;
  const page = await client.call(routes.listOrders, {
    plant,
    query: { status, search, late, flagged, flag, limit },
  });
  show(options, page, () => {
    if (page.total === 0) return 'No such orders.';
    const rows = page.orders.map((order) => [
      order.order,
      order.status,
      exact(order.quantity),
      order.unit,
      exact(order.good),
      order.shortfall > 0 ? exact(order.shortfall) : null,
      order.due,
      order.finishPeriod,
      order.periodsLate || null,
      [...(order.expedited ? ['expedited'] : []), ...order.flags.map(({ kind }) => kind)].join(', '),
    ]);
    const more = page.total > rows.length ? `\n${rows.length} of ${page.total}; --limit shows more.` : '';
    const head = [
      'order',
      'status',
      'quantity',
      'unit?',
      'good',
      'shortfall?',
      'due',
      'finish',
      'late',
      'flags',
    ];
    return sparseTable(head, rows) + more;
  });
}

export function ordersCommand(): Command {
  return plantCommand('orders')
    .summary('list orders')
    .description('Lists orders by due period, with the period in which each is expected to finish.')
    .addOption(new Option('--status <status>').choices([...ORDER_STATUSES, 'open']))
    .option('--search <text>', 'part of the order, product or customer')
    .option('--late', 'only those that finish after their due period')
    .option('--flagged', 'only those that need a look')
    .addOption(new Option('--flag <kind>', 'only those with this flag').choices(FLAG_KINDS))
    .option('--limit <count>', 'the most to show', wholeNumber(1, 10_000), 50)
    .action(list);
}

export function orderCommand(): Command {
  return plantCommand('order')
    .summary("show one order's progress")
    .description("Shows an order's lots, stage by stage, with its details, flags and parked events.")
    .argument('<order>')
    .action(async (order: string, options: PlantOptions) => {
      const { client, plant } = await connectToPlant(options);
      const detail = await client.call(routes.getOrder, { plant, order });
      show(options, detail, () => describeOrder(detail));
    });
}
