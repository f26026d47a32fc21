import { judgeProducts } from '../index.js';
import { read, contextOf } from '../sheets.fixture.js';

const existing = contextOf({
  products: [
    {
      id: 'boot',
      name: 'Bota',
      minutes: { cut: 2, stitch: 3 },
      leadMinutes: { stitch: 600 },
      family: { cut: 'hide' },
    },
  ],
}).plant.products;

const judge = async (file: string) => judgeProducts(await read(file, {}, {}, 'products'), existing);

test('adds and changes products, and keeps what the sheet has no column for', async () => {
  const { verdicts, products } = await judge(
    'Referência;Família;Corte (min/par);Preparação Corte\nBOOT;;2,5;10\n0042;lona;1;\n0042;lona;1;\nTotal;;3,5;10',
  );
  expect(verdicts.map(({ outcome }) => outcome)).toEqual(['changed', 'created', 'unchanged', 'skipped']);
  expect(products).toEqual([
    { ...existing[0], minutes: { cut: 2.5, stitch: 3 }, setupMinutes: { cut: 10 } },
    { id: '0042', family: 'lona', minutes: { cut: 1 } },
  ]);
});

test('rejects bad rows in the words of the sheet', async () => {
  const { verdicts, products } = await judge('SKU,Cut,Stitch setup\na,1,\na,2,\nb,0,\nc,1,-5\n,1,1');
  expect(verdicts.slice(1).map(({ reason }) => reason)).toEqual([
    'SKU (column A) is "a", which row 2 gives with other values.',
    'The row needs more than 0 minutes at a stage.',
    'Stitch setup (column C) must be at least 0, but is -5.',
    'SKU (column A) is blank.',
  ]);
  expect(products.map(({ id }) => id)).toEqual(['boot', 'a']);
});
