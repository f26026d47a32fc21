import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ADMIN_TOKEN,
  eventually,
  freePort,
  launch,
  PBC,
  type Server,
  startServer,
  temporaryFolder,
} from '../support/processes.js';
import { describeWith } from '../support/outside-servers.js';
import { completed, parseReply, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

const book = (...rows: string[]) => ['order,due,cut,quantity', ...rows, ''].join('\n');

async function office() {
  const plant = await TestPlant.create(server.url, { ...TWO_STAGES, method: 'edd' });
  const cwd = temporaryFolder();
  const folder = join(cwd, 'in');
  mkdirSync(folder);
  const env = { PBC_URL: server.url, PBC_TOKEN: ADMIN_TOKEN, PBC_PLANT: plant.id };
  const start = (line: string, ...more: string[]) =>
    launch(process.execPath, [PBC, ...line.split(' '), ...more], { cwd, env });
  const textOf = (name: string) => readFileSync(join(folder, name), 'utf8');
  return {
    plant,
    cwd,
    env,
    folder,
    start,
    run: (line: string, ...more: string[]) => start(line, ...more).ended,
    drop: (name: string, text: string) => {
      writeFileSync(join(folder, `${name}.tmp`), text);
      renameSync(join(folder, `${name}.tmp`), join(folder, name));
    },
    textOf,
    recordOf: (name: string) => parseReply(textOf(`${name}.result.json`)),
  };
}

describe('a watched folder', () => {
  test('its files go in once each, and each gets a result that says what to do', async () => {
    const { plant, folder, start, run, drop, textOf, recordOf } = await office();
    drop('monday.csv', book('A,2,10,5', ...Array.from({ length: 60 }, (_, at) => `X${at},2,10,many`)));
    const watch = start('import --watch in --settle 0.1');
    await watch.printed(/monday.csv: 1 imported .* 60 rejected. See monday.csv.result.txt/);
    expect(textOf('monday.csv.result.txt').match(/^Row \d+ rejected: .*"many"/gm)).toHaveLength(60);
    expect(recordOf('monday.csv')).toMatchObject({ outcome: 'partial', report: { created: 1 } });

    drop('cut.csv', `${book()}B,2,10,12`);
    drop('unclear.csv', 'order,due,cut,quantity\nC,2,"1,200",1\n');
    drop('empty.csv', '');
    await Promise.all([/cut.csv: Nothing/, /unclear.csv: Nothing/, /empty.csv: Nothing/].map(watch.printed));
    expect(['cut.csv', 'unclear.csv', 'empty.csv'].map((name) => recordOf(name).outcome)).toEqual([
      'unended',
      'unclear',
      'refused',
    ]);
    expect(textOf('unclear.csv.result.txt')).toMatch(
      / {2}--decimal comma [^]*delete unclear.csv.result.json/,
    );
    expect((await plant.request('GET', '/orders/B')).status).toBe(404);

    renameSync(folder, `${folder}-away`);
    await eventually(() => expect(watch.output.stderr).toContain('it is not there. The files wait'));
    renameSync(`${folder}-away`, folder);
    drop('cut.csv', book('B,2,10,120'));
    await watch.printed(/cut.csv: 1 imported/);
    expect(await plant.order('B')).toMatchObject({ quantity: 120 });
    const { code, stdout, stderr } = await watch.stop();
    expect([code, stdout.trim().split('\n').length, stderr.match(/not there|Stopped/g)]).toEqual([
      0,
      5,
      ['not there', 'Stopped'],
    ]);

    expect(await run('import --watch in --once --settle 0 --retry')).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining('monday.csv is not taken again'),
    });
    renameSync(join(folder, 'cut.csv'), join(folder, '.cut.csv'));
    drop('tuesday.csv', `${book()}D,2,10,7`);
    const again = await run('import --watch in --once --settle 0 --retry --unended --decimal comma --json');
    const results = again.stdout.trim().split('\n').map(parseReply);
    expect([again.code, ...results.map(({ file, outcome }) => `${file} ${outcome}`).sort()]).toEqual([
      1,
      'empty.csv refused',
      'monday.csv partial',
      'tuesday.csv imported',
      'unclear.csv imported',
    ]);
    expect(await run('import --watch in --once')).toEqual({ code: 0, stdout: '', stderr: '' });
  });

  test('it waits for a server that is away, stops when its token is revoked, and marks nothing as taken', async () => {
    const { plant, cwd, env, folder, run, drop } = await office();
    const issued = (
      await request(server.url, 'POST', '/tokens', { name: 'erp', role: 'ingest', plant: plant.id })
    ).body;
    const point = (url: string) => writeFileSync(join(cwd, 'url'), url);
    const away = `http://127.0.0.1:${await freePort()}`;
    point(away);
    const args = [PBC, 'import', '--watch', folder, '--settle', '0', '--data', cwd];
    const watch = launch(process.execPath, args, { env: { PBC_TOKEN: issued.token } });
    for (const [times, order] of [
      [1, 'A'],
      [2, 'B'],
    ] as const) {
      point(away);
      drop(`${order}.csv`, book(`${order},2,10,5`));
      await eventually(() => expect(watch.output.stderr.match(/No pbc server answers/g)).toHaveLength(times));
      expect(existsSync(join(folder, `${order}.csv.result.json`))).toBe(false);
      point(env.PBC_URL);
      await watch.printed(new RegExp(`${order}.csv: 1 imported`));
    }
    expect((await run('import products --watch in --token', issued.token)).stderr).toContain(
      'has the role ingest',
    );

    await request(server.url, 'DELETE', `/tokens/${issued.id}`);
    await eventually(async () =>
      expect((await plant.request('GET', '/status', undefined, issued.token)).status).toBe(401),
    );
    drop('C.csv', book('C,2,10,5'));
    expect(await watch.ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/pbc: .*token.*\n$/) });
    expect(readdirSync(folder).filter((name) => !/^[AB]/.test(name))).toEqual(['C.csv']);
    expect(await run('import --watch nowhere')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('nowhere: it is not there'),
    });
  });
});

