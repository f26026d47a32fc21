import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster, Service } from './rig/cluster.js';
import { Workshop } from './workshop.js';

const [SETTLE_SECONDS, IDLE_SECONDS] = [15, 30];

async function usageOf({ url }: Service): Promise<{ cpuSeconds: number; megabytes: number }> {
  const page = await (await fetch(`${url}/metrics`)).text();
  const read = (name: string): number => Number(new RegExp(`^process_${name} (.+)$`, 'm').exec(page)?.[1]);
  return { cpuSeconds: read('cpu_seconds_total'), megabytes: read('resident_memory_bytes') / 1e6 };
}

/** With one plant of 1,000 open orders, and nothing happening. */
export async function measureIdle(cluster: Cluster): Promise<string[]> {
  const shop = new Workshop(cluster, 'idle', 100);
  await shop.apply();
  await shop.post(shop.orders('open', 1_000));
  await shop.fillStages();
  await sleep(SETTLE_SECONDS * 1000);
  return Promise.all(
    cluster.services.map(async (service) => {
      const before = await usageOf(service);
      await sleep(IDLE_SECONDS * 1000);
      const { cpuSeconds, megabytes } = await usageOf(service);
      const percent = (100 * (cpuSeconds - before.cpuSeconds)) / IDLE_SECONDS;
      return `Idle ${service.role}: ${percent.toFixed(1)}% of a core, ${Math.round(megabytes)} MB`;
    }),
  );
}
