import { judgeProducts } from '../index.js';
import { read, contextOf } from '../sheets.fixture.js';

const { plant } = contextOf({
  products: [
    {
      id: 'boot',
      name: 'Bota',
      minutes: { cut: 2, stitch: 3 },
      leadMinutes: { stitch: 600 },
      family: { cut: 'hide' },
    },
  ],
});
const existing = plant.products;

const judge = async (file: string) => judgeProducts(await read(file, {}, {}, 'products'), plant);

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

test('reads yield, tolerance, decimals, unit and operations, and keeps them where a sheet lacks them', async () => {
  const settings = await judge(
    'Product,Yield,Shortfall tolerance,Decimals,Unit\nboot,95%,0.02,1,pair\nboot,95,,,',
  );
  expect(settings.verdicts[1].reason).toBe('Yield (column B) must be at most 1, but is 95.');
  const sheet = await read(
    'Product,Stitch operations\nboot,close=2; hem=1.5\nbelt,edge=1',
    {},
    {},
    'products',
  );
  const operations = {
    stitch: [
      { id: 'close', minutes: 2 },
      { id: 'hem', minutes: 1.5 },
    ],
  };
  expect((await judgeProducts(sheet, { ...plant, products: settings.products })).products).toEqual([
    { ...existing[0], yield: 0.95, shortfallTolerance: 0.02, decimals: 1, unit: 'pair', operations },
    { id: 'belt', minutes: {}, operations: { stitch: [{ id: 'edge', minutes: 1 }] } },
  ]);
});

test('takes no sheet of orders for one of products because it has a unit', async () => {
  expect((await read('Order,Product,Unit\nA,boot,kg', {}, {}, 'products')).questions).toHaveLength(1);
});
