import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { parse as parseYaml } from 'yaml';
import { ADMIN_TOKEN, pbc, ROOT, type Server, startServer, temporaryFolder } from '../support/processes.js';
import { completed, event, TestPlant, TWO_STAGES } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

const QUICK = { ...TWO_STAGES, method: 'edd' };
const ORDERS = 'order,quantity,due,cut,stitch\nA,10,2,60,60\nB,10,3,80,40\n';
const example = (name: string) => join(ROOT, 'examples', name);
const rowsOf = (csv: string | Buffer) => parse(csv, { bom: true, columns: true });

async function download(plant: TestPlant, path: string) {
  const response = await fetch(`${server.url}/api/v1/plants/${plant.id}/exports/${path}`, {
    headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
  });
  expect(response.status).toBe(200);
  return Buffer.from(await response.arrayBuffer());
}

async function withOrdersReleased() {
  const plant = await TestPlant.create(server.url, QUICK);
  await plant.ok('POST', '/imports/orders', ORDERS);
  await plant.roll();
  return plant;
}

test('a plain file previews, imports and plans on a bare plant, and its bad rows are no dead letters', async () => {
  const plant = await TestPlant.create(server.url, QUICK);
  const file = `${ORDERS}\nC,ten,3,1,1\nD,1,2099-01-01,1,1\n`;
  const preview = await plant.ok('POST', '/imports/orders?dryRun=true', file);
  expect(preview).toMatchObject({
    imported: 2,
    unchanged: 0,
    rejected: [
      { row: 5, reason: 'quantity (column B) must be a whole number, but is "ten".' },
      { row: 6, reason: expect.stringContaining('calendar') },
    ],
  });
  expect(preview.samples[0]).toEqual({
    row: 2,
    cells: ['A', '10', '2', '60', '60'],
    values: { order: 'A', quantity: 10, due: 2, 'minutes.cut': 60, 'minutes.stitch': 60 },
    outcome: 'created',
  });
  expect((await plant.get('/orders')).total).toBe(0);

  expect(await plant.ok('POST', '/imports/orders', file)).toEqual({ ...preview, dryRun: false });
  expect((await plant.get('/dead-letters')).total).toBe(0);
  await plant.roll();
  expect(await plant.lines('cut')).toEqual(['normal A 10u 60min 10av']);
});

test('a changed or cancelled row reaches the lists as an ordinary event', async () => {
  const plant = await withOrdersReleased();
  expect(await plant.ok('POST', '/imports/orders', ORDERS.replace('A,10,2,60', 'A,5,2,30'))).toMatchObject({
    imported: 1,
    unchanged: 1,
  });
  expect(await plant.lines('cut')).toEqual(['normal A 5u 30min 5av']);
  await plant.ok('POST', '/imports/orders', 'order,quantity,due,cut,status\nA,5,2,30,cancelled');
  expect(await plant.lines('cut')).toEqual([]);
  expect((await plant.get('/orders/A/events')).events.map(({ type }) => type)).toEqual([
    'pbc.order.placed',
    'pbc.order.changed',
    'pbc.order.cancelled',
  ]);
});

test('an ambiguous file stores nothing until the option that the reply names is given', async () => {
  const plant = await TestPlant.create(server.url, QUICK);
  const file = `${ORDERS}C,1,3,1.250,1\n`;
  const questions = [{ option: 'decimal', row: 4, choices: [{ value: 'point' }, { value: 'comma' }] }];
  expect(await plant.request('POST', '/imports/orders', file)).toMatchObject({
    status: 422,
    body: { questions },
  });
  expect(await plant.ok('POST', '/imports/orders?dryRun=true', file)).toMatchObject({
    imported: 0,
    questions,
    rejected: [{ row: 4 }],
  });
  expect(await plant.ok('POST', '/imports/orders?decimal=point', file)).toMatchObject({ imported: 3 });
  expect((await plant.order('C')).minutes).toEqual({ cut: 1.25, stitch: 1 });
});

test('a large file sent twice at once goes in once, and exports back unchanged', async () => {
  const plant = await TestPlant.create(server.url, QUICK);
  const rows = Array.from({ length: 1_500 }, (_, index) => `order-${index >> 1},1,${index + 1},1,1`);
  const file = ['order,quantity,due,cut,stitch', ...rows].join('\n');
  const [one, other] = await Promise.all([1, 2].map(() => plant.ok('POST', '/imports/orders', file)));
  expect([one.imported + other.imported, one.unchanged + other.unchanged]).toEqual([1_500, 1_500]);
  expect(await plant.ok('POST', '/imports/orders', await download(plant, 'all'))).toMatchObject({
    imported: 0,
    unchanged: 1_500,
  });
  const broken = await plant.request('POST', '/imports/orders', `${file}\n"`);
  expect(broken).toMatchObject({ status: 422, body: { detail: expect.stringContaining('Row 1502') } });
});

