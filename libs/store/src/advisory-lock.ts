import type { DataSource } from 'typeorm';

const LEASE_MS = 30_000;

/**
 * Runs `work` while no other process holds the same name; with `skip`, does nothing if one does.
 * The lock ends with a process that is killed, and after `leaseMs` with one that freezes or is cut off.
 */
export async function withAdvisoryLock<T>(
  source: DataSource,
  name: string,
  ifHeld: 'wait' | 'skip',
  work: () => Promise<T>,
  leaseMs = LEASE_MS,
): Promise<T | undefined> {
  const runner = source.createQueryRunner();
  // If this fails the connection is gone, and its lock with it.
  const quietly = (sql: string): Promise<unknown> => runner.query(sql).catch(() => undefined);
  let renewal: Promise<unknown> = Promise.resolve();
  let renewing: NodeJS.Timeout | undefined;
  try {
    await runner.query(`BEGIN; SET LOCAL idle_in_transaction_session_timeout = ${leaseMs}`);
    const lockFunction = ifHeld === 'wait' ? 'pg_advisory_xact_lock' : 'pg_try_advisory_xact_lock';
    const sql = `SELECT ${lockFunction}(hashtextextended($1, 0))::text AS result`;
    const [{ result }] = await runner.manager.query<{ result: string }[]>(sql, [`pbc/${name}`]);
    if (result === 'false') return undefined;
    renewing = setInterval(() => void (renewal = renewal.then(() => quietly('SELECT 1'))), leaseMs / 6);
    return await work();
  } finally {
    clearInterval(renewing);
    await renewal;
    await quietly('ROLLBACK');
    await runner.release();
  }
}
