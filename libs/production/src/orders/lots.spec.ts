import { MINUTES, Scene, stagesOf, withOrderReleased } from '../scene.fixture.js';

const boot = (fields: object) => ({
  products: [{ id: 'boot', minutes: { cut: 1, sew: 2, pack: 0.5 }, ...fields }],
});
const BOOT = { product: 'boot' };
const lotSizes = (scene: Scene) => scene.detail('A').lots.map(({ quantity }) => quantity);

describe('the shortfall tolerance', () => {
  test.each([
    ['plant', { shortfallTolerance: 0.05 }, {}],
    ['product', { shortfallTolerance: 0, ...boot({ shortfallTolerance: 0.05 }) }, BOOT],
    ['order', boot({ shortfallTolerance: 0 }), { ...BOOT, shortfallTolerance: 0.05 }],
  ])('of the %s spares the make-up lot, and past it all that lacks is made up', async (_, plant, order) => {
    const scene = await withOrderReleased(plant, order);
    await scene.report('A', 'cut', 95, { scrap: 5 });
    expect(lotSizes(scene)).toEqual([100]);
    await scene.report('A', 'sew', 94, { scrap: 1 });
    expect(lotSizes(scene)).toEqual([100, 6]);
  });

  test('lets the order finish when nothing is left on the floor, and no sooner', async () => {
    const scene = await withOrderReleased({ shortfallTolerance: 0.05 });
    await scene.report('A', 'pack', 96, { scrap: 2 });
    expect(scene.detail('A').status).toBe('released');
    await scene.report('A', 'pack', 2);
    expect(scene.detail('A')).toMatchObject({ status: 'done', good: 98, shortfall: 2, closed: false });
    await scene.tell('changed', 'A', { revision: 1, shortfallTolerance: 0 });
    expect(scene.detail('A').status).toBe('done');
  });

  test('does not swallow units that are added to the order', async () => {
    const scene = await withOrderReleased({ shortfallTolerance: 0.05 });
    await scene.tell('changed', 'A', { revision: 1, quantity: 102 });
    expect(lotSizes(scene)).toEqual([100, 2]);
  });
});

describe('spare units', () => {
  test('are planned by the yield, and absorb scrap before any make-up lot', async () => {
    const scene = await withOrderReleased(boot({ yield: 0.9 }), BOOT);
    expect(await scene.listed()).toEqual(['cut A 112']);
    await scene.report('A', 'cut', 100, { scrap: 12 });
    expect([lotSizes(scene), scene.flags('A')]).toEqual([[112], []]);
    await scene.report('A', 'sew', 91, { scrap: 9 });
    expect(lotSizes(scene)).toEqual([112, 10]);
  });

  test('that are left over keep no order open', async () => {
    const scene = await withOrderReleased(boot({ yield: 0.9 }), BOOT);
    await scene.report('A', 'pack', 100);
    expect([scene.detail('A').status, await scene.listed()]).toEqual(['done', []]);
  });

  test('are shared by a split, so that nothing is made twice', async () => {
    const scene = await withOrderReleased(boot({ yield: 0.9 }), BOOT);
    await scene.report('A', 'cut', 112);
    await scene.tell('split', 'A', { into: 'B', quantity: 40 });
    await scene.roll();
    expect(await scene.listed()).toEqual(['sew A 67', 'sew B 45']);
  });

  test('that upstream reported stay with their lot once the rest of the scrap is made up', async () => {
    const scene = await withOrderReleased();
    await scene.report('A', 'cut', 105);
    await scene.roll();
    await scene.report('A', 'sew', 90, { scrap: 10 });
    await scene.rollTo(4);
    expect(lotSizes(scene)).toEqual([100, 5]);
    expect(await scene.listed()).toEqual(['cut A 5', 'sew A 5', 'sew A 5', 'pack A 95']);
  });
});

test('spare units that are scrapped after all take no report of the make-up lot', async () => {
  const scene = await withOrderReleased({}, { quantity: 2 });
  await scene.report('A', 'cut', 3);
  await scene.tell('changed', 'A', { revision: 1, quantity: 3 });
  await scene.report('A', 'sew', 0, { scrap: 2 });
  await scene.roll();
  await scene.report('A', 'sew', 0, { scrap: 1 });
  for (const stage of ['cut', 'sew', 'pack']) await scene.report('A', stage, 3);
  expect(scene.goodByStage('A')).toEqual({ cut: 6, sew: 3, pack: 3 });
});

describe('decimals', () => {
  test('add up exactly', async () => {
    const scene = await withOrderReleased(boot({ decimals: 1, unit: 'm' }), { ...BOOT, quantity: 3.3 });
    for (let count = 0; count < 32; count++) await scene.report('A', 'cut', 0.1);
    expect(await scene.items('cut')).toMatchObject([{ quantity: 0.1, unit: 'm', decimals: 1 }]);
    for (const good of [1.1, 2.2]) await scene.report('A', 'pack', good);
    expect(scene.detail('A')).toMatchObject({ status: 'done', good: 3.3, surplus: 0, unit: 'm' });
  });

  test('that were reported still count when the order gets work of its own', async () => {
    const scene = await withOrderReleased(boot({ decimals: 1 }), BOOT);
    await scene.report('A', 'cut', 50.5);
    await scene.tell('changed', 'A', { revision: 1, minutes: MINUTES });
    expect([await scene.listed(), scene.detail('A').parked]).toEqual([['cut A 49.5'], []]);
  });

  test("past the product's or the plant's are refused", async () => {
    const products = [...boot({ decimals: 2 }).products, { id: 'clog', minutes: MINUTES }];
    const scene = await withOrderReleased({ decimals: 1, products });
    const order = { order: 'B', due: 1, quantity: 1.25 };
    expect([
      scene.refusal('order.placed', { ...order, minutes: MINUTES }),
      scene.refusal('work.completed', { order: 'A', stage: 'cut', good: 1, scrap: 0.25 }),
      scene.refusal('order.changed', { order: 'A', revision: 1, quantity: 0 }),
      scene.refusal('order.placed', { ...order, ...BOOT }),
      scene.refusal('order.changed', { order: 'B', revision: 1, product: 'clog' }),
    ]).toEqual([
      'data.quantity must have at most 1 decimal, but is 1.25',
      'data.scrap must have at most 1 decimal, but is 0.25',
      'data.quantity must be at least 0.1, but is 0',
      '',
      'data.quantity must have at most 1 decimal, but is 1.25; give it with the new work',
    ]);
  });
});

