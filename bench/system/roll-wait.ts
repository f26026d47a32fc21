import { routes } from '#contracts';
import { maxOf, sumOf } from '#production';
import { type Cluster, ROLES } from './rig/cluster.js';
import { OPEN_ORDERS } from './roll.js';
import { SEEDS, Workshop } from './workshop.js';

const REPORTS_A_SECOND = 50;

/** How long each report took that was sent during one roll. They go at a steady rate, answered or not. */
async function waitsDuringRoll(shop: Workshop, isPreviewed: boolean): Promise<number[]> {
  const items = await shop.items();
  // The last unit of every item is left for the stream, so that each report changes the new lists.
  const nearlyAll = items.filter(({ quantity }) => quantity > 1);
  await shop.post(nearlyAll.map(({ order, stage, quantity }) => shop.report(order, stage, quantity - 1)));
  await shop.topUp(OPEN_ORDERS);
  const next = isPreviewed ? await shop.api.call(routes.getNextRoll, { plant: shop.plant }) : undefined;

  const waits: Promise<number>[] = [];
  const report = async (): Promise<number> => {
    const item = items.at(waits.length);
    const { order, stage } = item ?? items[0];
    const sentAt = performance.now();
    await shop.post([shop.report(order, stage, item ? 1 : 0)]);
    return performance.now() - sentAt;
  };
  const stream = setInterval(() => waits.push(report()), 1000 / REPORTS_A_SECOND);
  await shop.roll(next?.preview).finally(() => clearInterval(stream));
  const answered = await Promise.all(waits);
  await shop.post(items.slice(waits.length).map(({ order, stage }) => shop.report(order, stage, 1)));
  return answered;
}

async function measureLayout(cluster: Cluster, layout: string): Promise<string> {
  const rolls: number[][] = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const shop = new Workshop(cluster, `wait-${cluster.services.length}-${seed}`, 400, seed);
    await shop.apply();
    await shop.post(shop.orders('open', OPEN_ORDERS));
    await shop.fillStages();
    for (const isPreviewed of [false, true, false]) rolls.push(await waitsDuringRoll(shop, isPreviewed));
    await shop.planned();
  }
  const meanOf = (values: number[]): number => Math.round(sumOf(values, (ms) => ms) / values.length);
  const longest = rolls.map((waits) => Math.round(maxOf(waits, (ms) => ms)));
  return (
    `A report during a roll of ${OPEN_ORDERS} orders, ${layout}: mean wait ${meanOf(rolls.flat())} ms; ` +
    `a roll's longest wait is ${meanOf(longest)} ms on average and ${Math.max(...longest)} ms at worst ` +
    `(${REPORTS_A_SECOND} reports a second; ${rolls.length} rolls over ${SEEDS} seeds: ${longest.join(', ')})`
  );
}

export async function measureWait(cluster: Cluster): Promise<string[]> {
  const apart = await measureLayout(cluster, 'services apart');
  await Promise.all(cluster.services.splice(0).map((service) => service.stop()));
  await cluster.add('gateway', {}, ROLES);
  await cluster.ready();
  return [apart, await measureLayout(cluster, 'all in one process')];
}
