import { itemsOf } from '#contracts';
import { Random } from '#random';
import { cellKey, planningInputOf } from '../index.js';
import { event, Scene } from '../scene.fixture.js';

const RULES = ['family', 'slack', 'hardest'];

type Row = [order: string, due: number, minutes: number, weight?: number];

/** One stage of 100 minutes, with these orders released into period 1. */
async function released(rows: Row[], rule = 'family') {
  const scene = new Scene({ stages: [{ id: 'cut', capacity: 100, rule }] });
  for (const [order, due, cut, weight] of rows) await scene.place(order, due, { cut }, { weight, pinned: 1 });
  await scene.roll();
  return scene;
}

const breakDown = (scene: Scene, minutes: number, from = 1, to = from, stage = 'cut') =>
  scene.send([event('capacity.changed', { stage, from, to, minutes })]);

const listed = async (scene: Scene, stage = 'cut') =>
  (await scene.items(stage)).map(({ order, atRisk }) => order + (atRisk ? '!' : '')).join(' ');

describe.each(RULES)('under the %s rule', (rule) => {
  test('a breakdown puts first what would go late, and its repair undoes that', async () => {
    const scene = await released(
      [
        ['A', 9, 50],
        ['R', 1, 45, 100],
      ],
      rule,
    );
    const before = await listed(scene);
    await breakDown(scene, 50);
    expect(await listed(scene)).toBe('R! A');
    expect((await scene.items('cut')).map(({ sequence }) => sequence)).toEqual([1, 2]);
    expect((await scene.replan()).tardiness).toBe(0);
    await breakDown(scene, 100);
    expect(await listed(scene)).toBe(before);
  });

  test('so does a roll into a period that cannot finish what was released', async () => {
    const scene = new Scene({ stages: ['cut', 'sew'].map((id) => ({ id, capacity: 100, rule })) });
    await scene.place('A', 9, { cut: 10, sew: 50 }, { pinned: 2 });
    await scene.place('R', 2, { cut: 10, sew: 45 }, { weight: 100 });
    await scene.roll();
    await scene.workAll();
    await breakDown(scene, 50, 2, 2, 'sew');
    await scene.roll();
    expect([await listed(scene, 'sew'), scene.detail('R').finishPeriod]).toEqual(['R! A', 2]);
  });
});

test.each<[string, Row[], number, string]>([
  [
    'the rule stands if nothing would go late',
    [
      ['A', 9, 50],
      ['B', 5, 45, 100],
    ],
    50,
    'A B',
  ],
  [
    'most weight a minute goes first',
    [
      ['A', 1, 60, 3],
      ['B', 1, 20, 2],
      ['C', 1, 20, 4],
    ],
    60,
    'C! B! A!',
  ],
  [
    'a small item does not shut out a dear one',
    [
      ['A', 1, 10],
      ['R', 1, 80, 5],
    ],
    80,
    'R! A!',
  ],
  [
    'one that fits goes before one that cannot',
    [
      ['A', 1, 30],
      ['R', 1, 70, 9],
    ],
    40,
    'A! R!',
  ],
])('%s', async (_, rows, minutes, expected) => {
  const scene = await released(rows);
  await breakDown(scene, minutes);
  expect(await listed(scene)).toBe(expected);
});

test('slack does not save an item from a stage that then closes', async () => {
  const scene = await released([
    ['A', 9, 50],
    ['R', 3, 45],
  ]);
  await breakDown(scene, 50);
  expect(await listed(scene)).toBe('A R');
  await breakDown(scene, 0, 2, 3);
  expect(await listed(scene)).toBe('R! A');
});

test('an earlier due period, or expedited work that takes the room, counts like a breakdown', async () => {
  const scene = await released([
    ['A', 9, 50],
    ['B', 9, 30],
    ['R', 1, 20],
  ]);
  await scene.place('X', 9, { cut: 40 });
  await scene.tell('expedited', 'X');
  expect(await listed(scene)).toBe('X R! A B');
  await scene.tell('changed', 'B', { revision: 1, due: 1 });
  expect(await listed(scene)).toBe('X R! B! A');
});

test('on the express list it passes work that is longer overdue, and reports move nothing', async () => {
  const scene = await released([['A', 9, 50]]);
  await scene.place('R', 3, { cut: 45 }, { pinned: 2 });
  await scene.rollTo(3);
  expect(await listed(scene)).toBe('A R');
  await breakDown(scene, 50, 3);
  await scene.report('A', 'cut', 9);
  expect(await listed(scene)).toBe('R! A');
});

test('the projection works every cell in the sequence of its lists', async () => {
  let atRisk = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const stages = ['cut', 'sew', 'pack'].map((id) => ({
      ...{ id, capacity: 100 },
      ...{ rule: random.pick(RULES), span: random.pick([1, 1, 2]) },
    }));
    const scene = new Scene({ stages, method: 'edd' });
    const expectAgreement = async () => {
      const { cells } = planningInputOf(scene.state, 'replan').projection;
      for (const { id } of stages) {
        const release = await scene.release(id);
        const { loads = [], waits = [] } = cells.get(cellKey(id, release.period)) ?? {};
        const worked = [...new Set([...loads, ...waits].map(({ job }) => job.progress.order.id))];
        const items = itemsOf(release).filter(({ order }) => worked.includes(order));
        expect([seed, id, items.map(({ order }) => order)]).toEqual([seed, id, worked]);
        atRisk += items.filter((item) => item.atRisk).length;
      }
    };
    for (let period = 1; period <= 5; period++) {
      for (let index = 0; index < 4; index++) {
        const minutes = Object.fromEntries(stages.map(({ id }) => [id, random.whole(5, 45)]));
        const leadMinutes = random.chance(0.15) ? { sew: 700 } : undefined;
        const more = { weight: random.whole(1, 5), leadMinutes };
        await scene.place(`${period}-${index}`, period + random.whole(2, 7), minutes, more);
      }
      await scene.roll();
      await expectAgreement();
      await breakDown(scene, random.whole(0, 80), period, period + random.below(2), random.pick(stages).id);
      await expectAgreement();
      if (random.chance(0.6)) await scene.workAll();
    }
  }
  expect(atRisk).toBeGreaterThan(100);
});