test('imports and exports follow Accept-Language, on a thread too', async () => {
  const plant = await withOrdersReleased();
  const ask = (language: string, path: string, body?: string | Buffer) =>
    fetch(`${server.url}/api/v1/plants/${plant.id}/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${ADMIN_TOKEN}`, 'accept-language': language },
      body,
    });
  const csv = await ask('pt-BR', 'exports/orders?format=csv');
  expect(csv.headers.get('content-disposition')).toContain('-pedidos-periodo-1.csv');
  expect(csv.headers.get('vary')).toContain('Accept-Language');
  expect(rowsOf(await csv.text())[0]).toMatchObject({ Pedido: 'A', 'cut minutos': '60', Situação: 'aberto' });
  const english = await ask('*', 'exports/orders?format=csv');
  expect(english.headers.get('content-disposition')).toContain('-orders-period-1.csv');
  expect(rowsOf(await english.text())[0]).toMatchObject({ Order: 'A', 'cut minutes': '60', Status: 'open' });

  // A workbook is always read on a thread.
  const workbook = Buffer.from(await (await ask('es', 'exports/all')).arrayBuffer());
  expect(await (await ask('pt', 'imports/orders', workbook)).json()).toMatchObject({
    unchanged: 2,
    file: { sheet: 'Pedidos' },
    notes: [expect.stringMatching(/^Colunas que não são lidas: "Buenas"/)],
    noteCodes: ['sheetNote.unreadColumns'],
  });
  expect(await (await ask('es', 'imports/orders?headerRow=99', workbook)).json()).toMatchObject({
    detail: 'La fila 99 está en blanco, así que no puede ser el encabezado.',
    code: 'sheetFile.blankHeader',
  });
});

describe('floor reports', () => {
  const reports = (plant: TestPlant, rows: string, query = '') =>
    plant.ok('POST', `/imports/reports${query}`, `order,stage,good\n${rows}`);

  test('equal rows count twice, and a file that comes again, mended or longer, counts each row once', async () => {
    const plant = await withOrdersReleased();
    expect(await reports(plant, 'A,cut,2\nA, CUT ,2\nA,glue,1')).toMatchObject({
      imported: 2,
      rejected: [{ row: 4, reason: expect.stringMatching(/^stage \(column B\) names "glue"/) }],
    });
    expect(await reports(plant, 'A,cut,1\nA,cut,2\nA,cut,2')).toMatchObject({
      imported: 1,
      unchanged: 2,
      notes: [expect.stringContaining('the option label')],
    });
    expect(await reports(plant, 'A,cut,2', '?label=afternoon')).toMatchObject({ imported: 1 });
    expect(await plant.lines('cut')).toEqual(['normal A 3u 18min 3av']);
    expect((await plant.get('/dead-letters')).total).toBe(0);
  });

  test("a date is in the plant's time, a product picks the line, and an unknown order is parked", async () => {
    const products = ['boot', 'sandal'].map((id) => ({ id, minutes: { cut: 1 } }));
    const plant = await TestPlant.create(server.url, { ...QUICK, products, timeZone: 'America/Sao_Paulo' });
    await plant.ok('POST', '/imports/orders', 'order,product,quantity,due\nA,boot,5,2\nA,sandal,5,2');
    const file =
      'Pedido;Produto;Setor;Boas;Refugo;Data\nA;sandal;cut;3;1;02/03/2026 22:30\nZ;boot;cut;1;;02/03/2026';
    expect((await plant.ok('POST', '/imports/reports', file)).notes).toContainEqual(
      expect.stringMatching(/^Row 3: .*parked/),
    );
    expect((await plant.get('/orders/A~2/events')).events[1]).toMatchObject({
      time: '2026-03-03T01:30:00.000Z',
      data: { good: 3, scrap: 1 },
    });
    expect((await plant.get('/parked')).total).toBe(1);
  });

  test('an exported release imports back once it is filled in, and cannot be counted twice by editing it', async () => {
    const plant = await withOrdersReleased();
    const release = (await download(plant, 'releases?format=csv&stage=cut')).toString();
    expect(rowsOf(release)).toMatchObject([
      { Period: '1', Stage: 'cut', List: 'normal', Order: 'A', Remaining: '10', Good: '' },
    ]);
    const filled = (good: string) =>
      plant.ok('POST', '/imports/reports', release.replace(',60,,', `,60,${good},`));
    expect(await filled('')).toMatchObject({ imported: 0, skipped: [{ row: 2 }] });
    expect(await filled('4')).toMatchObject({ imported: 1 });
    expect(await filled('4')).toMatchObject({ unchanged: 1 });
    expect((await filled('6')).rejected[0].reason).toContain('imported with other values');
    expect(await plant.lines('cut')).toEqual(['normal A 6u 36min 6av']);
  });
});

