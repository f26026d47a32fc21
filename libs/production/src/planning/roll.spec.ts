import { event, Scene } from '../scene.fixture.js';

const stages = (...capacities: number[]) =>
  capacities.map((capacity, index) => ({ id: ['cut', 'stitch', 'pack'][index], capacity }));

describe('the normal list', () => {
  async function sequenceUnder(rule: string) {
    const scene = new Scene({ stages: [{ id: 'cut', capacity: 1000, rule }] });
    await scene.place('a-long', 9, { cut: 300 }, { family: 'a', quantity: 300 });
    await scene.place('a-tight', 1, { cut: 40 }, { family: 'a' });
    await scene.place('a-short', 9, { cut: 35 }, { family: 'a' });
    await scene.place('b-hard', 9, { cut: 200 }, { family: 'b' });
    await scene.place('b-short', 9, { cut: 10 }, { family: 'b' });
    await scene.place('c-tight', 1, { cut: 20 }, { family: 'c' });
    await scene.roll();
    return (await scene.release('cut')).normal.map(({ order }) => order).join(' ');
  }

  test('family: set-up families together, longest lead time first', async () => {
    expect(await sequenceUnder('family')).toBe('a-long a-tight a-short b-hard b-short c-tight');
  });

  test('slack: items without slack, then the same set-up, then the shortest', async () => {
    expect(await sequenceUnder('slack')).toBe('c-tight a-tight a-short a-long b-short b-hard');
  });

  test('hardest: fewest set-ups, hardest model first', async () => {
    expect(await sequenceUnder('hardest')).toBe('b-hard b-short a-tight a-short a-long c-tight');
  });
});

test('express holds the longest overdue first, and bottleneck the longest lead time first', async () => {
  const scene = new Scene({ stages: stages(1000) });
  await scene.place('older', 9, { cut: 10 });
  await scene.roll();
  await scene.place('newer', 1, { cut: 10 });
  await scene.roll();
  await scene.place('plain', 1, { cut: 500 });
  await scene.place('dries', 1, { cut: 10 }, { leadMinutes: { cut: 500 } });
  await scene.place('cures', 9, { cut: 10 }, { leadMinutes: { cut: 1000 } });
  await scene.roll();
  expect(await scene.lines('cut')).toEqual([
    'express older 10',
    'express newer 10',
    'bottleneck cures 10',
    'bottleneck dries 10',
    'normal plain 500',
  ]);
});

test('in a double period two batches overlap, express adds a third, and the older goes first', async () => {
  const scene = new Scene({ stages: [{ id: 'stitch', capacity: 1000, span: 2 }] });
  for (const [order, minutes] of [
    ['first', 10],
    ['second', 20],
    ['third', 30],
  ] as const) {
    await scene.place(order, 9, { stitch: minutes });
    await scene.roll();
  }
  expect(await scene.lines('stitch')).toEqual(['express first 10', 'normal second 20', 'normal third 30']);
});

test('a stage with 0 minutes has no item, and passes units on', async () => {
  const scene = new Scene({ stages: stages(100, 100, 100) });
  await scene.place('A', 3, { cut: 10, pack: 10 });
  await scene.roll();
  await scene.report('A', 'cut', 6);
  await scene.roll();
  expect(await scene.lines('stitch')).toEqual([]);
  await scene.roll();
  expect((await scene.release('pack')).normal).toMatchObject([{ quantity: 10, available: 6 }]);
});

test('an order with no work in the last stage is closed by the last stage that has some', async () => {
  const scene = new Scene({ stages: stages(100, 100) });
  await scene.place('A', 3, { cut: 10 });
  await scene.roll();
  await scene.report('A', 'cut', 10);
  expect(scene.detail('A')).toMatchObject({ status: 'done', finishPeriod: 1 });
});

