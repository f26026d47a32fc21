import type { Command } from 'commander';
import { inLanguage, worded } from '#language';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { withIds } from '../events/event-ids.js';
import { readEvents } from '../events/events-file.js';
import { postEvents, reindexed } from '../events/post-events.js';
import { logOf } from '../events/read-order.js';
import { commandText, language } from '../language.js';
import { printable, show } from '../print.js';
import { notes } from '../words.js';

const text = commandText('sendCommand');

const SHOWN_REASONS = 50;

async function send(file: string, options: PlantOptions): Promise<void> {
  const entries = await readEvents(file);
  const { client, plant } = await connectToPlant(options);
  const unreadable = entries.flatMap(({ fault }, index) =>
    fault ? [inLanguage({ id: null, index, ...worded({ reason: fault }) }, language())] : [],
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
    ...(list.length > SHOWN_REASONS ? [`  ${text.more({ count: list.length - SHOWN_REASONS })}`] : []),
  ];
  show(options, { ...receipt, rejected }, () =>
    [
      text.counts({ accepted, duplicates, rejected: rejected.length }),
      ...(parked.length > 0 ? [notes.parked({ count: parked.length })] : []),
      ...reasonLines(parked),
    ].join('\n'),
  );
  if (rejected.length === 0) return;
  // Without a heading, these lines would read as more of the parked ones.
  if (parked.length > 0 && !options.json) console.error(text.rejected);
  console.error([...reasonLines(rejected), text.mend].join('\n'));
  process.exitCode = 1;
}

export function sendCommand(): Command {
  return plantCommand('send')
    .summary(text.summary)
    .description(text.description)
    .argument('<file>', text.file)
    .addHelpText(
      'after',
      `
${text.optional}
  - type: pbc.order.placed
    data: { order: SO-1, product: loafer, quantity: 120, due: 2027-03-12 }
  - type: pbc.work.completed
    id: report-1
    data: { order: SO-1, stage: cutting, good: 100, scrap: 2 }

${text.ids}`,
    )
    .action(send);
}
