import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  freePort,
  launch,
  PBC,
  pbc,
  type Server,
  startServer,
  temporaryFolder,
} from '../support/processes.js';

let server: Server;
let cwd: string;
beforeAll(async () => {
  server = await startServer({ env: { PBC_ADMIN_TOKEN: '' } });
  cwd = temporaryFolder();
});

const run = (line: string, input?: string) =>
  pbc(line.split(' '), { cwd, input, env: { PBC_DATA: server.data } });

async function outputOf(line: string, input?: string) {
  const { code, stdout, stderr } = await run(line, input);
  if (code !== 0) throw new Error(`pbc ${line} ended with ${code}: ${stderr}`);
  return stdout;
}

const report = (id: string, good: number) =>
  JSON.stringify({ id, type: 'pbc.work.completed', data: { order: 'SO-1001', stage: 'cutting', good } });

test('a newcomer gets from nothing to work lists with no flag, token or curl', async () => {
  await outputOf('init');
  expect(await outputOf('apply plant.yaml')).toBe(
    'Applied my-plant: cutting → stitching → assembly. No period is open yet.\n',
  );
  expect(await outputOf('send orders.yaml')).toBe('4 accepted, 0 duplicates, 0 rejected.\n');
  expect(await outputOf('send orders.yaml')).toBe('0 accepted, 4 duplicates, 0 rejected.\n');
  expect(await outputOf('roll')).toMatch(/^\w+ \d+ \w+ 07:00 – \d\d:00 \(P1\): released \d lots/);
  await outputOf('send -', report('r1', 100));
  await outputOf('roll 2');
  expect(await outputOf('release cutting')).toMatch(/express +SO-1001 +1 +20 +20 +60 +leather/);
  expect(JSON.parse(await outputOf('release stitching --json'))).toMatchObject({
    period: 2,
    stage: 'stitching',
  });
  expect(await outputOf('order SO-1001')).toMatch(/1 +released +cutting +\w+ \d+ .*\(P1\) +100 +0 +20 +60/);
  expect(await outputOf('orders --search north')).toMatch(/SO-1001 +released/);
  expect(await outputOf('status')).toContain('Load against capacity');
});

test('one JSON event a line is read as Windows saves it, and a broken line stops no other', async () => {
  const lines = [report('r2', 1), '{"id": "r3", "type":', '', report('r4', 1), report('r5', -1)];
  writeFileSync(join(cwd, 'reports.jsonl'), Buffer.from(`\ufeff${lines.join('\r\n')}\r\n`, 'utf16le'));
  const { code, stdout, stderr } = await run('send reports.jsonl');
  expect([code, stdout]).toEqual([1, '2 accepted, 0 duplicates, 2 rejected.\n']);
  expect(stderr).toMatch(/line 2: it is not valid JSON.*\n +line 5: data.good must be at least 0, but is -1/);
  expect(await outputOf('dead-letters')).toContain('1 dead letter.');
  const [{ id, body }] = JSON.parse(await outputOf('dead-letters list --json')).deadLetters;
  expect(await outputOf(`dead-letters show ${id}`)).toBe(`${body}\n`);
  expect(await run('dead-letters replay')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('0 of 1 went in.'),
  });
});

test('tokens are made, used, listed and revoked', async () => {
  const token = (await outputOf('token create --role viewer --name wall')).trim();
  expect(await outputOf(`release cutting --token ${token}`)).toContain('SO-1001');
  expect((await run(`roll --token ${token}`)).stderr).toBe(
    "pbc: This needs the role admin or planner; the token's is viewer.\n",
  );
  const [, id] = /(\w+) +wall +viewer/.exec(await outputOf('token list'))!;
  await outputOf(`token revoke ${id}`);
  expect((await run(`status --token ${token}`)).stderr).toContain('revoked');
});

