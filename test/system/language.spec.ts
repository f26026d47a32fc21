import { messageAt } from '../../libs/language/src/catalogue.js';
import { ADMIN_TOKEN, eventually, pbc, type Server, startServer } from '../support/processes.js';
import {
  completed,
  event,
  parseReply,
  placed,
  request,
  TestPlant,
  TWO_STAGES,
} from '../support/test-plant.js';

const DOCUMENT = {
  ...TWO_STAGES,
  rollSeconds: 0.05,
  replanSeconds: 0.05,
  products: [{ id: 'boot', minutes: { cut: 1 }, components: { cut: [{ id: 'leather', quantity: 1 }] } }],
  parts: [{ id: 'leather' }],
};
const FULL = { cut: 100, stitch: 100 };
const TEXT_FIELDS = ['detail', 'reason', 'message', 'explanation', 'advice', 'parked'];
const ENGLISH = /\b(the|is|are|of|and|not|must|but|with|which|order|period|minutes)\b/i;

const invalid = completed('A', 'cut', -1.5);
const earlyRework = () => event('work.returned', { order: 'A', stage: 'stitch', to: 'cut', quantity: 9 });

let server: Server;
let plant: TestPlant;
const tokens: Record<string, string | null> = { admin: ADMIN_TOKEN, nobody: null, stranger: 'unknown' };

beforeAll(async () => {
  server = await startServer();
  plant = await TestPlant.create(server.url, DOCUMENT);
  await plant.send(
    placed('A', 10, 2, { cut: 60, stitch: 60 }),
    placed('boots', 10, 1, undefined, { product: 'boot' }),
    event('stock.counted', { part: 'leather', quantity: 10 }),
  );
  await plant.roll();
  await plant.send(
    placed('late', 10, 2, FULL),
    placed('huge', 10, 9, { stitch: 610.5 }),
    completed('boots', 'cut', 12),
    completed('unplaced', 'cut', 1),
    event('work.reversed', { source: 'test', id: 'never-sent' }),
    earlyRework(),
  );
  await plant.request('POST', '/events', invalid);
  await plant.plan();
  for (const bounds of [{ role: 'viewer' }, { role: 'terminal', plant: plant.id, stage: 'cut' }])
    tokens[bounds.role] = (await request(server.url, 'POST', '/tokens', bounds)).body.token;
});

function ask(language: string | undefined, line: string, body?: unknown, as = 'admin') {
  const [method, path] = line.split(' ');
  const sent = typeof body === 'function' ? body() : body;
  const headers: Record<string, string> = language === undefined ? {} : { 'accept-language': language };
  return request(server.url, method, `/plants/${plant.id}${path}`, sent, tokens[as], headers);
}

function textsIn(value: unknown): { text: string; code: string }[] {
  if (typeof value !== 'object' || value === null) return [];
  const record = value as Record<string, string>;
  return Object.entries(record).flatMap(([field, text]) =>
    TEXT_FIELDS.includes(field) && typeof text === 'string'
      ? { text, code: record[`${field}Code`] ?? record.code }
      : textsIn(text),
  );
}

/** The longest stretch of a code's message that no value changes. */
function fixedWordsOf(code: string, language: string) {
  const [section, key] = code.split('.');
  let message = messageAt(language, 'server', section, key)!;
  while (message.includes('{')) message = message.replace(/\{[^{}]*\}/g, '\n');
  return message.split('\n').sort((a, b) => b.length - a.length)[0];
}

const SOME = expect.stringMatching(/^\w+\.\w+$/);

