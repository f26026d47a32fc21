import { Random } from '#random';
import { AnnealingState } from './auto/annealing-state.js';
import { Movers } from './auto/movers.js';
import { Search } from './auto/search.js';
import { Budget } from './auto/budget.js';
import { shortlist } from './auto/shortlist.js';
import { buildSearchSpace } from './auto/search-space.js';
import { Overloads } from './auto/overloads.js';
import { bruteForce, firstPeriodOf, goalsOf, isFeasible, periodsOf } from './brute-force.fixture.js';
import { NONE } from './core/instance.js';
import { Run } from './core/run.js';
import { buildStart } from './core/start.js';
import { Draft, parseProblem, repairPlan, solve, verifyPlan } from './index.js';
import { POLICIES, randomProblem, seeds } from './problems.fixture.js';

const stages = [
  { id: 'cut', capacity: 10 },
  { id: 'print', capacity: 10, span: 2 },
  { id: 'pack', capacity: 10 },
];
const plain = { id: 'A', due: 2, minutes: { cut: 6, print: 0, pack: 6 }, spans: { print: 0 } };

const runOf = (problem, seed = 1) =>
  new Run(buildStart(problem), { random: new Random(seed), startedAt: 0, deadline: Infinity });

it('gives a skipped stage no period and no cell, whatever its span', async () => {
  const plan = await solve(parseProblem({ stages, orders: [plain] }));
  expect(plan).toMatchObject({ orders: [{ id: 'A', period: 2 }], tardiness: 0, idle: 8 });
  expect(plan.cells.map(({ stage, period }) => [stage, period])).toEqual([
    ['cut', 1],
    ['pack', 2],
  ]);
});

it('finds fault with a plan that skips work, or every stage', () => {
  const plan = repairPlan({ stages, orders: [plain] });
  const faultsWith = (change) => verifyPlan({ stages, orders: [{ ...plain, ...change }] }, plan).faults;
  expect(faultsWith({ minutes: { ...plain.minutes, print: 1 } })).toEqual([
    'order A skips its work at print',
  ]);
  expect(faultsWith({ minutes: {}, spans: { cut: 0, print: 0, pack: 0 } })).toContain(
    'order A skips every stage',
  );
});

it('traces an overloaded cell to each batch that loads it, and to no other', () => {
  const orders = [
    plain,
    { id: 'B', due: 4, minutes: { cut: 6 } },
    { id: 'C', due: 1, minutes: { pack: 1 }, spans: { cut: 0, print: 0 } },
    { id: 'D', due: 9, minutes: { cut: 1 }, spans: { print: 0, pack: 0 } },
  ];
  const space = buildSearchSpace(runOf({ stages, orders }), 1);
  const state = new AnnealingState(space);
  state.load(Int32Array.of(2, 4, 1, 5), new Int32Array(space.instance.room.length));
  const price = new Float64Array(space.instance.room.length);
  const movers = new Movers(
    state,
    shortlist(space, { orders: space.orders, price, mostRegret: 9, mostPeriods: 9 }),
  );
  const trouble = new Overloads(state, new Random(1));
  const found = Array.from({ length: 30 }, () => {
    trouble.find(movers);
    return trouble.finishes.subarray(0, trouble.count).join();
  });
  expect(new Set(found)).toEqual(new Set(['2', '4']));
});

describe.each(POLICIES)('with skips under the policy %s', (policy) => {
  const committed = policy === 'constant' || policy === 'bank';
  const shape = { policy, committed, skips: true, pins: false, goal: 'roll' };

  // On cases this small, `auto` ends in its exact search and never asks the prices.
  it('the prices never bound above the optimum', () => {
    let raised = 0;
    for (const seed of seeds(30)) {
      const problem = randomProblem(seed, { ...shape, orders: 4 });
      const run = runOf(problem, seed);
      const space = buildSearchSpace(run, Math.max(1e-7, ...run.instance.weight));
      if (run.score.unplanned > 0 || space.orders.length === 0) continue;
      const [unplanned, optimum] = bruteForce(problem, 9);
      if (unplanned > problem.orders.length - space.orders.length) continue;
      const search = new Search(run, space, true);
      search.price(new Budget(200_000, Infinity, true), space.unit);
      const excess = search.relaxed.bound - optimum / space.unit;
      expect({ seed, isTrue: excess <= 1e-7 }).toEqual({ seed, isTrue: true });
      if (search.relaxed.bound > 0) raised++;
    }
    expect(raised).toBeGreaterThan(5);
  });

  it('the annealer predicts the penalty that an exchange has', () => {
    for (const seed of seeds(20)) {
      const run = runOf(randomProblem(seed, { ...shape, orders: 16 }));
      const state = new AnnealingState(buildSearchSpace(run, 1));
      state.load(run.best.period, run.best.workers);
      for (const penalties of [state.cellPenalties, state.bankPenalties]) penalties.reset(() => 1);
      for (const order of state.space.orders) {
        for (const other of [NONE, ...state.space.orders]) {
          const from = state.period[order];
          const to = other === NONE ? Math.min(from + 1, run.instance.horizon) : state.period[other];
          if (to === from || to < run.instance.first[order] || from < run.instance.first[other]) continue;
          const predicted = state.predict(order, other, from, to);
          const change = state.exchange(order, other, from, to);
          state.exchange(order, other, to, from);
          expect({ seed, isOff: Math.abs(predicted - change) > 1e-6 }).toEqual({ seed, isOff: false });
        }
      }
    }
  });

  it('a draft seats a new order feasibly, no later than its first free fit, and at no cost to the others', () => {
    let seated = 0;
    for (const seed of seeds(60)) {
      const whole = randomProblem(seed, { ...shape, orders: 12 });
      const newcomer = whole.orders.at(-1);
      if (!newcomer) continue;
      const problem = { ...whole, orders: whole.orders.slice(0, -1) };
      const draft = new Draft(problem);
      const before = periodsOf(problem, repairPlan(problem));
      const insertion = draft.insertionOf(newcomer);
      const earliest = insertion.earliest();
      if (earliest === undefined) continue;
      seated++;
      const periodsAfter = ({ moves }) => problem.orders.map(({ id }, at) => moves.get(id) ?? before[at]);
      const first = firstPeriodOf(whole, newcomer);
      const [free, forced] = [insertion.by(earliest), insertion.forcedBy(first)];
      const earlier = Array.from({ length: earliest - first }, (_, at) => first + at);
      expect({
        seed,
        isFeasible: [free, forced ?? free].every(
          (seating) =>
            seating.finish >= first && isFeasible(whole, [...periodsAfter(seating), seating.finish]),
        ),
        isHarmless: goalsOf(problem, periodsAfter(free))[1] <= goalsOf(problem, before)[1],
        // With workers and a bank together, a free fit does not place the workers anew.
        missed: earlier.filter((finish) => policy !== 'both' && isFeasible(whole, [...before, finish])),
      }).toEqual({ seed, isFeasible: true, isHarmless: true, missed: [] });
    }
    expect(seated).toBeGreaterThan(20);
  });
});
