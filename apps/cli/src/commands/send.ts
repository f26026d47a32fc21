import type { Command } from 'commander';
import { counted } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { withIds } from '../events/event-ids.js';
import { readEvents } from '../events/events-file.js';
import { postEvents, reindexed } from '../events/post-events.js';
import { logOf } from '../events/read-order.js';
import { printable, show } from '../print.js';

const SHOWN_REASONS = 50;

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
  const receipt = reindexed(await postEvents(client, plant, events), (index) => readable[index]);
  const { accepted, duplicates, parked = [] } = receipt;
  const rejected = [...unreadable, ...receipt.rejected].sort((a, b) => a.index - b.index);

  const reasonLines = (list: readonly { index: number; reason: string }[]): string[] => [
    ...list
      .slice(0, SHOWN_REASONS)
      .map(({ index, reason }) => `  ${entries[index].place}: ${printable(reason)}`),
    ...(list.length > SHOWN_REASONS ? [`  and ${list.length - SHOWN_REASONS} more, which --json lists`] : []),
  ];
  show(options, { ...receipt, rejected }, () =>
    [
      `${accepted} accepted, ${counted(duplicates, 'duplicate')}, ${rejected.length} rejected.`,
      ...(parked.length > 0 ? [`${counted(parked.length, 'event')} parked, with no effect yet:`] : []),
      ...reasonLines(parked),
    ].join('\n'),
  );
  if (rejected.length === 0) return;
  // Without a heading, these lines would read as more of the parked ones.
  if (parked.length > 0 && !options.json) console.error('Rejected:');
  console.error(
    [
      ...reasonLines(rejected),
      'Mend them and send the file again. The others will count as duplicates.',
    ].join('\n'),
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
