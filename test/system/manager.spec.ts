import { ADMIN_TOKEN, eventually, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const MINUTES = { cut: 10, stitch: 20 };
const hours = Object.fromEntries(['mon', 'tue', 'wed', 'thu', 'fri'].map((day) => [day, ['08:00-16:00']]));
const total = (rows, amountOf) => rows.reduce((sum, row) => sum + amountOf(row), 0);

let server: Server;
beforeAll(async () => void (server = await startServer()));

const issue = async (plant: TestPlant, role: string, name: string) =>
  (await request(server.url, 'POST', '/tokens', { role, name, plant: plant.id })).body;

describe("a month's view", () => {
  it('counts what stands once, by the calendar, and agrees with the period records', async () => {
    // Thursday 29 January. Period 3 is Monday 2 February.
    const plant = await TestPlant.create(server.url, {
      ...TWO_STAGES,
      timeZone: 'Asia/Tokyo',
      calendar: { start: '2099-01-29', hours },
      unit: 'pairs',
      products: [{ id: 'cord', unit: 'm', decimals: 1, minutes: { cut: 1 } }],
    });
    await plant.send(
      ...['whole', 'short', 'split'].map((order) => placed(order, 10, 2, MINUTES)),
      placed('cord', 2.5, 2, undefined, { product: 'cord' }),
    );
    await plant.roll(2);
    const mistake = completed('whole', 'stitch', 7, { scrap: 1, reason: 'Torn' });
    await plant.send(
      ...[4, 3, 3].map((good) => completed('whole', 'stitch', good, { operator: 'op-1' })),
      mistake,
      event('work.reversed', { source: 'test', id: mistake.id }),
      completed('cord', 'cut', 2.5),
      ...[1, 2].map(() => completed('parked', 'stitch', 0.5)),
      placed('parked', 5, 9, MINUTES),
      completed('unplaced', 'stitch', 9),
      completed('split', 'stitch', 8, { operator: 'op-2' }),
      event('hours.reported', { stage: 'cut', period: 2, minutes: 130 }),
    );
    await plant.roll();
    await plant.send(
      event('order.split', { order: 'split', into: 'rest', quantity: 4 }),
      completed('rest', 'stitch', 2, { operator: 'op-2' }),
      completed('short', 'stitch', 6, { scrap: 2, reason: 'Torn', operator: 'op-1' }),
      event('order.closed', { order: 'short' }),
    );

    const [january, february] = [await plant.get('/months/2099-01'), await plant.get('/months/current')];
    expect(january).toMatchObject({
      previous: null,
      next: '2099-02',
      isOpen: false,
      periods: { first: 1, last: 2, firstDate: '2099-01-29', lastDate: '2099-01-30' },
      days: [
        { date: '2099-01-29', finished: [] },
        {
          date: '2099-01-30',
          finished: [
            { unit: 'pairs', quantity: 18 },
            { unit: 'm', quantity: 2.5 },
          ],
        },
      ],
      leadTime: { orders: 2, meanDays: 2 },
      scrap: [],
      overtime: [{ stage: 'cut', minutes: 30 }],
    });
    expect(february).toMatchObject({
      month: '2099-02',
      previous: '2099-01',
      next: null,
      finished: [{ unit: 'pairs', quantity: 8 }],
      finishedOrders: 3,
      closedShort: 1,
      leadTime: { longestDays: 5 },
      scrap: [{ stage: 'stitch', reason: 'Torn', quantity: 2 }],
      overtime: null,
      operators: [
        { operator: 'op-1', good: 6, scrap: 2, minutes: 16 },
        { operator: 'op-2', good: 2, minutes: 4 },
      ],
    });
    const { periods } = await plant.get('/periods');
    for (const month of [january, february]) {
      const own = periods.slice(month.periods.first - 1, month.periods.last);
      for (const field of ['finishedOrders', 'finishedOnTime'])
        expect(month[field]).toBe(total(own, (record) => record[field]));
      const cells = own.flatMap(({ stages }) => stages);
      expect(total(month.operators, (row) => row.minutes)).toBe(total(cells, (cell) => cell.outputMinutes));
    }
    expect(await plant.get('/months/2099-05')).toMatchObject({
      periods: null,
      previous: '2099-02',
      days: [],
    });
    expect((await plant.request('GET', '/months/2099-13')).body).toMatchObject({ code: 'month.malformed' });
  });

  it('goes by the time of opening where there is no calendar', async () => {
    const plant = await TestPlant.create(server.url);
    expect(await plant.get('/months/current')).toMatchObject({ periods: null, finishedOrders: 0 });
    await plant.send(placed('A', 10, 2, MINUTES));
    await plant.roll();
    await plant.send(completed('A', 'stitch', 10));
    const [{ openedAt }] = (await plant.get('/periods')).periods;
    expect(await plant.get(`/months/${openedAt.slice(0, 7)}`)).toMatchObject({
      days: [{ date: openedAt.slice(0, 10), finished: [{ unit: null, quantity: 10 }] }],
      leadTime: { meanDays: 1 },
    });
  });

  it("spreads a week's units over the days of their reports", async () => {
    const calendar = { start: '2020-01-06', period: 'week', hours };
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, calendar });
    await plant.send(placed('A', 10, 2, MINUTES));
    await plant.roll();
    const on = (day: string, good: number) => ({
      ...completed('A', 'stitch', good),
      time: `2020-01-${day}T12:00:00Z`,
    });
    await plant.send(on('07', 1), on('07', 2), on('09', 4));
    const { days } = await plant.get('/months/2020-01');
    expect(days.map(({ finished }) => finished[0]?.quantity ?? 0)).toEqual([0, 3, 0, 4, 0]);
  });
});

