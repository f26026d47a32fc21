import { isPlaced } from '../orders/order.js';
import { type Output, outputOf } from '../orders/output.js';
import { progressOf } from '../orders/progress.js';
import { type OrderRecord, recordOf } from '../orders/record.js';
import type { PlantContext } from '../plant-context.js';
import type { Effects } from './plant-facts.js';

export interface Consequences {
  records: OrderRecord[];
  /** What the orders have earned now, and against it what they had earned before. */
  output: Output[];
}

/** Works out each changed order once, however many events it had. */
export function consequencesOf(context: PlantContext, { orders }: Effects): Consequences {
  const changed = [...orders.values()];
  const records = changed.map(({ after }) => recordOf(context, after));
  const undone = changed
    .map(({ before }) => before)
    .filter(isPlaced)
    .filter(({ reports }) => reports.length > 0)
    .flatMap((order) => outputOf(progressOf(context, order)))
    .map((each) => ({ ...each, minutes: -each.minutes }));
  const earned = records.flatMap(({ progress }) => (progress ? outputOf(progress) : []));
  return { records, output: [...undone, ...earned] };
}
