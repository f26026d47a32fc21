import { type Server, startServer } from '../support/processes.js';
import { completed, event, placed, TestPlant, TWO_STAGES } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

/** A is 10 units of 60 + 60 minutes, due 2, and is on cut's list in period 1. */
async function withAReleased(document?: object) {
  const plant = await TestPlant.create(server.url, document);
  await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }));
  await plant.roll();
  return plant;
}

const reversal = (report: { source: string; id: string }) =>
  event('work.reversed', { source: report.source, id: report.id });

test('the example of the manual', async () => {
  const plant = await TestPlant.create(server.url);
  await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }), placed('B', 10, 3, { cut: 80, stitch: 40 }));
  expect(await plant.release('cut')).toMatchObject({ period: 0, express: [], bottleneck: [], normal: [] });

  await plant.roll();
  expect(await plant.lines('cut')).toEqual(['normal A 10u 60min 10av']);
  expect(await plant.lines('stitch')).toEqual([]);
  expect(await plant.order('B')).toMatchObject({ status: 'planned', finishPeriod: 3 });

  await plant.send(completed('A', 'cut', 5));
  await plant.roll();
  expect(await plant.lines('cut')).toEqual(['express A 5u 30min 5av']);
  expect(await plant.lines('stitch')).toEqual(['normal A 10u 60min 5av']);
  expect(await plant.order('A')).toMatchObject({
    order: 'A',
    quantity: 10,
    due: 2,
    status: 'released',
    finishPeriod: 2,
  });
  expect(await plant.order('B')).toMatchObject({
    order: 'B',
    quantity: 10,
    due: 3,
    status: 'planned',
    finishPeriod: 4,
  });
});

describe('the same source and id again', () => {
  test('is a duplicate with no effect, within a request and across requests', async () => {
    const plant = await withAReleased();
    const report = completed('A', 'cut', 3);
    expect(await plant.send(report, report)).toEqual({ accepted: 1, duplicates: 1, rejected: [] });
    const release = await plant.release('cut');
    expect(await plant.send(report)).toEqual({
      accepted: 0,
      duplicates: 1,
      rejected: [],
    });
    expect(await plant.release('cut')).toEqual(release);
    expect(await plant.lines('cut')).toEqual(['normal A 7u 42min 7av']);
  });

  test('is counted once when it comes over many connections at once', async () => {
    const plant = await withAReleased();
    const report = completed('A', 'cut', 3);
    const receipts = await Promise.all(Array.from({ length: 20 }, () => plant.send(report)));
    expect(receipts.filter(({ accepted }) => accepted === 1)).toHaveLength(1);
    expect(await plant.lines('cut')).toEqual(['normal A 7u 42min 7av']);
  });

  test('is not the same id from another source', async () => {
    const plant = await withAReleased();
    const report = completed('A', 'cut', 3);
    await plant.send(
      { ...report, source: 'ab', id: 'c' },
      { ...report, source: 'a', id: 'bc' },
      { ...report, source: 'a', id: 'c' },
    );
    expect(await plant.lines('cut')).toEqual(['normal A 1u 6min 1av']);
  });
});

test('parts of the quantity add up, and the last good unit at the last stage closes the order', async () => {
  const plant = await withAReleased();
  await plant.send(completed('A', 'cut', 4), completed('A', 'cut', 6));
  expect(await plant.lines('cut')).toEqual([]);
  await plant.roll();
  await plant.send(completed('A', 'stitch', 9));
  expect(await plant.order('A')).toMatchObject({ status: 'released', good: 9 });
  await plant.roll();
  expect(await plant.lines('stitch')).toEqual(['express A 1u 6min 1av']);
  await plant.send(completed('A', 'stitch', 1));
  expect(await plant.order('A')).toMatchObject({
    status: 'done',
    good: 10,
    finishPeriod: 3,
    periodsLate: 1,
    flags: [],
  });
  expect(await plant.lines('stitch')).toEqual([]);
});

test('the next stage lists its full remainder while upstream is short, with what is available so far', async () => {
  const plant = await withAReleased();
  await plant.send(completed('A', 'cut', 4));
  await plant.roll();
  expect(await plant.lines('stitch')).toEqual(['normal A 10u 60min 4av']);
  await plant.send(completed('A', 'stitch', 3), completed('A', 'cut', 2));
  expect(await plant.lines('stitch')).toEqual(['normal A 7u 42min 3av']);
});

