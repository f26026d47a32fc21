import { ordersTable, writeTables } from '../index.js';
import { Book, read, workbook } from '../sheets.fixture.js';

const sheet = (...rows: string[]) => ['order,product,quantity,due,status', ...rows].join('\n');

describe('a sheet that has not changed', () => {
  test('leaves splits, also when another of its cells changes', async () => {
    const desk = new Book();
    const file = (quantity: number, due: number, cut: number) =>
      `order,quantity,due,cut\nA,${quantity},${due},${cut}`;
    await desk.import(file(100, 3, 200));
    desk.send('order.split', { order: 'A', into: 'B', quantity: 30 });
    desk.send('order.split', { order: 'A', into: 'C', quantity: 10 });
    for (const quantity of [100, 70, 60])
      expect(await desk.import(file(quantity, 3, 2 * quantity))).toMatchObject({ unchanged: 1 });
    await desk.import(file(100, 4, 300));
    expect(desk.terms('A')).toMatchObject({ quantity: 60, due: 4, unitMinutes: { cut: 3 } });
    expect(await desk.import(file(100, 4, 300))).toMatchObject({ unchanged: 1 });
    expect((await desk.import(file(120, 4, 360))).notes).toContainEqual(
      expect.stringContaining('this order alone'),
    );
    expect(desk.terms('A').quantity).toBe(120);
  });

  test('finds a split line among others, and means its total if it lists the new order too', async () => {
    const desk = new Book();
    await desk.import(sheet('A,boot,10,3,', 'A,boot,20,3,'));
    desk.send('order.split', { order: 'A~2', into: 'B', quantity: 10 });
    expect(await desk.import(sheet('A,boot,20,3,', 'A,boot,10,3,'))).toMatchObject({ unchanged: 2 });
    await desk.import(sheet('A~2,boot,20,3,', 'B,boot,10,3,'));
    expect(desk.lines).toEqual(['A boot 10 3', 'A~2 boot 20 3', 'B boot 10 3']);
  });

  test.each(['held', 'closed'])('leaves an order %s', async (status) => {
    const desk = new Book();
    await desk.import(sheet('A,boot,5,3,open'));
    desk.send(`order.${status}`, { order: 'A' });
    expect(await desk.import(sheet('A,boot,5,3,open'))).toMatchObject({ unchanged: 1 });
    expect(desk.stop('A')).toBe(status);
  });

  test('leaves an order that was cut down and closed, until the sheet asks for more than it did', async () => {
    const desk = new Book();
    await desk.import(sheet('A,boot,5,3,'));
    desk.send('order.changed', { order: 'A', revision: 1, quantity: 4 });
    desk.send('order.closed', { order: 'A' });
    expect(await desk.import(sheet('A,boot,5,3,'))).toMatchObject({ unchanged: 1 });
    await desk.import(sheet('A,boot,6,3,'));
    expect(desk.stop('A')).toBeUndefined();
  });

  test.each([
    ['on hold', 'resumed'],
    ['cancelled', 'reopened'],
    ['delivered', 'reopened'],
  ])('with the status %s leaves an order that was %s', async (status, undoing) => {
    const desk = new Book();
    await desk.import(sheet('A,boot,5,3,'));
    expect(await desk.import(sheet(`A,boot,5,3,${status}`))).toMatchObject({ imported: 1 });
    desk.send(`order.${undoing}`, { order: 'A' });
    expect(await desk.import(sheet(`A,boot,5,3,${status}`))).toMatchObject({
      unchanged: 1,
      notes: expect.arrayContaining([expect.stringContaining(undoing)]),
    });
    expect(desk.stop('A')).toBeUndefined();
  });
});

test('a sheet holds an order and lifts its own hold, and closes one with what was made', async () => {
  const desk = new Book();
  const stops = [];
  for (const status of ['On Hold', 'On Hold', 'open', 'held']) {
    await desk.import(sheet(`A,boot,5,3,${status}`));
    stops.push(desk.stop('A'));
  }
  expect(stops).toEqual(['held', 'held', undefined, 'held']);
  desk.send('work.completed', { order: 'A', stage: 'stitch', good: 4 });
  expect(await desk.import(sheet('A,boot,5,3,delivered'))).toMatchObject({ changed: 1 });
  expect(desk.stop('A')).toBe('closed');
});

