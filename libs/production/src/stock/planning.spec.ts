import { Random } from '#simulation';
import { catchUp, planningInputOf } from '../index.js';
import { BOOTS, of, StockScene } from './stock.fixture.js';

test('with no leather and 7 periods to buy it, the order waits, and goes out once the leather is expected', async () => {
  const scene = new StockScene();
  await scene.count('leather', 0);
  await scene.boots('A', 2);
  await scene.roll();
  expect(await scene.listed()).toEqual([]);
  expect(scene.finish('A')).toBe(9);
  expect(scene.detail('A').flags).toEqual([
    {
      kind: 'awaiting-material',
      stage: 'cut',
      part: 'leather',
      message:
        'Lot 1 waits for 20 m² of leather at cut. No stock or receipt covers it in time; if bought now, it is there in period 8. The lot is released once it is expected or in stock.',
    },
  ]);
  await scene.roll();
  expect(scene.finish('A')).toBe(10);

  await scene.count('leather', 5);
  await scene.expect('PO-1', 'leather', 20, 4);
  const { waits } = await scene.replan();
  expect(waits.get('A')).toMatchObject([
    { part: 'leather', quantity: 15, receipt: 'PO-1', until: 4, delay: 1 },
  ]);
  expect(scene.finish('A')).toBe(5);
  await scene.rollTo(4);
  expect(await scene.listed()).toEqual(['cut A 10']);
  expect(scene.flags('A')).toEqual([]);
});

test('a part that is not tracked limits nothing', async () => {
  const scene = new StockScene();
  await scene.boots('A', 2);
  const { problem } = planningInputOf(scene.state, 'replan');
  expect([problem.parts, problem.orders[0].uses]).toEqual([undefined, undefined]);
  await scene.roll();
  expect(scene.finish('A')).toBe(2);
});

test('a purchase that takes no time still has to be expected before the lot is released', async () => {
  const scene = new StockScene({ parts: [] });
  await scene.count('sole', 0);
  await scene.boots('A', 2);
  await scene.roll();
  expect([await scene.listed(), scene.flags('A')]).toEqual([[], ['awaiting-material']]);
});

test('scarce stock goes where it saves most tardiness, and other orders are planned', async () => {
  const scene = new StockScene();
  await scene.count('leather', 20);
  await scene.boots('light', 2);
  await scene.boots('heavy', 3, { weight: 10 });
  await scene.place('plain', 2, { cut: 10, sew: 10 });
  await scene.roll();
  expect(['heavy', 'light', 'plain'].map((id) => scene.finish(id))).toEqual([2, 9, 2]);
  expect([scene.flags('heavy'), scene.flags('light')]).toEqual([[], ['awaiting-material']]);
});

test('a draft never takes what a released lot needs later, unless a receipt replaces it in time', async () => {
  const belt = { id: 'belt', minutes: { cut: 1 }, components: { cut: [of('sole')] } };
  const scene = new StockScene({
    stages: [{ id: 'cut', capacity: 480, span: 3 }, BOOTS.stages[1]],
    products: [...BOOTS.products, belt],
  });
  await scene.count('sole', 10);
  await scene.boots('A', 4);
  await scene.roll();
  await scene.place('B', 5, undefined, { product: 'belt', weight: 100 });
  await scene.replan();
  expect(scene.part('sole').reserved).toBe(10);
  expect([scene.finish('A'), scene.finish('B')]).toEqual([4, 9]);
  await scene.expect('PO', 'sole', 10, 4);
  await scene.roll();
  expect([scene.finish('A'), scene.finish('B')]).toEqual([4, 5]);
  expect([scene.flags('A'), scene.flags('B')]).toEqual([[], []]);
});

test.each([
  ['leather', ['sew A 10']],
  ['sole', []],
])(
  'under direct flow a lot gets ahead only to a stage that takes no tracked part (%s is)',
  async (part, listed) => {
    const scene = new StockScene({
      flow: 'direct',
      stages: [{ id: 'cut', capacity: 480, span: 3 }, BOOTS.stages[1]],
    });
    await scene.count(part, 100);
    await scene.boots('A', 4);
    await scene.roll();
    await scene.report('A', 'cut', 10);
    expect(await scene.listed()).toEqual(listed);
    await scene.roll();
    expect(await scene.listed()).toEqual(listed);
  },
);

