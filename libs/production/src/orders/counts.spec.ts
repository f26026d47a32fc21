import { event, Scene, stagesOf, withOrderReleased } from '../scene.fixture.js';

async function made(counts: Record<string, number>, period = 3, order: object = {}) {
  const scene = await withOrderReleased({}, order);
  await scene.rollTo(period);
  for (const [stage, good] of Object.entries(counts)) await scene.report('A', stage, good);
  return scene;
}

describe('rework', () => {
  test.each([
    ['before pack has reported', { cut: 100, sew: 100 }, 100],
    ['when pack has reported the others', { cut: 100, sew: 100, pack: 90 }, 10],
    ['when pack has reported them all', { cut: 100, sew: 100, pack: 100 }, 10],
    ['when only pack has reported', { pack: 100 }, 10],
  ])('is listed at once and counted once, %s', async (_, counts, atPack) => {
    const scene = await made(counts);
    await scene.sendBack('A', 'pack', 'sew', 10);
    expect(await scene.listed()).toEqual(['sew A 10', `pack A ${atPack}`]);
    expect(await scene.items('sew')).toMatchObject([
      { list: 'express', rework: true, available: 10, minutes: 20 },
    ]);
    await scene.report('A', 'sew', 10);
    expect(await scene.items('pack')).toMatchObject([{ quantity: atPack, available: atPack }]);
    await scene.report('A', 'pack', atPack);
    expect(scene.goodByStage('A')).toEqual({ cut: 100, sew: 100, pack: 100 });
    expect(scene.detail('A')).toMatchObject({
      status: 'done',
      good: 100,
      scrap: 0,
      surplus: 0,
      lots: [{ lot: 1 }],
    });
  });

  test('passes the stages between again', async () => {
    const scene = await made({ cut: 100, sew: 50 });
    await scene.sendBack('A', 'pack', 'cut', 10);
    expect(scene.goodByStage('A')).toEqual({ cut: 90, sew: 40, pack: 0 });
  });

  test('takes and earns its own minutes, and leaves the first output as it was', async () => {
    const scene = await made({ cut: 100, sew: 100 }, 2);
    await scene.roll();
    await scene.sendBack('A', 'sew', 'sew', 10, { minutes: 5 });
    expect(await scene.lines('sew')).toEqual(['express A 5']);
    await scene.report('A', 'sew', 10);
    expect([2, 3].map((period) => scene.cellsOf(period)[1].outputMinutes)).toEqual([200, 5]);
  });

  test('of units that are scrapped after all is made up', async () => {
    const scene = await made({ cut: 100, sew: 100, pack: 90 });
    await scene.sendBack('A', 'pack', 'sew', 10);
    await scene.report('A', 'sew', 6, { scrap: 4 });
    await scene.roll();
    expect(await scene.listed()).toEqual(['cut A 4', 'pack A 6']);
  });

  test('of more than was made waits with its cause, until the report of those units comes', async () => {
    const scene = await made({ cut: 100, sew: 5 });
    await scene.sendBack('A', 'pack', 'sew', 10);
    expect(scene.detail('A').parked).toMatchObject([
      { reason: 'data.quantity is 10, but sew had made only 5 good units by then' },
    ]);
    expect(scene.goodByStage('A').sew).toBe(5);
    await scene.report('A', 'sew', 95, { period: 2 });
    expect([scene.detail('A').parked, scene.goodByStage('A').sew]).toEqual([[], 90]);
  });

  test('can be undone', async () => {
    const scene = await made({ pack: 100 });
    const returned = event('work.returned', { order: 'A', stage: 'pack', to: 'cut', quantity: 10 });
    await scene.send([returned]);
    await scene.send([event('work.reversed', { source: returned.source, id: returned.id })]);
    expect([scene.detail('A').status, await scene.listed()]).toEqual(['done', []]);
  });

  test.each([
    [{ quantity: 101 }, 'data.quantity is 101, but the order has only 100 units'],
    [{ quantity: 0 }, 'data.quantity must be at least 1, but is 0'],
    [{ quantity: 1.5 }, 'data.quantity must be a whole number, but is 1.5'],
    [{ stage: 'cut' }, 'data.to must be "cut" or a stage before it, but is "pack"'],
    [{ to: 'sew' }, 'data.to names "sew", where the order has no work'],
    [{ to: 'glue' }, 'data.to names "glue", which is not a stage'],
  ])('is refused with %j', async (fields, reason) => {
    const scene = await made({ pack: 50 }, 3, { minutes: { cut: 10, pack: 10 } });
    expect(
      scene.refusal('work.returned', { order: 'A', stage: 'pack', to: 'pack', quantity: 5, ...fields }),
    ).toContain(reason);
  });

  test('of a closed order is refused', async () => {
    const scene = await made({ pack: 50 });
    await scene.tell('closed', 'A');
    expect(scene.refusal('work.returned', { order: 'A', stage: 'pack', to: 'sew', quantity: 5 })).toContain(
      'pbc.order.reopened',
    );
  });
});

