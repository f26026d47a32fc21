import { applyReleaseChange } from '#contracts';
import { ADMIN_TOKEN, eventually, pbc, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant } from '../support/test-plant.js';

const MOULD = { id: 'mould', capacity: 4800, machines: 10 };
const [LINE_1, LINE_2] = [
  { id: 'line-1', capacity: 960, aliases: ['North'] },
  { id: 'line-2', capacity: 480, aliases: ['South'] },
];
const SEW = { id: 'sew', setups: 'family', centres: [LINE_1, LINE_2] };
const [W1, W2] = [
  { id: 'w1', name: 'Ana', stages: ['mould', 'line-2'] },
  { id: 'w2', name: 'Operator 2', stages: ['sew'] },
];
const SIZES = ['s38', 's39', 's40'];
const PLANT = {
  stages: [MOULD, SEW],
  polyvalent: { minutesPerWorker: 420, people: [W1, W2] },
  products: [
    {
      id: 'boot',
      minutes: { mould: 4, sew: 16 },
      centres: { sew: ['line-1'] },
      lotSize: { max: 240, multiple: 12 },
    },
    ...SIZES.map((id) => ({ id, family: 'loafer', minutes: { 'line-1': 2 }, setupMinutes: { sew: 60 } })),
  ],
  rollSeconds: 0.1,
};

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

type Json = ReturnType<typeof JSON.parse>;
const itemsOf = (release: Json): Json[] => [...release.express, ...release.bottleneck, ...release.normal];
const at = (plant: TestPlant, centre: string) => plant.get(`/stages/sew/release?centre=${centre}`);
const work = async (plant: TestPlant, centre: string) =>
  itemsOf(await at(plant, centre)).map(
    ({ order, quantity, minutes }) => `${order} ${quantity}u ${minutes}min`,
  );
const openCells = async (plant: TestPlant): Promise<Json[]> =>
  (await plant.get('/periods?limit=1')).periods[0].stages.filter(({ stage }: Json) => stage === 'sew');

/** A plant in which the orders have reached the sewing lines. */
async function sewing(orders: object[], document: object = PLANT) {
  const plant = await TestPlant.create(server.url, document);
  await plant.send(...orders);
  await plant.roll(2);
  return plant;
}
const onLine = (order: string, centre: string, minutes: number) =>
  placed(order, 10, 2, { [centre]: minutes });
/** Each line needs one more person to be on time, and only w2 can go to line-1. */
const busy = () =>
  sewing([
    onLine('A', 'line-1', 900),
    onLine('B', 'line-1', 400),
    onLine('C', 'line-2', 450),
    onLine('D', 'line-2', 400),
  ]);

const issue = (plant: TestPlant, fields: object) =>
  request(server.url, 'POST', '/tokens', { role: 'terminal', plant: plant.id, stage: 'sew', ...fields });

test('a previewed batch is released in its lots, on its centres and with its people, across a restart', async () => {
  const plant = await TestPlant.create(server.url, PLANT);
  await plant.send(
    placed('big', 500, 30, undefined, { product: 'boot', lotSize: { max: 100, multiple: 12 } }),
    ...[1, 2, 3, 4, 5].map((number) => placed(`o${number}`, 10, 2, { mould: 10, sew: 430 }, { weight: 5 })),
  );
  const next = await plant.get('/rolls/next');
  await server.stop();
  server = await startServer({ data: server.data });
  plant.url = server.url;
  await plant.ok('POST', '/rolls', { open: ++plant.period, preview: next.preview });

  const plan = await plant.plan();
  const placings = (lots: Json[]) =>
    lots.map(({ order, lot, quantity, centres }) => `${order} ${lot} ${quantity} ${centres.sew}`).sort();
  expect(next.lots.length).toBeGreaterThanOrEqual(5);
  expect(placings(plan.orders.filter(({ state }: Json) => state === 'released'))).toEqual(
    placings(next.lots),
  );
  const crew = (cells: Json[]) =>
    cells
      .filter(({ period }) => period === 2)
      .flatMap(({ centre, people = [] }) => people.map((id: string) => `${centre} ${id}`));
  expect(crew(next.loads)).toEqual(['line-1 w2', 'line-2 w1']);
  expect(crew(plan.cells)).toEqual(crew(next.loads));
  const big = plan.orders.filter(({ order }: Json) => order === 'big');
  expect(big.map(({ quantity, centres }: Json) => `${quantity} ${centres.sew}`)).toEqual([
    ...Array(5).fill('96 line-1'),
    '20 line-1',
  ]);

  const { lots } = await plant.get('/plan/cells/sew/2');
  expect(lots.map(({ centre }: Json) => centre).sort()).toEqual([
    ...Array(3).fill('line-1'),
    'line-2',
    'line-2',
  ]);
  expect((await plant.get('/plan/cells/sew/2?centre=south')).lots).toEqual(lots.slice(3));
  await plant.send(
    ...next.lots.map(({ order, lot, quantity }: Json) => completed(order, 'mould', quantity, { lot })),
  );
  await plant.roll();
  expect((await work(plant, 'line-2')).map((line) => line.split(' ')[0]).sort()).toEqual(
    lots
      .slice(3)
      .map(({ order }: Json) => order)
      .sort(),
  );
  expect(await plant.release('sew')).toMatchObject({
    workers: 2,
    people: ['w2', 'w1'],
    capacityMinutes: 1440,
  });
});

