import { Random } from '#simulation';
import { event, Scene } from '../scene.fixture.js';

const stages = (...ids: string[]) => ids.map((id) => ({ id, capacity: 100 }));

async function released(minutes: object, more: object = {}) {
  const scene = new Scene({ stages: stages('cut', 'stitch', 'pack') });
  await scene.place('A', 2, minutes, more);
  await scene.roll();
  return scene;
}

const lots = async (scene: Scene, stage: string) => {
  const { express, normal } = await scene.release(stage);
  return [...express, ...normal].map(({ lot, quantity }) => `lot ${lot}: ${quantity}`);
};

describe('a report without a lot', () => {
  async function withCutUnreported() {
    const scene = await released({ cut: 60, stitch: 60 });
    await scene.roll();
    await scene.report('A', 'stitch', 8, { scrap: 2 });
    await scene.roll();
    expect(await lots(scene, 'cut')).toEqual(['lot 2: 2']);
    return scene;
  }

  test.each([
    ['for the listed make-up lot clears it', [2], []],
    ['that comes late for the first lot leaves the make-up lot listed', [10], ['lot 2: 2']],
    ['for each clears both', [2, 10], []],
  ])('%s', async (_, goods, left) => {
    const scene = await withCutUnreported();
    for (const good of goods) await scene.report('A', 'cut', good);
    expect(await lots(scene, 'cut')).toEqual(left);
  });

  test('stays with the older lot when downstream finishes that lot afterwards', async () => {
    const scene = await released({ cut: 60, stitch: 60 });
    await scene.report('A', 'cut', 5);
    await scene.send([event('order.changed', { order: 'A', revision: 1, quantity: 15 })]);
    await scene.roll();
    await scene.report('A', 'cut', 5);
    await scene.report('A', 'stitch', 10);
    expect(await lots(scene, 'cut')).toEqual(['lot 2: 5']);
  });
});

test.each([
  [8, 8, []],
  [9, 8, [1]],
  [5, 5, []],
])(
  'cut to %i after scrap, an order uses its spare units before a make-up lot',
  async (quantity, left, madeUp) => {
    const scene = await released({ cut: 60, stitch: 60 });
    await scene.report('A', 'cut', 10);
    await scene.roll();
    await scene.report('A', 'stitch', 0, { scrap: 2 });
    await scene.send([event('order.changed', { order: 'A', revision: 1, quantity })]);
    expect(await lots(scene, 'stitch')).toEqual([`lot 1: ${left}`]);
    expect(
      scene
        .detail('A')
        .lots.slice(1)
        .map((lot) => lot.quantity),
    ).toEqual(madeUp);
  },
);

test.each([
  ['with work', { cut: 10, stitch: 10, pack: 10 }],
  ['without work', { cut: 10, pack: 10 }],
])('a late lot still has to cure in a stage %s once upstream has reported', async (_, minutes) => {
  const scene = await released(minutes, { leadMinutes: { stitch: 1440 } });
  for (let period = 2; period <= 4; period++) await scene.roll();
  const { finishPeriod } = scene.detail('A');
  await scene.report('A', 'cut', 10);
  await scene.replan();
  expect(finishPeriod).toBeGreaterThanOrEqual(6);
  expect(scene.detail('A').finishPeriod).toBe(finishPeriod);
});

test('a change that is older than the placement is ignored', async () => {
  const scene = await released({ cut: 10 }, { revision: 3 });
  await scene.send([event('order.changed', { order: 'A', revision: 2, due: 7 })]);
  expect(scene.detail('A')).toMatchObject({ due: 2, revision: 3 });
});

test('on any uneven calendar, a lone order is released within a week or says why it cannot be', async () => {
  const random = new Random(1);
  const statuses = new Set<string>();
  for (let round = 0; round < 40; round++) {
    const day = () =>
      random.pick([['08:00-12:00', '13:00-16:00'], ['08:00-12:00', '13:00-16:00'], ['08:00-11:00']]);
    const calendar = {
      period: random.pick(['day', 'half-day', 'shift']),
      hours: { mon: day(), tue: day(), wed: day(), fri: day() },
    };
    const ids = ['a', 'b', 'c', 'd', 'e'];
    const scene = new Scene({ stages: stages(...ids), calendar, method: 'edd' });
    await scene.place(
      'A',
      4,
      Object.fromEntries(ids.map((id) => [id, random.pick([60, 60, 80, 80, 160, 220])])),
    );
    for (let period = 1; period <= 8; period++) await scene.roll();
    statuses.add(scene.detail('A').status);
  }
  expect([...statuses].sort()).toEqual(['released', 'unplannable']);
});
