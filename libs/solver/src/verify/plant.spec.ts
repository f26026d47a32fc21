import { verifyPlan } from '../index.js';

const problem = {
  stages: [
    { id: 'cut', capacity: 100, machines: 2 },
    {
      id: 'sew',
      setups: 'family',
      centres: [
        { id: 'left', capacity: 60 },
        { id: 'right', capacity: 40 },
      ],
    },
  ],
  maxSpan: 2,
  polyvalent: {
    minutesPerWorker: 10,
    people: [
      { id: 'Ann', stages: ['left'], absent: [{ from: 3, to: 4 }] },
      { id: 'Bo', stages: ['cut'] },
    ],
  },
  parts: [{ id: 'hide', stock: 5, receipts: [{ period: 3, quantity: 4 }], purchaseFrom: 5 }],
  orders: [
    {
      id: 'A1',
      lotOf: 'A',
      due: 1,
      weight: 2,
      family: 'boot',
      minutes: { cut: 40, sew: 30 },
      setupMinutes: { cut: 10, sew: 20 },
      centres: { sew: ['left'] },
      uses: [{ part: 'hide', stage: 'cut', quantity: 5 }],
    },
    {
      id: 'A2',
      lotOf: 'A',
      due: 1,
      weight: 2,
      family: { sew: 'boot' },
      minutes: { sew: 20 },
      setupMinutes: { sew: 15 },
    },
    {
      id: 'B',
      due: 3,
      minutes: { cut: 80, left: 10, right: 40 },
      uses: [{ part: 'hide', stage: 'sew', quantity: 4 }],
    },
  ],
};
const plan = {
  orders: [
    { id: 'A1', period: 2, centres: { sew: 'left' } },
    { id: 'A2', period: 2, centres: { sew: 'left' } },
    { id: 'B', period: 3, spans: { cut: 2 } },
  ],
  workers: [{ stage: 'sew', centre: 'left', period: 2, count: 1, people: ['Ann'] }],
  tardiness: 2,
  idle: 10 + 60 + 0 + 50 + 0,
  bound: 0,
  optimal: false,
};

function verdictAfter(change) {
  const copies = structuredClone({ problem, plan });
  const [A1, A2, B] = copies.problem.orders;
  const [a1, a2, b] = copies.plan.orders;
  const [cut, sew] = copies.problem.stages;
  const [hide] = copies.problem.parts;
  change({ ...copies, A1, A2, B, a1, a2, b, cut, sew, hide, placed: copies.plan.workers[0] });
  return verifyPlan(copies.problem, copies.plan);
}

it('recounts a plan with every feature', () => {
  expect(verifyPlan(problem, plan)).toEqual({ tardiness: 2, idle: 120, faults: [] });
});

it.each([
  ['order A1 needs a centre at sew', ({ a1 }) => delete a1.centres],
  ['order A1 cannot go to right at sew', ({ a1 }) => (a1.centres.sew = 'right')],
  ['order A2 cannot go to cut at sew', ({ a2 }) => (a2.centres.sew = 'cut')],
  ['order B has no centre to choose at sew', ({ b }) => (b.centres = { sew: 'left' })],
  ['order B can have no centres at cut', ({ b }) => (b.centres = { cut: 'left' })],
  ['order B can have no spans at left', ({ b }) => (b.spans.left = 2)],
  ['right, period 3: load 41 over 40', ({ B }) => (B.minutes.right = 41)],
  ['order B skips its work at sew', ({ B }) => (B.spans = { sew: 0 })],
  ["cut, period 2: order B takes 80 of a machine's 50", ({ b }) => delete b.spans],
  ["cut, period 1: order A1 takes 51 of a machine's 50", ({ A1 }) => (A1.setupMinutes.cut = 11)],
  ['order B cannot lengthen its stay at cut to 2', ({ problem }) => delete problem.maxSpan],
  ['order B cannot lengthen its stay at cut to 2', ({ B }) => (B.maxSpans = { cut: 1 })],
  ['order B cannot lengthen its stay at cut to 1', ({ b }) => (b.spans.cut = 1)],
  ['order A2 cannot lengthen its stay at cut to 2', ({ a2 }) => (a2.spans = { cut: 2 })],
  ['order B cannot finish in period 2', ({ b }) => (b.period = 2)],
  ['lot A2 starts before lot A1', ({ a1 }) => (a1.period = 4)],
  [
    'lot A2 starts before lot A1',
    ({ plan }) => (plan.unplannable = [{ id: plan.orders.shift().id, reason: '' }]),
  ],
  ['lot A2 starts before lot A1', ({ problem, a1 }) => (a1.period = 2 + (problem.cycles = 2))],
  ['tardiness is reported as 2, is 6', ({ a2 }) => (a2.period = 4)],
  ['left, period 2: load 85 over 70', ({ sew }) => (sew.setups = 'lot')],
  ['left, period 2: load 85 over 70', ({ A2 }) => (A2.family = 'shoe')],
  ['left, period 2: load 85 over 70', ({ A1, A2 }) => delete A1.family && delete A2.family],
  ['left, period 2: load 71 over 70', ({ A2 }) => (A2.setupMinutes.sew = 21)],
  ['left, period 2: load 70 over 60', ({ plan }) => (plan.workers = [])],
  ['sew, period 2: 1 workers', ({ placed }) => delete placed.centre],
  ['0 people named for 1 workers', ({ placed }) => delete placed.people],
  ['Cy is not in the pool', ({ placed }) => (placed.people = ['Cy'])],
  ['Bo cannot work there', ({ placed }) => (placed.people = ['Bo'])],
  ['Ann cannot work there', ({ placed }) => (placed.centre = 'right')],
  ['Ann is absent', ({ placed }) => (placed.period = 4)],
  ['Ann is placed twice', ({ plan, placed }) => plan.workers.push(placed)],
  ['part hide, period 1: 5 used, 4 arrived', ({ hide }) => (hide.stock = 4)],
  ['part hide, period 3: 9 used, 5 arrived', ({ hide }) => (hide.receipts[0].period = 4)],
  ['part hide, period 1: 9 used, 5 arrived', ({ B }) => (B.uses[0].periodsBefore = 7)],
  ['order A1 uses the unknown part hide', ({ problem }) => delete problem.parts],
  [
    'part hide, period 3: 9 used, 5 arrived',
    ({ problem, hide }) => {
      problem.goal = { kind: 'roll' };
      Object.assign(hide, { receipts: [], purchaseFrom: 2 });
    },
  ],
  [
    'right: run 1 of the hours bank ends 5 minutes short',
    ({ problem }) => (problem.hoursBank = { maxPerPeriod: 5, opening: { right: -5 } }),
  ],
])('finds that %s (%#)', (fault, change) => {
  expect(verdictAfter(change).faults).toContainEqual(expect.stringContaining(fault));
});

it.each([
  ['a purchase in any quantity', ({ hide }) => Object.assign(hide, { receipts: [], purchaseFrom: 3 })],
  ['a person at any centre of their stage', ({ problem }) => (problem.polyvalent.people[0].stages = ['sew'])],
  [
    'a set-up that released work has paid',
    ({ sew, plan }) => {
      sew.centres[0].committedSetups = [null, { boot: 10 }];
      plan.workers = [];
    },
  ],
])('allows %s', (_, change) => {
  expect(verdictAfter(change).faults).toEqual([]);
});
