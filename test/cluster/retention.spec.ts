import pg from 'pg';
import { startPostgres } from '../support/outside-servers.js';
import { eventually, onCleanUp, startServer } from '../support/processes.js';
import { completed, event, placed, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const MINUTES = { cut: 20, stitch: 20 };
const ORDERS = ['done', 'cancelled', 'open', 'recent'];
const reversalOf = ({ source, id }: { source: string; id: string }) => event('work.reversed', { source, id });

const onDay = (day: number) => ({ time: `2020-01-0${day}T00:00:00Z` });

const mistake = completed('done', 'cut', 7);
const firstLot = [
  completed('done', 'cut', 4),
  completed('done', 'cut', 4, { scrap: 2 }),
  completed('done', 'stitch', 8),
];
const history = [
  [
    placed('done', 10, 2, MINUTES),
    placed('cancelled', 10, 2, MINUTES),
    placed('open', 10, 2, MINUTES),
    placed('recent', 1, 2, MINUTES),
  ],
  [...firstLot, mistake, reversalOf(mistake), completed('cancelled', 'cut', 3), completed('open', 'cut', 3)],
  [
    event('order.cancelled', { order: 'cancelled' }),
    event('capacity.changed', { stage: 'cut', from: 1, to: 99, minutes: 90 }),
  ],
  [completed('done', 'cut', 2), completed('done', 'stitch', 2), completed('recent', 'stitch', 1)],
  [completed('unplaced', 'cut', 1), reversalOf({ source: 'test', id: 'yet to come' })],
];

let plant: TestPlant;
let stocked: TestPlant;
let database: pg.Client;
let before: unknown[];
let monthBefore;

const figures = () =>
  Promise.all([...ORDERS.map((order) => plant.order(order)), plant.get('/periods'), plant.get('/parked')]);
const logged = async (order: string) => (await plant.get(`/orders/${order}/events`)).total;

beforeAll(async () => {
  const env = { DATABASE_URL: (await startPostgres()).url };
  plant = await TestPlant.create((await startServer({ env })).url);
  for (const events of history) {
    await plant.send(...events);
    await plant.roll();
  }
  await plant.plan();

  const components = { cut: [{ id: 'leather', quantity: 2 }] };
  stocked = await TestPlant.create(plant.url, {
    ...TWO_STAGES,
    products: [{ id: 'boot', minutes: { cut: 1 }, components }],
  });
  await stocked.send(
    placed('boots', 10, 2, undefined, { product: 'boot' }),
    event('stock.expected', { receipt: 'PO', part: 'leather', quantity: 50, due: 9 }, onDay(1)),
    { ...completed('boots', 'cut', 3), ...onDay(2) },
    event('stock.counted', { part: 'leather', quantity: 100 }, onDay(3)),
    { ...completed('boots', 'cut', 7), ...onDay(5) },
    event('stock.received', { part: 'leather', quantity: 30 }, onDay(6)),
  );
  await stocked.plan();

  database = new pg.Client(env.DATABASE_URL);
  await database.connect();
  onCleanUp(() => database.end());
  await database.query(`
    UPDATE events SET "receivedAt" = "receivedAt" - interval '31 days';
    UPDATE deeds SET at = at - interval '31 days';
    UPDATE outbox SET "createdAt" = "createdAt" - interval '25 hours';
    UPDATE orders SET "closedAt" = "closedAt" - CASE id WHEN 'recent' THEN interval '29 days' ELSE '31 days' END`);
  before = await figures();
  monthBefore = await plant.get('/months/current');
  const dispatch = await startServer({
    args: ['--role', 'dispatch'],
    env: { ...env, PBC_RETENTION_DAYS: '30' },
  });
  await eventually(() => expect(dispatch.output.stderr).toMatch(/Dropped old events/));
});

it('drops the old outbox and the events of orders that closed long ago, and changes no figure', async () => {
  expect(await Promise.all(ORDERS.map(logged))).toEqual([0, 0, 2, 2]);
  expect((await database.query(`SELECT FROM events WHERE type = 'pbc.capacity.changed'`)).rowCount).toBe(0);
  expect((await database.query('SELECT FROM outbox')).rowCount).toBe(0);
  expect(await figures()).toEqual(before);
  expect(before[0]).toMatchObject({ status: 'done', good: 10, scrap: 2, lots: [{ lot: 1 }, { lot: 2 }] });
});

it("keeps a month's figures and says that reports were dropped, and drops old lines of the activity log", async () => {
  const { scrap, operators, droppedOrders, ...kept } = monthBefore;
  expect([droppedOrders, scrap[0].dropped]).toEqual([0, false]);
  expect(await plant.get('/months/current')).toMatchObject({
    ...kept,
    droppedOrders: 2,
    scrap: [{ quantity: 2, dropped: true }],
  });
  expect((await plant.get('/activity?kind=edit')).entries).toEqual([]);
});

it('still knows every dropped event as a duplicate', async () => {
  expect(await plant.send(...history.flat())).toMatchObject({
    accepted: 0,
    duplicates: history.flat().length,
  });
  expect(await figures()).toEqual(before);
});

it("tells another event under a dropped one's id from a repeat", async () => {
  const [report] = firstLot;
  for (const other of [{ good: 5 }, { stage: 'stitch' }]) {
    const { body } = await plant.request('POST', '/events', {
      ...report,
      data: { ...report.data, ...other },
    });
    expect(body.rejected).toMatchObject([{ code: 'eventId.takenByRetired' }]);
  }
});

it('says why a dropped report cannot be reversed', async () => {
  const { status, body } = await plant.request('POST', '/events', reversalOf(firstLot[0]));
  expect([status, body.detail]).toEqual([422, expect.stringMatching(/past the retention time/)]);
});

it('applies later events to what such an order had done', async () => {
  const late = completed('done', 'stitch', 1);
  await plant.send(late);
  expect(await plant.order('done')).toMatchObject({ good: 11, surplus: 1 });
  await plant.send(reversalOf(late), event('order.changed', { order: 'done', revision: 1, quantity: 15 }));
  await plant.roll();
  expect(await plant.order('done')).toMatchObject({
    status: 'released',
    good: 10,
    scrap: 2,
    lots: [{}, {}, { quantity: 5 }],
  });
  expect((await plant.release('cut')).capacityMinutes).toBe(90);
});

test('stock outlives its events, and a late count still finds the reports and receipts after it', async () => {
  await eventually(async () => expect((await stocked.get('/orders/boots/events')).total).toBe(0));
  expect((await stocked.get('/stock')).parts).toMatchObject([{ onHand: 100 - 14 + 30, expected: 20 }]);
  await stocked.send(event('stock.counted', { part: 'leather', quantity: 60 }, onDay(4)));
  expect((await stocked.get('/stock')).parts).toMatchObject([{ onHand: 60 - 14 + 30, expected: 20 }]);
});
