import { readFileSync } from 'node:fs';
import { routes } from '#contracts';
import { Random } from '#simulation';
import { detailedPlant, stockOf } from '../detailed-plant.js';
import type { Cluster } from './rig/cluster.js';
import { OPEN_ORDERS } from './roll.js';
import { SEEDS, Workshop } from './workshop.js';

const ORDERS_A_PERIOD = 400;

/** The seconds of a roll with work in every stage, and the lots that it released. */
async function timeRoll(cluster: Cluster, seed: number): Promise<{ seconds: number; lots: number }> {
  const shop = new Workshop(cluster, `centres-${seed}`, ORDERS_A_PERIOD, seed, detailedPlant);
  await shop.apply();
  await shop.post(
    stockOf(new Random(seed, 1), ORDERS_A_PERIOD).map(({ type, data }) => shop.event(type, data)),
  );
  await shop.post(shop.orders('open', OPEN_ORDERS));
  await shop.fillStages();
  await shop.finishLists();
  await shop.topUp(OPEN_ORDERS);
  const startedAt = performance.now();
  await shop.roll();
  const seconds = (performance.now() - startedAt) / 1000;
  const { periods } = await shop.api.call(routes.listPeriods, { plant: shop.plant, query: { limit: 1 } });
  await shop.planned();
  return { seconds, lots: periods[0].releasedLots };
}

export async function measureCentres(cluster: Cluster): Promise<string[]> {
  const rolls = [];
  for (let seed = 1; seed <= SEEDS; seed++) rolls.push(await timeRoll(cluster, seed));
  const seconds = rolls.map((roll) => roll.seconds);
  const mean = seconds.reduce((sum, each) => sum + each) / seconds.length;
  const status = readFileSync(`/proc/${cluster.all('planner')[0].pid}/status`, 'utf8');
  const peak = Number(/^VmHWM:\s*(\d+) kB/m.exec(status)?.[1]) / 1000;
  return [
    `Roll of ${OPEN_ORDERS} open orders with centres, lots, set-ups, people and stock, in ${rolls.length} plants: ` +
      `mean ${mean.toFixed(1)} s, most ${Math.max(...seconds).toFixed(1)} s, ` +
      `releasing at least ${Math.min(...rolls.map(({ lots }) => lots))} lots. The planner took ${Math.round(peak)} MB at most`,
  ];
}
