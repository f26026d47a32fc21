import * as fs from 'node:fs';
import { join } from 'node:path';
import { describeWith } from '../support/outside-servers.js';
import { ADMIN_TOKEN, eventually } from '../support/processes.js';
import { placed, TestPlant } from '../support/test-plant.js';
import { INSTALLED, PROFILE, Wine } from './wine.js';

const INSTALL_MS = 900_000;
/** The last two letters are not in the system's code page. */
const DATA = `${PROFILE}\\Dados & ações 工場`;

describeWith({ wine: 'Wine (wine)' })('on Windows, for an administrator with accents in every path', () => {
  const wine = new Wine();
  let plant: TestPlant;
  let server: Awaited<ReturnType<typeof serve>>;

  async function serve(data = DATA) {
    const running = await wine.start(['serve', '--data', data, '--port', '0'], /ready at (\S+)\n/);
    return { ...running, url: running.match[1] };
  }

  async function expectToStartAgainAndRoll() {
    server = await serve();
    plant.url = server.url;
    expect(await plant.get('/orders/A')).toMatchObject({ quantity: 10 });
    expect(await plant.release('cut')).toMatchObject({ period: plant.period });
    await plant.roll();
  }

  const postmasters = () => wine.processes('cluster_name=');
  const watchers = () => wine.processes('spawnSync');
  const copies = () => fs.readdirSync(wine.pathOf('C:\\ProgramData')).filter((name) => name.includes('pbc'));
  const inData = (name: string, data = DATA) => join(wine.pathOf(data), name);
  const logOf = (name: string) => fs.readFileSync(inData(name), 'utf8');

  beforeAll(async () => {
    await wine.boot();
    await wine.install();
    const system = await wine.node(
      '-p',
      '[os.tmpdir(), Intl.DateTimeFormat().resolvedOptions().locale].join()',
    );
    expect(system).toMatch(/José Conceição.*,pt-BR/);
  }, INSTALL_MS);

  it('names the Visual C++ runtime when that is missing', async () => {
    const override = ['HKCU\\Software\\Wine\\DllOverrides', '/v', 'vcruntime140', '/f'];
    await wine.run('reg', 'add', ...override, '/d', '');
    const refusal = await wine.pbc('serve', '--data', DATA).catch((error: Error) => error.message);
    await wine.run('reg', 'delete', ...override);
    expect(refusal).toContain('Install the Microsoft Visual C++ Redistributable (x64)');
    expect(refusal).not.toContain('glibc');
    expect(copies()).toEqual([]);
  });

  it('starts PostgreSQL 18 from a copy, plans and rolls', async () => {
    server = await serve();
    plant = await TestPlant.create(server.url, { stages: [{ id: 'cut', capacity: 100 }], method: 'mip' });
    await plant.send(
      placed('A', 10, 1, { cut: 70 }),
      placed('B', 10, 1, { cut: 50 }),
      placed('C', 10, 1, { cut: 50 }),
    );
    await plant.roll();
    expect(await plant.lines('cut')).toEqual(['normal B 10u 50min 10av', 'normal C 10u 50min 10av']);
    expect(await (await fetch(server.url)).text()).toContain('<script');
    expect(server.output()).not.toContain('"level":"error"');
    expect(logOf('postgres.log')).toMatch(/starting PostgreSQL 18\.\d+ on x86_64-windows/);
    expect(copies()).toHaveLength(1);
    expect(fs.readdirSync(inData('')).filter((name) => name.includes('unfinished'))).toEqual([]);
  });

  it('keeps a second server out, and backs up through the first', async () => {
    await expect(wine.pbc('serve', '--data', DATA, '--port', '0')).rejects.toThrow('in use by another pbc');
    await wine.pbc('backup', `${INSTALLED}\\cópia.pbc.gz`, '--data', DATA);
    expect(fs.statSync(wine.pathOf(`${INSTALLED}\\cópia.pbc.gz`)).size).toBeGreaterThan(0);
  });

  it('reads a spreadsheet through a command', async () => {
    const file = `${PROFILE}\\Relação de pedidos.csv`;
    fs.writeFileSync(wine.pathOf(file), 'order,quantity,due,cut\r\nAção,5,9,10\r\n');
    await wine.pbc(
      'import',
      'orders',
      file,
      '--plant',
      plant.id,
      '--url',
      server.url,
      '--token',
      ADMIN_TOKEN,
    );
    expect(await plant.order('Ação')).toMatchObject({ quantity: 5 });
  });

  it('ends PostgreSQL when Node is killed, and starts again', async () => {
    expect(postmasters()).not.toEqual([]);
    await server.stop('SIGKILL');
    await eventually(() => expect([...wine.processes('postgres.exe'), ...watchers()]).toEqual([]));
    await expectToStartAgainAndRoll();
    expect(logOf('postgres.log')).toContain('database system was shut down at');
    expect(copies()).toHaveLength(1);
  });

  it('ends at the next start a PostgreSQL whose watcher was killed too', async () => {
    const orphans = postmasters();
    expect(watchers()).toHaveLength(1);
    process.kill(watchers()[0], 'SIGKILL');
    await server.stop('SIGKILL');
    expect(postmasters()).toEqual(orphans);
    await expectToStartAgainAndRoll();
    expect(postmasters().filter((pid) => orphans.includes(pid))).toEqual([]);
  });

  it('starts again after every process is killed at once', async () => {
    const all = [...watchers(), server.child.pid!, ...wine.processes('postgres.exe')];
    // Suspended first, so that none can answer another's end.
    for (const signal of ['SIGSTOP', 'SIGKILL']) for (const pid of all) process.kill(pid, signal);
    await server.ended;
    await expectToStartAgainAndRoll();
    expect(logOf('postgres.log')).toContain('automatic recovery in progress');
  });

  it("leaves alone another folder's PostgreSQL that a stale pid file names", async () => {
    const copy = 'C:\\copy';
    fs.cpSync(inData('postgres'), inData('postgres', copy), { recursive: true });
    const running = postmasters();
    await wine.pbc('backup', 'C:\\copy.pbc.gz', '--data', copy);
    await eventually(() => expect(postmasters()).toEqual(running));
    await plant.roll();
  });

  it('stops in order at Ctrl+C', async () => {
    expect((await server.stop('SIGINT')).code).toBe(0);
    expect(logOf('postgres.log')).toContain('database system is shut down');
    await eventually(() => expect([...wine.processes('postgres.exe'), ...watchers()]).toEqual([]));
  });

  it('does not run a copy of the programs that this user did not make', async () => {
    const [own] = copies().map((name) => join(wine.pathOf('C:\\ProgramData'), name));
    fs.cpSync(own, `${own}0`, { recursive: true });
    fs.rmSync(own, { recursive: true });
    await wine.pbc('backup', 'C:\\second.pbc.gz', '--data', DATA);
    expect(copies()).toHaveLength(2);
  });

  it('tells an administrator how to replace a lost password', async () => {
    fs.rmSync(inData('postgres/pbc.password'));
    await expect(wine.pbc('serve', '--data', DATA)).rejects.toThrow('once without administrator rights');
  });

  it('runs the demonstration in TEMP, and clears it away', async () => {
    const temporary = wine.pathOf((await wine.node('-p', 'os.tmpdir()')).trim());
    const demos = () => fs.readdirSync(temporary).filter((name) => name.startsWith('pbc-demo-'));
    const demo = await wine.start(['demo'], /released \d+ lots/);
    expect(demos()).toHaveLength(1);
    expect((await demo.stop('SIGINT')).code).toBe(0);
    expect(demos()).toEqual([]);
  });
});