test.each([
  ['init', '', 'plant.yaml already exists'],
  ['apply missing.yaml', '', 'Cannot read missing.yaml: there is no such file'],
  ['apply -', 'id: a\nstages:\n  - id: cut\n capacity: 1', 'standard input, line 4'],
  [
    'apply -',
    'id: a\nstages: [{ id: cut, capacity: lots }, { id: b }]',
    '2 faults:\n  stages[0].capacity must be work minutes',
  ],
  ['apply -', 'id: a\nstages: [{ id: cut, capacity: .inf }]', 'stages[0].capacity must be'],
  ['apply -', 'stages: []', 'has no id'],
  ['apply orders.yaml', '', 'orders.yaml must hold one plant'],
  ['roll 9', '', 'the next to open is 3, not 9'],
  ['roll soon', '', 'must be a whole number'],
  ['release glue', '', 'not a stage of this plant (cutting, stitching, assembly)'],
  ['status --url localhost', '', '--url must be like http://'],
  ['serve --role planner', '', '--role needs DATABASE_URL'],
  ['serve --port 0', '', 'pid'],
])('pbc %s fails with the cause and no stack: %j', async (line, input, cause) => {
  const { code, stderr } = await run(line, input);
  expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a server that is not there, and a port that is taken, are each explained', async () => {
  const url = `http://127.0.0.1:${await freePort()}`;
  expect((await run(`status --url ${url} --token x`)).stderr).toContain(`No pbc server answers at ${url}`);
  expect((await run(`status --url ${url}`)).stderr).toContain('No token');
  const taken = await pbc(['serve', '--data', temporaryFolder(), '--port', new URL(server.url).port]);
  expect([taken.code, taken.stderr]).toEqual([1, expect.stringContaining('the port is in use')]);
});

test('the demo prints each roll, ignores real settings, and leaves nothing behind on Ctrl-C', async () => {
  const TMPDIR = temporaryFolder();
  const url = readFileSync(join(server.data, 'url'), 'utf8');
  const env = {
    TMPDIR,
    PBC_DATA: server.data,
    DATABASE_URL: `postgres://127.0.0.1:${await freePort()}/real`,
  };
  const demo = launch(process.execPath, [PBC, 'demo', '--period-seconds', '0'], { env });
  await demo.printed(/\(P9\)/);
  const { code, stdout } = await demo.stop('SIGINT');
  expect(code).toBe(0);
  expect(stdout).toMatch(/\(P1\): released \d+ lots, \d+ pairs[^]*Stitching[^]*\d\d orders shipped/);
  for (const shown of [
    /line-1[^]*line-2/,
    /worker \(\w+-1\)/,
    /set-ups save/,
    /split order/,
    /late delivery/,
  ])
    expect(stdout).toMatch(shown);
  expect(readdirSync(TMPDIR).filter((name) => name.startsWith('pbc-demo'))).toEqual([]);
  expect(readFileSync(join(server.data, 'url'), 'utf8')).toBe(url);
});

// Last, since the others count on there being one plant.
test('a planner works in Portuguese, with its dates, numbers, names and errors', async () => {
  const inPortuguese = (line: string, input?: string) =>
    run(`${line} --plant calcados --language pt-BR`, input);
  const day = ['07:00-15:00'];
  const plant = {
    unit: 'kg',
    decimals: 1,
    method: 'edd',
    calendar: { start: '2051-01-09', hours: { mon: day, tue: day, wed: day, thu: day, fri: day } },
    stages: [
      { id: 'cut', name: 'Corte', capacity: 10_000 },
      { id: 'sew', name: 'Costura', capacity: 10_000 },
    ],
    products: [{ id: 'felt', name: 'Feltro', minutes: { cut: 1, sew: 1 } }],
  };
  const data = { order: 'A', product: 'felt', quantity: 4800.5, due: '2051-01-09' };
  await inPortuguese('apply -', JSON.stringify(plant));
  await inPortuguese('send -', JSON.stringify({ type: 'pbc.order.placed', data }));
  expect((await inPortuguese('roll')).stdout).toMatch(
    /^seg\. 09\/01 07:00 – 15:00 \(P1\): 1 lote liberado, 4800,5 kg\. .* 1 pedido atrasado, em 1 dia\.\n +setor.*\n +Corte \(cut\)/,
  );
  expect((await inPortuguese('split A B 1.000 --due 11/01/2051')).stdout).toMatch(
    /^A: .* de 3800,5 kg, .* 1 dia de atraso\nB: .* de 1000 kg, prazo em qua\. 11\/01\/2051 \(P3\)/,
  );
  const [orders, refused] = await Promise.all(
    ['orders', 'report A --stage cola --good 2,5'].map((line) => inPortuguese(line)),
  );
  expect(orders.stdout).toMatch(/A +liberado +3800,5 +kg .* ter\. 10\/01\/2051 \(P2\) +1 dia +Feltro/);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/"cola".* setor/) });
});
