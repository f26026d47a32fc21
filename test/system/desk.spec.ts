import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApiClient, routes } from '#contracts';
import { Random } from '#simulation';
import {
  eventually,
  pbc,
  type Server,
  startServer,
  temporaryFolder,
  ADMIN_TOKEN,
} from '../support/processes.js';
import { completed, event, placed, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const QUICK = { ...TWO_STAGES, rollSeconds: 0.05, replanSeconds: 0.05 };
const FULL = { cut: 100, stitch: 100 };
const BILLED = {
  ...QUICK,
  products: [
    {
      id: 'boot',
      minutes: { cut: 5, stitch: 5 },
      components: { cut: [{ id: 'leather', quantity: 0.25 }], stitch: [{ id: 'sole', quantity: 2 }] },
    },
  ],
  parts: [
    { id: 'leather', unit: 'm²', leadPeriods: 3 },
    { id: 'sole', leadPeriods: 1, components: [{ id: 'rubber', quantity: 0.125 }] },
  ],
};

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

const plantWith = async (document: object, ...events: object[]) => {
  const plant = await TestPlant.create(server.url, document);
  if (events.length > 0) await plant.send(...events);
  return plant;
};
const promise = (plant: TestPlant, enquiry: object) =>
  plant.ok('POST', '/promises', { quantity: 10, ...enquiry });
const run = (plant: TestPlant, ...args: string[]) =>
  pbc([...args, '--url', server.url, '--token', ADMIN_TOKEN, '--plant', plant.id]);

/** All that the API shows of what a plant has stored. */
const everything = async (plant: TestPlant) => ({
  plan: await plant.plan(),
  settings: await plant.get(''),
  orders: await plant.get('/orders'),
  periods: await plant.get('/periods'),
  deadLetters: await plant.get('/dead-letters'),
  releases: [await plant.release('cut'), await plant.release('stitch')],
});

describe('a promise', () => {
  it('is the lead time in an empty plant, and counts events at once', async () => {
    const plant = await plantWith(QUICK);
    expect(await promise(plant, { minutes: FULL })).toMatchObject({
      finishPeriod: 2,
      limitedBy: 'lead-time',
    });
    await plant.send(placed('A', 10, 2, FULL));
    expect(await promise(plant, { minutes: FULL })).toMatchObject({ finishPeriod: 3, limitedBy: 'capacity' });
    await plant.send(event('capacity.changed', { stage: 'cut', from: 2, to: 3, minutes: 0 }));
    expect((await promise(plant, { minutes: FULL })).finishPeriod).toBe(5);
    await plant.send(event('order.cancelled', { order: 'A' }));
    expect((await promise(plant, { minutes: FULL })).finishPeriod).toBe(2);
  });

  it('is kept by the replan although moves cost more than they save', async () => {
    const plant = await plantWith(
      { ...QUICK, moveCost: 100 },
      placed('A', 10, 3, FULL),
      placed('B', 10, 4, FULL),
    );
    await plant.plan();
    expect(await promise(plant, { minutes: FULL })).toMatchObject({ finishPeriod: 2, movedOrders: 2 });
    await plant.send(placed('N', 10, 2, FULL));
    expect((await plant.plan()).tardiness).toBe(0);
  });

  it('is kept through replans and rolls in a busy plant', async () => {
    const random = new Random(7);
    const minutes = () => ({ cut: random.whole(5, 60), stitch: random.whole(5, 60) });
    const book = Array.from({ length: 30 }, (_, n) => placed(`o${n}`, 10, random.whole(2, 18), minutes()));
    const plant = await plantWith({ ...QUICK, polyvalent: { workers: 1, minutesPerWorker: 10 } }, ...book);
    const { tardiness } = await plant.plan();
    let moved = 0;
    for (let n = 0; n < 8; n++) {
      const order = minutes();
      const { finishPeriod, movedOrders } = await promise(plant, { minutes: order });
      moved += movedOrders;
      await plant.send(placed(`new${n}`, 10, finishPeriod, order));
      if (n % 2 === 0) expect((await plant.plan()).tardiness).toBeLessThanOrEqual(tardiness);
    }
    await plant.roll();
    expect((await plant.plan()).tardiness).toBeLessThanOrEqual(tardiness);
    expect(moved).toBeGreaterThan(0);
  });

  it('gives dates, and names who pays for an earlier one', async () => {
    const calendar = { start: '2040-01-05', hours: { mon: ['08:00-16:00'], thu: ['08:00-16:00'] } };
    const plant = await plantWith({ ...QUICK, calendar }, placed('A', 10, 2, FULL, { weight: 3 }));
    expect(await promise(plant, { order: 'N', minutes: FULL, due: '2040-01-10' })).toMatchObject({
      finishPeriod: 3,
      finishDate: '2040-01-12',
      asked: { due: 2, verdict: 'costly', addedTardiness: 3, payers: [{ order: 'A', finishAfter: 3 }] },
    });
  });

  it.each([
    [{ product: 'nothing' }, /product names "nothing"/],
    [{ minutes: { glue: 1 } }, /minutes names "glue"/],
    [{ minutes: { cut: 1000 } }, /No finish can be promised. It needs 1000 minutes at cut/],
    [{ minutes: FULL, due: '2040-01-01' }, /due is the date/],
    [{}, /needs a product, or minutes/],
  ])('refuses %j', async (enquiry, reason) => {
    const reply = await (await plantWith(QUICK)).request('POST', '/promises', { quantity: 1, ...enquiry });
    expect([reply.status, reply.body.detail]).toEqual([422, expect.stringMatching(reason)]);
  });
});

describe('a what-if', () => {
  const late = () => plantWith(QUICK, placed('A', 10, 2, FULL), placed('B', 10, 2, { cut: 40, stitch: 30 }));

  it('stores nothing, and neither does any other question', async () => {
    const plant = await late();
    await plant.roll();
    const before = await everything(plant);
    const random = new Random(3);
    for (let n = 0; n < 10; n++) {
      const minutes = { cut: random.whole(1, 150), stitch: random.whole(0, 150) };
      await promise(plant, { order: 'N', minutes, due: random.whole(1, 6) });
      await plant.ok('POST', '/what-if?seconds=0.01', {
        overtime: [{ stage: 'cut', from: 1, to: random.whole(1, 4), minutes: random.whole(0, 90) }],
        usualCapacity: { stitch: random.whole(50, 150) },
        polyvalent: { workers: random.whole(0, 2), minutesPerWorker: 30 },
        hoursBank: random.pick([null, { maxPerPeriod: 20 }]),
        addOrders: [{ order: 'N', quantity: 1, due: 3, minutes }],
        removeOrders: [random.pick(['A', 'B'])],
      });
      await plant.get('/why-late');
    }
    expect(await everything(plant)).toEqual(before);
  });

  it("takes why-late's remedy as it is, and applies it once", async () => {
    const plant = await late();
    await plant.send(placed('C', 10, 2, { cut: 70, stitch: 30 }, { weight: 0.1, revision: 3 }));
    const [{ remedy }] = (await plant.get('/why-late?order=C')).orders;
    expect((await plant.ok('POST', '/what-if?seconds=0.05', remedy.scenario)).orders).toContainEqual(
      expect.objectContaining({ order: 'C', finishAfter: 2 }),
    );
    const apply = () => plant.ok('POST', '/what-if/apply', { id: 'for-c', ...remedy.scenario });
    const { accepted } = await apply();
    expect(await apply()).toMatchObject({ accepted: 0, duplicates: accepted });
    await plant.roll();
    expect(await plant.order('C')).toMatchObject({ status: 'released', finishPeriod: 2, revision: 4 });
  });

  it('refuses other figures under the id of a scenario that was applied', async () => {
    const plant = await TestPlant.create(server.url);
    const apply = (minutes: number) =>
      plant.request('POST', '/what-if/apply', {
        id: 'x',
        capacity: [{ stage: 'cut', from: 9, to: 9, minutes }],
      });
    expect([await apply(1), await apply(1), await apply(2)].map(({ status }) => status)).toEqual([
      200, 200, 409,
    ]);
  });

  it('confirms the minutes that why-late names, and applying it gives that plan once', async () => {
    const plant = await late();
    const [{ shortages }] = (await plant.get('/why-late')).orders;
    const overtime = shortages.map(({ stage, period, extraMinutes }) => ({
      stage,
      from: period,
      to: period,
      minutes: extraMinutes,
    }));
    const scenario = { id: 'monday', overtime, hoursBank: { maxPerPeriod: 0 } };
    expect(await plant.ok('POST', '/what-if', scenario)).toMatchObject({
      before: { tardiness: 1 },
      after: { tardiness: 0 },
      orders: [{ finishBefore: 3, finishAfter: 2, addedTardiness: -1 }],
    });
    expect(await plant.ok('POST', '/what-if/apply', scenario)).toEqual({
      plantEdited: true,
      accepted: 2,
      duplicates: 0,
    });
    const applied = await everything(plant);
    expect(applied.plan.tardiness).toBe(0);
    expect(await plant.ok('POST', '/what-if/apply', scenario)).toEqual({
      plantEdited: false,
      accepted: 0,
      duplicates: 2,
    });
    const reused = await plant.request('POST', '/what-if/apply', {
      ...scenario,
      usualCapacity: { cut: 1 },
      removeOrders: ['A'],
    });
    expect(reused.status).toBe(409);
    expect(await everything(plant)).toEqual(applied);
  });

  it.each([
    [{ removeOrders: ['Z'] }, /removeOrders\[0\] names "Z"/],
    [{ addOrders: [{ order: 'A', quantity: 1, due: 9, minutes: FULL }] }, /which another order has/],
    [{ overtime: [{ stage: 'glue', from: 1, to: 1, minutes: 5 }] }, /overtime\[0\].stage names "glue"/],
    [{ overtime: [{ stage: 'cut', from: 1, to: 999_999, minutes: 5 }] }, /over the limit of 2000/],
    [{ hoursBank: { maxPerPeriod: 5, opening: { glue: 1 } } }, /hoursBank.opening names "glue"/],
  ])('applies nothing of one with %j', async (fault, reason) => {
    const plant = await late();
    const before = await everything(plant);
    for (const path of ['/what-if', '/what-if/apply']) {
      const reply = await plant.request('POST', path, {
        usualCapacity: { cut: 500 },
        removeOrders: ['B'],
        ...fault,
      });
      expect([reply.status, reply.body.detail]).toEqual([422, expect.stringMatching(reason)]);
    }
    expect(await everything(plant)).toEqual(before);
  });
});

describe('components', () => {
  const order = () => placed('A', 8, 5, undefined, { product: 'boot' });

  it('show on the release and the stream, and follow reports and edits', async () => {
    const plant = await plantWith(BILLED, order());
    const stream = await plant.stream();
    await plant.roll();
    const leather = (quantity: number) => [{ component: 'leather', kind: 'buy', quantity, unit: 'm²' }];
    const shown = async () => (await plant.release('cut')).normal[0].components;
    expect(await shown()).toEqual(leather(2));
    await eventually(() =>
      expect(stream.events.find(({ data }) => data.stage === 'cut')?.data.changed[0].components).toEqual(
        leather(2),
      ),
    );
    stream.close();
    await plant.send(completed('A', 'cut', 6));
    expect(await shown()).toEqual(leather(0.5));
    const components = { cut: [{ id: 'leather', quantity: 1 }] };
    await plant.ok('PUT', '', { ...BILLED, products: [{ ...BILLED.products[0], components }] });
    expect(await shown()).toEqual(leather(2));
  });

  it('are refused in a circle', async () => {
    const parts = [{ id: 'sole', components: [{ id: 'boot', quantity: 1 }] }];
    const reply = await new TestPlant(server.url).request('PUT', '', { ...BILLED, parts });
    expect([reply.status, reply.body.detail]).toEqual([
      422,
      'products[0].components make a circular bill: "boot" → "sole" → "boot".',
    ]);
  });

  it('are printed by pbc materials and pbc release', async () => {
    const plant = await plantWith(BILLED, order());
    await plant.roll();
    expect((await run(plant, 'materials')).stdout).toMatch(/-2 +leather +2 +m² +1\n +1 +rubber +2 +1\n/);
    expect((await run(plant, 'release', 'cut')).stdout).toMatch(/A +1 +leather +buy +2 +m²/);
  });
});

describe('the pbc command', () => {
  it('promises, explains and tries changes', async () => {
    const plant = await plantWith(
      QUICK,
      placed('A', 10, 2, FULL, { weight: 2 }),
      placed('B', 10, 2, { cut: 40 }),
    );
    const promised = await run(
      plant,
      'promise',
      '--quantity',
      '1',
      '--minutes',
      'cut=70,stitch=5',
      '--due',
      '3',
    );
    expect(promised.stdout).toMatch(/^It can finish in period 4 .* moving B from period 3 to 4\./);
    expect((await run(plant, 'why-late')).stdout).toContain(
      'B: It finishes in period 3, 1 period late. It needs 40 minutes at cut in period 1, which has 0 free. ' +
        '40 more minutes at cut in period 1 would make room for it on time.',
    );
    const [, flags] = /Try it: pbc (.*)/.exec((await run(plant, 'why-late', 'B')).stdout)!;
    expect(flags).toBe('what-if --overtime cut:1=40 --pin B@2');
    expect((await run(plant, ...flags.split(' '))).stdout).toMatch(
      /^That would leave no order late \(now 1\)/,
    );
    expect((await run(plant, 'why-late', 'Z')).stderr).toBe('pbc: There is no order "Z" in this plant.\n');
    const tried = await run(plant, 'what-if', '--overtime', 'cut:1=40', '--apply', '--tardiness');
    expect(tried.stdout).toMatch(/^Tardiness falls from 1 to 0.*Applied: 1 new event\./s);
    expect((await plant.plan()).tardiness).toBe(0);
  });

  it('simulates a plant file with no server', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'plant.json'), JSON.stringify({ ...TWO_STAGES, name: '<b>Ours</b>' }));
    const small = ['--periods', '8', '--policies', 'constant', '--methods', 'edd', '--iterations', '5'];
    const { code, stdout, stderr } = await pbc(['simulate', 'plant.json', ...small], { cwd: folder });
    expect([code, stderr]).toEqual([0, expect.stringContaining('100% of')]);
    expect(stdout).toMatch(/edd, constant capacity.*0\.5 × the period.*double at cut.*Wrote study\.html/s);
    const report = readFileSync(join(folder, 'study.html'), 'utf8');
    expect(report).toContain('<svg');
    expect(report).not.toMatch(/<b>|<script|NaN|https?:/);
    const nowhere = await pbc(['simulate', '--out', 'no/such.html'], { cwd: folder });
    expect(nowhere.stderr).toBe('pbc: Cannot write no/such.html: its folder does not exist.\n');
  });
});

