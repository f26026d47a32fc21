import { firstBatchPeriodOf, firstPeriodOf, goalsOf, isFeasible, periodsOf } from './brute-force.fixture.js';
import { METHODS, repairPlan, solve } from './index.js';
import { CASES, randomProblem, seeds, withPrevious } from './problems.fixture.js';

const HEURISTICS = METHODS.filter((method) => method !== 'mip');
const methodFor = (seed) => (seed % 2 === 0 ? 'auto' : HEURISTICS[seed % HEURISTICS.length]);

describe.each(CASES)('under the policy $policy, skips $skips', ({ policy, skips }) => {
  const shape = {
    policy,
    skips,
    orders: 30,
    pins: false,
    committed: policy === 'constant' || policy === 'bank',
  };

  it('a roll leaves out of the first batch no order that fits in it', async () => {
    for (const seed of seeds(22)) {
      const problem = randomProblem(seed, { ...shape, goal: 'roll' });
      const periods = periodsOf(problem, await solve(problem, { method: methodFor(seed), iterations: 20 }));
      const leftOut = problem.orders.filter((order, at) => {
        const first = firstBatchPeriodOf(problem, order);
        return (
          periods[at] !== first &&
          firstPeriodOf(problem, order) === first &&
          isFeasible(problem, periods.with(at, first))
        );
      });
      expect({ seed, leftOut }).toEqual({ seed, leftOut: [] });
    }
  });

  it('a replan moves orders only if that saves more than the moves cost', async () => {
    for (const seed of seeds(22)) {
      const fresh = randomProblem(seed, { ...shape, goal: 'replan' });
      const problem = withPrevious(fresh, repairPlan(fresh));
      const before = problem.orders.map(({ previous }) => previous);
      const after = periodsOf(problem, await solve(problem, { method: methodFor(seed), iterations: 20 }));
      const [[unplannedBefore, costBefore], [unplanned, cost, moves]] = [before, after].map((periods) =>
        goalsOf(problem, periods),
      );
      expect({ seed, justified: moves === 0 || cost < costBefore || unplanned < unplannedBefore }).toEqual({
        seed,
        justified: true,
      });
    }
  });
});

it('plans around committed load that alone breaks a cell and the bank', async () => {
  const plan = await solve({
    stages: [{ id: 'cut', capacity: 100, committed: [150, 40] }],
    hoursBank: { maxPerPeriod: 10, opening: { cut: -30 }, settleEvery: 2 },
    orders: [{ id: 'A', due: 1, minutes: { cut: 10 } }],
    goal: { kind: 'roll' },
  });
  // Period 2 has room, but its run of the bank already ends 20 minutes short.
  expect(plan.orders).toEqual([{ id: 'A', period: 3 }]);
});

it('places workers for committed load', () => {
  const problem = {
    stages: [{ id: 'cut', capacity: 100, committed: [130] }],
    polyvalent: { workers: 3, minutesPerWorker: 20 },
    orders: [],
  };
  expect(repairPlan(problem).workers).toEqual([{ stage: 'cut', period: 1, count: 2 }]);
});

it('makes room for an urgent order in a full book with a short chain of moves', async () => {
  const draft = Array.from({ length: 200 }, (_, at) => {
    const period = 1 + (at >> 2);
    return { id: `o${at}`, due: period, previous: period, weight: 3, minutes: { cut: 25 } };
  });
  draft[5].due = 30;
  draft[118].due = 60;
  const urgent = { id: 'urgent', due: 2, weight: 3, minutes: { cut: 25 } };
  const problem = {
    stages: [{ id: 'cut', capacity: 100 }],
    orders: [...draft, urgent],
    goal: { kind: 'replan', moveCost: 0.5 },
  };
  const plan = await solve(problem, { iterations: 20 });
  expect(plan.orders.filter(({ period }, at) => period !== draft[at]?.previous)).toEqual([
    { id: 'o5', period: 30 },
    { id: 'o118', period: 51 },
    { id: 'urgent', period: 2 },
  ]);
});
