import { Random } from '#simulation';
import { event, made, withOrderReleased } from '../scene.fixture.js';

describe('rework', () => {
  test.each([
    ['before pack has reported', { cut: 100, sew: 100 }, 100],
    ['when pack has reported the others', { cut: 100, sew: 100, pack: 90 }, 10],
    ['when pack has reported them all', { cut: 100, sew: 100, pack: 100 }, 10],
    ['when only pack has reported', { pack: 100 }, 10],
    ['when only pack has reported, and only the others', { pack: 90 }, 10],
    ['when a report of sew was lost', { cut: 100, sew: 30, pack: 90 }, 10],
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

  test('ends the same in any sequence of arrival, if events without a time are numbered', async () => {
    const random = new Random(1);
    const report = (stage: string, good: number) => event('work.completed', { order: 'A', stage, good });
    const events = [
      report('cut', 100),
      report('sew', 100),
      report('pack', 100),
      event('work.returned', { order: 'A', stage: 'pack', to: 'sew', quantity: 10 }),
      report('sew', 10),
      report('pack', 4),
    ];
    for (let round = 0; round < 30; round++) {
      const scene = await made({});
      const places = new Map(events.map((each) => [each, random.unit()]));
      await scene.send(events.toSorted((a, b) => places.get(a)! - places.get(b)!));
      expect(await scene.listed()).toEqual(['pack A 6']);
    }
  });

  test.each([[['x', 'b', 'a']], [['900000007', '500', '70001']]])(
    'is taken by arrival where the ids are %j',
    async (ids) => {
      const scene = await made({});
      await scene.send([
        event('work.completed', { order: 'A', stage: 'pack', good: 100 }, { id: ids[0] }),
        event('work.returned', { order: 'A', stage: 'pack', to: 'sew', quantity: 10 }, { id: ids[1] }),
        event('work.completed', { order: 'A', stage: 'sew', good: 10 }, { id: ids[2] }),
      ]);
      expect(await scene.listed()).toEqual(['pack A 10']);
    },
  );

  test.each([
    [90, 10],
    [100, 10],
    [70, 40],
  ])('within a stage that has reported %i leaves it %i to report', async (sew, left) => {
    const scene = await made({ cut: 100, sew }, 2);
    await scene.sendBack('A', 'sew', 'sew', 10);
    expect(await scene.items('sew')).toMatchObject([{ quantity: left, list: 'express', reworkQuantity: 10 }]);
    await scene.report('A', 'sew', left);
    expect([scene.goodByStage('A').sew, await scene.listed()]).toEqual([100, []]);
  });

  test.each([
    [['a', 'b'], ['repair']],
    [['a', 'b'], [undefined]],
    [
      ['a', 'b'],
      ['a', 'b'],
    ],
    [[undefined], ['repair']],
  ])('after the unlisted operations %j is done by %j, each time', async (operations, repairs) => {
    const scene = await made({ cut: 100 });
    for (const operation of operations) await scene.report('A', 'sew', 100, { operation });
    for (const quantity of [10, 4]) {
      await scene.sendBack('A', 'pack', 'sew', quantity);
      for (const operation of repairs) await scene.report('A', 'sew', quantity, { operation });
      expect([scene.goodByStage('A').sew, await scene.listed()]).toEqual([100, ['pack A 100']]);
    }
  });

  test.each([
    [100, 10],
    [95, 10],
    [50, 50],
  ])('from a stage whose first operation has had %i units leaves that %i to do', async (seamed, left) => {
    const operations = { sew: ['seam', 'hem'].map((id) => ({ id, minutes: 100 })) };
    const scene = await made({ cut: 100 }, 2, { operations });
    await scene.report('A', 'sew', seamed, { operation: 'seam' });
    await scene.sendBack('A', 'sew', 'cut', 10);
    expect(await scene.items('cut')).toMatchObject([{ quantity: 10, rework: true }]);
    await scene.report('A', 'cut', 10);
    expect(await scene.items('sew')).toMatchObject([
      { operations: [{ remaining: left }, { remaining: 100 }] },
    ]);
  });

  test('of an order that was never released is listed at once', async () => {
    const scene = await made({});
    await scene.place('B', 30, { cut: 10, sew: 10, pack: 10 });
    await scene.report('B', 'pack', 10);
    await scene.roll();
    await scene.sendBack('B', 'pack', 'sew', 2);
    for (let count = 0; count < 2; count++, await scene.roll())
      expect((await scene.listed()).filter((line) => line.includes('B'))).toEqual(['sew B 2', 'pack B 2']);
  });

  test('marks no unit of a later make-up lot', async () => {
    const scene = await made({ cut: 100, sew: 100, pack: 90 });
    await scene.sendBack('A', 'pack', 'cut', 10);
    await scene.report('A', 'cut', 7, { scrap: 3 });
    await scene.report('A', 'sew', 7);
    await scene.report('A', 'pack', 7);
    await scene.roll();
    expect(await scene.listed()).toEqual(['cut A 3']);
  });

  test.each([
    [
      4,
      [
        ['A', 6, 180],
        ['B', 4, 120],
      ],
    ],
    [40, [['B', 10, 300]]],
  ])('goes with the %i units of a split, at its own minutes', async (quantity, items) => {
    const scene = await made({ cut: 100, sew: 100 });
    await scene.sendBack('A', 'pack', 'sew', 10, { minutes: 300 });
    await scene.tell('split', 'A', { into: 'B', quantity });
    const listed = (await scene.items('sew')).map((item) => [item.order, item.reworkQuantity, item.minutes]);
    expect(listed.sort()).toEqual(items);
  });

  test.each([
    { cut: 100, sew: 900, pack: 50 },
    { cut: 100, pack: 50 },
  ])('keeps its output and its count when the minutes become %j', async (minutes) => {
    const scene = await made({ cut: 100, sew: 100 }, 2);
    await scene.roll();
    await scene.sendBack('A', 'pack', 'sew', 10, { minutes: 5 });
    await scene.report('A', 'sew', 10);
    await scene.roll();
    await scene.tell('changed', 'A', { revision: 1, minutes });
    expect(scene.cellsOf(3)[1].outputMinutes).toBe(5);
    expect([scene.goodByStage('A').cut, scene.detail('A').parked]).toEqual([100, []]);
  });

  test('takes no more components', async () => {
    const products = [
      { id: 'boot', minutes: { sew: 1 }, components: { sew: [{ id: 'sole', quantity: 2 }] } },
    ];
    const scene = await withOrderReleased({ products }, { product: 'boot' });
    await scene.report('A', 'sew', 70);
    await scene.sendBack('A', 'sew', 'sew', 10);
    expect(await scene.items('sew')).toMatchObject([{ quantity: 40, components: [{ quantity: 60 }] }]);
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
