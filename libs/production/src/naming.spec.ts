import { plantSchema } from '#contracts';
import { namingOf, Timeline } from './index.js';

const centre = (id: string, name?: string) => ({ id, name, capacity: 100 });

const plant = plantSchema.parse({
  stages: [
    { id: 'sew', name: 'Sewing', centres: [centre('s1', 'Line 1'), centre('s2', 'Hand'), centre('s3')] },
    { id: 'pack', centres: [centre('p1', 'Line 1')] },
  ],
  calendar: { start: '2031-01-06', hours: { mon: ['07:00-12:00'] } },
  products: [{ id: 'boot', name: 'Boot', minutes: { sew: 1 } }],
  parts: [{ id: 'hide', name: 'Leather' }],
});
const { placeName, partName, timesOf } = namingOf({ plant, timeline: new Timeline(plant, [], 0) });

test('places and parts have their names, and centres of one name their stages too', () => {
  expect(['sew', 's1', 'p1', 's2'].map(placeName)).toEqual([
    'Sewing',
    'Sewing · Line 1',
    'pack · Line 1',
    'Hand',
  ]);
  expect(['boot', 'hide'].map(partName)).toEqual(['Boot', 'Leather']);
  expect([...['s3', 'pack', 'gone'].map(placeName), partName('gone')].filter(Boolean)).toEqual([]);
});

test('a period before the first, or very far ahead, has no times', () => {
  expect(timesOf(2).startsAt).toBe(Date.parse('2031-01-13T07:00:00Z'));
  expect([0, -3, 900_000].map(timesOf)).toEqual([null, null, null]);
});
