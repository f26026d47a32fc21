import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { ADMIN_TOKEN, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant } from '../support/test-plant.js';

let server: Server;
let plant: TestPlant;
beforeAll(async () => {
  server = await startServer();
  plant = await TestPlant.create(server.url);
  await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }));
  await plant.roll();
});

afterEach(() => expect(server.output.stderr).not.toContain('"level":"error"'));

const post = (body: BodyInit, headers: object = {}) =>
  fetch(`${server.url}/api/v1/plants/${plant.id}/events`, {
    method: 'POST',
    body,
    headers: { authorization: `Bearer ${ADMIN_TOKEN}`, ...headers },
  });

test.each(
  [
    ['', 400, 'The body is empty'],
    ['{"specversion":', 400, 'not valid JSON'],
    [Buffer.from('"caf\xe9"', 'latin1'), 400, 'not UTF-8'],
    ['null', 422, 'the event must be an object, but is null'],
    ['['.repeat(200_000) + ']'.repeat(200_000), 422, 'nested more than 32 levels'],
    [JSON.stringify(Array(10_001).fill({})), 413, 'the limit is 10000'],
    [' '.repeat(17 * 2 ** 20), 413, 'limit of 16 MiB'],
  ].map(([body, status, cause]) => ({ body, status, cause })),
)('a body gets $status: $cause', async ({ body, status, cause }) => {
  expect(await plant.request('POST', '/events', body)).toMatchObject({
    status,
    body: { status, detail: expect.stringContaining(cause as string) },
  });
});

test('a small body that inflates past the limit is refused', async () => {
  expect((await post(gzipSync(' '.repeat(64 * 2 ** 20)), { 'content-encoding': 'gzip' })).status).toBe(413);
});

test.each(
  [
    [placed('B', 0, 2, { cut: 1 }), 'data.quantity must be at least 1, but is 0'],
    [placed('B', 1.5, 2, { cut: 1 }), 'data.quantity must be a whole number, but is 1.5'],
    [placed('B', 1, '2027-02-30', { cut: 1 }), 'data.due must be a whole period number or a real date'],
    [placed('B', 1, '2027-02-03', { cut: 1 }), "this plant's periods have no dates"],
    [placed('B', 1, 2, undefined), 'data needs a product, or minutes by stage'],
    [placed('B', 1, 2, { cut: 0 }), 'data.minutes must be more than 0 in at least one stage'],
    [placed('B', 1, 2, { glue: 5 }), 'data.minutes names "glue"'],
    [placed('B', 1, 2, { 'a/b': 5 }), 'data.minutes["a/b"] is not a valid name here'],
    [placed('B\u0000', 1, 2, { cut: 1 }), 'data.order must not hold control characters, but is "B\\u0000"'],
    [
      placed('B', 1, 2, { cut: 1 }, { customer: 'half \ud83d' }),
      'data.customer must not hold NUL or broken characters',
    ],
    [placed('A', 11, 2, { cut: 1 }), 'data.order "A" is already placed with other data'],
    [completed('A', 'cut', 1, { scarp: 1 }), 'data.scarp is not a known field'],
    [completed('A', 'cut', 1, { period: 2 }), 'data.period is 2, which has not opened yet'],
    [
      event('capacity.changed', { stage: 'cut', from: 3, to: 2, minutes: 0 }),
      'data.to must not be before from',
    ],
    [
      event('work.reversed', { source: 'test', id: 'self' }, { id: 'self' }),
      'which is a pbc.work.reversed, not a report',
    ],
    [event('order.lost', {}), 'type must be "pbc.order.placed" or'],
    [{ ...completed('A', 'cut', 1), time: '1 March' }, 'time must be a time with its offset'],
    [{ ...completed('A', 'cut', 1), id: undefined }, 'id is missing'],
    [{ ...completed('A', 'cut', 1), padding: 'x'.repeat(70_000) }, 'the event is larger than 65536 bytes'],
  ].map(([invalid, cause]) => ({ invalid, cause })),
)('an event is rejected and kept: $cause', async ({ invalid, cause }) => {
  const { body } = await plant.request('POST', '/events', [invalid, completed('A', 'cut', 0)]);
  expect(body).toMatchObject({
    accepted: 1,
    rejected: [{ index: 0, reason: expect.stringContaining(cause as string) }],
  });
  const { deadLetters } = await plant.get('/dead-letters');
  expect(deadLetters).toContainEqual(
    expect.objectContaining({ reason: body.rejected[0].reason, body: JSON.stringify(invalid) }),
  );
});

test.each([
  ['/plants/nowhere/plan', 404, 'There is no plant "nowhere"'],
  ['/plants/PLANT/stages/glue/release', 404, 'not a stage of this plant (cut, stitch)'],
  ['/plants/PLANT/orders/nothing', 404, 'There is no order "nothing"'],
  ['/plants/PLANT/orders/%00', 404, 'There is no order "\\u0000"'],
  ['/plants/PLANT/orders/%E0%A4%A', 400, 'decode'],
  ['/plants/PLANT/orders?limit=many', 400, 'limit must be a number'],
  ['/plants/PLANT/orders?search=%00', 400, 'search must not hold NUL'],
  ['/plants/PLANT/plan/cells/cut/soon', 400, 'must be a whole number'],
  ['/plants/PLANT/nothing', 404, 'There is no route'],
])('GET %s gets %i', async (path, status, cause) => {
  const reply = await request(server.url, 'GET', path.replace('PLANT', plant.id));
  expect(reply).toMatchObject({
    status,
    body: { type: 'about:blank', status, detail: expect.stringContaining(cause) },
  });
});

