import { assembleRelease, type ImportKind, type SheetFormat } from '#contracts';
import { addCatalogue, languages, phrases, say, worded } from '#language';
import { StockLedger, stockReportOf } from '#production';
import { keyOf } from '../columns/vocabulary.js';
import {
  billsTable,
  CountImport,
  exportName,
  judgeBills,
  judgeProducts,
  leftOutTable,
  loadsTable,
  ordersTable,
  planTable,
  productsTable,
  purchasesTable,
  readSheet,
  ReceiptImport,
  receiptsTable,
  releasesTable,
  ReportImport,
  stockTable,
  writeTables,
} from '../index.js';
import { Book, NOW, read } from '../sheets.fixture.js';

// A language that the code has never heard of, in another script.
const cyrillic = (text: string) =>
  text.replace(/\{\w+\}|[a-z]/gi, (part) =>
    part.length > 1 ? part : 'абцдефгхіжклмнопщрстувшчиз'[parseInt(part, 36) - 10],
  );
const { server } = (await import('../../../language/src/catalogues/en.js')).default;
const madeUp = ['sheetHeader', 'sheetName', 'sheetWord'].map((section) => [
  section,
  Object.fromEntries(Object.entries<string>(server[section]).map(([key, text]) => [key, cyrillic(text)])),
]);
addCatalogue('uk', { server: Object.fromEntries(madeUp), commands: {}, screens: {} });

// The stages are called what some language calls a stage's column.
const [PREPARE, WAIT] = ['preparacion', 'espera'];
const operations = { [PREPARE]: [{ id: 'trim', minutes: 1.125 }] };
const routing = { centres: { sew: ['line-1'] }, lotSize: { max: 240, multiple: 12 } };
const PLANT = {
  stages: [
    { id: PREPARE, capacity: 900 },
    { id: 'sew', centres: ['line-1', 'line-2'].map((id) => ({ id, capacity: 900 })) },
    { id: WAIT, capacity: 900 },
  ],
  products: [
    {
      id: 'boot',
      name: 'Bota',
      family: 'tall',
      unit: 'kg',
      decimals: 2,
      yield: 0.95,
      shortfallTolerance: 0.05,
      operations,
      minutes: { sew: 3, [WAIT]: 1 },
      setupMinutes: { [PREPARE]: 5 },
      leadMinutes: { [WAIT]: 700 },
      components: { sew: [{ id: 'hide', quantity: 1.5 }] },
      ...routing,
    },
    { id: 'bag', minutes: { 'line-1': 2, 'line-2': 1.5 }, setupMinutes: { 'line-2': 10 } },
  ],
  parts: [{ id: 'hide', name: 'Couro', unit: 'm²', leadPeriods: 7 }],
};

/** A plant that uses every column. */
function fullBook(locale?: string) {
  const book = new Book({ ...PLANT, locale });
  const send = (type: string, data: object) =>
    book.apply({ source: 't', id: type + JSON.stringify(data), type: `pbc.${type}`, data } as never);
  send('order.placed', {
    ...{ order: 'A', quantity: 24, due: '2027-03-12', customer: 'North', weight: 2.5, family: 'wide' },
    ...{ earliestStart: 2, pinned: 6, shortfallTolerance: 0.1, details: { colour: 'teal' } },
    ...{ minutes: { 'line-1': 30, [WAIT]: 1.25 }, leadMinutes: { [WAIT]: 5 }, operations, ...routing },
  });
  for (const order of ['B', 'C']) send('order.placed', { order, product: 'boot', quantity: 1.5, due: 3 });
  send('order.held', { order: 'B' });
  send('order.closed', { order: 'C' });
  send('stock.counted', { part: 'hide', quantity: 12.5 });
  send('stock.expected', { receipt: 'PO', part: 'hide', quantity: 10, due: '2027-03-04' });
  send('stock.received', { part: 'hide', quantity: 4 });
  const ledger = new StockLedger();
  ledger.record(book.context, book.facts.takeEffects(), []);
  return { book, stock: ledger.stock };
}

const ITEM = {
  ...{ order: 'A', lot: 1, list: 'express', centre: 'line-1', expedited: true, details: { colour: 'teal' } },
  ...{ operations: [{ id: 'trim', remaining: 1 }], setupMinutes: 5, savedSetupMinutes: 5 },
};
const NO_ROOM = phrases('sheetRow').noUnits;

function tablesIn(language: string, { book: { context, placed }, stock } = fullBook()) {
  const lots = [{ order: 'B', state: 'draft', startPeriod: 1, finishPeriod: 3, centres: { sew: 'line-1' } }];
  const unplannable = [{ order: 'A', lot: 1, ...worded({ reason: NO_ROOM }) }];
  const release = assembleRelease({ stage: 'sew', period: 1, revision: 1, people: ['op-1'] }, [ITEM]);
  return {
    plan: planTable(context, { lots, unplannable }, placed, language),
    loads: loadsTable(
      context,
      [
        {
          period: 1,
          workedMinutes: 0,
          releasedMinutes: 0,
          draftMinutes: 0,
          centre: 'line-1',
          people: ['op-1'],
        },
      ],
      language,
    ),
    reports: releasesTable([release], undefined, language),
    purchases: purchasesTable(context, [], language),
    orders: ordersTable(context, placed, language),
    products: productsTable(context, context.plant.products, language),
    stock: stockTable(stockReportOf({ ...context, stock }, []), language),
    receipts: receiptsTable(stock, language),
    bills: billsTable(context.plant, language),
    leftOut: leftOutTable([], language),
  };
}

