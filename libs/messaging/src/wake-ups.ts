import { createPostgresBackend, type PgPool, Queue, runMigrations, Worker } from 'bullmq';
import { Redis } from 'ioredis';

/** Redis, or BullMQ's own backend on a pool whose `search_path` is `QUEUE_SCHEMA`. The pool stays its owner's. */
export type QueueServer = { redisUrl: string } | { pool: PgPool };

export interface WakeUpOptions {
  name: string;
  concurrency: number;
  handle: (plant: string) => Promise<void>;
  onError: (error: Error) => void;
}

interface Call {
  plant: string;
}

/** For this long after its delay, a call with the same id adds no job. It is a time, so no crash can leave it set. */
const QUIET_MS = 1_000;
const CONNECT_MS = 10_000;
const DISCARD = { removeOnComplete: true, removeOnFail: true };

interface Parts {
  queue: Pick<Queue<Call>, 'add' | 'close' | 'getWaitingCount'> & { waitUntilReady(): Promise<unknown> };
  worker: Pick<Worker<Call>, 'close'> & { waitUntilReady(): Promise<unknown> };
  connections: Redis[];
}

async function onRedis(url: string, { name, concurrency, handle, onError }: WakeUpOptions): Promise<Parts> {
  // Adding a job fails at once while Redis is away; the worker waits for it to return.
  const adding = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    connectTimeout: CONNECT_MS,
    commandTimeout: CONNECT_MS,
  });
  let cause: Error | undefined;
  adding.on('error', (error: Error) => (cause = error));
  await adding.connect().catch((error: Error) => {
    adding.disconnect();
    throw cause ?? error;
  });
  const working = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => undefined);
  const queue = new Queue<Call>(name, { connection: adding, prefix: 'pbc' }).on('error', onError);
  const worker = new Worker<Call>(name, ({ data }) => handle(data.plant), {
    connection: working,
    prefix: 'pbc',
    concurrency,
  });
  return { queue, worker: worker.on('error', onError), connections: [adding, working] };
}

/** A pool of BullMQ's own would ask for its schema at the login, which a pooler refuses and a url's `options` undo. */
async function onPostgres(
  connection: PgPool,
  { name, concurrency, handle, onError }: WakeUpOptions,
): Promise<Parts> {
  const client = await connection.connect();
  await runMigrations(client).finally(() => client.release());
  const queue = new Queue(name, { connection }, createPostgresBackend).on('error', onError);
  await queue.waitUntilReady().catch(async (error: unknown) => {
    await queue.close().catch(() => undefined);
    throw error;
  });
  const process = ({ data }: { data: Call }): Promise<void> => handle(data.plant);
  const worker = new Worker(name, process, { connection, concurrency }, createPostgresBackend);
  // A forced close leaves the timer of its wait for the next job, which would keep the process alive until then.
  worker.on('closing', () => void worker.getBackend().disconnectBlocking());
  return { queue, worker: worker.on('error', onError), connections: [] };
}

/**
 * A queue of calls to look at a plant, shared by all replicas. A job holds no state and is never retried:
 * the database says what is owed, and whoever finds it still owed calls again.
 */
export class WakeUps {
  private constructor(private readonly parts: Parts) {}

  static async open(server: QueueServer, options: WakeUpOptions): Promise<WakeUps> {
    const parts = await ('pool' in server
      ? onPostgres(server.pool, options)
      : onRedis(server.redisUrl, options));
    const wakeUps = new WakeUps(parts);
    try {
      await Promise.all([parts.queue.waitUntilReady(), parts.worker.waitUntilReady()]);
      return wakeUps;
    } catch (error) {
      await wakeUps.close().catch(() => undefined);
      throw error;
    }
  }

  /** Calls with one `reason` are merged while the first waits out its delay, which they never extend. */
  async call(plant: string, reason: string, delayMs = 0): Promise<void> {
    const deduplication = { id: `${plant}/${reason}`, ttl: delayMs + QUIET_MS };
    await this.parts.queue.add('wake', { plant }, { ...DISCARD, delay: delayMs, deduplication });
  }

  async ping(): Promise<void> {
    await this.parts.queue.getWaitingCount();
  }

  /** Does not wait for running jobs: their owner does, and an unreachable server must not hold up a shutdown. */
  async close(): Promise<void> {
    const { worker, queue, connections } = this.parts;
    const closing = Promise.all([worker.close(true), queue.close()]);
    for (const connection of connections) connection.disconnect();
    await closing;
  }
}
