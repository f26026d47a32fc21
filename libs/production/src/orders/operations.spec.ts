import { made, Scene, stagesOf, withOrderReleased } from '../scene.fixture.js';

describe('operations', () => {
  const operations = {
    sew: [
      { id: 'seam', minutes: 100 },
      { id: 'hem', minutes: 300 },
    ],
  };

  test("stand for the stage's minutes, each earns its own, and the last finishes the stage", async () => {
    const scene = await made({}, 2, { operations });
    await scene.report('A', 'sew', 100, { operation: 'seam' });
    expect(await scene.listed()).toEqual(['sew A 100']);
    expect(await scene.items('sew')).toMatchObject([
      { minutes: 300, operations: [{ remaining: 0 }, { remaining: 100 }] },
    ]);
    expect(scene.cellsOf(2)[1].outputMinutes).toBe(100);
    await scene.report('A', 'sew', 100, { operation: 'hem' });
    expect([await scene.listed(), scene.cellsOf(2)[1].outputMinutes]).toEqual([[], 400]);
  });

  test.each([
    ['listed', { operations }],
    ['not listed', {}],
  ])('that are %s are never added together, and scrap at any of them is made up', async (_, order) => {
    const scene = await made({ cut: 100 }, 2, order);
    await scene.report('A', 'sew', 98, { operation: 'seam', scrap: 2 });
    await scene.report('A', 'sew', 97, { operation: 'hem', scrap: 1 });
    expect(scene.detail('A')).toMatchObject({
      scrap: 3,
      flags: [],
      lots: [{ stages: [{}, { good: 97 }, {}] }, { quantity: 3 }],
    });
  });

  test('go with the units of a split', async () => {
    const scene = await made({ cut: 100 }, 2, { operations });
    await scene.report('A', 'sew', 100, { operation: 'seam' });
    await scene.tell('split', 'A', { into: 'B', quantity: 40 });
    expect((await scene.items('sew')).map(({ minutes }) => minutes)).toEqual([180, 120]);
    await scene.report('B', 'sew', 40, { operation: 'hem' });
    expect(scene.cellsOf(2)[1].outputMinutes).toBe(220);
  });

  test('that are renamed keep the units that had finished the stage', async () => {
    const scene = await made({ cut: 100 }, 2, { operations });
    await scene.report('A', 'sew', 30, { operation: 'hem' });
    await scene.tell('changed', 'A', {
      revision: 1,
      operations: { sew: [{ id: 'overlock', minutes: 100 }] },
    });
    expect(await scene.items('sew')).toMatchObject([{ quantity: 70, minutes: 70 }]);
  });

  test('that are listed only later keep the units and the output of the unlisted ones', async () => {
    const scene = await made({ cut: 100 }, 2);
    for (const operation of ['a', 'b']) await scene.report('A', 'sew', 30, { operation });
    await scene.roll();
    await scene.tell('changed', 'A', { revision: 1, operations });
    expect([scene.goodByStage('A').sew, scene.cellsOf(2)[1].outputMinutes]).toEqual([30, 60]);
    expect(scene.refusal('work.completed', { order: 'A', stage: 'sew', good: 1, operation: 'a' })).toContain(
      'seam, hem',
    );
  });

  test.each([0, 4])(
    'that are dropped leave the stage the %i units that had passed the last',
    async (good) => {
      const scene = await made({ cut: 100 }, 2, { operations });
      await scene.report('A', 'sew', 100, { operation: 'seam' });
      await scene.report('A', 'sew', good, { operation: 'hem' });
      await scene.tell('changed', 'A', { revision: 1, minutes: { cut: 100, sew: 100, pack: 50 } });
      await scene.report('A', 'sew', 10);
      expect(await scene.items('sew')).toMatchObject([{ quantity: 90 - good }]);
    },
  );

  test('that are not listed leave items that a terminal can finish', async () => {
    const scene = await made({ cut: 100 }, 2);
    await scene.report('A', 'sew', 60, { operation: 'seam', scrap: 5 });
    await scene.rollTo(5);
    await scene.workAll();
    expect(scene.detail('A')).toMatchObject({ status: 'done', good: 100, flags: [] });
  });

  test('may not be changed to no work at all', async () => {
    const scene = await withOrderReleased({}, { minutes: undefined, operations });
    expect(scene.refusal('order.changed', { order: 'A', revision: 1, operations: {} })).toContain(
      'no work in any stage',
    );
  });

  test('that are unknown are refused, or parked if the order comes later', async () => {
    const scene = new Scene({ stages: stagesOf('sew') });
    const report = { order: 'A', stage: 'sew', good: 1, operation: 'iron' };
    const reason = `data.operation names "iron", which is not one of the order's operations at sew (seam, hem)`;
    expect(scene.refusal('work.completed', report)).toBe('');
    await scene.place('A', 3, undefined, { operations });
    expect(scene.detail('A')).toMatchObject({ good: 0, parked: [{ reason }] });
    expect(scene.refusal('work.completed', report)).toBe(reason);
  });
});