describe('a plant with decimals, operations and aliases', () => {
  const operations = { cut: ['mark', 'slit'].map((id) => ({ id, minutes: 1.125 })) };
  const felt = {
    id: 'felt',
    name: 'Wool felt',
    decimals: 2,
    unit: 'kg',
    yield: 1,
    shortfallTolerance: 0.05,
    operations,
  };

  async function withFelt() {
    const stages = [{ id: 'cut', capacity: 100, aliases: ['Laser 1'] }, TWO_STAGES.stages[1]];
    const plant = await TestPlant.create(server.url, { ...QUICK, stages, products: [felt] });
    await plant.ok(
      'POST',
      '/imports/orders',
      'order,product,quantity,due,Detail: colour\nA,felt,10.5,2,teal\nB,felt,4,2,',
    );
    await plant.roll();
    /** The preview must say what the import then does. */
    const importOf = async (kind: string, file: string | Buffer) => {
      const preview = await plant.ok('POST', `/imports/${kind}?dryRun=true`, file);
      expect(await plant.ok('POST', `/imports/${kind}`, file)).toEqual({ ...preview, dryRun: false });
      return preview;
    };
    return { plant, importOf };
  }

  test('tells reports apart by operator and operation, and finds a stage by its alias', async () => {
    const { plant, importOf } = await withFelt();
    const file = (...rows: string[]) => ['order,machine,operation,operator,good', ...rows].join('\n');
    expect(await importOf('reports', file('A,LASER 1,mark,w12,2.25', 'A,cut,mark,w12,0.125'))).toMatchObject({
      imported: 1,
      rejected: [{ row: 3, reason: 'good (column E) must have at most 2 decimals, but is 0.125.' }],
    });
    const rows = ['A,laser-1,mark,w13,2.25', 'A,cut,slit,w12,2.25', 'A,laser 1,mark,w12,2.25'];
    expect(await importOf('reports', file(...rows))).toMatchObject({ imported: 2, unchanged: 1 });
    expect((await plant.order('A')).lots[0].stages[0].operations).toEqual([
      { id: 'mark', remaining: 6 },
      { id: 'slit', remaining: 8.25 },
    ]);
    const unknown = await importOf('reports', file('A,cut,fold,w12,1'));
    expect(JSON.stringify([unknown.rejected, unknown.notes])).toMatch(/fold/);
  });

  test('keeps the ids of plain rows, and counts no row again for its operator, dated or not', async () => {
    const { plant, importOf } = await withFelt();
    await importOf('reports', 'order,operation,good\nA,cut,2');
    expect((await plant.get('/orders/A/events')).events[1].id).toBe('row/seAb6UNUwK2FYZBiNl3yYXCo/1');
    const undated = await importOf('reports', 'order,stage,good,operator\nA,cut,2,w12');
    expect(undated).toMatchObject({ imported: 0, unchanged: 1 });
    expect(JSON.stringify(undated.notes)).toContain('with no operator or operation, so not counted again');
    await importOf('reports', 'order,stage,good,date\nA,cut,1,2026-03-02');
    const log = 'order,stage,good,date,operator\nA,cut,1,2026-03-02,w12\nA,cut,1,2026-03-02,w13';
    expect(await importOf('reports', log)).toMatchObject({ imported: 1, unchanged: 1 });
  });

  test('exports what became of its orders, and takes every export back unchanged', async () => {
    const { plant, importOf } = await withFelt();
    await plant.send(
      completed('A', 'cut', 5),
      event('work.returned', { order: 'A', stage: 'cut', to: 'cut', quantity: 1.5 }),
      event('order.expedited', { order: 'A' }),
      event('order.split', { order: 'B', into: 'C', quantity: 1 }),
      event('order.held', { order: 'C' }),
      completed('B', 'cut', 2.75),
      event('order.closed', { order: 'B' }),
    );
    expect(rowsOf(await download(plant, 'releases?format=csv'))).toMatchObject([
      {
        Order: 'A',
        'Product name': 'Wool felt',
        Unit: 'kg',
        Rework: '1.5',
        Expedited: 'yes',
        Dormant: '',
        'Detail: colour': 'teal',
      },
    ]);
    const orders = await download(plant, 'orders?format=csv&done=true');
    expect(rowsOf(orders)).toMatchObject([
      { Order: 'A', Quantity: '10.5', Status: 'open', Unit: 'kg' },
      { Order: 'B', Quantity: '3', Status: 'done', Shortfall: '0.25' },
      { Order: 'C', Status: 'held' },
    ]);
    expect(await importOf('orders', orders)).toMatchObject({ unchanged: 3 });
    expect(await importOf('orders', 'order,product,quantity,due\nB,felt,4,2')).toMatchObject({
      unchanged: 1,
    });
    const all = await download(plant, 'all');
    expect(await importOf('orders', all)).toMatchObject({ unchanged: 2 });
    expect(await importOf('products', all)).toMatchObject({ unchanged: 1 });
    expect(await importOf('reports', all)).toMatchObject({ imported: 0, rejected: [] });
  });

  test('previews a change of an order in any state as it imports it', async () => {
    const { plant, importOf } = await withFelt();
    await plant.send(
      event('order.closed', { order: 'A' }),
      event('order.cancelled', { order: 'B' }),
      completed('Z', 'cut', 1),
    );
    const rows = [
      'A,felt,9,3,held,1',
      'B,felt,4,2,,',
      'C,felt,1,2,held,',
      'D,felt,1,2,,2027-03-01',
      'Z,felt,1,2,held,',
    ];
    const { rejected } = await importOf(
      'orders',
      ['order,product,quantity,due,status,pinned', ...rows].join('\n'),
    );
    expect(rejected).toEqual(
      expect.arrayContaining([
        { row: 3, reason: expect.stringContaining('pbc reopen'), code: 'sheetRow.orderCancelled' },
        { row: 5, reason: expect.stringMatching(/^pinned \(column F\) .*calendar/), code: 'period.noDates' },
      ]),
    );
    expect((await plant.order('C')).status).toBe('held');
  });
});