describe('lead time', () => {
  test('over one period makes a longer stay and an earlier start', async () => {
    const scene = new Scene({ stages: stages(100, 100), maxEarliness: 0 });
    await scene.place('long', 5, { cut: 250, stitch: 10 });
    await scene.place('usual', 5, { cut: 10, stitch: 10 });
    await scene.roll();
    const stays = (order: string) => scene.detail(order).lots[0].stages.map(({ from, to }) => [from, to]);
    expect(stays('long')).toEqual([
      [2, 4],
      [5, 5],
    ]);
    expect(stays('usual')).toEqual([
      [4, 4],
      [5, 5],
    ]);
  });

  test('past maxSpan is unplannable, with the stage and the minutes needed and available', async () => {
    const scene = new Scene({ stages: stages(100, 100) });
    await scene.place('fits', 9, { stitch: 400 });
    await scene.place('huge', 9, { stitch: 410 });
    await scene.place('slow', 9, { cut: 1 }, { leadMinutes: { cut: 2000 } });
    await scene.roll();
    expect(scene.detail('fits').status).toBe('released');
    expect(scene.detail('huge')).toMatchObject({
      status: 'unplannable',
      flags: [{ message: expect.stringContaining('410 minutes at stitch, and the longest stay has 400') }],
    });
    expect(scene.detail('slow').flags[0].message).toContain(
      '2000 lead minutes at cut, and the longest stay has 1920',
    );
  });
});

test('set-up minutes count until the first unit is through', async () => {
  const products = [{ id: 'boot', minutes: { cut: 2 }, setupMinutes: { cut: 15 } }];
  const scene = new Scene({ stages: stages(100), products });
  await scene.place('A', 1, undefined, { product: 'boot' });
  await scene.roll();
  expect(await scene.lines('cut')).toEqual(['normal A 35']);
  await scene.report('A', 'cut', 1);
  expect(await scene.lines('cut')).toEqual(['normal A 18']);
});

describe('the projection of released work', () => {
  const limit = (scene: Scene, stage: string, from: number, to: number, minutes: number) =>
    scene.send([event('capacity.changed', { stage, from, to, minutes })]);

  test('spills what does not fit, in list sequence, and lets later stages catch up in the same period', async () => {
    const scene = new Scene({ stages: stages(100, 100) });
    await scene.place('big', 2, { cut: 60, stitch: 10 });
    await scene.place('small', 2, { cut: 40, stitch: 10 });
    await scene.roll();
    await limit(scene, 'cut', 1, 9, 30);
    const { cells } = await scene.replan();
    expect(['big', 'small'].map((order) => scene.detail(order).finishPeriod)).toEqual([2, 4]);
    const cut = cells.filter(({ stage }) => stage === 'cut');
    expect(cut.map(({ releasedMinutes, spillMinutes }) => [releasedMinutes, spillMinutes])).toEqual([
      [30, 70],
      [30, 40],
      [30, 10],
      [10, 0],
    ]);
  });

  test.each([
    ['with work', { cut: 10, stitch: 10, pack: 10 }, 6],
    ['without work', { cut: 10, pack: 10 }, 7],
  ])('lets a late lot cure in a stage %s', async (_, minutes, finishPeriod) => {
    const scene = new Scene({ stages: stages(100, 100, 100) });
    await scene.place('A', 4, minutes, { leadMinutes: { stitch: 960 } });
    await scene.roll();
    await limit(scene, 'cut', 1, 4, 0);
    await scene.replan();
    expect(scene.detail('A').finishPeriod).toBe(finishPeriod);
  });

  test('keeps new work out of a later stage that express work will fill', async () => {
    const scene = new Scene({ stages: stages(100, 100) });
    await scene.place('A', 2, { cut: 10, stitch: 100 });
    await scene.roll();
    await limit(scene, 'stitch', 2, 2, 0);
    await scene.place('B', 3, { cut: 10, stitch: 10 });
    await scene.report('A', 'cut', 10);
    await scene.roll();
    expect(scene.detail('B')).toMatchObject({ status: 'planned', finishPeriod: 4 });
  });
});

