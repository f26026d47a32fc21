import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { judgeProducts, ordersTable, productsTable, readSheet, writeTables } from '../index.js';
import { Book, contextOf } from '../sheets.fixture.js';

const FORMULAS = ['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', '\r=1', '＝1', '=HYPERLINK("x";"y")'];
const table = { name: 'Test', headers: ['=head', 'Number'], rows: FORMULAS.map((text) => [text, -1.5]) };

test.each([
  [undefined, ',', '-1.5'],
  ['pt-BR', ';', '-1,5'],
])(
  "in CSV for the locale %s, users' text is never a formula, and numbers stay numbers",
  async (locale, delimiter, number) => {
    expect(parse(await writeTables([table], 'csv', locale), { bom: true, delimiter })).toEqual([
      ["'=head", 'Number'],
      ...FORMULAS.map((text) => [`'${text}`, number]),
    ]);
  },
);

test("in XLSX, users' text is stored as text, in well-formed XML", async () => {
  const rows = [...table.rows, ['<f>1</f> & \u0001\u000b\uffff', 1]];
  const parts = unzipSync(await writeTables([{ ...table, rows }], 'xlsx'));
  const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']);
  expect(sheet).not.toMatch(/<f[ >]/);
  expect(sheet.match(/<c r="A\d+"[^>]* t="s"/g)).toHaveLength(rows.length + 1);
  for (const part of Object.values(parts))
    expect(() => new SaxesParser().write(strFromU8(part)).close()).not.toThrow();
});

const text = fc.oneof(
  fc.constantFrom(
    '=1+1',
    "'=1",
    "'007",
    '007',
    '-',
    '1.200',
    '1-2',
    'a;b,"c"',
    'Total',
    '_x0041_',
    '__proto__',
    'constructor',
    '="1"',
    '👩‍🔬 é',
  ),
  fc.stringMatching(/^[!-}]([ -}]{0,8}[!-}])?$/).filter((value) => !/^(\.\.?|#.*)$/.test(value)),
);
const minutes = fc.integer({ min: 1, max: 9_999_999 }).map((thousandths) => thousandths / 1000);
const ways = fc.tuple(fc.constantFrom('csv', 'xlsx'), fc.constantFrom(undefined, 'pt-BR', 'en-US'));

test('exported orders import back unchanged, and into an empty plant as they were', async () => {
  const order = fc.record(
    {
      order: text,
      quantity: fc.integer({ min: 1, max: 5_000 }),
      due: fc.constantFrom(3, -2, '2027-03-02', '2027-03-02T23:30:00-03:00'),
      work: fc.oneof(fc.constant({ product: '007' }), fc.record({ minutes: fc.record({ cut: minutes }) })),
      customer: text,
      family: text,
      weight: minutes,
      earliestStart: fc.constantFrom(2, '2027-03-04'),
      leadMinutes: fc.record({ stitch: minutes }),
    },
    { requiredKeys: ['order', 'quantity', 'due', 'work'] },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(order, { selector: (each) => each.order, minLength: 1, maxLength: 4 }),
      ways,
      async (orders, [format, locale]) => {
        const [book, empty] = [new Book({ locale }), new Book()];
        for (const { work, ...data } of orders)
          book.apply({ source: 't', id: data.order, type: 'pbc.order.placed', data: { ...data, ...work } });
        const file = await writeTables([ordersTable(book.context, book.placed)], format, locale);
        expect(await book.import(file)).toMatchObject({ imported: 0, unchanged: orders.length });
        await empty.import(file);
        for (const { order: id } of orders) expect(empty.terms(id)).toEqual(book.terms(id));
      },
    ),
    { seed: 1, numRuns: 80 },
  );
});

test.each(['csv', 'xlsx'] as const)('exported products import back from %s as they were', async (format) => {
  const products = [
    { id: '007', name: '=Bond', family: 'x', minutes: { cut: 1.125 }, setupMinutes: { stitch: 5 } },
    { id: 'b', minutes: { cut: 0, stitch: 2 }, leadMinutes: { cut: 700 } },
  ];
  const context = contextOf({ products });
  const sheet = await readSheet(
    'products',
    await writeTables([productsTable(context, context.plant.products)], format),
    context,
  );
  expect((await judgeProducts(sheet, { ...context.plant, products: [] })).products).toEqual(products);
});
