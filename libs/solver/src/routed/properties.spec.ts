import { Budget } from '../auto/budget.js';
import { Draft, METHODS, ProblemError, repairPlan, solve, verifyPlan } from '../index.js';
import { randomPlantProblem } from '../plant-problems.fixture.js';
import { seeds } from '../problems.fixture.js';
import { raiseBound } from './bound/ascent.js';
import { buildRoutedStart } from './first-plan/start.js';
import { spaceOf } from './search/space.js';

const GOALS = ['plain', 'roll', 'replan'];
const PUBLISHED = METHODS.filter((method) => method !== 'auto' && method !== 'mip');

/** Those that are not refused. Every other live one pays for overtime and risk. */
function problemsOf(count, options) {
  return seeds(count).flatMap((seed) => {
    const problem = randomPlantProblem(seed, { goal: GOALS[seed % 3], ...options });
    if (problem.goal && seed % 2 === 1) {
      delete problem.hoursBank?.buildAhead;
      problem.goal.riskCost = 0.3;
    }
    try {
      repairPlan(problem);
    } catch (error) {
      if (error instanceof ProblemError) return [];
      throw error;
    }
    return [{ seed, problem }];
  });
}

function after(problem, plan) {
  const entries = new Map(plan.orders.map((entry) => [entry.id, entry]));
  const broken = new Set(plan.brokenPins?.map(({ id }) => id));
  const orders = problem.orders.map((order) => ({
    ...order,
    pinned: broken.has(order.id) ? undefined : order.pinned,
    previous: entries.get(order.id)?.period,
    previousRoute: entries.get(order.id),
  }));
  return { ...problem, orders };
}

describe('any mix of centres, stays, lots, set-ups, people and parts', () => {
  it('gets a feasible plan from every method, which a repair keeps as it is', async () => {
    for (const { seed, problem } of problemsOf(40, { orders: 26 })) {
      const method = PUBLISHED[seed % PUBLISHED.length];
      const plans = [
        repairPlan(problem),
        await solve(problem, { iterations: 30 }),
        await solve(problem, { method, iterations: 2 }),
      ];
      for (const plan of plans) {
        expect({ seed, faults: verifyPlan(problem, plan).faults }).toEqual({ seed, faults: [] });
        const planned = new Set(plan.orders.map(({ id }) => id));
        const kept = repairPlan(after(problem, plan)).orders.filter(({ id }) => planned.has(id));
        expect({ seed, kept }).toEqual({ seed, kept: plan.orders });
      }
    }
  });

  it('is repaired feasibly where only the stays are new, with a true bound and the same plan in a draft', async () => {
    for (const { seed, problem } of problemsOf(30, { features: ['stays'], goal: 'replan', orders: 5 })) {
      const plan = await solve(problem, { iterations: 1 });
      const next = after(problem, plan);
      const repaired = repairPlan(next);
      const { finishes, routes } = new Draft(next);
      expect({ seed, faults: verifyPlan(next, repaired).faults }).toEqual({ seed, faults: [] });
      expect([...finishes].map(([id, period]) => ({ id, period, ...routes.get(id) }))).toEqual(
        repaired.orders,
      );
      if (plan.unplannable) continue;
      expect(repaired.orders).toEqual(plan.orders);
      const least = await solve(
        { ...next, maxLateness: undefined, goal: { kind: 'replan', moveCost: 0 } },
        { iterations: 1 },
      );
      expect(repaired.bound).toBeLessThanOrEqual(least.tardiness * (1 + 1e-9));
    }
  });

  it('gets the same plan from the same seed and iterations', async () => {
    for (const { problem } of problemsOf(6, { orders: 40, pins: false })) {
      const [first, second] = [
        await solve(problem, { iterations: 50 }),
        await solve(problem, { iterations: 50 }),
      ];
      expect({ ...second, elapsedMs: 0 }).toEqual({ ...first, elapsedMs: 0 });
    }
  });

  it('stays as it is in a replan where no move pays', async () => {
    for (const { seed, problem } of problemsOf(20, {
      orders: 30,
      goal: 'plain',
      pins: false,
      policy: 'workers',
    })) {
      const open = { ...problem, cycles: undefined, maxLateness: undefined };
      const plan = await solve(open, { iterations: 30 });
      if (plan.unplannable) continue;
      const replan = await solve(
        { ...after(open, plan), goal: { kind: 'replan', moveCost: 1e14 } },
        { iterations: 30 },
      );
      expect({ seed, orders: replan.orders }).toEqual({ seed, orders: plan.orders });
    }
  });

  it('has prices whose bound never passes the optimum, and often tells more than no prices do', async () => {
    let raised = 0;
    for (const { seed, problem } of problemsOf(120, { orders: 4, goal: 'plain' })) {
      const plan = await solve(problem, { iterations: 1 });
      if (plan.unplannable || plan.tardiness === 0) continue;
      const { instance, schedule } = buildRoutedStart(problem);
      const space = spaceOf(instance, schedule, plan.tardiness);
      const boundAfter = (work) =>
        raiseBound(
          space,
          space.typical.map(() => 0),
          2,
          new Budget(work, Infinity, true),
        );
      const bound = boundAfter(400);
      expect({ seed, isTrue: bound <= 1 + 1e-9 }).toEqual({ seed, isTrue: true });
      raised += Number(bound * plan.tardiness > repairPlan(problem).bound * (1 + 1e-6));
    }
    expect(raised).toBeGreaterThan(5);
  });
});
