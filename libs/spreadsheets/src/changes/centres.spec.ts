import { assembleRelease } from '#contracts';
import {
  judgeProducts,
  ordersTable,
  productsTable,
  readSheet,
  releasesTable,
  ReportImport,
  writeTables,
} from '../index.js';
import { Book, contextOf, NOW } from '../sheets.fixture.js';

const STAGES = [
  { id: 'cut', capacity: 5_000, aliases: ['knife 3'] },
  {
    id: 'sew',
    centres: [
      { id: 'line-1', name: 'North', capacity: 900, aliases: ['Juki 7'] },
      { id: 'line-2', capacity: 900 },
    ],
  },
  {
    id: 'pack',
    centres: [
      { id: 'H 1', name: 'North', capacity: 900 },
      { id: 'bench', capacity: 900 },
    ],
  },
];
const PRODUCTS = [
  {
    id: 'boot',
    minutes: { cut: 2, sew: 3, pack: 1 },
    centres: { sew: ['line-1'], pack: ['bench', 'H 1'] },
    lotSize: { max: 240, multiple: 12 },
    components: { cut: [{ id: 'hide', quantity: 1 }] },
  },
  { id: 'bag', minutes: { 'line-1': 2, 'line-2': 1.5, 'H 1': 4 }, setupMinutes: { 'line-2': 10 } },
  { id: 'belt', minutes: { cut: 1 } },
];
const PLANT = { stages: STAGES, products: PRODUCTS };
const context = contextOf(PLANT);

const products = async (file: string | Uint8Array, plant = context.plant) =>
  judgeProducts(await readSheet('products', Buffer.from(file), context), plant);

describe('products', () => {
  test.each(['csv', 'xlsx'] as const)('come back from %s as they were', async (format) => {
    const file = await writeTables([productsTable(context, context.plant.products)], format);
    expect((await products(file)).verdicts.map(({ outcome }) => outcome)).toEqual(Array(3).fill('unchanged'));
    const [{ components: _, ...boot }, ...others] = PRODUCTS;
    expect((await products(file, { ...context.plant, products: [] })).products).toEqual([boot, ...others]);
  });

  test('keep what has no column, and lose what has a blank one', async () => {
    expect((await products('Product,cut\nboot,2\nbag,')).products).toEqual(PRODUCTS);
    const [boot] = (await products('Product,Sew centres,Max lot size\nboot,,120')).products;
    expect(boot).toEqual({
      ...PRODUCTS[0],
      centres: { pack: ['bench', 'H 1'] },
      lotSize: { max: 120, multiple: 12 },
    });
    const [bare] = (await products('Product,Centres,Lot size\nboot,,0')).products;
    expect(Object.keys(bare)).toEqual(['id', 'minutes', 'components']);
  });

  test('are rejected one by one for a centre or lot size that cannot be', async () => {
    const { verdicts } = await products(
      'Product,line-2,Sew centres,Max lot size,Lot multiple\nboot,1,,,\nbelt,,bench,,\nbelt,,,10,12\nbelt,,,,12\nbelt,,"juki 7, LINE 2",24,12',
    );
    expect(verdicts.map(({ reason, outcome }) => reason ?? outcome)).toEqual([
      'The minutes has both sew and its centre "line-2"; give either the stage or its centres.',
      'Sew centres (column C) names "bench", which is not a centre of sew (line-1, line-2).',
      expect.stringContaining('Lot multiple (column E) must not be above max'),
      'Lot multiple (column E) is 12, but the row has no Max lot size.',
      'changed',
    ]);
  });

  test('leave a header unread that two centres could answer to', async () => {
    const sheet = await readSheet('products', Buffer.from('Product,North,Pack North,cut\nx,1,2,3'), context);
    expect(sheet.columns.map(({ field }) => field)).toEqual(['product', null, 'minutes.H 1', 'minutes.cut']);
  });
});

