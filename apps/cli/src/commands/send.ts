import type { Command } from 'commander';
import { type ApiClient, counted, LIMITS, type Receipt, receiptSchema, Refusal, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { readEvents } from '../events-file.js';
import { printable, show } from '../print.js';

const EVENTS_A_REQUEST = 2_000;
const SHOWN_REJECTIONS = 50;

function inRequests(events: readonly unknown[]): unknown[][] {
  const requests: unknown[][] = [];
  let bytes = Infinity;
  for (const event of events) {
    const size = Buffer.byteLength(JSON.stringify(event ?? null)) + 1;
    if (bytes + size >= LIMITS.bodyBytes || requests.at(-1)?.length === EVENTS_A_REQUEST) {
      requests.push([]);
      bytes = 0;
    }
    requests.at(-1)?.push(event);
    bytes += size;
  }
  return requests;
}

/** A request with no valid event is a refusal, but still has a receipt. */
async function post(client: ApiClient, plant: string, body: unknown[]): Promise<Receipt> {
  try {
    return await client.call(routes.postEvents, { plant, body });
  } catch (error) {
    const receipt = error instanceof Refusal ? receiptSchema.safeParse(error.extensions).data : undefined;
    if (!receipt) throw error;
    return receipt;
  }
}

async function send(file: string, options: PlantOptions): Promise<void> {
  const entries = await readEvents(file);
  const { client, plant } = await connectToPlant(options);
  const unreadable = entries.flatMap(({ fault }, index) =>
    fault ? [{ id: null, index, reason: fault }] : [],
  );
  const readable = [...entries.keys()].filter((index) => !entries[index].fault);
  const total: Receipt = { accepted: 0, duplicates: 0, rejected: unreadable };
  let sent = 0;
  for (const request of inRequests(readable.map((index) => entries[index].event))) {
    const { accepted, duplicates, rejected } = await post(client, plant, request);
    total.accepted += accepted;
    total.duplicates += duplicates;
    total.rejected.push(
      ...rejected.map((rejection) => ({ ...rejection, index: readable[sent + rejection.index] })),
    );
    sent += request.length;
  }
  total.rejected.sort((a, b) => a.index - b.index);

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
    data: { order: SO-1, stage: cutting, good: 100, scrap: 2 }`,
    )
    .action(send);
}