describe('a plant with centres, people and stock', () => {
  const lines = [
    { id: 'line-1', capacity: 100 },
    { id: 'line-2', capacity: 50 },
  ];
  const FULL_PLANT = {
    ...BILLED,
    stages: [
      { id: 'cut', capacity: 100 },
      { id: 'stitch', centres: lines },
    ],
    polyvalent: { people: [{ id: 'ana', stages: ['line-2'] }], minutesPerWorker: 30 },
    maxSpan: 1,
  };
  const onLine2 = { centres: { stitch: ['line-2'] } };
  const boots = event('order.placed', { order: 'A', product: 'boot', quantity: 10, due: 2 });

  it('promises on stock and absences as soon as they are sent', async () => {
    const plant = await plantWith(FULL_PLANT, placed('A', 10, 2, { stitch: 30 }, onLine2));
    const finish = async () => (await promise(plant, { product: 'boot', ...onLine2 })).finishPeriod;
    expect(await finish()).toBe(2);
    await plant.send(event('person.absent', { person: 'ana', from: 2, to: 2 }));
    expect(await finish()).toBe(3);
    await plant.send(event('stock.counted', { part: 'leather', quantity: 0 }));
    const flags = '--product boot --quantity 10 --centres stitch=line-2 --lot-size 6/2'.split(' ');
    expect((await run(plant, 'promise', ...flags)).stdout).toMatch(
      /^It can finish in period 5 .* waits for 2\.5 m² of leather.* 2 lots.*line-2/s,
    );
  });

  it('names a late receipt, and brings it forward with the command that it prints', async () => {
    const receipt = { receipt: 'PO-1', part: 'leather', quantity: 5, due: 3 };
    const plant = await plantWith(FULL_PLANT, event('stock.expected', receipt), boots);
    const { stdout } = await run(plant, 'why-late');
    expect(stdout).toContain('2.5 m² of leather, which receipt PO-1 brings in period 3');
    const [, flags] = /Try it: pbc (.*)/.exec(stdout)!;
    expect(flags).toBe('what-if --expect PO-1:leather=5@1 --pin A@2');
    expect((await run(plant, ...flags.split(' '), '--apply')).stdout).toMatch(
      /^That would leave no order late \(now 1\)/,
    );
    expect((await plant.plan()).tardiness).toBe(0);
  });

  it('applies a what-if once, and previews the roll by centre', async () => {
    const plant = await plantWith(FULL_PLANT, placed('A', 10, 2, { stitch: 30 }, onLine2));
    const scenario = {
      id: 'once',
      usualCapacity: { stitch: 100 },
      absences: [{ person: 'ana', from: 5, to: 5 }],
      receiveStock: [{ part: 'leather', quantity: 3 }],
    };
    const apply = () => plant.ok('POST', '/what-if/apply', scenario);
    expect([await apply(), await apply()]).toEqual([
      { plantEdited: true, accepted: 2, duplicates: 0 },
      { plantEdited: false, accepted: 0, duplicates: 2 },
    ]);
    await plant.send(placed('B', 10, 2, { stitch: 10 }, onLine2));
    const { lots, loads } = await plant.get('/rolls/next');
    expect(lots[0]).toMatchObject({ centres: { stitch: 'line-2' } });
    expect(loads.at(-1)).toMatchObject({ centre: 'line-2', period: 2, people: ['ana'] });
    const tried = await run(plant, 'what-if', '--absent', 'ana:2', '--person', 'bo=stitch', '--json');
    const { cells } = JSON.parse(tried.stdout).after;
    expect(cells).toContainEqual(expect.objectContaining({ centre: 'line-2', period: 2, people: ['bo'] }));
  });
});

