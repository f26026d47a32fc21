import { plantSchema } from '#contracts';
import { plantFaults } from '#production';
import { shoeFactory } from '#simulation';
import { anyPlants, asStored } from './any-plant.fixture.js';
import { overridesThrough, withOverrides } from './form/calendar.js';
import { allParts, withoutComponent, withPart } from './form/parts.js';
import { blankPerson } from './form/people.js';
import { inTheWayOf, usesOf, withoutCentre, withoutStage } from './form/place-removal.js';
import { atAnyOneCentre } from './form/products.js';
import { renamed, withNewCentre } from './form/stages.js';
import { documentOf } from './plant-document.js';
import { formOf } from './plant-form.js';

const PLANTS = anyPlants(200);

const saved = (form, stored) => asStored(documentOf(form, stored));
const total = (numbers) => numbers.reduce((sum, each) => sum + each, 0);
const linesOf = ({ components = {} }) => Object.values(components).flat();
const sorted = (list) => list.map((each) => JSON.stringify(each)).sort();

const SHOES = asStored({
  id: 'shoes',
  stages: [
    { id: 'cut', capacity: [100, 0], machines: 2, aliases: ['Press 1, left', 'P2'] },
    { id: 'sew', centres: ['l1', 'l2', 'l3'].map((id) => ({ id, capacity: 100 })) },
    { id: 'pack', capacity: 100 },
  ],
  calendar: {
    hours: { mon: ['08:00-16:00'], tue: ['08:00-16:00'], fri: ['08:00-16:00'] },
    holidays: ['2027-03-02'],
    overrides: [
      { date: '2027-03-06', hours: ['08:00-12:00'] },
      { date: '2027-03-01', stage: 'l1', minutes: 5 },
    ],
  },
  products: [
    {
      id: 'boot',
      minutes: { cut: 1, sew: 2, pack: 1 },
      centres: { sew: ['l1'] },
      components: { sew: [{ id: 'sole', quantity: 2 }] },
    },
    { id: 'bag', minutes: { l1: 0.1, l2: 0.2 } },
  ],
  polyvalent: {
    minutesPerWorker: 1,
    people: [
      { id: 'w1', stages: ['l1'] },
      { id: 'w2', stages: ['l1', 'cut'] },
    ],
  },
});

test('the seeded plants are valid, and between them have every setting of the plant file', () => {
  expect(PLANTS.flatMap(plantFaults)).toEqual([]);
  const unused = (schema, values, path) => {
    const { type, innerType, element, shape, valueType } = schema.def;
    if (values.length === 0) return [path];
    if (innerType) return unused(innerType, values, path);
    if (type === 'array') return unused(element, values.flat(), path);
    if (type === 'record') return unused(valueType, values.flatMap(Object.values), path);
    return Object.entries(shape ?? {}).flatMap(([key, inner]) =>
      unused(
        inner,
        values.map((each) => each[key]).filter((each) => each !== undefined),
        `${path}.${key}`,
      ),
    );
  };
  expect(unused(plantSchema, PLANTS, '')).toEqual([]);
});

test('saving the form untouched changes no setting', () => {
  for (const stored of [...PLANTS, asStored({ ...shoeFactory().plant, id: 'plant' })])
    expect(saved(formOf(stored), stored)).toEqual(stored);
});

test('a setting that the form does not know is kept', () => {
  const withNote = (entry) => ({ ...entry, note: 'kept' });
  const stored = withNote({
    ...SHOES,
    stages: SHOES.stages.map((stage) => withNote({ ...stage, centres: stage.centres?.map(withNote) })),
    calendar: withNote(SHOES.calendar),
    products: SHOES.products.map(withNote),
    parts: [withNote({ id: 'sole' })],
    operators: [withNote({ id: '007' })],
    hoursBank: withNote({ maxPerPeriod: 1 }),
  });
  expect(documentOf(formOf(stored), stored)).toEqual(stored);
});

