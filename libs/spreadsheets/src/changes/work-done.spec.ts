import fc from 'fast-check';
import { Book, dateCell, workbook } from '../sheets.fixture.js';

const plant = {
  stages: ['cut', 'sew', 'pack'].map((id) => ({ id, capacity: 999 })),
  products: [
    { id: 'boot', minutes: { cut: 1, sew: 1, pack: 1 } },
    { id: 'mat', minutes: { cut: 1, pack: 1 } },
  ],
};
const file = (headers: string, cells: string, product = 'boot') =>
  `Order,Product,Quantity,Due,${headers}\nA,${product},10,3,${cells}`;

test.each([
  ['cut done,sew done,pack done', '10,4,', ['cut 10', 'sew 4']],
  ['Qty cut,sew (pares),pack produzido', '10,4,0', ['cut 10', 'sew 4']],
  ['cut hecho,sew done', 'x,4', ['cut 10', 'sew 4']],
  ['Current stage', 'pack', ['cut 10', 'sew 10']],
  ['Etapa', 'cut', []],
  ['Last stage done', 'CUT', ['cut 10']],
  ['Status', 'Sew', ['cut 10']],
  ['Produced', '3', ['pack 3']],
  ['Delivered,cut done,pack done', '2,10,3', ['cut 8', 'pack 1']],
])('%s of %s sets up the work in progress, once', async (headers, cells, reports) => {
  const book = new Book(plant);
  expect(await book.import(file(headers, cells))).toMatchObject({ created: 1 });
  expect(await book.import(file(headers, cells))).toMatchObject({ unchanged: 1 });
  book.forgetSheets();
  await book.import(file('Current stage', 'cut').replace(',10,', `,${book.terms('A').quantity},`));
  expect(book.reported('A')).toEqual(reports);
});

test('a heading over the stages says that they hold units, and a date ticks one off', async () => {
  const book = new Book(plant);
  const rows = [
    [null, null, null, null, 'Produzido'],
    ['Pedido', 'Produto', 'Qtde', 'Prazo', 'cut', 'sew'],
    ['A', 'boot', 10, 3, dateCell('2027-02-20'), 4],
  ];
  await book.import(workbook([{ rows }]));
  expect(book.reported('A')).toEqual(['cut 10', 'sew 4']);
});

test('bare stages that look like units are asked about', async () => {
  const book = new Book(plant);
  const { questions } = await book.import(file('cut,sew,pack', '10,4,'));
  await book.import(file('cut,sew,pack', '10,4,'), { columns: questions[0].choices[0].value });
  expect(book.reported('A')).toEqual(['cut 10', 'sew 4']);
  expect((await new Book(plant).import(file('cut,sew,pack', '10,40,5'))).questions).toEqual([]);
});

test('totals add only what the floor has not reported, and skip stages without work', async () => {
  const book = new Book(plant);
  await book.import(file('cut done,sew done,pack done', ',,3', 'mat'));
  book.send('work.completed', { order: 'A', stage: 'pack', good: 2 });
  await book.import(file('cut done,sew done,pack done', '8,8,4', 'mat'));
  expect(book.reported('A')).toEqual(['pack 3', 'pack 2', 'cut 8']);
});

test('work that both the book and the floor tell of counts once, whichever is ahead', async () => {
  const step = fc.tuple(fc.constantFrom('book', 'sheet', 'terminal'), fc.integer({ min: 1, max: 3 }));
  const property = fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
    const book = new Book(plant);
    const produced = (units: number) =>
      book.import(`Order,Product,Quantity,Due,Produced\nA,boot,100,3,${units}`);
    let [total, floor] = [0, 0];
    await produced(0);
    for (const [at, [source, good]] of steps.entries()) {
      if (source === 'book') total += good;
      else floor += good;
      if (source === 'sheet') await book.importReports(`Order,Stage,Good,Shift\nA,pack,${good},${at}`);
      if (source === 'terminal') book.send('work.completed', { order: 'A', stage: 'pack', good });
      if (source !== 'sheet') await produced(total);
      expect(book.summary('A').good).toBe(Math.max(total, floor));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a stage that the book has passed gives way to the terminal's report of it", async () => {
  const book = new Book(plant);
  for (const stage of ['cut', 'sew']) await book.import(file('Current stage', stage));
  book.send('work.completed', { order: 'A', stage: 'cut', good: 10 });
  await book.import(file('Current stage', 'sew'));
  expect(book.reported('A')).toEqual(['cut 10']);
});

test('operations finish a unit once, and an older book takes nothing from a newer one', async () => {
  const operations = { sew: ['close', 'hem'].map((id) => ({ id, minutes: 1 })) };
  const book = new Book({ ...plant, products: [{ id: 'boot', minutes: { cut: 1 }, operations }] });
  const older = file('Produced', '0');
  for (const each of [older, file('Produced', '1'), file('sew done', '6'), file('Produced', '1')])
    await book.import(each);
  expect(book.summary('A').good).toBe(6);
  await book.importReports('Order,Stage,Operation,Good\nA,sew,close,4\nA,sew,hem,4');
  await book.import(file('sew done', '6'));
  expect(book.summary('A').good).toBe(6);
});

test('the floor adds to the work that an order went live with', async () => {
  const book = new Book(plant);
  await book.import(file('Produced', '3'));
  await book.importReports('Order,Stage,Good\nA,pack,2');
  await book.import(file('Produced', '3'));
  expect(book.summary('A').good).toBe(5);
});

test('a bad cell rejects its row whole, and an unknown stage can be mapped', async () => {
  const book = new Book(plant);
  const rows = 'B,boot,1,3,Lasting,\nC,boot,1,3,,-1\nD,boot,1,3,,0.5';
  const text = `${file('Stage,cut done', 'sew,')}\n${rows}`;
  expect(await book.reasons(text)).toEqual([
    'Stage (column E) is "Lasting", which is not a stage of this plant.',
    'cut done (column F) must be at least 0, but is -1.',
    'cut done (column F) must be a whole number, but is "0.5".',
  ]);
  await book.import(text, { values: 'stage:Lasting=pack' });
  expect(book.reported('B')).toEqual(['cut 1', 'sew 1']);
});
