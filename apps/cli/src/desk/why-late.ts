import type { Command } from 'commander';
import { type LateOrder, type RemedyScenario, routes, type WhyLate } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { wholeNumber } from '../options.js';
import { printable, show, table } from '../print.js';

/** As a POSIX shell reads it back. */
const shellWord = (word: string): string =>
  /^[\w.:@=/-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

function commandFor(scenario: RemedyScenario): string {
  const { overtime, expectReceipts = [], pinOrders = [], expediteOrders = [] } = scenario;
  const flags = [
    ...overtime.map(({ stage, centre = stage, from, minutes }) => [
      '--overtime',
      `${centre}:${from}=${minutes}`,
    ]),
    ...expectReceipts.map(({ receipt, part, quantity, due }) => [
      '--expect',
      `${receipt}:${part}=${quantity}@${due}`,
    ]),
    ...pinOrders.map(({ order, pinned }) => ['--pin', `${order}@${pinned}`]),
    ...expediteOrders.map((order) => ['--expedite', order]),
  ];
  return ['pbc', 'what-if', ...flags.flat()].map(shellWord).join(' ');
}

function describeOrder({ order, explanation, advice, remedy }: LateOrder): string {
  const lines = [
    `${order}: ${explanation}`,
    advice,
    ...(remedy ? [`Try it: ${commandFor(remedy.scenario)}`] : []),
  ];
  return lines.map(printable).join('\n  ');
}

function describe({ total, orders, cells }: WhyLate, asked: string | undefined): string {
  if (total === 0)
    return asked === undefined
      ? 'No open order is late.'
      : `${printable(asked)} is not an open order that is late.`;
  const parts = [orders.map(describeOrder).join('\n')];
  if (total > orders.length) parts.push(`${orders.length} of ${total}; --limit shows more.`);
  const rows = cells.map((cell) => [
    cell.centre === undefined ? cell.stage : `${cell.stage} (${cell.centre})`,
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
      'Says what holds back each late order and which what-if puts it on time, and ranks the cells where one more hour helps most.',
    )
    .argument('[order]', 'default: every late order, the dearest first')
    .option('--limit <count>', 'the most to show', wholeNumber(1, 1_000), 20)
    .action(async (order: string | undefined, options: PlantOptions & { limit: number }) => {
      const { client, plant } = await connectToPlant(options);
      const reply = await client.call(routes.whyLate, { plant, query: { order, limit: options.limit } });
      show(options, reply, () => describe(reply, order));
    });
}
