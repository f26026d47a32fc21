import { repairPlan, solve, verifyPlan } from '../index.js';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const entry = (plan, id) => plan.orders.find((order) => order.id === id);
const GOALS = [undefined, { kind: 'roll', riskCost: 0.3 }, { kind: 'replan', moveCost: 1 }];
const lines = (...capacities) => ({
  id: 'sew',
  centres: capacities.map((capacity, at) => ({ id: `line-${at + 1}`, capacity })),
});

async function solved(problem, options = { iterations: 300 }) {
  const plan = await solve(problem, options);
  expect(verifyPlan(problem, plan).faults).toEqual([]);
  return plan;
}

describe('a longer stay', () => {
  const falling = [{ id: 'cut', capacity: [...times(20, () => 55), 100] }];

  it.each([1, 2, 30])('is taken when capacity falls, for an order due in %i', async (due) => {
    for (const goal of GOALS) {
      const problem = { stages: falling, maxSpan: 5, goal, orders: [{ id: 'A', due, minutes: { cut: 60 } }] };
      for (const plan of [
        repairPlan(problem),
        await solved(problem),
        await solved(problem, { method: 'h1f', iterations: 5 }),
      ])
        expect(plan.orders).toEqual([{ id: 'A', period: 2, spans: { cut: 2 } }]);
    }
  });

  it('leaves room for small orders in the periods that it covers', async () => {
    const small = times(3, (at) => ({ id: `s${at}`, due: at + 1, pinned: at + 1, minutes: { cut: 10 } }));
    const orders = [{ id: 'A', due: 4, minutes: { cut: 1440 }, spans: { cut: 3 } }, ...small];
    const plan = await solved({ stages: [{ id: 'cut', capacity: 480 }], maxSpan: 5, orders });
    expect(entry(plan, 'A')).toEqual({ id: 'A', period: 4, spans: { cut: 4 } });
  });

  it('is what one machine of ten needs, whatever workers and bank add', async () => {
    const problem = {
      stages: [{ id: 'mould', capacity: 4800, machines: 10 }],
      polyvalent: { workers: 3, minutesPerWorker: 400 },
      hoursBank: { maxPerPeriod: 900 },
      orders: [{ id: 'A', due: 1, minutes: { mould: 2400 } }],
    };
    expect((await solved({ ...problem, maxSpan: 9 })).orders).toEqual([
      { id: 'A', period: 5, spans: { mould: 5 } },
    ]);
    expect((await solved(problem)).unplannable[0].reason).toBe(
      'It needs 2400 min a period at mould; a machine has at most 480.',
    );
  });

  it('is not taken to fill the first batch', async () => {
    const orders = ['A', 'B'].map((id) => ({ id, due: 9, minutes: { cut: 60 } }));
    const plan = await solved({
      stages: [{ id: 'cut', capacity: 100 }],
      maxSpan: 3,
      orders,
      goal: { kind: 'roll' },
    });
    expect(plan.orders).toEqual([
      { id: 'A', period: 1 },
      { id: 'B', period: 2 },
    ]);
  });

  it('is kept by a repair, and given up by a solve once it gains nothing', async () => {
    const orders = [
      { id: 'A', due: 2, minutes: { cut: 60 }, previous: 2, previousRoute: { spans: { cut: 2 } } },
    ];
    const problem = { stages: [{ id: 'cut', capacity: 100 }], maxSpan: 3, orders, goal: GOALS[2] };
    expect(repairPlan(problem).orders).toEqual([{ id: 'A', period: 2, spans: { cut: 2 } }]);
    expect((await solved(problem)).orders).toEqual([{ id: 'A', period: 2 }]);
  });
});

describe('lots', () => {
  it('are late once, by the last', async () => {
    const orders = times(5, (at) => ({
      id: `A/${at}`,
      lotOf: 'A',
      due: 2,
      weight: 2,
      minutes: { cut: 100 },
    }));
    const plan = await solved({ stages: [{ id: 'cut', capacity: 100 }], orders });
    expect(plan.orders.map(({ period }) => period)).toEqual([1, 2, 3, 4, 5]);
    expect(plan).toMatchObject({ tardiness: 6, optimal: true });
  });

  it('follow one that has to go later', () => {
    const orders = times(2, (at) => ({
      id: `A/${at}`,
      lotOf: 'A',
      due: 2,
      minutes: { cut: 90 },
      previous: at + 1,
    }));
    const plan = repairPlan({ stages: [{ id: 'cut', capacity: [0, 100] }], orders, goal: GOALS[2] });
    expect(plan.orders.map(({ period }) => period)).toEqual([2, 3]);
  });
});

describe('set-ups', () => {
  const sizes = times(3, (at) => ({
    id: `size${at}`,
    due: 1,
    family: 'boot',
    minutes: { sew: 16 },
    setupMinutes: { sew: 60 },
  }));

  it.each([
    ['lot', 228],
    ['family', 108],
  ])('by %s take %i minutes for three sizes', async (setups, load) => {
    const plan = await solved({ stages: [{ id: 'sew', capacity: 300, setups }], orders: sizes });
    expect(plan.cells).toMatchObject([{ period: 1, load }]);
  });

  it('are shared by gathering each family in one cell', async () => {
    // A cell holds one set-up and ten lots, so nobody is late only if each of the six cells has one family.
    const orders = times(60, (at) => ({
      id: `o${at}`,
      due: 3,
      family: `f${at % 6}`,
      minutes: { sew: 5 },
      setupMinutes: { sew: 30 + (at % 6) },
    }));
    const problem = { stages: [{ ...lines(88, 88), setups: 'family' }], orders };
    expect(repairPlan(problem).tardiness).toBeGreaterThan(0);
    expect((await solved(problem, { iterations: 3000 })).tardiness).toBe(0);
  });
});

