import { request as httpRequest, type OutgoingHttpHeaders } from 'node:http';
import { json } from 'node:stream/consumers';
import { CloudEvent, emitterFor, httpTransport, Mode } from 'cloudevents';
import { ADMIN_TOKEN, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant } from '../support/test-plant.js';

let server: Server;
let plant: TestPlant;

const DATA = { order: 'A', stage: 'cut', good: 1 };
const NEW = { accepted: 1, duplicates: 0, rejected: [] };
const REPEAT = { accepted: 0, duplicates: 1, rejected: [] };
const AUTHORISED = { authorization: `Bearer ${ADMIN_TOKEN}` };

const eventsUrl = () => `${server.url}/api/v1/plants/${plant.id}/events`;
const offer = async (sent: unknown, token?: string) =>
  (await plant.request('POST', '/events', sent, token)).body;
const letters = async () => (await plant.get('/dead-letters')).deadLetters;
const log = async (order = 'A') => (await plant.get(`/orders/${order}/events`)).events;
const base64 = (data: unknown) => Buffer.from(JSON.stringify(data)).toString('base64');
const tokenFor = async (role: string, stage?: string) =>
  (await request(server.url, 'POST', '/tokens', { role, plant: plant.id, stage })).body.token;

/** Unlike `fetch`, this can repeat a header. A body of bytes keeps Node from encoding the headers along with it. */
const post = (body: unknown, headers: OutgoingHttpHeaders) =>
  new Promise((resolve, reject) =>
    httpRequest(eventsUrl(), { method: 'POST', headers: { ...AUTHORISED, ...headers } }, (reply) =>
      resolve(json(reply)),
    )
      .on('error', reject)
      .end(Buffer.from(JSON.stringify(body))),
  );

const headersFor = (id: string | string[]) => ({
  'ce-specversion': '1.0',
  'ce-source': 'test',
  'ce-type': 'pbc.work.completed',
  'ce-id': id,
});

beforeAll(async () => {
  server = await startServer();
});

beforeEach(async () => {
  plant = await TestPlant.create(server.url);
  await plant.send(placed('A', 100, 2, { cut: 60, stitch: 60 }));
});

describe('the CloudEvents SDK', () => {
  /** Each has the time at which it is made. */
  const made = (id: string, data: unknown) =>
    new CloudEvent({ id, source: '/line/1', type: 'pbc.work.completed', data, traceparent: '00-1-2-01' });

  async function emit(mode: Mode, sent: CloudEvent<unknown>) {
    // The SDK has no emitter for batches, which are lists of its structured events.
    if (mode === Mode.BATCH) return post([sent], { 'content-type': 'application/cloudevents-batch+json' });
    const reply = await emitterFor(httpTransport(eventsUrl()), { mode })(sent, { headers: AUTHORISED });
    return JSON.parse((reply as { body: string }).body);
  }

  const MODES = [Mode.BINARY, Mode.STRUCTURED, Mode.BATCH];

  it.each(MODES)(
    'sends in %s mode, and repeats in any mode with the data as an object or as bytes',
    async (mode) => {
      const id = 'peça 1+1, 5% "a"';
      const first = made(id, DATA);
      expect(await emit(mode, first)).toEqual(NEW);
      for (const again of MODES)
        for (const data of [DATA, Buffer.from(JSON.stringify(DATA))])
          expect(await emit(again, made(id, data))).toEqual(REPEAT);
      expect(await emit(mode, made(id, { ...DATA, good: 2 }))).toMatchObject({
        status: 422,
        rejected: [{ code: 'eventId.taken' }],
      });
      expect((await log()).slice(1)).toMatchObject([{ source: '/line/1', id, time: first.time, data: DATA }]);
    },
  );
});

describe('the HTTP binding', () => {
  it.each([
    ['"r1"', 'r1'],
    ['"a \\"b\\" \\\\ %25"', 'a "b" \\ %'],
    ['%22r1%22', '"r1"'],
    ['%e2%82%AC%2520', '€%20'],
    [Buffer.from('ação').toString('latin1'), 'ação'],
    ['ação', 'ação'],
    [['r1', '"r1"'], 'r1'],
  ])('reads the header %j as %j', async (header, id) => {
    await plant.send(event('work.completed', DATA, { id }));
    expect(await post(DATA, headersFor(header))).toEqual(REPEAT);
  });

  it.each([
    ['%C0%A0', 'request.headerNotUtf8'],
    [['r1', 'r2'], 'request.headerRepeated'],
  ])('refuses the header %j', async (header, code) => {
    expect(await post(DATA, headersFor(header))).toMatchObject({ status: 400, code });
  });

  it.each(['application/cloudevents+json', 'application/json'])(
    'tells the mode under %s by the body',
    async (type) => {
      const sent = event('work.completed', DATA);
      const headers = { ...headersFor(sent.id), 'content-type': type };
      expect(await post(sent, headers)).toEqual(NEW);
      expect([await post([sent], headers), await post(DATA, headers)]).toEqual([REPEAT, REPEAT]);
    },
  );

  it('takes an empty batch', async () => {
    expect(await plant.ok('POST', '/events', [])).toEqual({ accepted: 0, duplicates: 0, rejected: [] });
  });
});