test('products edit the plant, but not in a preview', async () => {
  const plant = await TestPlant.create(server.url, QUICK);
  const file = 'product,cut,stitch setup\nboot,2,15\nair,0,0';
  expect(await plant.ok('POST', '/imports/products?dryRun=true', file)).toMatchObject({ imported: 1 });
  expect((await plant.get('')).products).toEqual([]);
  expect(await plant.ok('POST', '/imports/products', file)).toMatchObject({
    imported: 1,
    rejected: [{ row: 3 }],
  });
  expect((await plant.get('')).products).toEqual([
    { id: 'boot', minutes: { cut: 2 }, setupMinutes: { stitch: 15 } },
  ]);
  expect(
    await plant.ok('POST', '/imports/products', await download(plant, 'products?format=csv')),
  ).toMatchObject({ imported: 0, unchanged: 1 });
});

test('the exported plan and loads say what the plan does', async () => {
  const plant = await withOrdersReleased();
  await plant.send(completed('A', 'cut', 5));
  await plant.roll();
  await plant.plan();
  const plan = await download(plant, 'plan?format=csv');
  expect(rowsOf(plan)).toMatchObject([
    { Order: 'A', State: 'released', 'Finish period': '2', 'Periods late': '0' },
    { Order: 'B', State: 'draft', 'Start period': '3', 'Finish period': '4', 'Periods late': '1' },
  ]);
  expect(rowsOf(await download(plant, 'loads?format=csv&stage=cut')).slice(0, 2)).toMatchObject([
    { Period: '2', 'Load minutes': '30', 'Load %': '30' },
    { Period: '3', 'Load minutes': '80', 'Draft minutes': '80' },
  ]);
  expect((await plant.request('POST', '/imports/orders', plan)).status).toBe(422);
  expect((await plant.request('GET', '/exports/constructor')).status).toBe(404);
  expect((await plant.request('GET', '/exports/all?format=csv')).status).toBe(400);
});

test('a product keeps its bill through an import, and the purchase list follows the plan', async () => {
  const products = [
    { id: 'boot', minutes: { cut: 1 }, components: { cut: [{ id: 'leather', quantity: 0.5 }] } },
  ];
  const plant = await TestPlant.create(server.url, { ...QUICK, products });
  await plant.ok('POST', '/imports/products', 'product,cut\nboot,2');
  await plant.ok('POST', '/imports/orders', 'order,product,quantity,due\nA,boot,9,2');
  await plant.roll();
  expect(rowsOf(await download(plant, 'purchases?format=csv'))).toMatchObject([
    { Material: 'leather', Quantity: '4.5', 'Needed in period': '1' },
  ]);
});

