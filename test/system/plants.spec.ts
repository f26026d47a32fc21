import { eventually, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, TestPlant, TWO_STAGES } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

const [CUT, STITCH] = TWO_STAGES.stages;

describe('a plant', () => {
  test('comes back in the form that PUT takes, and the same settings again change nothing', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('A', 10, 2, { cut: 60 }));
    const plan = await plant.plan();
    await plant.ok('PUT', '', await plant.get(''));
    await plant.ok('PUT', '', TWO_STAGES);
    expect(await plant.get('/plan')).toEqual(plan);
  });

  test.each([
    [{ stages: [] }, 'stages must not be empty'],
    [{ stages: [{ id: 'cut', capacity: -5 }] }, 'stages[0].capacity must be at least 0, but is -5'],
    [{ stages: [CUT, CUT] }, 'stages[1].id repeats "cut"'],
    [{ rollMode: 'hourly' }, 'rollMode must be "manual" or "clock", but is "hourly"'],
    [{ timeZone: 'Mars/Olympus' }, 'timeZone must be an IANA time zone'],
    [{ maxSpam: 2 }, 'maxSpam is not a known field'],
    [{ id: 'other' }, 'id is "other", but the URL names'],
    [{ products: [{ id: 'boot', minutes: { glue: 1 } }] }, 'products[0].minutes names "glue"'],
    [{ calendar: { hours: {} } }, 'calendar.hours has no working window'],
    [{ hoursBank: { maxPerPeriod: 1, opening: { glue: 1 } } }, 'hoursBank.opening names "glue"'],
  ])('with %j is refused and not made', async (fields, cause) => {
    const plant = new TestPlant(server.url);
    const { status, headers, body } = await plant.request('PUT', '', { ...TWO_STAGES, ...fields });
    expect([status, headers.get('content-type')]).toEqual([422, 'application/problem+json; charset=utf-8']);
    expect(body).toMatchObject({
      status: 422,
      title: 'Unprocessable Entity',
      detail: expect.stringContaining(cause),
    });
    expect((await plant.request('GET', '')).status).toBe(404);
  });
});

describe('an edit', () => {
  const products = [{ id: 'boot', minutes: { cut: 2, stitch: 2 } }];

  async function working() {
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, products });
    await plant.send(placed('A', 10, 2, undefined, { product: 'boot' }));
    await plant.roll();
    return plant;
  }

  test.each([
    [
      { stages: [CUT], products: [{ id: 'boot', minutes: { cut: 2 } }] },
      'stages drops "stitch", which would strand the released work of order "A"',
    ],
    [
      { stages: [STITCH, CUT], products },
      'stages changes their sequence, which would strand the released work of order "A"',
    ],
    [TWO_STAGES, 'products drops "boot", which is still needed by open order "A"'],
  ])('to %j is refused until the work is done', async (document, cause) => {
    const plant = await working();
    expect(await plant.request('PUT', '', document)).toMatchObject({
      status: 409,
      body: { detail: expect.stringContaining(cause) },
    });
    expect(await plant.lines('cut')).toEqual(['normal A 10u 20min 10av']);

    await plant.send(completed('A', 'cut', 10), completed('A', 'stitch', 10));
    await plant.ok('PUT', '', document);
    await plant.roll();
    expect(await plant.order('A')).toMatchObject({ status: 'done', good: 10, finishPeriod: 1 });
  });

  test('rewrites no work that is finished', async () => {
    const plant = await working();
    await plant.send(placed('B', 10, 3, undefined, { product: 'boot' }));
    await plant.roll();
    await plant.send(
      placed('early', 10, 9, undefined, { product: 'boot' }),
      completed('early', 'stitch', 10),
    );
    await plant.send(completed('A', 'stitch', 10), completed('B', 'stitch', 6, { scrap: 4 }));
    await plant.ok('PUT', '', {
      stages: [CUT, { id: 'pack', capacity: 50 }],
      products: [{ id: 'boot', minutes: { cut: 2, pack: 1 } }],
    });
    await plant.roll();
    for (const order of ['A', 'early'])
      expect(await plant.order(order)).toMatchObject({ status: 'done', good: 10 });
    expect(await plant.order('B')).toMatchObject({ status: 'released', good: 6 });
    expect(await plant.lines('cut')).toEqual(['normal B 4u 8min 4av']);
  });

  test('that adds a stage and slows a product leaves released work as it was', async () => {
    const plant = await working();
    const stages = [CUT, { id: 'glue', capacity: 50 }, STITCH];
    await plant.ok('PUT', '', {
      stages,
      products: [{ id: 'boot', minutes: { cut: 3, glue: 1, stitch: 3 } }],
    });
    await plant.send(placed('B', 10, 4, undefined, { product: 'boot' }), completed('A', 'cut', 10));
    await plant.roll();
    expect(await plant.lines('stitch')).toEqual(['normal A 10u 20min 10av']);
    expect(await plant.lines('cut')).toEqual(['normal B 10u 30min 10av']);
    expect(await plant.order('B')).toMatchObject({ finishPeriod: 4 });
  });

  test('of the calendar moves due dates, and may not take the dates away', async () => {
    const day = ['07:00-15:00'];
    const calendar = { start: '2030-03-04', hours: { mon: day, tue: day, wed: day, thu: day, fri: day } };
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, calendar });
    await plant.send(placed('A', 10, '2030-03-08', { cut: 10 }));
    expect(await plant.order('A')).toMatchObject({ due: 5, dueDate: '2030-03-08' });

    await plant.ok('PUT', '', { ...TWO_STAGES, calendar: { ...calendar, holidays: ['2030-03-06'] } });
    await plant.plan();
    expect((await plant.get('/orders')).orders).toMatchObject([{ due: 4 }]);
    expect((await plant.request('PUT', '', TWO_STAGES)).body.detail).toBe(
      'calendar is needed for the dates of open order "A".',
    );
  });
});