test('JSON is read with a byte-order mark, gzipped, under any content type, and in binary mode', async () => {
  const report = () => JSON.stringify(completed('A', 'cut', 1));
  const attributes = {
    'ce-specversion': '1.0',
    'ce-id': 'line%201',
    'ce-source': 'gate',
    'ce-type': 'pbc.work.completed',
  };
  await post(`\ufeff${report()}`, { 'content-type': 'application/cloudevents+json' });
  await post(gzipSync(report()), { 'content-encoding': 'gzip' });
  await post(report(), { 'content-type': 'application/x-www-form-urlencoded' });
  await post(JSON.stringify({ order: 'A', stage: 'cut', good: 1 }), attributes);
  expect(await plant.lines('cut')).toEqual(['normal A 6u 36min 6av']);
  expect((await plant.get('/orders/A/events')).events.at(-1)).toMatchObject({ source: 'gate', id: 'line 1' });
});

test('null for a field that is not set, a first revision and a reason are all accepted', async () => {
  await plant.send(placed('N', 1, 9, { cut: 1 }, { product: null, customer: null, revision: 1, pinned: 9 }));
  await plant.send(event('order.changed', { order: 'N', revision: 2, due: null, pinned: null }));
  await plant.send(event('order.cancelled', { order: 'N', reason: 'Bought elsewhere' }));
  expect(await plant.order('N')).toMatchObject({ status: 'cancelled', due: 9, pinned: null, revision: 2 });
});

test("users' names stay text all the way through", async () => {
  const stages = ['constructor', 'Montagem & Acabamento'];
  const own = await TestPlant.create(server.url, {
    stages: stages.map((id) => ({ id, capacity: 100 })),
    hoursBank: { maxPerPeriod: 1 },
  });
  const ids = [
    '__proto__',
    'toString',
    "x'); DROP TABLE orders; --",
    '<b>1/2</b> ?#%',
    'NULL',
    '{"a",\\}',
    '007',
    '注文👞',
  ];
  await own.send(...ids.map((id) => placed(id, 1, 2, { [stages[1]]: 5 })));
  await own.roll(2);
  expect((await own.release(stages[1])).normal.map(({ order }: { order: string }) => order).sort()).toEqual(
    ids.toSorted(),
  );
  await own.send(...ids.map((id) => completed(id, stages[1], 1)));
  for (const id of ids) expect(await own.order(id)).toMatchObject({ order: id, status: 'done' });
});

test('no value in any field of any event makes the server fail, or stops the plant from rolling', async () => {
  const own = await TestPlant.create(server.url, {
    stages: [{ id: 'cut', capacity: 100 }],
    calendar: { hours: { mon: ['07:00-15:00'] } },
    rollSeconds: 0.2,
  });
  await own.roll();
  const extremes = [
    0,
    1,
    -1,
    1e-300,
    1e6,
    -1e6,
    1e8,
    1e9,
    2 ** 53 - 1,
    1e300,
    '0000-01-01',
    '9999-12-31',
    '2050-01-01',
    '0000-01-01T00:00:00+23:59',
    '9999-12-31T23:59:59-23:59',
    null,
  ];
  const odd = [
    ...extremes,
    ...extremes.map((value) => ({ cut: value })),
    ...fc.sample(fc.jsonValue({ stringUnit: 'binary' }), { seed: 1, numRuns: 10 }),
  ];
  const optional = { leadMinutes: {}, weight: 1, customer: 'c', earliestStart: 1, pinned: undefined };
  const samples = (order: string) => [
    placed(order, 5, 3, { cut: 10 }, optional),
    event('order.changed', { order, revision: 1, quantity: 5, due: 3, ...optional }),
    completed(order, 'cut', 1, { scrap: 0, lot: 1, period: 1 }),
    event('capacity.changed', { stage: 'cut', from: 2, to: 2, minutes: 100 }),
    event('hours.reported', { stage: 'cut', period: 1, minutes: 100 }),
  ];
  let count = 0;
  for (const [index, sample] of samples('').entries()) {
    const events = [...Object.keys(sample.data), 'time'].flatMap((field) =>
      odd.flatMap((value) => {
        const set = samples(`O${count++}`);
        const changed =
          field === 'time'
            ? { ...set[index], time: value }
            : { ...set[index], data: { ...set[index].data, [field]: value } };
        return index === 0 ? [changed] : [set[0], changed];
      }),
    );
    const { accepted, rejected } = await own.ok('POST', '/events', events);
    expect([accepted > 0, rejected.length > 0, accepted + rejected.length]).toEqual([
      true,
      true,
      events.length,
    ]);
  }
  await own.roll(2);
  expect((await own.plan()).period).toBe(3);
});
