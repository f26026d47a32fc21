import { Random } from './random.js';

test('a stream never changes, as published studies rest on it', () => {
  const random = new Random(1, 3);
  expect([0, 0, 0].map(() => random.unit() * 2 ** 32)).toEqual([1917813162, 4163211763, 2528906394]);
});

test('a shuffle keeps every item, and can draw any of them first', () => {
  const random = new Random(1);
  const draws = Array.from({ length: 100 }, () => random.shuffle([0, 1, 2, 3, 4], 1));
  for (const items of draws) expect(items.toSorted()).toEqual([0, 1, 2, 3, 4]);
  expect(new Set(draws.map(([first]) => first)).size).toBe(5);
});
