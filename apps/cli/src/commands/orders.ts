import { type Command, Option } from 'commander';
import { counted, ORDER_STATUSES, type OrderDetail, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { wholeNumber } from '../options.js';
import { printable, show, table } from '../print.js';

type ListOptions = PlantOptions & {
  status?: string;
  search?: string;
  late?: boolean;
  flagged?: boolean;
  limit: number;
};

async function list(options: ListOptions): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const { status, search, late, flagged, limit } = options;
  const page = await client.call(routes.listOrders, {
    plant,
    query: { status, search, late, flagged, limit },
  });
  show(options, page, () => {
    if (page.total === 0) return 'No such orders.';
    const rows = page.orders.map((order) => [
      order.order,
      order.status,
      order.quantity,
      order.good,
      order.due,
      order.finishPeriod,
      order.periodsLate || null,
      order.flags.map(({ kind }) => kind).join(', '),
    ]);
    const more = page.total > rows.length ? `\n${rows.length} of ${page.total}; --limit shows more.` : '';
    return table(['order', 'status', 'quantity', 'good', 'due', 'finish', 'late', 'flags'], rows) + more;
  });
}

function describe(order: OrderDetail): string {
  const due = `due in period ${order.due}${order.dueDate ? ` (${order.dueDate})` : ''}`;
  const late = order.periodsLate > 0 ? `, ${counted(order.periodsLate, 'period')} late` : '';
  const finish =
    order.finishPeriod === null
      ? ''
      : `, ${order.status === 'done' ? 'finished' : 'finishing'} in period ${order.finishPeriod}${late}`;
  const rows = order.lots.flatMap(({ lot, state, stages }) =>
    stages.map(({ stage, from, to, good, scrap, remaining, minutes }) => [
      lot,
      state,
      stage,
      from === to ? String(from ?? '') : `${from}–${to}`,
      good,
      scrap,
      remaining,
      minutes,
    ]),
  );
  return [
    printable(`${order.order}: ${order.status}, ${order.good} of ${order.quantity} good, ${due}${finish}`),
    table(['lot', 'state', 'stage', 'period', 'good', 'scrap', 'remaining', 'minutes'], rows, '  '),
    ...order.flags.map(({ message }) => `  ! ${printable(message)}`),
  ].join('\n');
}

export function ordersCommand(): Command {
  return plantCommand('orders')
    .summary('list orders')
    .description('Lists orders by due period, with the period in which each is expected to finish.')
    .addOption(new Option('--status <status>').choices([...ORDER_STATUSES, 'open']))
    .option('--search <text>', 'part of the order, product or customer')
    .option('--late', 'only those that finish after their due period')
    .option('--flagged', 'only those that need a look')
    .option('--limit <count>', 'the most to show', wholeNumber(1, 10_000), 50)
    .action(list);
}

export function orderCommand(): Command {
  return plantCommand('order')
    .summary("show one order's progress")
    .description("Shows an order's lots, stage by stage, and its flags.")
    .argument('<order>')
    .action(async (order: string, options: PlantOptions) => {
      const { client, plant } = await connectToPlant(options);
      const detail = await client.call(routes.getOrder, { plant, order });
      show(options, detail, () => describe(detail));
    });
}
