import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { ApiClient, Refusal, routes, SHEET_LIMITS, type SheetFormat } from '#contracts';
import { bomb, orderSheet, PLANT } from './files.js';

const { values: flags } = parseArgs({
  options: {
    rows: { type: 'string', default: '50000' },
    format: { type: 'string', multiple: true },
    'first-only': { type: 'boolean' },
  },
});
const rows = Number(flags.rows);
const formats = (flags.format ?? ['csv', 'xlsx']) as SheetFormat[];

/** Each format gets a new server, so that it does not share the machine with the replans of the last. */
async function withServer(work: (client: ApiClient) => Promise<void>): Promise<void> {
  const data = mkdtempSync(join(tmpdir(), 'pbc-bench-'));
  const token = randomUUID();
  const pbc = fileURLToPath(new URL('../../apps/cli/src/main.js', import.meta.url));
  const server = spawn(process.execPath, [pbc, 'serve', '--data', data, '--port', '0'], {
    env: { PATH: process.env.PATH, PBC_ADMIN_TOKEN: token },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'close');
  try {
    const url = await new Promise<string>((resolve, reject) => {
      createInterface(server.stdout).on('line', (line) => {
        const address = /ready at (\S+)/.exec(line)?.[1];
        if (address) resolve(address);
      });
      void ended.then(() => reject(new Error('The server did not start.')));
    });
    const client = new ApiClient(url, token);
    await client.call(routes.putPlant, { plant: 'bench', body: PLANT });
    await work(client);
  } finally {
    server.kill();
    await ended;
    rmSync(data, { recursive: true, force: true });
  }
}

/** Times one import, and the slowest answer that another caller got meanwhile. */
async function measure(client: ApiClient, name: string, file: Uint8Array, dryRun = false): Promise<void> {
  let [slowestMs, isDone] = [0, false];
  const bystander = async (): Promise<void> => {
    for (; !isDone; await sleep(100)) {
      const askedAt = performance.now();
      await client.call(routes.getStatus, { plant: 'bench' });
      slowestMs = Math.max(slowestMs, performance.now() - askedAt);
    }
  };
  const body = new Blob([file as Uint8Array<ArrayBuffer>]);
  const watching = bystander();
  const startedAt = performance.now();
  const result = await client.call(routes.importOrders, { plant: 'bench', body, query: { dryRun } }).then(
    ({ imported, unchanged, rejected }) =>
      `${imported} imported, ${unchanged} unchanged, ${rejected.length} rejected`,
    (error: unknown) => {
      if (error instanceof Refusal) return `${error.status} ${error.message.split('. ')[0]}`;
      throw error;
    },
  );
  const seconds = (performance.now() - startedAt) / 1000;
  isDone = true;
  await watching;
  console.log(`| ${name} | ${seconds.toFixed(2)} | ${Math.round(slowestMs)} | ${result} |`);
}

console.log(`${rows} rows; ${cpus().length} × ${cpus()[0].model}; Node ${process.version}\n`);
console.log('| Case | Seconds | Slowest other request, ms | Result |\n| --- | --- | --- | --- |');
for (const format of formats) {
  const first = await orderSheet(rows, format);
  if (flags['first-only']) {
    await withServer((client) => measure(client, `${format}, first import`, first));
    continue;
  }
  const edited = await orderSheet(rows, format, 10);
  const tooLong = await orderSheet(SHEET_LIMITS.rows + 1_000, format);
  const gigabytes = format === 'xlsx' ? bomb(3) : undefined;
  await withServer(async (client) => {
    await measure(client, `${format}, past the limit of rows`, tooLong);
    if (gigabytes) await measure(client, 'xlsx that unpacks to 3 GiB', gigabytes);
    await measure(client, `${format}, preview`, first, true);
    await measure(client, `${format}, first import`, first);
    await measure(client, `${format}, the same again`, first);
    await measure(client, `${format}, every tenth row changed`, edited);
  });
}
