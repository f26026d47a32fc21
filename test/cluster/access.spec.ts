import { type Role, ROLES, routes, type RouteSpec } from '#contracts';
import { ADMIN_TOKEN, eventually, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant } from '../support/test-plant.js';

const TABLE = Object.entries<RouteSpec>(routes);

const ADMIN_ONLY: Role[] = [];
const PLANNER: Role[] = ['planner'];
const READERS: Role[] = ['planner', 'viewer'];
const SENDERS: Role[] = ['planner', 'ingest'];
const FLOOR: Role[] = ['planner', 'viewer', 'terminal'];
const ALL: Role[] = ['planner', 'viewer', 'ingest', 'terminal'];

/** Who may call each route, besides an admin. Never derive it from the table of routes, which it checks. */
const EXPECTED: Record<string, Role[]> = {
  'GET /dead-letters': ADMIN_ONLY,
  'GET /dead-letters/{id}': ADMIN_ONLY,
  'POST /dead-letters/{id}/replay': ADMIN_ONLY,
  'DELETE /dead-letters/{id}': ADMIN_ONLY,
  'GET /network': PLANNER,
  'GET /tokens': PLANNER,
  'POST /tokens': PLANNER,
  'DELETE /tokens/{id}': PLANNER,
  'PUT /plants/{plant}': PLANNER,
  'POST /plants/{plant}/rolls': PLANNER,
  'POST /plants/{plant}/rolls/next': PLANNER,
  'POST /plants/{plant}/corrections': PLANNER,
  'POST /plants/{plant}/dead-letters/{id}/replay': PLANNER,
  'DELETE /plants/{plant}/dead-letters/{id}': PLANNER,
  'POST /plants/{plant}/what-if/apply': PLANNER,
  'POST /plants/{plant}/board/moves/apply': PLANNER,
  'POST /plants/{plant}/studies': PLANNER,
  'POST /plants/{plant}/imports/products': PLANNER,
  'POST /plants/{plant}/imports/bills': PLANNER,
  'DELETE /plants/{plant}/layouts/{id}': PLANNER,
  'GET /metrics': READERS,
  'GET /plants/{plant}': READERS,
  'GET /plants/{plant}/rolls/next': READERS,
  'GET /plants/{plant}/plan': READERS,
  'GET /plants/{plant}/plan/cells/{stage}/{period}': READERS,
  'GET /plants/{plant}/absences': READERS,
  'GET /plants/{plant}/periods': READERS,
  'GET /plants/{plant}/orders': READERS,
  'GET /plants/{plant}/orders/{order}': READERS,
  'GET /plants/{plant}/orders/{order}/events': READERS,
  'GET /plants/{plant}/parked': READERS,
  'GET /plants/{plant}/calendar': READERS,
  'GET /plants/{plant}/disruptions': READERS,
  'GET /plants/{plant}/changes': READERS,
  'GET /plants/{plant}/dead-letters': READERS,
  'GET /plants/{plant}/dead-letters/{id}': READERS,
  'GET /plants/{plant}/why-late': READERS,
  'POST /plants/{plant}/what-if': READERS,
  'GET /plants/{plant}/board': READERS,
  'POST /plants/{plant}/board/moves': READERS,
  'GET /plants/{plant}/materials': READERS,
  'GET /plants/{plant}/exports/{table}': READERS,
  'GET /plants/{plant}/months/{month}': READERS,
  'GET /plants/{plant}/activity': READERS,
  'POST /plants/{plant}/imports/orders': SENDERS,
  'POST /plants/{plant}/imports/reports': SENDERS,
  'POST /plants/{plant}/imports/stock': SENDERS,
  'POST /plants/{plant}/imports/receipts': SENDERS,
  'GET /plants/{plant}/layouts': SENDERS,
  'POST /plants/{plant}/promises': ['planner', 'viewer', 'ingest'],
  'GET /plants/{plant}/stock': ['planner', 'viewer', 'ingest'],
  'POST /plants/{plant}/events': ['planner', 'ingest', 'terminal'],
  'GET /plants/{plant}/stages/{stage}/release': FLOOR,
  'GET /plants/{plant}/stages/{stage}/reports': FLOOR,
  'GET /plants/{plant}/stream': FLOOR,
  'GET /me': ALL,
  'GET /plants': ALL,
  'GET /plants/{plant}/status': ALL,
};

const nameOf = ({ method, path }: RouteSpec) => `${method} ${path}`;

let server: Server;
let plant: TestPlant;
let other: TestPlant;
const tokens: Record<string, string> = {};

async function issue(role: string, url = server.url) {
  const scope = {
    ...(role !== 'admin' && { plant: plant.id }),
    ...(role === 'terminal' && { stage: 'cut' }),
  };
  const { status, body } = await request(url, 'POST', '/tokens', { role, ...scope });
  expect(status).toBe(200);
  return body;
}

