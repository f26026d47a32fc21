import { Random } from '#random';
import { Scene, stagesOf } from '../scene.fixture.js';

const BOOT = { id: 'boot', minutes: { cut: 1, sew: 2 }, lotSize: { max: 250, multiple: 12 } };

async function boots(quantity: number, product: object = {}, order: object = {}, plant: object = {}) {
  const scene = new Scene({ stages: stagesOf('cut', 'sew'), products: [{ ...BOOT, ...product }], ...plant });
  await scene.place('A', 4, undefined, { product: 'boot', quantity, ...order });
  return scene;
}

const sizes = (scene: Scene, id = 'A') => scene.detail(id).lots.map(({ quantity }) => quantity);

async function workThrough(scene: Scene, periods = 12) {
  for (let period = 0; period < periods; period++) {
    await scene.roll();
    await scene.workAll();
  }
}

test('an order of five periods is unplannable whole, and is planned in lots if it has a lot size', async () => {
  const scene = new Scene({ stages: stagesOf('cut') });
  await scene.place('A', 3, { cut: 2400 }, { quantity: 1200, weight: 2 });
  await scene.roll();
  expect(scene.detail('A').status).toBe('unplannable');
  await scene.tell('changed', 'A', { revision: 1, lotSize: { max: 240 } });
  const { tardiness, draftTardiness, lateOrders } = await scene.replan();
  expect(scene.detail('A').lots.map(({ quantity, finishPeriod }) => [quantity, finishPeriod])).toEqual(
    [2, 3, 4, 5, 6].map((period) => [240, period]),
  );
  // It is as late as its last lot.
  expect([tardiness, draftTardiness, lateOrders]).toEqual([6, 6, 1]);
});

test.each([
  [250, {}, [250]],
  [500, {}, [240, 240, 20]],
  [490, {}, [240, 250]],
  [480, { yield: 0.9 }, [240, 240, 54]],
  [1000, { lotSize: { max: 5000, multiple: 100 } }, [900, 100]],
  [2.5, { lotSize: { max: 1.2, multiple: 0.5 }, decimals: 1 }, [1, 1, 0.5]],
])('%d units of %j go out in lots of %j, and no unit is made twice', async (quantity, product, lots) => {
  const scene = await boots(quantity, product);
  expect(sizes(scene)).toEqual(lots);
  if (!Number.isInteger(quantity)) return;
  await workThrough(scene);
  expect(scene.detail('A')).toMatchObject({ status: 'done', flags: [] });
  expect(sizes(scene)).toEqual(lots);
});

test('what one stage makes beyond a lot counts for the next', async () => {
  const scene = await boots(500, { minutes: { cut: 2, sew: 2 } });
  await scene.roll();
  await scene.report('A', 'cut', 500);
  expect(scene.detail('A').lots.map(({ stages }) => stages.map(({ remaining }) => remaining))).toEqual([
    [0, 240],
    [0, 240],
    [0, 20],
  ]);
  await workThrough(scene);
  expect(scene.detail('A')).toMatchObject({ status: 'done', good: 500, flags: [] });
});

test('a lot that gives more than its size leaves less for the others', async () => {
  const scene = await boots(500, { minutes: { cut: 2, sew: 2 } });
  await scene.roll();
  await scene.report('A', 'sew', 300, { lot: 1 });
  expect(sizes(scene)).toEqual([240, 200]);
  await workThrough(scene);
  expect(scene.detail('A')).toMatchObject({ status: 'done', good: 500 });
});

test.each([
  ['sew', 9, 0, 509],
  ['sew', 9, 2, 509],
  ['cut', 509, 0, 500],
])(
  'once one lot has filled the order, %s still counts %d good and %d scrap',
  async (stage, good, scrap, all) => {
    const scene = await boots(500, { minutes: { cut: 2, sew: 2 } }, { shortfallTolerance: 0.05 });
    await scene.roll();
    await scene.report('A', 'sew', 500, { lot: 1 });
    await scene.report('A', stage, good, { scrap });
    expect(scene.detail('A')).toMatchObject({ status: 'done', good: all, scrap });
    expect(scene.goodByStage('A')[stage]).toBe(509);
    expect(scene.flags('A')).toContain('surplus');
  },
);

