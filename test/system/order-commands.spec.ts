import { ADMIN_TOKEN, pbc, type Server, startServer } from '../support/processes.js';
import { event, placed, request, TestPlant } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

const DAY = ['07:00-15:00'];
const hours = { mon: DAY, tue: DAY, wed: DAY, thu: DAY, fri: DAY, sat: DAY, sun: DAY };
const dayFromNow = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

/** A plant whose orders A and B, of 10 units each, are released. */
async function floor(settings: object = {}) {
  const plant = await TestPlant.create(server.url, {
    stages: [
      { id: 'cut', capacity: 100, aliases: ['Laser-1'] },
      { id: 'stitch', capacity: 100 },
    ],
    rollMode: 'manual',
    method: 'edd',
    ...settings,
  });
  await plant.send(...['A', 'B'].map((order) => placed(order, 10, 2, { cut: 20, stitch: 20 })));
  await plant.roll();
  const env = { PBC_URL: server.url, PBC_TOKEN: ADMIN_TOKEN, PBC_PLANT: plant.id };
  const run = (line: string, input?: string) => pbc(line.split(' '), { env, input });
  const outputOf = async (line: string, input?: string) => {
    const { code, stdout, stderr } = await run(line, input);
    if (code !== 0) throw new Error(`pbc ${line} ended with ${code}: ${stderr}`);
    return stdout;
  };
  const ingestToken = async () =>
    (await request(server.url, 'POST', '/tokens', { name: 'erp', role: 'ingest', plant: plant.id })).body
      .token;
  return { plant, run, outputOf, ingestToken };
}

test('orders are held, resumed, closed, cancelled and reopened, several at once', async () => {
  const { plant, outputOf } = await floor();
  expect(await outputOf('hold A B --reason no-leather')).toMatch(/^A: held, 0 of 10 good.*\nB: held/);
  expect(await outputOf('resume B')).toMatch(/^B: released/);
  expect(await outputOf('orders --status held')).toMatch(/flags\nA +held[^\n]*\n$/);
  expect(await outputOf('report B --stage stitch --good 9 --operator w12')).toContain('9 of 10 good');
  expect(await outputOf('close B')).toMatch(/^B: done \(closed\), 9 of 10 good, 1 short/);
  expect(await outputOf('orders')).toMatch(/shortfall[^]*B +done +10 +9 +1 /);
  expect(await outputOf('cancel A --revision 5')).toMatch(/^A: cancelled/);
  expect(await outputOf('reopen A --revision 6')).not.toContain('cancelled');
  expect(JSON.parse(await outputOf('reopen B --json'))).toMatchObject([
    { order: 'B', outcome: 'accepted', orders: [{ closed: false, good: 9 }] },
  ]);
  expect((await plant.get('/orders/A/events')).events[1]).toMatchObject({
    type: 'pbc.order.held',
    data: { reason: 'no-leather' },
  });
});

test('an order is split, expedited and reworked, and its lists show it', async () => {
  const { outputOf } = await floor();
  expect(await outputOf('split A A2 4 --due 7')).toMatch(
    /^A: .*0 of 6 good.*\nA2: .*0 of 4 good, due in period 7/,
  );
  expect(await outputOf('order A')).toContain('Split into A2.');
  expect(await outputOf('order A2')).toContain('Split from A.');
  expect(await outputOf('expedite A2')).toContain('expedited');
  await outputOf('report B --stage laser-1 --good 10');
  await outputOf('rework B --stage stitch --to cut --quantity 3 --minutes 12');
  const release = await outputOf('release cut');
  expect(release).toMatch(/express +A2 +1 +4 .*expedited/);
  expect(release).toMatch(/express +B +1 +3 +3 +12 .*rework 3/);
  expect(await outputOf('order B')).toMatch(/rework\n.* cut .* 3\n/);
});

test('decimals, units, names, details and operations are shown as they are', async () => {
  const operations = { cut: ['mark', 'slit'].map((id) => ({ id, minutes: 1 })) };
  const { plant, outputOf } = await floor({
    products: [{ id: 'felt', name: 'Wool felt', decimals: 3, unit: 'kg', operations }],
  });
  await plant.send(placed('F', 12.125, 2, undefined, { product: 'felt', details: { colour: 'teal' } }));
  await outputOf('expedite F');
  expect(await outputOf('report F --stage cut --good 2.005 --operation mark')).toContain(
    '0 of 12.125 kg good',
  );
  expect(await outputOf('release cut')).toMatch(
    /F +1 +12.125 .* kg .*Wool felt .*mark 10.12, slit 12.125 +colour: teal/,
  );
  expect(await outputOf('order F')).toMatch(
    /Wool felt \(felt\)\n +colour: teal\n[^]*mark 10.12, slit 12.125/,
  );
  expect(await outputOf('orders --search felt')).toMatch(/F +released +12.125 +kg/);
  expect(await outputOf('promise --product felt --quantity 0.5')).toContain('period');
});