/** Calls a route with a body that no route takes, so that one which lets the caller in changes nothing. */
async function statusOf(route: RouteSpec, token: string | null, parameters: Record<string, string> = {}) {
  const values: Record<string, string> = { plant: plant.id, stage: 'cut', ...parameters };
  const path = route.path.replace(/\{(\w+)\}/g, (_, name) => values[name] ?? '1');
  const response = await fetch(`${server.url}/api/v1${path}`, {
    method: route.method,
    headers: token === null ? {} : { authorization: `Bearer ${token}` },
    body: route.method === 'GET' ? undefined : '{',
  });
  const text = route.produces?.includes('text/event-stream')
    ? await response.body?.cancel()
    : await response.text();
  expect(text ?? '').not.toMatch(/There is no route/);
  return response.status;
}

beforeAll(async () => {
  server = await startServer();
  [plant, other] = [await TestPlant.create(server.url), await TestPlant.create(server.url)];
  for (const role of ROLES) tokens[role] = (await issue(role)).token;
  const revoked = await issue('admin');
  await request(server.url, 'DELETE', `/tokens/${revoked.id}`);
  tokens.revoked = revoked.token;
});

it('has the expected access of every route, and of no other', () => {
  expect(TABLE.map(([, route]) => nameOf(route)).sort()).toEqual(Object.keys(EXPECTED).sort());
});

it.each(TABLE)('%s lets in only its roles, plant and stage', async (_, route) => {
  for (const token of [null, 'pbc_unknown', tokens.revoked]) expect(await statusOf(route, token)).toBe(401);
  for (const role of ROLES) {
    const status = await statusOf(route, tokens[role]);
    const isAllowed = role === 'admin' || EXPECTED[nameOf(route)].includes(role);
    const verdict = [401, 403].includes(status) || status >= 500 ? status : 'let in';
    expect({ role, verdict }).toEqual({ role, verdict: isAllowed ? 'let in' : 403 });
    if (role === 'admin' || !route.path.includes('{plant}')) continue;
    for (const id of [other.id, 'nowhere'])
      expect(await statusOf(route, tokens[role], { plant: id })).toBe(403);
  }
  if (route.path.includes('{stage}'))
    expect(await statusOf(route, tokens.terminal, { stage: 'stitch' })).toBe(403);
});

it('never lets a viewer, a sender or a terminal change a plant other than by events', () => {
  const changing = TABLE.filter(([, { method }]) => method === 'PUT' || method === 'DELETE');
  expect(changing.flatMap(([, { roles }]) => roles).filter((role) => role !== 'planner')).toEqual([]);
  expect(routes.roll.roles).toEqual(['planner']);
});

it("shows a plant's token nothing of another plant on the routes that name none", async () => {
  await request(server.url, 'POST', '/tokens', { role: 'terminal', plant: other.id, stage: 'cut' });
  const general = TABLE.filter(([, { method, path }]) => method === 'GET' && !path.includes('{'));
  for (const [, { path }] of general) {
    const headers = { authorization: `Bearer ${tokens.planner}` };
    expect(await (await fetch(`${server.url}/api/v1${path}`, { headers })).text()).not.toContain(
      `"${other.id}"`,
    );
  }
});

it("refuses a terminal's event for another stage, or for an order", async () => {
  for (const sent of [completed('A', 'stitch', 1), placed('A', 1, 2, { cut: 1 })])
    expect((await plant.request('POST', '/events', sent, tokens.terminal)).status).toBe(403);
});

it('lets a terminal see and undo only the reports of its own stage or centre, and know only its operators', async () => {
  const centres = ['l1', 'l2'].map((id) => ({ id, capacity: 100 }));
  const lines = await TestPlant.create(server.url, {
    stages: [
      { id: 'cut', capacity: 100 },
      { id: 'sew', centres },
    ],
    operators: [{ id: 'any' }, ...['cut', 'l1', 'l2'].map((id) => ({ id, stages: [id] }))],
  });
  await lines.send(placed('A', 10, 2, { cut: 10, l1: 10, l2: 10 }));
  await lines.roll(2);
  const [atCut, atL1, atL2] = ['cut', 'l1', 'l2'].map((place) => completed('A', place, 1));
  await lines.send(atCut, atL1, atL2);
  const tokenFor = async (scope: object) =>
    (await request(server.url, 'POST', '/tokens', { plant: lines.id, ...scope })).body.token;
  const stage = await tokenFor({ role: 'terminal', stage: 'sew' });
  const centre = await tokenFor({ role: 'terminal', stage: 'sew', centre: 'l1' });
  const get = async (path: string, token: string) =>
    (await lines.request('GET', path, undefined, token)).body;
  const idsOf = (list: { id: string }[]) => list.map(({ id }) => id);
  const undo = async ({ source, id }: typeof atCut, token: string) =>
    (await lines.request('POST', '/events', event('work.reversed', { source, id }), token)).status;

  expect(idsOf((await get('/stages/sew/reports', stage)).reports)).toEqual([atL2.id, atL1.id]);
  expect(await get('/stages/sew/reports', centre)).toMatchObject({
    reports: [{ id: atL1.id }],
    items: [{ centre: 'l1' }],
  });
  expect((await get('/stages/sew/reports?centre=l2', centre)).status).toBe(403);
  expect((await get('/stages/sew/reports?centre=cut', stage)).status).toBe(404);
  expect([await undo(atCut, stage), await undo(atL2, centre), await undo(atL1, centre)]).toEqual([
    422, 422, 200,
  ]);

  expect(idsOf((await get('/status', stage)).operators)).toEqual(['any', 'l1', 'l2']);
  expect(idsOf((await get('/status', centre)).operators)).toEqual(['any', 'l1']);
  expect(await get('/status', await tokenFor({ role: 'ingest' }))).not.toHaveProperty('operators');
});

