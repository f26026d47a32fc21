import { ADMIN_TOKEN, pbc, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

const withLeather = (quantity: number) => ({
  ...TWO_STAGES,
  method: 'edd',
  products: [
    { id: 'boot', minutes: { cut: 1, stitch: 1 }, components: { cut: [{ id: 'leather', quantity }] } },
  ],
  parts: [{ id: 'leather', unit: 'm²', leadPeriods: 7 }],
});
const boots = (order: string, due: number) => placed(order, 10, due, undefined, { product: 'boot' });
const counted = (quantity: number, envelope = {}) =>
  event('stock.counted', { part: 'leather', quantity }, envelope);
const leather = async (plant: TestPlant) => (await plant.get('/stock')).parts[0];

test('commands count, expect and receive, and the plan and the purchases follow', async () => {
  const plant = await TestPlant.create(server.url, withLeather(2));
  const env = { PBC_URL: server.url, PBC_TOKEN: ADMIN_TOKEN, PBC_PLANT: plant.id };
  const run = (line: string) => pbc(line.split(' '), { env });
  await plant.send(boots('A', 2));
  expect((await run('stock count leather 5')).stdout).toMatch(/leather +5 +0 +0 +m²/);
  await plant.roll();
  expect(await plant.order('A')).toMatchObject({
    finishPeriod: 9,
    flags: [{ kind: 'awaiting-material', part: 'leather' }],
  });
  expect((await plant.get('/materials')).purchases).toMatchObject([
    { component: 'leather', quantity: 15, startPeriod: 1, period: 8, tracked: true },
  ]);

  expect((await run('stock expect leather 15 --receipt PO-1 --due 4')).stdout).toMatch(
    /PO-1 +leather +15 +15 +4/,
  );
  await plant.plan();
  expect((await plant.order('A')).finishPeriod).toBe(5);
  expect((await plant.get('/materials')).purchases).toEqual([]);

  await run('stock receive leather 15');
  await plant.roll();
  expect((await run('stock')).stdout).toMatch(/leather +20 +20 +0 +m²\n$/);
  expect(await run('stock count lether 1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"lether", which is not a part'),
  });
});

test('a first count that comes late finds the reports since, of done orders too, by the bill as it was', async () => {
  const plant = await TestPlant.create(server.url, withLeather(2));
  const time = new Date(Date.now() - 3_600_000).toISOString();
  await plant.send(boots('done', 2), boots('open', 3));
  await plant.roll();
  const first = completed('open', 'cut', 4);
  await plant.send(completed('done', 'stitch', 10), first);
  await plant.ok('PUT', '', withLeather(3));
  await plant.send(completed('open', 'cut', 1), counted(100, { time }));
  expect(await leather(plant)).toMatchObject({ onHand: 100 - 20 - 8 - 3, reserved: 15, countedAt: time });
  await plant.ok('PUT', '', {
    ...withLeather(3),
    products: [{ id: 'boot', minutes: { cut: 1, stitch: 1 } }],
  });
  await plant.send(event('work.reversed', { source: first.source, id: first.id }));
  expect((await leather(plant)).onHand).toBe(100 - 20 - 3);
});

test('a receipt stays on its date when the calendar is edited, and the calendar cannot go while it is expected', async () => {
  const hours = Object.fromEntries(['mon', 'tue', 'wed', 'thu', 'fri'].map((day) => [day, ['07:00-15:00']]));
  const calendar = { start: '2040-01-02', period: 'day', hours };
  const plant = await TestPlant.create(server.url, { ...withLeather(2), calendar });
  await plant.send(
    event('stock.expected', { receipt: 'PO', part: 'leather', quantity: 5, due: '2040-01-05' }),
  );
  expect((await leather(plant)).receipts).toMatchObject([{ due: 4 }]);
  await plant.ok('PUT', '', { ...withLeather(2), calendar: { ...calendar, holidays: ['2040-01-03'] } });
  expect((await leather(plant)).receipts).toMatchObject([{ due: 3, dueDate: '2040-01-05' }]);
  const { status, body } = await plant.request('PUT', '', withLeather(2));
  expect([status, body.detail]).toEqual([409, expect.stringContaining('expected receipts ("PO")')]);
});

test('a planner and ingest may send stock events, and a terminal and a viewer may not', async () => {
  const plant = await TestPlant.create(server.url, withLeather(2));
  const statuses = [];
  for (const access of [
    { role: 'planner' },
    { role: 'ingest' },
    { role: 'terminal', stage: 'cut' },
    { role: 'viewer' },
  ]) {
    const { token } = (await request(server.url, 'POST', '/tokens', { ...access, plant: plant.id })).body;
    statuses.push((await plant.request('POST', '/events', counted(1), token)).status);
  }
  expect(statuses).toEqual([200, 200, 403, 403]);
});

test('bills, counts and receipts are previewed, imported once, and come back from the workbook of everything', async () => {
  const plant = await TestPlant.create(server.url, withLeather(2));
  const files = {
    bills: 'Product,Component,Quantity,Stage\nboot,leather,2,cut\nboot,sole,2,stitch',
    stock: 'Part,On hand\nsole,30\nleather,12.5',
    receipts: 'PO,Part,Quantity,Due\n7,sole,10,3\n7,leather,20,4',
  };
  for (const [kind, file] of Object.entries(files)) {
    const preview = await plant.ok('POST', `/imports/${kind}?dryRun=true`, file);
    expect(preview.created).toBeGreaterThan(0);
    expect(await plant.ok('POST', `/imports/${kind}`, file)).toMatchObject({
      created: preview.created,
      rejected: [],
    });
    expect(await plant.ok('POST', `/imports/${kind}`, file)).toMatchObject({ imported: 0, unchanged: 2 });
  }
  expect((await plant.get('/stock')).parts[0]).toMatchObject({
    part: 'sole',
    onHand: 30,
    receipts: [{ receipt: '7/sole', due: 3 }],
  });

  const headers = { authorization: `Bearer ${ADMIN_TOKEN}` };
  const all = await fetch(`${server.url}/api/v1/plants/${plant.id}/exports/all`, { headers });
  const workbook = new Uint8Array(await all.arrayBuffer());
  for (const kind of Object.keys(files))
    expect(await plant.ok('POST', `/imports/${kind}`, workbook)).toMatchObject({
      imported: 0,
      unchanged: 2,
      rejected: [],
    });
});
