import { randomUUID } from 'node:crypto';
import { Command } from 'commander';
import { type ApiClient, type PartStatus, quote, routes } from '#contracts';
import type { StockEvent } from '#production';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { COMMAND_SOURCE } from '../events/event-ids.js';
import { postEvents } from '../events/post-events.js';
import { examples } from '../help.js';
import { commandText } from '../language.js';
import { decimal, periodOrDate } from '../options.js';
import { exact, ifAny, printable, showLookedUp, sparseTable, written } from '../print.js';
import { readWording } from '../read-wording.js';
import type { Wording } from '../wording.js';
import { heads, sharedHelp } from '../words.js';

const text = commandText('stockCommand');

type EventFlags = PlantOptions & { reason?: string; time?: string };

function describe(parts: readonly PartStatus[], wording: Wording): string {
  if (parts.length === 0) return text.none;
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
      wording.dueCell({ due, dueDate }),
      dueDate && !wording.hasCalendar ? wording.date(dueDate) : null,
    ]),
  );
  const flags = parts.flatMap(({ part, flags: own }) =>
    own.map(({ message }) => printable(`${part}: ${message}`)),
  );
  return [
    sparseTable(
      [heads.part, ifAny(heads.name), heads.onHand, heads.reserved, heads.expected, ifAny(heads.unit)],
      rows,
    ),
    receipts.length > 0 &&
      sparseTable(
        [heads.receipt, heads.part, heads.toCome, heads.ordered, heads.due, ifAny(heads.date)],
        receipts,
      ),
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
  if (untracked !== undefined) throw new Error(text.untracked({ part: quote(untracked) }));
  const parts = report.parts.filter(({ part }) => ids.length === 0 || ids.includes(part));
  const periods = parts.flatMap(({ receipts }) => receipts.map(({ due, dueDate }) => (dueDate ? null : due)));
  await showLookedUp(options, { ...report, parts }, async () =>
    describe(parts, await readWording(client, plant, periods)),
  );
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
    .option('--time <time>', text.time)
    .option('--reason <text>', sharedHelp.reason);

export function stockCommand(): Command {
  const list = plantCommand('show')
    .summary(text.showSummary)
    .argument('[parts...]', text.parts)
    .action(async (ids: string[], options: PlantOptions) => {
      const { client, plant } = await connectToPlant(options);
      await showStock(client, plant, ids, options);
    });
  const count = eventCommand('count', text.countQuantity)
    .summary(text.countSummary)
    .action((part: string, quantity: number, flags: EventFlags) =>
      send({ type: 'pbc.stock.counted', data: { part, quantity } }, flags),
    );
  const expect = eventCommand('expect', text.expectQuantity)
    .summary(text.expectSummary)
    .requiredOption('--receipt <id>', text.expectReceipt)
    .requiredOption('--due <period|date>', text.expectDue, periodOrDate)
    .action((part: string, quantity: number, flags: EventFlags & { receipt: string; due: number | string }) =>
      send(
        { type: 'pbc.stock.expected', data: { receipt: flags.receipt, part, quantity, due: flags.due } },
        flags,
      ),
    );
  const receive = eventCommand('receive', text.receiveQuantity)
    .summary(text.receiveSummary)
    .option('--receipt <id>', text.receiveReceipt)
    .action((part: string, quantity: number, flags: EventFlags & { receipt?: string }) =>
      send({ type: 'pbc.stock.received', data: { part, quantity, receipt: flags.receipt } }, flags),
    );
  return new Command('stock')
    .summary(text.summary)
    .description(text.description)
    .addCommand(list, { isDefault: true })
    .addCommand(count)
    .addCommand(expect)
    .addCommand(receive)
    .addHelpText(
      'after',
      examples(
        `pbc stock count leather ${written(120.5)}`,
        'pbc stock expect leather 500 --receipt PO-7 --due 2027-03-04',
        'pbc stock receive leather 300 --receipt PO-7',
      ),
    );
}
