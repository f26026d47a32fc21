import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ProblemError, SolverPool } from '#solver';
import { generate } from '../../bench/solver/generator.js';

const built = (path) => pathToFileURL(resolve('dist/libs/solver/src', path));
const script = built('pool/worker.js');
const scriptThat = (onMessage) =>
  new URL(
    `data:text/javascript,import { parentPort } from 'node:worker_threads'; parentPort.on('message', () => { ${onMessage} });`,
  );
const small = { stages: [{ id: 'cut', capacity: 100 }], orders: [{ id: 'A', due: 1, minutes: { cut: 60 } }] };
const hard = generate('plant', 500, 5, 12, 'constant', 3);
const planned = { orders: [{ id: 'A', period: 1 }] };

let pool;
afterEach(() => pool?.close());

it('queues more solves than it has threads, and passes on refusals', async () => {
  pool = new SolverPool(1, { script });
  const refused = pool.solve({ ...small, orders: [{ ...small.orders[0], pinned: 0 }] });
  const plans = [pool.solve(small), pool.solve(small, { method: 'mip' })];
  await expect(refused).rejects.toThrow(ProblemError);
  expect(await Promise.all(plans)).toMatchObject([
    { ...planned, method: 'auto' },
    { ...planned, method: 'mip' },
  ]);
});

it('aborts a running and a waiting solve, and goes on', async () => {
  pool = new SolverPool(1, { script });
  const controller = new AbortController();
  const options = {
    timeLimitMs: 600_000,
    signal: controller.signal,
    onProgress: () => controller.abort(new Error('stale')),
  };
  const outcomes = await Promise.allSettled([pool.solve(hard, options), pool.solve(hard, options)]);
  expect(outcomes.map(({ reason }) => reason.message)).toEqual(['stale', 'stale']);
  expect(await pool.solve(small)).toMatchObject({ ...planned, method: 'auto' });
});

it.each([
  ['throw new Error("boom")', 60_000, 'crashed: boom'],
  ['process.exit(3)', 60_000, 'stopped with code 3'],
  ['parentPort.postMessage({ kind: "failed", message: "no plan" })', 60_000, 'no plan'],
  ['for (;;);', 50, 'overran'],
])('repairs instead when a thread does `%s`', async (fault, graceMs, cause) => {
  pool = new SolverPool(1, { script: scriptThat(fault), graceMs });
  const plans = await Promise.all([
    pool.solve(small, { timeLimitMs: 0 }),
    pool.solve(small, { timeLimitMs: 0 }),
  ]);
  expect(plans).toMatchObject(Array(2).fill({ ...planned, fallback: expect.stringContaining(cause) }));
});

it('rejects what is unfinished when it closes', async () => {
  pool = new SolverPool(1, { script });
  const outcome = expect(pool.solve(hard, { timeLimitMs: 600_000 })).rejects.toThrow('closed');
  await pool.close();
  await outcome;
  await expect(pool.solve(small)).rejects.toThrow('closed');
});

it('lets the process end without being closed', () => {
  const program = `import { SolverPool } from '${built('index.js')}'; console.log((await new SolverPool().solve(${JSON.stringify(small)})).method);`;
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], {
      encoding: 'utf8',
      timeout: 120_000,
    }),
  ).toBe('auto\n');
});