describe('the JSON format', () => {
  it.each([
    ['2020-03-01t10:00:00z', '2020-03-01T10:00:00.000Z'],
    ['2020-03-01t10:00:00.123456789-03:00', '2020-03-01T13:00:00.123Z'],
    ['2016-12-31T23:59:60Z', '2016-12-31T23:59:59.999Z'],
  ])('has times such as %s', async (time, read) => {
    await plant.send(event('work.completed', DATA, { time }));
    expect((await log())[1].time).toBe(read);
  });

  it.each([
    [{ data_base64: '{}' }, 'must be a text in Base64'],
    [{ data_base64: '/w==' }, 'is not UTF-8'],
    [{ data_base64: 'ew==' }, 'is not valid JSON'],
    [{ data_base64: base64(DATA), data: { ...DATA, good: 2 } }, 'says something else than data'],
  ])('refuses %j', async (data, cause) => {
    const sent = { ...event('work.completed', DATA), data: undefined, ...data };
    expect((await offer(sent)).detail).toContain(`data_base64 ${cause}`);
  });

  it("holds a terminal's `data_base64` to its stage", async () => {
    const sent = { ...event('work.completed', DATA), data: undefined, data_base64: base64(DATA) };
    const stranger = await tokenFor('terminal', 'stitch');
    expect(await offer(sent, stranger)).toMatchObject({ status: 403 });
    const headers = {
      ...headersFor('r1'),
      'ce-data_base64': base64(DATA),
      authorization: `Bearer ${stranger}`,
    };
    expect(await post(null, headers)).toMatchObject({ status: 403 });
    expect(await offer(sent, await tokenFor('terminal', 'cut'))).toEqual(NEW);
  });
});

describe('an id that is used again', () => {
  const NAME = { source: 'erp', id: '1001' };
  const report = (good: number) => ({ ...completed('A', 'cut', good), ...NAME });
  const order = (more: object = {}) => ({ ...placed('B', 5, 3, { cut: 5 }, more), ...NAME });

  it('makes a dead letter that neither a replay nor the first event removes, within a batch too', async () => {
    expect(await offer([report(3), report(7), report(3)])).toMatchObject({
      accepted: 1,
      duplicates: 1,
      rejected: [{ index: 1, reason: expect.stringContaining('data.good was 3 and is now 7') }],
    });
    const [letter] = await letters();
    expect(await offer(report(3))).toEqual(REPEAT);
    expect((await plant.request('POST', `/dead-letters/${letter.id}/replay`)).body).toMatchObject({
      status: 422,
      rejected: [{ code: 'eventId.taken' }],
    });
    expect(await letters()).toEqual([letter]);
    expect((await log()).slice(1)).toMatchObject([{ data: { good: 3 } }]);
  });

  it("places the ERP's order after a terminal's report, which can still be undone", async () => {
    const [terminal, erp] = [await tokenFor('terminal', 'cut'), await tokenFor('ingest')];
    expect([await offer(report(3), terminal), await offer(order(), erp)]).toEqual([NEW, NEW]);
    expect([await offer(report(3), terminal), await offer(order(), erp)]).toEqual([REPEAT, REPEAT]);
    expect(await log('B')).toMatchObject([{ source: 'pbc/reused/erp', id: '1001' }]);
    expect(await offer(event('work.reversed', NAME), erp)).toEqual(NEW);
    expect((await log())[1]).toMatchObject({ ...NAME, reversed: true });
    expect(await letters()).toEqual([]);
  });

  it("lets the ERP undo its own report, and a planner correct the terminal's", async () => {
    const erp = await tokenFor('ingest');
    await offer(report(3), await tokenFor('terminal', 'cut'));
    await offer({ ...completed('B', 'cut', 7), ...NAME }, erp);
    await offer(event('work.reversed', NAME), erp);
    await plant.ok('POST', '/corrections', { ...NAME, good: 4, scrap: 0 });
    expect(await log('B')).toMatchObject([{ reversed: true }, { type: 'pbc.work.reversed' }]);
    expect((await log()).slice(1)).toMatchObject([{ reversed: true }, {}, { data: { good: 4 } }]);
  });

  it.each([
    ['of another type', report(3)],
    ['for another order', order({ order: 'C' })],
  ])('keeps a dead letter when an event %s goes in under its id, within a batch too', async (_, other) => {
    await offer([order({ quantity: 0 }), other]);
    await offer(other);
    expect(await letters()).toHaveLength(1);
    plant = await TestPlant.create(server.url);
    await offer(order({ quantity: 0 }));
    expect([await offer(other), (await letters()).length]).toEqual([NEW, 1]);
  });

  it("keeps a terminal's dead letter from another terminal, and from the replay of another letter", async () => {
    await offer(report(-1), await tokenFor('terminal', 'cut'));
    await offer({ ...completed('A', 'stitch', 1), ...NAME }, await tokenFor('terminal', 'stitch'));
    expect(await letters()).toHaveLength(1);

    plant = await TestPlant.create(server.url);
    await offer([1, 2].map((good) => ({ ...completed('A', 'Press', good), ...NAME })));
    await plant.ok('PUT', '', { stages: [{ id: 'cut', capacity: 100, aliases: ['Press'] }] });
    await plant.ok('POST', `/dead-letters/${(await letters())[0].id}/replay`);
    expect(await letters()).toHaveLength(1);
  });

  it('keeps the dead letter of another faulty event when the first comes again', async () => {
    await offer([report(3), { ...completed('A', 'stich', 40), ...NAME }, report(3)]);
    expect([await offer(report(3)), (await letters()).length]).toEqual([REPEAT, 1]);
  });

  it('leaves no dead letter when a bad event and its mended form come again, together or apart', async () => {
    const pair = [{ ...order(), type: 'pbc.order.plcaed' }, order({ quantity: 0 }), order()];
    for (const batches of [[pair], [pair], pair]) {
      for (const batch of batches) await offer(batch);
      expect(await letters()).toEqual([]);
    }
  });

  it("leaves the ERP's dead letter to the ERP, and a terminal's to the terminal", async () => {
    const [terminal, erp] = [await tokenFor('terminal', 'cut'), await tokenFor('ingest')];
    await offer(order({ quantity: 0 }), erp);
    await offer(report(3), terminal);
    expect(await letters()).toHaveLength(1);
    await offer(report(4), terminal);
    await offer(order(), erp);
    expect(await letters()).toMatchObject([{ body: expect.stringContaining('"good":4') }]);
  });
});

