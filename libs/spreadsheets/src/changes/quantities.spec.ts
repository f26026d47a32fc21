import fc from 'fast-check';
import { Book, dateCell, workbook } from '../sheets.fixture.js';

const withColumns = (headers: string, ...rows: string[]) =>
  [`Order,Product,Due,${headers}`, ...rows.map((cells, at) => `${'ABCDEF'[at]},boot,3,${cells}`)].join('\n');

describe('delivered and open quantities', () => {
  test.each([
    ['Quantity,Delivered', '50,10'],
    ['Qty Ordered,Qty Shipped', '50,10'],
    ['Qtde,Saldo', '100,40'],
    ['Quantidade,Qtde entregue,Saldo', '100,60,40'],
    ['Cantidad,Pendiente', '100,40'],
    ['Quantity,Delivered,Outstanding', '100,10,40'],
    ['Qty,UOM,Stock Qty,Delivered Qty', '5,Box,50,1'],
  ])('%s of %s plan 40, with a note', async (headers, cells) => {
    const book = new Book();
    const { noteCodes } = await book.import(withColumns(headers, cells));
    expect(book.lines).toEqual(['A boot 40 3']);
    if (!headers.includes('Outstanding')) expect(noteCodes).toContain('sheetNote.lessDelivered');
    expect(await book.import(withColumns(headers, cells))).toMatchObject({ unchanged: 1 });
  });

  test("a row's own minutes shrink with it", async () => {
    const book = new Book();
    await book.import('Order,Quantity,Delivered,Due,cut\nA,50,10,3,100');
    expect(book.terms('A')).toMatchObject({ quantity: 40, unitMinutes: { cut: 2 } });
  });

  test('nothing left is skipped if new, and closes an open order', async () => {
    const book = new Book();
    const first = await book.import(withColumns('Qtde,Saldo', '5,5', '5,0', '5,-', '5,-1', '5,', '5,6'));
    expect(book.lines).toEqual(['A boot 5 3', 'E boot 5 3']);
    expect(first.skipped).toHaveLength(3);
    expect(first.noteCodes).toContain('sheetNote.blankOpen');
    expect(first.rejected).toEqual([
      { row: 7, reason: expect.stringContaining('Saldo (column E) is 6, but only 5') },
    ]);
    await book.import(withColumns('Qtde,Saldo', '5,0'));
    expect(book.stop('A')).toBe('closed');
  });

  test.each([
    ['Quantity,Delivered', (ordered, delivered) => `${ordered},${delivered}`],
    ['Quantity,Saldo', (ordered, delivered) => `${ordered},${ordered - delivered}`],
    ['Open qty', (ordered, delivered) => `${ordered - delivered}`],
  ])('over the days of a sheet with %s, no unit is made twice or left out', async (headers, cells) => {
    const day = fc.record({ made: fc.nat(9), shipped: fc.nat(9), added: fc.constantFrom(0, 0, 0, 7) });
    const property = fc.asyncProperty(fc.nat(20), fc.array(day, { maxLength: 6 }), async (before, days) => {
      const book = new Book();
      let [ordered, made, shipped] = [80, 0, 0];
      await book.import(withColumns(headers, cells(ordered, before)));
      for (const each of days) {
        if (each.made > 0) book.send('work.completed', { order: 'A', stage: 'stitch', good: each.made });
        made += each.made;
        // A sheet of open quantities cannot show a rise and a delivery on one day.
        if (each.added === 0) shipped = Math.min(made, shipped + each.shipped);
        ordered += each.added;
        await book.import(withColumns(headers, cells(ordered, before + shipped)));
        expect(book.terms('A').quantity).toBe(ordered - before);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('a delivery from stock is taken off for good, and one ahead of its last report is not', async () => {
    const book = new Book();
    await book.import(withColumns('Quantity,Delivered', '50,0', '50,0'));
    book.send('work.completed', { order: 'B', stage: 'cut', good: 50 });
    const file = withColumns('Quantity,Delivered', '50,20', '50,20');
    expect((await book.import(file)).noteCodes).toContain('sheetNote.deliveredUnreported');
    book.send('work.completed', { order: 'A', stage: 'stitch', good: 30 });
    await book.import(file);
    expect(book.lines).toEqual(['A boot 30 3', 'B boot 50 3']);
    expect(book.summary('A').status).toBe('done');
  });
});

describe('a column that may mean something else is asked about:', () => {
  test.each([
    ['Quantity,Total,Deposit,Balance', '20,200,200,0', 'Balance'],
    ['Saldo,Produzido', '40,60', 'Produzido'],
    ['35,36,Total', '2,4,60', 'Total'],
    ['35,36,Colour,Packs', '2,4,red,10', 'Packs'],
    ['S,M,Tall,L', '2,4,1,1', 'Tall'],
  ])('under %s', async (headers, cells, asked) => {
    const { questions } = await new Book().import(withColumns(headers, cells));
    expect(questions).toMatchObject([{ summary: expect.stringContaining(`${asked} (`) }]);
  });

  test('beside dates', async () => {
    const { questions } = await new Book().import('Product,Past due,2027-03-08,2027-03-15\nboot,70,5,7');
    expect(questions).toMatchObject([{ summary: expect.stringContaining('Past due (') }]);
  });
});

describe('deliveries', () => {
  const delivered = (units: number) => withColumns('Quantity,Delivered', `100,${units}`);
  const LOG = 'Order,Stage,Good,Date\nA,cut,50,2027-02-26\nA,stitch,50,2027-02-26';

  test.each([
    ['book, book, log', [0, 50, LOG, 50]],
    ['log, book', [LOG, 50]],
    ['book, log', [50, LOG, 50]],
    ['book, log, book', [0, LOG, 50]],
  ])('that the floor made are taken off once, in the sequence %s', async (_, files) => {
    const book = new Book();
    for (const file of files)
      await (typeof file === 'string' ? book.importReports(file) : book.import(delivered(file)));
    expect(book.summary('A')).toMatchObject({ quantity: 100, good: 50 });
  });

  test("come off a planner's own quantity", async () => {
    const book = new Book();
    await book.import(delivered(0));
    book.send('order.changed', { order: 'A', revision: 1, quantity: 60 });
    await book.import(delivered(10));
    expect(book.terms('A').quantity).toBe(50);
  });

  test('are not made of a slip that is mended', async () => {
    const book = new Book();
    await book.import(withColumns('Open qty', '100'));
    book.send('work.completed', { order: 'A', stage: 'cut', good: 80 });
    for (const open of ['1000', '1000', '100']) await book.import(withColumns('Open qty', open));
    expect(book.terms('A').quantity).toBe(100);
  });

  test('of a new date are not taken for a finished line that has left the book', async () => {
    const book = new Book();
    const dues = (...all: number[]) =>
      ['Order,Product,Quantity,Due', ...all.map((due) => `A,boot,100,${due}`)].join('\n');
    await book.import(dues(3, 8));
    book.send('work.completed', { order: 'A', stage: 'stitch', good: 100 });
    for (const file of [dues(8), dues(8, 13), dues(3, 8, 13)]) await book.import(file);
    expect(book.lines).toEqual(['A boot 100 3', 'A~2 boot 100 8', 'A~3 boot 100 13']);
  });
});

test('a Línea of words is no line number', async () => {
  expect(
    await new Book().import('Pedido,Línea,Producto,Cantidad,Plazo\nA,Dama,boot,1,3\nA,Dama,sandal,1,3'),
  ).toMatchObject({ created: 2 });
});

describe('selling and stock units', () => {
  test.each([
    ['Quantity,UOM,Stock Qty', '5,Dozen,60'],
    ['Quantity,UOM,Stock Quantity', '5,Box,60'],
    ['Quantity,Qty as per Stock UOM', '5,60'],
    ['Quantity,UOM,Conversion Factor', '5,Box,12'],
    ['Quantity,Unit', '5,Dozen(s)'],
    ['Qtde,Un', '5,dz'],
    ['Cantidad,Unidad', '0.06,millar'],
    ['Qty (dozens)', '5'],
    ['Quantity,Unit', '60,pairs'],
  ])('%s of %s is 60', async (headers, cells) => {
    const book = new Book();
    await book.import(withColumns(headers, cells));
    expect(book.lines).toEqual(['A boot 60 3']);
  });

  test("go by the product's own unit", async () => {
    const products = [{ id: 'boot', unit: 'kg', minutes: { cut: 1 } }];
    const book = new Book({ products });
    await book.import(withColumns('Quantity,Unit', '2,t', '3,KG'));
    expect(book.lines).toEqual(['A boot 2000 3', 'B boot 3 3']);
    expect((await book.import(withColumns('Quantity,Unit', '2,pcs'))).questions).toMatchObject([
      { option: 'values' },
    ]);
  });

  test('a box is asked about, once', async () => {
    const book = new Book();
    const file = withColumns('Quantity,Unit', '5,CX18', '1,un');
    const [{ choices }] = (await book.import(file)).questions;
    expect(book.lines).toEqual([]);
    await book.import(file, { values: choices[0].value });
    await book.import(withColumns('Quantity,Unit', '5,CX18', '2,cx18'));
    expect(book.lines).toEqual(['A boot 90 3', 'B boot 36 3']);
  });
});

describe('a column that is not read', () => {
  test.each([
    ['Stock Qty', '60'],
    ['Qty invoiced', '3'],
    ['Backordered', '3'],
    ['Qtde cancelada', '3'],
    ['Cajas', '3'],
    ['Qty delivered to date', '3'],
    ['Embarcado', '3'],
    ['A produzir', '3'],
    ['Left to ship', '3'],
    ['Sold as', 'Dozen'],
    ['% Delivered', '40'],
    ['Produced (%)', '40'],
    ['Open', '1'],
    ['Balance', '250'],
    ['Total Pares', '60'],
    ['Delivered', 'yes'],
    ['Line status', 'X'],
    ['On hold', 'yes'],
    ['Customer priority', 'A'],
    ['Weight', '850'],
  ])('is asked about if it is headed %s, and either answer settles it', async (header, cell) => {
    const file = withColumns(`Quantity,${header}`, `5,${cell}`);
    const { questions, imported } = await new Book().import(file);
    expect([imported, questions]).toMatchObject([
      0,
      [{ option: 'columns', summary: expect.stringContaining(header) }],
    ]);
    const book = new Book();
    await book.import(file, { columns: questions[0].choices.at(-1).value });
    expect(book.terms('A')).toMatchObject({ quantity: 5, weight: 1 });
    expect(await book.import(file)).toMatchObject({ questions: [], layout: { remembered: true } });
    const chosen = await new Book().import(file, { columns: questions[0].choices[0].value });
    expect(chosen.questions.filter(({ summary }) => summary.includes(`${header} (`))).toEqual([]);
  });

  test.each([
    ['Unit price', '3'],
    ['Balance ($)', '3'],
    ['% Delivered', '0'],
    ['Valor faturado', '3'],
    ['Delivered date', '2027-01-01'],
    ['Payment status', 'paid'],
    ['Customer state', 'TX'],
    ['Qty invoiced', ''],
  ])('is not if it is headed %s, and stays off the floor', async (header, cell) => {
    const book = new Book();
    await book.import(withColumns(`Quantity,${header}`, `5,${cell}`));
    expect(book.terms('A').quantity).toBe(5);
    expect(book.terms('A').details).toBeUndefined();
  });

  test('a likely Weight is read with a note', async () => {
    const book = new Book();
    expect((await book.import(withColumns('Quantity,Weight', '5,3'))).noteCodes).toContain(
      'sheetNote.weight',
    );
    expect(book.terms('A').weight).toBe(3);
  });
});

describe('a size grid', () => {
  test.each([
    ['35,36,37,38,Total Pares', '2,,4,6,12', '35: 2, 37: 4, 38: 6'],
    ['35,36,37,38', '2,0,4,6', '35: 2, 37: 4, 38: 6'],
    ['35.0,36.0', '6,6', '35: 6, 36: 6'],
    ['S,M,XL,Total', '2,4,6,12', 'S: 2, M: 4, XL: 6'],
    ['P,M,G,GG,Valor total', '2,4,-,6,600', 'P: 2, M: 4, GG: 6'],
    ['RN,8 1/2,XXXXL,Único', '3,3,3,3', 'RN: 3, 8 1/2: 3, XXXXL: 3, Único: 3'],
    ['Size 7,Size 7.5,Qty', '1,2,12', '7: 1, 7.5: 2'],
    ['Tam 33/34,Tam 35/36', '6,6', '33/34: 6, 35/36: 6'],
  ])('under %s gives its total, and the sizes to the floor', async (headers, cells, Sizes) => {
    const book = new Book();
    await book.import(withColumns(headers, cells));
    expect(book.terms('A')).toMatchObject({ quantity: 12, details: { Sizes } });
  });

  test('is rejected where it does not add up, or cannot be read', async () => {
    const book = new Book({ locale: 'pt-BR' });
    expect(
      await book.reasons(withColumns('35,36,Total Pares', '2,3,6', '2,x,2', '-1,3,2', ',,', '1,1,2')),
    ).toEqual([
      'Total Pares (column F) is 6, but the sizes add up to 5.',
      '36 (column E) must be a whole number, but is "x".',
      '35 (column D) must be at least 0, but is -1.',
      'Total Pares (column F) is blank.',
    ]);
    expect(book.terms('E').details).toEqual({ Tamanhos: '35: 1, 36: 1' });
  });

  test('is not made of stages that have numbers for names', async () => {
    const book = new Book({ stages: ['10', '20'].map((id) => ({ id, capacity: 99 })), products: [] });
    await book.import('Order,Quantity,Due,10,20\nA,2,3,8,6');
    expect(book.terms('A')).toMatchObject({ quantity: 2, unitMinutes: { 10: 4, 20: 3 } });
  });
});

describe('dates across the columns', () => {
  const lines = [
    'boot-2027-03-08 boot 5 2027-03-08',
    'boot-2027-03-15 boot 7 2027-03-15',
    'sandal-2027-03-15 sandal 2 2027-03-15',
  ];

  test.each([
    ['2027-03-08,2027-03-15'],
    ['08/03,15/03'],
    ['8-Mar,15-Mar'],
    ['lun 8 mar 2027,15 de marzo de 2027'],
  ])('under %s give an order for each filled cell', async (dates) => {
    const book = new Book();
    const { skipped } = await book.import(
      `Plan\n\nProduct,${dates},Total qty\nboot,5,7,12\nSandália,0,2,2\n007,,,0\nTotal,5,9,14`,
    );
    expect(book.lines).toEqual(lines);
    expect(skipped.map(({ row }) => row)).toEqual([6, 7]);
  });

  test('may be date cells, weeks or months', async () => {
    const book = new Book();
    await book.import(
      workbook([
        {
          rows: [
            ['Produto', dateCell('2027-03-08'), dateCell('2027-03-15')],
            ['boot', 5, 7],
            ['sandal', null, 2],
          ],
        },
      ]),
    );
    expect(book.lines).toEqual(lines);
    await book.import('Customer,Product,W12,Apr 2027\nShop,boot,1,2');
    expect(book.lines.slice(3)).toEqual([
      'Shop-boot-2027-03-28 boot 1 2027-03-28',
      'Shop-boot-2027-04-30 boot 2 2027-04-30',
    ]);
  });

  test("move on day by day, name a bad cell's column, and tell of a cell that was emptied", async () => {
    const book = new Book();
    await book.import('Product,2027-03-08,2027-03-15\nboot,5,7');
    const report = await book.import('Product,2027-03-15,2027-03-22,2027-03-29\nboot,7,x,1');
    expect(report).toMatchObject({
      created: 1,
      unchanged: 1,
      rejected: [{ row: 2, reason: expect.stringMatching(/^2027-03-22 \(column C\)/) }],
    });
    expect(report.samples.map(({ column, outcome }) => `${column} ${outcome}`)).toEqual([
      'B unchanged',
      'C rejected',
      'D created',
    ]);
  });

  test('ask which comes first, the day or the month', async () => {
    expect((await new Book().import('Product,03/04,04/04\nboot,5,7')).questions).toMatchObject([
      { option: 'dateOrder' },
    ]);
  });
});

describe('a Line column that comes or goes', () => {
  const plain = (rows: string[]) =>
    ['Order,Product,Quantity,Due', ...rows.map((row) => `A,${row}`)].join('\n');
  const numbered = (rows: string[], lines: unknown[]) =>
    ['Order,Line,Product,Quantity,Due', ...rows.map((row, at) => `A,${lines[at]},${row}`)].join('\n');

  test.each([
    [[10, 20], false],
    [[10, 20], true],
    [[2, 1], false],
    [['a', 'b'], true],
  ])('leaves the order as it is, with the lines %j (after an upgrade: %s)', async (lines, forgets) => {
    const rows = ['boot,5,3', 'sandal,6,3'];
    for (const files of [
      [plain(rows), numbered(rows, lines)],
      [numbered(rows, lines), plain(rows)],
    ]) {
      const book = new Book();
      await book.import(files[0]);
      if (forgets) book.forgetSheets();
      for (const file of [files[1], ...files])
        expect(await book.import(file)).toMatchObject({ unchanged: 2 });
    }
  });

  test('is then what tells the lines apart', async () => {
    const book = new Book();
    await book.import(plain(['boot,5,3', 'boot,5,3']));
    await book.import(numbered(['boot,5,3', 'boot,5,3'], [10, 20]));
    await book.import(numbered(['sandal,9,4', 'boot,5,3'], [20, 30]));
    expect(book.lines).toEqual(['A boot 5 3', 'A~2 sandal 9 4', 'A~30 boot 5 3']);
    await book.importReports('Order,Line,Stage,Good\nA,20,cut,4');
    expect(book.reported('A~2')).toEqual(['cut 4']);
  });

  test('never changes the total, in any sequence of sheets and rows', async () => {
    const row = fc
      .tuple(fc.constantFrom('boot', 'sandal'), fc.integer({ min: 1, max: 2 }), fc.constant(3))
      .map(String);
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 5 }),
      fc.constantFrom(1, 10),
      fc.array(fc.tuple(fc.boolean(), fc.boolean()), { minLength: 2, maxLength: 4 }),
      async (rows, step, days) => {
        const book = new Book();
        const lines = rows.map((_, at) => (at + 1) * step);
        for (const [at, [hasLines, isReversed]] of days.entries()) {
          const [some, numbers] = isReversed ? [rows.toReversed(), lines.toReversed()] : [rows, lines];
          const report = await book.import(hasLines ? numbered(some, numbers) : plain(some));
          expect(report).toMatchObject(at === 0 ? { created: rows.length } : { unchanged: rows.length });
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('lines of one product keep their sizes', async () => {
    const book = new Book();
    await book.import('Order,Product,Quantity,Due,Size\nA,boot,5,3,38\nA,boot,5,3,39');
    await book.import('Order,Product,Quantity,Due,Size\nA,boot,5,3,39\nA,boot,8,3,38');
    expect(book.terms('A')).toMatchObject({ quantity: 8, details: { Size: '38' } });
  });
});
