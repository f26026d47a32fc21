import { join } from 'node:path';
import pg from 'pg';
import { KEPT_PREVIEWS, runningEmbeddedUrl, startEmbeddedPostgres } from '#store';
import {
  ADMIN_TOKEN,
  eventually,
  pbc,
  type Server,
  startServer,
  temporaryFolder,
} from '../support/processes.js';
import { completed, event, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const QUICK = { ...TWO_STAGES, rollSeconds: 0.1, replanSeconds: 0.05 };
const WORK = { cut: 20, stitch: 20 };

let server: Server;
beforeAll(async () => void (server = await startServer()));

/** A to E fill the first batch, and F waits. */
async function previewed(url = server.url, document: object = QUICK) {
  const plant = await TestPlant.create(url, document);
  await plant.send(
    ...['A', 'B', 'C', 'D', 'E'].map((order) => placed(order, 10, 2, WORK)),
    placed('F', 10, 9, WORK),
  );
  const next = await plant.get('/rolls/next');
  return { plant, next, preview: next.preview as string };
}

const batchOf = async (plant: TestPlant, period = 1) =>
  (await plant.get('/plan')).orders
    .filter((lot: Record<string, unknown>) => lot.state === 'released' && lot.startPeriod === period)
    .map((lot: Record<string, unknown>) => `${lot.order} ${lot.quantity}`)
    .sort();
const SHOWN = ['A 10', 'B 10', 'C 10', 'D 10', 'E 10'];

async function refusal(plant: TestPlant, open: number, preview: string) {
  const { status, body } = await plant.request('POST', '/rolls', { open, preview });
  expect(status).toBe(409);
  return body.detail;
}

it('shows the batch, its loads and its effects, changes nothing, and then releases it', async () => {
  const { plant, next, preview } = await previewed();
  expect(next).toMatchObject({
    period: 1,
    lots: ['A', 'B', 'C', 'D', 'E'].map((order) => ({ order, lot: 1, quantity: 10, finishPeriod: 2 })),
    loads: [
      { stage: 'cut', period: 1, capacityMinutes: 100, loadMinutes: 100, batchMinutes: 100 },
      { stage: 'stitch', period: 1, loadMinutes: 0 },
      { stage: 'stitch', period: 2, batchMinutes: 100 },
    ],
    fallback: null,
  });
  expect(await plant.get('/rolls/next')).toEqual(next);
  expect(await plant.get('/status')).toMatchObject({ period: 0 });
  await plant.ok('POST', '/rolls', { open: 1, preview });
  expect(await batchOf(plant)).toEqual(SHOWN);

  // Nothing is reported, so the whole batch is carried over and holds up F.
  await plant.send(event('order.changed', { order: 'F', revision: 1, due: 3 }));
  const second = await plant.get('/rolls/next');
  expect(second).toMatchObject({
    period: 2,
    lots: [],
    effects: {
      before: { tardiness: 0, lateOrders: 0 },
      after: { tardiness: 1, lateOrders: 1 },
      newlyLateOrders: 1,
      orders: [{ order: 'F', finishBefore: 3, finishAfter: 4, addedTardiness: 1 }],
    },
  });
  await plant.ok('POST', '/rolls', { open: 2, preview: second.preview });
  expect(await plant.get('/plan')).toMatchObject({ ...second.effects.after, current: true });
});

it('releases it less what was cancelled, closed or held, and gives their room to no other order', async () => {
  const { plant, preview } = await previewed();
  await plant.send(
    ...Object.entries({ A: 'cancelled', B: 'closed', C: 'held' }).map(([order, what]) =>
      event(`order.${what}`, { order }),
    ),
    event('order.changed', { order: 'D', revision: 1, quantity: 15 }),
    placed('RUSH', 10, 2, WORK, { weight: 100 }),
    completed('E', 'cut', 4),
    event('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes: 90 }),
  );
  await plant.ok('PUT', '', { ...QUICK, stages: [...QUICK.stages, { id: 'pack', capacity: 50 }] });
  await plant.plan();
  await plant.ok('POST', '/rolls', { open: 1, preview });
  expect(await batchOf(plant)).toEqual(['D 10', 'E 10']);
  expect((await plant.lines('cut')).sort()).toEqual(['normal D 10u 20min 10av', 'normal E 6u 12min 6av']);
  expect((await plant.plan()).orders).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ order: 'RUSH', state: 'draft', startPeriod: 2 }),
      expect.objectContaining({ order: 'D', state: 'draft', lot: 2, quantity: 5 }),
    ]),
  );
});

it('answers a repeat as it did the first time, and refuses a preview that does not open that period', async () => {
  const { plant, preview } = await previewed();
  await plant.send(placed('G', 1, 9, WORK));
  const other = (await plant.get('/rolls/next')).preview;
  expect(await refusal(plant, 1, 'nonsense')).toMatch(/no preview "nonsense" for period 1/);
  expect(await refusal(plant, 1, (await previewed()).preview)).toMatch(/no preview/);
  expect(await refusal(plant, 2, preview)).toMatch(/next to open is 1, not 2/);
  expect(await plant.get('/status')).toMatchObject({ period: 0 });

  const roll = () => plant.ok('POST', '/rolls', { open: 1, preview });
  expect(await Promise.all([roll(), roll()])).toMatchObject([{ period: 1 }, { period: 1 }]);
  expect(await refusal(plant, 1, other)).toMatch(/already been opened, and not with/);
  expect(await refusal(plant, 2, preview)).toMatch(/no preview .* for period 2/);
  const later = (await plant.get('/rolls/next')).preview;
  expect(await refusal(plant, 1, later)).toMatch(/is for period 2, not 1/);
  await plant.ok('POST', '/rolls', { open: 2 });
  expect(await refusal(plant, 2, later)).toMatch(/already been opened/);
  expect(await roll()).toMatchObject({ period: 2 });
});

