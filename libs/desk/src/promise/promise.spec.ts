import { Random } from '#simulation';
import { busyPlant, event, randomOrder, seeds, TestPlant } from '../plants.fixture.js';
import { promise } from './promise.js';

const FULL = { cut: 100, stitch: 100 };

test('a promised order, placed with that due period, leaves total tardiness no higher', async () => {
  let madeWay = 0;
  for (const seed of seeds(60)) {
    const { plant, random, stages } = await busyPlant(seed);
    let { tardiness } = await plant.replan();
    for (const order of ['x', 'y', 'z']) {
      const data = randomOrder(random, stages, plant.state.timeline.open);
      const { finishPeriod, movedOrders } = promise(plant.desk, data);
      madeWay += Number(movedOrders > 0);
      await plant.send([event('order.placed', { order, due: finishPeriod, ...data })]);
      const goesToRoll = order === 'z' && plant.state.timeline.open === 0;
      if (goesToRoll) await plant.roll();
      const after = goesToRoll ? plant.lastRoll!.opening.schedule : await plant.replan();
      const added = Math.max(0, after.tardiness - tardiness);
      tardiness = after.tardiness;
      expect({ seed, order, added }).toEqual({ seed, order, added: 0 });
      expect(after.outlooks.get(order)?.finishPeriod).toEqual(expect.any(Number));
    }
  }
  expect(madeWay).toBeGreaterThan(15);
});

test('in a small plant it is the earliest finish that trying every plan finds', async () => {
  for (const seed of seeds(80)) {
    const random = new Random(seed);
    const minutes = () => ({ cut: random.whole(10, 80), stitch: random.whole(10, 80) });
    const plant = new TestPlant();
    const book = Array.from({ length: random.whole(2, 8) }, () => ({
      due: random.whole(2, 7),
      minutes: minutes(),
    }));
    for (const [index, order] of book.entries()) await plant.place(`o${index}`, order.due, order.minutes);
    const { outlooks } = await plant.replan();
    const held = book.map((order, index) => ({
      ...order,
      due: Math.max(order.due, outlooks.get(`o${index}`)!.finishPeriod!),
    }));
    const fit = ([order, ...rest]: typeof book, batches: (typeof FULL)[] = []): boolean => {
      for (let finish = 2; order && finish <= order.due; finish++) {
        const { cut, stitch } = batches[finish] ?? { cut: 0, stitch: 0 };
        const batch = { cut: cut + order.minutes.cut, stitch: stitch + order.minutes.stitch };
        const fits = batch.cut <= 100 && batch.stitch <= 100;
        if (fits && fit(rest, Object.assign([...batches], { [finish]: batch }))) return true;
      }
      return !order;
    };
    const wanted = minutes();
    let earliest = 2;
    while (!fit([...held, { due: earliest, minutes: wanted }].sort((a, b) => a.due - b.due))) earliest++;
    expect([seed, promise(plant.desk, { quantity: 1, minutes: wanted }).finishPeriod]).toEqual([
      seed,
      earliest,
    ]);
  }
});

test('an earlier finish is paid for by the order that is cheapest to delay', async () => {
  const plant = new TestPlant();
  await plant.place('dear', 2, { cut: 50 }, { weight: 9 });
  await plant.place('cheap', 2, { cut: 50 }, { weight: 2, customer: 'Outlet' });
  await plant.replan();
  const asked = (due: number) => promise(plant.desk, { quantity: 1, minutes: { cut: 40 }, due }).asked;
  expect([1, 2, 3].map(asked)).toEqual([
    { due: 1, verdict: 'impossible', addedTardiness: 0, payers: [] },
    {
      due: 2,
      verdict: 'costly',
      addedTardiness: 2,
      payers: [
        { order: 'cheap', customer: 'Outlet', due: 2, finishBefore: 2, finishAfter: 3, addedTardiness: 2 },
      ],
    },
    { due: 3, verdict: 'free', addedTardiness: 0, payers: [] },
  ]);
});

test('a pinned order does not make way, even with slack', async () => {
  const plant = new TestPlant();
  await plant.place('fixed', 9, FULL, { pinned: 2 });
  await plant.replan();
  expect(promise(plant.desk, { quantity: 1, minutes: FULL, due: 2 })).toMatchObject({
    finishPeriod: 3,
    asked: { verdict: 'impossible' },
  });
});

test('it reaches past a long closure and waits for material', async () => {
  const plant = new TestPlant();
  await plant.send([event('capacity.changed', { stage: 'cut', from: 1, to: 60, minutes: 0 })]);
  const offer = (earliestStart?: number) =>
    promise(plant.desk, { quantity: 1, minutes: FULL, earliestStart });
  expect([undefined, 100, 900].map(offer)).toMatchObject([
    { finishPeriod: 62, limitedBy: 'capacity' },
    { finishPeriod: 101, limitedBy: 'material' },
    { finishPeriod: 901, limitedBy: 'material' },
  ]);
});

test('nothing is promised at a stage that has closed for good', () => {
  const plant = new TestPlant({ stages: [{ id: 'cut', capacity: [100, 0] }] });
  const ask = (earliestStart: number) =>
    promise(plant.desk, { quantity: 1, minutes: { cut: 9 }, earliestStart });
  expect(() => ask(2)).toThrow(/No finish can be promised.*at cut, which has 0/);
});