test('a family pays one set-up in a cell, and centres side by side each have their item', async () => {
  const plant = await sewing([
    ...SIZES.map((product) => placed(product, 8, 2, undefined, { product })),
    placed('pair', 10, 2, { 'line-1': 50, 'line-2': 30 }),
  ]);
  expect((await openCells(plant)).map(({ plannedMinutes }) => plannedMinutes)).toEqual([108 + 50, 30]);
  await plant.send(...SIZES.map((order) => completed(order, 'sew', 8)), completed('pair', 'South', 10));
  expect([await work(plant, 'line-1'), await work(plant, 'line-2')]).toEqual([['pair 10u 50min'], []]);
  expect(await plant.order('pair')).toMatchObject({ status: 'released', good: 0 });
  await plant.send(completed('pair', 'sew', 10, { centre: 'line-1' }));
  expect(await plant.order('pair')).toMatchObject({ status: 'done', good: 10 });
  expect((await openCells(plant)).map(({ outputMinutes }) => outputMinutes)).toEqual([108 + 50, 30]);
});

describe("a centre's terminal", () => {
  let plant: TestPlant;
  let north: string;
  const send = async (each: object, token = north) =>
    (await plant.request('POST', '/events', each, token)).status;
  const undo = ({ id }: { id: string }) => event('work.reversed', { source: 'test', id });
  beforeAll(async () => {
    plant = await sewing([
      placed('A', 10, 2, { sew: 100 }),
      onLine('B', 'line-2', 100),
      onLine('C', 'line-1', 100),
    ]);
    await plant.send(event('work.moved', { order: 'A', stage: 'sew', to: 'line-2' }));
    north = (await issue(plant, { centre: 'NORTH' })).body.token;
  });

  test('is bound to a centre that exists, and reads only that', async () => {
    const get = (path: string) => plant.request('GET', path, undefined, north);
    expect((await request(server.url, 'GET', '/me', undefined, north)).body).toMatchObject({
      stage: 'sew',
      centre: 'line-1',
    });
    expect((await issue(plant, { centre: 'line-9' })).body.detail).toBe(
      'centre names "line-9", which is not a centre of sew (line-1, line-2).',
    );
    expect((await get('/stages/sew/release')).body).toEqual(await at(plant, 'line-1'));
    for (const path of [
      '/stages/sew/release?centre=south',
      '/stream?centre=line-2',
      '/stages/mould/release',
      '/absences',
    ])
      expect([path, (await get(path)).status]).toEqual([path, 403]);
    expect((await plant.request('GET', '/stages/mould/release?centre=line-1')).body).toMatchObject({
      status: 404,
      detail: 'The request names "line-1", but mould has no centres.',
    });
    expect((await get('/status')).body.people).toEqual([{ id: 'w2', name: 'Operator 2' }]);
    const ingest = (await issue(plant, { role: 'ingest', stage: undefined })).body.token;
    expect((await plant.request('GET', '/status', undefined, ingest)).body.people).toBeUndefined();
  });

  test('reports, breaks down and undoes only there, under any name', async () => {
    const breakdown = { stage: 'sew', from: 2, to: 2, minutes: 300 };
    const foreign = [
      completed('B', 'sew', 1, { centre: 'line-2' }),
      completed('B', 'SOUTH', 1),
      event('capacity.changed', { ...breakdown, centre: 'south' }),
      event('work.returned', { order: 'B', stage: 'line-2', to: 'sew', quantity: 1 }),
      event('person.absent', { person: 'w1', from: 2, to: 2 }),
    ];
    for (const each of foreign) expect(await send(each)).toBe(403);
    expect(await send(event('capacity.changed', { ...breakdown, centre: null }))).toBe(200);
    expect((await plant.release('sew')).centres).toMatchObject([
      { capacityMinutes: 300 },
      { capacityMinutes: 480 },
    ]);

    const [own, other, later] = [
      completed('C', 'sew', 4),
      completed('B', 'line-2', 2),
      completed('B', 'line-2', 3),
    ];
    const stage = (await issue(plant, {})).body.token;
    expect([await send(own), await send(other, stage), await send(undo(other))]).toEqual([200, 200, 422]);
    await send(undo(later));
    await send(later, stage);
    expect(await work(plant, 'line-2')).toContain('B 5u 50min');
    expect([await send(undo(own)), await send(undo(other), stage)]).toEqual([200, 200]);
    expect(await work(plant, 'line-1')).toEqual(['C 10u 100min']);
  });

  test('sends hours and rework that name no centre, and undoes that rework', async () => {
    const [report, rework] = [
      completed('C', 'sew', 4),
      event('work.returned', { order: 'C', stage: 'sew', to: 'sew', quantity: 2 }),
    ];
    const hours = event('hours.reported', { stage: 'sew', period: 2, minutes: 77 });
    expect((await plant.request('POST', '/events', [report, rework, hours], north)).body.accepted).toBe(3);
    expect(await work(plant, 'line-1')).toEqual(['C 8u 80min']);
    expect((await openCells(plant)).map(({ reportedMinutes }) => reportedMinutes)).toEqual([77, null]);
    expect([await send(undo(rework)), await send(undo(report))]).toEqual([200, 200]);
    expect(await work(plant, 'line-1')).toEqual(['C 10u 100min']);
  });

  test('takes over work, and hears every revision but only its own items', async () => {
    const [stream, before] = [await plant.stream({ token: north }), await at(plant, 'line-1')];
    await plant.send(completed('A', 'sew', 4));
    expect(await send(event('work.moved', { order: 'A', stage: 'sew', to: 'north' }))).toBe(200);
    const after = await at(plant, 'line-1');
    expect((await work(plant, 'line-1')).sort()).toEqual(['A 6u 60min', 'C 10u 100min']);
    const changes = () => stream.events.filter(({ type }) => type === 'release').map(({ data }) => data);
    await eventually(() => expect(changes().reduce(applyReleaseChange, before)).toEqual(after));
    expect(changes().map(({ changed, removed }) => [changed.length, removed.length])).toEqual([
      [0, 0],
      [1, 0],
    ]);
    stream.close();
  });

  test('is refused once its centre has gone, though another has that name as an alias', async () => {
    const empty = await TestPlant.create(server.url, { stages: [SEW] });
    const { token } = (await issue(empty, { centre: 'line-2' })).body;
    await empty.ok('PUT', '', { stages: [{ ...SEW, centres: [{ ...LINE_1, aliases: ['line-2'] }] }] });
    const reply = await empty.request(
      'POST',
      '/events',
      event('capacity.changed', { stage: 'sew', from: 1, to: 1, minutes: 0 }),
      token,
    );
    expect(reply.body).toMatchObject({ status: 403, detail: expect.stringContaining('no longer has') });
  });
});

