import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { verifyBackup } from '#store';
import { startPostgres } from '../support/outside-servers.js';
import { eventually, pbc, ROOT, type Server, startServer, temporaryFolder } from '../support/processes.js';
import { completed, event, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const folder = temporaryFolder();
const file = join(folder, 'all.pbc.gz');
const ODD = 'Ñ "1"\\ 😀';
const report = completed(ODD, 'cut', 5);
const VIEWS = [
  '',
  '/status',
  '/plan',
  '/orders',
  '/periods',
  '/months/current',
  ...['edit', 'roll', 'report'].map((kind) => `/activity?kind=${kind}`),
  '/stock',
  '/parked',
  '/dead-letters',
  '/stages/cut/release',
  `/orders/${encodeURIComponent(ODD)}/events`,
];

const viewsOf = (plant: TestPlant) => Promise.all(VIEWS.map((path) => plant.get(path)));
const succeeds = async (args: string[], env = {}) =>
  expect(await pbc(args, { env })).toMatchObject({ code: 0, stderr: '' });
const fails = async (args: string[], cause: RegExp, env = {}) =>
  expect(await pbc(args, { env })).toMatchObject({ code: 1, stderr: expect.stringMatching(cause) });

let embedded: Server;
let plant: TestPlant;
let busy: TestPlant;
let terminalToken: string;
let saved: unknown[];

beforeAll(async () => {
  embedded = await startServer();
  plant = await TestPlant.create(embedded.url, {
    ...TWO_STAGES,
    hoursBank: { maxPerPeriod: 10 },
    parts: [{ id: ODD }],
  });
  await plant.send(
    placed(ODD, 10, 2, { cut: 100 / 3, stitch: 60 }, { customer: 'two\nlines\u2028' }),
    placed('B', 10, 5, { cut: 80 }),
  );
  await plant.roll();
  await plant.send(
    report,
    completed('parked', 'cut', 1),
    event('stock.expected', { receipt: ODD, part: ODD, quantity: 9.5, due: 4 }),
    event('stock.received', { part: ODD, quantity: 2 }),
    event('capacity.changed', { stage: 'cut', from: 3, to: 9, minutes: 0 }),
  );
  await plant.request('POST', '/events', placed('bad\0', 1, 1, { cut: 1 }));
  await plant.roll();
  await plant.plan();
  terminalToken = (
    await request(embedded.url, 'POST', '/tokens', { role: 'terminal', plant: plant.id, stage: 'cut' })
  ).body.token;
  saved = await viewsOf(plant);

  busy = await TestPlant.create(embedded.url);
  await busy.send(placed('A', 1e6, 2, { cut: 10 }));
  await busy.roll();
  const reportSome = () => busy.send(...Array.from({ length: 20 }, () => completed('A', 'cut', 1)));
  await reportSome();
  let isSaving = true;
  const saving = succeeds(['backup', file, '--data', embedded.data]).finally(() => (isSaving = false));
  while (isSaving) await reportSome();
  await saving;
});

it('moves running plants from the embedded server to an outside one, which goes on from there', async () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const env = { DATABASE_URL: (await startPostgres()).url };
  await succeeds(['restore', file], env);
  const outside = await startServer({ env });
  const [moved, movedBusy] = [plant, busy].map(({ id }) => new TestPlant(outside.url, id));
  expect(await viewsOf(moved)).toEqual(saved);

  // The list and the log are separate tables, and were being written all through the backup.
  const { total: events } = await movedBusy.get('/orders/A/events');
  expect((await movedBusy.release('cut')).normal[0].quantity).toBe(1e6 - (events - 1));

  const stream = await moved.stream({ lastEventId: '1' });
  await eventually(() => expect(stream.events.at(0)?.type).toBe('reset'));
  stream.close();
  const next = completed(ODD, 'cut', 1);
  const receipt = await moved.request('POST', '/events', [report, next], terminalToken);
  expect(receipt.body).toMatchObject({ accepted: 1, duplicates: 1 });
  await moved.send(event('capacity.changed', { stage: 'cut', from: 3, to: 3, minutes: 77 }));
  await moved.ok('POST', '/rolls', { open: 3 });
  expect((await moved.release('cut')).capacityMinutes).toBe(77);
  expect((await moved.get(VIEWS[VIEWS.length - 1])).events.at(-1).id).toBe(next.id);
});

