import { assembleRelease, itemsOf } from '#contracts';
import { withReports } from './expected-release.js';
import { capacityWithout, finishedWorkOf, withQueue } from './finished-work.js';

const OWN = 'terminal/sew';
const at = (minute) => `2027-03-01T10:0${minute}:00.000Z`;
const itemOf = (more) => ({
  order: 'A',
  lot: 1,
  list: 'normal',
  overdue: 0,
  sequence: 0,
  minutes: 0,
  ...more,
});
const steps = (...counts) => counts.map((remaining, index) => ({ id: `op${index + 1}`, remaining }));
const logged = (more) => ({
  kind: 'work',
  source: 'erp',
  id: '1',
  time: at(0),
  order: 'A',
  scrap: 0,
  undone: false,
  ...more,
});

/** The lists once a report that only the server knew of is undone. */
function afterUndoing(report, item, known = []) {
  const [of] = finishedWorkOf(
    { period: 1, reports: [report], items: item ? [item] : [] },
    known,
    OWN,
  ).reports;
  const release = assembleRelease({ stage: 'sew' }, item?.quantity > 0 ? [item] : []);
  return itemsOf(withReports(release, [{ kind: 'undo', of }]));
}

describe("undoing another terminal's report, before the server answers", () => {
  test('brings back an item that had left the lists', () => {
    expect(afterUndoing(logged({ good: 9, scrap: 1 }), itemOf({ quantity: 0, available: 0 }))).toMatchObject([
      { quantity: 10, available: 10 },
    ]);
  });

  test('gives an operation its units again, and the later ones only the scrap', () => {
    const item = itemOf({ quantity: 9, available: 9, minutes: 18, operations: steps(4, 9) });
    expect(afterUndoing(logged({ good: 5, scrap: 1, operation: 'op1' }), item)).toMatchObject([
      { quantity: 10, minutes: 20, operations: steps(10, 10) },
    ]);
  });

  test('makes units that were sent back available again', () => {
    const report = logged({ kind: 'rework', to: 'cut', quantity: 2 });
    expect(afterUndoing(report, itemOf({ quantity: 6, available: 4 }))).toMatchObject([
      { quantity: 6, available: 6 },
    ]);
  });

  test('lists nothing for work that was on no list, or was parked', () => {
    expect(afterUndoing(logged({ good: 5 }))).toEqual([]);
    expect(afterUndoing(logged({ good: 5, parked: 'Held.' }), itemOf({ quantity: 0, available: 0 }))).toEqual(
      [],
    );
  });
});

test("a terminal's own report gives back only what had remained", () => {
  const own = { kind: 'work', id: '1', item: itemOf({ quantity: 6, available: 6 }), good: 12, scrap: 0 };
  const undone = (source) =>
    afterUndoing(logged({ source, good: 12 }), itemOf({ quantity: 0, available: 0 }), [own]);
  expect([undone(OWN), undone('erp')]).toMatchObject([[{ quantity: 6 }], [{ quantity: 12 }]]);
});

test('the queue joins the period that it was made in, with no report twice', () => {
  const reports = [logged({ source: OWN }), logged({ time: at(1) })];
  const held = finishedWorkOf({ period: 2, more: false, reports, items: [] }, [], OWN);
  const queued = [
    { kind: 'work', id: '1', time: at(0), period: 2 },
    { kind: 'work', id: 'old', time: at(2), period: 1 },
    { kind: 'move', id: 'move', time: at(3), period: 2 },
    { kind: 'breakdown', id: 'new', time: at(4), period: 2 },
    { kind: 'undo', id: 'undo', of: { source: 'erp', id: '1' } },
  ];
  const shown = (period) =>
    withQueue(held, queued, period, OWN).reports.map(({ source, id, isUndone }) => [source, id, isUndone]);
  expect(shown(2)).toEqual([
    [undefined, 'new', undefined],
    ['erp', '1', true],
    [OWN, '1', false],
  ]);
  expect(shown(3)).toEqual([]);
});

test('an undone breakdown gives back what it took, and never more than there was', () => {
  const first = { kind: 'breakdown', formerMinutes: 100, minutes: 75 };
  const second = { kind: 'breakdown', formerMinutes: 75, minutes: 60 };
  const without = (breakdown, capacityMinutes) =>
    capacityWithout(breakdown, { capacityMinutes }, [second, first]);
  expect([without(first, 60), without(second, 85)]).toEqual([85, 100]);
  expect([without(first, 100), without(first, 130)]).toEqual([100, 130]);
});

test.each([
  [undefined, [1], false],
  [undefined, [1, 2], true],
  [undefined, [], true],
  [2, [1, 2], false],
])('a report for lot %s, among the lots %j, has its lot guessed: %s', (lot, lots, isLotGuessed) => {
  const items = lots.map((each) => itemOf({ lot: each, quantity: 0, available: 0 }));
  const { reports } = finishedWorkOf({ period: 1, reports: [logged({ good: 1, lot })], items }, [], OWN);
  expect(reports).toMatchObject([{ isLotGuessed }]);
});
