import { compareGoals } from '../../brute-force.fixture.js';
import { exportLp, solve, verifyPlan } from '../../index.js';
import { bruteForcePlant, judge } from '../../plant-brute-force.fixture.js';
import { randomPlantProblem } from '../../plant-problems.fixture.js';
import { seeds } from '../../problems.fixture.js';
import { loadHighs } from '../highs.js';
import { routedLp } from './export.js';
import { buildRoutedModel } from './model.js';
import { ordersOf, valuesOf, workersOf } from './solution.js';

const LAST_PERIOD = 8;

async function solveText(lp) {
  return (await loadHighs()).withModel({ format: 'lp', data: lp }, (solver) => {
    solver.options.set({ output_flag: false, mip_rel_gap: 0 });
    solver.run();
    const values = [...solver.getSolution().colValue.entries()];
    return new Map(values.map(([at, value]) => [solver.getColName(at), value]));
  });
}

it.each(['plain', 'roll', 'replan'])(
  'the exported text, read back by HiGHS, gives the best plan for the %s goal',
  async (goal) => {
    for (const seed of seeds(25)) {
      const problem = randomPlantProblem(seed, { goal, orders: 4, pins: goal === 'plain' });
      // One objective holds all goals, so weights of other scales would be lost in HiGHS's tolerance.
      const costs = [...problem.orders.map(({ weight }) => weight), problem.goal?.moveCost];
      if (problem.orders.length === 0 || costs.some((cost) => cost > 100 || (cost > 0 && cost < 0.01)))
        continue;
      const best = bruteForcePlant(problem, LAST_PERIOD, 2);
      if (!best) continue;
      const model = buildRoutedModel(problem, best);
      const named = await solveText(routedLp(model));
      const values = model.columns.map(({ name }) => named.get(name));
      const orders = ordersOf(model, values);
      const judged = judge(problem, orders);
      expect([seed, Boolean(judged)]).toEqual([seed, true]);
      const plan = { ...judged, workers: workersOf(model, values) };
      const faults = verifyPlan(problem, plan).faults.filter((fault) => !fault.startsWith('idle'));
      const difference = compareGoals(plan.goals.slice(0, 2), best.goals);
      if (difference > 0 || (difference < 0 && orders.every(({ period }) => period <= LAST_PERIOD)))
        faults.push(`reached ${plan.goals}, brute force ${best.goals}`);
      valuesOf(model, plan).forEach((value, at) => {
        const { kind, name } = model.columns[at];
        if (value !== undefined && kind !== 'last' && Math.abs(value - values[at]) > 1e-4) faults.push(name);
      });
      expect({ seed, faults }).toEqual({ seed, faults: [] });
    }
  },
);

it('grows with the sum of the choices, not with their product', () => {
  const stages = ['a', 'b', 'c', 'd', 'e', 'f'].map((id) => ({
    id,
    centres: [1, 2, 3, 4].map((centre) => ({ id: id + centre, capacity: 10 })),
  }));
  const orders = [{ id: 'A', due: 6, minutes: Object.fromEntries(stages.map(({ id }) => [id, 1])) }];
  const { columns } = buildRoutedModel({ stages, orders, cycles: 5 }, { orders: [], workers: [] });
  expect(columns).toHaveLength(5 * (1 + 6 * 4) + 1);
});

it('refuses to write a model that is too large, and mip then returns the first plan', async () => {
  const problem = {
    stages: [{ id: 'cut', capacity: 10 }],
    cycles: 1000,
    maxSpan: 200,
    orders: [{ id: 'A', due: 1, minutes: { cut: 30 } }],
  };
  expect(() => exportLp(problem)).toThrow('too large to write as a model');
  expect((await solve(problem, { method: 'mip' })).orders).toEqual([
    { id: 'A', period: 3, spans: { cut: 3 } },
  ]);
});
