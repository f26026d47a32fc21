import { assembleRelease, itemsOf } from '#contracts';
import { withReports } from './expected-release.js';

const itemOf = (more) => ({
  order: 'A',
  lot: 1,
  quantity: 10,
  available: 10,
  minutes: 10,
  list: 'express',
  overdue: 0,
  sequence: 0,
  ...more,
});
const steps = (...counts) => counts.map((remaining, index) => ({ id: `op${index + 1}`, remaining }));
const after = (items, ...reports) => itemsOf(withReports(assembleRelease({ stage: 'sew' }, items), reports));
const work = (item, good, more = {}) => ({ kind: 'work', item, good, scrap: 0, ...more });

test('good units leave an item only at its last operation, which proves the earlier ones', () => {
  const item = itemOf({ operations: steps(10, 10) });
  expect(after([item], work(item, 10, { operation: 'op1' }))).toMatchObject([
    { quantity: 10, available: 10, operations: steps(0, 10) },
  ]);
  expect(after([item], work(item, 4, { operation: 'op2' }))).toMatchObject([
    { quantity: 6, available: 6, operations: steps(6, 6) },
  ]);
});

test('scrap at an early operation never reaches the later ones', () => {
  const item = itemOf({ operations: steps(10, 10) });
  expect(after([item], work(item, 5, { scrap: 1, operation: 'op1' }))).toMatchObject([
    { quantity: 9, operations: steps(4, 9) },
  ]);
});

test('decimals add up exactly', () => {
  const item = itemOf({ quantity: 0.8, available: 0.8, decimals: 1 });
  expect(after([item], work(item, 0.1))).toMatchObject([{ quantity: 0.7, available: 0.7 }]);
  expect(after([item], work(item, 0.1), work(item, 0.7))).toEqual([]);
});

test('a report wakes a dormant item, which takes its place again', () => {
  const [sleeper, other] = [itemOf({ dormant: true, overdue: 6 }), itemOf({ order: 'B' })];
  expect(after([sleeper, other]).map(({ order }) => order)).toEqual(['B', 'A']);
  expect(after([sleeper, other], work(sleeper, 1)).map(({ order }) => order)).toEqual(['A', 'B']);
});

const BUSY = itemOf({ list: 'normal', quantity: 6, available: 4, minutes: 6, operations: steps(2, 6) });

test.each([
  work(BUSY, 2, { operation: 'op1' }),
  work(BUSY, 9, { operation: 'op2' }),
  { kind: 'rework', item: BUSY, to: 'cut', quantity: 5 },
  { kind: 'rework', item: BUSY, to: 'sew', quantity: 3 },
])('an undo puts everything back: %#', (report) => {
  expect(after([BUSY], report)).not.toEqual([BUSY]);
  expect(after([BUSY], report, { kind: 'undo', of: report })).toEqual([BUSY]);
});
