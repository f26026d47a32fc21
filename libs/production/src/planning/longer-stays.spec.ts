import { event, Scene, stagesOf } from '../scene.fixture.js';

const stayOf = (scene: Scene, id: string) => {
  const [{ from, to }] = scene.detail(id).lots[0].stages;
  return [from, to];
};

describe('a longer stay', () => {
  test.each([1, 30])('gets a lot due in %i through a capacity that has fallen below it', async (due) => {
    const scene = new Scene({ stages: [{ id: 'cut', capacity: 100 }] });
    await scene.send([event('capacity.changed', { stage: 'cut', from: 1, to: 20, minutes: 55 })]);
    await scene.place('A', due, { cut: 60 });
    await scene.replan();
    expect(stayOf(scene, 'A')).toEqual([1, 2]);
    await scene.roll();
    expect(await scene.items('cut')).toMatchObject([{ list: 'bottleneck', stayEnds: 2 }]);
    expect(scene.detail('A').finishPeriod).toBe(2);
  });

  test('lets a large lot share its periods with small ones', async () => {
    const scene = new Scene({ stages: stagesOf('cut') });
    await scene.place('A', 4, { cut: 1440 }, { quantity: 120 });
    for (const period of [1, 2, 3]) await scene.place(`S${period}`, period, { cut: 10 }, { pinned: period });
    for (const period of [1, 2, 3, 4]) {
      await scene.rollTo(period);
      expect(scene.detail('A').finishPeriod).toBe(4);
      await scene.workAll();
    }
    expect(['A', 'S1', 'S2', 'S3'].map((id) => scene.detail(id))).toMatchObject(
      Array(4).fill({ status: 'done', periodsLate: 0 }),
    );
  });

  test('starts soon enough under maxEarliness', async () => {
    const scene = new Scene({ stages: [{ id: 'cut', capacity: 100 }], maxEarliness: 0 });
    await scene.send([event('capacity.changed', { stage: 'cut', from: 1, to: 20, minutes: 55 })]);
    await scene.place('A', 6, { cut: 60 });
    await scene.replan();
    expect(stayOf(scene, 'A')).toEqual([5, 6]);
  });

  test('is no longer than maxSpan', async () => {
    const scene = new Scene({ stages: [{ id: 'cut', capacity: 100 }], maxSpan: 1 });
    await scene.send([event('capacity.changed', { stage: 'cut', from: 1, to: 20, minutes: 55 })]);
    await scene.place('A', 1, { cut: 60 });
    await scene.roll();
    expect(stayOf(scene, 'A')).toEqual([21, 21]);
  });

  test('is not for lots that fit any period', async () => {
    const scene = new Scene({ stages: [{ id: 'cut', capacity: 100 }] });
    for (const id of ['A', 'B', 'C']) await scene.place(id, 1, { cut: 60 });
    await scene.roll();
    expect(['A', 'B', 'C'].map((id) => stayOf(scene, id).join()).sort()).toEqual(['1,1', '2,2', '3,3']);
  });
});

describe('machines', () => {
  const plant = { stages: [{ id: 'mould', capacity: 4800, machines: 10 }] };

  test('work one lot each, so ten long jobs take as long as one', async () => {
    const scene = new Scene(plant);
    const ids = Array.from({ length: 10 }, (_, index) => `J${index}`);
    for (const id of ids) await scene.place(id, 5, { mould: 2400 });
    await scene.roll();
    expect(ids.map((id) => scene.detail(id).finishPeriod)).toEqual(Array(10).fill(5));
  });

  test('cannot catch up on a lot with the minutes of the others', async () => {
    const scene = new Scene(plant);
    await scene.place('A', 5, { mould: 2400 });
    await scene.rollTo(3);
    expect(scene.detail('A').finishPeriod).toBe(7);
  });
});

test('an order that gets its own minutes keeps its product and its bill', async () => {
  const boot = {
    id: 'boot',
    minutes: { cut: 4 },
    setupMinutes: { cut: 9 },
    components: { cut: [{ id: 'leather', quantity: 2 }] },
  };
  const scene = new Scene({ stages: stagesOf('cut'), products: [boot] });
  await scene.place('A', 1, undefined, { product: 'boot' });
  await scene.tell('changed', 'A', { revision: 1, minutes: { cut: 70 } });
  await scene.roll();
  expect(await scene.items('cut')).toMatchObject([
    { product: 'boot', minutes: 70, components: [{ component: 'leather', quantity: 20 }] },
  ]);
  await scene.tell('changed', 'A', { revision: 2, product: 'boot' });
  expect(await scene.items('cut')).toMatchObject([{ minutes: 49 }]);
});

test('a centre that never works is no reason to lengthen the stays of small lots', async () => {
  const centres = [100, 0].map((capacity, index) => ({ id: `line-${index}`, capacity }));
  const scene = new Scene({ stages: [{ id: 'sew', centres }] });
  await scene.place('A', 1, { sew: 60 });
  await scene.roll();
  expect(scene.lastRoll?.planning.problem.orders.map(({ maxSpans }) => maxSpans)).toEqual([undefined]);
});

test("a late lot's machine does not work the open period twice", async () => {
  const scene = new Scene({ stages: [{ id: 'mould', capacity: 1000, machines: 10 }] });
  await scene.place('A', 5, { mould: 500 });
  await scene.rollTo(4);
  await scene.report('A', 'mould', 2);
  await scene.replan();
  expect(scene.detail('A').finishPeriod).toBe(8);
});
