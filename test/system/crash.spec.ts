import pg from 'pg';
import { runningEmbeddedUrl, startEmbeddedPostgres } from '../../libs/store/src/embedded/index.js';
import { eventually, startServer } from '../support/processes.js';
import { completed, placed, TestPlant } from '../support/test-plant.js';

test('kill -9 during intake loses no acknowledged event, and sending everything again counts nothing twice', async () => {
  let server = await startServer();
  const plant = await TestPlant.create(server.url, { stages: [{ id: 'cut', capacity: 100 }] });
  const orders = ['A', 'B', 'C', 'D'];
  await plant.send(...orders.map((order) => placed(order, 1_000_000, 1, { cut: 10 })));
  await plant.roll();

  const sent: ReturnType<typeof completed>[] = [];
  const acknowledged = new Set<string>();
  for (const killAfter of [40, 110]) {
    const sendUntilKilled = async (order: string) => {
      for (;;) {
        const reports = [completed(order, 'cut', 1), completed(order, 'cut', 1)];
        sent.push(...reports);
        const reply = await plant.request('POST', '/events', reports).catch(() => undefined);
        if (!reply) return;
        expect(reply.body.accepted).toBe(2);
        for (const { id } of reports) acknowledged.add(id);
        if (acknowledged.size >= killAfter) server.child.kill('SIGKILL');
      }
    };
    await Promise.all([...orders, ...orders].map(sendUntilKilled));
    server = await startServer({ data: server.data });
    plant.url = server.url;

    const logged = new Set<string>();
    for (const order of orders) {
      const { events } = await plant.get(`/orders/${order}/events?limit=10000`);
      for (const { id } of events) logged.add(id);
      expect((await plant.order(order)).good).toBe(events.length - 1);
    }
    expect([...acknowledged].filter((id) => !logged.has(id))).toEqual([]);
  }

  expect(sent.length).toBeGreaterThan(acknowledged.size);
  await plant.send(...sent);
  const { normal } = await plant.release('cut');
  expect(
    normal.reduce((done: number, { quantity }: { quantity: number }) => done + 1_000_000 - quantity, 0),
  ).toBe(sent.length);
});

test('kill -9 during a roll leaves none of it, and the next start makes all of it', async () => {
  const server = await startServer();
  const plant = await TestPlant.create(server.url);
  await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }), placed('B', 10, 3, { cut: 60, stitch: 40 }));
  await plant.roll();
  await plant.send(completed('A', 'cut', 5));
  await plant.plan();
  const everything = () =>
    Promise.all(
      ['/status', '/plan', '/periods', '/orders', '/stages/cut/release', '/stages/stitch/release'].map(
        (path) => plant.get(path),
      ),
    );
  const before = await everything();

  // The outbox is a roll's last write, so holding it stops the roll with all else written and nothing committed.
  const database = new pg.Client(await runningEmbeddedUrl(server.data)).on('error', () => undefined);
  await database.connect();
  await database.query('BEGIN; LOCK TABLE outbox IN EXCLUSIVE MODE');
  const asked = plant.request('POST', '/rolls', { open: 2 }).catch(() => 'cut off');
  await eventually(async () => {
    const stuck = await database.query(`SELECT 1 FROM pg_locks waiting JOIN pg_locks held USING (pid)
      WHERE NOT waiting.granted AND held.relation = 'periods'::regclass AND held.mode = 'RowExclusiveLock'`);
    expect(stuck.rowCount).toBe(1);
  });
  await server.stop('SIGKILL');
  await database.end();
  expect(await asked).toBe('cut off');

  const postgres = await startEmbeddedPostgres(server.data);
  const reader = await startServer({ args: ['--role', 'gateway'], env: { DATABASE_URL: postgres.url } });
  plant.url = reader.url;
  expect(await everything()).toEqual(before);
  await reader.stop();
  await postgres.stop();

  plant.url = (await startServer({ data: server.data })).url;
  await eventually(async () => expect(await plant.get('/status')).toMatchObject({ period: 2 }));
  expect(await plant.lines('cut')).toEqual(['express A 5u 30min 5av', 'normal B 10u 60min 10av']);
  expect(await plant.lines('stitch')).toEqual(['normal A 10u 60min 5av']);
  expect((await plant.get('/periods')).periods).toMatchObject([
    { period: 1, state: 'closed' },
    { period: 2, state: 'open' },
  ]);
});