describe('a replay', () => {
  const replay = async () =>
    (await plant.request('POST', `/dead-letters/${(await letters())[0].id}/replay`)).body;

  it("does not let a terminal undo another stage's report", async () => {
    const { source, id, ...report } = completed('A', 'stitch', 1);
    await plant.send({ source, id, ...report });
    await offer(event('work.reversed', { source, id }), await tokenFor('terminal', 'cut'));
    expect(await replay()).toMatchObject({ status: 422, rejected: [{ code: 'reversal.otherStage' }] });
    expect([(await log())[1].reversed, (await letters()).length]).toEqual([false, 1]);
  });

  it("does not follow an alias out of a terminal's stage", async () => {
    const withAlias = (at: string) =>
      plant.ok('PUT', '', {
        stages: ['cut', 'stitch'].map((id) => ({ id, capacity: 100, aliases: id === at ? ['Press'] : [] })),
      });
    await withAlias('cut');
    await offer(completed('A', 'Press', 1, { period: 9 }), await tokenFor('terminal', 'cut'));
    await withAlias('stitch');
    expect(await replay()).toMatchObject({ status: 422, code: 'intake.beyondSender' });
  });

  it("does not give `ingest` a planner's source", async () => {
    await offer(event('work.completed', DATA, { source: 'pbc/correction' }), await tokenFor('ingest'));
    expect(await replay()).toMatchObject({ status: 422, rejected: [{ code: 'eventId.ownSource' }] });
  });
});

describe('a list of dead letters', () => {
  it('cuts the largest bodies, which stay whole by their ids', async () => {
    const sent = ['é'.repeat(480_000), 'é'.repeat(490_000), 'é'.repeat(500_000), 'small'];
    await offer(sent);
    const listed = await letters();
    const [cut, ...others] = listed.filter((letter: { cut?: boolean }) => letter.cut);
    expect([listed.length, others, cut.body]).toEqual([4, [], `"${'é'.repeat(127)}`]);
    expect(await plant.get(`/dead-letters/${cut.id}`)).toEqual({
      ...cut,
      cut: undefined,
      body: `"${sent[2]}"`,
    });
  });

  it('ends a page early if its reasons are too long, and the next page has the rest', async () => {
    const unknown = Object.fromEntries(
      Array.from({ length: 20 }, (_, index) => [`${index} ${'字'.repeat(80)}`, 0]),
    );
    await offer(Array.from({ length: 800 }, () => completed('A', 'cut', 1, unknown)));
    const first = await plant.get('/dead-letters?limit=10000');
    const rest = await plant.get(`/dead-letters?limit=10000&offset=${first.deadLetters.length}`);
    expect(first.deadLetters.length).toBeLessThan(first.total);
    expect(new Set([...first.deadLetters, ...rest.deadLetters].map(({ id }) => id)).size).toBe(800);
  });
});
