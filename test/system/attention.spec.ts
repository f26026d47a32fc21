import { type Server, startServer } from '../support/processes.js';
import { completed, event, placed, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const WORK = { cut: 10, stitch: 10 };

let server: Server;
beforeAll(async () => void (server = await startServer()));

it('compares the orders with the roll that opened the previous period', async () => {
  const plant = await TestPlant.create(server.url);
  const changes = async (query = '') => {
    await plant.plan();
    const { orders } = await plant.get(`/changes${query}`);
    return orders.map(({ order, kinds }) => `${order} ${kinds.join()}`);
  };
  const act = (type: string, order: string, more = {}) => event(`order.${type}`, { order, ...more });
  const ids = ['made', 'closed', 'cancelled', 'held', 'late', 'parent', 'old', 'back'];
  await plant.send(...ids.map((order) => placed(order, 10, 4, WORK)));
  await plant.send(completed('old', 'stitch', 10), act('cancelled', 'back'));
  expect(await plant.get('/changes')).toMatchObject({ since: null, total: 0 });
  const beforeRoll = new Date().toISOString();
  await plant.roll();
  expect(await changes()).toEqual([]);

  await plant.send(
    completed('made', 'stitch', 10),
    completed('old', 'stitch', 1),
    ...['closed', 'cancelled', 'held'].map((type) => act(type, type)),
    act('reopened', 'back'),
    act('changed', 'late', { revision: 1, due: 1 }),
    act('split', 'parent', { into: 'child', quantity: 1 }),
    { ...act('split', 'parent', { into: 'overtaken', quantity: 1 }), time: beforeRoll },
    placed('brief', 1, 9, WORK),
    act('cancelled', 'brief'),
  );
  const expected = [
    'late late',
    'held held',
    'brief cancelled,new',
    'cancelled cancelled',
    'child new',
    'overtaken new',
    'back reopened',
    'closed closed',
    'made finished',
  ];
  expect(await changes()).toEqual(expected);
  expect(await changes('?kind=new&offset=2')).toEqual(['overtaken new']);
  await plant.roll();
  expect(await plant.get('/changes')).toMatchObject({
    since: { period: 1 },
    counts: { new: 3, finished: 1 },
  });
  await plant.roll();
  expect(await plant.get('/changes')).toMatchObject({
    since: { period: 2 },
    counts: { new: 0, finished: 0 },
  });
});

it('lists breakdowns, absences and shortages, and dates any period', async () => {
  const plant = await TestPlant.create(server.url, {
    ...TWO_STAGES,
    calendar: { start: '2031-01-06', hours: { mon: ['08:00-16:00'] } },
    polyvalent: { minutesPerWorker: 50, people: [{ id: 'w1', stages: ['cut'] }] },
    products: [{ id: 'boot', minutes: { cut: 1 }, components: { cut: [{ id: 'hide', quantity: 1 }] } }],
    parts: [{ id: 'hide', unit: 'm2' }],
  });
  await plant.roll(2);
  await plant.send(
    event('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes: 0 }),
    event('capacity.changed', { stage: 'cut', from: 2, to: '2031-01-20', minutes: 70, reason: 'Belt' }),
    event('person.absent', { person: 'w1', from: 4, to: 5, reason: 'Leave' }),
    event('stock.counted', { part: 'hide', quantity: 1 }),
    event('stock.expected', { receipt: 'PO-1', part: 'hide', quantity: 5, due: 1 }),
    placed('A', 3, 9, undefined, { product: 'boot' }),
  );
  await plant.send(completed('A', 'cut', 3));
  expect(await plant.get('/disruptions')).toMatchObject({
    breakdowns: [{ stage: 'cut', from: 2, to: 3, lostMinutes: 60, reason: 'Belt' }],
    absences: [{ person: 'w1', from: 4, to: 5, lostMinutes: 100, reason: 'Leave' }],
    belowZero: [{ part: 'hide', onHand: -2, unit: 'm2' }],
    overdueReceipts: [{ receipt: 'PO-1', quantity: 5, dueDate: '2031-01-06' }],
  });
  expect((await plant.get('/calendar?from=53&limit=1')).periods).toMatchObject([
    { period: 53, startsAt: expect.stringMatching(/^2032-01-05/) },
  ]);
});

it('corrects a report whole or not at all, and once', async () => {
  const plant = await TestPlant.create(server.url);
  await plant.send(placed('A', 10, 2, WORK));
  await plant.roll();
  const [wrong, undone] = [
    completed('A', 'cut', 9, { scrap: 1, reason: 'Torn', operator: 'op-1', lot: 1 }),
    completed('A', 'cut', 1),
  ];
  await plant.send(wrong, undone, event('work.reversed', { source: 'test', id: undone.id }));
  await plant.roll();
  const correct = ({ source, id }: { source: string; id: string }, good: number) =>
    plant.request('POST', '/corrections', { source, id, good, scrap: 2 });
  const log = async () => (await plant.get('/orders/A/events')).events;

  const before = await log();
  expect((await correct(wrong, 0.5)).body).toMatchObject({ status: 422, code: 'correction.refused' });
  expect((await correct(undone, 4)).status).toBe(409);
  expect((await correct(before[0], 4)).status).toBe(404);
  expect(await log()).toEqual(before);
  expect((await plant.get('/dead-letters')).total).toBe(0);

  const { body: right } = await correct(wrong, 4);
  expect((await correct(wrong, 4)).body).toEqual(right);
  expect((await correct(wrong, 5)).status).toBe(409);
  const otherReason = { source: 'test', id: wrong.id, good: 4, scrap: 2, scrapReason: 'Stained' };
  expect((await plant.request('POST', '/corrections', otherReason)).status).toBe(409);
  expect((await log()).slice(before.length)).toMatchObject([
    { type: 'pbc.work.reversed' },
    { ...right, period: 1, data: { ...wrong.data, good: 4, scrap: 2 } },
  ]);
  expect((await correct(right, 5)).status).toBe(200);
  expect((await plant.order('A')).lots[0].stages[0]).toMatchObject({ good: 5, scrap: 2 });
});

it('changes no figure by a correction to the same units, wherever the report stood', async () => {
  const plant = await TestPlant.create(server.url, {
    ...TWO_STAGES,
    products: [{ id: 'boot', minutes: { cut: 1 }, components: { cut: [{ id: 'hide', quantity: 1 }] } }],
    parts: [{ id: 'hide' }],
  });
  const reports = [4, 3, 2].map((good) => completed('A', 'cut', good));
  await plant.send(placed('A', 20, 2, undefined, { product: 'boot' }), reports[0]);
  await plant.roll();
  // In one request, so within one millisecond.
  await plant.send(reports[1], event('stock.counted', { part: 'hide', quantity: 50 }), reports[2]);
  const figures = async () => ({
    finished: (await plant.get('/months/current')).finished[0].quantity,
    output: (await plant.get('/periods')).periods[0].stages[0].outputMinutes,
    onHand: (await plant.get('/stock')).parts[0].onHand,
  });
  expect(await figures()).toEqual({ finished: 5, output: 5, onHand: 48 });
  for (const { source, id, data } of reports)
    expect((await plant.request('POST', '/corrections', { source, id, good: data.good })).status).toBe(200);
  expect(await figures()).toEqual({ finished: 5, output: 5, onHand: 48 });
});
