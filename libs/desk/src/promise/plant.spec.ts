import { BOOTS, fullPlant, LINES } from '../full-plant.fixture.js';
import { event, seeds, TestPlant } from '../plants.fixture.js';
import { promise } from './promise.js';

const boots = { product: 'boot', quantity: 10 };
const count = (part: string, quantity: number) => event('stock.counted', { part, quantity });

test('with any mix of features, the replan starts from the promised finish with nobody later', async () => {
  const seen = { madeWay: 0, inLots: 0, material: 0 };
  for (const seed of seeds(20)) {
    const { plant, newOrder } = await fullPlant(seed);
    for (const order of ['x', 'y']) {
      const [data, { desk }] = [newOrder(), plant];
      const { finishPeriod, movedOrders, lots = [], limitedBy, explanation } = promise(desk, data);
      expect(explanation).not.toMatch(/undefined|null|NaN|Infinity/);
      seen.madeWay += Number(movedOrders > 0);
      seen.inLots += Number(lots.length > 1);
      seen.material += Number(limitedBy === 'material');
      await plant.send([event('order.placed', { order, due: finishPeriod, ...data })]);
      const { planning, schedule } = plant.desk;
      const later = planning.openOrders
        .filter(({ order: { id }, due }) => {
          const [was = 0, is] = [desk.schedule, schedule].map(
            ({ outlooks }) => outlooks.get(id)?.finishPeriod,
          );
          return was !== null && (is ?? Infinity) > Math.max(due, was);
        })
        .map(({ order: { id } }) => id);
      const added = Math.max(0, (await plant.replan()).tardiness - desk.schedule.tardiness);
      expect({ seed, order, later, added }).toEqual({ seed, order, later: [], added: 0 });
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(1);
});

test('it waits for leather that takes 7 periods to buy, or for a receipt that is sooner', async () => {
  const plant = new TestPlant(BOOTS);
  await plant.send([count('leather', 5)]);
  expect(promise(plant.desk, { ...boots, due: 2 })).toMatchObject({
    finishPeriod: 9,
    limitedBy: 'material',
    awaitedParts: [{ part: 'leather', quantity: 15, neededIn: 1, availableIn: 8, receipt: null }],
    purchases: [{ part: 'leather', quantity: 15, neededIn: 8, orderIn: 1 }],
    asked: { verdict: 'impossible' },
    explanation: expect.stringContaining(
      'It waits for 15 m² of leather, which a purchase made now brings in period 8.',
    ),
  });
  await plant.send([event('stock.expected', { receipt: 'PO-1', part: 'leather', quantity: 15, due: 4 })]);
  const answer = promise(plant.desk, boots);
  expect(answer).toMatchObject({ finishPeriod: 5, awaitedParts: [{ availableIn: 4, receipt: 'PO-1' }] });
  expect(answer.purchases).toBeUndefined();
});

test('it takes the stock of an order that has the time to buy more, and of no other', async () => {
  const offerBeside = async (due: number) => {
    const plant = new TestPlant(BOOTS);
    await plant.send([count('leather', 20)]);
    await plant.place('A', due, undefined, { product: 'boot' });
    await plant.replan();
    return promise(plant.desk, boots);
  };
  expect([await offerBeside(9), await offerBeside(8)]).toMatchObject([
    { finishPeriod: 2, movedOrders: 1, purchases: [{ quantity: 20, neededIn: 8 }] },
    { finishPeriod: 9, movedOrders: 0, limitedBy: 'material' },
  ]);
});

test('it waits for a tracked part that has to be made, and for a purchase far past the draft', async () => {
  const parts = [
    { id: 'leather', leadPeriods: 70 },
    { id: 'sole', leadPeriods: 4, components: [{ id: 'rubber', quantity: 1 }] },
  ];
  const plant = new TestPlant({ ...BOOTS, parts });
  await plant.send([count('sole', 4)]);
  expect(promise(plant.desk, boots)).toMatchObject({
    finishPeriod: 5,
    awaitedParts: [{ part: 'sole', quantity: 6, neededIn: 2, availableIn: 5 }],
  });
  await plant.send([count('leather', 0)]);
  expect(promise(plant.desk, boots)).toMatchObject({
    finishPeriod: 72,
    awaitedParts: [{ part: 'leather' }, { part: 'sole' }],
  });
});

test('a part that is not tracked limits nothing, and is named while its lead time is too long', () => {
  const { desk } = new TestPlant(BOOTS);
  expect(promise(desk, boots)).toMatchObject({
    finishPeriod: 2,
    limitedBy: 'lead-time',
    untrackedParts: [{ part: 'leather', quantity: 20, neededIn: 1, availableIn: 8 }],
    explanation: expect.stringContaining('20 m² of leather, needed in period 1, would come in period 8'),
  });
  expect(promise(desk, { ...boots, earliestStart: 8 }).untrackedParts).toBeUndefined();
});

test('an order in lots finishes with its last, on the centres that it may use', () => {
  const { desk } = new TestPlant({ stages: LINES });
  const enquiry = { quantity: 30, minutes: { cut: 30, stitch: 135 }, lotSize: { max: 10 } };
  expect(promise(desk, enquiry).finishPeriod).toBe(2);
  expect(promise(desk, { ...enquiry, centres: { stitch: ['line-2'] } })).toMatchObject({
    finishPeriod: 4,
    startPeriod: 1,
    limitedBy: 'capacity',
    lots: [1, 2, 3].map((lot) => ({
      lot,
      quantity: 10,
      finishPeriod: lot + 1,
      centres: { stitch: 'line-2' },
    })),
  });
  expect(() => promise(desk, { ...enquiry, centres: { stitch: ['line-9'] } })).toThrow(
    'not a centre of stitch',
  );
});

test('a payer in lots is named once, by its last finish', async () => {
  const plant = new TestPlant();
  await plant.place('A', 3, { cut: 180 }, { lotSize: { max: 5 } });
  await plant.replan();
  expect(promise(plant.desk, { quantity: 1, minutes: { cut: 90 }, due: 2 }).asked).toMatchObject({
    addedTardiness: 1,
    payers: [{ order: 'A', finishBefore: 3, finishAfter: 4 }],
  });
});

test('it counts on one machine for a lot, and on a longer stay where periods are short', async () => {
  const presses = new TestPlant({ stages: [{ id: 'cut', capacity: 4800, machines: 10 }] });
  expect(promise(presses.desk, { quantity: 1, minutes: { cut: 2400 } }).finishPeriod).toBe(5);
  const plant = new TestPlant({ stages: [{ id: 'cut', capacity: 100 }] });
  await plant.send([event('capacity.changed', { stage: 'cut', from: 1, to: 20, minutes: 55 })]);
  expect(promise(plant.desk, { quantity: 1, minutes: { cut: 60 } })).toMatchObject({
    startPeriod: 1,
    finishPeriod: 2,
  });
});
