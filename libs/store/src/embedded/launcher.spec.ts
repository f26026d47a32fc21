import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { DataSource } from 'typeorm';
import { findBinaryPackage, preparePrograms } from './binaries.js';
import { serverAccount } from './cluster.js';
import { processesOf, query, scratchFolder, start } from './embedded.fixture.js';
import { runningEmbeddedUrl } from './index.js';
import { LOG_LIMIT_BYTES, ServerLog } from './server-log.js';
import { startServer } from './server.js';

const scratch = scratchFolder();
const folder = join(scratch, 'new', `Fábrica "São João" $HOME`);
const cluster = join(folder, 'postgres');
const modeOf = (path: string) => fs.statSync(path).mode & 0o777;

beforeAll(async () => {
  const { url, stop } = await start(folder);
  await query(url, `CREATE TABLE kept AS SELECT 'ação 靴' AS word`);
  await stop();
});

describe('a started server', () => {
  it('keeps data between starts and serves TypeORM', async () => {
    const source = await new DataSource({ type: 'postgres', url: (await start(folder)).url }).initialize();
    const rows = await source.query('SELECT current_database() AS database, upper(word) AS word FROM kept');
    await source.destroy();
    expect(rows).toEqual([{ database: 'pbc', word: 'AÇÃO 靴' }]);
  });

  it('is durable, UTF8 and on loopback only', async () => {
    const rows = await query((await start(folder)).url, 'SHOW ALL');
    expect(Object.fromEntries(rows.map(({ name, setting }) => [name, setting]))).toMatchObject({
      server_encoding: 'UTF8',
      fsync: 'on',
      synchronous_commit: 'on',
      full_page_writes: 'on',
      jit: 'off',
      max_connections: '200',
      listen_addresses: '127.0.0.1',
      unix_socket_directories: '',
    });
  });

  it('demands its password, which is kept private', async () => {
    const { url } = await start(folder);
    const { password } = new URL(url);
    await expect(query(url.replace(password, 'guess'), 'SELECT 1')).rejects.toThrow(
      'password authentication failed',
    );
    const methods = await query(url, 'SELECT DISTINCT auth_method FROM pg_hba_file_rules ORDER BY 1');
    expect(methods.map((row) => row.auth_method)).toEqual(['reject', 'scram-sha-256']);
    expect([folder, cluster, join(cluster, 'pbc.password')].map(modeOf)).toEqual([0o700, 0o700, 0o600]);
    expect(JSON.stringify(await processesOf(folder))).not.toContain(password);
  });

  it('can be found until it stops, and stops without a crash or a trace', async () => {
    const crashes: Error[] = [];
    const { url, stop } = await start(folder, { onCrash: (error) => crashes.push(error) });
    expect(await runningEmbeddedUrl(folder)).toBe(url);
    await Promise.all([stop(), stop()]);
    expect(await runningEmbeddedUrl(folder)).toBeUndefined();
    expect(await runningEmbeddedUrl(join(scratch, 'absent'))).toBeUndefined();
    expect(fs.readFileSync(join(folder, 'postgres.log'), 'utf8')).toContain('database system is shut down');
    expect(fs.readdirSync(join(folder, 'postgres.lock'))).toEqual([]);
    expect(crashes).toEqual([]);
  });

  it('keeps its log bounded', async () => {
    const { url, stop } = await start(folder);
    await query(url, `DO $$ BEGIN FOR i IN 1..70 LOOP RAISE LOG '%', repeat('x', 100000); END LOOP; END $$`);
    await stop();
    const logs = fs.readdirSync(folder).filter((name) => name.startsWith('postgres.log'));
    const sizes = logs.map((name) => fs.statSync(join(folder, name)).size);
    expect(logs).toEqual(['postgres.log', 'postgres.log.1']);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(LOG_LIMIT_BYTES);
    expect(Math.max(...sizes)).toBeGreaterThan(LOG_LIMIT_BYTES / 2);
  });

  it('takes another port when the chosen one was taken meanwhile', async () => {
    const [taken, free] = [createServer().listen(0, '127.0.0.1'), createServer().listen(0, '127.0.0.1')];
    await Promise.all([once(taken, 'listening'), once(free, 'listening')]);
    const ports = [taken, free].map((listener) => (listener.address() as AddressInfo).port);
    const programs = await preparePrograms(await findBinaryPackage(), await serverAccount(cluster));
    const log = new ServerLog(join(scratch, 'ports.log'));
    let attempts = 0;
    const server = await startServer(programs, cluster, log, async () => {
      if (attempts++ === 0) return ports[0];
      free.close();
      return ports[1];
    }).finally(() => taken.close());
    await server.stop();
    log.close();
    expect(server.port).toBe(ports[1]);
  });
});

it('starts several folders at once, each with its own port and password', async () => {
  const urls = (await Promise.all(['a', 'b', 'c'].map((name) => start(join(scratch, name))))).map(
    ({ url }) => url,
  );
  for (const url of urls) expect(await query(url, 'CREATE TABLE mine ()')).toEqual([]);
  expect(new Set(urls.map((url) => new URL(url).port)).size).toBe(3);
  expect(new Set(urls.map((url) => new URL(url).password)).size).toBe(3);
});

describe('a copy of a folder', () => {
  it('opens beside the running original, with its modes, owner and password lost', async () => {
    const original = await start(folder);
    const copy = join(scratch, 'copy');
    await query(original.url, 'CHECKPOINT');
    fs.cpSync(cluster, join(copy, 'postgres'), { recursive: true });
    fs.rmSync(join(copy, 'postgres', 'pbc.password'));
    fs.chmodSync(join(copy, 'postgres'), 0o755);
    fs.chmodSync(copy, 0o751);

    const { url } = await start(copy);

    for (const each of [url, original.url])
      expect(await query(each, 'TABLE kept')).toEqual([{ word: 'ação 靴' }]);
    expect(new URL(url).password).not.toBe(new URL(original.url).password);
    expect(modeOf(copy)).toBe(0o751);
  });
});

describe('a refused start', () => {
  it('says that the path is a file, or lies under one', async () => {
    const file = join(scratch, 'file');
    fs.writeFileSync(file, '');
    await expect(start(file)).rejects.toThrow(
      `The data folder ${file} cannot be used: it is a file, not a folder`,
    );
    await expect(start(join(file, 'a', 'b'))).rejects.toThrow('part of its path is a file');
  });

  it.each([
    ['PG_VERSION', /was made by PostgreSQL 16, and this pbc has PostgreSQL \d+/],
    ['notes.txt', /is not a PostgreSQL cluster/],
  ])('leaves alone a postgres folder that holds a foreign %s', async (name, message) => {
    const foreign = join(scratch, `foreign-${name}`, 'postgres');
    fs.mkdirSync(foreign, { recursive: true });
    fs.chmodSync(foreign, 0o755);
    fs.writeFileSync(join(foreign, name), '16\n');
    await expect(start(join(foreign, '..'))).rejects.toThrow(message);
    expect([fs.readdirSync(foreign), modeOf(foreign)]).toEqual([[name], 0o755]);
  });

  it('quotes the cause from the log, and frees the folder', async () => {
    const settingsFile = join(cluster, 'postgresql.auto.conf');
    fs.writeFileSync(settingsFile, 'wal_level = plenty\n');
    await expect(start(folder)).rejects.toThrow(/did not start.*postgres\.log.*"wal_level": "plenty"/s);
    fs.writeFileSync(settingsFile, '');
    expect(await query((await start(folder)).url, 'TABLE kept')).toHaveLength(1);
  });
});
