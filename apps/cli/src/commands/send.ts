import type { Command } from 'commander';
import { counted } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { withIds } from '../events/event-ids.js';
import { readEvents } from '../events/events-file.js';
import { postEvents } from '../events/post-events.js';
import { logOf } from '../events/read-order.js';
import { printable, show } from '../print.js';

const SHOWN_REJECTIONS = 50;

async function send(file: string, options: PlantOptions): Promise<void> {
  const entries = await readEvents(file);
  const { client, plant } = await connectToPlant(options);
  const unreadable = entries.flatMap(({ fault }, index) =>
    fault ? [{ id: null, index, reason: fault }] : [],
  );
  const readable = [...entries.keys()].filter((index) => !entries[index].fault);
  const events = await withIds(
    readable.map((index) => entries[index].event),
    (order) => logOf(client, plant, order),
  );
  const receipt = await postEvents(client, plant, events);
  const refused = receipt.rejected.map((rejection) => ({ ...rejection, index: readable[rejection.index] }));
  const total = { ...receipt, rejected: [...unreadable, ...refused].sort((a, b) => a.index - b.index) };

  const { accepted, duplicates, rejected } = total;
  show(
    options,
    total,
    () => `${accepted} accepted, ${counted(duplicates, 'duplicate')}, ${rejected.length} rejected.`,
  );
  if (rejected.length === 0) return;
  const lines = rejected
    .slice(0, SHOWN_REJECTIONS)
    .map(({ index, reason }) => `  ${entries[index].place}: ${printable(reason)}`);
  if (rejected.length > lines.length)
    lines.push(`  and ${rejected.length - lines.length} more, which --json lists`);
  console.error(
    [...lines, 'Mend them and send the file again. The others will count as duplicates.'].join('\n'),
  );
  process.exitCode = 1;
}

export function sendCommand(): Command {
  return plantCommand('send')
    .summary('send orders and floor reports from a file')
    .description(
      'Sends events. The valid ones go in even if others are rejected, and sending a file twice counts nothing twice.',
    )
    .argument('<file>', 'a list in YAML or JSON, or one JSON event a line; - is standard input')
    .addHelpText(
      'after',
      `
specversion and source may be left out, and so may the id of an order event:
  - type: pbc.order.placed
    data: { order: SO-1, product: loafer, quantity: 120, due: 2027-03-12 }
  - type: pbc.work.completed
    id: report-1
    data: { order: SO-1, stage: cutting, good: 100, scrap: 2 }

A report and a return of work need an id, because two true ones can say the same.`,
    )
    .action(send);
}