describe('rolls by hand', () => {
  test('go one by one, and opening a period again changes nothing', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('A', 10, 2, { cut: 60 }));
    expect(await plant.request('POST', '/rolls', { open: 2 })).toMatchObject({
      status: 409,
      body: { period: 0 },
    });
    await Promise.all(Array.from({ length: 5 }, () => plant.ok('POST', '/rolls', { open: 1 })));
    const release = await plant.release('cut');
    expect(release).toMatchObject({ period: 1, revision: 1 });

    await plant.send(placed('B', 10, 2, { cut: 10 }));
    expect(await plant.ok('POST', '/rolls', { open: 1 })).toMatchObject({ period: 1 });
    expect(await plant.release('cut')).toEqual(release);
    expect((await plant.request('POST', '/rolls', { open: 3 })).body.detail).toBe(
      'Period 1 is open, so the next to open is 2, not 3.',
    );
  });

  test('are not starved by a steady stream of events, and release no order that was cancelled meanwhile', async () => {
    const plant = await TestPlant.create(server.url, {
      stages: [{ id: 'cut', capacity: 20_000 }],
      method: 'h1f',
      rollSeconds: 1,
    });
    const ids = Array.from({ length: 2000 }, (_, index) => `O${index}`);
    await plant.send(...ids.map((id, index) => placed(id, 1, 1, { cut: 10 + (index % 7) })));
    let isRolled = false;
    const rolling = plant.roll().then(() => (isRolled = true));
    const cancelled = new Set<string>();
    while (!isRolled) {
      const order = ids[cancelled.size % ids.length];
      await plant.send(event('order.cancelled', { order }));
      cancelled.add(order);
    }
    await rolling;
    const { normal } = await plant.release('cut');
    expect(cancelled.size).toBeGreaterThan(1);
    expect(normal.length).toBeGreaterThan(0);
    expect(normal.filter(({ order }: { order: string }) => cancelled.has(order))).toEqual([]);
    expect(
      normal.reduce((sum: number, { minutes }: { minutes: number }) => sum + minutes, 0),
    ).toBeLessThanOrEqual(20_000);
  });
});