describe('a split', () => {
  test.each([
    [{}, { cut: 0, sew: 0, pack: 0 }, { cut: 0, sew: 0, pack: 0 }],
    [{ cut: 100 }, { cut: 60, sew: 0, pack: 0 }, { cut: 40, sew: 0, pack: 0 }],
    [
      { cut: 90, sew: 70, pack: 20 },
      { cut: 60, sew: 60, pack: 20 },
      { cut: 30, sew: 10, pack: 0 },
    ],
    [{ pack: 75 }, { cut: 60, sew: 60, pack: 60 }, { cut: 15, sew: 15, pack: 15 }],
  ])('after %j gives the least advanced units away, and moves no output', async (counts, kept, given) => {
    const scene = await made(counts);
    const cells = scene.cellsOf(3);
    await scene.tell('split', 'A', { into: 'B', quantity: 40, due: 9 });
    expect([scene.goodByStage('A'), scene.goodByStage('B')]).toEqual([kept, given]);
    expect(scene.detail('A')).toMatchObject({ quantity: 60, due: 3, splitInto: ['B'], minutes: { cut: 60 } });
    expect(scene.detail('B')).toMatchObject({
      quantity: 40,
      due: 9,
      splitFrom: 'A',
      status: 'released',
      minutes: { cut: 40 },
    });
    expect(scene.cellsOf(3)).toEqual(cells);
    await scene.workAll();
    expect(['A', 'B'].map((id) => scene.detail(id))).toMatchObject([
      { status: 'done', good: 60 },
      { status: 'done', good: 40 },
    ]);
  });

  test('leaves the scrap with the parent, and the units to make up with the new order', async () => {
    const scene = await made({ cut: 100 }, 2);
    await scene.report('A', 'sew', 0, { scrap: 10 });
    await scene.tell('split', 'A', { into: 'B', quantity: 40 });
    await scene.roll();
    expect(await scene.listed()).toEqual(['cut B 10', 'sew A 60', 'sew B 30', 'pack A 60', 'pack B 30']);
  });

  test('takes a late report of the time before it into account, through further splits', async () => {
    const scene = await made({}, 2);
    await scene.tell('split', 'A', { into: 'B', quantity: 40 });
    await scene.tell('split', 'B', { into: 'C', quantity: 15 });
    await scene.roll();
    await scene.report('A', 'cut', 100, { period: 1 });
    expect(['A', 'B', 'C'].map((id) => scene.goodByStage(id).cut)).toEqual([60, 25, 15]);
  });

  test('does not pass later changes on, and a later quantity is for what is left', async () => {
    const scene = await made({ cut: 100 });
    await scene.tell('split', 'A', { into: 'B', quantity: 40 });
    await scene.tell('changed', 'A', { revision: 1, quantity: 50, due: 7 });
    expect(['A', 'B'].map((id) => scene.detail(id))).toMatchObject([
      { quantity: 50, due: 7 },
      { quantity: 40, due: 3 },
    ]);
  });

  test('of a held order gives two held orders', async () => {
    const scene = await made({ cut: 100 });
    await scene.tell('held', 'A');
    await scene.tell('split', 'A', { into: 'B', quantity: 40 });
    await scene.tell('resumed', 'A');
    expect([await scene.listed(), scene.detail('B').status]).toEqual([['sew A 60', 'pack A 60'], 'held']);
  });

  test('that comes before its order waits for it, and for no id that was taken meanwhile', async () => {
    const scene = new Scene({ stages: stagesOf('cut') });
    for (const into of ['B', 'C']) await scene.tell('split', 'A', { into, quantity: 3 });
    await scene.place('C', 5, { cut: 1 });
    await scene.place('A', 5, { cut: 10 });
    expect(['A', 'B', 'C'].map((id) => scene.detail(id).quantity)).toEqual([7, 3, 10]);
    expect(scene.detail('A').parked).toMatchObject([{ reason: 'data.into is "C", which another order has' }]);
  });

  test.each([
    [{ quantity: 100 }, "data.quantity must be less than the order's 100 units, but is 100"],
    [{ quantity: 0 }, 'data.quantity must be at least 1, but is 0'],
    [{ into: 'A' }, 'data.into is "A", which another order has'],
    [{ due: '2027-01-01' }, 'periods have no dates'],
  ])('is refused with %j', async (fields, reason) => {
    const scene = await made({});
    expect(scene.refusal('order.split', { order: 'A', into: 'B', quantity: 5, ...fields })).toContain(reason);
  });
});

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
