import { event, made, Scene, stagesOf } from '../scene.fixture.js';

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
