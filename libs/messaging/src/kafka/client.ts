import kafkajs, { type Admin, type Kafka, type SASLOptions } from 'kafkajs';
import { isDenied } from './errors.js';
import { brokerPool, requestQueue } from './kafkajs-internals.js';
import { oauthBearer, type OAuthOptions } from './oauth.js';
import { type Compression, COMPRESSIONS, loadCodec } from './records/codecs.js';

export interface KafkaOptions {
  brokers: string[];
  prefix: string;
  group: string;
  partitions: number;
  sessionMs: number;
  /** The most that an inbound batch may hold, decompressed. */
  batchBytes: number;
  compression: Compression;
  tls?: { ca?: string; cert?: string; key?: string };
  sasl?:
    | { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string }
    | OAuthOptions;
}

export interface Log {
  debug(fields: object, message: string): void;
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
}

/** kafkajs re-arms a 1 ms timer on every connection for ever, even with nothing queued. */
function stopIdleTimers(): void {
  const schedule = requestQueue.scheduleCheckPendingRequests;
  requestQueue.scheduleCheckPendingRequests = function () {
    if (this.pending.length > 0) schedule.call(this);
  };
}

/** kafkajs drops the error of each broker that it tries, and so reports a denied group as a missing coordinator. */
function keepGroupDenials(): void {
  const { withBroker } = brokerPool;
  brokerPool.withBroker = async function (ask) {
    let failure: unknown;
    const answer = await withBroker.call(this, (broker) =>
      ask(broker).catch((error: unknown) => {
        failure = error;
        throw error;
      }),
    );
    if (answer === null && isDenied(failure, 'group')) throw failure;
    return answer;
  };
}

/** kafkajs can write only gzip. */
function addCodecs(): void {
  for (const name of ['snappy', 'lz4', 'zstd'] as const) {
    const compress = async ({ buffer }: { buffer: Buffer }): Promise<Buffer> =>
      (await loadCodec(name)).compress(buffer);
    Object.assign(kafkajs.CompressionCodecs, { [COMPRESSIONS.indexOf(name)]: () => ({ compress }) });
  }
}

stopIdleTimers();
keepGroupDenials();
addCodecs();

/** A client that gives up soon. Its callers start again from stored state, which is safer than a late retry. */
export function kafkaClient(
  { brokers, tls, sasl }: Pick<KafkaOptions, 'brokers' | 'tls' | 'sasl'>,
  log: Log,
): Kafka {
  return new kafkajs.Kafka({
    clientId: 'pbc-planner',
    brokers,
    ssl: tls,
    sasl: sasl?.mechanism === 'oauthbearer' ? oauthBearer(sasl) : (sasl as SASLOptions | undefined),
    connectionTimeout: 10_000,
    requestTimeout: 15_000,
    retry: { retries: 3, initialRetryTime: 100, maxRetryTime: 1_000 },
    logLevel: kafkajs.logLevel.WARN,
    logCreator:
      () =>
      ({ namespace, log: { message, error } }) =>
        log.debug({ namespace, cause: error as unknown }, message),
  });
}

export async function withAdmin<T>(kafka: Kafka, work: (admin: Admin) => Promise<T>): Promise<T> {
  const admin = kafka.admin();
  try {
    await admin.connect();
    return await work(admin);
  } finally {
    await admin.disconnect().catch(() => undefined);
  }
}
