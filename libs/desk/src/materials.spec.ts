import { materialsOf } from './materials.js';
import { event, TestPlant } from './plants.fixture.js';

const of = (id: string, quantity: number) => ({ id, quantity });

const BOOT = { id: 'boot', minutes: { cut: 10, stitch: 10 } };

function linesOf(plant: TestPlant) {
  const { requirements, purchases } = materialsOf(plant.desk.planning, plant.desk.schedule);
  return {
    requirements: requirements.map(
      ({ period, quantity, component, net }) => `${period} ${quantity} ${component} net ${net}`,
    ),
    purchases: purchases.map(
      ({ startPeriod, period, quantity, component }) => `${startPeriod}-${period} ${quantity} ${component}`,
    ),
  };
}

test('purchases of a tracked part are net of stock and receipts, make good stock below 0, and are not in the past', async () => {
  const plant = new TestPlant({
    products: [{ ...BOOT, components: { cut: [of('leather', 2)] } }],
    parts: [{ id: 'leather', leadPeriods: 7 }],
  });
  await plant.place('A', 2, undefined, { product: 'boot' });
  await plant.roll();
  await plant.place('B', 3, undefined, { product: 'boot' });
  await plant.send([event('stock.counted', { part: 'leather', quantity: 5 })]);
  expect(linesOf(plant).purchases).toEqual(['1-1 15 leather', '2-9 20 leather']);
  await plant.send([event('work.completed', { order: 'A', stage: 'cut', good: 10 })]);
  expect(linesOf(plant).purchases).toEqual(['1-1 15 leather', '1-8 20 leather']);
  await plant.send([event('stock.expected', { receipt: 'PO', part: 'leather', quantity: 23, due: 3 })]);
  expect(linesOf(plant)).toEqual({ requirements: ['8 20 leather net 12'], purchases: ['1-8 12 leather'] });
});

test('what a draft lot needs is to be ordered before its release, however late it is used', async () => {
  const plant = new TestPlant({ products: [{ ...BOOT, components: { stitch: [of('thread', 1)] } }] });
  await plant.send([event('stock.counted', { part: 'thread', quantity: 0 })]);
  await plant.place('A', 2, undefined, { product: 'boot' });
  await plant.roll();
  expect(linesOf(plant).purchases).toEqual(['1-3 10 thread']);
});

test('only the shortfall of a tracked made part needs what it is made of', async () => {
  const plant = new TestPlant({
    products: [{ ...BOOT, components: { stitch: [of('sole', 2)] } }],
    parts: [{ id: 'sole', leadPeriods: 1, components: [of('rubber', 0.5)] }],
  });
  await plant.send([event('stock.counted', { part: 'sole', quantity: 14 })]);
  await plant.place('A', 2, undefined, { product: 'boot' });
  await plant.roll();
  expect(linesOf(plant)).toEqual({
    requirements: ['1 3 rubber net undefined', '2 20 sole net 6'],
    purchases: ['1-1 3 rubber'],
  });
});

test('the work that remains is exploded by stage and period, and bought in time', async () => {
  const plant = new TestPlant({
    products: [
      {
        id: 'boot',
        minutes: { cut: 10, stitch: 10 },
        components: { cut: [of('glue', 0.1)], stitch: [of('sole', 2), of('glue', 0.5)] },
      },
    ],
    parts: [
      { id: 'sole', leadPeriods: 1, components: [of('glue', 0.25)] },
      { id: 'glue', unit: 'kg', leadPeriods: 2 },
    ],
  });
  await plant.place('A', 2, undefined, { product: 'boot' });
  await plant.place('B', 3, undefined, { product: 'boot' });
  await plant.place('too big', 3, undefined, { product: 'boot', quantity: 1000 });
  await plant.roll();
  await plant.send([event('work.completed', { order: 'A', stage: 'cut', good: 6 })]);
  const { planning, schedule } = plant.desk;
  const { requirements, purchases } = materialsOf(planning, schedule);
  expect(
    requirements.map(
      (line) => `${line.period} ${line.stage} ${line.kind} ${line.quantity} ${line.component}`,
    ),
  ).toEqual([
    '1 cut buy 0.4 glue',
    '1 stitch buy 5 glue',
    '2 cut buy 1 glue',
    '2 stitch buy 10 glue',
    '2 stitch make 20 sole',
    '3 stitch buy 5 glue',
    '3 stitch make 20 sole',
  ]);
  expect(purchases.map(({ startPeriod, period, quantity }) => [startPeriod, period, quantity])).toEqual([
    [-1, 1, 5.4],
    [0, 2, 11],
    [1, 3, 5],
  ]);
  expect(materialsOf(planning, schedule, 0).purchases).toEqual(purchases.slice(0, 2));
});
