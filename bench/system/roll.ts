import { setTimeout as sleep } from 'node:timers/promises';
import { routes } from '#contracts';
import type { Cluster } from './rig/cluster.js';
import { connectProducer, percentile, STAGES, Workshop } from './workshop.js';

export const OPEN_ORDERS = 10_000;
const PAST = { rounds: 20, ordersARound: 5_000, eventsAnOrder: 10 };

/** Calls again and again until told to stop, and returns the longest wait. */
async function longestWaitMs(isOver: () => boolean, call: () => Promise<unknown>): Promise<number> {
  let longest = 0;
  while (!isOver()) {
    const startedAt = performance.now();
    await call();
    longest = Math.max(longest, performance.now() - startedAt);
    await sleep(100);
  }
  return longest;
}

async function timeRolls(shop: Workshop, count: number): Promise<string> {
  const [seconds, readsMs, reportsMs]: number[][] = [[], [], []];
  const { plant, api } = shop;
  while (seconds.length < count) {
    await shop.finishLists();
    await shop.topUp(OPEN_ORDERS);
    let isOver = false;
    const startedAt = performance.now();
    const probes = Promise.all([
      longestWaitMs(
        () => isOver,
        () => api.call(routes.getRelease, { plant, stage: STAGES[0] }),
      ),
      longestWaitMs(
        () => isOver,
        () => shop.post([shop.report(`open-${shop.period}`, STAGES[0], 0)]),
      ),
    ]);
    await shop.roll();
    seconds.push((performance.now() - startedAt) / 1000);
    isOver = true;
    const [readMs, reportMs] = await probes;
    readsMs.push(readMs);
    reportsMs.push(reportMs);
  }
  const [median, most] = [0.5, 1].map((share) => percentile(seconds, share).toFixed(2));
  const [read, report] = [readsMs, reportsMs].map((waits) => Math.round(Math.max(...waits)));
  return `median ${median} s, most ${most} s of ${count}; meanwhile the slowest read took ${read} ms, and the slowest report ${report} ms`;
}

/** The solver's time limit would hide a change in all the rest, so rolls are also timed with the plainest method. */
async function timeBothMethods(shop: Workshop, when: string): Promise<string[]> {
  await shop.post(shop.orders('open', OPEN_ORDERS));
  await shop.fillStages();
  const byDefault = await timeRolls(shop, 3);
  await shop.apply({ method: 'edd' });
  const title = `Roll of ${OPEN_ORDERS} open orders ${when}`;
  return [`${title}, default solver: ${byDefault}`, `${title}, method edd: ${await timeRolls(shop, 7)}`];
}

/** Orders that are placed and then finished, through Kafka like any others. */
async function makeHistory(shop: Workshop): Promise<void> {
  const producer = await connectProducer(shop.cluster);
  for (let round = 0; round < PAST.rounds; round++) {
    const events = shop.orders(`past-${round}`, PAST.ordersARound).flatMap((placed) => {
      const { order, quantity = 0 } = placed.data;
      const halves = STAGES.slice(1).flatMap((stage) =>
        [1, quantity - 1].map((good) => shop.report(order, stage, good)),
      );
      return [placed, shop.report(order, STAGES[0], quantity), ...halves];
    });
    await shop.produce(producer, 'pbc.shop-floor', events);
    await shop.applied();
  }
  await producer.disconnect();
}

export async function measureRoll(cluster: Cluster): Promise<string[]> {
  const shop = new Workshop(cluster, 'roll', 400);
  await shop.apply();
  return timeBothMethods(shop, 'in a new database');
}

export async function measureHistory(cluster: Cluster): Promise<string[]> {
  const shop = new Workshop(cluster, 'roll', 400);
  await shop.apply();
  await makeHistory(shop);
  return timeBothMethods(shop, `after ${PAST.rounds * PAST.ordersARound * PAST.eventsAnOrder} past events`);
}
