import { excessOf, reasonsFor } from './questions.js';
import { allOf } from './reports.js';

const item = (quantity, available, ...left) => ({
  quantity,
  available,
  operations:
    left.length > 0 ? left.map((remaining, index) => ({ id: `op${index + 1}`, remaining })) : undefined,
});
const work = (of, good, more = {}) => ({ kind: 'work', item: of, good, scrap: 0, ...more });

test.each([
  ['Done with all there', allOf(item(10, 10)), undefined],
  ['Done with nothing there', allOf(item(10, 0)), { over: 'available', total: 10, available: 0 }],
  ['just what is there', work(item(10, 4), 4), undefined],
  ['scrap on top of it', work(item(10, 4), 4, { scrap: 1 }), { over: 'available', total: 5 }],
  ['more than remains', work(item(10, 4), 12), { over: 'remaining', remaining: 10, available: 4 }],
  ['decimals that add up', work(item(1, 0.3), 0.1, { scrap: 0.2 }), undefined],
  ['the rest of a first operation', allOf(item(10, 10, 4, 10)), undefined],
  ['units that a first operation has had', allOf(item(10, 7, 4, 10)), { over: 'available', available: 1 }],
  ['those units at the next one', work(item(10, 7, 4, 10), 7, { operation: 'op2' }), undefined],
])('whether to ask about %s', (_, deed, expected) => {
  expect(excessOf(deed)).toEqual(expected && expect.objectContaining(expected));
});

test('a reason is asked for bad units and breakdowns, where the plant has a list', () => {
  const reasons = { scrap: ['Torn'], breakdown: ['Jam'] };
  const deeds = [
    work({}, 1),
    work({}, 0, { scrap: 1 }),
    ...['rework', 'move', 'breakdown'].map((kind) => ({ kind })),
  ];
  expect(deeds.map((deed) => reasonsFor(deed, { reasons }))).toEqual([[], ['Torn'], ['Torn'], [], ['Jam']]);
  expect(deeds.flatMap((deed) => reasonsFor(deed, {}))).toEqual([]);
});