describe('the plan', () => {
  test('follows events without a roll, and stays as it is when they change nothing', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(
      placed('A', 10, 2, { cut: 60, stitch: 60 }),
      placed('B', 10, 2, { cut: 80, stitch: 40 }, { weight: 3 }),
    );
    const plan = await plant.plan();
    expect(plan).toMatchObject({
      period: 0,
      tardiness: 1,
      lateOrders: 1,
      orders: [
        { order: 'A', finishPeriod: 3 },
        { order: 'B', finishPeriod: 2 },
      ],
    });
    expect((await plant.get('/plan/cells/stitch/2')).lots).toMatchObject([{ order: 'B', minutes: 40 }]);

    await plant.send(event('order.changed', { order: 'A', revision: 1, customer: 'Web shop' }));
    expect(await plant.plan()).toEqual(plan);
  });

  test('places workers, and they reach the release', async () => {
    const plant = await TestPlant.create(server.url, {
      ...TWO_STAGES,
      polyvalent: { workers: 2, minutesPerWorker: 30 },
    });
    await plant.send(
      placed('A', 10, 2, { cut: 60, stitch: 80 }),
      placed('B', 10, 2, { cut: 60, stitch: 80 }),
    );
    await plant.roll();
    expect((await plant.get('/plan')).workers).toEqual([
      { stage: 'cut', period: 1, count: 1 },
      { stage: 'stitch', period: 2, count: 2 },
    ]);
    expect(await plant.release('cut')).toMatchObject({ workers: 1, normal: { length: 2 } });
  });

  test('posts planned hours to the bank, or reported ones even if they come late, and settles on time', async () => {
    const hoursBank = { maxPerPeriod: 20, opening: { cut: 30 }, settleEvery: 2 };
    const plant = await TestPlant.create(server.url, { stages: [CUT], hoursBank });
    await plant.send(placed('A', 10, 1, { cut: 60 }), placed('B', 10, 1, { cut: 60 }));
    await plant.roll();
    expect(await plant.release('cut')).toMatchObject({ bankMinutes: 20 });
    await plant.send(completed('A', 'cut', 10), completed('B', 'cut', 5));
    await plant.roll(3);
    const ledger = async () =>
      (await plant.get('/periods')).periods.map(
        ({ bankSettled, stages: [cell] }: { bankSettled: boolean; stages: Record<string, number>[] }) => [
          cell.bankPostedMinutes,
          cell.bankBalanceMinutes,
          bankSettled,
        ],
      );
    expect(await ledger()).toEqual([
      [-20, 10, false],
      [70, 80, true],
      [70, 70, false],
      [null, null, false],
    ]);

    await plant.send(event('hours.reported', { stage: 'cut', period: 1, minutes: 105 }));
    expect((await ledger()).slice(0, 3)).toEqual([
      [-5, 25, false],
      [70, 95, true],
      [70, 70, false],
    ]);
    expect((await plant.get('/periods')).periods[0]).toMatchObject({
      finishedOrders: 1,
      finishedOnTime: 1,
      stages: [{ plannedMinutes: 120, outputMinutes: 90, adherence: 0.75 }],
    });
  });

  test('names an order that cannot be planned, and plans the rest', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('huge', 10, 9, { stitch: 610 }), placed('A', 10, 2, { cut: 10 }));
    expect(await plant.order('huge')).toMatchObject({ status: 'unplannable', finishPeriod: null });
    expect((await plant.plan()).unplannable).toEqual([
      {
        order: 'huge',
        lot: 1,
        reason: expect.stringContaining('610 minutes at stitch'),
        code: 'unplannableLot.workTooLong',
      },
    ]);

    await plant.ok('PUT', '', { ...TWO_STAGES, maxSpan: 7 });
    await eventually(async () => expect((await plant.get('/orders?status=planned')).total).toBe(2));
  });
});

test('orders can be searched without regard to case or accents, and patterns stay text', async () => {
  const plant = await TestPlant.create(server.url);
  await plant.send(
    placed('A', 1, 1, { cut: 1 }, { customer: 'Calçados São João' }),
    placed('100%', 1, 5, { cut: 1 }),
    placed('C', 1, 3, { cut: 1 }),
  );
  await plant.plan();
  const found = async (query: string) =>
    (await plant.get(`/orders?${query}`)).orders.map(({ order }: { order: string }) => order);
  expect(await found('search=SAO%20joao')).toEqual(['A']);
  expect(await found('search=%25')).toEqual(['100%']);
  expect(await found('late=true')).toEqual(['A']);
  expect(await found('offset=1&limit=1')).toEqual(['C']);
});