// What it is, the request, its status, the codes that it must hold, and any body and token.
test.each<[string, string, number, unknown[], unknown?, string?]>([
  ['no token', 'GET /status', 401, ['access.noToken'], undefined, 'nobody'],
  ['an unknown token', 'GET /status', 401, ['access.unknownToken'], undefined, 'stranger'],
  ['another role', 'POST /rolls', 403, ['access.otherRole'], { open: 2 }, 'viewer'],
  ['another stage', 'POST /events', 403, ['access.otherStage'], completed('A', 'stitch', 1), 'terminal'],
  ['no such route', 'GET /nothing', 404, ['notFound.route']],
  ['no such order', 'GET /orders/Z', 404, ['notFound.order']],
  ['no such stage', 'GET /stages/glue/release', 404, [SOME]],
  ['a wrong query', 'GET /orders?late=perhaps', 400, [SOME]],
  ['an empty body', 'POST /rolls', 400, ['request.empty'], ''],
  ['too many events', 'POST /events', 413, ['overLimit.events'], Array(10_001).fill(0)],
  ['invalid fields', 'PUT ', 422, ['field.tooSmall'], { stages: [{ id: 'cut', capacity: -5 }] }],
  ['an edit that would strand work', 'PUT ', 409, [SOME], { stages: [{ id: 'glue', capacity: 1 }] }],
  ['a skipped period', 'POST /rolls', 409, ['rollRequest.notNext'], { open: 7 }],
  ['no valid event', 'POST /events', 422, ['intake.noneValid', 'field.tooSmall'], [invalid, invalid]],
  ['a rejected event', 'POST /events', 200, [SOME], [completed('A', 'glue', 1), completed('A', 'cut', 1)]],
  ['a parked event', 'POST /events', 200, [SOME], earlyRework],
  ['parked events', 'GET /parked', 200, ['awaiting.order', 'awaiting.report']],
  ['a report that waits for its order', 'GET /stages/cut/reports', 200, ['awaiting.order']],
  ['a report that its order parks', 'GET /stages/stitch/reports', 200, [SOME]],
  ['dead letters', 'GET /dead-letters', 200, ['field.tooSmall']],
  ['flags in a search', 'GET /orders?flagged=true', 200, [SOME]],
  ["an order's flags and parked events", 'GET /orders/A', 200, [SOME]],
  ['an unplannable order', 'GET /plan', 200, [SOME]],
  ['stock below zero', 'GET /stock', 200, [SOME]],
  ['a promise', 'POST /promises', 200, [SOME], { quantity: 1, due: 2, minutes: FULL }],
  ['a promise that its thread refuses', 'POST /promises', 422, [SOME], { quantity: 1, product: 'clog' }],
  ['why orders are late', 'GET /why-late', 200, [SOME]],
  ['a what-if', 'POST /what-if?seconds=0.01', 200, [SOME], { removeOrders: ['late'] }],
  ['a refused what-if', 'POST /what-if/apply', 422, [SOME], { removeOrders: ['Z'] }],
  ['a move', 'POST /board/moves/apply', 409, ['moveRefused.leadTime'], { order: 'late', pinned: 1 }],
  ['a move of what fits nowhere', 'POST /board/moves/apply', 409, [SOME], { order: 'huge', pinned: 9 }],
])('%s comes in each language, under the same codes', async (...row) => {
  const [, line, status, codes, body, as] = row;
  const said: string[][] = [];
  let englishCodes: string[] | undefined;
  for (const language of [undefined, 'pt-BR', 'es']) {
    const reply = await ask(language, line, body, as);
    expect([reply.status, reply.headers.get('content-language')]).toEqual([status, language ?? 'en']);
    expect(reply.headers.get('vary')).toContain('Accept-Language');
    const texts = textsIn(reply.body);
    englishCodes ??= texts.map(({ code }) => code);
    expect(texts.map(({ code }) => code)).toEqual(englishCodes);
    expect(englishCodes).toEqual(expect.arrayContaining(codes));
    for (const { text, code } of texts) {
      expect({ text, code }).toEqual({ text, code: SOME });
      expect(text).toContain(fixedWordsOf(code, language ?? 'en'));
      // Quoted values and the names of fields are the same in every language.
      if (language) expect(text.replace(/"[^"]*"|\S+\.\w+/g, '')).not.toMatch(ENGLISH);
    }
    said.push(texts.map(({ text }) => text));
  }
  expect(new Set(said.map(String)).size).toBe(3);
});

test("a problem has its title, its numbers and each of its errors in the language, and users' text as it came", async () => {
  const { body } = await ask('pt-BR', 'PUT ', { stages: [{ id: 'cut', capacity: -5.5 }] });
  expect(body).toEqual({
    type: 'about:blank',
    title: 'Conteúdo inválido',
    status: 422,
    detail: `stages[0].capacity ${body.errors[0].message}.`,
    code: 'field.tooSmall',
    errors: [
      {
        field: 'stages[0].capacity',
        message: expect.stringMatching(/^deve .*-5[.,]5$/),
        code: 'field.tooSmall',
      },
    ],
  });
  expect((await ask('es', `GET /orders/${encodeURIComponent("{order} '#' <b>")}`)).body).toMatchObject({
    title: 'No encontrado',
    detail: `No existe el pedido "{order} '#' <b>" en esta planta.`,
  });
  expect((await ask('es', 'GET /plan')).body.unplannable[0].reason).toContain('610,5');
});

test.each([
  ['de, fr;q=0.8', 'en'],
  ['*', 'en'],
  ['', 'en'],
  [';;q=,', 'en'],
  ['pt', 'pt-BR'],
  ['ES-mx', 'es'],
  ['de, es;q=0.2', 'es'],
  ['es;q=0.4, pt-BR;q=0.9, en;q=0.5', 'pt-BR'],
  ['pt-BR;q=0.1, en-GB', 'en'],
  ['pt-BR;q=0, es;q=0.1', 'es'],
])('Accept-Language: %s gets %s', async (header, language) => {
  const { headers, body } = await ask(header, 'GET /orders/Z');
  expect(headers.get('content-language')).toBe(language);
  expect(body.detail).toContain(fixedWordsOf('notFound.order', language));
});

test("a dead letter is read in its reader's language, not its sender's, and follows its latest reason", async () => {
  const early = placed('clogs', 1, 9, undefined, { product: 'clog', centres: { cut: ['line-9'] } });
  const letterIn = async (language?: string) =>
    (await ask(language, 'GET /dead-letters')).body.deadLetters.find(({ body }) => body.includes('clogs'));
  const [inSpanish] = (await ask('es', 'POST /events', early)).body.rejected;
  const first = await letterIn();
  expect(first.reason).toContain('not a product');
  expect(await letterIn('es')).toMatchObject({ reason: inSpanish.reason, code: first.code });

  await plant.ok('PUT', '', {
    ...DOCUMENT,
    products: [...DOCUMENT.products, { id: 'clog', minutes: { cut: 1 } }],
  });
  const [again] = (await ask('pt-BR', `POST /dead-letters/${first.id}/replay`)).body.rejected;
  expect((await letterIn()).reason).not.toContain('not a product');
  const discarded = await ask('pt-BR', `DELETE /dead-letters/${first.id}`);
  expect(discarded.body).toMatchObject({ reason: again.reason, code: again.code });
});

test('the stream has no text in any language, and a preview that is kept has no phrase', async () => {
  const stream = await plant.stream();
  await plant.request('POST', '/events', [completed('A', 'cut', 30), completed('A', 'cut', -2)]);
  const previews = [await ask('es', 'GET /rolls/next'), await ask('pt-BR', 'GET /rolls/next')];
  expect(previews[1].body).toEqual(previews[0].body);
  await plant.roll();
  await eventually(() =>
    expect(stream.events.map(({ type }) => type)).toEqual(
      expect.arrayContaining(['release', 'orders', 'dead-letters', 'plan', 'roll']),
    ),
  );
  stream.close();
  // An item that leaves a list has one of two fixed words for a reason.
  expect(textsIn(stream.events).filter(({ text }) => !['done', 'withdrawn'].includes(text))).toEqual([]);
});

describe('a plant with a calendar and names', () => {
  const hours = Object.fromEntries(['mon', 'tue', 'wed', 'thu', 'fri'].map((day) => [day, ['07:00-16:00']]));
  const documentWith = (name: string) => ({
    ...DOCUMENT,
    stages: [{ id: 'cut', name, capacity: 100 }, TWO_STAGES.stages[1]],
    parts: [{ id: 'leather', name: 'Calf', leadPeriods: 9 }],
    calendar: { start: '2051-01-09', hours },
  });
  const enquiry = { quantity: 5, product: 'boot' };
  let dated: TestPlant;

  async function read(language: string, line: string, body?: unknown, token = ADMIN_TOKEN) {
    const [method, path] = line.split(' ');
    const headers = { 'accept-language': language };
    return (await request(server.url, method, `/plants/${dated.id}${path}`, body, token, headers)).body;
  }

  beforeAll(async () => {
    dated = await TestPlant.create(server.url, documentWith('Cutting'));
    await dated.send(
      placed('A', 10, 1, { cut: 60, stitch: 60 }),
      event('stock.counted', { part: 'leather', quantity: 0 }),
      event('stock.expected', { receipt: 'PO-1', part: 'leather', quantity: 5, due: 5 }),
    );
    await dated.roll();
    await dated.send(completed('A', 'cut', 12));
    await dated.plan();
  });

  it('speaks of them to whoever names a language, and of periods and ids to a program', async () => {
    const [plain, english, spanish] = await Promise.all(
      ['*', 'en', 'es'].map(async (language) => (await read(language, 'GET /why-late')).orders[0]),
    );
    expect(plain.explanation).toMatch(/^It finishes in period 2, 1 period late\./);
    expect(english.explanation).toMatch(/^It finishes on Tue 10 Jan 2051, 1 day late\./);
    expect(spanish.explanation).toMatch(/^Termina el mar 10\/1\/2051, con 1 día de atraso\./);
    expect([english.code, spanish.code]).toEqual([plain.code, plain.code]);
    const { detail } = await read('en', 'POST /promises', { quantity: 1, minutes: { cut: 1e4 } });
    expect(detail).toContain('10000 minutes at Cutting');
  });

  it('tells an ingest token no dates of periods or names of parts, which it may not read', async () => {
    const { token } = (await request(server.url, 'POST', '/tokens', { role: 'ingest' })).body;
    expect((await read('en', 'POST /promises', enquiry)).explanation).toContain(
      '5 of Calf, which receipt PO-1 brings on Fri 13 Jan 2051',
    );
    expect((await read('en', 'POST /promises', enquiry, token)).explanation).toMatch(
      /^It can finish in period 6 \(16 Jan 2051\) .*5 of leather, which receipt PO-1 brings in period 5/,
    );
  });

  it('has them in the commands, but for --json in English', async () => {
    const run = async (...flags: string[]) =>
      (
        await pbc([
          'why-late',
          'A',
          '--plant',
          dated.id,
          '--url',
          server.url,
          '--token',
          ADMIN_TOKEN,
          ...flags,
        ])
      ).stdout;
    const [forPerson, json] = await Promise.all([run(), run('--json')]);
    expect(forPerson).toMatch(
      /^A, due on Mon 9 Jan 2051 \(P1\): It finishes on Tue 10 Jan 2051, 1 day late\./,
    );
    expect(JSON.parse(json).orders[0].explanation).toMatch(/^It finishes in period 2, 1 period late\./);
  });

  it('gives a stored flag the name that its stage has now', async () => {
    await dated.ok('PUT', '', documentWith('Clicking'));
    const flagIn = async (language: string) =>
      (await read(language, 'GET /orders?flagged=true')).orders[0].flags[0].message;
    expect([await flagIn('*'), await flagIn('en')]).toEqual([
      'cut reported 12 good, 2 more than needed.',
      'Clicking reported 12 good, 2 more than needed.',
    ]);
  });
});

test.each([
  ['a setting', { PBC_PORT: 'x' }, /PBC_PORT deve ser um número inteiro/],
  ['its data folder', {}, /está em uso por outro pbc/],
])('pbc serve says in its own language what is wrong with %s', async (_, env, cause) => {
  const ended = await pbc(['serve', '--data', server.data], { env: { PBC_LANGUAGE: 'pt-BR', ...env } });
  expect(ended).toMatchObject({ code: 1, stderr: expect.stringMatching(cause) });
});

test.each([
  { flags: [{ message: 'x', phrases: { isWorded: true } }] },
  { detail: 'It is [object Object].' },
  { reason: 'x', code: 'other' },
  { advice: 'x', adviceCode: 'other' },
  { notes: ['x', 'y'], noteCodes: ['a.b', 'other'] },
])('any test fails that gets %j', (reply) => {
  expect(() => parseReply(JSON.stringify(reply))).toThrow('A reply holds');
});
