import { reportsToKeep } from '#production';
import type { PlantWriter } from './plant-writer.js';

const ORDERS_A_TRANSACTION = 200;
const EVENTS_A_TRANSACTION = 5_000;

/**
 * Drops some of the events that are older than `cutoff` and that nothing open depends on, and returns how many.
 * Their keys stay, and a closed order keeps the sums of its reports.
 */
export async function retireEvents({ orders, events }: PlantWriter, cutoff: Date): Promise<number> {
  const closed = await orders.closedBefore(cutoff, ORDERS_A_TRANSACTION);
  await orders.saveFolded(closed.map((order) => ({ id: order.id, folded: reportsToKeep(order) })));
  const ofOrders = await events.retireOfOrders(closed.map(({ id }) => id));
  return ofOrders + (await events.retireOrderless(cutoff, EVENTS_A_TRANSACTION));
}