test('dormant orders are listed and marked', async () => {
  const { plant, outputOf } = await floor({ dormantAfter: 1 });
  await outputOf('close B');
  await plant.roll(4);
  expect(await outputOf('orders --flag dormant')).toMatch(/flags\nA .*dormant[^\n]*\n$/);
  expect(await outputOf('release cut')).toMatch(/express +A .*dormant/);
});

test('what is parked says so, and what is refused ends with 1 and the reason', async () => {
  const { run, outputOf, ingestToken } = await floor();
  expect(await outputOf('hold Z A')).toMatch(/^Z: the event is parked. No order has this id.*\nA: held/);
  expect(await outputOf('rework B --stage stitch --to cut --quantity 4')).toMatch(
    /^B: the event is parked. \S/,
  );
  expect(await outputOf('order B')).toMatch(/! The event \S+ is parked: /);
  expect(await outputOf(`resume A --token ${await ingestToken()}`)).toContain('A: accepted.');
  for (const [line, cause] of [
    ['split A A2 10', 'quantity'],
    ['split A B 1', '"B"'],
    ['split A A2 1,5', 'It must be like 2 or 0.5'],
    ['rework A --stage cut --to stitch --quantity 1', 'data.to'],
    ['report A --stage glue --good 1', '"glue"'],
    ['report A --stage cut --good 1.5', '1.5'],
    ['report A --stage cut', 'Give --good, --scrap or both.'],
  ]) {
    expect([line, await run(line)]).toMatchObject([
      line,
      { code: 1, stderr: expect.stringContaining(cause) },
    ]);
  }
});

describe('a parked event', () => {
  const returned = (id: string, order = 'A') => ({
    id,
    type: 'pbc.work.returned',
    data: { order, stage: 'stitch', to: 'cut', quantity: 4 },
  });
  const reason = 'data.quantity is 4, but cut had made only 0 good units by then';

  test.each(['admin', 'ingest'])(
    'is told with its reason to an %s token, in words and in JSON',
    async (role) => {
      const { outputOf, ingestToken } = await floor();
      const token = `--token ${role === 'admin' ? ADMIN_TOKEN : await ingestToken()}`;
      const rework = `rework A --stage stitch --to cut --quantity 4 ${token}`;
      expect(await outputOf(rework)).toContain(`A: the event is parked. ${reason}`);
      expect(JSON.parse(await outputOf(`${rework} --json`))).toMatchObject([{ outcome: 'parked', reason }]);
      expect(await outputOf(`send - ${token}`, JSON.stringify([returned('r1')]))).toMatch(
        new RegExp(
          `^1 accepted, 0 duplicates, 0 rejected.\n1 event parked, with no effect yet:\n  \\w+ 1: ${reason}\n$`,
        ),
      );
      expect(JSON.parse(await outputOf(`send - --json ${token}`, JSON.stringify([returned('r2')])))).toEqual({
        accepted: 1,
        duplicates: 0,
        rejected: [],
        parked: [{ id: 'r2', index: 0, reason, code: 'rework.moreThanMade' }],
      });
    },
  );

  test('keeps its place in a file that has unreadable lines and takes several requests', async () => {
    const { run } = await floor();
    const report = { id: 'w', type: 'pbc.work.completed', data: { order: 'B', stage: 'cut', good: 1 } };
    const events = [returned('r1'), ...Array<object>(2_000).fill(report), returned('r2')];
    const file = events
      .map((each) => JSON.stringify(each))
      .toSpliced(1, 0, '{ torn')
      .join('\n');
    const { code, stdout } = await run('send - --json', file);
    expect([code, JSON.parse(stdout)]).toMatchObject([
      1,
      {
        rejected: [{ index: 1 }],
        parked: [
          { id: 'r1', index: 0 },
          { id: 'r2', index: 2_002 },
        ],
      },
    ]);
  });

  test('is listed by pbc status with its own reason, up to ten', async () => {
    const { outputOf } = await floor();
    await outputOf('send -', JSON.stringify([returned('r1'), returned('r2', 'Z')]));
    const status = await outputOf('status');
    expect(status).toContain('2 events parked');
    expect(status).toContain(`  A: pbc.work.returned r1: ${reason}`);
    expect(status).toContain('  Z: pbc.work.returned r2: its order has not been placed');
    await outputOf('send -', JSON.stringify([...'0123456789'].map((id) => returned(id))));
    expect(await outputOf('status')).toMatch(/12 events parked.*\n( {2}\w: pbc.*\n){10} {2}and 2 more/);
  });
});

