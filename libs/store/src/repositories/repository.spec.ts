import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DataSource, EntityManager } from 'typeorm';
import { dataSourceFor, migrate } from '../data-source.js';
import { type EmbeddedPostgres, startEmbeddedPostgres } from '../embedded/index.js';
import { Events } from './events.js';
import { Orders } from './orders.js';
import { Releases } from './releases.js';

const ROWS = 5_000;
const WANTED = 20;
const ids = Array.from({ length: WANTED }, (_, index) => `o${index + 1}`);
const keys = ids.map((_, index) => `00000000-0000-0000-0000-${String(index + 1).padStart(12, '0')}`);

const folder = mkdtempSync(join(tmpdir(), 'pbc-test-'));
let postgres: EmbeddedPostgres;
let source: DataSource;

async function fill(plant: string) {
  const rows = `FROM generate_series(1, ${ROWS}) AS n`;
  for (const sql of [
    `INSERT INTO events (plant, key, source, id, type, at, "receivedAt", period, "order", reversed, data)
     SELECT $1, lpad(n::text, 32, '0')::uuid, 's', n, 'pbc.work.completed', 0, now(), 1, 'o' || n, false, '{}' ${rows}`,
    `INSERT INTO orders (plant, id, changes, life, lots, version, "reportsId", "open", status, "periodsLate",
       "finishedOnTime", flags, "searchText")
     SELECT $1, 'o' || n, '[]', '{}', '[]', 1, gen_random_uuid(), true, 'released', 0, false, '', '' ${rows}`,
    `INSERT INTO items SELECT $1, 'o' || n, 1, 'cut', '{}', 0, 0, 0, '' ${rows}`,
  ])
    await source.query(sql, [plant]);
}

async function rowsReadBy(work: (manager: EntityManager) => Promise<unknown>) {
  return source.transaction(async (manager) => {
    const sql = 'SELECT sum(seq_tup_read + idx_tup_fetch)::int AS read FROM pg_stat_xact_user_tables';
    const [before] = await manager.query(sql);
    await work(manager);
    const [after] = await manager.query(sql);
    return after.read - before.read;
  });
}

beforeAll(async () => {
  postgres = await startEmbeddedPostgres(folder);
  source = await dataSourceFor(postgres.url, () => undefined).initialize();
  await migrate(source);
  for (const table of ['events', 'orders', 'items'])
    await source.query(`ALTER TABLE ${table} SET (autovacuum_enabled = false)`);
  await fill('analysed');
  await source.query('ANALYZE');
  await fill('new');
});

afterAll(async () => {
  await source.destroy();
  await postgres.stop();
  rmSync(folder, { recursive: true, force: true });
});

describe.each(['analysed', 'new'])('a look-up in the %s plant reads little more than it finds', (plant) => {
  test.each<[string, (manager: EntityManager) => Promise<unknown[]>]>([
    ['events by key', (manager) => new Events(manager, plant).concerning(keys)],
    ['orders with their reports', (manager) => new Orders(manager, plant).byIds(ids)],
    ['changed orders', (manager) => new Orders(manager, plant).changedSince(0, ids)],
    ['items by order', (manager) => new Releases(manager, plant).entriesOf(ids, [])],
  ])('%s', async (_, find) => {
    const read = await rowsReadBy(async (manager) => expect(await find(manager)).toHaveLength(WANTED));
    expect(read).toBeGreaterThanOrEqual(WANTED);
    expect(read).toBeLessThanOrEqual(3 * WANTED);
  });
});
