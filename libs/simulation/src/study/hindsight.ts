import type { PlantDocument } from '#contracts';
import { groupBy, maxOf, planningInputOf, sumOf } from '#production';
import { solve } from '#solver';
import { OfflinePlant } from '../offline-plant.js';
import { senderTo } from '../plant-port.js';
import type { RunSettings } from './run.js';
import { lastPeriodOf, ordersOf, tardinessOf, type Year } from './year.js';

/** On the shoe plant, half of this leaves a little tardiness to gain and twice this gains almost none. */
const ITERATIONS_AN_ORDER = 40;

/**
 * The tardiness of one plan for the whole year, made with every order known from the start. It is a yardstick
 * and no bound: it meets no breakdown or scrap, but neither does it gain from a floor that beats the standard.
 */
export async function hindsightTardiness(
  plant: PlantDocument,
  year: Year,
  { periodLength, seed }: Pick<RunSettings, 'periodLength' | 'seed'>,
): Promise<number> {
  const offline = new OfflinePlant(plant, {});
  await senderTo(offline)(
    ordersOf(year, periodLength).map(({ knownIn, order }) => ({
      type: 'pbc.order.placed',
      data: { ...order, earliestStart: knownIn + 1 },
    })),
  );
  const { problem, candidates } = planningInputOf(offline.state, 'replan');
  // A live plant leaves orders of the far future out of its problem. Here they all count.
  const orders = candidates.flatMap((each) => (each.treatment === 'refuse' ? [] : each.problemOrder));
  const plan = await solve(
    // A live goal would cut the search short, as it counts on another solve soon.
    { ...problem, orders, goal: undefined },
    { method: 'auto', seed, iterations: orders.length * ITERATIONS_AN_ORDER },
  );
  const finishes = new Map(plan.orders.map(({ id, period }) => [id, period]));
  const unfinished = lastPeriodOf(year, periodLength);
  const lots = groupBy(candidates, ({ progress }) => progress.order.id);
  return sumOf(year.arrivals, (arrival) => {
    const finish = maxOf(lots.get(arrival.order) ?? [], ({ id }) => finishes.get(id) ?? unfinished);
    return tardinessOf(arrival, (finish || unfinished) * periodLength);
  });
}
