import { type Command, Option } from 'commander';
import { FLAG_KINDS, ORDER_STATUSES, type OrderSummary, type PlantDocument, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { describeOrder, periodsOfOrder } from '../describe-order.js';
import { commandText } from '../language.js';
import { wholeNumber } from '../options.js';
import { exact, ifAny, showLookedUp, sparseTable } from '../print.js';
import { readPlant, readWording } from '../read-wording.js';
import type { Wording } from '../wording.js';
import { flagNames, floorWords, heads, notes, sharedHelp, statuses } from '../words.js';

const text = commandText('ordersCommand');

type ListOptions = PlantOptions & {
  status?: string;
  search?: string;
  late?: boolean;
  flagged?: boolean;
  flag?: string;
  limit: number;
};

function ordersTable(
  orders: readonly OrderSummary[],
  wording: Wording,
  products: PlantDocument['products'] = [],
): string {
  const names = new Map<string | null, string | undefined>(products.map(({ id, name }) => [id, name]));
  const rows = orders.map((order) => [
    order.order,
    statuses[order.status],
    exact(order.quantity),
    order.unit,
    exact(order.good),
    order.shortfall > 0 ? exact(order.shortfall) : null,
    wording.dueCell(order),
    wording.cell(order.finishPeriod),
    wording.lateCell(order.periodsLate),
    names.get(order.product) ?? order.product,
    order.customer,
    [
      ...(order.expedited ? [floorWords.expedited] : []),
      ...order.flags.map(({ kind }) => flagNames[kind]),
    ].join(', '),
  ]);
  const head = [
    ...[heads.order, heads.status, heads.quantity, ifAny(heads.unit), heads.good, ifAny(heads.shortfall)],
    ...[heads.due, heads.finish, heads.late, ifAny(heads.product), ifAny(heads.customer), heads.flags],
  ];
  return sparseTable(head, rows);
}

async function list(options: ListOptions): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const { status, search, late, flagged, flag, limit } = options;
  const page = await client.call(routes.listOrders, {
    plant,
    query: { status, search, late, flagged, flag, limit },
  });
  await showLookedUp(options, page, async () => {
    if (page.total === 0) return text.none;
    const { orders, total } = page;
    const [wording, settings] = await Promise.all([
      readWording(
        client,
        plant,
        orders.flatMap(({ due, dueDate, finishPeriod }) => [dueDate ? null : due, finishPeriod]),
      ),
      orders.some(({ product }) => product) ? readPlant(client, plant) : undefined,
    ]);
    const more = total > orders.length ? `\n${notes.moreByLimit({ shown: orders.length, total })}` : '';
    return ordersTable(orders, wording, settings?.products) + more;
  });
}

export function ordersCommand(): Command {
  return plantCommand('orders')
    .summary(text.summary)
    .description(text.description)
    .addOption(new Option('--status <status>').choices([...ORDER_STATUSES, 'open']))
    .option('--search <text>', text.search)
    .option('--late', text.late)
    .option('--flagged', text.flagged)
    .addOption(new Option('--flag <kind>', text.flag).choices(FLAG_KINDS))
    .option('--limit <count>', sharedHelp.limit, wholeNumber(1, 10_000), 50)
    .action(list);
}

export function orderCommand(): Command {
  return plantCommand('order')
    .summary(text.orderSummary)
    .description(text.orderDescription)
    .argument('<order>')
    .action(async (order: string, options: PlantOptions) => {
      const { client, plant } = await connectToPlant(options);
      const detail = await client.call(routes.getOrder, { plant, order });
      await showLookedUp(options, detail, async () =>
        describeOrder(detail, await readWording(client, plant, periodsOfOrder(detail))),
      );
    });
}
