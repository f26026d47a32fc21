import fc from 'fast-check';
import { Bill } from './bill.js';
import { plantFaults } from './plant-faults.js';
import { plantOf } from './plant.fixture.js';

const of = (id: string, quantity = 1) => ({ id, quantity });
const plantWith = (parts: object[], components = [of('p0')]) =>
  plantOf({ products: [{ id: 'top', minutes: { cut: 1 }, components: { cut: components } }], parts });
const faultsOf = (...plant: Parameters<typeof plantWith>) =>
  plantFaults(plantWith(...plant)).map(({ field, message }) => `${field} ${message}`);
const chain = (length: number, last: string, quantity = 1) =>
  Array.from({ length }, (_, n) => ({
    id: `p${n}`,
    components: [of(n + 1 < length ? `p${n + 1}` : last, quantity)],
  }));

test('an explosion equals a walk down every path', () => {
  const links = fc.array(fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 4 })), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(2), links), { minLength: 1, maxLength: 7 }), (rows) => {
      const parts = rows.map(([leadPeriods, below], n) => ({
        id: `p${n}`,
        leadPeriods,
        components: below.map(([ahead, quantity]) => of(`p${n + ahead}`, quantity)),
      }));
      const walked: Record<string, number> = {};
      const walk = (id: string, units: number, before: number) => {
        walked[`${id} ${before}`] = (walked[`${id} ${before}`] ?? 0) + units;
        const part = parts.find((each) => each.id === id);
        for (const below of part?.components ?? [])
          walk(below.id, units * below.quantity, before + part!.leadPeriods);
      };
      walk('p0', 1, 0);
      const needs = Bill.of(plantWith(parts)).needsAt('top', 'cut');
      expect(
        Object.fromEntries(needs.map((need) => [`${need.component} ${need.periodsBefore}`, need.quantity])),
      ).toEqual(walked);
    }),
    { seed: 1 },
  );
});

test('forty diamonds in a row, with a million million paths, are exploded once each', () => {
  const parts = Array.from({ length: 40 }, (_, n) => [
    { id: `p${n}`, components: [of(`left${n}`), of(`right${n}`)] },
    { id: `left${n}`, leadPeriods: 1, components: [of(`p${n + 1}`)] },
    { id: `right${n}`, components: [of(`p${n + 1}`)] },
  ]).flat();
  expect(faultsOf(parts)).toEqual([]);
  const bought = Bill.of(plantWith(parts))
    .totalsAt('top', 'cut', 1)
    .filter(({ kind }) => kind === 'buy');
  expect(bought).toEqual([{ component: 'p40', kind: 'buy', quantity: 2 ** 40, unit: null }]);
});

test('a product inside another is made, and odd ids are ordinary', () => {
  const inner = { id: '__proto__', minutes: { cut: 1 }, components: { cut: [of('constructor', 3)] } };
  const top = { id: 'top', minutes: { cut: 1 }, components: { cut: [of('__proto__', 2)] } };
  expect(Bill.of(plantOf({ products: [inner, top] })).totalsAt('top', 'cut', 5)).toMatchObject([
    { component: '__proto__', kind: 'make', quantity: 10 },
    { component: 'constructor', kind: 'buy', quantity: 30 },
  ]);
});

test.each([
  ['a part inside itself', chain(1, 'p0'), /^parts\[0\].components make a circular bill: "p0" → "p0"$/],
  ['a loop below the top', chain(3, 'p1'), /^parts\[1\].* bill: "p1" → "p2" → "p1"$/],
  ['a very long loop', chain(20_000, 'top'), /bill: "top" → "p0" → .* 19977 more → .* "p19999" → "top"$/],
  ['a very deep bill', chain(20_000, 'end'), /deeper than the limit of 100 levels/],
  ['quantities past any real use', chain(30, 'end', 1000), /limit of 1e\+15 units/],
  ['a part that is a product', [{ id: 'top' }], /parts\[0\].id is "top", which is a product/],
  ['a repeated part', [{ id: 'a' }, { id: 'a' }], /parts\[1\].id repeats "a"/],
])('%s is refused', (_, parts, message) => {
  expect(faultsOf(parts)).toEqual([expect.stringMatching(message)]);
});

test('a bill of exactly the deepest allowed is taken', () => {
  expect(faultsOf(chain(99, 'end'))).toEqual([]);
});
