import { type ImportKind, plantSchema } from '#contracts';
import {
  Bill,
  isOfPurchase,
  StockLedger,
  PlantFacts,
  eventKey,
  onHandOf,
  type StockEntry,
  stockReportOf,
} from '#production';
import {
  billsTable,
  CountImport,
  judgeBills,
  readSheet,
  ReceiptImport,
  receiptsTable,
  reportOf,
  stockTable,
  type Verdict,
  writeTables,
} from '../index.js';
import { contextOf, type File, NOW } from '../sheets.fixture.js';

const of = (id: string, quantity: number) => ({ id, quantity });
const SETTINGS = {
  products: [
    {
      id: 'boot',
      name: 'Bota',
      minutes: { cut: 2, stitch: 3 },
      components: { cut: [of('leather', 2)], stitch: [of('007', 1)] },
    },
    { id: 'belt', minutes: { stitch: 1 } },
  ],
  parts: [{ id: 'leather', name: 'Couro', unit: 'm²', leadPeriods: 7 }],
};

/** A plant's stock in memory, changed by imports through the product's own rules. */
class Stores {
  readonly context = contextOf(SETTINGS);
  private readonly facts = new PlantFacts(this.context);
  private readonly ledger = new StockLedger();
  private readonly purchases: StockEntry[] = [];
  private readonly log = new Map<string, Record<string, unknown>>();

  get stock() {
    return this.ledger.stock;
  }

  get onHand() {
    return Object.fromEntries(this.stock.map((each) => [each.part, onHandOf(each)]));
  }

  get expected() {
    return this.stock.flatMap(({ part, expected }) =>
      expected.map(({ receipt, quantity, due }) => `${receipt} ${quantity} ${part} ${due}`),
    );
  }

  send(type: string, data: object, envelope: object = {}) {
    const event = {
      specversion: '1.0',
      source: 'test',
      id: `${this.log.size}`,
      type,
      data,
      ...envelope,
    } as never;
    expect(this.facts.apply(event, { key: eventKey(event), at: NOW + this.log.size }).kind).toBe('accepted');
    this.log.set((event as { id: string }).id, { ...data });
    const effects = this.facts.takeEffects();
    this.purchases.push(...effects.stock.filter(isOfPurchase));
    this.ledger.record(this.context, effects, []);
  }

  async import(kind: ImportKind, file: File, label?: string) {
    const { context } = this;
    const sheet = await readSheet(kind, Buffer.from(file), context);
    expect(sheet.questions).toEqual([]);
    const [counts, receipts] = [new CountImport(sheet, context, label), new ReceiptImport(sheet, context)];
    const verdicts: Verdict[] = [];
    for (const part of (kind === 'stock' ? counts : receipts).parts(2)) {
      const judged = await (kind === 'stock'
        ? counts.judge(part, context, this.stock, async () => this.log)
        : receipts.judge(part, context, this.stock, async () => this.purchases));
      verdicts.push(...judged);
      for (const { type, data, ...envelope } of judged.flatMap(({ events = [] }) => events))
        this.send(type, data, envelope);
    }
    return reportOf(sheet, verdicts, false);
  }
}

const reasons = ({ rejected }: { rejected: { row: number; reason: string }[] }) =>
  rejected.map(({ row, reason }) => `${row} ${reason}`);

