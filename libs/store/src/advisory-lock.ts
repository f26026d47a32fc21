import type { DataSource } from 'typeorm';

/**
 * Runs `work` while no other process holds the same name; with `skip`, does nothing if one does.
 * The lock belongs to a connection, so it ends with a process that is killed.
 */
export async function withAdvisoryLock<T>(
  source: DataSource,
  name: string,
  ifHeld: 'wait' | 'skip',
  work: () => Promise<T>,
): Promise<T | undefined> {
  const runner = source.createQueryRunner();
  const call = async (lockFunction: string): Promise<boolean> => {
    const sql = `SELECT ${lockFunction}(hashtextextended($1, 0))::text AS result`;
    const [{ result }] = await runner.manager.query<{ result: string }[]>(sql, [`pbc/${name}`]);
    return result !== 'false';
  };
  try {
    if (!(await call(ifHeld === 'wait' ? 'pg_advisory_lock' : 'pg_try_advisory_lock'))) return undefined;
    try {
      return await work();
    } finally {
      // If this fails the connection is gone, and its lock with it.
      await call('pg_advisory_unlock').catch(() => undefined);
    }
  } finally {
    await runner.release();
  }
}
