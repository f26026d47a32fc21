import { plantSchema } from '#contracts';
import { Timeline } from './calendar/timeline.js';
import { capacityOf } from './capacity.js';
import { resourcesAt } from './resources.js';

const centres = ['l1', 'l2'].map((id) => ({ id, capacity: 100 }));
const plant = plantSchema.parse({ stages: [{ id: 'sew', centres }] });
const timeline = new Timeline(plant, [], 0).advancedTo(2, 0);
const to = (minutes, more = {}) => ({ stage: 'sew', centre: 'l1', from: 2, to: 2, minutes, ...more });
const undo = (index, minutes) => to(minutes, { reverses: String(index) });

it.each([
  ['the only breakdown is undone', [to(75), undo(0, 100)], 100],
  ['part of it is undone', [to(75), undo(0, 90)], 90],
  ['it is undone in two parts', [to(75), undo(0, 90), undo(0, 100)], 100],
  ['the undo knew of a later breakdown', [to(75), to(60), undo(0, 85)], 85],
  ['it did not', [to(75), to(60), undo(0, 100)], 85],
  ['it did not know of an earlier one', [to(50), to(75), undo(1, 100)], 50],
  [
    'it did not know that the whole stage had stopped',
    [to(75), to(0, { centre: undefined }), undo(0, 100)],
    25,
  ],
  ['it did not know of a repair', [to(75), to(100), undo(0, 100)], 100],
  ['it did not know of overtime', [to(75), to(130), undo(0, 100)], 130],
  ['two tablets undo the same one', [to(75), to(60), undo(0, 85), undo(0, 100)], 85],
  ['two tablets undo one each', [to(75), to(60), undo(0, 85), undo(1, 75)], 100],
  ['another centre breaks down meanwhile', [to(75), to(0, { centre: 'l2' }), undo(0, 100)], 100],
  ['a breakdown follows the undo', [to(75), undo(0, 100), to(40)], 40],
  ['the undo names a breakdown of another cell', [to(0, { centre: 'l2' }), to(60), undo(0, 70)], 70],
  ['the undo names none', [to(75), to(60), to(100)], 100],
])("a cell's capacity when %s", (_, changes, expected) => {
  const keyed = changes.map((change, index) => ({ ...change, key: String(index) }));
  expect(capacityOf({ plant, timeline }, keyed)(resourcesAt(plant, 'sew')[0], 2)).toBe(expected);
});
