import { plantSchema } from '#contracts';
import { Timeline } from './calendar/timeline.js';
import { capacityLossesOf } from './capacity-losses.js';

const centres = [
  { id: 'l1', capacity: 100 },
  { id: 'l2', capacity: 300 },
];
const plant = plantSchema.parse({
  stages: [
    { id: 'cut', capacity: 100 },
    { id: 'sew', centres },
  ],
});
const timeline = new Timeline(plant, [], 0).advancedTo(2, 0);
const to = (minutes, more = {}) => ({ stage: 'cut', from: 2, to: 2, minutes, ...more });

it.each([
  ['a breakdown', [to(40)], ['0: 2-2 60']],
  ['two in a row', [to(70), to(40)], ['0: 2-2 30', '1: 2-2 30']],
  ['one that is repaired', [to(40), to(100)], []],
  ['one that is partly repaired', [to(40), to(70)], ['0: 2-2 30']],
  ['the earlier of two being undone', [to(70), to(60), to(90, { reverses: '0' })], ['1: 2-2 10']],
  ['an undo that knew of no second one', [to(70), to(60), to(100, { reverses: '0' })], ['1: 2-2 10']],
  ['overtime that is called off', [to(160), to(100)], []],
  ['a breakdown during overtime', [to(160), to(120, { reason: 'Belt' })], ['1: 2-2 40']],
  ['one that began earlier', [to(50, { from: 1, to: 3 })], ['0: 2-3 100']],
  [
    'one that is coming, and cut short',
    [to(0, { from: 4, to: 6 }), to(100, { from: 6, to: 9 })],
    ['0: 4-5 200'],
  ],
  ['a new usual capacity, and a breakdown of it', [to(80, { to: 9_999 }), to(50)], ['1: 2-2 30']],
  ['a stop until further notice', [to(90, { to: 9_999, reason: 'Press' })], ['0: 2-9999 90']],
  [
    'a whole stage, of which one centre is back',
    [to(200, { stage: 'sew' }), to(100, { stage: 'sew', centre: 'l1' })],
    ['0: 2-2 150'],
  ],
])('counts the minutes lost to %s', (_, changes, expected) => {
  const keyed = changes.map((change, index) => ({ ...change, key: String(index) }));
  const losses = capacityLossesOf({ plant, timeline }, keyed, 10);
  expect(losses.map((each) => `${each.change.key}: ${each.from}-${each.to} ${each.lostMinutes}`)).toEqual(
    expected,
  );
});