describe('orders', () => {
  function book() {
    const made = new Book(PLANT);
    const send = (type: string, data: object) =>
      made.apply({ source: 't', id: JSON.stringify(data), type: `pbc.order.${type}`, data } as never);
    send('placed', { order: 'A', quantity: 10, due: 3, minutes: { 'line-1': 30, 'line-2': 20, cut: 5 } });
    send('placed', {
      order: 'B',
      quantity: 50,
      due: 3,
      product: 'boot',
      centres: { sew: ['line-2'] },
      lotSize: { max: 20 },
    });
    send('placed', { order: 'C', quantity: 10, due: 3, product: 'belt', family: 'narrow' });
    send('changed', { order: 'C', revision: 1, minutes: { cut: 45, bench: 7 } });
    return made;
  }
  const termsIn = (each: Book) => each.placed.map(({ id }) => each.terms(id));

  test.each(['csv', 'xlsx'] as const)(
    'come back from %s as they were, one with a product and minutes too',
    async (format) => {
      const [own, other] = [book(), new Book(PLANT)];
      const file = await writeTables([ordersTable(own.context, own.placed)], format);
      expect(await own.import(file)).toMatchObject({ unchanged: 3, rejected: [] });
      expect(await other.import(file)).toMatchObject({ created: 3, rejected: [] });
      expect(termsIn(other)).toEqual(termsIn(own));
    },
  );

  test('keep their product and bill when a sheet gives them minutes, and go back to its times', async () => {
    const own = new Book(PLANT);
    const head = 'Order,Product,Quantity,Due,cut\n';
    await own.import(`${head}A,boot,10,3,50\nB,belt,10,3,`);
    const timed = `${head}A,boot,10,3,50\nB,,10,3,70`;
    expect(await own.import(timed)).toMatchObject({ unchanged: 1, changed: 1 });
    expect(await own.import(timed)).toMatchObject({ unchanged: 2 });
    expect(await own.import('Order,Product,Quantity,Due\nA,boot,10,3')).toMatchObject({ unchanged: 1 });
    expect(termsIn(own)).toMatchObject([
      { product: 'boot', unitMinutes: { cut: 5 } },
      { product: 'belt', unitMinutes: { cut: 7 } },
    ]);
    await own.import(`${head}A,boot,10,3,\nB,boot,10,3,70`);
    expect(termsIn(own)).toMatchObject([
      { product: 'boot', unitMinutes: undefined },
      { product: 'boot', unitMinutes: { cut: 7 } },
    ]);
  });

  test("go back to their product's centres and lot size by a blank cell", async () => {
    const own = book();
    const head = 'Order,Product,Quantity,Due,Centres,Max lot size\n';
    expect((await own.import(`${head}B,boot,50,3,line-9,`)).rejected[0].reason).toBe(
      'Centres (column E) names "line-9", which is not a centre of this plant (line-1, line-2, H 1, bench).',
    );
    await own.import(`${head}B,boot,50,3,,`);
    expect(own.terms('B')).toMatchObject({ centres: null, lotSize: null });
  });
});

describe('reports', () => {
  async function reports(file: string | Uint8Array, logged = new Map()) {
    const sheet = await readSheet('reports', Buffer.from(file), context);
    const verdicts = await new ReportImport(sheet, context, NOW).judge(
      sheet.records,
      context,
      async () => [],
      async () => logged,
    );
    for (const { id, data } of verdicts.flatMap(({ events = [] }) => events)) logged.set(id, data);
    return verdicts.map(({ events, reason, outcome }) => {
      const { stage, centre } = (events?.[0].data ?? {}) as Record<string, string>;
      return reason ?? (events ? `${stage} ${centre ?? '-'}` : outcome);
    });
  }

  test('name their centre by id, name or alias, in a column of its own or as the stage', async () => {
    expect(await reports('Order,Stage,Machine,Good\nA,sew,JUKI 7,1\nA,cut,Knife 3,1\nA,sew,,1')).toEqual([
      'sew line-1',
      'cut -',
      'sew -',
    ]);
    expect(await reports('Order,Centre,Good\nA,Line 2,1')).toEqual(['sew line-2']);
    expect(
      await reports('Order,Stage,Centre,Good\nA,pack,north,1\nA,sew,bench,1\nA,line-1,line-2,1'),
    ).toEqual([
      'pack H 1',
      'Centre (column C) names "bench", which is not a centre of sew (line-1, line-2).',
      'Centre (column C) is "line-2", but the stage is given as the centre "line-1".',
    ]);
  });

  test('count equal rows of two centres twice, and a row from before its sheet had other columns once', async () => {
    const logged = new Map();
    const head = 'Order,Stage,Centre,Operator,Good\n';
    expect(await reports(`${head}A,sew,line-1,ana,5`, logged)).toEqual(['sew line-1']);
    expect(await reports(`${head}A,sew,line-2,ana,5\nA,sew,line-1,ana,5`, logged)).toEqual([
      'sew line-2',
      'unchanged',
    ]);
    await reports('Order,Stage,Good\nB,sew,5', logged);
    expect(await reports(`${head}B,sew,line-1,ana,5`, logged)).toEqual(['unchanged']);
  });

  test("come from one centre's exported release, under the ids that they have in the stage's", async () => {
    const items = ['line-1', 'line-2'].map((centre, sequence) => ({
      order: 'A',
      lot: 1,
      list: 'normal',
      overdue: 0,
      centre,
      sequence,
    }));
    const release = assembleRelease({ stage: 'sew', period: 0, revision: 1 } as never, items as never);
    const filledIn = (centre?: string) => {
      const table = releasesTable([release], centre);
      for (const row of table.rows) [row[0], row[table.headers.indexOf('Good')]] = [null, 4];
      return writeTables([table], 'csv');
    };
    const logged = new Map();
    expect(await reports(await filledIn('line-2'), logged)).toEqual(['sew line-2']);
    expect(await reports(await filledIn(), logged)).toEqual(['sew line-1', 'unchanged']);
  });
});