test('an absence takes a person off the open release, is listed, and can be withdrawn', async () => {
  const plant = await busy();
  const before = await at(plant, 'line-2');
  expect(before).toMatchObject({ workers: 1, people: ['w1'] });
  await plant.send(
    ...[
      [2, 3],
      [4, 6],
    ].map(([from, to]) => event('person.absent', { person: 'w1', from, to })),
  );
  expect(await at(plant, 'line-2')).toMatchObject({ workers: 0, people: [], revision: before.revision + 1 });
  expect(
    (await plant.plan()).workers.filter(({ people, period }: Json) => period <= 6 && people.includes('w1')),
  ).toEqual([]);
  await plant.send(event('person.absent', { person: 'w1', from: 2, to: 2, withdrawn: true }));
  expect(await at(plant, 'line-2')).toMatchObject({ workers: 1, people: ['w1'] });
  expect((await plant.get('/absences')).absences).toEqual([{ person: 'w1', name: 'Ana', from: 3, to: 6 }]);
});

describe('an edit in mid-period', () => {
  test('takes people off the release who have gone or lost the skill, and adds a centre with its cell', async () => {
    const plant = await busy();
    const withPool = (pool: object, more = {}) =>
      plant.ok('PUT', '', { ...PLANT, polyvalent: { minutesPerWorker: 420, ...pool }, ...more });
    await withPool({ workers: 2 });
    expect(
      (await plant.release('sew')).centres.map(({ workers, people }: Json) => [workers, people]),
    ).toEqual([
      [1, undefined],
      [1, undefined],
    ]);
    await withPool({ people: [W1, W2] });
    expect((await plant.release('sew')).people).toEqual(['w2', 'w1']);
    await withPool({ people: [W2] });
    expect(await plant.release('sew')).toMatchObject({ workers: 1, people: ['w2'] });
    const stages = [MOULD, { ...SEW, centres: [LINE_1, LINE_2, { id: 'line-3', capacity: 100 }] }];
    await withPool({ people: [{ ...W2, stages: ['mould'] }] }, { stages });
    expect(await plant.release('sew')).toMatchObject({ workers: 0, people: [], capacityMinutes: 1540 });
    expect(
      (await openCells(plant)).map(({ capacityMinutes, workerMinutes }) => capacityMinutes + workerMinutes),
    ).toEqual([960, 480, 100]);
    const dropped = await plant.request('PUT', '', { stages: [MOULD, { ...SEW, centres: [LINE_1] }] });
    expect(dropped.body).toMatchObject({
      status: 409,
      detail: expect.stringContaining('drops the centre "line-2"'),
    });
  });

  test('gives a stage centres and takes them away, with its items, output and worker', async () => {
    const pooled = {
      stages: [MOULD, { id: 'sew', capacity: 1440 }],
      polyvalent: { minutesPerWorker: 420, people: [W2] },
    };
    const plant = await sewing(
      [1, 2, 3, 4].map((number) => placed(`o${number}`, 10, 2, { sew: 400 })),
      pooled,
    );
    await plant.send(completed('o1', 'sew', 3));
    const state = async () => ({
      lines: (await plant.lines('sew')).sort(),
      people: (await plant.release('sew')).people,
    });
    const [before, cells] = [await state(), await openCells(plant)];
    expect(before.people).toEqual(['w2']);

    await plant.ok('PUT', '', { ...pooled, stages: [MOULD, SEW] });
    expect(await state()).toEqual(before);
    expect((await work(plant, 'line-1')).length + (await work(plant, 'line-2')).length).toBe(4);
    expect(await openCells(plant)).toMatchObject([
      { centre: 'line-1', outputMinutes: 80 },
      { centre: 'line-2', outputMinutes: 40 },
    ]);
    await plant.ok('PUT', '', pooled);
    expect([await state(), await openCells(plant)]).toEqual([before, cells]);
    expect((await plant.release('sew')).centres).toBeUndefined();
  });
});

