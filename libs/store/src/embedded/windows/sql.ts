import { connectionUrl } from '../connection.js';

const CONNECT_LIMIT_MS = 10_000;

/** Runs one statement in the database `postgres`, which every cluster has. */
export async function runSql(
  port: number,
  password: string,
  sql: string,
): Promise<Record<string, unknown>[]> {
  const { default: pg } = await import('pg');
  const client = new pg.Client({
    connectionString: connectionUrl(port, password, 'postgres'),
    connectionTimeoutMillis: CONNECT_LIMIT_MS,
  });
  // The call that is under way fails with the same error.
  client.on('error', () => undefined);
  try {
    await client.connect();
    return (await client.query<Record<string, unknown>>(sql)).rows;
  } finally {
    await client.end();
  }
}