it('runs a small study on the server, and refuses a large one', async () => {
  const plant = await plantWith(BILLED);
  const study = await plant.ok('POST', '/studies', { periods: 6, methods: ['auto', 'edd'], iterations: 5 });
  expect([study.variants.length, study.report]).toEqual([4, expect.stringContaining('<!doctype html>')]);
  const large = await plant.request('POST', '/studies', { periods: 2000 });
  expect([large.status, large.body.detail]).toEqual([422, expect.stringContaining('12000 rolls')]);
});

it('explains, refuses and reports in the language that is asked for', async () => {
  const { id: plant } = await plantWith(BILLED, placed('A', 10, 1, FULL));
  const client = new ApiClient(server.url, ADMIN_TOKEN, () => 'es');
  const [late] = (await client.call(routes.whyLate, { plant })).orders;
  expect(late).toMatchObject({
    explanation: expect.stringMatching(/^Termina en el período 2, con 1 período de atraso\./),
    code: 'late.leadTime',
    adviceCode: expect.stringMatching(/^advice\./),
  });
  expect(late).not.toHaveProperty('phrases');
  const refused = client.call(routes.promise, { plant, body: { quantity: 1, minutes: { cut: 1e6 } } });
  await expect(refused).rejects.toThrow(/^No se puede prometer un término\. /);
  const body = { periods: 5, methods: ['edd' as const], policies: ['constant' as const], iterations: 1 };
  expect((await client.call(routes.runStudy, { plant, body })).report).toContain('<h1>Estudio de diseño: ');
});

