import { generate } from '../../../bench/solver/generator.js';
import { exportLp, solve } from './index.js';
import { loadHighs } from './mip/highs.js';
import { POLICIES, randomProblem } from './problems.fixture.js';

const periods = (plan) => Object.fromEntries(plan.orders.map(({ id, period }) => [id, period]));
const oneStage = (capacity, orders) => ({
  stages: [{ id: 'cut', capacity }],
  orders: Object.entries(orders).map(([id, [due, cut]]) => ({ id, due, minutes: { cut } })),
});
const example = {
  stages: [
    { id: 'cut', capacity: 100 },
    { id: 'stitch', capacity: [100, 100, 60, 100] },
  ],
  cycles: 2,
  orders: [
    { id: 'A', due: 2, minutes: { cut: 70, stitch: 70 } },
    { id: 'B', due: 2, minutes: { cut: 50, stitch: 30 } },
    { id: 'C', due: 2, minutes: { cut: 50, stitch: 30 } },
  ],
};

it.each(['auto', 'mip'])("%s proves the manual's example", async (method) => {
  const plan = await solve(example, { method, iterations: 1_000 });
  expect(plan).toMatchObject({ tardiness: 2, bound: 2, optimal: true, workers: [] });
  expect(plan.idle).toBe(40);
});

it('edd takes orders by due period, the larger first, each to its earliest room', async () => {
  const plan = await solve(
    { ...oneStage(100, { A: [2, 30], B: [1, 50], C: [1, 60], D: [2, 90] }), cycles: 2 },
    { method: 'edd' },
  );
  expect(periods(plan)).toEqual({ C: 1, B: 2, D: 3, A: 1 });
});

it('h1d trades the largest order for smaller ones', async () => {
  const problem = { ...oneStage(100, { A: [1, 60], B: [1, 30], C: [1, 30], D: [1, 30] }), cycles: 1 };
  expect(periods(await solve(problem, { method: 'h1d' }))).toEqual({ A: 2, B: 1, C: 1, D: 1 });
});

it('h1f improves on edd in a full book', async () => {
  const problem = generate('uniform', 200, 3, 4, 'constant', 7);
  const plan = await solve(problem, { method: 'h1f', iterations: 300 });
  expect(plan.tardiness).toBeLessThan((await solve(problem, { method: 'edd' })).tardiness);
});

it('h2f1 gives the worker to the stage with least room', async () => {
  const problem = {
    stages: [
      { id: 'cut', capacity: 100 },
      { id: 'stitch', capacity: 100 },
    ],
    cycles: 1,
    polyvalent: { workers: 1, minutesPerWorker: 50 },
    orders: ['A', 'B'].map((id) => ({ id, due: 2, minutes: { cut: 10, stitch: 75 } })),
  };
  expect(await solve(problem, { method: 'h2f1', iterations: 5 })).toMatchObject({
    tardiness: 0,
    workers: [{ stage: 'stitch', period: 2, count: 1 }],
  });
});

it('h3f1 moves unused minutes to the earliest period, and the plan shows the ledger', async () => {
  const problem = {
    ...oneStage(100, { A: [1, 60], B: [1, 50], C: [2, 20] }),
    cycles: 2,
    hoursBank: { maxPerPeriod: 10 },
  };
  const plan = await solve(problem, { method: 'h3f1', iterations: 50 });
  expect(periods(plan)).toEqual({ A: 1, B: 1, C: 2 });
  expect(plan.cells.map(({ balance }) => balance)).toEqual([-10, 70]);
});

it.each(POLICIES)('the exported model has the same optimum under the policy %s', async (policy) => {
  const highs = await loadHighs();
  for (const seed of [1, 2, 3]) {
    const random = randomProblem(seed, { policy, orders: 7, pins: false });
    const orders = random.orders.map((order, at) => ({ ...order, weight: 1 + (at % 3) }));
    const problem = {
      ...random,
      orders,
      cycles: 2,
      hoursBank: random.hoursBank && { ...random.hoursBank, opening: {} },
    };
    const { ObjectiveValue } = highs.solve(exportLp(problem), { output_flag: false });
    expect(ObjectiveValue).toBeCloseTo((await solve(problem)).tardiness, 5);
  }
});

it('an open horizon says why an order fits nowhere, and plans the rest', async () => {
  const plan = await solve(oneStage([480, 480, 0], { A: [1, 610], B: [1, 400], C: [1, 400], D: [3, 400] }));
  expect(plan.orders).toHaveLength(2);
  expect(plan.unplannable.map(({ reason }) => reason)).toEqual([
    'It needs 610 min a period at cut; a period has at most 480.',
    'It needs 400 min a period at cut, which closes before there is room for it.',
  ]);
});
