import { setTimeout as sleep } from 'node:timers/promises';
import { ThreadPool } from './index.js';

const script = new URL(
  `data:text/javascript,${encodeURIComponent(`
    import { parentPort, threadId } from 'node:worker_threads';
    const send = (message) => parentPort.postMessage(message);
    const tasks = {
      id: () => send(threadId),
      count: () => [1, 2, 3].forEach(send),
      spin: () => { for (;;); },
      throw: () => { throw new Error('boom'); },
      throwNull: () => { throw null; },
      reject: () => Promise.reject(new Error('boom')),
      exit: () => process.exit(3),
      hoard: () => { for (const kept = []; ; ) kept.push(new Array(10_000).fill(0)); },
    };
    parentPort.on('message', (task) => tasks[task]());`)}`,
);

let pool;
const open = (options) => (pool = new ThreadPool({ script, ...options }));
const run = (task, job) => pool.run({ request: () => task, ...job });
const failureIn = (outcome) => outcome.catch((error) => error.failure);
afterEach(() => pool?.close());

it('runs jobs in order, on no more threads than its size', async () => {
  open({ size: 2 });
  const started = [];
  const ids = await Promise.all(
    [0, 1, 2, 3, 4].map((job) => pool.run({ request: () => started.push(job) && 'id' })),
  );
  expect(started).toEqual([0, 1, 2, 3, 4]);
  expect(new Set(ids).size).toBe(2);
});

it.each([0, 1.5, NaN])('refuses the size %s', (size) => {
  expect(() => open({ size })).toThrow(`size is ${size}`);
});

it('refuses a job past its limit, until there is room again', async () => {
  open({ mostJobs: 2 });
  const taken = [run('id'), run('id')];
  expect(await failureIn(run('id'))).toEqual({ kind: 'full', mostJobs: 2 });
  const [id] = await Promise.all(taken);
  expect(await run('id')).toBe(id);
});

it.each([
  ['throw', { kind: 'crashed', error: { message: 'boom' } }],
  ['throwNull', { kind: 'crashed', error: { message: 'null' } }],
  ['reject', { kind: 'crashed', error: { message: 'boom' } }],
  ['exit', { kind: 'exited', code: 3 }],
  ['hoard', { kind: 'outOfMemory' }],
])('says why `%s` failed, and gives the next job a new thread', async (task, expected) => {
  open({ heapMegabytes: 32 });
  const [before, failure, after] = await Promise.all([run('id'), failureIn(run(task)), run('id')]);
  expect(failure).toMatchObject(expected);
  expect(after).toBeGreaterThan(before);
});

it('stops a job that overruns, and does not count the wait against the next', async () => {
  open();
  let startedAt;
  const request = () => {
    startedAt = performance.now();
    return 'spin';
  };
  const limited = { request, timeLimitMs: 200 };
  const failures = await Promise.all([failureIn(pool.run(limited)), failureIn(pool.run(limited))]);
  expect(failures).toEqual([{ kind: 'overran' }, { kind: 'overran' }]);
  expect(performance.now() - startedAt).toBeGreaterThan(100);
});

it('takes a limit too long for a timer as none', async () => {
  open();
  expect(await run('id', { timeLimitMs: 2 ** 40 })).toEqual(expect.any(Number));
});

it("keeps a thread's state for as long as the thread lives", async () => {
  open();
  const seen = [];
  const note = (task) =>
    pool.run({ request: (thread) => seen.push((thread.state = (thread.state ?? 0) + 1)) && task });
  await Promise.allSettled(['id', 'id', 'throw', 'id'].map(note));
  expect(seen).toEqual([1, 2, 3, 1]);
});

it('passes on messages until the last', async () => {
  open();
  const seen = [];
  expect(await run('count', { isLast: (message) => seen.push(message) === 3 })).toBe(3);
  expect(seen).toEqual([1, 2, 3]);
});

const refuse = () => {
  throw new Error('refused');
};

it.each([
  ['its request throws', { request: refuse }, 'refused'],
  ['its request cannot be sent', { request: () => refuse }, 'could not be cloned'],
  ['it throws at a message', { isLast: refuse }, 'refused'],
])('fails a job when %s, and gives the next a new thread', async (_, job, message) => {
  open();
  const [before, error, after] = await Promise.all([run('id'), run('count', job).catch(String), run('id')]);
  expect(error).toContain(message);
  expect(after).toBeGreaterThan(before);
});

it('aborts a waiting job and a running one, each alone', async () => {
  open();
  const [running, waiting] = [new AbortController(), new AbortController()];
  const first = run('spin', { signal: running.signal });
  const second = run('spin', { signal: waiting.signal });
  const third = run('id');
  waiting.abort('second');
  await expect(second).rejects.toBe('second');
  running.abort('first');
  await expect(first).rejects.toBe('first');
  expect(await third).toEqual(expect.any(Number));
  await expect(run('id', { signal: running.signal })).rejects.toBe('first');
});

it('gives every job a new thread if it may keep none idle', async () => {
  open({ idleMs: 0 });
  const [first, second] = await Promise.all([run('id'), run('id')]);
  expect(second).toBeGreaterThan(first);
});

it('goes back to its usual size once jobs no longer overlap', async () => {
  open({ size: 2, usualSize: 1 });
  const before = await Promise.all([run('id'), run('id')]);
  const [kept, added] = await Promise.all([run('id'), run('id')]);
  expect(before).toContain(kept);
  expect(added).toBeGreaterThan(Math.max(...before));
});

it('stops a thread that has been idle too long, but not one that has work again', async () => {
  open({ idleMs: 20 });
  const first = await run('id');
  await sleep(60);
  expect(await run('id')).toBeGreaterThan(first);
  expect(await failureIn(run('spin', { timeLimitMs: 100 }))).toEqual({ kind: 'overran' });
});

it('rejects what is unfinished when it closes, and all that comes later', async () => {
  open();
  const unfinished = [failureIn(run('spin')), failureIn(run('id'))];
  await pool.close();
  expect(await Promise.all([...unfinished, failureIn(run('id'))])).toEqual(Array(3).fill({ kind: 'closed' }));
});