describe('a move on the board', () => {
  it('is kept by the replan, although that could fill the room it leaves, and is refused with its reason', async () => {
    const plant = await TestPlant.create(server.url);
    const work = { cut: 100, stitch: 100 };
    await plant.send(placed('A', 10, 2, work, { weight: 2 }), placed('B', 10, 2, work));
    await plant.plan();
    const move = { order: 'A', pinned: 9 };
    const shown = await plant.ok('POST', '/board/moves', move);
    expect(shown).toMatchObject({ moved: { finishAfter: 9 }, orders: [], after: { lateOrders: 2 } });
    expect((await plant.order('A')).pinned).toBeNull();

    const { effect } = await plant.ok('POST', '/board/moves/apply', { ...move, digest: shown.digest });
    expect(effect).toEqual(shown);
    expect(await plant.plan()).toMatchObject({
      optimal: false,
      orders: [{ finishPeriod: 9 }, { finishPeriod: 3 }],
    });
    expect((await plant.get('/board')).lateness).toEqual(shown.after);

    for (const [body, status, detail] of [
      [{ order: 'B', pinned: 1 }, 409, /lead time is too long/],
      [{ order: 'B', pinned: 4, digest: shown.digest }, 409, /plan has changed/],
      [{ order: 'nobody', pinned: 4 }, 404, /no order "nobody"/],
    ] as const)
      expect((await plant.request('POST', '/board/moves/apply', body)).body).toMatchObject({
        status,
        detail: expect.stringMatching(detail),
      });
    expect((await plant.order('B')).revision).toBe(0);

    const route = { centres: { cut: 'nowhere', none: 'cut' }, spans: { cut: 52 } };
    const places = [
      { order: 'B', lot: 1, finish: 5, route },
      { order: 'B', lot: 7, finish: 1 },
      { order: 'gone', lot: 1, finish: 999_999 },
    ];
    await plant.ok('POST', '/board/moves/apply', { order: 'A', pinned: null, places });
    expect((await plant.plan()).orders).toMatchObject([
      { finishPeriod: 9 },
      { startPeriod: 4, finishPeriod: 5 },
    ]);
  });
});
