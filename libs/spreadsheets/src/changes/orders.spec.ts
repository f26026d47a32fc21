import fc from 'fast-check';
import { SHEET_LIMITS } from '#contracts';
import { Book, dateCell, workbook } from '../sheets.fixture.js';

const sheet = (...rows: string[]) => ['order,product,quantity,due,status', ...rows].join('\n');

describe('layouts of other systems', () => {
  const frepple = workbook([
    {
      name: 'sales order',
      rows: [
        ['Name', 'Item', 'Location', 'Customer', 'Status', 'Quantity', 'Due', 'Priority'],
        ['First', 'boot', 'hall', 'Ada', 'open', 12, dateCell('2020-05-04'), 1],
        ['Second', 'sandal', 'hall', 'Ada', 'open', 7, dateCell('2020-05-06'), 4],
        ['Third', 'gone', 'hall', 'Ada', 'closed', 7, dateCell('2020-01-06'), 1],
        ['Fourth', 'boot', 'hall', 'Ada', 'canceled', 0, dateCell('2020-01-06'), 1],
      ],
    },
  ]);

  test('frePPLe, where a lower priority is more urgent', async () => {
    const book = new Book();
    expect(await book.import(frepple)).toMatchObject({
      imported: 2,
      rejected: [],
      skipped: [{ row: 4 }, { row: 5 }],
    });
    expect(book.lines).toEqual(['First boot 12 2020-05-04', 'Second sandal 7 2020-05-06']);
    expect([book.terms('First').weight, book.terms('Second').weight]).toEqual([1, 0.25]);
  });

  test('without a calendar, a book that is all in the past is overdue, and other dates are rejected', async () => {
    const book = new Book({ calendar: undefined });
    expect((await book.import(frepple)).notes).toContainEqual(expect.stringContaining('due in period 0'));
    expect(book.lines).toEqual(['First boot 12 0', 'Second sandal 7 0']);
    expect((await book.import(sheet('A,boot,1,2020-05-04,', 'B,boot,1,4,'))).rejected).toMatchObject([
      { row: 2, reason: expect.stringContaining('give the plant a calendar') },
    ]);
  });

  test("ERPNext, which leaves an order's columns blank on its later lines", async () => {
    const book = new Book();
    await book.import(`ID,Customer,Status,Delivery Date,ID (Items),Item Code (Items),Quantity (Items),Delivery Date (Items)
S1,Ada,To Deliver and Bill,2027-03-10,a1,boot,5.0,2027-03-08
,,,,a2,boot,6.0,
S2,Bo,Cancelled,2027-03-11,b1,boot,1.0,
,,,,b2,sandal,2.0,
S3,,To Deliver,,c1,sandal,3.0,2027-03-12`);
    expect(book.lines).toEqual([
      'S1~a1 boot 5 2027-03-08',
      'S1~a2 boot 6 2027-03-10',
      'S3~c1 sandal 3 2027-03-12',
    ]);
    expect(['S1~a2', 'S3~c1'].map((id) => book.terms(id).customer)).toEqual(['Ada', undefined]);
  });

  test('Odoo, where done only means locked', async () => {
    const book = new Book();
    await book.import(`id,name,state,commitment_date,order_line/product_id,order_line/product_uom_qty
x.1,S1,done,2027-03-10 14:00:00,[boot] Tall boot,5.00
,,,,Sandália,6.00
x.2,S2,cancel,2027-03-11 14:00:00,[boot] Tall boot,1.00
x.3,S3,draft,2027-03-11 14:00:00,[boot] Tall boot,1.00`);
    expect(book.lines).toEqual(['S1 boot 5 2027-03-10', 'S1~2 sandal 6 2027-03-10']);
  });

  test("a Brazilian sheet, by whichever column holds the plant's products", async () => {
    const book = new Book();
    const { notes } = await book.import(
      'Pedido;Produto;Referência;Quantidade;Entrega;Estado\n01;Bota alta;BOOT;1.000;02/03/2027;SP',
    );
    expect(book.lines).toEqual(['01 boot 1000 2027-03-02']);
    expect(notes[0]).toBe('Columns that are not read: "Produto", "Estado".');
  });

  test('elsewhere, a blank order is a fault', async () => {
    const book = new Book();
    const { rejected } = await book.import('order,product,quantity,due\nA,boot,1,2\n,boot,1,2\nB,7,1,2');
    expect(rejected).toEqual([
      { row: 3, reason: 'order (column A) is blank.' },
      { row: 4, reason: expect.stringContaining('"007" is, so format the column as text') },
    ]);
  });
});

