import type { DataSource, QueryRunner } from 'typeorm';
import { joined, phrases, WordedError } from '#language';

const text = phrases('database');

const OLDEST_VERSION = 13;

/** Rights on the database itself: for the staged rows of a roll or a restore, and for the job queue's schema. */
export type DatabaseRight = 'TEMPORARY' | 'CREATE';

/** Names are quoted as SQL needs them, so that a message can give the statement to run. */
const ROLE = 'quote_ident(current_user) AS role';

async function backendOf(runner: QueryRunner): Promise<number> {
  const [{ pid }] = await runner.manager.query<{ pid: number }[]>('SELECT pg_backend_pid() AS pid');
  return pid;
}

/**
 * A pooler in transaction mode lends the server connection that one client has just used to the next, or gives that
 * client another. Neither ever happens in session mode, so a sound set-up is never refused.
 */
async function sharesSessions(source: DataSource): Promise<boolean> {
  const [first, second] = [source.createQueryRunner(), source.createQueryRunner()];
  try {
    const own = await backendOf(first);
    await second.startTransaction();
    const isShared = (await backendOf(second)) === own || (await backendOf(first)) !== own;
    await second.rollbackTransaction();
    return isShared || (await backendOf(first)) !== own;
  } finally {
    await first.release();
    await second.release();
  }
}

/** Refuses a server that pbc cannot work on, before anything is written to it. */
export async function requireServer(source: DataSource): Promise<void> {
  const [{ major, encoding, schema, path, role }] = await source.query<
    { major: number; encoding: string; schema: string | null; path: string; role: string }[]
  >(`SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding,
       current_schema() AS schema, current_setting('search_path') AS path, ${ROLE}`);
  if (major < OLDEST_VERSION) throw new WordedError(text.tooOld({ version: major, oldest: OLDEST_VERSION }));
  if (encoding !== 'UTF8') throw new WordedError(text.notUtf8({ encoding }));
  if (await sharesSessions(source)) throw new WordedError(text.transactionPooler);
  if (schema === null) throw new WordedError(text.noSchema({ role, path }));
}

/** Such as after the tables were made, or loaded from a dump, under another role. */
export async function requireTables(source: DataSource, tables: string[]): Promise<void> {
  const denied = await source.query<{ role: string; table: string; owner: string; right: string }[]>(
    `SELECT ${ROLE}, pg_class.oid::regclass::text AS table, relowner::regrole::text AS owner, needed AS right
     FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace,
       unnest(ARRAY['SELECT', 'INSERT', 'UPDATE', 'DELETE']) AS needed
     WHERE nspname = current_schema() AND relname = ANY($1) AND NOT has_table_privilege(pg_class.oid, needed)
     LIMIT 1`,
    [tables],
  );
  if (denied.length > 0) throw new WordedError(text.noTableRight(denied[0]));
}

export async function requireCreateInSchema(source: DataSource): Promise<void> {
  const [{ isGranted, ...names }] = await source.query<
    { isGranted: boolean; role: string; schema: string }[]
  >(
    `SELECT has_schema_privilege(current_schema(), 'CREATE') AS "isGranted", ${ROLE},
       quote_ident(current_schema()) AS schema`,
  );
  if (!isGranted) throw new WordedError(text.noCreateInSchema(names));
}

export async function requireRights(source: DataSource, rights: DatabaseRight[]): Promise<void> {
  const lacking = await source.query<{ right: DatabaseRight; role: string; database: string }[]>(
    `SELECT needed AS right, ${ROLE}, quote_ident(current_database()) AS database FROM unnest($1::text[]) AS needed
     WHERE NOT has_database_privilege(current_database(), needed)`,
    [rights],
  );
  const faults = lacking.map(({ right, ...names }) =>
    right === 'CREATE' ? text.noCreate(names) : text.noTemporary(names),
  );
  if (faults.length > 0) throw new WordedError(joined(faults, '\n'));
}