test('downstream is believed when it reports more than upstream did, until upstream catches up', async () => {
  const plant = await withAReleased();
  await plant.send(completed('A', 'cut', 2));
  await plant.roll();
  await plant.send(completed('A', 'stitch', 7));
  expect(await plant.lines('cut')).toEqual(['express A 3u 18min 3av']);
  expect(await plant.flags('A')).toEqual(['upstream-unreported cut']);

  await plant.send(completed('A', 'cut', 5));
  expect(await plant.lines('cut')).toEqual(['express A 3u 18min 3av']);
  expect(await plant.flags('A')).toEqual([]);
});

test('more than ordered is kept as surplus and flagged, and no remainder is negative', async () => {
  const plant = await withAReleased();
  await plant.send(completed('A', 'cut', 12));
  await plant.roll();
  expect(await plant.lines('cut')).toEqual([]);
  expect(await plant.lines('stitch')).toEqual(['normal A 10u 60min 10av']);
  await plant.send(completed('A', 'stitch', 12));
  const order = await plant.order('A');
  expect(order).toMatchObject({ status: 'done', good: 12, surplus: 2 });
  expect(order.lots[0].stages.map(({ remaining }: { remaining: number }) => remaining)).toEqual([0, 0]);
  expect(await plant.flags('A')).toEqual(['surplus cut', 'surplus stitch']);
});

describe('scrap', () => {
  test('lowers what later stages expect, and a make-up lot goes through from the first stage', async () => {
    const plant = await withAReleased();
    await plant.send(completed('A', 'cut', 8, { scrap: 2 }));
    expect((await plant.plan()).orders).toEqual([
      { order: 'A', lot: 1, quantity: 10, state: 'released', due: 2, startPeriod: 1, finishPeriod: 2 },
      { order: 'A', lot: 2, quantity: 2, state: 'draft', due: 2, startPeriod: 2, finishPeriod: 3 },
    ]);
    await plant.roll();
    expect(await plant.lines('cut')).toEqual(['normal A 2u 12min 2av']);
    expect(await plant.lines('stitch')).toEqual(['normal A 8u 48min 8av']);

    await plant.send(completed('A', 'stitch', 8), completed('A', 'cut', 2));
    expect(await plant.order('A')).toMatchObject({ status: 'released', finishPeriod: 3, good: 8, scrap: 2 });
    await plant.roll();
    expect(await plant.lines('stitch')).toEqual(['normal A 2u 12min 2av']);
    await plant.send(completed('A', 'stitch', 2));
    expect(await plant.order('A')).toMatchObject({ status: 'done', good: 10, flags: [] });
  });

  test('is reported against the lot that a report names', async () => {
    const plant = await withAReleased();
    await plant.send(completed('A', 'cut', 3, { scrap: 2 }));
    await plant.roll();
    await plant.send(completed('A', 'cut', 2, { lot: 2 }));
    expect(await plant.lines('cut')).toEqual(['express A 5u 30min 5av']);
  });
});

test('a report for the last period shrinks the express item and then removes it, each in a new revision', async () => {
  const plant = await withAReleased();
  await plant.roll();
  const { revision } = await plant.release('cut');
  await plant.send(completed('A', 'cut', 6, { period: 1 }));
  expect(await plant.release('cut')).toMatchObject({
    period: 2,
    revision: revision + 1,
    express: [{ quantity: 4, minutes: 24 }],
  });
  await plant.send(completed('A', 'cut', 4));
  expect(await plant.release('cut')).toMatchObject({ period: 2, revision: revision + 2, express: [] });

  const { periods } = await plant.get('/periods');
  expect(
    periods.map(({ stages }: { stages: { outputMinutes: number }[] }) => stages[0].outputMinutes),
  ).toEqual([36, 24]);
});