async function releasedOnReceipt(plant: object = {}) {
  const scene = new StockScene(plant);
  await scene.expect('PO', 'sole', 10, 2);
  await scene.boots('A', 2);
  await scene.roll();
  expect([scene.detail('A').status, scene.finish('A')]).toEqual(['released', 2]);
  await scene.report('A', 'cut', 10);
  return scene;
}

test('a late receipt moves a released order, and names the part', async () => {
  const scene = await releasedOnReceipt();
  await scene.expect('PO', 'sole', 10, 6);
  await scene.replan();
  expect(scene.finish('A')).toBe(6);
  expect(scene.awaited('A')).toEqual([
    'Lot 1 waits for 10 of sole at sew. Receipt PO brings it in period 6.',
  ]);
  await scene.receive('sole', 10, 'PO');
  await scene.replan();
  expect([scene.finish('A'), scene.flags('A')]).toEqual([2, []]);
});

test('an overdue receipt counts from the next period, and the item that waits for it is not dormant', async () => {
  const scene = await releasedOnReceipt({ dormantAfter: 2 });
  await scene.rollTo(8);
  expect([scene.finish('A'), scene.flags('A')]).toEqual([9, ['awaiting-material']]);
  expect(scene.part('sole')).toMatchObject({ overdue: 10, flags: [{ kind: 'receipt-overdue' }] });
  await scene.receive('sole', 10);
  await scene.rollTo(10);
  expect(scene.flags('A')).toEqual(['dormant']);
});

test('a draft lot that counts on an overdue receipt is flagged, and is not released on it', async () => {
  const scene = new StockScene();
  await scene.rollTo(2);
  await scene.expect('PO', 'leather', 20, 1);
  await scene.boots('A', 9);
  await scene.roll();
  expect(await scene.listed()).toEqual([]);
  expect(scene.awaited('A')).toEqual([
    expect.stringContaining('Receipt PO is overdue, and the plan counts on it for period 4.'),
  ]);
});

test('the units that have their parts hold their room while the others wait', async () => {
  const scene = await releasedOnReceipt();
  await scene.expect('PO', 'sole', 10, 4);
  await scene.receive('sole', 6, 'PO');
  const { cells } = await scene.replan();
  const sewn = cells.filter(({ stage, releasedMinutes }) => stage === 'sew' && releasedMinutes > 0);
  expect(sewn.map(({ period, releasedMinutes }) => [period, releasedMinutes])).toEqual([
    [2, 6],
    [4, 4],
  ]);
});

test('an expedited order is released without its parts, and has the first call on them', async () => {
  const scene = new StockScene();
  await scene.count('leather', 20);
  await scene.boots('A', 2);
  await scene.roll();
  await scene.boots('B', 9);
  await scene.tell('expedited', 'B');
  await scene.replan();
  expect(await scene.listed()).toEqual(['cut B 10', 'cut A 10']);
  expect([scene.flags('A'), scene.flags('B')]).toEqual([['awaiting-material'], []]);
});

test('stock below 0 is flagged, is made good first, and stops no other order', async () => {
  const scene = new StockScene();
  await scene.boots('A', 2);
  await scene.roll();
  await scene.count('leather', 5);
  await scene.report('A', 'cut', 10);
  await scene.expect('PO', 'leather', 20, 2);
  await scene.boots('B', 3);
  await scene.place('plain', 3, { cut: 10 });
  await scene.roll();
  expect(scene.part('leather')).toMatchObject({ onHand: -15, flags: [{ kind: 'below-zero' }] });
  expect(['A', 'B', 'plain'].map((id) => scene.finish(id))).toEqual([2, 10, 3]);
  expect(scene.awaited('B')).toEqual([expect.stringContaining('15 m² of leather')]);
});

test('a lead time far past the work is within the horizon, short periods and all', async () => {
  const scene = new StockScene({
    parts: [{ id: 'leather', leadPeriods: 61 }],
    calendar: { start: '2027-03-01', period: 'day', hours: { mon: ['08:00-16:00'], tue: ['08:00-12:00'] } },
  });
  await scene.count('leather', 0);
  await scene.boots('A', 2, { quantity: 100 });
  await scene.roll();
  const { stages } = planningInputOf(scene.state, 'replan').problem;
  expect([stages[0].capacity].flat().length).toBeGreaterThan(62);
  expect(scene.detail('A').lots[0].startPeriod).toBeGreaterThanOrEqual(62);
});