it('keeps only the latest previews', async () => {
  const { plant, preview } = await previewed(server.url, { ...QUICK, method: 'edd' });
  const later: string[] = [];
  while (later.length < KEPT_PREVIEWS) {
    await plant.send(completed('F', 'cut', 0));
    later.push((await plant.get('/rolls/next')).preview);
  }
  expect(await refusal(plant, 1, preview)).toMatch(/only the latest 100 are kept/);
  await plant.ok('POST', '/rolls', { open: 1, preview: later[0] });
});

it('binds a roll that was already under way without it', async () => {
  const { plant, preview } = await previewed();
  await plant.send(placed('RUSH', 10, 2, WORK, { weight: 100 }));
  await plant.plan();
  const database = new pg.Client(await runningEmbeddedUrl(server.data));
  await database.connect();
  // The roll has begun its snapshot when it comes to read the lists.
  await database.query('BEGIN; LOCK TABLE items');
  const plain = plant.ok('POST', '/rolls', { open: 1 });
  const holds = (sql: string) => eventually(async () => expect((await database.query(sql)).rowCount).toBe(1));
  await holds(`SELECT FROM pg_locks WHERE NOT granted AND relation = 'items'::regclass`);
  const bound = plant.ok('POST', '/rolls', { open: 1, preview });
  await holds(`SELECT FROM plants WHERE "requestedPreview" = '${preview}'`);
  await database.end();
  await Promise.all([plain, bound]);
  expect(await batchOf(plant)).toEqual(SHOWN);
});

it('lasts through a backup and through the death of the gateway that took it', async () => {
  const first = await startServer();
  const { plant, preview } = await previewed(first.url);
  await plant.send(placed('RUSH', 10, 2, WORK, { weight: 100 }));
  const other = (await plant.get('/rolls/next')).preview;
  const [file, data] = [join(temporaryFolder(), 'plant.pbc.gz'), temporaryFolder()];
  expect(await pbc(['backup', file, '--data', first.data])).toMatchObject({ code: 0 });
  await first.stop();
  expect(await pbc(['restore', file, '--data', data])).toMatchObject({ code: 0 });

  const postgres = await startEmbeddedPostgres(data);
  const gateway = await startServer({ args: ['--role', 'gateway'], env: { DATABASE_URL: postgres.url } });
  plant.url = gateway.url;
  // With no planner, the one that is taken goes on waiting.
  const asked = [preview, other].map(async (id) => ({
    id,
    reply: await plant.request('POST', '/rolls', { open: 1, preview: id }).catch(() => undefined),
  }));
  const refused = await Promise.race(asked);
  expect(refused.reply).toMatchObject({
    status: 409,
    body: { detail: expect.stringMatching(/is being opened with/) },
  });
  await gateway.stop('SIGKILL');
  await postgres.stop();

  plant.url = (await startServer({ data })).url;
  await plant.ok('POST', '/rolls', { open: 1, preview: refused.id === other ? preview : other });
  expect((await batchOf(plant)).includes('RUSH 10')).toBe(refused.id === preview);
});

it('opens its own period first, although the clock would skip that one by the time a planner comes', async () => {
  const postgres = await startEmbeddedPostgres(temporaryFolder());
  const env = { DATABASE_URL: postgres.url };
  const gateway = await startServer({ args: ['--role', 'gateway'], env });
  const { plant, preview } = await previewed(gateway.url, {
    ...QUICK,
    rollMode: 'clock',
    periodMinutes: 0.02,
  });
  const rolled = plant.ok('POST', '/rolls', { open: 1, preview });
  const database = new pg.Client(postgres.url);
  await database.connect();
  const isLongOwed = `SELECT FROM plants WHERE "requestedPeriod" = 1 AND "nextRollAt" < now() - interval '3 s'`;
  await eventually(async () => expect((await database.query(isLongOwed)).rowCount).toBe(1));
  await database.end();
  const planner = await startServer({ args: ['--role', 'planner'], env });
  await rolled;
  expect(await batchOf(plant)).toEqual(SHOWN);
  await Promise.all([planner.stop(), gateway.stop()]);
  await postgres.stop();
});

it('is shown to a viewer, and not to a token that only sends events', async () => {
  const { plant } = await previewed();
  for (const [role, status] of Object.entries({ viewer: 200, ingest: 403 })) {
    const { token } = (await request(server.url, 'POST', '/tokens', { role, plant: plant.id })).body;
    expect(await plant.request('GET', '/rolls/next', undefined, token)).toMatchObject({ status });
  }
});

it('pbc next prints the batch and the command that releases it', async () => {
  const { plant } = await previewed();
  const env = { PBC_URL: server.url, PBC_TOKEN: ADMIN_TOKEN };
  const { stdout } = await pbc(['next', '--plant', plant.id], { env });
  expect(stdout).toMatch(
    /^Period 1 would release 5 lots\.\n\n +order +lot +quantity +due +finish\n +A +1 +10 +2 +2\n/,
  );
  expect(stdout).toMatch(/That would leave .* late.* \(now \d\)\./);
  await plant.send(placed('RUSH', 10, 2, WORK, { weight: 100 }));
  const command = /pbc (roll .*)/.exec(stdout)![1].split(' ');
  expect(await pbc(command, { env })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('released 5 lots'),
  });
  expect(await batchOf(plant)).toEqual(SHOWN);
});
