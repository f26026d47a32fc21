import { type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

const plantWith = (ids: string[], more: object = {}, capacity = 480) =>
  TestPlant.create(server.url, { stages: ids.map((id) => ({ id, capacity })), ...more });
const ROUTE = ['cut', 'sew', 'pack'];
const MINUTES = { cut: 10, sew: 10, pack: 10 };
const told = (what: string, order: string, more: object = {}) => event(`order.${what}`, { order, ...more });
const refusalOf = async (plant: TestPlant, sent: object) =>
  (await plant.request('POST', '/events', sent)).body.detail;
const periodOf = async (plant: TestPlant, period: number) =>
  (await plant.get('/periods')).periods[period - 1];
const planned = async (plant: TestPlant, order: string) => (await plant.plan(), plant.order(order));
const allLines = async (plant: TestPlant, stages = ROUTE) =>
  (await Promise.all(stages.map((id) => plant.lines(id)))).flat();

async function released(quantity: number, period = 1, more: object = {}) {
  const plant = await plantWith(ROUTE);
  await plant.send(placed('A', quantity, 3, MINUTES, more));
  await plant.roll(period);
  return plant;
}

describe('an order that ends one unit short', () => {
  test.each([
    ['is closed', {}, [told('closed', 'A')], 6],
    ['is within its tolerance', { shortfallTolerance: 0.1 }, [], 3],
  ])('and %s is done, on time, and on no list', async (_, more, events, counted) => {
    const plant = await released(10, 3, more);
    await plant.send(
      completed('A', 'cut', 10),
      completed('A', 'sew', 9, { scrap: 1 }),
      completed('A', 'pack', 9),
    );
    await plant.roll(3);
    if (events.length > 0) await plant.send(...events);
    expect(await plant.order('A')).toMatchObject({
      status: 'done',
      good: 9,
      shortfall: 1,
      finishPeriod: 3,
      periodsLate: 0,
    });
    expect(await allLines(plant)).toEqual([]);
    expect(await periodOf(plant, counted)).toMatchObject({ finishedOrders: 1, finishedOnTime: 1 });
  });
});

test('work that gets no more reports turns dormant, and the order behind it is released', async () => {
  const plant = await plantWith(['cut'], {}, 100);
  await plant.send(placed('A', 10, 1, { cut: 100 }));
  await plant.roll();
  await plant.send(completed('A', 'cut', 7), placed('B', 10, 2, { cut: 80 }));
  await plant.roll(5);
  expect((await plant.order('B')).status).toBe('planned');
  await plant.roll();
  expect(await plant.lines('cut')).toEqual(['express A 3u 30min 3av', 'normal B 10u 80min 10av']);
  expect((await plant.get('/orders?flag=dormant')).orders).toMatchObject([{ order: 'A' }]);
  expect((await plant.get('/why-late?order=A')).orders).toMatchObject([{ cause: 'dormant' }]);
});

test('work in progress at the first roll is listed where it is', async () => {
  const plant = await plantWith(ROUTE);
  await plant.send(placed('W', 10, 1, MINUTES), completed('W', 'cut', 10), completed('W', 'sew', 10));
  await plant.roll();
  expect(await plant.lines('pack')).toEqual(['normal W 10u 10min 10av']);
  expect((await plant.order('W')).finishPeriod).toBe(1);
});

test('a stage with two operations is done after the second, with no flag', async () => {
  const operations = {
    sew: [
      { id: 'seam', minutes: 4 },
      { id: 'hem', minutes: 6 },
    ],
  };
  const plant = await released(10, 2, { operations });
  await plant.send(
    completed('A', 'cut', 10),
    completed('A', 'sew', 10, { operation: 'seam', operator: 'w1' }),
  );
  expect(await plant.lines('sew')).toEqual(['normal A 10u 6min 10av']);
  await plant.send(completed('A', 'sew', 10, { operation: 'hem', operator: 'w2' }));
  expect([await plant.lines('sew'), await plant.flags('A')]).toEqual([[], []]);
});

test('units that go back from pack to sew are listed there, and are not cut again', async () => {
  const plant = await released(100, 3);
  await plant.send(completed('A', 'cut', 100), completed('A', 'sew', 100), completed('A', 'pack', 90));
  await plant.send(event('work.returned', { order: 'A', stage: 'pack', to: 'sew', quantity: 10 }));
  expect((await plant.release('sew')).express).toMatchObject([{ quantity: 10, rework: true }]);
  await plant.roll();
  await plant.send(completed('A', 'sew', 10), completed('A', 'pack', 10));
  expect(await plant.order('A')).toMatchObject({
    status: 'done',
    flags: [],
    lots: [{ stages: Array(3).fill({ good: 100 }) }],
  });
});

test('spare units upstream replace scrap', async () => {
  const plant = await released(100, 2);
  await plant.send(completed('A', 'cut', 105), completed('A', 'sew', 97, { scrap: 3 }));
  await plant.roll();
  expect(await allLines(plant)).toEqual(['express A 3u 0.3min 3av', 'normal A 100u 10min 97av']);
  expect((await plant.order('A')).lots).toHaveLength(1);
});

test('an order that is split once it is cut has nothing left to cut', async () => {
  const plant = await released(100);
  await plant.send(completed('A', 'cut', 100), told('split', 'A', { into: 'B', quantity: 40 }));
  await plant.roll();
  expect(await allLines(plant)).toEqual(['normal A 60u 6min 60av', 'normal B 40u 4min 40av']);
});

test('a cancelled order that is placed again is refused, and can be reopened', async () => {
  const plant = await released(10);
  await plant.send(told('cancelled', 'A'));
  expect(await refusalOf(plant, placed('A', 10, 3, MINUTES))).toContain('pbc.order.reopened');
  await plant.send(told('reopened', 'A'));
  expect(await plant.lines('cut')).toEqual(['normal A 10u 10min 10av']);
});

test('an earliest start after the release takes the order off the lists until then', async () => {
  const plant = await plantWith(['cut', 'sew']);
  await plant.send(placed('A', 10, 2, { cut: 10, sew: 10 }));
  await plant.roll();
  await plant.send(told('changed', 'A', { revision: 1, earliestStart: 6 }));
  expect((await planned(plant, 'A')).finishPeriod).toBe(7);
  for (let period = 1; period < 6; period++, await plant.roll())
    expect(await allLines(plant, ['cut', 'sew'])).toEqual([]);
  expect(await plant.lines('cut')).toEqual(['normal A 10u 10min 10av']);
});

test('a released order gets its work at a stage that is added', async () => {
  const plant = await released(10);
  await plant.ok('PUT', '', { stages: ['cut', 'grind', 'sew', 'pack'].map((id) => ({ id, capacity: 480 })) });
  await plant.send(
    told('changed', 'A', { revision: 1, minutes: { ...MINUTES, grind: 300 } }),
    completed('A', 'cut', 10),
  );
  expect((await plant.plan()).cells).toContainEqual(
    expect.objectContaining({ stage: 'grind', period: 2, releasedMinutes: 300 }),
  );
  await plant.roll();
  expect(await allLines(plant, ['grind', 'sew'])).toEqual(['normal A 10u 300min 10av']);
});

describe('on a calendar', () => {
  const DAY = ['07:00-15:00'];
  const calendar = { start: '2030-03-04', hours: { mon: DAY, tue: DAY, wed: DAY, thu: DAY, fri: DAY } };

  test.each([[4], ['2030-03-07']])(
    'a closure of Thursday, given as %s, stays there when other days change',
    async (day) => {
      const plant = await plantWith(['cut'], { calendar });
      await plant.send(event('capacity.changed', { stage: 'cut', from: day, to: day, minutes: 0 }));
      await plant.send(placed('A', 1, 9, { cut: 1 }, { pinned: '2030-03-08' }));
      const daysWith = async (holidays: string[]) => {
        await plant.ok('PUT', '', {
          stages: [{ id: 'cut', capacity: 480 }],
          calendar: { ...calendar, holidays },
        });
        const { periods, cells } = await plant.plan();
        return cells.map(
          (cell: { capacityMinutes: number }, index: number) =>
            `${periods[index].startsAt.slice(8, 10)} ${cell.capacityMinutes}`,
        );
      };
      expect(await daysWith(['2030-03-05'])).toEqual(['04 480', '06 480', '07 0', '08 480']);
      expect(await daysWith(['2030-03-07'])).toEqual(['04 480', '05 480', '06 480', '08 480']);
      expect(await daysWith([])).toEqual(['04 480', '05 480', '06 480', '07 0', '08 480']);
    },
  );

  test.each([
    ['2030-03-04T14:00', 2],
    ['2030-03-04T15:00', 3],
    ['2030-03-04T15:00:00+01:00', 2],
    ['2030-03-04', 1],
  ])(
    'an earliest start of %s is period %i where shifts start at 06:00 and 14:00',
    async (earliestStart, period) => {
      const shifts = ['06:00-14:00', '14:00-22:00'];
      const plant = await plantWith(['cut'], {
        calendar: { ...calendar, period: 'shift', hours: { mon: shifts, tue: shifts } },
      });
      await plant.send(placed('A', 1, 1, { cut: 1 }, { earliestStart }));
      expect((await planned(plant, 'A')).finishPeriod).toBe(period);
    },
  );

  test('a plant that is seven weeks behind promises no past date, and says that rolls are owed', async () => {
    const start = new Date(Date.now() - 49 * 86_400_000).toISOString().slice(0, 10);
    const plant = await plantWith(['cut'], { calendar: { ...calendar, start } });
    const promise = await plant.ok('POST', '/promises', { quantity: 1, minutes: { cut: 1 }, due: 5 });
    expect(Date.parse(promise.finishesAt)).toBeGreaterThan(Date.now());
    expect([35, 36]).toContain(promise.rollsOwed);
    expect(promise).toMatchObject({
      asked: { verdict: 'impossible' },
      explanation: expect.stringContaining('rolls that are owed'),
    });
  });
});

test('a cure begins only when its stage opens again', async () => {
  const plant = await plantWith(['mould', 'pack']);
  await plant.send(placed('A', 10, 4, { mould: 30, pack: 10 }, { leadMinutes: { mould: 1440 } }));
  await plant.roll();
  await plant.send(event('capacity.changed', { stage: 'mould', from: 1, to: 3, minutes: 0 }));
  for (let period = 1; period < 7; period++, await plant.roll()) {
    if (period === 4) await plant.send(completed('A', 'mould', 10));
    expect([(await planned(plant, 'A')).finishPeriod, await plant.lines('pack')]).toEqual([7, []]);
  }
  expect(await plant.lines('pack')).toEqual(['normal A 10u 10min 10av']);
});

test('an order whose last stage is only drying is done when it has dried', async () => {
  const plant = await plantWith(['mould', 'dry']);
  await plant.send(placed('A', 10, 4, { mould: 30 }, { leadMinutes: { dry: 1440 } }));
  await plant.roll();
  await plant.send(completed('A', 'mould', 10));
  for (let period = 1; period < 4; period++, await plant.roll())
    expect(await planned(plant, 'A')).toMatchObject({ status: 'released', finishPeriod: 4 });
  expect((await plant.get('/orders')).orders).toMatchObject([{ status: 'done', finishPeriod: 4 }]);
  expect((await periodOf(plant, 4)).finishedOrders).toBe(1);
});

describe('the time of an event', () => {
  const cell = { stage: 'cut', from: 1, to: 1 };

  test('counts as that of its arrival if it is in the future, so a correction holds', async () => {
    const plant = await released(10);
    const future = { time: '2036-01-01T00:00:00Z' };
    await plant.send(
      event('capacity.changed', { ...cell, minutes: 0 }, future),
      event('hours.reported', { stage: 'cut', period: 1, minutes: 900 }, future),
      event('order.held', { order: 'A' }, future),
    );
    await plant.send(
      event('capacity.changed', { ...cell, minutes: 400 }),
      event('hours.reported', { stage: 'cut', period: 1, minutes: 5 }),
      told('resumed', 'A'),
    );
    expect(await plant.release('cut')).toMatchObject({ capacityMinutes: 400, normal: [{ order: 'A' }] });
    expect((await periodOf(plant, 1)).stages[0].reportedMinutes).toBe(5);
  });

  test('decides between two changes of one cell, whichever arrives first', async () => {
    const plant = await released(10);
    await plant.send(event('capacity.changed', { ...cell, minutes: 100 }, { time: '2020-01-01T09:00:00Z' }));
    await plant.send(event('capacity.changed', { ...cell, minutes: 0 }, { time: '2020-01-01T08:00:00Z' }));
    expect((await plant.release('cut')).capacityMinutes).toBe(100);
  });
});

describe('a closed period', () => {
  async function withOneOrder(more: object = {}) {
    const plant = await plantWith(['cut'], more, 180);
    await plant.send(placed('A', 10, 1, { cut: 100 }));
    await plant.roll();
    return plant;
  }
  const cellOf = async (plant: TestPlant, period: number) => (await periodOf(plant, period)).stages[0];

  test('has no adherence from an order that was cut and not made', async () => {
    const plant = await withOneOrder();
    await plant.send(told('changed', 'A', { revision: 1, quantity: 1 }));
    await plant.roll();
    expect((await cellOf(plant, 1)).adherence).toBe(0);
  });

  test('gets the output and adherence of a late report, and loses them if that is undone', async () => {
    const plant = await withOneOrder();
    await plant.roll();
    const report = completed('A', 'cut', 10, { period: 1 });
    await plant.send(report);
    await plant.roll();
    expect([await cellOf(plant, 1), await cellOf(plant, 2)]).toMatchObject([
      { outputMinutes: 100, adherence: 1 },
      { outputMinutes: 0, adherence: null },
    ]);
    await plant.send(event('work.reversed', { source: report.source, id: report.id }));
    expect(await periodOf(plant, 1)).toMatchObject({
      finishedOrders: 0,
      stages: [{ outputMinutes: 0, adherence: 0 }],
    });
  });

  test('posts to the bank for a late breakdown what it would have in time', async () => {
    const [inTime, late] = [
      await withOneOrder({ hoursBank: { maxPerPeriod: 20 } }),
      await withOneOrder({ hoursBank: { maxPerPeriod: 20 } }),
    ];
    const breakdown = event('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes: 60 });
    await inTime.send(breakdown);
    for (const plant of [inTime, late]) await plant.roll();
    expect((await cellOf(late, 1)).bankBalanceMinutes).toBe(80);
    await late.send(breakdown);
    expect(await cellOf(late, 1)).toEqual({ ...(await cellOf(inTime, 1)), bankBalanceMinutes: 0 });
  });

  test.each([
    ['cancelled', told('cancelled', 'A')],
    ['raised', told('changed', 'A', { revision: 1, quantity: 20 })],
    ['given an earlier due period', told('changed', 'A', { revision: 1, due: 0 })],
    ['sent back', event('work.returned', { order: 'A', stage: 'cut', to: 'cut', quantity: 1 })],
  ])('keeps its count of finished orders when one of them is %s', async (_, sent) => {
    const plant = await withOneOrder();
    await plant.send(completed('A', 'cut', 10));
    await plant.roll();
    await plant.request('POST', '/events', sent);
    expect(await periodOf(plant, 1)).toMatchObject({ finishedOrders: 1, finishedOnTime: 1 });
  });
});

test('an overdue order whose stage closes for good is late by what has passed', async () => {
  const plant = await released(10, 5);
  await plant.send(event('capacity.changed', { stage: 'cut', from: 5, to: 1_000_000, minutes: 0 }));
  expect((await plant.plan()).tardiness).toBe(2);
  await plant.roll();
  expect((await plant.get('/orders?late=true')).orders).toMatchObject([
    { order: 'A', finishPeriod: null, periodsLate: 3 },
  ]);
});

describe('an edit of the plant', () => {
  const stages = ROUTE.map((id) => ({ id, capacity: 480 }));
  const boot = { id: 'boot', minutes: { cut: 1 } };

  test.each([[0], [1]])('does not reopen an order that was done after %i rolls', async (rolls) => {
    const plant = await plantWith(ROUTE, { products: [boot], shortfallTolerance: 0.2, decimals: 1 });
    await plant.send(placed('A', 10, 1, undefined, { product: 'boot' }));
    await plant.roll(rolls);
    await plant.send(completed('A', 'cut', 8.5, { scrap: 1.5 }));
    await plant.ok('PUT', '', { stages, products: [{ ...boot, minutes: MINUTES, yield: 0.5 }] });
    await plant.send(told('changed', 'A', { revision: 1, customer: 'Web shop' }));
    expect(await plant.order('A')).toMatchObject({ status: 'done', good: 8.5, customer: 'Web shop' });
  });

  test('that allows the scrap finishes an order at once, and one that names the product shows on its items', async () => {
    const plant = await plantWith(ROUTE, { products: [boot] });
    await plant.send(...['A', 'B'].map((order) => placed(order, 10, 3, undefined, { product: 'boot' })));
    await plant.roll();
    await plant.send(completed('A', 'cut', 9, { scrap: 1 }));
    await plant.ok('PUT', '', {
      stages,
      products: [{ ...boot, name: 'Work boot', unit: 'pairs' }],
      shortfallTolerance: 0.1,
    });
    expect((await plant.get('/orders?status=done')).orders).toMatchObject([{ order: 'A', shortfall: 1 }]);
    expect((await plant.release('cut')).normal).toMatchObject([
      { order: 'B', productName: 'Work boot', unit: 'pairs' },
    ]);
  });

  test.each([
    [{ decimals: 0 }, 409, 'decimals is too few for the quantities of open order "A"'],
    [{ stages: stages.slice(1) }, 409, 'drops "cut"'],
    [
      { stages: stages.map((stage) => ({ ...stage, aliases: ['Lathe'] })) },
      422,
      'is "Lathe", which already names the stage "cut"',
    ],
  ])(
    '%j is refused while a held order needs what it takes away, or if it is ambiguous',
    async (edit, status, detail) => {
      const plant = await plantWith(ROUTE, { decimals: 2 });
      await plant.send(placed('A', 12.000000000000004 / 16, 3, MINUTES), told('held', 'A'));
      const reply = await plant.request('PUT', '', { stages, decimals: 2, ...edit });
      expect([reply.status, reply.body.detail]).toEqual([status, expect.stringContaining(detail)]);
    },
  );
});

test('events that cannot take effect yet are listed as parked, each with its cause, until they can', async () => {
  const plant = await released(10);
  const receipt = await plant.send(
    told('held', 'nobody'),
    event('work.returned', { order: 'A', stage: 'sew', to: 'cut', quantity: 4 }),
  );
  expect(receipt).toMatchObject({
    accepted: 2,
    parked: [{ index: 1, reason: expect.stringContaining('only 0') }],
  });
  expect((await plant.get('/parked')).events.map(({ reason }: { reason: string }) => reason)).toEqual([
    'its order has not been placed',
    'data.quantity is 4, but cut had made only 0 good units by then',
  ]);
  await plant.send(placed('nobody', 1, 1, MINUTES), completed('A', 'cut', 10));
  expect([(await plant.get('/parked')).total, (await plant.order('nobody')).status]).toEqual([0, 'held']);
  expect(await plant.lines('cut')).toEqual(['express A 4u 4min 4av']);
});

test("a terminal reports and returns work under its stage's aliases, and may do no more", async () => {
  const stages = ROUTE.map((id) => ({ id, capacity: 480, aliases: [`${id} #4`] }));
  const plant = await TestPlant.create(server.url, { stages });
  await plant.send(placed('A', 10, 3, MINUTES));
  await plant.roll();
  const { token } = (
    await request(server.url, 'POST', '/tokens', { role: 'terminal', plant: plant.id, stage: 'sew' })
  ).body;
  const statusOf = async (sent: object) => (await plant.request('POST', '/events', sent, token)).status;
  expect([
    await statusOf(completed('A', 'SEW #4', 6)),
    await statusOf(event('work.returned', { order: 'A', stage: 'sew', to: 'Cut #4', quantity: 2 })),
    await statusOf(completed('A', 'cut #4', 1)),
    await statusOf(told('closed', 'A')),
  ]).toEqual([200, 200, 403, 403]);
  expect((await plant.order('A')).lots[0].stages).toMatchObject([
    { good: 6, reworkQuantity: 2 },
    { good: 6 },
    { good: 0 },
  ]);
});

test('a what-if tries the life of an order, and applying it twice does it once', async () => {
  const plant = await released(10);
  await plant.send(placed('B', 10, 3, MINUTES), placed('C', 10, 9, MINUTES), told('closed', 'C'));
  const scenario = {
    id: 'monday',
    holdOrders: ['A'],
    expediteOrders: ['B'],
    reopenOrders: ['C'],
    splitOrders: [{ order: 'B', into: 'D', quantity: 4 }],
  };
  const { orders } = await plant.ok('POST', '/what-if?seconds=0.05', scenario);
  expect(
    Object.fromEntries(orders.map((each: Record<string, unknown>) => [each.order, each.finishAfter])),
  ).toMatchObject({ A: null, B: 3, D: 4 });
  expect((await plant.order('A')).status).toBe('released');
  expect(await plant.ok('POST', '/what-if/apply', scenario)).toMatchObject({ accepted: 4 });
  expect(await plant.ok('POST', '/what-if/apply', scenario)).toMatchObject({ accepted: 0, duplicates: 4 });
  expect(await plant.lines('cut')).toEqual(['express B 6u 6min 6av']);
  const { body } = await plant.request('POST', '/what-if', {
    closeOrders: ['X'],
    returnWork: [{ order: 'B', stage: 'cut', to: 'cut', quantity: 1 }],
  });
  expect(body.detail).toMatch(/returnWork\[0\] cannot take effect.*closeOrders\[0\] names "X"/);
});
