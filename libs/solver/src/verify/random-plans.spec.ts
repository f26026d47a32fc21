import { Random } from '#random';
import { bruteForce, compareGoals } from '../brute-force.fixture.js';
import { verifyPlan } from '../index.js';
import { bruteForcePlant, choicesOf, judge } from '../plant-brute-force.fixture.js';
import { randomPlantProblem } from '../plant-problems.fixture.js';
import { seeds } from '../problems.fixture.js';

describe.each(['plain', 'roll', 'replan'])('under the %s goal', (goal) => {
  it('verifyPlan and brute force agree on random plans', () => {
    const counts = { feasible: 0, infeasible: 0 };
    for (const seed of seeds(150)) {
      const problem = randomPlantProblem(seed, { goal, orders: 3, pins: false });
      const random = new Random(seed);
      const choices = problem.orders.map((order) => choicesOf(problem, order, 7));
      for (let trial = 0; trial < 10; trial++) {
        const entries = choices.map((list) => random.pick(list));
        const plan = judge(problem, entries);
        counts[plan ? 'feasible' : 'infeasible']++;
        const unstaffed = {
          orders: entries.filter(({ period }) => period),
          unplannable: entries.filter(({ period }) => !period),
          workers: [],
        };
        const { faults } = verifyPlan(problem, plan ?? unstaffed);
        if (plan) expect({ seed, faults }).toEqual({ seed, faults: [] });
        else expect([seed, faults.some((fault) => !/reported|bound/.test(fault))]).toEqual([seed, true]);
      }
    }
    expect(Math.min(counts.feasible, counts.infeasible)).toBeGreaterThan(150);
  });

  it('both brute forces agree on plain problems', () => {
    for (const seed of seeds(20)) {
      const problem = randomPlantProblem(seed, { goal, features: [], orders: 3 });
      const [plain, plant] = [bruteForce(problem, 7), bruteForcePlant(problem, 7)?.goals];
      expect([seed, plain && plant ? compareGoals(plain, plant) : plain === plant ? 0 : 1]).toEqual([
        seed,
        0,
      ]);
    }
  });
});
