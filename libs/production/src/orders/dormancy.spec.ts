import { event, Scene, stagesOf, withOrderReleased } from '../scene.fixture.js';

async function leftShort(plant: object = {}) {
  const scene = await withOrderReleased(plant);
  await scene.report('A', 'cut', 70);
  return scene;
}

async function periodWhenDormant(scene: Scene, eachPeriod?: () => Promise<void>) {
  for (let period = 2; period <= 12; period++) {
    await scene.roll();
    if (scene.detail('A').flags.some(({ kind, stage }) => kind === 'dormant' && stage === 'cut'))
      return period;
    await eachPeriod?.();
  }
  return undefined;
}

test.each([
  [undefined, 7],
  [2, 4],
  [null, undefined],
])(
  'with dormantAfter %s, an item that is express from period 2 turns dormant in %s',
  async (dormantAfter, period) => {
    expect(await periodWhenDormant(await leftShort({ dormantAfter }))).toBe(period);
  },
);

test('periods in which the stage was closed do not count', async () => {
  const scene = await leftShort();
  await scene.send([event('capacity.changed', { stage: 'cut', from: 3, to: 5, minutes: 0 })]);
  expect(await periodWhenDormant(scene)).toBe(10);
});

test('nor do those that the work ahead of it filled', async () => {
  const scene = await leftShort();
  await scene.place('big', 1, { cut: 1_920 }, { quantity: 4 });
  await scene.tell('expedited', 'big');
  const fill = async () => void (scene.detail('big').good < 4 && (await scene.report('big', 'cut', 1)));
  expect(await periodWhenDormant(scene, fill)).toBe(11);
});

test.each([
  ['expedited', 'reported'],
  ['reported', 'expedited'],
])('work that joins the list within a period does not stop the count: %s, then %s', async (...acts) => {
  const scene = await leftShort({ dormantAfter: 1 });
  await scene.roll();
  await scene.place('rush', 3, { cut: 480, sew: 10 });
  for (const act of acts)
    await (act === 'reported' ? scene.report('rush', 'cut', 10) : scene.tell(act, 'rush'));
  await scene.roll();
  expect(scene.flags('A')).toEqual(['dormant']);
});

test('an item that has no units is not dormant by itself', async () => {
  const scene = await withOrderReleased();
  await scene.send([event('capacity.changed', { stage: 'cut', from: 1, to: 20, minutes: 0 })]);
  await scene.rollTo(12);
  expect(scene.flags('A')).toEqual([]);
});

test('dormant units, and those that wait for them, end the lists and hold no capacity until a report', async () => {
  const scene = await withOrderReleased({ stages: stagesOf('cut', 'sew', 'pack') });
  await scene.report('A', 'pack', 70);
  await scene.place('B', 9, { cut: 10, sew: 10 }, { earliestStart: 6 });
  await scene.rollTo(8);
  const loadOfA = async () => {
    const { lots, loads } = await scene.replan();
    return [...loads.values()]
      .flat()
      .reduce((sum, [lot, minutes]) => sum + (lots[lot].order === 'A' ? minutes : 0), 0);
  };
  for (const stage of ['cut', 'sew'])
    expect(await scene.items(stage)).toMatchObject([{ order: 'B' }, { order: 'A', dormant: true }]);
  expect(await loadOfA()).toBe(0);

  await scene.report('A', 'cut', 0);
  expect((await scene.items('sew')).map(({ order, dormant }) => [order, dormant])).toEqual([
    ['A', undefined],
    ['B', undefined],
  ]);
  expect([await loadOfA(), scene.flags('A').includes('dormant')]).toEqual([105, false]);
});

test('units that have gone on keep their load', async () => {
  const scene = await leftShort({ dormantAfter: 1 });
  await scene.rollTo(2);
  await scene.report('A', 'sew', 20);
  await scene.roll();
  expect(scene.cellsOf(3).map(({ plannedMinutes }) => plannedMinutes)).toEqual([0, 100, 35]);
});

test('the time in which late units dry upstream is not idle time', async () => {
  const order = { minutes: { cut: 10, pack: 10 }, leadMinutes: { sew: 1440 } };
  const scene = await withOrderReleased({ dormantAfter: 2 }, order);
  await scene.rollTo(5);
  await scene.report('A', 'cut', 100);
  await scene.rollTo(10);
  expect(scene.flags('A')).toEqual([]);
  await scene.roll();
  expect(scene.flags('A')).toEqual(['dormant']);
});
