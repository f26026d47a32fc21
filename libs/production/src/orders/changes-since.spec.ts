import { plantSchema } from '#contracts';
import { Timeline } from '../calendar/timeline.js';
import { changedOrdersOf, changesOfOrder, yesterdayOf } from './changes-since.js';

const DUE = 5;
const at = (finishPeriod, status = 'planned', more = {}) => ({
  status,
  finishPeriod,
  isLate: finishPeriod > DUE,
  ...more,
});

it.each([
  [at(4), at(4, 'released'), []],
  [at(null, 'accepted'), at(4), []],
  [at(4), at(6), ['late']],
  [at(6), at(7), ['later']],
  [at(4), at(3), ['earlier']],
  [at(6), at(5), ['on-time']],
  [at(6), at(6, 'planned', { isLate: false }), ['on-time']],
  [at(6), at(null, 'unplannable'), ['no-finish']],
  [at(6), at(null, 'held'), ['held']],
  [at(null, 'held'), at(6), ['late', 'resumed']],
  [at(4), at(6, 'done'), ['finished']],
  [at(4), at(4, 'done', { closed: true }), ['closed']],
  [at(4), at(null, 'cancelled'), ['cancelled']],
  ['unknown', at(6), ['late', 'new']],
  ['unknown', at(4, 'done'), ['new', 'finished']],
  ['ended', at(4), ['reopened']],
  ['ended', at(4, 'done'), []],
])('from %j to %j is %j', (before, now, kinds) => {
  expect(changesOfOrder({ order: 'A', before, now })).toEqual(kinds);
});

it('lists the most pressing change first, and then the furthest', () => {
  const compared = [at(3), at(4), at(6), at(9)].map((now, index) => ({
    order: 'ABCD'[index],
    before: at(4),
    now,
  }));
  expect(changedOrdersOf(compared).map(({ order }) => order)).toEqual(['D', 'C', 'A']);
});

const shifts = ['06:00-14:00', '14:00-22:00'];
const hours = { thu: shifts, fri: shifts, mon: shifts };

it.each([
  ['shift', [0, 0, 1, 1, 3, 3]],
  ['day', [0, 1, 2, 3, 4, 5]],
  ['week', [0, 1, 2, 3, 4, 5]],
  [undefined, [0, 1, 2, 3, 4, 5]],
])('finds the start of the previous working day where a period is a %s', (period, expected) => {
  const calendar = period && { start: '2027-03-04', period, hours };
  const plant = plantSchema.parse({ stages: [{ id: 'cut', capacity: 1 }], calendar });
  const timelines = expected.map((_, index) => new Timeline(plant, [], 0).advancedTo(index + 1, 0));
  expect(timelines.map((timeline) => yesterdayOf({ plant, timeline }))).toEqual(expected);
});
