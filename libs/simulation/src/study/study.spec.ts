import { plantSchema, studyDesignSchema } from '#contracts';
import { sumOf } from '#production';
import { shoeFactory } from '../shoe-factory.js';
import { studyReport } from './report.js';
import { rollsOf, runStudy } from './study.js';
import { paidMinutes, periodsInAYear, plantFor, variantsOf } from './variants.js';
import { withProducts, yearOf } from './year.js';

const shoes = shoeFactory().plant;
const bare = plantSchema.parse({
  name: '<i>',
  stages: [
    { id: 'cut', capacity: 400 },
    { id: 'a & b', capacity: 900 },
  ],
});
const designOf = (fields: object) => studyDesignSchema.parse(fields);

test.each([shoes, bare])(
  'every variant of $name has the same paid minutes in the same real time',
  (plant) => {
    const design = designOf({ policies: ['constant', 'workers', 'bank', 'both'], periodLengths: [0.5, 5] });
    for (const variant of variantsOf(plant, design)) {
      paidMinutes(plantFor(plant, variant)).forEach((minutes, stage) =>
        expect(minutes / variant.periodLength).toBeCloseTo(paidMinutes(plant)[stage]),
      );
    }
  },
);

test.each([shoes, withProducts(bare)])('the demand loads the busiest stage of $name as asked', (plant) => {
  const { arrivals } = yearOf(plant, designOf({ periods: 1200, load: 0.8 }), 1);
  const loads = plant.stages.map(({ id }, index) => {
    const work = sumOf(arrivals, ({ product, quantity }) => {
      const { minutes, setupMinutes } = plant.products.find((each) => each.id === product)!;
      return minutes[id] * quantity + (setupMinutes?.[id] ?? 0);
    });
    return work / 1200 / paidMinutes(plant)[index];
  });
  expect(Math.max(...loads)).toBeCloseTo(0.8, 1);
});

test('a year is fifty weeks of periods', () => {
  const hours = { mon: ['06:00-14:00'], sat: ['06:00-10:00'] };
  const plants = [shoes, bare, plantSchema.parse({ ...bare, calendar: { hours } })];
  expect(plants.map(periodsInAYear)).toEqual([250, 250, 100]);
});

test('a study repeats exactly, and longer stays lengthen the lead time', async () => {
  const design = designOf({
    ...{ periods: 10, load: 0.5, methods: ['auto'], policies: ['constant'], iterations: 3 },
    ...{ periodLengths: [0.5, 1, 2], doublePeriods: [['cut']] },
  });
  let rolls = 0;
  const study = await runStudy(bare, design, () => rolls++);
  expect([rolls, rollsOf(bare, design)]).toEqual([45, 45]);
  expect(await runStudy(bare, design)).toEqual(study);
  const [, half, whole, twice, doubled] = study.variants.map(({ mean }) => mean.leadTime);
  expect([half < whole, whole < twice, whole < doubled]).toEqual([true, true, true]);
  expect(studyReport(study)).toContain('<h1>Design study: &#60;i&#62;</h1>');
});

test('a stage that is unknown or has no capacity is named', async () => {
  await expect(runStudy(bare, designOf({ doublePeriods: [['glue']] }))).rejects.toThrow('names "glue"');
  const closed = {
    ...shoes,
    polyvalent: undefined,
    stages: shoes.stages.map((stage) => ({ ...stage, capacity: 0 })),
  };
  await expect(runStudy(closed, designOf({}))).rejects.toThrow('"supply" has work but no capacity');
});