describe('counts', () => {
  test('are read in Portuguese, by name, and added up over shelves', async () => {
    const stores = new Stores();
    const report = await stores.import(
      'stock',
      'Material;Local;Saldo\nCouro;A;10,5\n007;A;0\nLEATHER;B;1.200,25\nTotal;;1.210,75',
    );
    expect(stores.onHand).toEqual({ '007': 0, leather: 1210.75 });
    expect(report).toMatchObject({ created: 3, rejected: [], skipped: [{ row: 5 }] });
    expect(report.notes).toContain('Rows 2, 4: rows of one part are added up, as the plant has one stock.');
  });

  test('are rejected by row, and a part is never counted from only some of its rows', async () => {
    const stores = new Stores();
    const report = await stores.import('stock', 'Part,On hand\nleather,5\nleather,-1\n7,3\nboot,\nbelt,4');
    expect(reasons(report)).toEqual([
      '2 Part (column A) is "leather", whose count would be incomplete without row 3.',
      '3 On hand (column B) must be at least 0, but is -1.',
      expect.stringMatching(/^4 Part \(column A\) names "7", which is not a part .*"007" is known/),
      '5 On hand (column B) is blank.',
    ]);
    expect(stores.onHand).toEqual({ belt: 4 });
  });

  test('that come again undo nothing that has happened since, unless they have a new label', async () => {
    const stores = new Stores();
    const file = 'Part,Quantity\nleather,100';
    await stores.import('stock', file);
    stores.send('pbc.stock.received', { part: 'leather', quantity: 20 });
    expect(await stores.import('stock', file)).toMatchObject({
      unchanged: 1,
      notes: [expect.stringContaining('label')],
    });
    expect(stores.onHand).toEqual({ leather: 120 });
    expect(await stores.import('stock', file, 'March')).toMatchObject({ changed: 1 });
    expect(await stores.import('stock', file, 'March')).toMatchObject({ unchanged: 1 });
    expect(stores.onHand).toEqual({ leather: 100 });
  });

  test('with a date are of the end of that day, and an older one is skipped', async () => {
    const stores = new Stores();
    stores.send('pbc.stock.received', { part: 'leather', quantity: 20 }, { time: '2027-02-21T08:00:00Z' });
    for (const outcome of ['created', 'unchanged'])
      expect(await stores.import('stock', 'Part,Count,Date\nleather,100,2027-02-20')).toMatchObject({
        [outcome]: 1,
      });
    expect((await stores.import('stock', 'Part,Count,Date\nleather,5,2027-02-19')).skipped).toHaveLength(1);
    expect(stores.onHand).toEqual({ leather: 120 });
  });
});

describe('receipts', () => {
  const HEAD = 'Pedido de compra;Insumo;Qtde pedida;Qtde recebida;Previsão de entrega;Situação\n';

  test('of one order for several parts keep their ids when lines leave the sheet', async () => {
    const stores = new Stores();
    const lines = ['OC1;leather;100;;15/03/2027;', 'OC1;007;50;10;16/03/2027;', 'OC2;leather;9;;17/03/2027;'];
    await stores.import('receipts', HEAD + lines.join('\n'));
    expect(stores.expected).toEqual([
      'OC1/007 40 007 2027-03-16',
      'OC1/leather 100 leather 2027-03-15',
      'OC2 9 leather 2027-03-17',
    ]);
    expect(await stores.import('receipts', HEAD + lines.slice(1).join('\n'))).toMatchObject({ unchanged: 2 });
    const later = await stores.import(
      'receipts',
      `${HEAD}OC1;007;50;10;23/03/2027;\nOC2;leather;9;;17/03/2027;Cancelado\nOC3;007;5;5;17/03/2027;`,
    );
    expect(later).toMatchObject({ changed: 1, cancelled: 1, skipped: [{ row: 4 }] });
    expect(stores.expected).toEqual(['OC1/007 40 007 2027-03-23', 'OC1/leather 100 leather 2027-03-15']);
  });

  test.each(['OC1', undefined])(
    'count a delivery (for %s) once, whether the sheet knows of it or not',
    async (receipt) => {
      const stores = new Stores();
      const sheet = (received: number) => `${HEAD}OC1;leather;100;${received};15/03/2027;`;
      await stores.import('receipts', sheet(0));
      stores.send('pbc.stock.received', { part: 'leather', quantity: 30, receipt });
      for (const received of [0, 30])
        expect(await stores.import('receipts', sheet(received))).toMatchObject({ unchanged: 1 });
      expect((await stores.import('receipts', sheet(45))).notes).toEqual([
        expect.stringContaining('only a count'),
      ]);
      expect([stores.expected, stores.onHand]).toEqual([['OC1 55 leather 2027-03-15'], { leather: 30 }]);
      stores.send('pbc.stock.received', { part: 'leather', quantity: 55, receipt });
      expect(await stores.import('receipts', sheet(45))).toMatchObject({ unchanged: 1 });
      expect(stores.expected).toEqual([]);
    },
  );

  test('are rejected by row', async () => {
    const file =
      'PO,Part,Qty,Outstanding,Due\n1,leather,5,,3\n1,leather,6,,4\n2,glue,1,,3\n3,007,1,2,3\n4,007,1,,soon';
    expect(reasons(await new Stores().import('receipts', file))).toEqual([
      '3 PO (column A) is "1", as in row 2; give each delivery a line number of its own.',
      expect.stringMatching(/^4 Part \(column B\) names "glue"/),
      '5 Outstanding (column D) is 2, which is more than the 1 ordered.',
      expect.stringMatching(/^6 Due \(column E\) must be a real date/),
    ]);
  });
});

