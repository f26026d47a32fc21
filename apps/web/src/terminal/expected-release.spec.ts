import { assembleRelease, itemsOf, releaseAt } from '#contracts';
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

describe('in a stage with centres', () => {
  const [left, right] = ['left', 'right'].map((centre) => itemOf({ centre }));
  const centres = ['left', 'right'].map((centre) => ({ centre, capacityMinutes: 100 }));
  const stage = (...items) =>
    assembleRelease({ stage: 'sew', period: 1, capacityMinutes: 200, centres }, items);
  const undo = (of) => ({ kind: 'undo', of });

  test('a report leaves the same lot at another centre alone', () => {
    expect(after([left, right], work(left, 10))).toEqual([right]);
  });

  test('a move takes an item to the other centre, and its undo brings it back', () => {
    const move = { kind: 'move', item: left, to: 'right' };
    expect(after([left], move, work(right, 4))).toMatchObject([{ centre: 'right', quantity: 6 }]);
    expect(after([left], move, undo(move))).toEqual([left]);
    expect(itemsOf(withReports(releaseAt(stage(left), 'left'), [move]))).toEqual([]);
    expect(itemsOf(withReports(releaseAt(stage(), 'left'), [undo(move)]))).toEqual([left]);
  });

  test("a breakdown lowers its centre's capacity and the stage's, and no other", () => {
    const breakdown = { kind: 'breakdown', centre: 'left', period: 1, minutes: 30, formerMinutes: 100 };
    const release = withReports(stage(), [breakdown]);
    const views = [release, releaseAt(release, 'left'), releaseAt(release, 'right')];
    expect(views.map(({ capacityMinutes }) => capacityMinutes)).toEqual([130, 30, 100]);
    expect(withReports(releaseAt(stage(), 'left'), [breakdown]).capacityMinutes).toBe(30);
    expect(withReports(release, [undo(breakdown)])).toEqual(stage());
  });
});

test('a set-up is over with the first unit, and back if that is undone', () => {
  const item = itemOf({ minutes: 70, setupMinutes: 60 });
  const report = work(item, 1);
  expect(after([item], report)).toMatchObject([{ minutes: 9, setupMinutes: undefined }]);
  expect(after([item], report, { kind: 'undo', of: report })).toEqual([item]);
});
