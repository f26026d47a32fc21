import { Random } from '#random';
import { progressOf } from '../index.js';
import { plantOf } from '../plant.fixture.js';
import { event, Scene } from '../scene.fixture.js';

const centres = (...ids: string[]) => ids.map((id) => ({ id, capacity: 100 }));

const listed = async (scene: Scene, stage = 'sew') =>
  (await scene.items(stage)).map(({ centre, lot, quantity }) => `${centre} ${lot} ${quantity}`).sort();

const outputs = (scene: Scene) => scene.cellsOf(1).map(({ outputMinutes }) => outputMinutes);

const move = (scene: Scene, stage: string, to: string) =>
  scene.send([event('work.moved', { order: 'A', stage, to })]);

describe('lots that run at once on different centres', () => {
  /** Lot 1 is on `first` and lot 2 on `second`. Each has 10 units, 70 minutes and a set-up of 20. */
  async function twoLots() {
    const scene = new Scene({
      stages: [{ id: 'sew', centres: centres('a', 'b', 'c') }],
      products: [{ id: 'boot', minutes: { sew: 7 }, setupMinutes: { sew: 20 }, lotSize: { max: 10 } }],
    });
    await scene.place('A', 1, undefined, { product: 'boot', quantity: 20 });
    await scene.roll();
    await scene.send(
      ['a', 'b'].map((to, at) => event('work.moved', { order: 'A', stage: 'sew', to, lot: at + 1 })),
    );
    return scene;
  }

  test.each([
    [4, ['a 1 10', 'b 2 6']],
    [10, ['a 1 10']],
    [13, ['a 1 7']],
    [20, []],
  ])("a centre's report of %d units is for its own lot before an older one", async (good, items) => {
    const scene = await twoLots();
    await scene.report('A', 'b', good);
    expect(await listed(scene)).toEqual(items);
  });

  test('a report stays with the lot that its centre had at the time', async () => {
    const scene = await twoLots();
    await scene.report('A', 'b', 4);
    await move(scene, 'b', 'c');
    await move(scene, 'a', 'b');
    expect(await listed(scene)).toEqual(['b 1 10', 'c 2 6']);
  });

  test.each([[{}], [{ lot: 2 }]])('each centre earns the set-up of its own lot (%j)', async (named) => {
    const scene = await twoLots();
    await scene.report('A', 'b', 8, named);
    await scene.report('A', 'a', 3);
    expect(outputs(scene)).toEqual([41, 76, 0]);
  });

  test('a move from a centre takes only the lots that are there', async () => {
    const scene = await twoLots();
    await move(scene, 'b', 'c');
    expect(await listed(scene)).toEqual(['a 1 10', 'c 2 10']);
    expect(scene.refusal('work.moved', { order: 'A', stage: 'b', to: 'a' })).toBe(
      'data.order "A" has no released work left at b',
    );
  });

  test('rework cannot be sent to a centre that does not have its lot', async () => {
    const scene = await twoLots();
    await scene.report('A', 'a', 10);
    const refusalOf = (to: string) =>
      scene.refusal('work.returned', { order: 'A', stage: 'sew', to, quantity: 2 });
    expect(refusalOf('c')).toContain('send it to sew, and then move it');
    expect(refusalOf('a')).toBe('');
  });
});

describe('a lot that has overtaken an older one', () => {
  /** Lot 2 is cut, on b, and lot 1 still waits on a. */
  async function overtaken(named: object) {
    const scene = new Scene({
      stages: [
        { id: 'cut', centres: centres('a', 'b') },
        { id: 'pack', capacity: 100 },
      ],
    });
    await scene.place('A', 2, { cut: 180, pack: 20 }, { quantity: 20, lotSize: { max: 10 } });
    await scene.roll();
    await scene.send(
      ['a', 'b'].map((to, at) => event('work.moved', { order: 'A', stage: 'cut', to, lot: at + 1 })),
    );
    await scene.report('A', 'b', 10, named);
    await scene.roll();
    return scene;
  }

  test.each([[{}], [{ lot: 2 }]])(
    'gets the reports of the next stage, which prove nothing of the other (%j)',
    async (named) => {
      const scene = await overtaken(named);
      await scene.report('A', 'pack', 10);
      expect([await listed(scene, 'cut'), scene.flags('A')]).toEqual([['a 1 10'], []]);
    },
  );

  test.each([[{}], [{ lot: 2 }]])('keeps its work when a split shortens it (%j)', async (named) => {
    const scene = await overtaken(named);
    await scene.tell('split', 'A', { into: 'B', quantity: 8 });
    expect(await scene.listed()).toEqual(expect.arrayContaining(['cut A 2', 'cut B 8']));
    expect(await scene.items('cut')).toHaveLength(2);
  });
});

