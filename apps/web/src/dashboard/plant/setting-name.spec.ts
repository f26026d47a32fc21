import { check, plantSchema } from '#contracts';
import { installLanguages } from '#languages';
import { setLanguage } from '../../language/language.js';
import { anyPlants } from './any-plant.fixture.js';
import { settingName } from './setting-name.js';

const PLANT = {
  stages: [{ id: 'a.b', name: 'Cutting', centres: [{ id: 'l1', name: 'Line 1' }] }, { id: 'pré fresado' }],
  calendar: { holidays: [{ from: '2027-12-24' }, ''], overrides: [{ date: '2027-03-06' }] },
  products: [{ id: 'b-1', name: 'Boot', components: { 'a.b': [{ id: 'sole' }] } }, { id: '' }],
  polyvalent: { people: [{ id: 'w1' }] },
};

beforeAll(installLanguages);
afterEach(() => setLanguage('en'));

test.each([
  [
    'products[0].components["a.b"][0].quantity',
    'Product “Boot” › Bill of materials › Cutting › “sole” › Quantity',
  ],
  ['products[0].centres.a.b', 'Product “Boot” › Centres › Cutting'],
  ['products[0].centres.pré fresado', 'Product “Boot” › Centres › pré fresado'],
  ['products[1].id', 'Product no. 2 › Id'],
  ['stages[0].centres[0].capacity', 'Stage “Cutting” › Centre “Line 1” › Capacity'],
  ['polyvalent.people[0].stages', 'Person “w1” › Stages'],
  ['calendar.hours.mon', 'Working hours › Monday'],
  ['calendar.holidays[0]', 'Holiday 24 Dec 2027'],
  ['calendar.holidays[1]', 'Holiday no. 2'],
  ['calendar.overrides[0].stage', 'Special day 6 Mar 2027 › Stage or centre'],
  ['calendar', 'Calendar'],
  ['parts[9].toString', 'Part no. 10 › toString'],
])('%s is %s', (field, name) => {
  expect(settingName(PLANT, field)).toBe(name);
});

test('no field of any setting is shown as its path', () => {
  setLanguage('pt-BR');
  const fieldsIn = (value, path) =>
    Object.entries(typeof value === 'object' && value ? value : {}).flatMap(([key, inner]) => {
      const next = [...path, Array.isArray(value) ? Number(key) : key];
      return [check(plantSchema, 0, next).faults[0].field, ...fieldsIn(inner, next)];
    });
  for (const plant of anyPlants(30)) {
    const places = plant.stages
      .flatMap((stage) => [stage, ...(stage.centres ?? [])])
      .map(({ id, name }) => name ?? id);
    const steps = fieldsIn(plant, []).flatMap((field) => settingName(plant, field).split(' › '));
    // A label starts with a capital, and a name with a quotation mark.
    expect(steps.filter((step) => !/^[\p{Lu}“]|^nº/u.test(step) && !places.includes(step))).toEqual([]);
  }
});