test('every example imports, and pbc names its own flags', async () => {
  const folder = temporaryFolder();
  const run = (args: string[], input?: string) =>
    pbc(args, {
      cwd: folder,
      input,
      env: { PBC_URL: server.url, PBC_TOKEN: ADMIN_TOKEN, PBC_PLANT: 'shoes' },
    });
  const plant = new TestPlant(server.url, 'shoes');
  await plant.ok('PUT', '', parseYaml(readFileSync(example('plant.yaml'), 'utf8')));
  for (const [kind, file, imported] of [
    ['products', 'products.csv', 4],
    ['orders', 'orders.xlsx', 6],
    ['orders', 'orders.csv', 0],
    ['orders', 'pedidos.csv', 4],
  ] as const) {
    expect(await plant.ok('POST', `/imports/${kind}`, readFileSync(example(file)))).toMatchObject({
      imported,
      rejected: [],
    });
  }
  expect(await run(['import', 'reports', example('reports.csv')])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('4 imported'),
  });
  expect(await run(['import', '-'], 'order,product,quantity,due\nA,boot,1,02/03/2027')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Set --date-order to dmy or mdy'),
  });
  expect((await run(['export', 'orders', '--out', 'open.csv'])).code).toBe(0);
  expect(rowsOf(readFileSync(join(folder, 'open.csv')))).toHaveLength(10);
});

describe('pbc plan, with no server', () => {
  function folderWith(orders: string) {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'plant.yaml'), JSON.stringify(QUICK));
    writeFileSync(join(cwd, 'orders.csv'), orders);
    return {
      cwd,
      plan: (...args: string[]) => pbc(['plan', 'orders.csv', '--plant', 'plant.yaml', ...args], { cwd }),
    };
  }

  test('writes a workbook, and tells what it left out', async () => {
    const { cwd, plan } = folderWith(`${ORDERS}C,x,3,1,1\nD,1,3,9000,1\n`);
    const { code, stdout } = await plan('--json');
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      tardiness: 0,
      orders: [
        { order: 'A', finishPeriod: 2 },
        { order: 'B', finishPeriod: 3 },
      ],
      unplannable: [{ order: 'D' }],
      rejected: [{ row: 4 }],
    });
    const contents = strFromU8(unzipSync(readFileSync(join(cwd, 'orders-plan.xlsx')))['xl/workbook.xml']);
    expect([...contents.matchAll(/<sheet [^>]*name="([^"]+)"/g)].map(([, name]) => name)).toEqual([
      'Plan',
      'Loads',
      'Releases',
      'Left out',
    ]);
  });

  test("reads any language's headers, and speaks and writes the user's", async () => {
    const { plan } = folderWith('Pedido,Cantidad,Plazo,cut\nA,1,2,5\nB,x,2,5');
    const { stdout, stderr } = await plan('--language', 'pt-BR', '--out', '-');
    expect(rowsOf(stdout)).toMatchObject([{ Pedido: 'A', Situação: 'liberado' }]);
    expect(stderr).toContain('Linha 3 rejeitada: Cantidad (coluna B) deve ser um número inteiro, mas é "x".');
    expect(stderr).toMatch(/1 pedido planejado .*\nNenhum pedido atrasado\./);
  });

  test('plans the examples from a given day', async () => {
    const { code, stdout } = await pbc([
      ...[
        'plan',
        example('orders.xlsx'),
        '--plant',
        example('plant.yaml'),
        '--products',
        example('products.csv'),
      ],
      ...['--start', '2027-02-22', '--method', 'edd', '--out', '-'],
    ]);
    expect(code).toBe(0);
    expect(rowsOf(stdout)).toHaveLength(6);
    expect(rowsOf(stdout)[0]).toMatchObject({
      Order: '00101',
      'Start date': '2027-02-22',
      'Due period': '7',
      'Due date': '2027-03-02',
    });
  });

  test('overwrites no input, and writes nothing for a file that it cannot plan', async () => {
    const { cwd, plan } = folderWith('order,due,cut\nA,2,5');
    expect(await plan('--out', './orders.csv')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('would overwrite'),
    });
    expect(await plan()).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^pbc: orders.csv: There is no column for the quantity.*--columns/),
    });
    expect(existsSync(join(cwd, 'orders-plan.xlsx'))).toBe(false);
  });
});