describe('a tracked made part', () => {
  const withUppers = (leadPeriods: number) =>
    new StockScene({
      products: [{ id: 'boot', minutes: { cut: 1, sew: 1 }, components: { cut: [of('upper')] } }],
      parts: [{ id: 'upper', leadPeriods, components: [of('leather', 2)] }, BOOTS.parts[0]],
    });

  test('covers need first, and only its shortfall takes what it is made of', async () => {
    const scene = withUppers(0);
    await scene.count('upper', 14);
    await scene.count('leather', 12);
    await scene.boots('A', 2);
    await scene.boots('B', 3);
    await scene.boots('C', 4);
    const { orders } = planningInputOf(scene.state, 'replan').problem;
    expect(orders.map(({ uses }) => uses?.map(({ part, quantity }) => `${quantity} ${part}`))).toEqual([
      ['10 upper'],
      ['4 upper', '12 leather'],
      ['20 leather'],
    ]);
    await scene.roll();
    expect(await scene.listed()).toEqual(['cut A 10', 'cut B 10']);
    expect([scene.part('upper').reserved, scene.part('leather').reserved]).toEqual([20, 12]);
  });

  test('that lacks takes its lead time to make', async () => {
    const scene = withUppers(3);
    await scene.count('upper', 0);
    await scene.boots('A', 2);
    await scene.roll();
    expect(scene.finish('A')).toBe(5);
    expect(scene.awaited('A')).toEqual([expect.stringContaining('if begun now, it is there in period 4')]);
  });

  test('is netted afresh for candidates that an earlier planning input had', async () => {
    const scene = withUppers(3);
    await scene.count('upper', 0);
    await scene.boots('A', 2);
    const earlier = planningInputOf(scene.state, 'replan');
    await scene.count('upper', 10);
    const { problem } = planningInputOf(scene.state, 'replan', earlier);
    expect(problem).toEqual(planningInputOf(scene.state, 'replan').problem);
    expect(problem.orders).not.toEqual(earlier.problem.orders);
  });
});

test("a roll's catch-up notices a stock event, but not what the floor has used", async () => {
  const scene = new StockScene();
  await scene.count('leather', 100);
  await scene.boots('A', 2);
  await scene.rollTo(2);
  const roll = scene.lastRoll!;
  const caughtUp = () => catchUp(roll, { ...roll.before, orders: [], stock: scene.state.stock }, [], 0);
  await scene.report('A', 'cut', 10);
  expect(scene.onHand('leather')).toBe(80);
  expect(caughtUp()).toBeDefined();
  await scene.count('leather', 0);
  expect(caughtUp()).toBeUndefined();
});

test.each([1, 2, 3, 4, 5, 6])(
  'seed %i: with deliveries on time and a floor on plan, no stock goes below 0 and no released lot waits',
  async (seed) => {
    const random = new Random(seed, 42);
    const scene = new StockScene({ lotSize: { max: 30 }, method: random.pick(['auto', 'edd']) });
    const deliveries = ['leather', 'sole', 'leather', 'sole'].map((part, index) => {
      return { receipt: `PO-${index}`, part, quantity: random.whole(50, 200), due: random.whole(2, 7) };
    });
    for (const part of ['leather', 'sole']) await scene.count(part, random.whole(0, 80));
    for (const { receipt, part, quantity, due } of deliveries)
      await scene.expect(receipt, part, quantity, due);
    let released = 0;
    for (let period = 1; period <= 8; period++) {
      await scene.boots(`O${period}`, period + random.whole(1, 4), { quantity: random.whole(5, 50) });
      await scene.roll();
      const { planning, throughput } = scene.lastRoll!.opening;
      released += throughput.releasedLots;
      expect(planning.projection.parts.waits).toEqual([]);
      for (const { receipt, part, quantity } of deliveries.filter(({ due }) => due === period))
        await scene.receive(part, quantity, receipt);
      await scene.workAll();
      expect(Math.min(scene.onHand('leather'), scene.onHand('sole'))).toBeGreaterThanOrEqual(0);
    }
    expect(released).toBeGreaterThan(1);
  },
);