describe('a family that changes centre', () => {
  it('leaves behind the lots that may not follow', async () => {
    // Those tied to line 1 are the most, and would all be on time if they could share line 2.
    const orders = times(40, (at) => ({
      id: `o${at}`,
      due: 1,
      family: 'boot',
      minutes: { sew: 10 },
      setupMinutes: { sew: 20 },
      ...(at % 4 > 0 && { centres: { sew: ['line-1'] } }),
    }));
    const plan = await solved({ stages: [{ ...lines(120, 500), setups: 'family' }], orders });
    expect(plan.tardiness).toBe(30);
  });
});

describe('people', () => {
  it('go where they alone can help, and are named', async () => {
    const people = [
      { id: 'Ann', stages: ['sew'] },
      { id: 'Bo', stages: ['line-1'] },
      { id: 'Cy', stages: ['sew'], absent: [{ from: 1, to: 1 }] },
    ];
    const orders = [{ id: 'A', due: 1, minutes: { 'line-1': 130, 'line-2': 130 } }];
    const plan = await solved({
      stages: [lines(100, 100)],
      polyvalent: { people, minutesPerWorker: 40 },
      orders,
    });
    expect(plan.workers).toEqual([
      { stage: 'sew', centre: 'line-1', period: 1, count: 1, people: ['Bo'] },
      { stage: 'sew', centre: 'line-2', period: 1, count: 1, people: ['Ann'] },
    ]);
  });
});

describe('parts', () => {
  const stages = [{ id: 'cut', capacity: 1000 }];
  const order = (id, more) => ({
    id,
    due: 1,
    minutes: { cut: 10 },
    uses: [{ part: 'leather', stage: 'cut', quantity: 5 }],
    ...more,
  });

  it('that are scarce go where they save most tardiness', async () => {
    const orders = times(30, (at) => order(`o${at}`, { weight: at < 20 ? 1 : 4 }));
    const plan = await solved({ stages, orders, parts: [{ id: 'leather', stock: 50, purchaseFrom: 8 }] });
    expect(plan.orders.map(({ period }) => period)).toEqual(times(30, (at) => (at < 20 ? 8 : 1)));
    expect(plan.optimal).toBe(true);
  });

  it('are not bought for the first batch of a roll', async () => {
    const problem = { stages, orders: [order('A')], parts: [{ id: 'leather', purchaseFrom: 1 }] };
    expect((await solved({ ...problem, goal: GOALS[1] })).orders[0].period).toBe(2);
    expect((await solved({ ...problem, goal: GOALS[2] })).orders[0].period).toBe(1);
  });

  it('that never come are named, and the other orders are planned', async () => {
    const plan = await solved({
      stages,
      orders: [order('A'), order('B', { uses: [] })],
      parts: [{ id: 'leather', stock: 2 }],
    });
    expect(plan.orders).toEqual([{ id: 'B', period: 1 }]);
    expect(plan.unplannable).toEqual([
      {
        id: 'A',
        reason: 'It needs 5 of part "leather"; stock and receipts come to 2, and no more can be bought.',
      },
    ]);
  });
});

describe('centres', () => {
  it('refuse a lot that none can take, and the lots after it', async () => {
    const orders = [150, 50].map((sew, at) => ({ id: `A/${at}`, lotOf: 'A', due: 1, minutes: { sew } }));
    const plan = await solved({
      stages: [lines(100, 120)],
      orders: [...orders, { id: 'B', due: 1, minutes: { sew: 110 } }],
    });
    const reason = 'It needs 150 min a period at sew; a centre has at most 120.';
    expect(plan.orders).toEqual([{ id: 'B', period: 1, centres: { sew: 'line-2' } }]);
    expect(plan.unplannable.map((each) => each.reason)).toEqual([
      reason,
      `It follows lot "A/0", which cannot be planned. ${reason}`,
    ]);
  });

  it('are found for pins that fit only one way', () => {
    const orders = [50, 50, 40, 30, 30].map((sew, at) => ({
      id: `o${at}`,
      due: 1,
      pinned: 1,
      minutes: { sew },
    }));
    const problem = { stages: [lines(100, 100)], orders };
    expect(verifyPlan(problem, repairPlan(problem)).faults).toEqual([]);
  });

  it('take the work of one that breaks down, with no move', async () => {
    const previousRoute = { centres: { sew: 'line-1' } };
    const orders = [{ id: 'A', due: 3, minutes: { sew: 60 }, previous: 2, previousRoute }];
    const plan = await solved({ stages: [lines([100, 0, 100], 100)], orders, goal: GOALS[2] });
    expect(plan.orders).toEqual([{ id: 'A', period: 2, centres: { sew: 'line-2' } }]);
  });
});
