import { isDeepStrictEqual } from 'node:util';
import { Backflush, type Order, type Report, reportsToKeep } from '#production';
import type { PlantWriter } from './plant-writer.js';

const ORDERS_A_TRANSACTION = 200;
const EVENTS_A_TRANSACTION = 5_000;

/** Reports on both sides of a count, or of an edit of their bill, are not summed. */
function keptOf(order: Order, backflush: Backflush): Report[] {
  const reports = reportsToKeep(order);
  return isDeepStrictEqual(backflush.usedBy({ ...order, reports }), backflush.usedBy(order))
    ? reports
    : order.reports;
}

/**
 * Drops some of the events that are older than `cutoff` and that nothing open depends on, and returns how many.
 * Their keys stay, and a closed order keeps the sums of its reports.
 */
export async function retireEvents(writer: PlantWriter, cutoff: Date): Promise<number> {
  const { orders, events, stocks, context } = writer;
  const closed = await orders.closedBefore(cutoff, ORDERS_A_TRANSACTION);
  const backflush = new Backflush(await stocks.billHistory(context.plant), await writer.stock());
  await orders.saveFolded(closed.map((order) => ({ id: order.id, folded: keptOf(order, backflush) })));
  await writer.activity.dropDeedsBefore(cutoff);
  const ofOrders = await events.retireOfOrders(closed.map(({ id }) => id));
  return ofOrders + (await events.retireOrderless(cutoff, EVENTS_A_TRANSACTION));
}
