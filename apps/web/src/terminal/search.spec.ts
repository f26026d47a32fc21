import { matcherOf, textsOf } from './search.js';

const ITEM = {
  order: 'PV-4563',
  product: '1020',
  productName: 'Sandália Verão',
  customer: 'Calçados São João',
  details: { cor: 'Açaí (fosco)', grade: '35–40' },
};

test.each(['', '  ', '4563', '1020', 'SANDALIA', 'sao joão', 'acai verao', '(fosco', 'sanda\u0301lia'])(
  '%j finds the item',
  (query) => expect(matcherOf(query)(textsOf(ITEM))).toBe(true),
);

test.each(['sandalia preta', 'grade', '45631020', '.*'])('%j does not', (query) =>
  expect(matcherOf(query)(textsOf(ITEM))).toBe(false),
);

test('what an item lacks is no text', () => {
  expect(matcherOf('null')(textsOf({ order: 'A', product: null, customer: null }))).toBe(false);
});
