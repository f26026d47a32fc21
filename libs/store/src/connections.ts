import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';

/** A server that hangs must not hold up a shutdown. */
const FAREWELL_MS = 3_000;

export const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelayMillis: 10_000 };

/**
 * What the code relies on, whatever the role, the server or PGOPTIONS say: pg reads dates in no other style, and a
 * stricter isolation fails where ours waits. A process that hangs with a plant locked must not stop that plant for
 * good, so that has a limit, unless the login gives its own.
 */
const SESSION_SETTINGS = `SET DateStyle = ISO;
  SET default_transaction_isolation = 'read committed';
  SELECT set_config(name, '120s', false) FROM pg_settings
  WHERE name = 'idle_in_transaction_session_timeout' AND source <> 'client'`;

/** The connections of one pool. They are set up by statements, because a pooler refuses settings at the login. */
export class Connections {
  private readonly open = new Set<Promise<void>>();

  /** Left out, the schema is that of the role's own `search_path`. */
  constructor(private readonly schema?: string) {}

  readonly poolOptions = { ...KEEP_ALIVE, onConnect: (client: pg.ClientBase) => this.prepare(client) };

  /** An ended pool has only asked them to close. Stopping the server before they have would break them. */
  async closed(): Promise<void> {
    await Promise.race([Promise.all(this.open), sleep(FAREWELL_MS, undefined, { ref: false })]);
  }

  private async prepare(client: pg.ClientBase): Promise<void> {
    const ended = new Promise<void>((resolve) => client.once('end', resolve));
    this.open.add(ended);
    void ended.then(() => this.open.delete(ended));
    // Whoever has borrowed a client that breaks learns it from a query. Unheard, the event would end the process.
    client.on('error', () => undefined);
    const searchPath = this.schema ? `SET search_path = ${pg.escapeIdentifier(this.schema)};` : '';
    await client.query(searchPath + SESSION_SETTINGS);
  }
}

export interface SchemaPool {
  pool: pg.Pool;
  close: () => Promise<void>;
}

/** For a library that keeps its own tables in the database. It connects at the first use. */
export function schemaPool(
  url: string,
  schema: string,
  size: number,
  onError: (error: Error) => void,
): SchemaPool {
  const connections = new Connections(schema);
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'pbc',
    max: size,
    connectionTimeoutMillis: 30_000,
    ...connections.poolOptions,
  }).on('error', onError);
  return { pool, close: () => pool.end().then(() => connections.closed()) };
}