test('the next batch is filled with work that is not yet due, within maxEarliness and earliestStart', async () => {
  const scene = new Scene({ stages: stages(100), maxEarliness: 3 });
  await scene.place('near', 4, { cut: 10 });
  await scene.place('far', 5, { cut: 10 });
  await scene.place('someday', 999_999, { cut: 10 });
  await scene.place('material', 1, { cut: 10 }, { earliestStart: 3 });
  await scene.roll();
  expect(['near', 'far', 'someday', 'material'].map((order) => scene.detail(order).finishPeriod)).toEqual([
    1, 2, 999_996, 3,
  ]);
});

test('a pin holds, and one that cannot is flagged while its order is still planned', async () => {
  const scene = new Scene({ stages: stages(100, 100) });
  await scene.place('held', 2, { cut: 80 }, { pinned: 6 });
  await scene.place('past', 2, { cut: 10 }, { pinned: 1 });
  await scene.roll();
  expect(scene.detail('held')).toMatchObject({ finishPeriod: 6, flags: [] });
  expect(scene.detail('past')).toMatchObject({ finishPeriod: 2, flags: [{ kind: 'pin-broken' }] });
});

test('between rolls an order moves only if that saves more than moveCost', async () => {
  const finishesWith = async (moveCost: number) => {
    const scene = new Scene({ stages: stages(100), moveCost });
    await scene.place('calm', 2, { cut: 100 });
    await scene.replan();
    await scene.place('rush', 2, { cut: 100 });
    await scene.replan();
    await scene.send([event('order.changed', { order: 'rush', revision: 1, due: 1, weight: 2 })]);
    await scene.replan();
    return ['calm', 'rush'].map((order) => scene.detail(order).finishPeriod);
  };
  expect(await finishesWith(0.5)).toEqual([2, 1]);
  expect(await finishesWith(1)).toEqual([1, 2]);
});

test('workers that the plan placed stay with released work when a backlog upstream wants them', async () => {
  const scene = new Scene({ stages: stages(100, 100), polyvalent: { workers: 1, minutesPerWorker: 50 } });
  await scene.place('A', 2, { stitch: 75 });
  await scene.place('B', 2, { stitch: 75 });
  await scene.place('C', 9, { cut: 100 });
  await scene.place('D', 9, { cut: 50 });
  await scene.roll();
  expect((await scene.release('cut')).workers).toBe(1);
  await scene.roll();
  expect([(await scene.release('cut')).workers, (await scene.release('stitch')).workers]).toEqual([0, 1]);
  expect(['A', 'B'].map((order) => scene.detail(order).finishPeriod)).toEqual([2, 2]);
});

describe('the hours bank', () => {
  test('lends minutes that later periods pay back before it settles', async () => {
    const scene = new Scene({ stages: stages(100), hoursBank: { maxPerPeriod: 20, settleEvery: 3 } });
    for (let index = 0; index < 40; index++) await scene.place(`O${index}`, index < 6 ? 1 : 30, { cut: 20 });
    const postings = [];
    for (let period = 1; period <= 7; period++) {
      await scene.roll();
      if (period === 1) expect(await scene.release('cut')).toMatchObject({ bankMinutes: 20 });
      await scene.workAll();
      postings.push(...scene.lastRoll!.closed.map(({ cells }) => cells[0].bankPostedMinutes!));
    }
    expect(postings[0]).toBe(-20);
    for (const run of [postings.slice(0, 3), postings.slice(3, 6)])
      expect(run[0] + run[1] + run[2]).toBeGreaterThanOrEqual(0);
  });

  test('has a debt worked off even when the order book is full', async () => {
    const scene = new Scene({
      stages: stages(100),
      hoursBank: { maxPerPeriod: 20, settleEvery: 2, opening: { cut: -40 } },
    });
    for (let index = 0; index < 30; index++) await scene.place(`O${index}`, 1, { cut: 20 });
    let posted = 0;
    for (let period = 1; period <= 3; period++) {
      await scene.roll();
      await scene.workAll();
      posted += scene.lastRoll!.closed[0]?.cells[0].bankPostedMinutes ?? 0;
    }
    expect(posted).toBe(40);
  });
});
