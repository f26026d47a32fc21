import { METHODS, parseProblem, ProblemError, repairPlan, solve, verifyPlan } from './index.js';
import { CASES, randomProblem, seeds, withPrevious } from './problems.fixture.js';

/** Only a plain problem may be refused, and only for its pins or its opening debt. */
async function planOrRefusal(problem, options) {
  try {
    return await solve(parseProblem(problem), options);
  } catch (error) {
    if (error instanceof ProblemError && !problem.goal && /pinned|opening debt/.test(error.message))
      return undefined;
    throw error;
  }
}

describe.each(CASES)('under the policy $policy, skips $skips', ({ policy, skips }) => {
  it.each(['plain', 'roll', 'replan'])('every method gives a feasible %s plan', async (goal) => {
    let planned = 0;
    for (const seed of seeds(48)) {
      const method = METHODS[seed % METHODS.length];
      const problem = randomProblem(seed, {
        policy,
        skips,
        goal,
        orders: seed % 5 === 0 && method !== 'mip' ? 30 : 7,
      });
      const plan = await planOrRefusal(problem, { method, iterations: 10, seed });
      if (!plan) continue;
      planned++;
      expect({ seed, faults: verifyPlan(problem, plan).faults }).toEqual({ seed, faults: [] });
    }
    expect(planned).toBeGreaterThan(20);
  });

  it('a repair is feasible, and keeps all of a plan that is', async () => {
    for (const seed of seeds(100)) {
      const problem = randomProblem(seed, { policy, skips, goal: 'replan', orders: 16 });
      expect({ seed, faults: verifyPlan(problem, repairPlan(problem)).faults }).toEqual({ seed, faults: [] });
      const plan = await solve({ ...problem, goal: { kind: 'roll' } }, { iterations: 10, seed });
      if (plan.brokenPins) continue;
      expect({ seed, orders: repairPlan(withPrevious(problem, plan)).orders }).toEqual({
        seed,
        orders: expect.arrayContaining(plan.orders),
      });
    }
  });
});
