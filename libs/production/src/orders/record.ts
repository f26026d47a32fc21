import type { PlantContext } from '../plant-context.js';
import { isPlaced, type Order } from './order.js';
import { type OrderProgress, progressOf } from './progress.js';
import { type Summary, summaryOf } from './summary.js';

/** An order as it is stored, with what follows from it. Nothing does until it is placed. */
export interface OrderRecord {
  order: Order;
  progress: OrderProgress | null;
  summary: Summary | null;
}

export function recordOf(context: PlantContext, order: Order): OrderRecord {
  if (!isPlaced(order)) return { order, progress: null, summary: null };
  const progress = progressOf(context, order);
  return { order, progress, summary: summaryOf(context, progress) };
}