describe('a wrong report', () => {
  test('is undone by work.reversed, once, and the log keeps both', async () => {
    const plant = await withAReleased();
    const wrong = completed('A', 'cut', 8);
    await plant.send(completed('A', 'cut', 2), wrong);
    await plant.send(reversal(wrong), reversal(wrong));
    expect(await plant.lines('cut')).toEqual(['normal A 8u 48min 8av']);
    const { events } = await plant.get('/orders/A/events');
    expect(
      events.map(({ type, reversed }: Record<string, unknown>) => `${type}${reversed ? ' (reversed)' : ''}`),
    ).toEqual([
      'pbc.order.placed',
      'pbc.work.completed',
      'pbc.work.completed (reversed)',
      'pbc.work.reversed',
      'pbc.work.reversed',
    ]);
    expect((await plant.get('/periods')).periods[0].stages[0].outputMinutes).toBe(12);
  });

  test('is undone when the reversal comes first', async () => {
    const plant = await withAReleased();
    const wrong = completed('A', 'cut', 8);
    await plant.send(reversal(wrong));
    expect((await plant.get('/parked')).total).toBe(1);
    await plant.send(wrong);
    expect(await plant.lines('cut')).toEqual(['normal A 10u 60min 10av']);
    expect((await plant.get('/parked')).total).toBe(0);
  });

  test('reopens an order that it had closed, periods later', async () => {
    const plant = await withAReleased();
    const wrong = completed('A', 'stitch', 10);
    await plant.send(completed('A', 'cut', 10), wrong);
    await plant.roll(3);
    await plant.send(reversal(wrong));
    expect(await plant.lines('stitch')).toEqual(['express A 10u 60min 10av']);
    await plant.plan();
    expect(await plant.order('A')).toMatchObject({ status: 'released', finishPeriod: 4 });
  });

  test('takes its make-up lot with it', async () => {
    const plant = await withAReleased();
    const wrong = completed('A', 'cut', 8, { scrap: 2 });
    await plant.send(wrong);
    await plant.roll();
    await plant.send(reversal(wrong), completed('A', 'cut', 10));
    expect(await plant.lines('cut')).toEqual([]);
    expect(await plant.lines('stitch')).toEqual(['normal A 10u 60min 10av']);
  });
});

test('a report for an order not known yet is parked and shown, and applied when the order arrives', async () => {
  const plant = await TestPlant.create(server.url);
  expect(await plant.send(completed('A', 'cut', 4))).toMatchObject({ accepted: 1 });
  expect(await plant.get('/parked')).toMatchObject({ total: 1, events: [{ data: { order: 'A', good: 4 } }] });
  expect(await plant.request('GET', '/orders/A')).toMatchObject({
    status: 404,
    body: { detail: expect.stringContaining('parked') },
  });

  await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }));
  expect((await plant.get('/parked')).total).toBe(0);
  expect(await plant.flags('A')).toEqual(['worked-before-release']);
  await plant.roll();
  expect(await plant.lines('cut')).toEqual(['normal A 6u 36min 6av']);
});

describe('a change or cancellation', () => {
  const changed = (revision: number, fields: object) =>
    event('order.changed', { order: 'A', revision, ...fields });

  test('follows the highest revision, whatever came last', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(changed(3, { due: 9 }));
    await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }), changed(2, { due: 5, quantity: 5 }));
    expect(await plant.order('A')).toMatchObject({
      due: 9,
      quantity: 5,
      revision: 3,
      minutes: { cut: 30, stitch: 30 },
    });
  });

  test('takes released work off the terminals and frees its load, for good', async () => {
    const plant = await withAReleased();
    await plant.send(
      placed('B', 10, 3, { cut: 80, stitch: 40 }),
      event('order.cancelled', { order: 'A' }),
      changed(9, { quantity: 20 }),
    );
    expect(await plant.lines('cut')).toEqual([]);
    await plant.roll();
    expect(await plant.lines('cut')).toEqual(['normal B 10u 80min 10av']);
    expect(await plant.lines('stitch')).toEqual([]);
    expect(await plant.order('A')).toMatchObject({ status: 'cancelled', finishPeriod: null, flags: [] });
  });

  test('flags work that had started', async () => {
    const plant = await withAReleased();
    await plant.send(completed('A', 'cut', 2), changed(1, { quantity: 6 }));
    expect(await plant.lines('cut')).toEqual(['normal A 4u 24min 4av']);
    expect(await plant.flags('A')).toEqual(['changed-after-start']);
    await plant.send(event('order.cancelled', { order: 'A' }));
    expect(await plant.flags('A')).toEqual(['cancelled-after-start']);
  });

  test('makes a new lot of more quantity after release', async () => {
    const plant = await withAReleased();
    await plant.send(changed(1, { quantity: 15 }));
    expect(await plant.lines('cut')).toEqual(['normal A 10u 60min 10av']);
    await plant.roll();
    expect(await plant.lines('cut')).toEqual(['express A 10u 60min 10av', 'normal A 5u 30min 5av']);
  });
});

