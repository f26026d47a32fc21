import fc from 'fast-check';
import { findScanned, scanCodeOf } from './scan-code.js';

test("any item's barcode is short and plain, and finds that item", () => {
  const item = fc.record({
    order: fc.string({ unit: 'grapheme', minLength: 1, maxLength: 60 }),
    lot: fc.integer({ min: 1, max: 3 }),
  });
  const items = fc.uniqueArray(item, { selector: ({ order, lot }) => `${lot}/${order}` });
  fc.assert(
    fc.property(items, (all) => {
      for (const each of all) {
        expect(scanCodeOf(each)).toMatch(/^[A-Za-z0-9.-]{1,18}$/);
        expect(findScanned(all, scanCodeOf(each))).toBe(each);
      }
    }),
    { seed: 5 },
  );
});

test("an order's own label finds its oldest lot, in any case unless two orders would match", () => {
  const items = [
    { order: 'ab', lot: 3 },
    { order: 'ab', lot: 2 },
    { order: 'Cd', lot: 1 },
    { order: 'cD', lot: 1 },
  ];
  expect(['ab', 'AB', 'cD', 'CD', 'a'].map((code) => findScanned(items, code))).toEqual([
    items[1],
    items[1],
    items[3],
    undefined,
    undefined,
  ]);
});