test.each([
  ['csv', undefined],
  ['csv', 'pt-BR'],
  ['xlsx', undefined],
] as const)(
  'every field goes through %s (%s), back to its plant and into another',
  async (format, locale) => {
    const [desk, other] = [1, 2].map(() => new Book({ decimals: 3, unit: 'kg', locale }));
    const operations = {
      stitch: [
        { id: 'close; "x"=', minutes: 1.125 },
        { id: 'hem, left', minutes: 10 },
      ],
    };
    const details = { colour: '=teal', 'size, EU=%': '007', 'cut (h)': '38', constructor: 'x' };
    const orders = {
      A: { product: 'boot', quantity: 1.125, operations, details, shortfallTolerance: 0.125 },
      B: { operations, pinned: '2027-03-09', earliestStart: '2027-03-02T15:00:00' },
      C: { minutes: { cut: 7 }, operations, pinned: 4 },
    };
    for (const [order, data] of Object.entries(orders))
      desk.send('order.placed', { order, quantity: 3, due: 9, ...data });
    desk.send('order.held', { order: 'C' });
    const exported = () => writeTables([ordersTable(desk.context, desk.placed)], format, locale);
    expect(await other.import(await exported())).toMatchObject({ created: 3, rejected: [] });
    expect(other.placed.map(({ placed }) => placed)).toMatchObject(Object.values(orders));
    expect(other.stop('C')).toBe('held');

    const loose = {
      due: '2027-03-09T10:00:00.000Z',
      earliestStart: '2027-03-02T15:00',
      details: { note: ' two\nlines', none: '' },
    };
    desk.send('order.placed', { order: 'D', product: 'boot', quantity: 1, ...loose });
    desk.send('order.split', { order: 'B', into: 'E', quantity: 1 });
    desk.send('order.closed', { order: 'A' });
    const file = await exported();
    expect(await desk.import(file)).toMatchObject({ unchanged: 5, rejected: [] });
    desk.send('order.reopened', { order: 'A' });
    desk.send('order.resumed', { order: 'C' });
    expect(await desk.import(file)).toMatchObject({ unchanged: 5 });
  },
);

test('a detail or an operation changes by itself, and a blank cell removes it', async () => {
  const desk = new Book();
  const header = 'order,quantity,due,cut,stitch operations';
  await desk.import(
    `${header},Detail: colour,Detalhe: size,Colour,pinned\nA,10,3,5,a=10; b=20,red,38,blue,4`,
  );
  await desk.import(`${header},DETAIL: COLOUR,pinned\nA,10,3,6,"a=10; b=2,5",,`);
  expect(desk.terms('A')).toMatchObject({
    pinned: null,
    unitOperations: { stitch: [{ minutes: 1 }, { minutes: 0.25 }] },
  });
  expect(desk.terms('A').details).toEqual({ size: '38' });
  await desk.import(`${header},Cor,Note\nA,10,3,6,,red,x`, { columns: 'Cor=details.colour,G=details' });
  expect(desk.terms('A').details).toEqual({ size: '38', colour: 'red', Note: 'x' });
  expect(desk.terms('A').unitOperations).toEqual({});
  expect(await desk.reasons(`${header}\nB,1,3,,a\nC,1,3,,a=1.500\nD,1,3,,a=1; a=2\nE,1,3,,a=-1`)).toEqual([
    expect.stringMatching(/^stitch operations \(column E\) must list operations/),
    expect.stringContaining('may be 1.5 or 1500'),
    'stitch operations (column E) must not repeat an id.',
    'stitch operations (column E) must be at least 0, but is -1.',
  ]);
});

describe('decimals', () => {
  const products = [
    { id: 'felt', decimals: 2, minutes: { cut: 1 } },
    { id: 'boot', minutes: { cut: 1 } },
  ];
  const file = (...quantities: string[]) =>
    ['order;product;quantity;due', ...quantities.map((each, at) => `O${at};felt;${each};3`)].join('\n');

  test("go by the row's product", async () => {
    const rows = [
      'A,felt,1.25,3,',
      'B,felt,0.125,3,',
      'C,boot,1.5,3,',
      'D,boot,12.000000000000004,3,',
      'E,boot,0,3,',
      'F,boot,-1,3,',
    ];
    expect(await new Book({ products }).reasons(sheet(...rows))).toEqual([
      'quantity (column C) must have at most 2 decimals, but is 0.125.',
      'quantity (column C) must be a whole number, but is 1.5.',
      'quantity (column C) must be at least 1, but is 0.',
      'quantity (column C) must be at least 1, but is -1.',
    ]);
    expect(await new Book().reasons(sheet(rows[2], rows[3]))).toEqual([
      'quantity (column C) must be a whole number, but is "1.5".',
    ]);
  });

  test('make 1.500 a question, unless the file or the locale answers it', async () => {
    const first = async (text: string, settings: object) => {
      const { questions, records } = await read(text, {}, settings);
      return questions[0]?.option ?? records[0].values.quantity;
    };
    expect(await first(file('1.500'), {})).toBe(1500);
    expect(await first(file('1.500'), { products })).toBe('decimal');
    expect(await first(file('1.500', '1,5'), { products })).toBe(1500);
    expect(await first(file('1.500', '1.5'), { products })).toBe(1.5);
    expect(await first(file('1.500', '1,5', '1.5'), { products })).toBe('decimal');
    expect(await first(file('1.500', '1.5'), { products, locale: 'pt-BR' })).toBe('decimal');
  });
});

test('a share is read with or without its per cent sign', async () => {
  const shares = async (file: string | Buffer) =>
    (await read(file)).records.map(({ values }) => values.shortfallTolerance);
  const head = ['order', 'product', 'quantity', 'due', 'Shortfall tolerance (%)'];
  expect(
    await shares('order;product;quantity;due;shortfall tolerance\nA;boot;1;3;2,5 %\nB;boot;1;3;0,1'),
  ).toEqual([0.025, 0.1]);
  const styles = '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/></cellXfs></styleSheet>';
  const rows = [1, '2%', { value: 0.03, style: 1 }].map((cell) => ['A', 'boot', 1, 3, cell]);
  expect(await shares(workbook([{ rows: [head, ...rows] }], { parts: { 'xl/styles.xml': styles } }))).toEqual(
    [0.01, 0.02, 0.03],
  );
});