describe('bills', () => {
  async function judged(file: File, context = contextOf(SETTINGS)) {
    const sheet = await readSheet('bills', Buffer.from(file), context);
    const { verdicts, document } = judgeBills(sheet, context.plant);
    return { report: reportOf(sheet, verdicts, false), plant: plantSchema.parse(document) };
  }

  test('replace the bill of each parent, with made parts in any sequence', async () => {
    const file =
      'Produto;Componente;Consumo;Setor;Unidade;Lead periods\nsole;rubber;0,25;;kg;3\nBota;Couro;2,5;Corte;;\nboot;sole;2;stitch;;1\nbelt;leather;0,5;;;';
    const { report, plant } = await judged(file);
    expect(report).toMatchObject({ created: 3, changed: 1, rejected: [] });
    expect(report.notes).toEqual(['Row 3: the bill of "boot" loses "007", which the sheet does not list.']);
    expect(plant.products.map(({ components }) => components)).toEqual([
      { cut: [of('leather', 2.5)], stitch: [of('sole', 2)] },
      { stitch: [of('leather', 0.5)] },
    ]);
    expect(Bill.of(plant).needsAt('boot', 'stitch')).toContainEqual({
      component: 'rubber',
      kind: 'buy',
      quantity: 0.5,
      periodsBefore: 1,
    });
    const again = await judged(file, { ...contextOf(), plant });
    expect([again.report.unchanged, again.plant]).toEqual([4, plant]);
  });

  test('lose nothing while one of their rows is rejected, and a circular one stays as it was', async () => {
    const { report, plant } = await judged(
      'Parent,Component,Qty,Stage\nboot,glue,1,\nboot,007,x,\nbot,glue,1,\nbelt,glue,1,cut\nleather,boot,1,\nbelt,buckle,-1,',
    );
    expect(reasons(report)).toEqual([
      '3 Qty (column C) must be a number, but is "x".',
      '4 Parent (column A) is "bot", which is not a product of this plant, nor a component of one.',
      '5 Stage (column D) is "cut", which is not one of the stages that work on the product (stitch).',
      '6 Parent (column A) is "leather", whose components make a circular bill: "boot" → "leather" → "boot".',
      expect.stringMatching(/^7 Qty \(column C\) must be more than 0/),
    ]);
    expect(plant.products[0].components).toEqual({
      cut: [of('leather', 2), of('glue', 1)],
      stitch: [of('007', 1)],
    });
  });

  test('take a quantity of 0 for the removal of a line', async () => {
    const { report, plant } = await judged('Parent,Component,Qty\nboot,leather,0\nboot,007,1');
    expect([report.cancelled, plant.products[0].components]).toEqual([1, { stitch: [of('007', 1)] }]);
  });

  test.each(['csv', 'xlsx'] as const)(
    'and stock and receipts import back unchanged from %s',
    async (format) => {
      const stores = new Stores();
      stores.send('pbc.stock.counted', { part: 'leather', quantity: 12.5 });
      stores.send('pbc.stock.expected', { receipt: '=PO', part: '007', quantity: 10, due: '2027-03-04' });
      stores.send('pbc.stock.expected', { receipt: 'PO/2', part: '007', quantity: 10, due: 9 });
      stores.send('pbc.stock.received', { part: '007', quantity: 4 });
      const { context, stock } = stores;
      const tables = [
        stockTable(stockReportOf({ ...context, stock }, [])),
        receiptsTable(stock),
        billsTable(context.plant),
      ];
      const [counts, receipts, bills] = await Promise.all(
        tables.map((table) => writeTables([table], format)),
      );
      for (const report of [
        await stores.import('stock', counts),
        await stores.import('receipts', receipts),
        (await judged(bills)).report,
      ])
        expect(report).toMatchObject({ imported: 0, unchanged: 2, rejected: [] });
    },
  );
});
