import { randomUUID } from 'node:crypto';
import type { Command } from 'commander';
import type { ApiClient, EventData, EventType, OrderDetail } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { orderLine } from '../describe-order.js';
import { printable } from '../print.js';
import { COMMAND_SOURCE } from './event-ids.js';
import { postEvents } from './post-events.js';
import { detailOf } from './read-order.js';

interface Subject {
  order: string;
  into?: string;
}

interface Result {
  order: string;
  source: string;
  id: string;
  outcome: 'accepted' | 'parked' | 'rejected';
  reason?: string;
  /** As they stand afterwards: the order, and the one that was split from it. */
  orders: OrderDetail[];
}

/** A command that sends an event about an order. */
export const eventCommand = (name: string): Command =>
  plantCommand(name).option('--reason <text>', "kept in the order's log");

async function resultOf(
  client: ApiClient,
  plant: string,
  id: string,
  { order, into }: Subject,
  parkedBecause: string | undefined,
): Promise<Result> {
  const result: Result = { order, source: COMMAND_SOURCE, id, outcome: 'accepted', orders: [] };
  const detail = await detailOf(client, plant, order);
  if (parkedBecause !== undefined)
    return {
      ...result,
      outcome: 'parked',
      reason: parkedBecause,
      orders: typeof detail === 'string' ? [] : [detail],
    };
  if (detail === 'hidden') return result;
  if (detail === 'unknown') {
    const reason = 'No order has this id. The event takes effect if one is placed with it.';
    return { ...result, outcome: 'parked', reason };
  }
  const part = into === undefined ? 'unknown' : await detailOf(client, plant, into);
  return { ...result, orders: typeof part === 'string' ? [detail] : [detail, part] };
}

function tell({ order, outcome, reason, orders }: Result): void {
  if (outcome === 'rejected') return console.error(printable(`pbc: ${order}: ${reason}`));
  if (outcome === 'parked') console.log(printable(`${order}: the event is parked. ${reason}`));
  else if (orders.length === 0)
    console.log(printable(`${order}: accepted. This token may not read how the order stands.`));
  for (const detail of orders) console.log(orderLine(detail));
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
  const refusals = new Map(rejected.map(({ index, reason }) => [index, reason]));
  const parkings = new Map(parked.map(({ index, reason }) => [index, reason]));
  const results: Result[] = [];
  for (const [index, { source, id, data }] of events.entries()) {
    const reason = refusals.get(index);
    results.push(
      reason === undefined
        ? await resultOf(client, plant, id, data, parkings.get(index))
        : { order: data.order, source, id, outcome: 'rejected', reason, orders: [] },
    );
  }
  if (options.json) console.log(JSON.stringify(results, null, 2));
  else results.forEach(tell);
  if (rejected.length > 0) process.exitCode = 1;
}
