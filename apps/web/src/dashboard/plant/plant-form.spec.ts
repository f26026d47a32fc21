import { plantSchema } from '#contracts';
import { shoeFactory } from '#simulation';
import { documentOf } from './plant-document.js';
import { formOf } from './plant-form.js';

const INTRICATE = plantSchema.parse({
  stages: [
    { id: 'constructor', capacity: [100, 0, 80], aliases: ['Press 1, left', 'P2'] },
    { id: 'pré fresado', name: 'Pré', capacity: 0, span: 2, rule: 'hardest' },
  ],
  rollMode: 'clock',
  locale: 'de-DE',
  calendar: {
    start: '2027-01-04',
    period: 'shift',
    hours: { mon: ['06:00-14:00', '22:00-06:00'] },
    holidays: ['2027-04-21', { from: '2027-12-24', to: '2028-01-02' }],
    overrides: [{ date: '2027-02-01', stage: 'constructor', minutes: 5 }],
  },
  products: [
    {
      id: '__proto__',
      name: 'Boot',
      minutes: { 'pré fresado': 0.125, constructor: 0 },
      operations: { constructor: [{ id: 'trim', minutes: 2 }] },
      yield: 1 / 3,
      shortfallTolerance: 0.07,
      decimals: 0,
      unit: 'pairs',
      family: { constructor: 'black' },
      components: { constructor: [{ id: 'sole', quantity: 2 }] },
    },
  ],
  parts: [{ id: 'sole', leadPeriods: 2 }],
  polyvalent: { workers: 0, minutesPerWorker: 400 },
  hoursBank: { maxPerPeriod: 0, opening: { constructor: -5 }, overtime: 30 },
  moveCost: 3,
  shortfallTolerance: 0,
  decimals: 3,
  unit: 'kg',
  flow: 'fixed',
  dormantAfter: null,
});

const WITH_CENTRES = plantSchema.parse({
  stages: [
    { id: 'mould', capacity: 4800, machines: 10, setups: 'lot' },
    {
      id: 'sew',
      setups: 'family',
      centres: [
        { id: 'constructor', name: 'Line 1', capacity: [960, 0, 480], aliases: ['L1, left'] },
        { id: 'line-2', capacity: 480, machines: 2 },
      ],
    },
  ],
  lotSize: { max: 500 },
  operators: [{ id: '007' }, { id: 'w2', name: 'Bia', stages: ['mould', 'line-2'] }],
  reasons: { scrap: ['Torn, or cut; badly', 'Stain'] },
  polyvalent: { minutesPerWorker: 420, people: [{ id: 'w1', name: 'Ana', stages: ['mould', 'line-2'] }] },
  products: [
    {
      id: 'boot',
      minutes: { mould: 4, sew: 16 },
      centres: { sew: ['line-2'] },
      lotSize: { max: 240, multiple: 12 },
    },
    { id: 'bag', minutes: { mould: 1, constructor: 2, 'line-2': 3 }, setupMinutes: { 'line-2': 30 } },
  ],
});

test.each([shoeFactory().plant, INTRICATE, WITH_CENTRES])(
  'saving the form untouched changes no setting',
  (settings) => {
    const stored = { ...settings, id: 'plant' };
    const sent = JSON.parse(JSON.stringify(documentOf(formOf(stored), stored)));
    expect(plantSchema.parse(sent)).toEqual(JSON.parse(JSON.stringify(stored)));
  },
);

test('an alias with a comma stays whole when another is added', () => {
  const form = formOf(INTRICATE);
  form.stages[0].aliases += '; P3';
  expect(documentOf(form, INTRICATE).stages[0].aliases).toEqual(['Press 1, left', 'P2', 'P3']);
});

test('operators follow their stages, and blank or repeated lines of the lists are dropped', () => {
  const form = formOf(WITH_CENTRES);
  form.stages = [{ ...form.stages[0], id: 'press' }];
  form.operators.push({ id: '', name: ' Caio ', places: [] }, { id: ' ', name: '', places: ['mould'] });
  form.reasons = { scrap: [''], breakdown: ['Jam ', '', 'Jam'] };
  const { operators, reasons } = documentOf(form, WITH_CENTRES);
  expect(reasons).toEqual({ breakdown: ['Jam'] });
  expect(operators).toEqual([
    { id: '007' },
    { id: 'w2', name: 'Bia', stages: ['press'] },
    { id: 'Caio', name: 'Caio' },
  ]);
});

test('a stage takes with it what names its centres', () => {
  const form = formOf(WITH_CENTRES);
  const { products, polyvalent } = documentOf({ ...form, stages: form.stages.slice(0, 1) }, WITH_CENTRES);
  expect(products.map(({ minutes, centres, setupMinutes }) => [minutes, centres, setupMinutes])).toEqual([
    [{ mould: 4 }, {}, undefined],
    [{ mould: 1 }, undefined, undefined],
  ]);
  expect(polyvalent.people).toEqual([{ id: 'w1', name: 'Ana', stages: ['mould'] }]);
});
