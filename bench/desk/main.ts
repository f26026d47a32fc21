import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { ApiClient, type DeliveryPromise, type PbcEvent, routes } from '#contracts';
import { ApiPlant, type Happening, Random } from '#simulation';
import { type Book, BOOKS, dueOf, ordersFor } from './order-book.js';

const PBC = fileURLToPath(new URL('../../apps/cli/src/main.js', import.meta.url));

const { values } = parseArgs({
  options: { orders: { type: 'string', default: '10000' }, book: { type: 'string' } },
});
const orderCount = Number(values.orders);

async function timed(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return Math.round(performance.now() - startedAt);
}

/** Prints the times of repeated calls, and returns their 95th percentile. */
async function sample(
  label: string,
  count: number,
  timeOne: (index: number) => Promise<number>,
): Promise<number> {
  const times: number[] = [];
  for (let index = 0; index < count; index++) times.push(await timeOne(index));
  times.sort((a, b) => a - b);
  const [p50, p95, most] = [0.5, 0.95, 1].map((share) => times[Math.ceil(share * count) - 1]);
  console.log(`  ${label}: p50 ${p50} ms, p95 ${p95} ms, most ${most} ms (${count} calls)`);
  return p95;
}

async function measure(client: ApiClient, book: Book, plant: string): Promise<boolean> {
  const { calls, targetMs } = book;
  const random = new Random(1);
  const port = new ApiPlant(client, plant);
  const send = (happenings: Happening[]): Promise<void> =>
    port.send(
      happenings.map((each): PbcEvent => ({
        specversion: '1.0',
        source: 'bench',
        id: randomUUID(),
        ...each,
      })),
    );
  const plannedTardiness = async (): Promise<number> => {
    for (; ; await sleep(100)) {
      const plan = await client.call(routes.getPlan, { plant, query: { orders: false } });
      if (plan.current) return plan.tardiness;
    }
  };
  const promise = (work = book.workOf(random, 4), due?: number): Promise<DeliveryPromise> =>
    client.call(routes.promise, { plant, body: { ...work, due } });

  const document = book.plantFor(orderCount, random);
  await client.call(routes.putPlant, { plant, body: document });
  if (book.stockFor) await send(book.stockFor(orderCount, random));
  const orders = ordersFor(book, orderCount, random);
  while (orders.length > 0)
    await send(orders.splice(0, 5_000).map((data) => ({ type: 'pbc.order.placed', data })));
  await port.roll();
  let tardiness = await plannedTardiness();
  console.log(`${book.name}: ${orderCount} open orders, tardiness ${tardiness}`);

  console.log(`  first promise: ${await timed(promise)} ms`);
  const quietMs = [
    await sample('promise', calls.quiet, () => timed(promise)),
    await sample('promise with a due period', calls.quiet, () =>
      timed(() => promise(undefined, dueOf(random))),
    ),
  ];

  const { stage, normal } = await port.release(document.stages[0].id);
  await sample('promise just after a floor report', calls.afterReport, async (index) => {
    const { order, centre = stage, quantity } = normal[index % normal.length];
    await send([{ type: 'pbc.work.completed', data: { order, stage: centre, good: quantity } }]);
    return timed(promise);
  });

  let kept = 0;
  await sample('promise just after a promised order', calls.afterOrder, async (index) => {
    await plannedTardiness();
    const work = book.workOf(random, 4);
    const { finishPeriod: due } = await promise(work);
    await send([{ type: 'pbc.order.placed', data: { order: `new${index}`, due, ...work } }]);
    const tookMs = await timed(promise);
    const before = tardiness;
    tardiness = await plannedTardiness();
    kept += Number(tardiness <= before);
    return tookMs;
  });
  console.log(`  promises kept: ${kept} of ${calls.afterOrder}`);

  console.log(`  why late: ${await timed(() => client.call(routes.whyLate, { plant }))} ms`);
  const overtime = [{ stage, from: 2, to: 9, minutes: 500 }];
  const whatIf = timed(() => client.call(routes.whatIf, { plant, body: { overtime } }));
  await sample('status during a what-if', 100, async () => {
    await sleep(20);
    return timed(() => client.call(routes.getStatus, { plant }));
  });
  console.log(`  what-if: ${await whatIf} ms`);
  return Math.max(...quietMs) <= targetMs && kept === calls.afterOrder;
}

const data = await mkdtemp(join(tmpdir(), 'pbc-bench-'));
const token = randomUUID();
// None of the environment is passed on, so no setting can lead to real servers.
const server = spawn(process.execPath, [PBC, 'serve', '--data', data, '--port', '0'], {
  env: { PATH: process.env.PATH, PBC_ADMIN_TOKEN: token, PBC_LOG_LEVEL: 'error' },
  stdio: ['ignore', 'pipe', 'inherit'],
});
const ended = once(server, 'close');
try {
  let url: string | undefined;
  for await (const line of createInterface(server.stdout))
    if ((url = /ready at (\S+)/.exec(line)?.[1])) break;
  if (!url) throw new Error('The server did not start.');
  server.stdout.resume();
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  for (const [index, book] of BOOKS.entries()) {
    if (book.name !== (values.book ?? book.name)) continue;
    if (await measure(new ApiClient(url, token), book, `bench-${index}`)) continue;
    console.log(`  MISSED: every promise kept, and p95 within ${book.targetMs} ms`);
    process.exitCode = 1;
  }
} finally {
  server.kill();
  await ended;
  await rm(data, { recursive: true, force: true });
}
