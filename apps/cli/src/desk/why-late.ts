import type { Command } from 'commander';
import { type LateOrder, plainNumber, type RemedyScenario, routes, type WhyLate } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { commandText } from '../language.js';
import { wholeNumber } from '../options.js';
import { ifAny, printable, showLookedUp, sparseTable } from '../print.js';
import { readWording } from '../read-wording.js';
import type { Wording } from '../wording.js';
import { heads, notes, sharedHelp } from '../words.js';

const text = commandText('whyLateCommand');

type Options = PlantOptions & { limit: number; tardiness?: boolean };

/** As a POSIX shell reads it back. */
const shellWord = (word: string): string =>
  /^[\w.:@=/-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** Its numbers read the same in every language. */
export function commandFor(scenario: RemedyScenario): string {
  const { overtime, expectReceipts = [], pinOrders = [], expediteOrders = [] } = scenario;
  const flags = [
    ...overtime.map(({ stage, centre = stage, from, minutes }) => [
      '--overtime',
      `${centre}:${from}=${plainNumber(minutes)}`,
    ]),
    ...expectReceipts.map(({ receipt, part, quantity, due }) => [
      '--expect',
      `${receipt}:${part}=${plainNumber(quantity)}@${due}`,
    ]),
    ...pinOrders.map(({ order, pinned }) => ['--pin', `${order}@${pinned}`]),
    ...expediteOrders.map((order) => ['--expedite', order]),
  ];
  return ['pbc', 'what-if', ...flags.flat()].map(shellWord).join(' ');
}

function describeOrder(late: LateOrder, wording: Wording): string {
  const { order, explanation, advice, remedy } = late;
  const lines = [
    `${wording.hasCalendar ? text.orderDue({ order, when: wording.dueWhen(late) }) : order}: ${explanation}`,
    advice,
    ...(remedy ? [text.tryIt({ command: commandFor(remedy.scenario) })] : []),
  ];
  return lines.map(printable).join('\n  ');
}

function describe({ total, orders, cells }: WhyLate, wording: Wording, { tardiness }: Options): string {
  const parts = [orders.map((order) => describeOrder(order, wording)).join('\n')];
  if (total > orders.length) parts.push(notes.moreByLimit({ shown: orders.length, total }));
  const rows = cells.map((cell) => [
    ...[wording.place(cell.stage), wording.place(cell.centre), wording.cell(cell.period)],
    ...(tardiness ? [cell.savedTardiness, cell.tardinessPerHour] : []),
    cell.lateOrders,
  ]);
  const savings = tardiness ? [heads.savesAlone, heads.savesPerHour] : [];
  const head = [heads.stage, ifAny(heads.centre), heads.period, ...savings, heads.lateOrders];
  if (rows.length > 0) parts.push(`${tardiness ? text.saves : text.helps}\n${sparseTable(head, rows, '  ')}`);
  return parts.join('\n\n');
}

async function whyLate(order: string | undefined, options: Options): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const reply = await client.call(routes.whyLate, { plant, query: { order, limit: options.limit } });
  await showLookedUp(options, reply, async () => {
    if (reply.total === 0) return order === undefined ? text.none : text.notLate({ order: printable(order) });
    const periods = [...reply.orders.map(({ due }) => due), ...reply.cells.map(({ period }) => period)];
    const wording = await readWording(client, plant, periods);
    if (order !== undefined) return describe(reply, wording, options);
    // The reply has only a page of the late orders, and unplannable ones too.
    const { lateness } = await client.call(routes.getBoard, { plant, query: { periods: 1, limit: 0 } });
    return (
      (lateness.lateOrders > 0 ? `${wording.headline(lateness)}\n\n` : '') + describe(reply, wording, options)
    );
  });
}

export function whyLateCommand(): Command {
  return plantCommand('why-late')
    .summary(text.summary)
    .description(text.description)
    .argument('[order]', text.order)
    .option('--limit <count>', sharedHelp.limit, wholeNumber(1, 1_000), 20)
    .option('--tardiness', sharedHelp.tardiness)
    .action(whyLate);
}