it('tells `ingest` which orders would pay for a promise, but not their customers', async () => {
  const full = await TestPlant.create(server.url, {
    stages: [{ id: 'cut', capacity: 100 }],
    rollMode: 'manual',
  });
  await full.send(placed('A', 1, 1, { cut: 100 }, { customer: 'Secret Ltd' }));
  await full.plan();
  const askAs = async (role: Role) => {
    const { token } = (await request(server.url, 'POST', '/tokens', { role })).body;
    const enquiry = { quantity: 1, due: 1, minutes: { cut: 100 } };
    return (
      await request(server.url, 'POST', `/plants/${full.id}/promises`, enquiry, token, {
        'accept-language': 'en',
      })
    ).body;
  };
  expect((await askAs('viewer')).asked.payers).toMatchObject([{ order: 'A', customer: 'Secret Ltd' }]);
  const promise = await askAs('ingest');
  expect(promise.asked.payers).toMatchObject([{ order: 'A', customer: null }]);
  expect(JSON.stringify(promise)).not.toContain('Secret');
});

it('closes the open streams of a token that is revoked, and no others', async () => {
  const [{ id, token }, staying] = [await issue('terminal'), await plant.stream({ token: tokens.terminal })];
  const going = await plant.stream({ token });
  await request(server.url, 'DELETE', `/tokens/${id}`);
  await going.ended;
  await plant.roll();
  await eventually(() => expect(staying.events.map(({ type }) => type)).toContain('roll'));
  expect(going.events.map(({ type }) => type)).toEqual(['ready']);
  staying.close();
});

describe('past a limit', () => {
  let limited: Server;
  beforeAll(async () => {
    limited = await startServer({ env: { PBC_REQUESTS_PER_SECOND: '1', PBC_OPEN_STREAMS: '1' } });
  });

  async function firstRefusal(token: string | null) {
    for (;;) {
      const replies = await Promise.all(
        Array.from({ length: 25 }, () => request(limited.url, 'GET', '/me', undefined, token)),
      );
      const refusal = replies.find(({ status }) => status === 429);
      if (refusal) return refusal;
    }
  }

  it('refuses one stream too many, until another has closed', async () => {
    const small = await TestPlant.create(limited.url);
    const first = await small.stream();
    expect((await small.request('GET', '/stream')).body).toMatchObject({
      status: 429,
      detail: expect.stringMatching(/1 open streams/),
    });
    first.close();
    (await eventually(() => small.stream())).close();
  });

  it('slows one token, or strangers, and nobody else', async () => {
    const [busy, quiet] = [
      await eventually(() => issue('viewer', limited.url)),
      await eventually(() => issue('viewer', limited.url)),
    ];
    for (const token of [busy.token, null]) {
      const { body, headers } = await firstRefusal(token);
      expect(body.detail).toMatch(/limit of 10 requests/);
      expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
      expect((await request(limited.url, 'GET', '/me', undefined, quiet.token)).status).toBe(200);
    }
  });

  it('lets in a token that is first used amid bad ones from its address', async () => {
    const { token } = await eventually(() => issue('viewer', limited.url));
    const secrets = [...Array.from({ length: 40 }, (_, index) => `pbc_bad${index}`), token];
    const replies = await Promise.all(
      secrets.map((each) => request(limited.url, 'GET', '/me', undefined, each)),
    );
    expect(replies.map(({ status }) => status)).toContain(429);
    expect(replies.at(-1)?.status).toBe(200);
  });

  it('refuses a body or a list of events that is too large', async () => {
    const tooMany = await plant.request('POST', '/events', Array(10_001).fill({}), ADMIN_TOKEN);
    expect(tooMany.body).toMatchObject({ status: 413, detail: expect.stringMatching(/limit is 10000/) });
    const tooLarge = await plant.request('POST', '/events', ' '.repeat(17 * 2 ** 20));
    expect(tooLarge.body).toMatchObject({ status: 413, detail: expect.stringMatching(/16 MiB/) });
  });
});
