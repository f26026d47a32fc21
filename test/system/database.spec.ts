import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { restore, Store, verifyBackup } from '#store';
import { dataSourceFor } from '../../libs/store/src/data-source.js';
import { describeWith, startPooler, startPostgres } from '../support/outside-servers.js';
import { eventually, pbc, ROOT, type Server, startServer, temporaryFolder } from '../support/processes.js';
import { completed, placed, TestPlant } from '../support/test-plant.js';

/** The manual's own statements, so that it cannot name too few rights. */
const SET_UP = /```sql\n([^`]+)```/.exec(readFileSync(join(ROOT, 'docs/database.md'), 'utf8'))![1];

let superuserUrl: string;
let databases = 0;

async function sql(url: string, ...statements: string[]) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    let rows: Record<string, unknown>[] = [];
    for (const statement of statements) ({ rows } = await client.query(statement));
    return rows;
  } finally {
    await client.end();
  }
}

/** A database where nobody has any right, and then a role with those of the manual. */
async function newDatabase(...changes: string[]) {
  const name = `plant${++databases}`;
  const named = (text: string) => text.replaceAll(/\bpbc\b/g, name);
  const [onServer, inDatabase] = named(SET_UP).split(/^\\connect .*$/m);
  const [asSuperuser, url] = [new URL(superuserUrl), new URL(superuserUrl)];
  asSuperuser.pathname = name;
  Object.assign(url, { pathname: name, username: name, password: 'PASSWORD' });
  await sql(superuserUrl, ...onServer.split(';'));
  const closed = [`REVOKE ALL ON DATABASE ${name} FROM PUBLIC`, 'REVOKE ALL ON SCHEMA public FROM PUBLIC'];
  const asAdmin = (...statements: string[]) => sql(asSuperuser.href, ...statements.map(named));
  await asAdmin(...closed, inDatabase, ...changes);
  return { url: url.href, asAdmin };
}

const open = async (url: string) => (await Store.open(url, () => undefined)).close();

/** Events, a roll and a stream, with a job queue that answers and a log that has no complaint. */
async function expectWorking(server: Server) {
  const plant = await TestPlant.create(server.url);
  const stream = await plant.stream();
  await plant.send(placed('A', 10, 2, { cut: 60 }));
  await plant.plan();
  await plant.roll();
  // Enough at once to fill the process's own pool.
  await Promise.all([
    plant.send(completed('A', 'cut', 5)),
    ...Array.from({ length: 40 }, () => plant.get('/status')),
  ]);
  expect(await plant.lines('cut')).toEqual(['normal A 5u 30min 5av']);
  await eventually(() => expect(JSON.stringify(stream.events)).toMatch(/"quantity":10\b.*"quantity":5\b/));
  stream.close();
  const [{ openedAt }] = (await plant.get('/periods')).periods;
  expect(Math.abs(Date.parse(openedAt) - Date.now())).toBeLessThan(3_600_000);
  expect(await (await fetch(`${server.url}/health/ready`)).json()).toEqual({ status: 'ready' });
  return plant;
}

async function expectQuietEnd(server: Server) {
  const { code, stderr } = await server.stop();
  const complaints = stderr.split('\n').filter((line) => /"level":"(warn|error)"|Warning/.test(line));
  expect([code, complaints]).toEqual([0, []]);
}

beforeAll(async () => {
  superuserUrl = (await startPostgres()).url;
});

describeWith({ pgbouncer: 'PgBouncer (apt install pgbouncer)' })('through PgBouncer', () => {
  test("in session mode a role with the manual's rights runs the services, backs up and restores", async () => {
    const { url, asAdmin } = await newDatabase();
    const env = { DATABASE_URL: (await startPooler(url)).url };
    const folder = temporaryFolder();
    const server = await startServer({ env, args: ['--backup-folder', folder] });
    const plant = await expectWorking(server);
    expect(await asAdmin("SELECT FROM bullmq.event WHERE event = 'completed'")).not.toEqual([]);
    await eventually(() => expect(server.output.stderr).toContain('Made a backup'));

    const file = join(folder, 'by-hand.pbc.gz');
    expect(await pbc(['backup', file], { env })).toMatchObject({ code: 0 });
    await plant.send(placed('later', 1, 9, { cut: 1 }));
    const replace = async () => restore(env.DATABASE_URL, file, await verifyBackup(file), { replace: true });
    await expect(replace()).rejects.toThrow('Stop them');
    await expectQuietEnd(server);
    await eventually(replace);
    expect(await sql(env.DATABASE_URL, 'SELECT id FROM orders')).toEqual([{ id: 'A' }]);

    const source = await dataSourceFor(env.DATABASE_URL, () => undefined).initialize();
    const [limit] = await source.query('SHOW idle_in_transaction_session_timeout');
    await source.destroy();
    expect(limit).toEqual({ idle_in_transaction_session_timeout: '2min' });
    await expect(open(`${env.DATABASE_URL}&options=-cjit%3Doff`)).rejects.toThrow(
      /refuses options.*PGOPTIONS/,
    );
  });

  test.each([['default_pool_size = 20'], ['default_pool_size = 1'], ['server_round_robin = 1']])(
    'transaction mode with %s is refused before anything is written',
    async (setting) => {
      const { url, asAdmin } = await newDatabase();
      const pooler = await startPooler(url, ['pool_mode = transaction', setting]);
      for (let warm = 0; warm < 4; warm++) {
        await Promise.all(Array.from({ length: warm }, () => sql(pooler.url, 'SELECT pg_sleep(0.05)')));
        await expect(open(pooler.url)).rejects.toThrow('Set its pool_mode to session');
      }
      expect(await asAdmin("SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
    },
  );
});

test("the url's options and the role's own settings choose the schema, and break nothing", async () => {
  const { url, asAdmin } = await newDatabase(
    'CREATE SCHEMA "Our planning" AUTHORIZATION pbc',
    'ALTER ROLE pbc SET search_path = "Our planning"',
    "ALTER ROLE pbc SET DateStyle = 'German'",
    "ALTER ROLE pbc SET default_transaction_isolation = 'serializable'",
  );
  const server = await startServer({ env: { DATABASE_URL: `${url}&options=-cTimeZone%3DAsia/Tokyo` } });
  const plant = await expectWorking(server);

  // The connections that replace broken ones are set up in the same way.
  await asAdmin("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'pbc'");
  await asAdmin('DELETE FROM bullmq.event');
  await eventually(() => plant.ok('POST', '/rolls', { open: 2 }));
  await eventually(async () =>
    expect(await asAdmin("SELECT FROM bullmq.event WHERE event = 'completed'")).not.toEqual([]),
  );
  expect(await server.stop()).toMatchObject({ code: 0 });

  const schemas = () => asAdmin("SELECT schemaname FROM pg_tables WHERE tablename = 'plants' ORDER BY 1");
  expect(await schemas()).toEqual([{ schemaname: 'Our planning' }]);
  await open(`${url}&options=-csearch_path%3Dpublic`);
  expect(await schemas()).toEqual([{ schemaname: 'Our planning' }, { schemaname: 'public' }]);
});

test('PG variables that are meant for another server do not reach the embedded one', async () => {
  const elsewhere = join(temporaryFolder(), 'elsewhere');
  const env = {
    PGOPTIONS: '-c search_path=erp -c default_transaction_read_only=on',
    PGHOST: elsewhere,
    PGUSER: 'erp',
    PGPASSWORD: 'wrong',
    PGDATABASE: 'erp',
    PGAPPNAME: 'erp',
    PGSSLMODE: 'require',
    PGSSLNEGOTIATION: 'direct',
    PGCLIENTENCODING: 'LATIN1',
    PGDATESTYLE: 'German',
  };
  const server = await startServer({ env });
  await expectWorking(server);
  await expectQuietEnd(server);
});

describe('a right that lacks', () => {
  test('on the database ends the start, with the statements that grant it', async () => {
    const { url, asAdmin } = await newDatabase('REVOKE CREATE, TEMPORARY ON DATABASE pbc FROM pbc');
    const { code, stderr } = await pbc(['serve', '--port', '0', '--data', temporaryFolder()], {
      env: { DATABASE_URL: url, PBC_ADMIN_TOKEN: 'token' },
    });
    const grants = stderr.match(/GRANT .*;/g) ?? [];
    expect([code, grants]).toEqual([
      1,
      ['TEMPORARY', 'CREATE'].map((right) => expect.stringContaining(`GRANT ${right} ON DATABASE`)),
    ]);
    const old = join(ROOT, 'test/cluster/backups/first-schema.pbc.gz');
    const restoreOld = async () => restore(url, old, await verifyBackup(old));
    await expect(restoreOld()).rejects.toThrow('lacks TEMPORARY');
    await asAdmin(...grants);
    await restoreOld();
  });

  test('on the schema or a table is named, and CREATE is needed only to migrate', async () => {
    const { url, asAdmin } = await newDatabase('REVOKE ALL ON SCHEMA public FROM pbc');
    await expect(open(url)).rejects.toThrow(/search_path .* USAGE/);
    await asAdmin('GRANT USAGE ON SCHEMA public TO pbc');
    await expect(open(url)).rejects.toThrow('lacks CREATE on the schema public');
    await asAdmin('GRANT CREATE ON SCHEMA public TO pbc');
    await open(url);
    await asAdmin('REVOKE CREATE ON SCHEMA public FROM pbc');
    await open(url);
    await asAdmin(
      'ALTER TABLE releases OWNER TO CURRENT_USER',
      'GRANT SELECT, INSERT, UPDATE ON releases TO pbc',
    );
    await expect(open(url)).rejects.toThrow('lacks DELETE on the table releases');
  });
});

test('a server that says it is too old is refused by its version', async () => {
  const { url } = await newDatabase(
    `CREATE FUNCTION public.current_setting(text) RETURNS text LANGUAGE sql AS
     $$ SELECT CASE $1 WHEN 'server_version_num' THEN '120022' ELSE pg_catalog.current_setting($1) END $$`,
    'ALTER ROLE pbc SET search_path = public, pg_catalog',
  );
  await expect(open(url)).rejects.toThrow('It is PostgreSQL 12, and pbc-planner needs 13 or later.');
});

test('a store that has closed leaves no connection for a stopping server to break', async () => {
  const { url, asAdmin } = await newDatabase();
  const errors: Error[] = [];
  const store = await Store.open(url, (error) => errors.push(error));
  const backends = await asAdmin("SELECT pid FROM pg_stat_activity WHERE usename = 'pbc'");
  expect(backends).not.toEqual([]);
  const signal = (name: string) => backends.forEach(({ pid }) => process.kill(Number(pid), name));
  // As on a busy machine, where they get no turn for a while.
  signal('SIGSTOP');
  const resumed = sleep(500).then(() => signal('SIGCONT'));
  await store.close();
  await asAdmin("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'pbc'");
  await resumed;
  await eventually(async () =>
    expect(await asAdmin("SELECT FROM pg_stat_activity WHERE usename = 'pbc'")).toEqual([]),
  );
  expect(errors).toEqual([]);
});
