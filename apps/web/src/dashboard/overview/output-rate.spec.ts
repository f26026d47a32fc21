import { outputRateOf } from './output-rate.js';

const columnsOf = (quantities) =>
  quantities.map((quantity, period) => ({ period, output: quantity ? [{ unit: 'pairs', quantity }] : [] }));

it.each([
  ['idle periods at the ends', [0, 100, 200, 0], 1, [1, 2, 150]],
  ['an idle day in between', [100, 0, 200], 1, [0, 2, 100]],
  ['more than five days', [10, 10, 10, 10, 10, 900], 1, [0, 4, 10]],
  ['two shifts a day', [100, 100, 300, 0], 2, [0, 2, 250]],
])('averages the output with %s', (_, quantities, periodsADay, [from, to, quantity]) => {
  const dayOf = (period) => String(Math.floor(period / periodsADay));
  expect(outputRateOf({ period: -1, columns: columnsOf(quantities) }, dayOf)).toEqual({
    from,
    to,
    output: [{ unit: 'pairs', quantity }],
  });
});

it('gives nothing where nothing finishes', () => {
  expect(outputRateOf({ period: -1, columns: columnsOf([0, 0]) }, () => undefined)).toBeUndefined();
});

it.each([0, 1, 2])('gives the same mean in shift %i of a day', (period) => {
  const columns = columnsOf(Array(12).fill(100)).slice(period);
  const { output } = outputRateOf({ period, columns }, (each) => String(Math.floor(each / 3)));
  expect(output).toEqual([{ unit: 'pairs', quantity: 300 }]);
});