test('a plant goes live with an order whose first lot is finished', async () => {
  const scene = await boots(1000);
  await scene.report('A', 'cut', 1000);
  await scene.report('A', 'sew', 300);
  await workThrough(scene);
  expect(scene.detail('A')).toMatchObject({ status: 'done', good: 1000 });
  expect(scene.cellsOf(1)[1].plannedMinutes).toBeLessThanOrEqual(480);
});

test.each([
  [0, [240, 245]],
  [0.05, [240, 240]],
])('with a tolerance of %d, scrap in the first lot leaves lots of %j', async (shortfallTolerance, lots) => {
  const scene = await boots(480, { minutes: { cut: 2, sew: 2 } }, { shortfallTolerance });
  await scene.roll();
  await scene.report('A', 'cut', 235, { scrap: 5 });
  expect(sizes(scene)).toEqual(lots);
  await workThrough(scene);
  expect(scene.detail('A').status).toBe('done');
});

test('expediting releases every lot', async () => {
  const scene = await boots(500, {}, { earliestStart: 9 });
  await scene.roll();
  await scene.tell('expedited', 'A');
  expect(await scene.listed()).toEqual(['cut A 240', 'cut A 240', 'cut A 20']);
  await scene.report('A', 'cut', 300);
  await scene.roll();
  expect(sizes(scene)).toEqual([240, 240, 20]);
  expect((await scene.items('cut')).map(({ quantity }) => quantity)).toEqual([180, 20]);
});

test.each([
  [0, 25],
  [0.05, 20],
])(
  'with a tolerance of %d, scrap leaves the last expedited lot %d units',
  async (shortfallTolerance, last) => {
    const scene = await boots(500, {}, { earliestStart: 9, shortfallTolerance });
    await scene.roll();
    await scene.tell('expedited', 'A');
    await scene.report('A', 'cut', 235, { scrap: 5 });
    expect(sizes(scene)).toEqual([240, 240, last]);
  },
);

test('a pin is for the last lot, and maxEarliness leaves the others time', async () => {
  const scene = await boots(720, {}, { due: 8, pinned: 8 }, { maxEarliness: 0 });
  await workThrough(scene, 8);
  expect(scene.detail('A')).toMatchObject({ status: 'done', finishPeriod: 8, flags: [] });
});

test('too many lots are flagged, and the other orders are planned', async () => {
  const scene = await boots(100_000, { lotSize: { max: 1 } });
  await scene.place('B', 2, { cut: 5 });
  await scene.roll();
  expect(scene.detail('A').flags).toMatchObject([
    { message: expect.stringContaining('100000 lots, and the limit is 200') },
  ]);
  expect(scene.detail('B').status).toBe('released');
});

test.each(Array.from({ length: Number(process.env.PBC_TEST_SEEDS ?? 15) }, (_, index) => index + 1))(
  'seed %i: through scrap and careless reports, the lots cover the order once',
  async (seed) => {
    const random = new Random(seed, 40);
    const quantity = random.whole(20, 90);
    const scene = await boots(
      quantity,
      { minutes: { cut: 20, sew: 15 }, lotSize: { max: 20, multiple: 6 } },
      {},
      { method: 'edd' },
    );
    // Units that wait at cut and at sew, and good ones.
    const floor = [quantity, 0, 0];
    for (let step = 0; step < 80 && floor[2] < quantity; step++) {
      const place = random.whole(0, 1);
      if (random.chance(0.35) || floor[place] === 0) await scene.roll();
      else {
        const units = random.whole(1, Math.min(25, floor[place]));
        const scrap = random.chance(0.2) ? random.whole(1, Math.min(3, units)) : 0;
        await scene.report('A', ['cut', 'sew'][place], units - scrap, { scrap });
        floor[place] -= units;
        floor[place + 1] += units - scrap;
        floor[0] += scrap;
      }
      const { lots, good, status } = scene.detail('A');
      const left = [0, 1].map((index) => lots.reduce((sum, { stages }) => sum + stages[index].remaining, 0));
      expect({ left, good, isDone: status === 'done' }).toEqual({
        left: [floor[0], floor[0] + floor[1]],
        good: floor[2],
        isDone: floor[2] === quantity,
      });
    }
  },
);