test("metrics give each centre's figures beside the stage's", async () => {
  const plant = await busy();
  const reply = await fetch(`${server.url}/api/v1/metrics`, {
    headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
  });
  const lines = (await reply.text())
    .split('\n')
    .filter((line) => line.includes(`load_minutes{plant="${plant.id}"`));
  expect(lines.map((line) => line.replace(`plant="${plant.id}",`, ''))).toEqual([
    'pbc_load_minutes{stage="mould"} 0',
    'pbc_load_minutes{stage="sew"} 2150',
    'pbc_centre_load_minutes{stage="sew",centre="line-1"} 1300',
    'pbc_centre_load_minutes{stage="sew",centre="line-2"} 850',
  ]);
});

test('commands show, report, move, excuse, pair and export by centre', async () => {
  const plant = await sewing([
    onLine('A', 'line-1', 900),
    onLine('B', 'line-1', 300),
    placed('C', 10, 2, { sew: 100 }),
  ]);
  const env = { PBC_URL: server.url, PBC_TOKEN: ADMIN_TOKEN, PBC_PLANT: plant.id };
  const run = async (line: string) => {
    const { stdout, stderr } = await pbc(line.split(' '), { env });
    return stdout + stderr;
  };
  await run('move C --to south');
  await run('report C --centre line-2 --good 4');
  const [release, status, order, token, sheet] = await Promise.all(
    [
      'release --centre line-1',
      'status',
      'order C',
      `token create --role terminal --plant ${plant.id} --centre line-2 --json`,
      'export releases --centre line-2 -o -',
    ].map(run),
  );
  expect(release).toMatch(
    /^sew, line-1: Period 2, revision \d+, 1 extra worker \(Operator 2\)\n.*\n.* [AB] .*\n.* [AB] .*\n$/,
  );
  expect(status).toMatch(/sew +line-1 .* 1200 +960 +1 worker \(Operator 2\)\n +sew +line-2 /);
  expect(order).toMatch(/released +sew +line-2 +2 +4 +0 +6 +60/);
  expect(JSON.parse(token)).toMatchObject({ stage: 'sew', centre: 'line-2' });
  expect(sheet.trim().split('\n')).toEqual([
    expect.stringContaining(',Centre'),
    expect.stringMatching(/,C,1,.*,line-2/),
  ]);
  expect(await run('absent w2 --to 4')).toBe('Operator 2 is out from period 2 to period 4.\n');
  expect(await run('absences')).toMatch(/w2 +Operator 2 +2 +4/);
});
