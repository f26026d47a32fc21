import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { type ApiClient, type PlantDocument, routes } from '#contracts';
import { Random, shoeFactory } from '#simulation';

export const ORDER_COUNT = 10_000;
const PBC = fileURLToPath(new URL('../../apps/cli/src/main.js', import.meta.url));

/** None of the caller's settings is passed on, so that none can lead it to real servers. */
export async function startServer(
  folder: string,
): Promise<{ url: string; token: string; stop: () => Promise<unknown> }> {
  const token = randomUUID();
  const child = spawn(process.execPath, [PBC, 'serve', '--data', folder, '--port', '0'], {
    env: { PATH: process.env.PATH, PBC_ADMIN_TOKEN: token, PBC_LOG_LEVEL: 'warn' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  for await (const line of createInterface(child.stdout)) {
    const url = /ready at (\S+)/.exec(line)?.[1];
    if (url) return { url, token, stop: () => (child.kill(), ended) };
  }
  throw new Error('The server did not start.');
}

/** The demo's plant with `size` times its capacity, and period 1 open. Gives the length of its plan. */
export async function seedPlant(client: ApiClient, plant: string, size: number): Promise<number> {
  const { plant: design, demand } = shoeFactory();
  const shoes: PlantDocument = design;
  const stages = shoes.stages.map((stage) => ({ ...stage, capacity: Number(stage.capacity) * size }));
  await client.call(routes.putPlant, { plant, body: { ...shoes, stages } });
  const random = new Random(1, 0);
  const orders = [];
  for (let day = 0; orders.length < ORDER_COUNT; day++)
    orders.push(...demand(Math.floor(day / size), random));
  const body = orders.slice(0, ORDER_COUNT).map((data, index) => ({
    specversion: '1.0',
    source: 'bench',
    id: String(index),
    type: 'pbc.order.placed',
    data: { ...data, order: `SO-${ORDER_COUNT + index}` },
  }));
  await client.call(routes.postEvents, { plant, body });
  await client.call(routes.roll, { plant, body: { open: 1 } });
  for (; ; await sleep(200)) {
    const plan = await client.call(routes.getPlan, { plant, query: { orders: false } });
    if (plan.current) return plan.periods.length;
  }
}
