import { assembleRelease } from '#contracts';
import {
  loadsTable,
  ordersTable,
  planTable,
  productsTable,
  purchasesTable,
  releasesTable,
} from '../index.js';
import { Book } from '../sheets.fixture.js';

/** As the first release wrote them for this plant. */
const RELEASED = {
  Plan: 'Order,Lot,Product,Customer,Lot size,State,Start period,Start date,Finish period,Finish date,Due period,Due date,Periods late,Remark',
  Loads:
    'Period,Date,Stage,Capacity minutes,Workers,Worker minutes,Bank minutes,Load minutes,Load %,Worked minutes,Released minutes,Draft minutes,Spill minutes,Lots',
  Releases:
    'Period,Stage,Sequence,List,Order,Lot,Product,Family,Customer,Remaining,Available,Minutes,Good,Scrap,Report',
  Purchases: 'Material,Name,Quantity,Unit,Order in period,Order on,Needed in period,Needed on',
  Orders:
    'Order,Product,Quantity,Due,Customer,Weight,Family,Earliest start,cut minutes,stitch minutes,cut lead minutes,stitch lead minutes',
  Products:
    'Product,Name,Family,cut minutes,stitch minutes,cut setup minutes,stitch setup minutes,cut lead minutes,stitch lead minutes',
};

test('every export keeps the released columns in their places, with every later column in use', () => {
  const operations = { cut: [{ id: 'trim', minutes: 1 }] };
  const work = { minutes: { stitch: 2 }, operations, leadMinutes: { stitch: 5 } };
  const details = { colour: 'teal' };
  const book = new Book({ unit: 'kg', products: [{ id: 'felt', ...work, setupMinutes: { cut: 1 } }] });
  const data = { order: 'A', quantity: 1, due: 3, details, ...work };
  book.apply({ source: 't', id: 'A', type: 'pbc.order.placed', data });
  const { context, placed } = book;
  const item = { order: 'A', lot: 1, list: 'normal', details, operations: [{ id: 'trim', remaining: 1 }] };
  const tables = [
    planTable(context, { lots: [], unplannable: [{ order: 'A', lot: 1, reason: 'No room.' }] }, placed),
    loadsTable(context, []),
    releasesTable([assembleRelease({ stage: 'cut', period: 1, revision: 1 }, [item])]),
    purchasesTable(context, []),
    ordersTable(context, placed),
    productsTable(context, context.plant.products),
  ];
  const leading = tables.map(({ name, headers }) => [
    name,
    headers.slice(0, RELEASED[name].split(',').length).join(),
  ]);
  expect(Object.fromEntries(leading)).toEqual(RELEASED);
});
