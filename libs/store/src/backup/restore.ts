import type { EntityManager, QueryRunner } from 'typeorm';
import { quote } from '#contracts';
import { phrases, WordedError } from '#language';
import { migrate } from '../data-source.js';
import { MIGRATIONS } from '../migrations/index.js';
import { requireRights } from '../requirements.js';
import { type BackupHeader, readBackupFile } from './backup-file.js';
import { type Table, tablesOf, withDatabase } from './tables.js';

const text = phrases('backup');

/** A row of these that is already there stays as it is. Above all, a revoked token stays revoked. */
const MERGED = ['tokens', 'dead_letters'];

/** Reads the whole file, and touches no database. */
export async function verifyBackup(file: string): Promise<BackupHeader> {
  const header = await readBackupFile(file);
  if (header.migrations.some((name, index) => name !== MIGRATIONS.at(index)?.name))
    throw new WordedError(text.newer({ file }));
  return header;
}

async function refuseToOverwrite(manager: EntityManager, plants: string[], replace: boolean): Promise<void> {
  const present = await manager.query<{ id: string }[]>(
    'SELECT id FROM plants WHERE id = ANY($1) ORDER BY id FOR UPDATE',
    [plants],
  );
  if (present.length === 0) return;
  if (!replace) {
    const names = present.map(({ id }) => quote(id)).join(', ');
    throw new WordedError(text.wouldOverwrite({ plants: names }));
  }
  const services = await manager.query<unknown[]>(
    `SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'pbc'`,
  );
  if (services.length > 0) throw new WordedError(text.inUse);
}

/** Rebuilds the backup's own schema as temporary tables, fills them, and migrates them up to today's. */
async function stage(runner: QueryRunner, file: string, { migrations }: BackupHeader): Promise<void> {
  await runner.query('SET LOCAL search_path = pg_temp');
  for (const Migration of MIGRATIONS.slice(0, migrations.length)) await new Migration().up(runner);
  const staged = await runner.manager.query<{ name: string }[]>(
    `SELECT relname AS name FROM pg_class WHERE relnamespace = pg_my_temp_schema() AND relkind = 'r'`,
  );
  await readBackupFile(file, async ({ table, rows }) => {
    if (!staged.some(({ name }) => name === table))
      throw new WordedError(text.unknownTable({ file, table: quote(table) }));
    const sql = `INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $1)`;
    await runner.query(sql, [rows]);
  });
  for (const Migration of MIGRATIONS.slice(migrations.length)) await new Migration().up(runner);
  // A gap, so that a stream which resumes from before the restore is told to fetch everything again.
  await runner.query('UPDATE plants SET "outboxSequence" = greatest("outboxSequence" + 1, $1)', [Date.now()]);
}

async function adopt(manager: EntityManager, schema: string, table: Table): Promise<void> {
  const { name, columns, plantColumn, serials } = table;
  const target = `${schema}."${name}"`;
  const list = columns.map((column) => `"${column}"`).join(', ');
  if (name !== 'tokens') {
    const spared = name === 'dead_letters' ? 'AND NOT stray' : '';
    await manager.query(
      `DELETE FROM ${target} WHERE "${plantColumn}" IN (SELECT id FROM pg_temp.plants) ${spared}`,
    );
  }
  const onConflict = MERGED.includes(name) ? 'ON CONFLICT DO NOTHING' : '';
  await manager.query(`INSERT INTO ${target} (${list}) SELECT ${list} FROM pg_temp."${name}" ${onConflict}`);
  for (const serial of serials) {
    await manager.query(
      `SELECT setval(counter, greatest(nextval(counter), (SELECT max("${serial}") FROM pg_temp."${name}")))
       FROM pg_get_serial_sequence($1, $2) AS counter`,
      [target, serial],
    );
  }
  await manager.query(`ANALYZE ${target}`);
}

/** Adds a verified backup's plants and tokens to a database, in one transaction. Other plants are left alone. */
export function restore(
  url: string,
  file: string,
  header: BackupHeader,
  { replace = false } = {},
): Promise<void> {
  return withDatabase(url, async (source) => {
    await migrate(source);
    await requireRights(source, ['TEMPORARY']);
    await source.transaction(async (manager) => {
      await refuseToOverwrite(manager, header.plants, replace);
      const [{ schema }] = await manager.query<{ schema: string }[]>(
        `SELECT relnamespace::regnamespace::text AS schema FROM pg_class WHERE oid = 'plants'::regclass`,
      );
      await stage(manager.queryRunner as QueryRunner, file, header);
      for (const table of tablesOf(source)) await adopt(manager, schema, table);
    });
  });
}
