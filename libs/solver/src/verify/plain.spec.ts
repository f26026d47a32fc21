import { verifyPlan } from '../index.js';

const problem = {
  stages: [{ id: 'cut', capacity: [100, 100, 0, 100] }],
  polyvalent: { workers: 1, minutesPerWorker: 20 },
  hoursBank: { maxPerPeriod: 10 },
  orders: [
    { id: 'A', due: 1, minutes: { cut: 130 } },
    { id: 'B', due: 1, weight: 2, minutes: { cut: 60 } },
  ],
};
const finishing = (a, b) => ({
  orders: [
    { id: 'A', period: a },
    { id: 'B', period: b },
  ],
});
const plan = {
  ...finishing(1, 2),
  workers: [{ stage: 'cut', period: 1, count: 1 }],
  tardiness: 2,
  idle: 30,
  bound: 1,
  optimal: false,
};
const changeB = (change) => ({ orders: [problem.orders[0], { ...problem.orders[1], ...change }] });

it('recounts a sound plan', () => {
  expect(verifyPlan(problem, plan)).toEqual({ tardiness: 2, idle: 30, faults: [] });
});

it.each([
  [{}, finishing(1, 1), 'load 190 over 130'],
  [{}, finishing(1, 3), 'load 60 over 0'],
  [{}, finishing(1, 0), 'cannot finish in period 0'],
  [{}, { workers: [] }, 'load 130 over 110'],
  [{}, { workers: [{ stage: 'cut', period: 1, count: 2 }] }, 'exceed the pool'],
  [{}, { orders: [plan.orders[0], plan.orders[0]] }, 'order B is missing'],
  [{}, { tardiness: 1 }, 'tardiness is reported as 1'],
  [{}, { idle: 0 }, 'idle is reported as 0'],
  [{}, { bound: 3 }, 'bound 3 is above'],
  [{}, { optimal: true }, 'called optimal'],
  [changeB({ pinned: 4 }), {}, 'left its pin'],
  [changeB({ earliestStart: 4 }), {}, 'cannot finish in period 2'],
  [{ hoursBank: { maxPerPeriod: 10, settleEvery: 1 } }, {}, 'run 1 of the hours bank ends 10 minutes short'],
  [{ hoursBank: { maxPerPeriod: 10, opening: { cut: -35 } } }, {}, 'ends 5 minutes short'],
  [{ stages: [{ id: 'cut', capacity: 100, committed: [null, 200] }] }, {}, 'load 260 over 110'],
])('finds a broken rule: %#', (problemChange, planChange, fault) => {
  const { faults } = verifyPlan({ ...problem, ...problemChange }, { ...plan, ...planChange });
  expect(faults).toContainEqual(expect.stringContaining(fault));
});
