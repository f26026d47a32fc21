import { OfflinePlant } from '../offline-plant.js';
import { anyFactory } from './any-plant.fixture.js';
import { runFloor } from './floor-run.js';

const run = (seed: number, design = anyFactory(seed)) =>
  runFloor(new OfflinePlant(design.plant, { iterations: 3, seed }), design, { seed, periods: 10 });

test.each([2, 3, 4, 5, 6, 8, 43, 93, 130])(
  'a steady floor leaves no express work in plant %d',
  async (seed) => {
    const { express, unfinished, items } = await run(seed);
    expect([express, unfinished]).toEqual([[], 0]);
    expect(items).toBeGreaterThan(30);
  },
);

test('a floor that is a tenth slower does leave some', async () => {
  const design = anyFactory(93);
  const { express } = await run(93, { ...design, habits: { ...design.habits, pace: [0.9, 0.9] } });
  expect(express.length).toBeGreaterThan(0);
});
