import { bruteForce, compareGoals, goalsOf, periodsOf } from './brute-force.fixture.js';
import { ProblemError, solve, verifyPlan } from './index.js';
import { CASES, randomProblem, seeds } from './problems.fixture.js';

/** Brute force looks this far on an open horizon; the solver may do better beyond. */
const LAST_PERIOD = 9;

async function compareWithBruteForce(problem, options) {
  // An order without minutes joins the first batch although that is a move with no gain.
  if (problem.goal?.kind === 'roll')
    problem.orders = problem.orders.filter(({ minutes }) => Object.keys(minutes).length > 0);
  const best = bruteForce(problem, LAST_PERIOD);
  let plan;
  try {
    plan = await solve(problem, options);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return best ? [`refused, though ${best} is possible: ${error.message}`] : [];
  }
  const periods = periodsOf(problem, plan);
  const goals = goalsOf(problem, periods);
  const faults = verifyPlan(problem, plan).faults;
  const reachesFurther = problem.cycles === undefined && periods.some((period) => period > LAST_PERIOD);
  if (!best) return reachesFurther ? faults : ['planned, though brute force finds nothing'];
  const difference = compareGoals(goals, best);
  if (difference > 0 || (difference < 0 && !reachesFurther))
    faults.push(`reached ${goals}, brute force ${best}`);
  if (goals[0] === best[0] && problem.goal?.kind !== 'replan') {
    if (plan.bound > best[1] * (1 + 1e-9)) faults.push(`bound ${plan.bound} is above the optimum ${best[1]}`);
    if (!plan.optimal && !options.method) faults.push('not called optimal');
  }
  return faults;
}

describe.each(CASES)('tiny problems under the policy $policy, skips $skips', ({ policy, skips }) => {
  // How a pool is split among cells that committed load alone overloads is the solver's own choice.
  const committed = policy === 'constant' || policy === 'bank';

  it.each(['plain', 'roll', 'replan'])('auto matches brute force on every %s goal', async (goal) => {
    for (const seed of seeds(30)) {
      const problem = randomProblem(seed, {
        policy,
        skips,
        goal,
        orders: 4,
        pins: goal === 'plain',
        committed,
      });
      expect({ seed, faults: await compareWithBruteForce(problem, { iterations: 1 }) }).toEqual({
        seed,
        faults: [],
      });
    }
  });

  it.each(['plain', 'roll', 'replan'])('mip matches brute force on every %s goal', async (goal) => {
    for (const seed of seeds(5)) {
      const problem = randomProblem(seed + 5_000, {
        policy,
        skips,
        goal,
        orders: 4,
        pins: goal === 'plain',
        committed,
      });
      const faults = await compareWithBruteForce(problem, { method: 'mip', iterations: 1e6 });
      expect({ seed, faults }).toEqual({ seed, faults: [] });
    }
  });
});