describe('work that is reported before the release', () => {
  test.each(['fixed', 'direct'])(
    'takes no period under the %s flow, and only the rest is planned',
    async (flow) => {
      const scene = new Scene({ stages: stagesOf('cut', 'sew', 'pack'), flow, maxEarliness: 0 });
      await scene.place('W', 9, { cut: 4_000, sew: 2_400, pack: 10 });
      await scene.report('W', 'sew', 9);
      await scene.report('W', 'cut', 10);
      await scene.roll();
      expect(await scene.lines('sew')).toEqual(['normal W 240']);
      expect(scene.detail('W').finishPeriod).toBe(2);
    },
  );

  test('starts no more spares once enough units have gone on', async () => {
    const scene = new Scene({ stages: stagesOf('cut', 'sew', 'pack'), ...boot({ yield: 0.9 }) });
    await scene.place('W', 1, undefined, { ...BOOT, quantity: 100 });
    await scene.report('W', 'sew', 103);
    await scene.roll();
    expect([await scene.listed(), scene.detail('W').finishPeriod]).toEqual([['pack W 103'], 1]);
  });
});

describe('a change after the release', () => {
  test.each([
    [{ leadMinutes: { sew: 1440 } }, 5],
    [{ minutes: { ...MINUTES, sew: 900 } }, 4],
    [{ earliestStart: 6 }, 7],
    [{ minutes: { ...MINUTES, cut: 1_400 } }, 3],
  ])('%j applies to what remains', async (change, finishPeriod) => {
    const scene = await withOrderReleased();
    await scene.report('A', 'cut', 100);
    await scene.tell('changed', 'A', { revision: 1, ...change });
    await scene.roll();
    expect(scene.detail('A').finishPeriod).toBe(finishPeriod);
    expect(scene.cellsOf(1)[0]).toMatchObject({ outputMinutes: 100, adherence: 1 });
  });

  test('that adds a cure to an overdue lot gives it its whole time', async () => {
    const scene = await withOrderReleased();
    await scene.report('A', 'cut', 100);
    await scene.rollTo(5);
    await scene.tell('changed', 'A', { revision: 1, leadMinutes: { sew: 1440 } });
    await scene.replan();
    expect(scene.detail('A').finishPeriod).toBe(8);
  });

  test.each([
    [90, 10, 0, 70],
    [65, 10, 0, 70],
    [90, 10, 3, 73],
  ])(
    'to 70 units, after cut had %i good and %i scrap and sew %i scrap, brings sew %i',
    async (good, scrap, atSew, all) => {
      const scene = await withOrderReleased();
      await scene.report('A', 'cut', good, { scrap });
      await scene.report('A', 'sew', 0, { scrap: atSew });
      await scene.tell('changed', 'A', { revision: 1, quantity: 70 });
      expect(scene.detail('A').lots).toMatchObject([
        { stages: [{}, { remaining: all - atSew }, { remaining: 70 }] },
      ]);
    },
  );

  test('of the minutes values each report as it was when it was made, late ones too', async () => {
    const scene = await withOrderReleased();
    await scene.report('A', 'cut', 20);
    await scene.roll();
    await scene.report('A', 'cut', 10);
    await scene.tell('changed', 'A', { revision: 1, minutes: { ...MINUTES, cut: 300 } });
    await scene.report('A', 'cut', 10);
    await scene.report('A', 'cut', 5, { period: 1 });
    expect([1, 2].map((period) => scene.cellsOf(period)[0].outputMinutes)).toEqual([25, 40]);
    expect(await scene.lines('cut')).toEqual(['express A 165']);
  });

  test('of the family, customer or details shows on the items', async () => {
    const scene = await withOrderReleased();
    const fields = { family: 'red', customer: 'Web shop', details: { size: '38' } };
    await scene.tell('changed', 'A', { revision: 1, ...fields });
    expect(await scene.items('cut')).toMatchObject([fields]);
  });

  test.each([
    { minutes: { cut: 1, pack: 1 } },
    { leadMinutes: { pack: 1440 } },
    { quantity: 90 },
    { earliestStart: 9 },
  ])('%j leaves an order that is done as it was', async (change) => {
    const scene = await withOrderReleased({}, { minutes: { cut: 100 } });
    await scene.report('A', 'cut', 100);
    await scene.tell('changed', 'A', { revision: 1, ...change });
    await scene.roll();
    expect(scene.detail('A')).toMatchObject({ status: 'done', finishPeriod: 1 });
    expect([await scene.listed(), scene.cellsOf(1)[0].outputMinutes]).toEqual([[], 100]);
  });
});
