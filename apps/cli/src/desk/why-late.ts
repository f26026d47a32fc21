import type { Command } from 'commander';
import { routes, type WhyLate } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { wholeNumber } from '../options.js';
import { printable, show, table } from '../print.js';

function describe({ total, orders, cells }: WhyLate, asked: string | undefined): string {
  if (total === 0)
    return asked === undefined
      ? 'No open order is late.'
      : `${printable(asked)} is not an open order that is late.`;
  const parts = [orders.map(({ order, explanation }) => printable(`${order}: ${explanation}`)).join('\n')];
  if (total > orders.length) parts.push(`${orders.length} of ${total}; --limit shows more.`);
  const rows = cells.map((cell) => [
    cell.stage,
    cell.period,
    cell.savedTardiness,
    cell.tardinessPerHour,
    cell.lateOrders,
  ]);
  const head = ['stage', 'period', 'saves alone', 'saves per hour', 'late orders'];
  if (rows.length > 0) parts.push(`Where one more hour saves most tardiness:\n${table(head, rows, '  ')}`);
  return parts.join('\n\n');
}

export function whyLateCommand(): Command {
  return plantCommand('why-late')
    .summary('explain late orders')
    .description(
      'Says what holds back each late order and which extra minutes would make room for it, and ranks the cells where one more hour helps most.',
    )
    .argument('[order]', 'default: every late order, the dearest first')
    .option('--limit <count>', 'the most to show', wholeNumber(1, 1_000), 20)
    .action(async (order: string | undefined, options: PlantOptions & { limit: number }) => {
      const { client, plant } = await connectToPlant(options);
      const reply = await client.call(routes.whyLate, { plant, query: { order, limit: options.limit } });
      show(options, reply, () => describe(reply, order));
    });
}