test('the flag that is offered for an unknown value works, and is remembered until its layout is forgotten', async () => {
  const { plant, run, drop } = await office();
  await plant.send(placed('A', 10, 2, { cut: 20, stitch: 20 }));
  const log = (good: number) => drop('log.csv', `order,stage,good\nA,"Saw 4, left",${good}\n`);
  log(1);
  const unknown = await run('import reports in/log.csv');
  expect(unknown).toMatchObject({ code: 1, stderr: expect.stringContaining('--save-aliases') });
  const [, offered] = /Stage "Saw 4, left", in row 2: --values "(.*)=STAGE"/.exec(unknown.stderr)!;
  expect(
    await run('import reports in/log.csv --values', `${offered}=cut`, '--values', 'stage:Other=stitch'),
  ).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('1 imported'),
  });

  log(2);
  const [remembered, afresh, layouts] = await Promise.all(
    ['import reports in/log.csv -n', 'import reports in/log.csv -n --no-remember', 'layouts'].map((line) =>
      run(line),
    ),
  );
  expect(remembered.stdout).toMatch(/Stage "Saw 4, left" +cut[^]*1 to import/);
  expect(afresh.stdout).toContain('1 rejected');
  expect(layouts.stdout).toContain(`\n  --values "${offered}=cut"\n  --values stage:Other=stitch`);
  expect((await run('layouts --forget', layouts.stdout.split(':')[0])).code).toBe(0);
  expect(await plant.get('/layouts')).toEqual({ layouts: [] });

  await run('import reports in/log.csv --save-aliases --values', `${offered}=cut`);
  await plant.send(completed('A', 'Saw 4, left', 1));
});

describe('orders that a full book lacks', () => {
  async function withBook() {
    const found = await office();
    await found.plant.send(...['A', 'B'].map((order) => placed(order, 5, 2, { cut: 10 })));
    found.drop('book.csv', book('A,2,10,5', 'N,2,10,5'));
    const cancelled = async () =>
      (await found.plant.get('/orders?status=cancelled')).orders.map(({ order }) => order).sort();
    return { ...found, cancelled };
  }

  test('are named, and ended only with the confirmation of just those', async () => {
    const { plant, run, cancelled } = await withBook();
    const line = 'import in/book.csv --missing cancel';
    const confirmIn = (text: string) => /--confirm \S+/.exec(text)![0];
    const stopped = await run(line);
    expect(stopped).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/To cancel.*\n.*\n {2}B +5 +0\n/),
    });

    const more = Array.from({ length: 60 }, (_, at) => `C${at}`);
    await plant.send(...more.map((order) => placed(order, 5, 2, { cut: 10 })));
    const stale = await run(`${line} ${confirmIn(stopped.stderr)}`);
    expect([stale.code, stale.stderr.match(/^ {2}[BC]\d* /gm)?.length, await cancelled()]).toEqual([
      1,
      61,
      [],
    ]);
    expect((await plant.request('GET', '/orders/N')).status).toBe(404);

    expect((await run(`${line} ${confirmIn(stale.stderr)}`)).stdout).toContain(
      'Cancelled, since the file lacks them: 61 orders',
    );
    expect(await cancelled()).toEqual(['B', ...more].sort());
  });

  describeWith({ script: "util-linux's script (bsdutils)" })('on a terminal', () => {
    test('are ended only by a yes', async () => {
      const { cwd, env, cancelled } = await withBook();
      const command = `"${process.execPath}" "${PBC}" import in/book.csv --missing cancel --language pt-BR`;
      const answer = (input: string) =>
        launch('script', ['-qec', command, '/dev/null'], { cwd, env, input }).ended;
      expect(await answer('\n')).toMatchObject({
        code: 1,
        stdout: expect.stringMatching(/ {2}B [^]*cancelar este pedido\?/),
      });
      expect(await cancelled()).toEqual([]);
      expect([(await answer('s\n')).code, await cancelled()]).toEqual([0, ['B']]);
    });
  });
});