describe('the activity log', () => {
  // One more than a transaction of an import takes.
  const parts = Array.from({ length: 1_001 }, (_, index) => ({ id: `part-${index}` }));
  const settings = {
    ...TWO_STAGES,
    parts,
    operators: [1, 10].map((n) => ({ id: `op-${n}`, name: `Operator ${n}` })),
  };
  let plant: TestPlant;
  let secrets: string[];
  let viewer: string;

  const page = async (query: string, token = ADMIN_TOKEN) =>
    (await plant.request('GET', `/activity?${query}`, undefined, token)).body;
  const lines = async (query = '', token?: string) =>
    (await page(query, token)).entries.map(({ actor, kind }) => `${actor} ${kind}`).reverse();

  beforeAll(async () => {
    plant = await TestPlant.create(server.url, settings);
    const [office, erp] = [await issue(plant, 'planner', 'Office'), await issue(plant, 'ingest', 'ERP')];
    const as = async ({ token }, method: string, path: string, body: unknown) =>
      expect((await plant.request(method, path, body, token)).status).toBe(200);
    const order = placed('A', 10, 2, MINUTES);
    await as(erp, 'POST', '/events', order);
    await as(office, 'POST', '/events', order);
    await as(office, 'POST', '/rolls', { open: 1 });
    const reports = ['op-1', 'op-10'].map((operator) => completed('A', 'cut', 2, { operator }));
    await as(erp, 'POST', '/events', [...reports, completed('unplaced', 'cut', 1)]);
    await as(office, 'POST', '/events', event('work.reversed', { source: 'test', id: reports[0].id }));
    const rows = parts.map(({ id }) => `${id},5`);
    await as(office, 'POST', '/imports/stock?dryRun=true', ['part,quantity', ...rows].join('\n'));
    await as(office, 'POST', '/imports/stock', ['part,quantity', ...rows].join('\n'));
    await as(office, 'POST', '/imports/orders', 'order,quantity,due,cut\nB,5,9,10');
    await plant.plan();
    await as(office, 'POST', '/board/moves/apply', { order: 'B', pinned: 6 });
    for (let times = 0; times < 2; times++)
      await as(office, 'PUT', '', { ...settings, name: 'New', maxSpan: 5 });
    await request(server.url, 'DELETE', `/tokens/${erp.id}`);
    viewer = (await issue(plant, 'viewer', 'Manager')).token;
    secrets = [office.token, erp.token, viewer];
  });

  it('names who did each thing, once', async () => {
    expect(await lines('', viewer)).toEqual([
      'PBC_ADMIN_TOKEN edit',
      'ERP order',
      'Office roll',
      ...Array(3).fill('ERP report'),
      'Office undo',
      'Office import',
      'Office import',
      'Office move',
      'Office edit',
    ]);
    expect((await page('', viewer)).entries).toMatchObject([
      { created: false, fields: ['maxSpan', 'name'] },
      { order: 'B', via: 'board', data: { pinned: 6 } },
      { table: 'orders', rows: { created: 1 } },
      { table: 'stock', rows: { created: 1_001 } },
      { order: 'A', parked: false, undoes: { type: 'pbc.work.completed', data: { good: 2 } } },
      { order: 'unplaced', parked: true },
      { undone: false, parked: false },
      { undone: true },
      { period: 1, releasedLots: 1 },
      { order: 'A' },
      { created: true },
    ]);
  });

  it('tells only an admin of tokens, and never a secret', async () => {
    const { entries } = await page('kind=token');
    expect(entries.map(({ actor, name, revoked }) => [actor, name, revoked])).toEqual(
      [
        ['Manager', false],
        ['ERP', true],
        ['ERP', false],
        ['Office', false],
      ].map((each) => ['PBC_ADMIN_TOKEN', ...each]),
    );
    for (const secret of secrets) expect(JSON.stringify(await page(''))).not.toContain(secret);
    expect(await page('kind=token', viewer)).toMatchObject({ status: 403, code: 'activity.tokensForAdmins' });
  });

  it('filters by kind, person, order and dates', async () => {
    expect(await lines('kind=order')).toEqual(['ERP order']);
    expect(await lines('kind=move')).toEqual(['Office move']);
    expect(await lines('person=erp&kind=report')).toHaveLength(3);
    expect((await page('person=Operator 1')).entries).toMatchObject([{ data: { operator: 'op-1' } }]);
    expect(await lines('person=%25')).toEqual([]);
    expect(await lines('order=B')).toEqual(['Office order', 'Office move']);
    const { entries } = await page('');
    const [last, first] = [entries[0], entries.at(-1)].map(({ at }) => at.slice(0, 10));
    expect(await lines(`from=${first}&to=${last}`)).toHaveLength(entries.length);
    expect([await lines('from=0001-01-01&to=2020-01-01'), await lines('from=9999-12-31')]).toEqual([[], []]);
    for (const query of ['from=2020-01-02&to=2020-01-01', 'before=1', 'limit=0'])
      expect((await page(query)).status).toBe(400);
  });

  it('gives every entry once in pages, whatever arrives between them', async () => {
    const { entries: all } = await page('');
    const paged = [];
    for (let next = ''; next !== null;) {
      const reply = await page(`limit=2${next && `&before=${next}`}`);
      paged.push(...reply.entries);
      await plant.send(event('stock.received', { part: 'part-1', quantity: 1 }));
      next = reply.next;
    }
    expect(paged).toEqual(all);
  });

  it('says when the clock rolled', async () => {
    const timed = await TestPlant.create(server.url, { ...TWO_STAGES, rollMode: 'clock' });
    await eventually(async () =>
      expect((await timed.get('/activity?kind=roll')).entries).toMatchObject([{ actor: null, via: 'clock' }]),
    );
  });
});