describe('a breakdown', () => {
  const capacity = (stage: string, from: number, to: number, minutes: number) =>
    event('capacity.changed', { stage, from, to, minutes });

  test("sets a stage's minutes, and draft and released work follow", async () => {
    const plant = await withAReleased();
    await plant.send(placed('B', 10, 3, { cut: 80, stitch: 40 }), completed('A', 'cut', 10));
    await plant.send(capacity('cut', 1, 3, 50), capacity('stitch', 2, 2, 0));
    await plant.plan();
    expect(await plant.release('cut')).toMatchObject({ capacityMinutes: 50 });
    expect(await plant.order('A')).toMatchObject({ finishPeriod: 3 });
    // B's 80 minutes are spread over the two short periods.
    expect(await plant.order('B')).toMatchObject({ finishPeriod: 4 });

    await plant.send(capacity('cut', 2, 3, 100), capacity('stitch', 2, 2, 100));
    await plant.plan();
    expect(await plant.order('A')).toMatchObject({ finishPeriod: 2 });
    expect(await plant.order('B')).toMatchObject({ finishPeriod: 3 });
  });

  test('with no end leaves released work stalled and new work unplannable, each naming the stage', async () => {
    const plant = await withAReleased(TWO_STAGES);
    await plant.send(placed('B', 10, 3, { cut: 80, stitch: 40 }), capacity('stitch', 1, 1_000_000, 0));
    await plant.plan();
    expect(await plant.flags('A')).toEqual(['stalled stitch']);
    expect(await plant.order('B')).toMatchObject({ status: 'unplannable', finishPeriod: null });
    expect(await plant.flags('B')).toEqual(['unplannable stitch']);
  });
});

describe('an invalid event', () => {
  test('is rejected with field and cause while its neighbours go through, and can be replayed', async () => {
    const plant = await TestPlant.create(server.url);
    const [early, negative] = [placed('B', 10, 3, undefined, { product: 'boot' }), completed('A', 'cut', -1)];
    const { status, body } = await plant.request('POST', '/events', [
      placed('A', 10, 2, { cut: 60 }),
      early,
      negative,
      placed('C', 1, 2, { cut: 1 }),
    ]);
    expect([status, body]).toEqual([
      200,
      {
        accepted: 2,
        duplicates: 0,
        rejected: [
          {
            id: early.id,
            index: 1,
            reason: 'data.product names "boot", which is not a product of this plant',
            code: expect.any(String),
          },
          {
            id: negative.id,
            index: 2,
            reason: 'data.good must be at least 0, but is -1',
            code: expect.any(String),
          },
        ],
      },
    ]);

    const { deadLetters } = await plant.get('/dead-letters');
    const letter = deadLetters.find(({ body }: { body: string }) => JSON.parse(body).id === early.id);
    expect((await plant.request('POST', `/dead-letters/${letter.id}/replay`)).status).toBe(422);
    await plant.ok('PUT', '', { ...TWO_STAGES, products: [{ id: 'boot', minutes: { cut: 2 } }] });
    expect(await plant.ok('POST', `/dead-letters/${letter.id}/replay`)).toMatchObject({ accepted: 1 });
    expect(await plant.order('B')).toMatchObject({ product: 'boot' });
    expect((await plant.get('/dead-letters')).total).toBe(1);
  });

  test('may be sent again mended under its id, which clears its dead letter', async () => {
    const plant = await withAReleased();
    const wrong = completed('A', 'cutt', 4);
    const refused = await plant.request('POST', '/events', wrong);
    expect(refused).toMatchObject({ status: 422, body: { accepted: 0, rejected: [{ id: wrong.id }] } });
    expect(refused.body.detail).toContain(
      'data.stage names "cutt", which is not a stage of this plant (cut, stitch)',
    );
    await plant.send({ ...wrong, data: { ...wrong.data, stage: 'cut' } });
    expect(await plant.lines('cut')).toEqual(['normal A 6u 36min 6av']);
    expect((await plant.get('/dead-letters')).total).toBe(0);
  });
});

