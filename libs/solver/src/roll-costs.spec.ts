import { generate } from '../../../bench/solver/generator.js';
import { bruteForce, compareGoals, goalsOf, periodsOf } from './brute-force.fixture.js';
import { METHODS, repairPlan, solve, verifyPlan } from './index.js';
import { POLICIES, randomProblem, seeds, withPrevious } from './problems.fixture.js';

const ROLL = { kind: 'roll' };
const drawnBy = (problem, { cells }) =>
  cells.reduce(
    (sum, { load, capacity, workers }) =>
      sum + Math.max(0, load - capacity - workers * (problem.polyvalent?.minutesPerWorker ?? 0)),
    0,
  );
const worstLateness = (problem, plan) =>
  Math.max(...periodsOf(problem, plan).map((period, at) => period - problem.orders[at].due));
const dueIn = (problem, due) => ({ ...problem, orders: problem.orders.map((order) => ({ ...order, due })) });

describe('the hours bank', () => {
  const three = (due, bank = {}) => ({
    stages: [{ id: 'cut', capacity: 100 }],
    hoursBank: { maxPerPeriod: 20, overtime: 100, ...bank },
    orders: [60, 55, 60].map((cut, at) => ({ id: `o${at}`, due, minutes: { cut } })),
    goal: { kind: 'roll', moveCost: 0.5, riskCost: 0.3 },
  });

  it.each(METHODS)('is left alone by %s for work that is weeks from due', async (method) => {
    expect(drawnBy(three(30), await solve(three(30), { method, iterations: 20 }))).toBe(0);
  });

  it('fills the batch with buildAhead', async () => {
    const problem = three(30, { buildAhead: true });
    expect(drawnBy(problem, await solve(problem, { iterations: 20 }))).toBe(20);
  });

  it('is drawn on against tardiness, and no further than needed', async () => {
    const plan = await solve(three(2), { iterations: 20 });
    expect([plan.tardiness, drawnBy(three(2), plan)]).toEqual([0, 15]);
  });

  it('is not drawn on to save a move', async () => {
    const problem = withPrevious(three(30), repairPlan(three(30, { buildAhead: true })));
    const plan = await solve({ ...problem, goal: { kind: 'roll', moveCost: 100 } }, { iterations: 20 });
    expect(drawnBy(problem, plan)).toBe(0);
  });

  it('comes after workers who are free', async () => {
    const problem = { ...three(2), polyvalent: { workers: 1, minutesPerWorker: 20 } };
    const plan = await solve(problem, { iterations: 20 });
    expect([plan.tardiness, drawnBy(problem, plan)]).toEqual([0, 0]);
  });

  it.each(['hours-bank', 'both'])('is never drawn on for a book with time, under %s', async (policy) => {
    for (const seed of seeds(3)) {
      const book = dueIn({ ...generate('uniform', 150, 3, 4, policy, seed), cycles: undefined }, 80);
      for (const goal of [ROLL, { kind: 'replan', moveCost: 0.5, riskCost: 0.3 }]) {
        const problem = { ...book, hoursBank: { ...book.hoursBank, overtime: 1_000 }, goal };
        const plan = await solve(problem, { iterations: 300 });
        expect({ seed, drawn: drawnBy(problem, plan) }).toEqual({ seed, drawn: 0 });
      }
    }
  });
});

describe.each(POLICIES)('under the policy %s', (policy) => {
  it('every plan keeps the rules, whatever costs are in play', async () => {
    for (const seed of seeds(10)) {
      const given = randomProblem(seed, { policy, goal: 'roll', orders: 25, skips: seed % 2 === 0 });
      const problem = {
        ...given,
        hoursBank: given.hoursBank && { ...given.hoursBank, buildAhead: false },
        maxLateness: seed % 5,
        goal: { kind: 'roll', moveCost: seed % 3, riskCost: 0.3 },
      };
      const plan = await solve(problem, { method: seed % 4 === 0 ? 'h1f' : 'auto', iterations: 300 });
      expect({ seed, faults: verifyPlan(problem, plan).faults }).toEqual({ seed, faults: [] });
    }
  });

  it.each(['plain', 'roll'])('maxLateness and moves to a later period are optimal in a %s', async (goal) => {
    for (const seed of seeds(6)) {
      const shape = { policy, goal, orders: 4, stages: 2, pins: false, committed: false };
      const given = randomProblem(seed + 300, shape);
      const problem = {
        ...given,
        hoursBank: given.hoursBank && { ...given.hoursBank, opening: {} },
        maxLateness: seed % 3,
        goal: given.goal && { kind: 'roll', moveCost: given.orders[0]?.weight ?? 1 },
      };
      for (const method of ['auto', 'mip']) {
        const goals = goalsOf(problem, periodsOf(problem, await solve(problem, { method, iterations: 1e4 })));
        const loses = compareGoals(goals, bruteForce(problem, 7)) > 0;
        expect({ seed, method, loses }).toEqual({ seed, method, loses: false });
      }
    }
  });
});

