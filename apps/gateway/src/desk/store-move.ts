import { scenarioSchema } from '#contracts';
import { isPlaced, recordOf } from '#production';
import type { PlantWriter } from '#store';
import { applyScenario } from './apply-scenario.js';
import type { Questions } from './messages.js';

/**
 * Logs the pin, and gives the lots the places that its preview showed. The replan that this makes owed keeps them
 * without a search, unless something else has changed its problem by then.
 */
export async function storeMove(
  writer: PlantWriter,
  order: string,
  { pinned, outlooks, problemHash }: Questions['decideMove'][1],
  actor: string,
): Promise<void> {
  await applyScenario(writer, scenarioSchema.parse({ pinOrders: [{ order, pinned }] }), {
    actor,
    via: 'board',
  });
  const moved = (await writer.orders.byIds([...outlooks.keys()]))
    .filter(isPlaced)
    .map((each) => recordOf(writer.context, { ...each, outlook: outlooks.get(each.id) ?? each.outlook }));
  await writer.orders.save(moved, writer.counters.inputVersion);
  writer.publishOrders(moved.map((record) => record.order.id));
  await writer.plans.saveProblemHash(problemHash);
}
