import { DateTime } from 'luxon';
import { describeWithLibreOffice, savedByLibreOffice } from '../support/libre-office.js';
import { ADMIN_TOKEN, type Server, startServer } from '../support/processes.js';
import { completed, event, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

const day = (fromToday: number) => DateTime.utc().plus({ days: fromToday });
const HOURS = Object.fromEntries(
  'mon tue wed thu fri sat sun'.split(' ').map((name) => [name, ['00:00-23:59']]),
);
const products = ['boot', 'sandal'].map((id) => ({ id, minutes: { cut: 1, stitch: 1 } }));
const PLAIN = { ...TWO_STAGES, method: 'edd', products };
const DATED = { ...PLAIN, timeZone: 'UTC', calendar: { period: 'day', hours: HOURS } };
const BOOK = 'Order,Product,Quantity,Due';

const create = (document: object = PLAIN) => TestPlant.create(server.url, document);
const take = (plant: TestPlant, kind: string, file: string | Buffer, options: Record<string, string> = {}) =>
  plant.ok('POST', `/imports/${kind}?${new URLSearchParams(options)}`, file);
const bookOf = async (plant: TestPlant) =>
  (await plant.get('/orders?sort=order')).orders.map(({ order, quantity, status }) =>
    [order, quantity, /held|done|cancelled/.exec(status)?.[0] ?? 'open'].join(' '),
  );

test('an order that is delivered just before its last report is done and on time, and stays so', async () => {
  const plant = await create();
  await take(plant, 'orders', `${BOOK},Status\nA,boot,10,2,Open\nB,boot,10,2,Open`);
  await plant.roll();
  await plant.send(
    completed('A', 'cut', 10),
    completed('B', 'cut', 6),
    event('order.closed', { order: 'B' }),
  );
  await plant.roll();
  const delivered = `${BOOK},Status\nA,boot,10,2,Delivered\nB,boot,10,2,Open`;
  await take(plant, 'orders', delivered);
  await plant.send(completed('A', 'stitch', 10));
  expect(await take(plant, 'orders', delivered)).toMatchObject({ imported: 0, unchanged: 2 });
  expect(await plant.order('A')).toMatchObject({ status: 'done', good: 10, periodsLate: 0 });
  expect(await plant.order('B')).toMatchObject({ status: 'done', good: 0 });
});

test("today's sheet counts for today, though tomorrow is open", async () => {
  const plant = await create(DATED);
  await plant.roll();
  const today = (await plant.get('/calendar?from=1')).periods[0].startsAt.slice(0, 10);
  await take(plant, 'orders', `Order,Quantity,Due,cut\nA,10,${today},10`);
  await plant.send(event('order.expedited', { order: 'A' }));
  await plant.roll();
  await take(plant, 'reports', `Order,Stage,Good,Date\nA,cut,10,${today}`);
  expect((await plant.get('/orders/A/events')).events.at(-1)).toMatchObject({ period: 1 });
});

test('one sheet takes a plant live with its work in progress', async () => {
  const plant = await create();
  const file = `${BOOK},cut done,Current stage\nA,boot,10,1,10,\nB,boot,20,1,,stitch\nC,boot,30,2,12,`;
  expect(await take(plant, 'orders', file)).toMatchObject({ created: 3, rejected: [] });
  await plant.roll();
  expect((await plant.lines('stitch')).sort()).toEqual([
    'normal A 10u 10min 10av',
    'normal B 20u 20min 20av',
  ]);
  expect(await plant.lines('cut')).toEqual(['normal C 18u 18min 18av']);
  expect(await take(plant, 'orders', file)).toMatchObject({ imported: 0 });
});

test('mapped names become aliases only when a planner asks, and not in a preview', async () => {
  const plant = await create();
  await take(plant, 'orders', `${BOOK}\nA,boot,10,2`);
  const file = 'Order,Machine,Good\nA,Lathe 4,3\nA,Lathe 5,3';
  const options = { values: 'stage:Lathe 4=cut,stage:Lathe 5=cut', saveAliases: 'true' };
  const aliases = async () => (await plant.get('')).stages[0].aliases ?? [];
  const { token } = (await request(server.url, 'POST', '/tokens', { role: 'ingest', plant: plant.id })).body;
  const refused = await plant.request(
    'POST',
    `/imports/reports?${new URLSearchParams(options)}`,
    file,
    token,
  );
  expect(refused.status).toBe(403);
  expect(await take(plant, 'reports', file, { ...options, dryRun: 'true' })).toMatchObject({ imported: 2 });
  expect([await aliases(), (await plant.get('/layouts')).layouts]).toEqual([[], []]);

  expect(await take(plant, 'reports', file, options)).toMatchObject({ imported: 2 });
  expect(await aliases()).toEqual(['Lathe 4', 'Lathe 5']);
  expect(await take(plant, 'reports', file)).toMatchObject({ imported: 0, unchanged: 2 });
  await plant.send(completed('A', 'Lathe 5', 1));
});

test('a full book ends the orders that its preview named, and those that come back are reopened', async () => {
  const plant = await create();
  const full = `${BOOK}\nA,boot,1,2\nB,boot,2,2\nB,sandal,3,2`;
  await take(plant, 'orders', full);
  const file = `${BOOK}\nA,boot,5,2\nB,sandal,3,2`;
  const { missing } = await take(plant, 'orders', file, { missing: 'cancel', dryRun: 'true' });
  expect(missing.orders).toMatchObject([{ order: 'B', product: 'boot' }]);
  for (const query of ['missing=cancel', `missing=close&confirm=${missing.confirm}`])
    expect((await plant.request('POST', `/imports/orders?${query}`, file)).status).toBe(409);
  expect(await bookOf(plant)).toEqual(['A 1 open', 'B 2 open', 'B~2 3 open']);

  await take(plant, 'orders', file, { missing: 'cancel', confirm: missing.confirm });
  expect(await bookOf(plant)).toEqual(['A 5 open', 'B 2 cancelled', 'B~2 3 open']);
  await take(plant, 'orders', full);
  expect(await bookOf(plant)).toEqual(['A 1 open', 'B 2 open', 'B~2 3 open']);
});

test('a page may be larger than other files', async () => {
  const plant = await create();
  const row = (cells: string) => `<tr><td>${cells.replaceAll(',', '<td>')}`;
  const padding = ' '.repeat(17 * 2 ** 20);
  const page = `\ufeff <table>${row(BOOK)}${row('A,boot,1,2')}</table>${padding}`;
  expect(await take(plant, 'orders', page)).toMatchObject({ created: 1 });
  expect((await plant.request('POST', '/imports/orders', BOOK + padding)).body).toMatchObject({
    status: 413,
    code: 'request.tooLarge',
  });
});

describeWithLibreOffice()('after LibreOffice has saved them', () => {
  const TARGETS = ['xlsx', 'xls', 'ods'];
  const [due, later] = [day(20).toISODate(), day(27).toISODate()];
  const SHEETS: Record<string, [sheet: string, book: string[]]> = {
    statuses: [`${BOOK},Status\nA,boot,5,${due},On Hold\nB,boot,5,${due},Delivered`, ['A 5 held']],
    delivered: [`${BOOK},Delivered\nA,boot,50,${due},10`, ['A 40 open']],
    balance: [`Pedido,Produto,Qtde,Saldo,Entrega\nA,boot,100,40,${due}`, ['A 40 open']],
    dozens: [`${BOOK},UOM,Stock Qty\nA,boot,5,${due},Dozen,60`, ['A 60 open']],
    sizes: [`Pedido,Produto,35,36,37,38,Total Pares,Entrega\nA,boot,2,4,4,2,12,${due}`, ['A 12 open']],
    dates: [`Product,${due},${later}\nboot,5,\nsandal,,7`, [`boot-${due} 5 open`, `sandal-${later} 7 open`]],
    spellings: [
      `Pedido,Cantidad,Fecha de entrega,cut,Prioridad\nA,1949.000000000004,${day(20).toFormat("kkkk-'W'WW")},1:30,Alta`,
      ['A 1949 open'],
    ],
  };

  test.each(TARGETS)('sheets in %s give the orders that their text does', async (target) => {
    const files = Object.fromEntries(Object.entries(SHEETS).map(([name, [sheet]]) => [`${name}.csv`, sheet]));
    // The last option makes cells of dates and times, as typing them does.
    const saved = await savedByLibreOffice(files, target, { inputFilter: 'CSV:44,34,76,1,,1033,false,true' });
    for (const [name, [sheet, book]] of Object.entries(SHEETS)) {
      const plant = await create(DATED);
      expect(await take(plant, 'orders', saved[`${name}.csv`])).toMatchObject({ rejected: [] });
      expect([name, await bookOf(plant)]).toEqual([name, book]);
      expect(await take(plant, 'orders', sheet, { overwrite: 'true' })).toMatchObject({ imported: 0 });
    }
  });

  test('every export imports back unchanged', async () => {
    const boot = {
      ...{
        id: '007',
        name: 'Bota',
        family: 'tall',
        unit: 'kg',
        decimals: 2,
        yield: 0.95,
        shortfallTolerance: 0.05,
      },
      operations: { cut: [{ id: 'trim', minutes: 1.125 }] },
      ...{ minutes: { sew: 1 / 3 }, setupMinutes: { cut: 5 }, leadMinutes: { sew: 700 } },
      ...{ centres: { sew: ['line-1'] }, lotSize: { max: 240, multiple: 12 } },
      components: { sew: [{ id: 'hide', quantity: 2 / 3 }] },
    };
    const plant = await create({
      ...DATED,
      stages: [
        { id: 'cut', capacity: 900 },
        { id: 'sew', centres: ['line-1', 'line-2'].map((id) => ({ id, capacity: 900 })) },
      ],
      products: [boot, { id: 'bag', minutes: { 'line-1': 2, 'line-2': 1.5 } }],
      parts: [{ id: 'hide', name: 'Couro', unit: 'm²', leadPeriods: 7 }],
    });
    const grid = `Order,Product,Due,S,M,Colour,Priority,Delivered,Status\n01,bag,${due},8,4,=red,3,2,\n02,bag,${due},1,1,1/2,1,,On hold`;
    await take(plant, 'orders', grid);
    await plant.send(
      event('order.placed', {
        ...{
          order: 'A',
          quantity: 24,
          due: 3,
          customer: '+55 São João',
          weight: 850,
          pinned: 6,
          family: 'wide',
        },
        ...{
          earliestStart: `${day(2).toISODate()}T10:30`,
          shortfallTolerance: 0.1,
          minutes: { cut: 10, sew: 7 },
        },
      }),
      event('order.placed', { order: 'B', product: '007', quantity: 12.5, due: 2 }),
      event('order.placed', { order: 'C', product: 'bag', quantity: 9, due }),
      event('order.split', { order: 'C', into: 'C2', quantity: 4 }),
      event('order.closed', { order: 'C2' }),
      event('stock.counted', { part: 'hide', quantity: 112.5 }),
      event('stock.expected', { receipt: 'PO', part: 'hide', quantity: 10, due }),
      event('order.expedited', { order: 'B' }),
    );
    await plant.roll();
    const download = async (path: string) => {
      const response = await fetch(`${server.url}/api/v1/plants/${plant.id}/exports/${path}`, {
        headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
      });
      return Buffer.from(await response.arrayBuffer());
    };
    const exported = await download('all?done=true');
    const files = [exported];
    for (const target of TARGETS)
      files.push((await savedByLibreOffice({ 'all.xlsx': exported }, target))['all.xlsx']);
    const rows = { orders: 6, products: 2, stock: 1, receipts: 1, bills: 1, reports: 0 };
    for (const file of files) {
      for (const [kind, unchanged] of Object.entries(rows)) {
        // Cells that are as before would otherwise be passed over, whatever they are read as.
        const report = await take(plant, kind, file, kind === 'orders' ? { overwrite: 'true' } : {});
        expect({ kind, ...report }).toMatchObject({ kind, imported: 0, unchanged, rejected: [] });
      }
    }
  });
});