describe('a full book', () => {
  const bookOf = (seed) => ({ ...generate('plant', 300, 4, 12, 'constant', seed), cycles: undefined });

  it('keeps to a maxLateness that edd keeps to, with less tardiness', async () => {
    for (const seed of seeds(2)) {
      const book = bookOf(seed);
      const edd = await solve(book, { method: 'edd' });
      const maxLateness = worstLateness(book, edd);
      const plan = await solve({ ...book, maxLateness }, { iterations: 3_000 });
      expect(worstLateness(book, await solve(book, { iterations: 3_000 }))).toBeGreaterThan(maxLateness);
      expect(worstLateness(book, plan)).toBeLessThanOrEqual(maxLateness);
      expect(plan.tardiness).toBeLessThan(0.7 * edd.tardiness);
    }
  });

  it.each(['constant', 'polyvalent', 'hours-bank'])(
    'does so under %s with no time to anneal',
    async (policy) => {
      for (const seed of seeds(3)) {
        const book = { ...generate('plant', 1_200, 4, 16, policy, seed), cycles: undefined };
        const edd = await solve(book, { method: 'edd' });
        const maxLateness = worstLateness(book, edd);
        const plan = await solve({ ...book, maxLateness }, { iterations: 1_300 });
        expect(worstLateness(book, plan)).toBeLessThanOrEqual(maxLateness);
        expect(plan.tardiness).toBeLessThan(0.5 * edd.tardiness);
      }
    },
  );

  it('moves at a roll only what pays', async () => {
    for (const seed of seeds(2)) {
      const before = repairPlan(bookOf(seed));
      const delayedAt = async (moveCost) => {
        const problem = { ...withPrevious(bookOf(seed), before), goal: { kind: 'roll', moveCost } };
        const plan = await solve(problem, { iterations: 3_000 });
        const delayed = periodsOf(problem, plan).filter((period, at) => period > problem.orders[at].previous);
        expect(delayed.length * moveCost).toBeLessThanOrEqual(before.tardiness - plan.tardiness);
        return { count: delayed.length, bound: plan.bound };
      };
      const [cheap, dear] = [await delayedAt(0.5), await delayedAt(100)];
      expect(dear.count).toBeLessThan(cheap.count / 4);
      expect(cheap.bound).toBeGreaterThan(0);
    }
  });
});

it('gives the margin to the order that matters, at no tardiness', async () => {
  const order = (id, due, weight) => ({ id, due, weight, minutes: { cut: 100 } });
  const problem = {
    stages: [{ id: 'cut', capacity: 100 }],
    orders: [order('light', 2, 1), order('heavy', 3, 10)],
    goal: { kind: 'roll', riskCost: 0.3 },
  };
  expect(periodsOf(problem, await solve(problem, { iterations: 20 }))).toEqual([2, 1]);
  expect(periodsOf(problem, await solve({ ...problem, goal: ROLL }, { iterations: 20 }))).toEqual([1, 2]);
});

it('no order is made late for the margin of one that need not start soon', async () => {
  const bookFrom = (earliestStart) => ({
    stages: [{ id: 'cut', capacity: 100 }],
    orders: [
      { id: 'light', due: earliestStart, earliestStart, minutes: { cut: 100 } },
      { id: 'heavy', due: earliestStart + 1, earliestStart, weight: 10, minutes: { cut: 100 } },
    ],
    goal: { kind: 'roll', riskCost: 0.3 },
  });
  const tardinessFrom = async (start) => (await solve(bookFrom(start), { iterations: 20 })).tardiness;
  expect(await Promise.all([1, 11, 12, 40].map(tardinessFrom))).toEqual([1, 1, 0, 0]);
});