it('replaces a plant only when told to and when the services have stopped, and leaves the others alone', async () => {
  const [one, data] = [join(folder, 'one.pbc.gz'), ['--data', embedded.data]];
  await succeeds(['backup', one, '--plant', plant.id, ...data]);
  await fails(['backup', one, ...data], /exists.*--replace/);
  await plant.send(placed('later', 1, 9, { cut: 1 }));
  await busy.send(placed('later', 1, 9, { cut: 1 }));
  const [{ id }] = (await request(embedded.url, 'GET', '/tokens')).body.tokens;
  await request(embedded.url, 'DELETE', `/tokens/${id}`);
  await fails(['restore', one, ...data], /already has "plant-\d+".*--replace/);
  await fails(['restore', one, '--replace', ...data], /Stop them/);

  await embedded.stop();
  await succeeds(['restore', one, '--replace', ...data]);
  plant.url = busy.url = (await startServer({ data: embedded.data })).url;
  expect(await viewsOf(plant)).toEqual(saved);
  expect((await busy.order('later')).quantity).toBe(1);
  expect((await plant.request('GET', '/status', undefined, terminalToken)).status).toBe(401);
});

describe('a file that is not whole', () => {
  const path = join(folder, 'changed.pbc.gz');
  const verify = (bytes: Buffer | string) => (writeFileSync(path, bytes), verifyBackup(path));
  const lines = () => gunzipSync(readFileSync(file)).toString().trimEnd().split('\n');
  const packed = (kept: string[]) => gzipSync(`${kept.join('\n')}\n`);
  const resealed = (change: (text: string) => string) => {
    const text = change(lines().slice(0, -1).join('\n'));
    return packed([text, JSON.stringify({ sha256: createHash('sha256').update(`${text}\n`).digest('hex') })]);
  };

  it('is refused wherever it was cut, changed or shortened by a line', async () => {
    const bytes = readFileSync(file);
    const refusal = /is damaged or cut short|is not a backup/;
    for (let step = 0; step < 40; step++) {
      const at = 10 + Math.floor(((bytes.length - 11) * step) / 39);
      await expect(verify(bytes.subarray(0, at))).rejects.toThrow(refusal);
      await expect(verify(Buffer.from(bytes).fill(~bytes[at] & 255, at, at + 1))).rejects.toThrow(refusal);
    }
    for (const index of lines().keys())
      await expect(verify(packed(lines().toSpliced(index, 1)))).rejects.toThrow(refusal);
    for (const other of ['', 'order,quantity\n', gzipSync('{}\n')])
      await expect(verify(other)).rejects.toThrow(refusal);
    await expect(
      verify(resealed((text) => text.replace('"],"plants"', '","Next1"],"plants"'))),
    ).rejects.toThrow(/newer/);
  });

  it('leaves nothing behind, even when only its last table is wrong', async () => {
    const data = join(temporaryFolder(), 'new');
    writeFileSync(path, readFileSync(file).subarray(0, -1));
    await fails(['restore', path, '--data', data], /damaged or cut short/);
    await fails(['backup', join(folder, 'none.gz'), '--data', data], /There is no database/);
    expect(existsSync(data)).toBe(false);

    const env = { DATABASE_URL: (await startPostgres()).url };
    writeFileSync(
      path,
      resealed((text) => text.replace('{"table":"tokens"}', '{"table":"pg_authid"}')),
    );
    await fails(['restore', path], /unknown table "pg_authid"/, env);
    await succeeds(['restore', file], env);
  });
});

/** Add a file for each release that changes the schema, and never change one. */
it.each(readdirSync(join(ROOT, 'test/cluster/backups')))('opens the backup %s', async (name) => {
  const data = temporaryFolder();
  await succeeds(['restore', join(ROOT, 'test/cluster/backups', name), '--data', data]);
  const example = new TestPlant((await startServer({ data })).url, 'example');
  expect(await example.lines('cut')).toEqual(['express A 5u 30min 5av']);
  await example.send(completed('A', 'cut', 5), completed('A', 'stitch', 10));
  await example.ok('POST', '/rolls', { open: 3 });
  expect([(await example.order('A')).status, await example.lines('cut')]).toEqual([
    'done',
    ['normal B 10u 80min 10av'],
  ]);
});