describe('importing again', () => {
  test('changes only what changed, also back to an earlier value', async () => {
    const book = new Book();
    const counts = [];
    for (const quantity of [5, 5, 8, 5, 8]) {
      const { created, changed, unchanged } = await book.import(
        sheet(`A,boot,${quantity},3,`, 'B,boot,1,3,'),
      );
      counts.push([created, changed, unchanged].join(''));
    }
    expect(counts).toEqual(['200', '002', '011', '011', '011']);
    expect(book.orders.get('A')?.changes.map(({ stamp, ...change }) => change)).toEqual([
      { revision: 1, quantity: 8 },
      { revision: 2, quantity: 5 },
      { revision: 3, quantity: 8 },
    ]);
  });

  test('keeps minutes as totals when only the quantity changes', async () => {
    const book = new Book();
    await book.import('order,quantity,due,cut,stitch\nA,10,3,60,30');
    await book.import('order,quantity,due,cut,stitch\nA,20,3,60,30');
    expect(book.terms('A').unitMinutes).toEqual({ cut: 3, stitch: 1.5 });
  });

  test('leaves what has no column, and resets what is blank', async () => {
    const book = new Book();
    const header = 'order,quantity,due,cut,stitch,weight,customer,earliest start';
    await book.import(`${header}\nA,10,3,60,30,4,Ada,2`);
    expect(await book.import('order,quantity,due,cut\nA,10,3,60')).toMatchObject({ unchanged: 1 });
    await book.import(`${header}\nA,10,3,60,,,,`);
    expect(book.terms('A')).toMatchObject({ weight: 1, customer: '', earliestStart: null });
    expect(book.terms('A').unitMinutes).toEqual({ cut: 6 });
  });

  test.each([
    ['cancelled', 'cancelled'],
    ['Closed', 'closed'],
    ['CONCLUÍDO', 'closed'],
  ])('a row that is %s takes its order off the plan until it is reopened', async (status, stop) => {
    const book = new Book();
    await book.import(sheet('A,boot,5,3,open'));
    expect(await book.import(sheet(`A,,,,${status}`))).toMatchObject({
      imported: 1,
      cancelled: Number(stop === 'cancelled'),
    });
    expect(await book.import(sheet(`A,boot,5,3,${status}`))).toMatchObject({ imported: 0, unchanged: 1 });
    expect(book.stop('A')).toBe(stop);
    const reasons = await book.reasons(sheet('A,boot,5,3,open'));
    expect([reasons, book.stop('A')]).toEqual(
      stop === 'closed' ? [[], undefined] : [[expect.stringContaining('pbc reopen or send')], 'cancelled'],
    );
  });

  test('a closed row leaves a finished order done', async () => {
    const book = new Book();
    await book.import(sheet('A,boot,5,3,'));
    book.apply({
      source: 't',
      id: '1',
      type: 'pbc.work.completed',
      data: { order: 'A', stage: 'stitch', good: 5 },
    });
    expect(await book.import(sheet('A,boot,5,3,closed'))).toMatchObject({ unchanged: 1, cancelled: 0 });
  });

  test('a cancelled row for another product leaves the line that is there', async () => {
    const book = new Book();
    await book.import(sheet('A,boot,5,3,'));
    await book.import(sheet('A,sandal,5,3,cancelled'));
    expect(book.lines).toEqual(['A boot 5 3']);
  });

  test('of two equal lines, only the cancelled one goes, whichever row comes first', async () => {
    const book = new Book();
    await book.import(sheet('A,boot,5,3,', 'A,boot,5,3,'));
    await book.import(sheet('A,boot,5,3,', 'A,boot,5,3,cancelled'));
    expect(await book.import(sheet('A,boot,5,3,cancelled', 'A,boot,5,3,'))).toMatchObject({ unchanged: 2 });
    expect(book.lines).toEqual(['A boot 5 3']);
  });

  test('a line that was rejected, and one that is added, leave the others their ids', async () => {
    const book = new Book();
    await book.import(sheet('A,boot,x,3,', 'A,sandal,6,3,'));
    await book.import(sheet('A,007,1,3,', 'A,boot,5,3,', 'A,sandal,7,4,'));
    expect(book.lines).toEqual(['A sandal 7 4', 'A~2 007 1 3', 'A~3 boot 5 3']);
  });

  test('numbered lines go by their numbers', async () => {
    const book = new Book();
    const numbered = (...rows: string[]) => ['order,line,product,quantity,due', ...rows].join('\n');
    await book.import(numbered('A,1,boot,5,3', 'A,02,boot,6,3'));
    const { rejected } = await book.import(numbered('A,2,boot,5,3', 'A,1,boot,6,3', 'A,1,boot,9,3'));
    expect(book.lines).toEqual(['A boot 6 3', 'A~2 boot 5 3']);
    expect(rejected).toEqual([{ row: 4, reason: 'The row repeats the order line of row 3.' }]);
  });

  test('lines keep their ids when the rows are shuffled or some are left out, and one edit is one change', async () => {
    const line = fc.tuple(
      fc.constantFrom('A', 'B'),
      fc.constantFrom('boot', 'sandal'),
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1, max: 3 }),
    );
    const books = fc
      .array(
        line.map((cells) => `${cells.join()},`),
        { minLength: 1, maxLength: 14 },
      )
      .chain((rows) => fc.tuple(fc.constant(rows), fc.shuffledSubarray(rows, { minLength: 1 })));
    await fc.assert(
      fc.asyncProperty(books, async ([rows, some]) => {
        const book = new Book();
        expect(await book.import(sheet(...rows))).toMatchObject({ created: rows.length });
        expect(await book.import(sheet(...some))).toMatchObject({ imported: 0, unchanged: some.length });
        const edited = rows.with(0, rows[0].replace(/\d/, '99')).reverse();
        expect(await book.import(sheet(...edited))).toMatchObject({ created: 0, changed: 1 });
        expect(book.lines.map((each) => `${each.replace(/~\d+/, '').replace(/ /g, ',')},`).sort()).toEqual(
          edited.sort(),
        );
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

test('an order with too many lines is rejected, and the others go in', async () => {
  const rows = Array(SHEET_LIMITS.linesOfAnOrder + 1).fill('A,boot,1,2,');
  const { imported, rejected } = await new Book().import(sheet(...rows, 'B,boot,1,2,'));
  expect([imported, rejected.length]).toEqual([1, rows.length]);
});