test('whatever names a stage or centre follows its id', () => {
  for (const stored of PLANTS) {
    const form = formOf(stored);
    const rename = (row) => ({ ...row, id: `new ${row.id}` });
    const stages = form.stages.map((stage) => ({ ...rename(stage), centres: stage.centres.map(rename) }));
    const after = saved({ ...form, stages }, stored);
    expect(plantFaults(after)).toEqual([]);
    expect(JSON.parse(JSON.stringify(after).replaceAll('"new ', '"'))).toEqual(stored);
  }
});

test('a field that must be filled is missing while it is empty, and not 0', () => {
  const form = formOf(SHOES);
  form.stages[2].capacity =
    form.minutesPerWorker =
    form.overrides[1].minutes =
    form.products[0].lines[0].quantity =
      '';
  expect(
    plantSchema.safeParse(documentOf(form, SHOES)).error.issues.map(({ path }) => path.join('.')),
  ).toEqual([
    'stages.2.capacity',
    'calendar.overrides.1',
    'products.0.components.sew.0.quantity',
    'polyvalent.minutesPerWorker',
  ]);
});

test('an alias with a comma stays whole when another is added', () => {
  const form = formOf(SHOES);
  form.stages[0].aliases += '; P3';
  expect(saved(form, SHOES).stages[0].aliases).toEqual(['Press 1, left', 'P2', 'P3']);
});

test('one who has no badge goes by their name, and blank or repeated reasons are dropped', () => {
  const operators = [{ ...blankPerson(), name: ' Operator 1 ' }];
  const reasons = { scrap: [''], breakdown: ['Jam ', '', 'Jam'] };
  const after = saved({ ...formOf(SHOES), operators, reasons }, SHOES);
  expect([after.operators, after.reasons]).toEqual([
    [{ id: 'Operator 1', name: 'Operator 1' }],
    { breakdown: ['Jam'] },
  ]);
});

describe('centres', () => {
  test("the first takes the stage's capacity, and the last gives it back", () => {
    const form = formOf(SHOES);
    const cut = (form.stages[0] = withNewCentre(form.stages[0]));
    Object.assign(cut.centres[0], renamed(form.stages, cut.centres[0], 'L1'));
    expect(saved(form, SHOES).stages[0].centres).toEqual([
      { id: 'cut-l1', name: 'L1', capacity: [100, 0], machines: 2 },
    ]);
    expect(saved(withoutCentre(form, cut, cut.centres[0], cut.key), SHOES)).toEqual(SHOES);
  });

  test('one that is removed hands on its minutes, and what could go nowhere else', () => {
    const form = formOf(SHOES);
    const after = saved(withoutCentre(form, form.stages[1], form.stages[1].centres[0], 'l2'), SHOES);
    expect([after.products[0].centres, after.products[1].minutes]).toEqual([{ sew: ['l2'] }, { l2: 0.3 }]);
    expect(after.polyvalent.people.map(({ stages }) => stages)).toEqual([['l2'], ['cut']]);
    expect(after.calendar.overrides).toEqual([SHOES.calendar.overrides[0]]);
  });

  test('removing any leaves a valid plant with the same work and balance', () => {
    const sums = ({ products, hoursBank }) =>
      [...products.map(({ minutes }) => minutes), hoursBank?.opening ?? {}].map((each) =>
        total(Object.values(each)),
      );
    for (const stored of PLANTS) {
      const form = formOf(stored);
      for (const stage of form.stages) {
        for (const centre of stage.centres) {
          const heir = stage.centres.find((each) => each !== centre) ?? stage;
          const after = saved(withoutCentre(form, stage, centre, heir.key), stored);
          expect(plantFaults(after)).toEqual([]);
          expect(sums(after)).toEqual(sums(stored).map((sum) => expect.closeTo(sum, 5)));
        }
      }
    }
  });
});

