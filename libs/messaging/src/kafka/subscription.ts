import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Consumer, EachBatchPayload, Kafka, KafkaMessage } from 'kafkajs';
import { topicName, topicsGoing } from '#contracts';
import { kafkaClient, type KafkaOptions, type Log, rootCauseOf, withAdmin } from './client.js';
import { ensureTopics } from './topics.js';

const RECORDS_A_CALL = 5_000;
const RETRY_MS = 1_000;
const REBALANCE_MS = 60_000;

export interface KafkaRecord {
  topic: string;
  partition: number;
  offset: string;
  value: Buffer | null;
  /** Names in lower case. Of a header that is repeated, the last. */
  headers: Map<string, Buffer>;
}

export interface Lag {
  topic: string;
  partition: number;
  records: number;
}

function recordOf(topic: string, partition: number, message: KafkaMessage): KafkaRecord {
  const headers = new Map<string, Buffer>();
  for (const [name, values] of Object.entries(message.headers ?? {})) {
    const value = [values].flat().at(-1);
    if (Buffer.isBuffer(value)) headers.set(name.toLowerCase(), value);
  }
  return { topic, partition, offset: message.offset, value: message.value, headers };
}

/**
 * Feeds the inbound topics to `handle`, and commits an offset only once that has resolved. Records for which
 * it rejects are offered again. Whatever stops the consumer, a new one takes its place.
 */
export class Subscription {
  private readonly kafka: Kafka;
  private readonly topics: string[];
  private readonly stopping = new AbortController();
  private readonly finished: Promise<void>;
  private batchesInHand = 0;
  private committedAt = 0;
  private fault: Error | undefined = new Error('The consumer has not joined its group yet');

  constructor(
    private readonly options: KafkaOptions,
    private readonly log: Log,
    private readonly handle: (records: KafkaRecord[]) => Promise<void>,
  ) {
    this.kafka = kafkaClient(options, log);
    this.topics = topicsGoing('in').map((topic) => topicName(options.prefix, topic));
    this.finished = this.supervise();
  }

  check(): void {
    if (this.fault) throw this.fault;
  }

  /** Of the whole group, as the broker knows it, so it also counts partitions that nobody reads. */
  lag(): Promise<Lag[]> {
    return withAdmin(this.kafka, async (admin) => {
      const lags: Lag[] = [];
      const committed = await admin.fetchOffsets({ groupId: this.options.group, topics: this.topics });
      for (const { topic, partitions } of committed) {
        for (const { partition, low, high } of await admin.fetchTopicOffsets(topic)) {
          const offset = partitions.find((each) => each.partition === partition)?.offset ?? low;
          const records = Math.max(0, Number(high) - Math.max(Number(low), Number(offset)));
          lags.push({ topic, partition, records });
        }
      }
      return lags;
    });
  }

  /** Finishes the records in hand, commits them and leaves the group. */
  async close(): Promise<void> {
    this.stopping.abort();
    await this.finished;
  }

  private async supervise(): Promise<void> {
    const { signal } = this.stopping;
    const { group, sessionMs } = this.options;
    while (!signal.aborted) {
      const consumer = this.kafka.consumer({
        groupId: group,
        sessionTimeout: sessionMs,
        heartbeatInterval: this.heartbeatMs,
        rebalanceTimeout: REBALANCE_MS,
        maxWaitTimeInMs: 1_000,
        allowAutoTopicCreation: false,
        retry: { retries: 3, restartOnFailure: () => Promise.resolve(false) },
      });
      try {
        await this.consume(consumer);
      } catch (error) {
        const fault = rootCauseOf(error);
        if (fault.message !== this.fault?.message)
          this.log.warn({ cause: fault.message }, 'The Kafka consumer stopped, and starts again');
        this.fault = fault;
      }
      await consumer.disconnect().catch(() => undefined);
      await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Resolves when it is time to stop, and rejects when the consumer fails or falls silent. */
  private async consume(consumer: Consumer): Promise<void> {
    await withAdmin(this.kafka, (admin) => ensureTopics(admin, topicsGoing('in'), this.options, this.log));
    const failure = new AbortController();
    const silence = setTimeout(
      () => failure.abort(new Error('The broker has answered no heartbeat')),
      REBALANCE_MS + 2 * this.options.sessionMs,
    );
    const { CRASH, GROUP_JOIN, HEARTBEAT } = consumer.events;
    consumer.on(CRASH, ({ payload }) => failure.abort(payload.error));
    consumer.on(HEARTBEAT, () => void silence.refresh());
    consumer.on(GROUP_JOIN, ({ payload }) => {
      this.fault = undefined;
      this.log.info({ partitions: payload.memberAssignment }, 'Joined the Kafka consumer group');
    });
    try {
      await consumer.connect();
      await consumer.subscribe({ topics: this.topics, fromBeginning: true });
      await consumer.run({
        eachBatchAutoResolve: false,
        autoCommit: false,
        // Partitions that are read together share transactions.
        partitionsConsumedConcurrently: 16,
        eachBatch: (payload) => this.take(payload),
      });
      const ended = AbortSignal.any([failure.signal, this.stopping.signal]);
      if (!ended.aborted) await once(ended, 'abort');
      failure.signal.throwIfAborted();
    } finally {
      clearTimeout(silence);
    }
  }

  private async take(payload: EachBatchPayload): Promise<void> {
    const { topic, partition, messages } = payload.batch;
    // kafkajs sends none while a handler runs. A rebalance that these hear of is met after the batch.
    const pulse = setInterval(() => void payload.heartbeat().catch(() => undefined), this.heartbeatMs);
    this.batchesInHand++;
    try {
      for (let start = 0; start < messages.length && payload.isRunning(); start += RECORDS_A_CALL) {
        const part = messages.slice(start, start + RECORDS_A_CALL);
        await this.handle(part.map((message) => recordOf(topic, partition, message)));
        payload.resolveOffset(part[part.length - 1].offset);
      }
    } catch (error) {
      const cause = rootCauseOf(error).message;
      this.log.warn({ topic, partition, cause }, 'Records could not be stored, and will be read again');
      await sleep(RETRY_MS);
    } finally {
      this.batchesInHand--;
      clearInterval(pulse);
    }
    // One commit serves all the partitions of a fetch.
    if (this.batchesInHand > 0 && Date.now() - this.committedAt < this.heartbeatMs) return;
    this.committedAt = Date.now();
    await payload.commitOffsetsIfNecessary(payload.uncommittedOffsets());
  }

  private get heartbeatMs(): number {
    return this.options.sessionMs / 10;
  }
}
