import { randomUUID } from 'node:crypto';
import { Command } from 'commander';
import { type ApiClient, type PartStatus, quote, routes } from '#contracts';
import type { StockEvent } from '#production';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { COMMAND_SOURCE } from '../events/event-ids.js';
import { postEvents } from '../events/post-events.js';
import { decimal, periodOrDate } from '../options.js';
import { exact, printable, show, sparseTable } from '../print.js';

type EventFlags = PlantOptions & { reason?: string; time?: string };

function describe(parts: readonly PartStatus[]): string {
  if (parts.length === 0) return 'No part is tracked. pbc stock count PART QUANTITY starts one.';
  const rows = parts.map(({ part, name, onHand, reserved, expected, unit }) => [
    part,
    name,
    exact(onHand),
    exact(reserved),
    exact(expected),
    unit,
  ]);
  const receipts = parts.flatMap(({ part, receipts: own }) =>
    own.map(({ receipt, quantity, ordered, due, dueDate }) => [
      receipt,
      part,
      exact(quantity),
      exact(ordered),
      due,
      dueDate,
    ]),
  );
  const flags = parts.flatMap(({ part, flags: own }) =>
    own.map(({ message }) => printable(`${part}: ${message}`)),
  );
  return [
    sparseTable(['part', 'name?', 'on hand', 'reserved', 'expected', 'unit?'], rows),
    receipts.length > 0 && sparseTable(['receipt', 'part', 'to come', 'ordered', 'due', 'date?'], receipts),
    flags.join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

async function showStock(
  client: ApiClient,
  plant: string,
  ids: readonly string[],
  options: PlantOptions,
): Promise<void> {
  const report = await client.call(routes.getStock, { plant });
  const untracked = ids.find((id) => !report.parts.some(({ part }) => part === id));
  if (untracked !== undefined)
    throw new Error(`${quote(untracked)} is not tracked. pbc stock lists the parts that are.`);
  const parts = report.parts.filter(({ part }) => ids.length === 0 || ids.includes(part));
  show(options, { ...report, parts }, () => describe(parts));
}

async function send({ type, data }: Pick<StockEvent, 'type' | 'data'>, flags: EventFlags): Promise<void> {
  const { client, plant } = await connectToPlant(flags);
  const { time, reason } = flags;
  const event = {
    specversion: '1.0',
    source: COMMAND_SOURCE,
    id: randomUUID(),
    type,
    time,
    data: { ...data, reason },
  };
  const refusal = (await postEvents(client, plant, [event])).rejected.at(0);
  if (refusal) throw new Error(refusal.reason);
  await showStock(client, plant, [data.part], flags);
}

const eventCommand = (name: string, quantity: string): Command =>
  plantCommand(name)
    .argument('<part>')
    .argument('<quantity>', quantity, decimal)
    .option('--time <time>', 'when it happened, such as 2027-03-01T07:30:00-03:00; default: now')
    .option('--reason <text>', 'kept in the log');

export function stockCommand(): Command {
  const list = plantCommand('show')
    .summary('what is on hand, reserved and expected')
    .argument('[parts...]', 'default: every tracked part')
    .action(async (ids: string[], options: PlantOptions) => {
      const { client, plant } = await connectToPlant(options);
      await showStock(client, plant, ids, options);
    });
  const count = eventCommand('count', 'all that is there')
    .summary('say what is on hand')
    .action((part: string, quantity: number, flags: EventFlags) =>
      send({ type: 'pbc.stock.counted', data: { part, quantity } }, flags),
    );
  const expect = eventCommand('expect', 'the whole purchase, with what has come; 0 withdraws it')
    .summary('enter, move or withdraw a purchase')
    .requiredOption('--receipt <id>', 'the same id again replaces it')
    .requiredOption('--due <period|date>', 'it is usable from the start of this', periodOrDate)
    .action((part: string, quantity: number, flags: EventFlags & { receipt: string; due: number | string }) =>
      send(
        { type: 'pbc.stock.expected', data: { receipt: flags.receipt, part, quantity, due: flags.due } },
        flags,
      ),
    );
  const receive = eventCommand('receive', 'what has come; running it twice adds it twice')
    .summary('add a delivery to the stock')
    .option('--receipt <id>', "default: the part's receipts, the first that is due first")
    .action((part: string, quantity: number, flags: EventFlags & { receipt?: string }) =>
      send({ type: 'pbc.stock.received', data: { part, quantity, receipt: flags.receipt } }, flags),
    );
  return new Command('stock')
    .summary('show, count, expect and receive stock')
    .description(
      'A part is tracked from its first count or receipt. From then on it limits releases and promises.',
    )
    .addCommand(list, { isDefault: true })
    .addCommand(count)
    .addCommand(expect)
    .addCommand(receive)
    .addHelpText(
      'after',
      `
Examples:
  pbc stock count leather 120.5
  pbc stock expect leather 500 --receipt PO-7 --due 2027-03-04
  pbc stock receive leather 300 --receipt PO-7`,
    );
}