describe('removing a stage', () => {
  test('names those who have no other', () => {
    const form = formOf(SHOES);
    const { products, people } = inTheWayOf(form, form.stages[1]);
    expect([...products, ...people].map(({ id }) => id)).toEqual(['bag', 'w1']);
    expect(usesOf(form, form.stages[1])).toMatchObject({
      products: { length: 2 },
      people: { length: 2 },
      overrides: 1,
    });
    expect(documentOf(withoutStage(form, form.stages[1])).products[0].components).toEqual({
      pack: [{ id: 'sole', quantity: 2 }],
    });
  });

  test('otherwise leaves a valid plant, whose products take the same materials', () => {
    let removed = 0;
    for (const stored of PLANTS.filter(({ stages }) => stages.length > 1)) {
      const form = formOf(stored);
      for (const stage of form.stages.filter(
        (each) => Object.values(inTheWayOf(form, each)).flat().length === 0,
      )) {
        const after = saved(withoutStage(form, stage), stored);
        expect(plantFaults(after)).toEqual([]);
        expect(after.products.map(linesOf).map(sorted)).toEqual(stored.products.map(linesOf).map(sorted));
        removed++;
      }
    }
    expect(removed).toBeGreaterThan(100);
  });
});

test('bills follow a part to its new id, and lose a part or product that is removed', () => {
  const named = ({ products, parts = [] }) => [...products, ...parts].flatMap(linesOf).map(({ id }) => id);
  for (const stored of PLANTS.slice(0, 60)) {
    const form = formOf(stored);
    for (const row of allParts(form)) {
      const after = saved({ ...form, ...withPart(form, row, { ...row, id: 'other' }) }, stored);
      expect(named(after)).toEqual(named(stored).map((id) => (id === row.id ? 'other' : id)));
      expect(after.parts.filter(({ id }) => id === 'other' || id === row.id)).toMatchObject([
        { id: 'other' },
      ]);
    }
    for (const row of [...allParts(form), ...form.products]) {
      const after = saved({ ...form, ...withoutComponent(form, row) }, stored);
      const others = (list = []) => list.filter(({ id }) => id !== row.id);
      const rest = { products: others(stored.products), parts: others(stored.parts) };
      expect(named(after)).toEqual(named(rest).filter((id) => id !== row.id));
      expect(plantFaults(after)).toEqual([]);
    }
  }
});

test('a range of special days takes only those that are worked, and replaces what they had', () => {
  const form = formOf(SHOES);
  const days = (date, last, place) =>
    overridesThrough(form, { date, place, hours: '08:00-09:00', minutes: '7' }, last);
  const dates = (rows) => rows.map(({ date }) => date.slice(8));
  expect(dates(days('2027-03-01', '2027-03-09', 'l1'))).toEqual(['01', '05', '06', '08', '09']);
  expect(dates(days('2027-03-07', '', ''))).toEqual(['07']);
  expect(dates(days('2027-03-07', '', 'l1'))).toEqual([]);
  const after = saved(
    { ...form, overrides: withOverrides(form.overrides, days('2027-03-01', '2027-03-04', 'l1')) },
    SHOES,
  );
  expect(after.calendar.overrides).toEqual([
    SHOES.calendar.overrides[0],
    { date: '2027-03-01', stage: 'l1', minutes: 7 },
  ]);
});

test.each([
  ['their own', { l1: 10, l2: 30 }, { sew: 30 }],
  ["their own or the stage's", { sew: 20, l1: 10 }, { sew: 20 }],
  ["only their own, in place of the stage's", { sew: 50, l1: 10, l2: 30 }, { sew: 30 }],
  ['none', undefined, undefined],
])('work that goes from each centre to any one keeps the longest set-up: %s', (_, setupMinutes, kept) => {
  const stored = asStored({
    ...SHOES,
    products: [{ id: 'bag', minutes: { l1: 0.1, l2: 0.2 }, setupMinutes }],
  });
  const form = formOf(stored);
  const products = form.products.map((row) => ({ ...row, ...atAnyOneCentre(row, form.stages[1]) }));
  expect(saved({ ...form, products }, stored).products).toEqual([
    { id: 'bag', minutes: { sew: 0.3 }, setupMinutes: kept },
  ]);
});