describe.each(languages())('in %s', (language) => {
  test('no two columns of a sheet share a header, nor two sheets a name that Excel takes', () => {
    const tables = Object.values(tablesIn(language));
    for (const { headers } of tables) expect([...new Set(headers.map(keyOf))]).toEqual(headers.map(keyOf));
    expect(new Set(tables.map(({ name }) => keyOf(name))).size).toBe(tables.length);
    for (const { name } of tables) expect(name).toMatch(/^[^\\/?*[\]:]{1,31}$/);
    expect(exportName('bills', 3, language)).toMatch(/^[a-z-]+-3$/);
  });

  test.each<[SheetFormat, string | undefined]>([
    ['csv', undefined],
    ['csv', 'pt-BR'],
    ['xlsx', undefined],
  ])('every export imports back unchanged from %s, for the locale %s', async (format, locale) => {
    const full = fullBook(locale);
    const { book, stock } = full;
    const { context } = book;
    const [tables, english] = [tablesIn(language, full), tablesIn('en', full)];
    // One workbook has them all, and each kind must find its sheet.
    const fileOf = (kind: ImportKind, some = tables) =>
      writeTables(format === 'csv' ? [some[kind]] : Object.values(some), format, locale);
    const sheetOf = async (kind: ImportKind) => {
      const sheet = await readSheet(kind, await fileOf(kind), context);
      const { columns } = await readSheet(kind, await fileOf(kind, english), context);
      expect([sheet.questions, ...sheet.columns.map(({ field }) => field)]).toEqual([
        [],
        ...columns.map(({ field }) => field),
      ]);
      return sheet;
    };
    const outcomes = (verdicts) => verdicts.map(({ outcome, reason }) => reason ?? outcome);

    await sheetOf('orders');
    expect(await book.import(await fileOf('orders'))).toMatchObject({ imported: 0, unchanged: 3 });
    const empty = new Book({ ...PLANT, locale });
    expect(await empty.import(await fileOf('orders'))).toMatchObject({ created: 2, skipped: [{}] });
    expect(ordersTable(context, empty.placed)).toEqual(ordersTable(context, book.placed.slice(0, 2)));

    const [{ components, ...boot }, bag] = context.plant.products;
    const bare = await judgeProducts(await sheetOf('products'), { ...context.plant, products: [] });
    expect(bare.products).toEqual([boot, bag]);

    const [counts, receipts] = [await sheetOf('stock'), await sheetOf('receipts')];
    expect(
      outcomes([
        ...(await new CountImport(counts, context).judge(
          counts.records,
          context,
          stock,
          async () => new Map(),
        )),
        ...(await new ReceiptImport(receipts, context).judge(
          receipts.records,
          context,
          stock,
          async () => [],
        )),
        ...judgeBills(await sheetOf('bills'), context.plant).verdicts,
      ]),
    ).toEqual(Array(3).fill('unchanged'));

    const [row] = tables.reports.rows;
    for (const [header, cell] of Object.entries({
      Period: null,
      Good: 4,
      Scrap: 1,
      Operation: 'trim',
      Operator: 'op-1',
    }))
      row[english.reports.headers.indexOf(header)] = cell;
    const reports = await sheetOf('reports');
    const [{ events, reason }] = await new ReportImport(reports, context, NOW).judge(
      reports.records,
      context,
      async () => [],
      async () => new Map(),
    );
    expect(reason ?? events).toMatchObject([
      {
        id: 'report/sew r1 no 1',
        data: {
          order: 'A',
          stage: 'sew',
          centre: 'line-1',
          good: 4,
          scrap: 1,
          operation: 'trim',
          operator: 'op-1',
        },
      },
    ]);
  });

  test('the plan is not taken for orders', async () => {
    const file = await writeTables([tablesIn(language).plan], 'csv');
    expect((await read(file, {}, PLANT)).questions).toMatchObject([{ option: 'columns' }]);
  });

  test('a status that is written over the exported one takes effect', async () => {
    const { book } = fullBook();
    const word = phrases('sheetWord');
    const table = ordersTable(book.context, book.placed.slice(0, 1), language);
    const at = ordersTable(book.context, book.placed.slice(0, 1)).headers.indexOf('Status');
    const phases = [];
    for (const status of [word.done, word.held, word.open, word.closed]) {
      table.rows[0][at] = say(status, language).toUpperCase();
      await book.import(await writeTables([table], 'csv'));
      phases.push(ordersTable(book.context, book.placed.slice(0, 1)).rows[0][at]);
    }
    expect(phases).toEqual(['open', 'held', 'open', 'done']);
  });
});

test('the words in cells are in the language too', () => {
  const { plan, reports, orders } = tablesIn('es');
  expect([...plan.rows.flat(), ...reports.rows.flat(), ...orders.rows.flat()]).toEqual(
    expect.arrayContaining(['borrador', 'no planificable', say(NO_ROOM, 'es'), 'exprés', 'sí', 'en espera']),
  );
});

test("a kind does not take another's headers for its own", async () => {
  const { columns } = await read('Nome;Material;Peso;Quantidade;Prazo;cut\nNorte;couro;2;1;2;3');
  expect(columns.map(({ field }) => field)).toEqual([null, null, null, 'quantity', 'due', 'minutes.cut']);
});
