import { applyReleaseChange, routes, STREAM_DATA } from '#contracts';
import { eventually, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

async function aBusyDay(plant: TestPlant) {
  const wrong = completed('B', 'cut', 5);
  await plant.send(...['A', 'B', 'C'].map((order) => placed(order, 5, 2, { cut: 30, stitch: 20 })));
  await plant.roll();
  await plant.send(completed('A', 'cut', 2), wrong);
  await plant.roll();
  await plant.send(
    event('work.reversed', { source: wrong.source, id: wrong.id }),
    event('order.cancelled', { order: 'C' }),
  );
  await plant.send(
    completed('A', 'cut', 3),
    event('capacity.changed', { stage: 'cut', from: 2, to: 2, minutes: 50 }),
  );
}

test("a terminal that applies its stream has the API's release, and hears nothing of other stages", async () => {
  const plant = await TestPlant.create(server.url);
  const { token } = (
    await request(server.url, 'POST', '/tokens', { role: 'terminal', plant: plant.id, stage: 'cut' })
  ).body;
  const first = await plant.release('cut');
  const { events, close } = await plant.stream({ token });
  await aBusyDay(plant);

  const last = await plant.release('cut');
  const changes = () => events.filter(({ type }) => type === 'release').map(({ data }) => data);
  await eventually(() => expect(changes().reduce(applyReleaseChange, first)).toEqual(last));
  expect(
    changes().flatMap(({ removed }) =>
      removed.map(({ order, reason }: Record<string, string>) => `${order} ${reason}`),
    ),
  ).toEqual(['B done', 'C withdrawn', 'A done']);
  expect(new Set(events.map(({ type, data }) => `${type} ${data.stage ?? ''}`.trim()))).toEqual(
    new Set(['ready', 'release cut', 'roll']),
  );
  close();
});

test('a breakdown sends the terminals a sequence with what would go late first', async () => {
  const plant = await TestPlant.create(server.url);
  await plant.send(placed('A', 10, 9, { cut: 50 }), placed('R', 10, 2, { cut: 45 }, { weight: 100 }));
  await plant.roll();
  const first = await plant.release('cut');
  const { events, close } = await plant.stream();
  await plant.send(
    event('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes: 50 }),
    completed('A', 'cut', 1),
  );

  const last = await plant.release('cut');
  expect([first.normal, last.normal]).toMatchObject([
    [{ order: 'A' }, { order: 'R' }],
    [
      { order: 'R', sequence: 1, atRisk: true },
      { order: 'A', sequence: 2, quantity: 9 },
    ],
  ]);
  const changes = () =>
    events.filter(({ type, data }) => type === 'release' && data.stage === 'cut').map(({ data }) => data);
  await eventually(() => expect(changes().reduce(applyReleaseChange, first)).toEqual(last));
  close();
});

test('a client that resumes from Last-Event-ID misses nothing and gets nothing twice', async () => {
  const plant = await TestPlant.create(server.url);
  const whole = await plant.stream();
  await aBusyDay(plant);
  const { revision } = await plant.plan();
  await eventually(() => expect(whole.events.at(-1)).toMatchObject({ type: 'plan', data: { revision } }));

  const resumed = await plant.stream({ lastEventId: whole.events[3].id });
  await eventually(() => expect(resumed.events).toEqual(whole.events.slice(4)));
  for (const { type, data } of whole.events)
    expect(STREAM_DATA[type as keyof typeof STREAM_DATA].parse(data)).toEqual(data);
  for (const stream of [whole, resumed]) stream.close();
});

test.each(['999999', 'yesterday'])(
  'a client that resumes from %s is told to fetch everything again',
  async (lastEventId) => {
    const { events, close } = await (await TestPlant.create(server.url)).stream({ lastEventId });
    await eventually(() => expect(events[0].type).toBe('reset'));
    close();
  },
);

test('replies are what OpenAPI says, with no field left out of it', async () => {
  const plant = await TestPlant.create(server.url);
  await aBusyDay(plant);
  await plant.plan();
  await plant.request('POST', '/events', {});
  const document = await (await fetch(`${server.url}/openapi.json`)).json();
  const {
    getPlant,
    getStatus,
    getRelease,
    getPlan,
    getCell,
    listPeriods,
    listOrders,
    getOrder,
    listOrderEvents,
    listDeadLetters,
  } = routes;
  for (const route of [
    getPlant,
    getStatus,
    getRelease,
    getPlan,
    getCell,
    listPeriods,
    listOrders,
    getOrder,
    listOrderEvents,
    listDeadLetters,
  ]) {
    const values: Record<string, string> = { plant: plant.id, stage: 'cut', period: '2', order: 'B' };
    const { body } = await request(
      server.url,
      'GET',
      route.path.replace(/\{(\w+)\}/g, (_, name) => values[name]),
    );
    expect(route.reply.parse(body)).toEqual(body);
    expect(document.paths[`/api/v1${route.path}`].get.responses[200].content).toHaveProperty([
      'application/json',
    ]);
  }
  const references = [...JSON.stringify(document).matchAll(/"\$ref":"#\/components\/schemas\/([^"]+)"/g)].map(
    ([, name]) => name,
  );
  expect(Object.keys(document.components.schemas)).toEqual(expect.arrayContaining(references));
});

test('an open stream does not hold up a shutdown', async () => {
  const { ended } = await (await TestPlant.create(server.url)).stream();
  expect(await server.stop()).toMatchObject({ code: 0 });
  await ended;
});
