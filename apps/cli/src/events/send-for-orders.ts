import { randomUUID } from 'node:crypto';
import type { Command } from 'commander';
import type { ApiClient, EventData, EventType, OrderDetail } from '#contracts';
import { inLanguage, phrases, worded } from '#language';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { orderLine } from '../describe-order.js';
import { commandText, language } from '../language.js';
import { asJson, printable } from '../print.js';
import { readWording } from '../read-wording.js';
import type { Wording } from '../wording.js';
import { COMMAND_SOURCE } from './event-ids.js';
import { postEvents } from './post-events.js';
import { detailOf } from './read-order.js';

const text = commandText('orderEvents');

interface Subject {
  order: string;
  into?: string;
}

/** Why an event was rejected or parked. */
interface Cause {
  reason: string;
  code?: string;
}

interface Result extends Partial<Cause> {
  order: string;
  source: string;
  id: string;
  outcome: 'accepted' | 'parked' | 'rejected';
  /** As they stand afterwards: the order, and the one that was split from it. */
  orders: OrderDetail[];
}

/** A command that sends an event about an order. */
export const eventCommand = (name: string): Command =>
  plantCommand(name).option('--reason <text>', text.reason);

async function resultOf(
  client: ApiClient,
  plant: string,
  id: string,
  { order, into }: Subject,
  parkedBecause: Cause | undefined,
): Promise<Result> {
  const result: Result = { order, source: COMMAND_SOURCE, id, outcome: 'accepted', orders: [] };
  const detail = await detailOf(client, plant, order);
  if (parkedBecause !== undefined)
    return {
      ...result,
      outcome: 'parked',
      ...parkedBecause,
      orders: typeof detail === 'string' ? [] : [detail],
    };
  if (detail === 'hidden') return result;
  if (detail === 'unknown') {
    const cause = inLanguage(worded({ reason: phrases('sentEvent').unknownOrder }), language());
    return { ...result, outcome: 'parked', ...cause };
  }
  const part = into === undefined ? 'unknown' : await detailOf(client, plant, into);
  return { ...result, orders: typeof part === 'string' ? [detail] : [detail, part] };
}

function tell({ order, outcome, reason = '', orders }: Result, wording: Wording): void {
  if (outcome === 'rejected') return console.error(printable(`pbc: ${order}: ${reason}`));
  if (outcome === 'parked') console.log(printable(text.parked({ order, reason })));
  else if (orders.length === 0) console.log(printable(text.hidden({ order })));
  for (const detail of orders) console.log(orderLine(detail, wording));
}

/** Sends new events, each about an order, and tells what came of them. They have no time, so the server's clock orders them. */
export async function sendForOrders<T extends EventType>(
  type: T,
  subjects: readonly (EventData<T> & Subject)[],
  options: PlantOptions,
): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const events = subjects.map((data) => ({
    specversion: '1.0',
    source: COMMAND_SOURCE,
    id: randomUUID(),
    type,
    data,
  }));
  const { rejected, parked = [] } = await postEvents(client, plant, events);
  const [refusals, parkings] = [rejected, parked].map(
    (list: readonly (Cause & { index: number })[]) =>
      new Map(list.map(({ index, reason, code }) => [index, { reason, code }])),
  );
  const results: Result[] = [];
  for (const [index, { source, id, data }] of events.entries()) {
    const cause = refusals.get(index);
    results.push(
      cause === undefined
        ? await resultOf(client, plant, id, data, parkings.get(index))
        : { order: data.order, source, id, outcome: 'rejected', ...cause, orders: [] },
    );
  }
  if (options.json) console.log(asJson(results));
  else {
    const periods = results.flatMap(({ orders }) =>
      orders.flatMap(({ due, finishPeriod }) => [due, finishPeriod]),
    );
    const wording = await readWording(client, plant, periods);
    for (const result of results) tell(result, wording);
  }
  if (rejected.length > 0) process.exitCode = 1;
}