describe("a stage's reports", () => {
  const breakdown = (minutes: number, more: object = {}) =>
    event('capacity.changed', { stage: 'cut', from: 2, to: 2, minutes, ...more });

  it('are those of the open period, the latest first, with who, why and how they stand', async () => {
    const plant = await withAReleased();
    await plant.send(completed('A', 'cut', 1));
    await plant.roll();
    const mistake = completed('A', 'cut', 2);
    await plant.send(
      completed('A', 'cut', 1, { period: 1 }),
      mistake,
      reversal(mistake),
      completed('A', 'cut', 7, { scrap: 1, operator: 'w1', reason: 'Torn' }),
      completed('A', 'stitch', 3),
      completed('unknown', 'cut', 4),
      event(
        'work.returned',
        { order: 'A', stage: 'cut', to: 'cut', quantity: 10 },
        { time: new Date().toISOString() },
      ),
    );
    const { reports, ...rest } = await plant.get('/stages/cut/reports');
    expect(rest).toMatchObject({ period: 2, more: false, items: [{ order: 'A', quantity: 0 }] });
    expect(reports.filter(({ kind }) => kind === 'work')).toMatchObject([
      { order: 'unknown', parked: 'its order has not been placed' },
      { order: 'A', good: 7, scrap: 1, operator: 'w1', reason: 'Torn', undone: false },
      { source: 'test', id: mistake.id, good: 2, scrap: 0, undone: true, time: expect.any(String) },
    ]);
    expect(reports.filter(({ kind }) => kind === 'rework')).toMatchObject([
      { to: 'cut', quantity: 10, parked: expect.stringMatching(/only 9/) },
    ]);
    expect(await plant.get('/stages/cut/reports?limit=1')).toMatchObject({ more: true, reports: [{}] });
    expect((await plant.request('GET', '/stages/glue/reports')).status).toBe(404);
  });

  it("have the period's breakdowns, but not the planner's other changes of capacity", async () => {
    const plant = await withAReleased();
    await plant.roll();
    const first = breakdown(75, { reason: 'Jam', operator: 'w1' });
    await plant.send(
      first,
      breakdown(60),
      breakdown(85, { undoes: { source: first.source, id: first.id } }),
      breakdown(120),
      breakdown(10, { to: 5 }),
    );
    expect((await plant.get('/stages/cut/reports')).reports).toMatchObject([
      { kind: 'breakdown', formerMinutes: 75, minutes: 60, undone: false },
      { kind: 'breakdown', formerMinutes: 100, minutes: 75, undone: true, reason: 'Jam', operator: 'w1' },
    ]);
  });

  it.each(['abu', 'aub', 'bau', 'bua', 'uab', 'uba', 'ab|u', 'au|b', 'bu|a'])(
    'keep a breakdown b that the undo u of another, a, did not know of, with arrivals and a roll as %s',
    async (arrivals) => {
      const plant = await TestPlant.create(server.url);
      await plant.roll(2);
      const ago = (seconds: number) => ({ time: new Date(Date.now() - seconds * 1000).toISOString() });
      const a = { ...breakdown(75), ...ago(3) };
      const b = { ...breakdown(60), ...ago(2) };
      const u = { ...breakdown(100, { undoes: { source: a.source, id: a.id } }), ...ago(1) };
      for (const step of arrivals) await (step === '|' ? plant.roll() : plant.send({ a, b, u }[step]));
      if (plant.period === 2) {
        expect((await plant.release('cut')).capacityMinutes).toBe(85);
        expect((await plant.get('/disruptions')).breakdowns).toMatchObject([{ lostMinutes: 15 }]);
        await plant.roll();
      }
      const { periods } = await plant.get('/periods');
      expect(periods.find(({ period }) => period === 2).stages[0].capacityMinutes).toBe(85);
    },
  );
});

test.each([
  [{ operators: [{ id: 'w1' }, { id: 'w1' }] }, /operators\[1\]\.id repeats "w1"/],
  [{ operators: [{ id: 'w1', stages: ['glue'] }] }, /operators\[0\]\.stages names "glue"/],
  [{ reasons: { scrap: ['Torn', 'Torn'] } }, /reasons\.scrap must not repeat a reason/],
  [{ reasons: { scrap: ['x'.repeat(101)] } }, /reasons\.scrap\[0\] .*100/],
  [
    { reasons: { breakdown: Array.from({ length: 51 }, (_, index) => `r${index}`) } },
    /reasons\.breakdown .*50/,
  ],
])("a plant's operators and reasons are checked: %#", async (lists, detail) => {
  const { body } = await new TestPlant(server.url).request('PUT', '', { ...TWO_STAGES, ...lists });
  expect(body).toMatchObject({ status: 422, detail: expect.stringMatching(detail) });
});