describe('centres side by side', () => {
  const SEW = { id: 'sew', centres: centres('a', 'b', 'c') };

  async function released(order: object = {}, plant: object = {}) {
    const scene = new Scene({ stages: [SEW], products: [{ id: 'boot', minutes: { a: 2, b: 1 } }], ...plant });
    await scene.place('A', 1, undefined, { product: 'boot', ...order });
    await scene.roll();
    return scene;
  }

  test.each([1, 2, 3, 4, 5, 6])(
    'seed %i: a report that names a lot lowers that item and no other',
    async (seed) => {
      const random = new Random(seed, 50);
      const scene = await released({ quantity: 30, lotSize: { max: 10 } });
      const items = ['a', 'b'].flatMap((centre) => [1, 2, 3].map((lot) => ({ centre, lot, left: 10 })));
      for (let open = items; open.length > 0;) {
        const item = random.pick(open);
        const good = random.whole(1, item.left);
        await scene.report('A', item.centre, good, { lot: item.lot });
        item.left -= good;
        open = items.filter(({ left }) => left > 0);
        expect(await listed(scene)).toEqual(open.map(({ centre, lot, left }) => `${centre} ${lot} ${left}`));
      }
      expect([scene.detail('A').status, ...outputs(scene)]).toEqual(['done', 60, 30, 0]);
    },
  );

  test.each([[{}], [{ lot: 9 }]])('parts that name no lot of the order complete any (%j)', async (named) => {
    const scene = await released({ quantity: 20, lotSize: { max: 10 } });
    await scene.report('A', 'a', 10, { lot: 2 });
    await scene.report('A', 'b', 14, named);
    expect(await listed(scene)).toEqual(['a 1 10', 'b 1 6']);
  });

  test('scrap in different lots is that of different units', async () => {
    const scene = await released({ quantity: 20, lotSize: { max: 10 } });
    await scene.report('A', 'a', 9, { lot: 1, scrap: 1 });
    await scene.report('A', 'b', 9, { lot: 2, scrap: 1 });
    expect(await listed(scene)).toEqual(['a 2 9', 'b 1 9']);
    expect(scene.detail('A').lots.map(({ quantity }) => quantity)).toEqual([10, 10, 2]);
  });

  test('the part of a unit that another centre scrapped proves no spare upstream', async () => {
    const scene = new Scene({ stages: [{ id: 'cut', capacity: 100 }, SEW] });
    await scene.place('A', 2, { cut: 10, a: 10, b: 10 });
    await scene.rollTo(2);
    await scene.report('A', 'cut', 10);
    await scene.report('A', 'a', 9, { scrap: 1 });
    await scene.report('A', 'b', 10);
    const { lots, flags } = scene.detail('A');
    expect([flags, lots.map(({ stages }) => stages[0].remaining)]).toEqual([[], [0, 1]]);
  });

  test("one centre's scrap leaves the other its set-up", async () => {
    const scene = await released(
      {},
      { products: [{ id: 'boot', minutes: { a: 1, b: 1 }, setupMinutes: { sew: 30 } }] },
    );
    await scene.report('A', 'a', 4, { scrap: 1 });
    expect(await scene.items('sew')).toMatchObject([{ minutes: 5 }, { minutes: 39 }]);
  });

  test('rework cannot be sent to just one of them', async () => {
    const scene = await released();
    await scene.report('A', 'sew', 10);
    expect(scene.refusal('work.returned', { order: 'A', stage: 'sew', to: 'b', quantity: 2 })).toBe(
      'data.to names "b", but every centre side by side does the rework; send it to sew',
    );
  });

  test.each([
    [{ sew: 30 }, 4, [6]],
    [{ a: 20 }, 9, [1]],
    [{ a: 20, b: 10, c: 10 }, 4, [1, 6, 6]],
    [{ b: 10, c: 10 }, 4, [6, 6]],
  ])('a change to %j applies to what remains', async (minutes, good, left) => {
    const scene = await released();
    await scene.report('A', 'a', 9);
    await scene.report('A', 'b', 4);
    await scene.tell('changed', 'A', { revision: 1, minutes });
    const detail = scene.detail('A');
    expect([detail.good, detail.parked, detail.lots[0].stages.map(({ remaining }) => remaining)]).toEqual([
      good,
      [],
      left,
    ]);
    expect(outputs(scene)).toEqual([18, 4, 0]);
  });

  test('units that one centre made whole stay made when the work goes side by side', async () => {
    const scene = await released({ product: undefined, minutes: { c: 30 } });
    await scene.report('A', 'c', 4);
    await scene.tell('changed', 'A', { revision: 1, minutes: { a: 20, b: 10 } });
    expect([await listed(scene), outputs(scene)]).toEqual([
      ['a 1 6', 'b 1 6'],
      [0, 0, 12],
    ]);
    await scene.report('A', 'a', 6);
    expect(await listed(scene)).toEqual(['b 1 6']);
  });

  test('their parts are not added together once the stage has lost its centres', async () => {
    const scene = await released();
    await scene.report('A', 'a', 9);
    await scene.report('A', 'b', 4);
    const plant = plantOf({
      stages: [{ id: 'sew', capacity: 300 }],
      products: [{ id: 'boot', minutes: { sew: 3 } }],
    });
    expect(progressOf({ ...scene.state, plant }, scene.state.orders[0])).toMatchObject({
      good: 4,
      phase: 'open',
    });
  });
});

test('lots are small enough to pass a short day that every start would meet', async () => {
  const day = ['08:00-16:00'];
  const scene = new Scene({
    stages: ['cut', 'sew'].map((id) => ({ id, capacity: 480 })),
    calendar: {
      start: '2027-01-04',
      hours: { mon: day, tue: day, wed: day, thu: day, fri: ['08:00-12:00'] },
    },
  });
  await scene.place('A', 30, { cut: 3000, sew: 3000 }, { quantity: 3000, lotSize: { max: 5000 } });
  await scene.roll();
  expect(scene.detail('A')).toMatchObject({ status: 'released', flags: [] });
});
