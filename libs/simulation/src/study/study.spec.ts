import { plantSchema, studyDesignSchema } from '#contracts';
import { sumOf } from '#production';
import { shoeFactory } from '../shoe-factory.js';
import { twoLineFactory } from '../two-line-factory.js';
import { hindsightTardiness } from './hindsight.js';
import { studyReport } from './report.js';
import { rollsOf, runStudy } from './study.js';
import { paidMinutes, periodsInAYear, plantFor, variantsOf } from './variants.js';
import { withProducts, yearOf } from './year.js';

const shoes = shoeFactory().plant;
const lines = { ...twoLineFactory().plant, name: 'two lines' };
const bare = plantSchema.parse({
  name: '<i>',
  stages: [
    { id: 'cut', capacity: 400 },
    { id: 'a & b', capacity: 900 },
  ],
});
const designOf = (fields: object) => studyDesignSchema.parse(fields);

test.each([shoes, bare, lines])(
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

test('the demand loads a centre that products are kept to, or that has minutes of its own, as asked', () => {
  const centres = [100, 900].map((capacity, index) => ({ id: `c${index}`, capacity }));
  for (const work of [{ minutes: { sew: 1 }, centres: { sew: ['c0'] } }, { minutes: { c0: 1, c1: 2 } }]) {
    const plant = plantSchema.parse({ stages: [{ id: 'sew', centres }], products: [{ id: 'p', ...work }] });
    const { arrivals } = yearOf(plant, designOf({ periods: 1200, load: 0.8 }), 1);
    expect(sumOf(arrivals, ({ quantity }) => quantity) / 1200 / 100).toBeCloseTo(0.8, 1);
  }
});

test('a variant keeps named people, or shares their minutes among the places where they can work', () => {
  const [constant, workers] = variantsOf(
    lines,
    designOf({ methods: ['edd'], policies: ['constant', 'workers'] }),
  ).map((variant) => plantFor(lines, variant));
  expect([workers.polyvalent, workers.stages]).toEqual([lines.polyvalent, lines.stages]);
  expect([constant.polyvalent, constant.stages[0].capacity]).toEqual([undefined, 480]);
  expect(constant.stages[2].centres?.[0].capacity).toBeCloseTo(5280 + (420 * 5280) / 8880);
});

test('a plant with centres, machines, lots, set-ups and people is studied', async () => {
  const design = designOf({ periods: 5, load: 0.5, methods: ['edd'], policies: ['both'], iterations: 3 });
  const plant = { ...lines, lotSize: { max: 24 } };
  const [{ mean }] = (await runStudy(plant, design)).variants;
  expect([mean.leadTime > 6, mean.leadTime < 12, mean.utilisation > 0]).toEqual([true, true, true]);
  expect(mean.hindsightTardiness).toBeLessThanOrEqual(mean.tardiness);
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
  const wordsOf = (language: string) =>
    new Set(
      studyReport(study, language)
        .replace(/<style>.*<\/style>|<[^>]*>/gs, ' ')
        .match(/\p{L}{4,}/gu),
    );
  const english = wordsOf('en');
  const sharedWithEnglish = (language: string) =>
    [...wordsOf(language)].filter((word) => word !== 'auto' && english.has(word));
  expect(sharedWithEnglish('es')).toEqual([]);
  expect(sharedWithEnglish('pt-BR')).toEqual([]);
  expect(studyReport(study, 'pt-BR')).toMatch(/<html lang="pt-BR">.*0,5 × o período.*<td>\d+,\d%<\/td>/s);
});

test("a variant keeps the plant's other settings, and counts its limits in its own periods", () => {
  const hoursBank = { maxPerPeriod: 30, overtime: 90, settleEvery: 8, opening: { cut: 5 }, buildAhead: true };
  const plant = { ...bare, moveCost: 7, flow: 'direct' as const, maxEarliness: 4, maxLateness: 5, hoursBank };
  const [, variant] = variantsOf(
    plant,
    designOf({ methods: ['edd'], policies: ['bank'], periodLengths: [2] }),
  );
  expect(plantFor(plant, variant)).toMatchObject({
    ...{ moveCost: 7, flow: 'direct', maxEarliness: 2, maxLateness: 2 },
    hoursBank: { ...hoursBank, maxPerPeriod: 60, settleEvery: 4 },
  });
});

test('overtime comes only from a bank, and methods share the plan made with hindsight', async () => {
  const design = designOf({
    ...{ periods: 18, load: 1.5, iterations: 3 },
    ...{ methods: ['edd', 'h1f'], policies: ['workers', 'bank'] },
  });
  const [edd, h1f, banked] = (await runStudy(bare, design)).variants.map(({ mean }) => mean);
  expect([edd.overtimeMinutes, banked.overtimeMinutes > 0]).toEqual([0, true]);
  expect(edd.hindsightTardiness).toBe(h1f.hindsightTardiness);
  expect([edd.hindsightTardiness > 0, edd.hindsightTardiness < edd.tardiness]).toEqual([true, true]);
  expect([edd.worstLateness >= 1, edd.worstLateness < edd.tardiness]).toEqual([true, true]);
});

test.each([
  [1, 0.5, 1],
  [1, 700.5, 1],
  [2, 0.5, 4],
])(
  'hindsight in periods of %d starts no order before it arrives at %d',
  async (periodLength, arrivesAt, late) => {
    const plant = withProducts(bare);
    const arrival = {
      order: 'A',
      product: 'model-1a',
      quantity: 1,
      weight: 3,
      arrivesAt,
      dueAt: arrivesAt + 1.5,
    };
    const year = { periods: 800, arrivals: [arrival], breakdowns: [] };
    expect(await hindsightTardiness(plant, year, { periodLength, seed: 1 })).toBe(3 * late);
  },
);

test('a stage that is unknown or has no capacity is named', async () => {
  await expect(runStudy(bare, designOf({ doublePeriods: [['glue']] }))).rejects.toThrow('names "glue"');
  const closed = {
    ...shoes,
    polyvalent: undefined,
    stages: shoes.stages.map((stage) => ({ ...stage, capacity: 0 })),
  };
  await expect(runStudy(closed, designOf({}))).rejects.toThrow('"supply" has work but no capacity');
  const idle = plantSchema.parse({ ...bare, products: [{ id: 'p' }] });
  await expect(runStudy(idle, designOf({}))).rejects.toThrow('No product has minutes');
});
