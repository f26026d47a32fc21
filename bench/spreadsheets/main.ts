import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { ApiClient, Refusal, routes } from '#contracts';
import { cached, type Format, FORMATS, orderSheet, PLANT } from './files.js';
import { LARGE_REFUSALS, SMALL_REFUSALS } from './refusals.js';

const { values: flags } = parseArgs({
  options: {
    rows: { type: 'string', default: '50000' },
    format: { type: 'string', multiple: true },
    'first-only': { type: 'boolean' },
    'refusals-only': { type: 'boolean' },
  },
});
const rows = Number(flags.rows);
const formats = (flags.format ?? FORMATS) as Format[];
const unknown = formats.find((format) => !FORMATS.includes(format));
if (unknown) throw new Error(`--format is ${unknown}, but must be one of: ${FORMATS.join(', ')}.`);

interface Server {
  client: ApiClient;
  /** The most memory that its process has held since this was last asked. Only Linux tells. */
  peakMegabytes(): string;
}

function peakMegabytes(pid: number | undefined): string {
  if (!existsSync(`/proc/${pid}/clear_refs`)) return '';
  const kibibytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
  writeFileSync(`/proc/${pid}/clear_refs`, '5');
  return ((kibibytes * 1024) / 1e6).toFixed(0);
}

/** Each format gets a new server, so that it does not share the machine with the replans of the last. */
async function withServer(work: (server: Server) => Promise<void>): Promise<void> {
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
    await work({ client, peakMegabytes: () => peakMegabytes(server.pid) });
  } finally {
    server.kill();
    await ended;
    rmSync(data, { recursive: true, force: true });
  }
}

/** Times one import, and the slowest answer that another caller got meanwhile. */
async function measure(server: Server, name: string, file: Uint8Array, dryRun = false): Promise<void> {
  const { client } = server;
  server.peakMegabytes();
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
  const size = (file.length / 2 ** 20).toFixed(1);
  const cells = [name, size, seconds.toFixed(2), server.peakMegabytes(), Math.round(slowestMs), result];
  console.log(`| ${cells.join(' | ')} |`);
}

console.log(`${rows} rows; ${cpus().length} × ${cpus()[0].model}; Node ${process.version}\n`);
console.log('| Case | MiB | Seconds | Peak memory, MB | Slowest other request, ms | Result |');
console.log(`${'| --- '.repeat(6)}|`);
for (const format of flags['refusals-only'] ? [] : formats) {
  const first = await orderSheet(rows, format);
  // Once a file is read, its format makes no difference.
  const isInFull = !flags['first-only'] && (format === 'csv' || format === 'xlsx');
  const edited = isInFull ? await orderSheet(rows, format, 10) : undefined;
  await withServer(async (server) => {
    if (edited) await measure(server, `${format}, preview`, first, true);
    await measure(server, `${format}, first import`, first);
    if (!edited) return;
    await measure(server, `${format}, the same again`, first);
    await measure(server, `${format}, every tenth row changed`, edited);
  });
}
if (!flags['first-only']) {
  const files = new Map<string, Buffer>();
  for (const [name, , make] of [...SMALL_REFUSALS, ...LARGE_REFUSALS])
    files.set(name, await cached(name, async () => Buffer.from(await make())));
  await withServer(async (server) => {
    for (const [name, file] of files) await measure(server, name, file);
  });
}
