import { compareGoals } from './brute-force.fixture.js';
import { ProblemError, solve, verifyPlan } from './index.js';
import { breachesOf, bruteForcePlant, choicesOf, judge } from './plant-brute-force.fixture.js';
import { FEATURES, randomPlantProblem } from './plant-problems.fixture.js';
import { seeds } from './problems.fixture.js';

/** Brute force looks this far on an open horizon; the solver may do better beyond. */
const LAST_PERIOD = 8;
/** Orders left out and excess lateness, then cost. */
const GOAL_COUNT = 2;

/** Beyond this many plans, brute force is slow. It can judge a bank only once a plan is whole. */
const mostPlans = ({ hoursBank }) => (hoursBank ? 1e5 : 1e8);

function problemOf(seed, options) {
  const make = (more) => randomPlantProblem(seed, { pins: options.goal === 'plain', ...options, ...more });
  // How a pool is split among cells that committed load alone overloads is the solver's own choice.
  return make().polyvalent ? make({ committed: false }) : make();
}

function tinyProblem(seed, options) {
  const problem = problemOf(seed, { orders: 4, ...options });
  let plans = 1;
  const orders = problem.orders.filter(
    (order) => (plans *= choicesOf(problem, order, LAST_PERIOD).length || 1) <= mostPlans(problem),
  );
  return { ...problem, orders };
}

async function compareWithBruteForce(problem, options) {
  const best = bruteForcePlant(problem, LAST_PERIOD, GOAL_COUNT);
  let plan;
  try {
    plan = await solve(problem, options);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return best ? [`refused, though ${best.goals} is possible: ${error.message}`] : [];
  }
  const { faults } = verifyPlan(problem, plan);
  const goals = judge(problem, plan.orders)?.goals.slice(0, GOAL_COUNT);
  if (!goals) return [...faults, 'brute force finds the plan infeasible'];
  const reachesFurther =
    problem.cycles === undefined && plan.orders.some(({ period }) => period > LAST_PERIOD);
  if (!best) return reachesFurther ? faults : ['planned, though brute force finds nothing'];
  const difference = compareGoals(goals, best.goals);
  if (difference > 0 || (difference < 0 && !reachesFurther))
    faults.push(`reached ${goals}, brute force ${best.goals}`);
  if (goals[0] === best.goals[0]) {
    if (plan.bound > best.tardiness * (1 + 1e-9))
      faults.push(`bound ${plan.bound} is above the tardiness ${best.tardiness} of the best plan`);
    if (!plan.optimal && !problem.goal?.moveCost) faults.push('not called optimal');
  }
  return faults;
}

async function failuresOf(seedList, problemOptions, solveOptions) {
  const failures = [];
  for (const seed of seedList) {
    const faults = await compareWithBruteForce(tinyProblem(seed, problemOptions), solveOptions);
    if (faults.length > 0) failures.push(`seed ${seed}: ${faults.join('; ')}`);
  }
  return failures;
}

describe.each(['plain', 'roll', 'replan'])('on tiny problems with the %s goal', (goal) => {
  it('auto matches brute force on any mix of features', async () => {
    expect(await failuresOf(seeds(60), { goal }, { iterations: 1 })).toEqual([]);
  });

  it.each(FEATURES)('auto matches brute force with %s alone', async (feature) => {
    expect(await failuresOf(seeds(8), { goal, features: [feature] }, { iterations: 1 })).toEqual([]);
  });

  it('mip matches brute force on any mix of features', async () => {
    const others = seeds(10).map((seed) => seed + 5_000);
    expect(await failuresOf(others, { goal }, { method: 'mip', iterations: 1e6 })).toEqual([]);
  });
});

it.each(['plain', 'roll'])(
  "past the exact search, neither method's bound passes the other's plan (%s)",
  async (goal) => {
    const failures = [];
    for (const seed of seeds(4)) {
      const problem = problemOf(seed + 9_000, { goal, orders: 28, stages: 2, pins: false });
      let plans;
      try {
        plans = [
          await solve(problem, { iterations: 300 }),
          await solve(problem, { method: 'mip', timeLimitMs: 500 }),
        ];
      } catch (error) {
        if (error instanceof ProblemError) continue;
        throw error;
      }
      const faults = plans.flatMap((plan) => verifyPlan(problem, plan).faults);
      const breaches = plans.map(({ orders }) => breachesOf(problem, orders));
      plans.forEach(({ method, bound }, at) => {
        const { tardiness } = plans[1 - at];
        if (breaches[0] === breaches[1] && bound > tardiness * (1 + 1e-9))
          faults.push(`the bound ${bound} of ${method} is above a plan of ${tardiness}`);
      });
      if (faults.length > 0) failures.push(`seed ${seed}: ${faults.join('; ')}`);
    }
    expect(failures).toEqual([]);
  },
);
