import { createRequire } from 'node:module';
import kafkajs, { type Admin, type Kafka, type SASLOptions } from 'kafkajs';
import { registerCodecs } from './codecs.js';

export interface KafkaOptions {
  brokers: string[];
  prefix: string;
  group: string;
  partitions: number;
  sessionMs: number;
  tls?: { ca?: string; cert?: string; key?: string };
  sasl?: { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string };
}

export interface Log {
  debug(fields: object, message: string): void;
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
}

interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests: (this: RequestQueue) => void;
}

/** kafkajs 2.2.4 re-arms a 1 ms timer on every connection for ever, even with nothing queued. */
function stopIdleTimers(): void {
  const { prototype } = createRequire(import.meta.url)('kafkajs/src/network/requestQueue') as {
    prototype: RequestQueue;
  };
  const schedule = prototype.scheduleCheckPendingRequests;
  prototype.scheduleCheckPendingRequests = function () {
    if (this.pending.length > 0) schedule.call(this);
  };
}

stopIdleTimers();
registerCodecs();

/** A client that gives up soon. Its callers start again from stored state, which is safer than a late retry. */
export function kafkaClient(
  { brokers, tls, sasl }: Pick<KafkaOptions, 'brokers' | 'tls' | 'sasl'>,
  log: Log,
): Kafka {
  return new kafkajs.Kafka({
    clientId: 'pbc-planner',
    brokers,
    ssl: tls,
    sasl: sasl as SASLOptions | undefined,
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

/** kafkajs wraps the error that says what is wrong in others that say how often it tried. */
export function rootCauseOf(error: unknown): Error & { type?: string } {
  if (!(error instanceof Error)) return new Error(String(error));
  const inner = error.cause ?? (error as { errors?: unknown[] }).errors?.at(0);
  return inner instanceof Error ? rootCauseOf(inner) : error;
}
