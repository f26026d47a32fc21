import fc from 'fast-check';
import { Timeline } from '#production';
import { digest } from '../digest.js';
import { Book, dateCell, NOW, workbook } from '../sheets.fixture.js';

const row = fc.record({
  good: fc.constantFrom(1, 2),
  operation: fc.constantFrom('', 'trim'),
  operator: fc.constantFrom('', 'w1', 'w2'),
});

test.each([
  ['undated', '', ''],
  ['dated', ',Date', ',2027-02-26'],
])(
  'a growing sheet, %s, counts each row once, though it was first read without operators',
  async (_, head, when) => {
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 8 }),
      fc.nat(8),
      async (rows, old) => {
        const book = new Book();
        const withoutNames = rows.slice(0, old).map(({ good }) => `A,cut,${good}${when}`);
        if (old > 0) await book.importReports([`Order,Stage,Good${head}`, ...withoutNames].join('\n'));
        const header = `Order,Stage,Good,Operation,Operator${head}`;
        const lines = rows.map(
          ({ good, operation, operator }) => `A,cut,${good},${operation},${operator}${when}`,
        );
        for (const each of [lines, lines, lines.toReversed()]) {
          await book.importReports([header, ...each].join('\n'));
          expect(book.reported('A')).toHaveLength(rows.length);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  },
);

describe('rows with the same order, date and units', () => {
  const file = (header: string, cells: string) =>
    `Order,Stage,Good,Date,${header}\nA,cut,20,2027-02-26,${cells}`;

  test.each([
    ['Shift,Operator', '1,w1', '2,w2'],
    ['Shift', 'Day', 'Night'],
    ['Shift', '', 'B'],
    ['Hora', '08:00', '16:00'],
    ['Shift,Bench', '1,2', '2,1'],
  ])('both count if they differ in %s, and each only once', async (header, ...sheets) => {
    const book = new Book();
    await book.importReports(file(header, sheets[0]));
    expect((await book.importReports(file(header, sheets[1]))).noteCodes).toContain(
      'sheetNote.nearlySameReport',
    );
    for (const cells of sheets) await book.importReports(file(header, cells));
    expect(book.reported('A')).toEqual(['cut 20', 'cut 20']);
  });

  test('both count if they name other machines of the stage', async () => {
    const book = new Book({
      stages: [{ id: 'cut', capacity: 9, aliases: ['Lathe 4', 'Lathe 5'] }],
      products: [],
    });
    for (const machine of [4, 5, 4]) await book.importReports(`Order,Machine,Good\nA,Lathe ${machine},20`);
    expect(book.reported('A')).toHaveLength(2);
  });

  test('count once if only the format, the sequence of columns or a mapping differs', async () => {
    const book = new Book();
    await book.importReports(file('Who,Hours,Begun', 'w1,1.50,2027-02-25'));
    await book.importReports(file('Who,Hours,Begun', 'W1,1.5,25 Feb 2027'), { columns: 'Who=operator' });
    const rows = [
      ['Begun', 'Hours', 'Who', 'Order', 'Stage', 'Good', 'Date'],
      [dateCell('2027-02-25'), 1.5, 'w1', 'A', 'Corte', 20, dateCell('2027-02-26')],
    ];
    await book.importReports(workbook([{ rows }]));
    expect(book.reported('A')).toEqual(['cut 20']);
  });

  test.each([
    ['Shift', '1', []],
    ['Shift,Operator', '1,w1', [undefined, 'w1']],
  ])(
    'count once if an earlier release, which passed over %s, has imported one',
    async (header, cells, named) => {
      const book = new Book();
      const content = ['', 'A', undefined, 'cut', 20, 0, undefined, undefined, '2027-02-26', ...named];
      const data = { order: 'A', stage: 'cut', good: 20 };
      book.apply({ source: 'pbc/import', id: `row/${digest(content)}/1`, type: 'pbc.work.completed', data });
      expect(await book.importReports(file(header, cells))).toMatchObject({ unchanged: 1 });
    },
  );
});

