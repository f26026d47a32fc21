import { materialsOf } from './materials.js';
import { event, TestPlant } from './plants.fixture.js';

const of = (id: string, quantity: number) => ({ id, quantity });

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