describe('pbc send', () => {
  const file = (...types: string[]) =>
    JSON.stringify(types.map((type) => ({ type: `pbc.order.${type}`, data: { order: 'A' } })));

  test.each([
    ['held', 'resumed'],
    ['cancelled', 'reopened'],
  ])(
    'takes %s, %s and the first again, in one file or in three, but no file twice',
    async (first, second) => {
      const { plant, outputOf } = await floor();
      const send = (...types: string[]) => outputOf('send -', file(...types));
      expect(await send(first, second, first)).toMatch(/^3 accepted/);
      expect(await send(first, second, first)).toMatch(/^0 accepted, 3 duplicates/);
      expect(await send(first, second, first, second)).toMatch(/^1 accepted, 3 duplicates/);
      for (const type of [first, second, first]) expect(await send(type)).toMatch(/^1 accepted/);
      expect(await send(first)).toMatch(/^0 accepted, 1 duplicate/);
      expect((await plant.order('A')).status).toBe(first);
    },
  );

  test('loses no hold under a token that cannot read the log', async () => {
    const { plant, outputOf, ingestToken } = await floor();
    const token = await ingestToken();
    for (const type of ['held', 'resumed', 'held']) await outputOf(`send - --token ${token}`, file(type));
    expect((await plant.order('A')).status).toBe('held');
  });

  test("does not undo a planner's change with a file that tells the order's history", async () => {
    const { plant, outputOf } = await floor();
    const history = JSON.stringify([
      { type: 'pbc.order.placed', data: { order: 'C', quantity: 1, due: 5, minutes: { cut: 1 } } },
      { type: 'pbc.order.held', data: { order: 'C' } },
    ]);
    await outputOf('send -', history);
    await outputOf('resume C');
    expect(await outputOf('send -', history)).toMatch(/^0 accepted, 2 duplicates/);
    expect((await plant.order('C')).status).not.toBe('held');
  });

  test('counts two equal returns of work, and asks for their ids', async () => {
    const { plant, run, outputOf } = await floor();
    await outputOf('report A --stage cut --good 10');
    const data = { order: 'A', stage: 'stitch', to: 'cut', quantity: 2 };
    const returns = (...ids: (string | undefined)[]) =>
      JSON.stringify(ids.map((id) => ({ id, type: 'pbc.work.returned', data })));
    expect(await run('send -', returns(undefined))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('id '),
    });
    await outputOf('send -', returns('r1', 'r2'));
    expect(await plant.lines('cut')).toContainEqual(expect.stringMatching(/^express A 4u/));
  });
});

test('what-if tries every change of an order, and applies them', async () => {
  const { plant, outputOf } = await floor();
  await plant.send(...['C', 'D', 'E', 'F'].map((order) => placed(order, 10, 9, { cut: 5 })));
  await outputOf('hold C');
  await outputOf('cancel D');
  await outputOf('report B --stage cut --good 10');
  const line =
    'what-if --seconds 0.1 --hold A --resume C --reopen D --close E --expedite F --split C:C2=4@12 --rework B:stitch:cut=2';
  expect(await outputOf(line)).toContain('Nothing was changed.');
  expect(await outputOf(`${line} --apply`)).toContain('Applied: 7 new events.');
  const orders = await Promise.all(['A', 'C2', 'D', 'E', 'F'].map((id) => plant.order(id)));
  expect(orders).toMatchObject([
    { status: 'held' },
    { quantity: 4, due: 12 },
    { status: expect.not.stringMatching('cancelled') },
    { closed: true },
    { expedited: true },
  ]);
});

test('the desk takes dates, and a promise says when rolls are owed', async () => {
  const products = [{ id: 'boot', minutes: { cut: 1 }, components: { cut: [{ id: 'hide', quantity: 1 }] } }];
  const { plant, outputOf } = await floor({
    products,
    calendar: { period: 'day', hours, start: dayFromNow(1) },
  });
  await plant.send(placed('C', 3, 5, undefined, { product: 'boot', earliestStart: 4 }));
  const ranges = `--capacity cut:${dayFromNow(2)}..${dayFromNow(3)}=0 --overtime stitch:${dayFromNow(2)}=30`;
  await outputOf(`what-if --seconds 0.1 ${ranges} --apply`);
  const { cells } = await plant.plan();
  const capacities = cells
    .filter(({ stage }) => stage === 'cut')
    .map(({ capacityMinutes }) => capacityMinutes);
  expect(capacities.slice(0, 4)).toEqual([100, 0, 0, 100]);
  expect(await outputOf(`materials --through ${dayFromNow(30)}`)).toContain('hide');
  expect(await outputOf(`materials --through ${dayFromNow(1)}`)).not.toContain('hide');
  const promise = `promise --quantity 1 --minutes cut=1 --pinned ${dayFromNow(9)} --json`;
  expect(JSON.parse(await outputOf(promise))).toMatchObject({
    asked: { due: 9, verdict: 'free' },
    rollsOwed: 0,
  });

  const behind = await floor({ calendar: { period: 'day', hours, start: dayFromNow(-20) } });
  expect(await behind.outputOf('promise --quantity 1 --minutes cut=1')).toMatch(/\d+ rolls/);
});

test('a release marks only what a breakdown would make late', async () => {
  const { plant, outputOf } = await floor();
  expect(await outputOf('release cut')).not.toContain('at risk');
  await plant.send(
    event('order.changed', { order: 'A', due: 9, revision: 1 }),
    event('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes: 20 }),
  );
  expect(await outputOf('release cut')).toMatch(/normal +B .*at risk\n +normal +A (?!.*at risk)/);
});
