import { laneOf } from './batches.js';

const OPEN = 5;
const records = [
  { period: 4, releasedLots: 0 },
  { period: 5, releasedLots: 2 },
];

it.each([
  ['a batch that was released', 5, { releasedMinutes: 60 }, 'released'],
  ['one that is older than the records', 1, { workedMinutes: 60 }, 'released'],
  ['an empty batch, in a cell with express work', 4, { releasedMinutes: 60 }, 'none'],
  ['a released batch, in a cell with only draft work', 5, { draftMinutes: 60 }, 'none'],
  ['a batch from before the first roll', 0, { releasedMinutes: 60 }, 'none'],
  ['a draft batch', 6, { draftMinutes: 60 }, 'draft'],
  ['a draft batch, in a cell with only work that spilled', 6, { releasedMinutes: 60 }, 'none'],
])('draws %s', (_, batch, cell, lane) => {
  expect(laneOf(batch, cell, OPEN, records)).toBe(lane);
});
