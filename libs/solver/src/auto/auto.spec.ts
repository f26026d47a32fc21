import { Random } from '#random';
import { generate } from '../../../../bench/solver/generator.js';
import { typicalWeight } from '../core/bounds.js';
import { NONE } from '../core/instance.js';
import { Run } from '../core/run.js';
import { buildStart } from '../core/start.js';
import { solve, verifyPlan } from '../index.js';
import { POLICIES, randomProblem, seeds } from '../problems.fixture.js';
import { Budget } from './budget.js';
import { AnnealingState } from './annealing-state.js';
import { penaltySettingsAt } from './penalties.js';
import { proveWithHighs } from './prove.js';
import { Search } from './search.js';
import { buildSearchSpace } from './search-space.js';

const withoutDebt = (problem) => ({
  ...problem,
  hoursBank: problem.hoursBank && { ...problem.hoursBank, opening: {} },
});

describe.each(POLICIES)('under the policy %s', (policy) => {
  it('no bound exceeds what the exact model reaches, on problems too large for the exact search', async () => {
    for (const seed of seeds(2)) {
      const problem = withoutDebt(randomProblem(seed + 900, { policy, orders: 20, pins: false }));
      const [auto, mip] = [
        await solve(problem, { iterations: 200 }),
        await solve(problem, { method: 'mip', iterations: 1 }),
      ];
      if (auto.orders.length !== mip.orders.length) continue;
      const least = Math.min(auto.tardiness, mip.tardiness) * (1 + 1e-9);
      expect({ seed, valid: auto.bound <= least && mip.bound <= least }).toEqual({ seed, valid: true });
    }
  });

  it("a move's predicted change of penalty is the change that it makes", () => {
    let compared = 0;
    for (const seed of seeds(20)) {
      const random = new Random(seed);
      const run = new Run(buildStart(randomProblem(seed, { policy, goal: 'roll', orders: 30 })), {});
      const space = buildSearchSpace(run, 1);
      const state = new AnnealingState(space);
      state.load(run.best.period, run.best.workers);
      for (const penalties of [state.cellPenalties, state.bankPenalties]) {
        penalties.reset(() => random.unit());
        penalties.adapt(penaltySettingsAt(0.5, { heat: 1, agitation: 1 }, 1_000, false));
      }
      for (let trial = 0; trial < 50 && space.orders.length > 1; trial++) {
        const [order, partner] = random.shuffle([...space.orders], 2);
        const [from, to] = [state.period[order], state.period[partner]];
        const other = trial % 2 === 0 ? partner : NONE;
        if (from === to || to < run.instance.first[order] || from < run.instance.first[partner]) continue;
        const predicted = state.predict(order, other, from, to);
        const made = state.exchange(order, other, from, to);
        state.exchange(order, other, to, from);
        if (Number.isNaN(predicted)) continue;
        compared++;
        expect(predicted).toBeCloseTo(made, 6);
      }
    }
    expect(compared).toBeGreaterThan(100);
  });
});

describe('a full book', () => {
  const book = generate('plant', 300, 4, 8, 'constant', 77);
  const reweighted = (weigh) => ({
    ...book,
    orders: book.orders.map((order, at) => ({ ...order, weight: weigh(order.weight, at) })),
  });

  it.each(['constant', 'polyvalent', 'hours-bank', 'both'])(
    'is planned far better than by edd under the policy %s',
    async (policy) => {
      for (const cycles of [8, undefined]) {
        const problem = { ...generate('plant', 300, 4, 8, policy, 77), cycles };
        const plan = await solve(problem, { iterations: 3_000 });
        expect(verifyPlan(problem, plan).faults).toEqual([]);
        expect(plan.tardiness).toBeLessThan((await solve(problem, { method: 'edd' })).tardiness / 2);
      }
    },
  );

  it('gets the same plan from the same seed, and another from another', async () => {
    const [first, again, other] = await Promise.all(
      [5, 5, 6].map((seed) => solve(book, { iterations: 1_000, seed })),
    );
    expect(again.orders).toEqual(first.orders);
    expect(other.orders).not.toEqual(first.orders);
  });

  it.each([2 ** -30, 2 ** 30])('gets the same plan with its weights times %d', async (factor) => {
    const scaled = await solve(
      reweighted((weight) => weight * factor),
      { iterations: 1_000 },
    );
    expect(scaled.orders).toEqual((await solve(book, { iterations: 1_000 })).orders);
  });

  it('still plans light orders well beside very heavy ones', async () => {
    const plan = await solve(
      reweighted((weight, at) => (at % 20 === 0 ? 1e9 : weight)),
      { iterations: 4_000 },
    );
    expect(plan.tardiness).toBeLessThan((await solve(book, { method: 'edd' })).tardiness / 2);
  });

  it('has a feasible plan with no time at all', async () => {
    expect(verifyPlan(book, await solve(book, { timeLimitMs: 0 })).faults).toEqual([]);
  });

  it('reports progress that ends at the plan', async () => {
    const reports = [];
    const { tardiness, bound } = await solve(book, {
      iterations: 1_000,
      onProgress: (progress) => reports.push(progress),
    });
    expect(reports[0].tardiness).toBeGreaterThan(tardiness);
    expect(reports.at(-1)).toMatchObject({ tardiness, bound });
  });
});

it.each(POLICIES)(
  'the proof on a reduced model ends at the optimum of the whole one, under the policy %s',
  async (policy) => {
    let improved = 0;
    for (const seed of seeds(4)) {
      const problem = {
        ...withoutDebt(randomProblem(seed + 700, { policy, orders: 18, pins: false })),
        cycles: 3,
      };
      const run = new Run(buildStart(problem), { random: new Random(1), startedAt: 0, deadline: Infinity });
      const first = run.score.cost;
      const search = new Search(run, buildSearchSpace(run, typicalWeight(run.instance)), true);
      search.price(new Budget(100_000, Infinity, true), search.space.unit);
      await proveWithHighs(run, search, 1);
      const { tardiness } = await solve(problem, { method: 'mip', iterations: 1e6 });
      const agrees = (value) => Math.abs(value - tardiness) <= 1e-9 * tardiness;
      expect({ seed, cost: agrees(run.score.cost), bound: agrees(run.bound) }).toEqual({
        seed,
        cost: true,
        bound: true,
      });
      if (run.score.cost < first) improved++;
    }
    expect(improved).toBeGreaterThan(0);
  },
);