describe('a report for an order of several lines', () => {
  async function withLines(header = '', lines = ['', '', '']) {
    const book = new Book();
    const rows = ['boot,5,4', 'boot,10,3', 'sandal,4,5'].map((cells, at) => `A,${lines[at]}${cells}`);
    await book.import([`Order,${header}Product,Quantity,Due`, ...rows].join('\n'));
    return book;
  }
  const all = (book: Book) => book.placed.map(({ id }) => book.reported(id).join());

  test('is shared by what remains, the earliest due first, and counts once', async () => {
    for (const book of [await withLines(), await withLines('Line,', ['10,', '20,', '30,'])]) {
      const file = 'Order,Stage,Good,Report\nA,cut,8,r1\nA,stitch,1,r2\nA,cut,8,r3\nA,cut,5,r4';
      expect((await book.importReports(file)).noteCodes).toContain('sheetNote.sharedAmongLines');
      expect(await book.importReports(file)).toMatchObject({ unchanged: 4 });
      expect(all(book)).toEqual(['cut 5', 'cut 8,stitch 1,cut 2', 'cut 1,cut 5']);
      expect((await book.importReports(file.replace('8,r3', '9,r3'))).rejected).toMatchObject([{ row: 4 }]);
    }
  });

  test('keeps to the lines of its product, and to a line that it names', async () => {
    const book = await withLines();
    await book.importReports('Order,Product,Stage,Good\nA,Bota,cut,12\nA,sandal,cut,1');
    await book.importReports('Order,Stage,Good\nA,stitch,7\nA~3,stitch,1');
    expect(all(book)).toEqual(['cut 2,stitch 7', 'cut 10', 'cut 1,stitch 1']);
  });

  test('loses no unit, and gives a line a surplus only when none has room', async () => {
    const property = fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 7 }),
      async (units) => {
        const book = await withLines();
        await book.importReports(['Order,Stage,Good', ...units.map((good) => `A,stitch,${good}`)].join('\n'));
        const made = book.placed.map(({ id }) => book.summary(id));
        const total = units.reduce((sum, each) => sum + each);
        expect(made.reduce((sum, { good }) => sum + good, 0)).toBe(total);
        expect(made.reduce((sum, { good, quantity }) => sum + Math.min(good, quantity), 0)).toBe(
          Math.min(total, 19),
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

test.each([
  ['2027-03-01', 1],
  ['01/03/2027 14:30', 1],
  ['2027-03-02', 2],
  ['', 2],
])('with Tuesday open since Monday noon, a row dated %s is booked to period %i', async (date, period) => {
  const book = new Book({ locale: 'en-GB' });
  const { plant } = book.context;
  book.context.timeline = new Timeline(plant, [], NOW).advancedTo(1, NOW).advancedTo(2, NOW + 6 * 3_600_000);
  await book.importReports(`Order,Stage,Good,Date\nA,cut,1,${date}`);
  expect(book.facts.order('A').reports).toMatchObject([{ period }]);
});

test("a machine log goes in once its activities are mapped, and so does the next day's", async () => {
  const book = new Book();
  const log = (day: string) =>
    [
      'Case ID,Activity,Complete Timestamp,Worker ID,Qty Completed,Qty Rejected,Qty for review',
      ...['Lathe 4', 'Lathe 5', 'Lathe 4', 'Final stitch check', 'Canteen'].map(
        (activity, at) => `A,${activity},2027/02/${day} 10:0${at}:00.000,w1,1,0,0`,
      ),
    ].join('\n');
  const { questions, values } = await book.importReports(log('25'));
  expect(questions).toMatchObject([{ code: 'sheetQuestion.mayBeQuantity' }]);
  expect(values).toEqual([
    { kind: 'stage', written: 'Lathe 4', means: null, row: 2, rows: 2 },
    { kind: 'stage', written: 'Lathe 5', means: null, row: 3, rows: 1 },
    { kind: 'stage', written: 'Final stitch check', means: null, likely: 'stitch', row: 5, rows: 1 },
    { kind: 'stage', written: 'Canteen', means: null, row: 6, rows: 1 },
  ]);
  await book.importReports(log('25'), {
    columns: 'G=ignore',
    values: 'stage:lathe 4=Corte,stage:Lathe 5=cut',
  });
  await book.importReports(log('25'), { values: 'stage:Final stitch check=stitch,stage:Canteen=ignore' });
  expect(await book.importReports(log('26'))).toMatchObject({
    created: 4,
    skipped: [{ row: 6 }],
    rejected: [],
  });
  expect(book.reported('A')).toHaveLength(8);
});

test('a column headed Line that names centres is not the line of an order', async () => {
  const stages = [
    { id: 'cut', centres: ['Line 1', 'Line 2'].map((name, at) => ({ id: `l${at}`, name, capacity: 9 })) },
  ];
  const book = new Book({ stages, products: [] });
  await book.importReports('Order,Stage,Line,Good\nA,cut,Line 2,3');
  expect(book.facts.order('A').reports).toMatchObject([{ centre: 'l1', good: 3 }]);
});

test.each([
  ['Qty Rejected', '2'],
  ['End date', '2027-02-26'],
  ['Operario', 'ana'],
])('a row that went in while %s was passed over is not counted again', async (header, cell) => {
  const book = new Book();
  await book.import('Order,Product,Quantity,Due\nA,boot,100,3');
  await book.importReports('Order,Stage,Good\nA,cut,20');
  const file = `Order,Stage,Good,${header}\nA,cut,20,${cell}\nA,cut,30,${cell}`;
  expect(await book.importReports(file)).toMatchObject({ unchanged: 1, created: 1 });
  expect(await book.importReports(file)).toMatchObject({ unchanged: 2 });
});

test('a log that comes again with a new stamp of its export counts only its new rows', async () => {
  const book = new Book();
  await book.import('Order,Product,Quantity,Due\nA,boot,100,3');
  await book.importReports('Order,Stage,Good,Exported at\nA,cut,20,2027-02-25');
  await book.importReports('Order,Stage,Good,Exported at\nA,cut,20,2027-02-26\nA,cut,30,2027-02-26');
  expect(book.reported('A')).toEqual(['cut 20', 'cut 30']);
});

test('rows that differ only in the day of their run both count', async () => {
  const book = new Book();
  for (const day of [25, 26]) await book.importReports(`Order,Stage,Good,Run date\nA,cut,20,2027-02-${day}`);
  expect(book.reported('A')).toEqual(['cut 20', 'cut 20']);
});

test.each([[[]], [[null, 'ana']]])(
  'a row is known by the id that an earlier release gave it with the names %j',
  async (names) => {
    const book = new Book();
    const id = `row/${digest(['', 'A', null, 'cut', 20, 0, null, null, null, ...names])}/1`;
    book.apply({
      source: 'pbc/import',
      id,
      type: 'pbc.work.completed',
      data: { order: 'A', stage: 'cut', good: 20 },
    });
    expect(await book.importReports('Order,Stage,Good,Operario\nA,cut,20,ana')).toMatchObject({
      unchanged: 1,
    });
  },
);
