import { Random } from '#random';
import { generate, POLICIES } from '../../../../bench/solver/generator.js';
import { Budget } from '../auto/budget.js';
import { buildSearchSpace } from '../auto/search-space.js';
import { shortlist } from '../auto/shortlist.js';
import { Run } from '../core/run.js';
import { buildStart } from '../core/start.js';
import { solve } from '../index.js';
import { seeds } from '../problems.fixture.js';
import { boundAt } from './bound.js';
import { solveByCholesky } from './cholesky.js';
import { DualAscent } from './dual-ascent.js';
import { hessianOf } from './hessian.js';
import { Prices } from './prices.js';

const pricesFor = (problem) => new Prices(buildSearchSpace(new Run(buildStart(problem), {}), 1));
const ample = () => new Budget(1e8, Infinity, true);

it('solves a banded system', () => {
  const values = Float64Array.of(6, 11, 8);
  solveByCholesky(Float64Array.of(4, 0, 0, 1, 3.5, 0, 0, 1, 2), values);
  [1, 2, 3].forEach((expected, at) => expect(values[at]).toBeCloseTo(expected, 9));
});

describe.each(POLICIES)('under the policy %s', (policy) => {
  it('the Hessian is the change of the gradient', () => {
    const prices = pricesFor(generate('plant', 60, 2, 3, policy, 1));
    const random = new Random(1);
    prices.moveTo(prices.point.map(() => 0.3 * random.unit()));
    prices.temperature = 50;
    const { space, price, point } = prices;
    const choices = shortlist(space, { orders: space.orders, price, mostRegret: 1e3, mostPeriods: 64 });
    const gradientAt = (at, change) => {
      const gradient = new Float64Array(point.length);
      prices.evaluate(choices, point.with(at, point[at] + change), gradient, gradient.slice());
      return gradient;
    };
    const all = [...point.keys()];
    const here = gradientAt(0, 0);
    const { matrix } = hessianOf(prices, choices, all);
    expect(Math.max(...matrix)).toBeGreaterThan(0.1);
    for (const row of all) {
      const there = gradientAt(row, 1e-4);
      for (const column of all)
        expect(matrix[row * all.length + column]).toBeCloseTo((here[column] - there[column]) / 1e-4, 2);
    }
  });

  it('prices that are far off come back', () => {
    const problem = generate('plant', 400, 3, 10, policy, 2);
    const [sound, astray] = [pricesFor(problem), pricesFor(problem)];
    const random = new Random(1);
    astray.moveTo(astray.point.map(() => 10 * random.unit()));
    expect(boundAt(astray, ample())).toBeLessThan(0);
    new DualAscent(sound).discover(ample(), 1);
    new DualAscent(astray).discover(ample(), 1, 1);
    expect(boundAt(astray, ample())).toBeGreaterThan(0.97 * boundAt(sound, ample()));
  });

  it.each([20, undefined])(
    'a large, nearly full book ends near its bound, with cycles %s',
    async (cycles) => {
      for (const seed of seeds(1)) {
        const problem = { ...generate('plant', 2_000, 3, 20, policy, seed), cycles };
        const { tardiness, bound } = await solve(problem, { iterations: 16_000 });
        expect(tardiness / bound).toBeLessThan(1.15);
      }
    },
  );
});
