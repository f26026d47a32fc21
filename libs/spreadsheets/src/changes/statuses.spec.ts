import fc from 'fast-check';
import { Book } from '../sheets.fixture.js';

const sheet = (status: string) => `order,product,quantity,due,status\nA,boot,10,3,${status}`;

test.each([
  'On Hold',
  'Suspenso',
  'Bloqueado',
  'BLOCKED',
  'Credit hold',
  '3 - Retenido',
  'En espera',
  'Parado',
])('the status %s holds an order until it is open again', async (status) => {
  const book = new Book();
  const stops = [];
  for (const each of [status, 'Waiting for lasts', 'Aberto', status]) {
    await book.import(sheet(each));
    stops.push(book.stop('A'));
  }
  expect(stops).toEqual(['held', 'held', undefined, 'held']);
});

test.each(['Delivered', 'Faturado', 'Entregado', 'Fully shipped'])(
  'the status %s, just before the last report, leaves the order done and on time',
  async (status) => {
    const book = new Book();
    await book.import(sheet('Partially delivered'));
    await book.import(sheet(status));
    book.send('work.completed', { order: 'A', stage: 'stitch', good: 10 });
    expect(book.summary('A')).toMatchObject({ status: 'done', good: 10, shortfall: 0, periodsLate: 0 });
  },
);

test('a status that changes is news, whatever a planner has undone before', async () => {
  const book = new Book();
  await book.import(sheet('hold'));
  book.send('order.resumed', { order: 'A' });
  const stops = [];
  for (const status of ['hold', 'open', 'hold', 'closed', 'open']) {
    await book.import(sheet(status));
    stops.push(book.stop('A'));
  }
  expect(stops).toEqual([undefined, undefined, 'held', 'closed', undefined]);
});

describe('a sheet that has not changed', () => {
  const file = (due = 3) =>
    `Order,Product,Quantity,Delivered,Due,Status,Priority,Customer,Colour,Earliest start\nA,boot,12,2,${due},open,high,Shop,red,1\nA,boot,7,0,4,hold,,Shop,blue,`;
  const change = (data: object) => (book: Book, order: string) =>
    book.send('order.changed', { order, revision: book.terms(order).revision + 1, ...data });
  const act =
    (type: string, data = {}) =>
    (book: Book, order: string) =>
      book.send(type, { order, ...data });
  const ACTS = [
    ...[
      { quantity: 4 },
      { quantity: 30 },
      { due: 9 },
      { weight: 7 },
      { product: 'sandal' },
      { minutes: { cut: 9 } },
    ].map(change),
    ...[{ customer: 'Other' }, { details: { Colour: 'green' } }, { earliestStart: 2 }].map(change),
    ...['closed', 'held', 'resumed', 'reopened', 'cancelled'].map((type) => act(`order.${type}`)),
    act('work.completed', { stage: 'stitch', good: 3 }),
    (book: Book, order: string) =>
      book.send('order.split', { order, into: `S${book.placed.length}`, quantity: 1 }),
  ];

  test('undoes nothing that a planner did, in any sequence of acts', async () => {
    const acts = fc.array(fc.tuple(fc.nat(ACTS.length - 1), fc.constantFrom('A', 'A~2')), {
      minLength: 1,
      maxLength: 5,
    });
    const property = fc.asyncProperty(acts, async (some) => {
      const book = new Book();
      await book.import(file());
      for (const [index, order] of some) {
        try {
          ACTS[index](book, order);
        } catch {
          // The rules refuse some acts in some states.
        }
        expect(await book.import(file())).toMatchObject({ imported: 0 });
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  test('says what it leaves, applies the cell that does change, and wins if it is told to', async () => {
    const book = new Book();
    await book.import(file());
    change({ quantity: 4, weight: 7, due: 9 })(book, 'A');
    const { notes } = await book.import(file(5));
    expect(notes).toContainEqual(expect.stringContaining('stays (quantity, weight)'));
    expect(book.terms('A')).toMatchObject({ quantity: 4, weight: 7, due: 5 });
    await book.import(file(5), { overwrite: true });
    expect(book.terms('A')).toMatchObject({ quantity: 10, weight: 2 });
  });

  test("undoes nothing that a planner's own sheet did", async () => {
    const book = new Book();
    await book.import(file());
    await book.import('Order,Product,Quantity,Due\nA~2,boot,7,8');
    expect(await book.import(file())).toMatchObject({ imported: 0 });
    expect(book.terms('A~2').due).toBe(8);
  });
});

test.each([
  [['Urgente', 'High', 'Normal', 'Low', ''], {}, [4, 2, 1, 0.5, 1]],
  [['1 - Alta', 'Média', 'Baja', 'muy baja', 'whenever'], {}, [2, 1, 0.5, 0.25, 1]],
  [['1', '2', 'P4', '5', ''], {}, [1, 0.5, 0.25, 0.2, 0.2]],
  [['1', '5', ''], { urgent: 'high' }, [1, 5, 1]],
  [['1', '0'], {}, [1, 0.5]],
  [['Star'], { values: 'priority:Star=urgent' }, [4]],
])('the priorities %j become weights, with a note on the scale', async (priorities, options, weights) => {
  const book = new Book();
  const rows = priorities.map((priority, at) => `O${at},boot,1,3,${priority}`);
  const { noteCodes } = await book.import(
    ['Order,Product,Quantity,Due,Priority', ...rows].join('\n'),
    options,
  );
  expect(book.placed.map(({ id }) => book.terms(id).weight)).toEqual(weights);
  expect(noteCodes).toContainEqual(expect.stringMatching(/priorityWords|IsUrgent/));
});
