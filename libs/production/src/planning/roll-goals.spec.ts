import { Random } from '#random';
import { event, Scene } from '../scene.fixture.js';

const stagesOf = (...ids: string[]) => ids.map((id) => ({ id, capacity: 100 }));

describe('a roll with a bank of 20 minutes', () => {
  async function drawn(due: number, bank: object = {}) {
    const scene = new Scene({ stages: stagesOf('cut'), hoursBank: { maxPerPeriod: 20, ...bank } });
    for (const [order, cut] of Object.entries({ A: 60, B: 55, C: 60 }))
      await scene.place(order, due, { cut });
    await scene.roll();
    return (await scene.release('cut')).bankMinutes;
  }

  test('draws none for work that is weeks from due', async () => {
    expect(await drawn(30)).toBe(0);
  });

  test('draws the least that avoids lateness', async () => {
    expect(await drawn(2)).toBe(15);
  });

  test('fills the batch with buildAhead', async () => {
    expect(await drawn(30, { buildAhead: true })).toBeGreaterThanOrEqual(15);
  });

  test.each([
    [30, {}, 0],
    [2, {}, 10],
    [30, { buildAhead: true }, 10],
  ])('after a breakdown, released work due in %i with %j draws %i', async (due, bank, minutes) => {
    const hoursBank = { maxPerPeriod: 20, opening: { sew: 100 }, ...bank };
    const scene = new Scene({ stages: stagesOf('cut', 'sew'), hoursBank });
    await scene.place('A', due, { cut: 10, sew: 90 });
    await scene.roll();
    await scene.workAll();
    await scene.send([event('capacity.changed', { stage: 'sew', from: 2, to: 2, minutes: 80 })]);
    await scene.roll();
    expect((await scene.release('sew')).bankMinutes).toBe(minutes);
  });
});

test.each([1, 2, 3])(
  'on a floor that keeps to plan, a moveCost of 100 delays no order: seed %i',
  async (seed) => {
    const random = new Random(seed);
    const scene = new Scene({ stages: stagesOf('cut', 'sew', 'pack'), moveCost: 100 });
    const orders = Array.from({ length: 40 }, (_, index) => `o${index}`);
    for (const order of orders) {
      const [cut, sew, pack] = [0, 1, 2].map(() => random.whole(10, 50));
      await scene.place(order, random.whole(3, 12), { cut, sew, pack });
    }
    await scene.roll();
    for (let period = 0; period < 4; period++) {
      const before = new Map(orders.map((order) => [order, scene.detail(order).finishPeriod]));
      await scene.workAll();
      await scene.roll();
      expect(orders.filter((order) => scene.detail(order).finishPeriod > before.get(order))).toEqual([]);
    }
  },
);

test.each([
  [undefined, 8],
  [2, 2],
])(
  'with a maxLateness of %s, a stream of small orders makes a large one %i late',
  async (maxLateness, late) => {
    const scene = new Scene({ stages: stagesOf('cut'), maxLateness });
    await scene.place('large', 1, { cut: 100 });
    for (let period = 1; period <= 10; period++) {
      for (const name of period <= 8 ? 'abcd' : '')
        await scene.place(`${name}${period}`, period, { cut: 25 });
      await scene.roll();
      await scene.workAll();
    }
    expect(scene.detail('large').finishPeriod - 1).toBe(late);
  },
);
