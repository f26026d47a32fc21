import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { runningEmbeddedUrl } from '../../libs/store/src/embedded/index.js';
import { type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant } from '../support/test-plant.js';

let server: Server;
let plant: TestPlant;
beforeAll(async () => {
  server = await startServer();
  plant = await TestPlant.create(server.url);
  await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }));
  await plant.roll();
});

const issue = async (fields: object, by?: string) => request(server.url, 'POST', '/tokens', fields, by);
const terminal = async (stage: string) => (await issue({ role: 'terminal', plant: plant.id, stage })).body;

test('the first admin token is random, private to its owner, kept across starts, and shown only to a person', async () => {
  const first = await startServer({ env: { PBC_ADMIN_TOKEN: '' } });
  const file = join(first.data, 'admin-token');
  const token = readFileSync(file, 'utf8').trim();
  expect([token, statSync(file).mode & 0o777]).toEqual([expect.stringMatching(/^pbc_[\w-]{43}$/), 0o600]);
  const { stdout, stderr } = await first.stop();
  expect(stdout + stderr).not.toContain(token);

  const watched = {
    PBC_ADMIN_TOKEN: '',
    NODE_OPTIONS: '--import=data:text/javascript,process.stdout.isTTY=true',
  };
  const { url, printed } = await startServer({ data: first.data, env: watched });
  expect((await printed(/signs you in as admin:\n +(\S+)\n/))[1]).toBe(`${url}/#token=${token}`);
  expect((await request(url, 'GET', '/tokens', undefined, token)).body.tokens).toMatchObject([
    { role: 'admin' },
  ]);
  for (const guess of ['', 'admin', 'undefined', null])
    expect((await request(url, 'GET', '/me', undefined, guess)).status).toBe(401);
});

test('a secret is shown once, stored only as a hash, and stops working when revoked', async () => {
  const { id, token } = (await issue({ role: 'viewer', name: 'wall screen' })).body;
  expect((await plant.request('GET', '/plan', undefined, token)).status).toBe(200);

  const database = new pg.Client(await runningEmbeddedUrl(server.data));
  await database.connect();
  const { rows } = await database.query('SELECT * FROM tokens').finally(() => database.end());
  expect(rows).toContainEqual(expect.objectContaining({ id }));
  expect(JSON.stringify([rows, (await request(server.url, 'GET', '/tokens')).body])).not.toContain(
    token.slice(4),
  );

  await request(server.url, 'DELETE', `/tokens/${id}`);
  expect(await plant.request('GET', '/plan', undefined, token)).toMatchObject({
    status: 401,
    body: { detail: expect.stringContaining('revoked') },
  });
});

test('a terminal reports and undoes only at its own stage', async () => {
  const [cut, stitch] = [(await terminal('cut')).token, (await terminal('stitch')).token];
  const send = async (token: string, each: object) =>
    (await plant.request('POST', '/events', each, token)).status;
  const undo = ({ id }: { id: string }) => event('work.reversed', { source: 'test', id });
  const [report, later] = [completed('A', 'cut', 2), completed('A', 'cut', 3)];

  expect(await send(stitch, report)).toBe(403);
  expect(await send(cut, event('order.cancelled', { order: 'A' }))).toBe(403);
  expect(await send(cut, report)).toBe(200);
  expect(await send(stitch, undo(report))).toBe(422);
  await send(stitch, undo(later));
  await send(cut, later);
  expect(await plant.lines('cut')).toEqual(['normal A 5u 30min 5av']);
  expect(await send(cut, undo(report))).toBe(200);
  expect(await plant.lines('cut')).toEqual(['normal A 7u 42min 7av']);
});

test('a planner pairs the terminals of its own plant, and can make nothing stronger', async () => {
  const other = await TestPlant.create(server.url);
  const planner = (await issue({ role: 'planner', plant: plant.id })).body;
  expect((await issue({ role: 'terminal', plant: plant.id, stage: 'cut' }, planner.token)).status).toBe(200);
  expect((await issue({ role: 'terminal', plant: other.id, stage: 'cut' }, planner.token)).status).toBe(403);
  expect((await issue({ role: 'admin' }, planner.token)).status).toBe(403);
  expect(
    (await request(server.url, 'DELETE', `/tokens/${planner.id}`, undefined, planner.token)).status,
  ).toBe(403);
  expect((await request(server.url, 'GET', '/plants', undefined, planner.token)).body.plants).toMatchObject([
    { id: plant.id },
  ]);
});

test('a terminal token needs a plant and stage that exist', async () => {
  expect((await issue({ role: 'terminal', plant: plant.id })).body.detail).toContain(
    'needs both plant and stage',
  );
  expect((await terminal('glue')).detail).toContain('stage names "glue"');
});
