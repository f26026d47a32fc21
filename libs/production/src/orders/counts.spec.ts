import { Random } from '#simulation';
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
    expect((await scene.items('sew')).map((item) => [item.order, item.reworkQuantity, item.minutes])).toEqual(
      items,
    );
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

  test.each([
    ['split', { into: 'B', quantity: 30 }],
    ['changed', { revision: 1, quantity: 70 }],
  ])('or a cut (%s) leaves no more than the order, whatever later lots had scrapped', async (what, data) => {
    const scene = await made({}, 1);
    for (const [index, [good, scrap]] of [
      [90, 10],
      [8, 2],
      [2, 0],
    ].entries()) {
      await scene.report('A', 'cut', good, { scrap, lot: index + 1 });
      await scene.roll();
    }
    await scene.tell(what, 'A', data);
    expect((await scene.listed()).filter((line) => line.includes('A'))).toEqual(['sew A 70', 'pack A 70']);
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

  test('leaves scrap that comes after it to the order that had it', async () => {
    const scene = await made({ cut: 70 }, 2);
    await scene.tell('split', 'A', { into: 'B', quantity: 40 });
    await scene.report('A', 'sew', 0, { scrap: 5 });
    await scene.roll();
    expect((await scene.listed()).slice(0, 2)).toEqual(['cut A 5', 'cut B 30']);
    expect(scene.goodByStage('B').cut).toBe(10);
  });

  test('of a split, over and over, ends at a limit, also where the first order comes last', async () => {
    const scene = new Scene({ stages: stagesOf('cut') });
    const links = Array.from({ length: 3_000 }, (_, index) => ({
      order: `${index}`,
      into: `${index + 1}`,
      quantity: 5_000 - index,
    }));
    await scene.send(links.map((data) => event('order.split', data)));
    await scene.place('0', 5, { cut: 10 }, { quantity: 6_000 });
    expect(scene.detail('100').parked).toMatchObject([{ reason: expect.stringContaining('100 times over') }]);
    expect(scene.refusal('order.split', { order: '100', into: 'X', quantity: 1 })).toContain(
      '100 times over',
    );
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
