import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Consumer, EachBatchPayload, Kafka } from 'kafkajs';
import { topicName, topicsGoing } from '#contracts';
import { kafkaClient, type KafkaOptions, type Log, withAdmin } from './client.js';
import { denial, ExplainedError, isDenied, rootCauseOf } from './errors.js';
import { type Fetched, fetchedOf } from './fetches.js';
import { lagOf, type Position, positionsOf } from './positions.js';
import { type Part, readCommitted } from './records/read-committed.js';
import { ensureTopics } from './topics.js';

const RETRY_MS = 1_000;
const REBALANCE_MS = 60_000;
/** The next fetch waits for every partition of this one. After this long, the rest of a log is left for it. */
const TURN_MS = 5_000;
/** A fetch and its commit cost far more than their records, so a steady stream is fetched no more often than this. */
const FETCH_PACE_MS = 20;

export interface TopicPartition {
  topic: string;
  partition: number;
}

export type Delivery = TopicPartition & Omit<Part, 'nextOffset'>;

/** Records that the broker deleted before the group had read them. */
export interface Expiry extends TopicPartition {
  /** Offsets, so transaction markers count too. */
  count: number;
  /** False if the group has no offset, so that some or all may have been read before. */
  isCertain: boolean;
}

export interface Recipient {
  store(delivery: Delivery): Promise<void>;
  expired(expiry: Expiry): void;
}

export interface Lag extends TopicPartition {
  records: number;
}

/** The recipient's failure, which says nothing of Kafka's health. */
class NotStored extends Error {}

const keyOf = ({ topic, partition }: TopicPartition): string => `${topic}/${partition}`;

/**
 * Feeds the inbound topics to a recipient, and commits an offset only once that has stored the record. Those for
 * which it fails are offered again. Whatever stops the consumer, a new one takes its place.
 */
export class Subscription {
  readonly topics: string[];
  private readonly kafka: Kafka;
  private readonly stopping = new AbortController();
  private readonly finished: Promise<void>;
  /** Partitions that cannot be read while the others can, with the cause. */
  private readonly stalled = new Map<string, Error>();
  /** Partitions for which the group had no offset. */
  private readonly unmarked = new Set<string>();
  private assignment: Record<string, number[] | undefined> = {};
  private batchesInHand = 0;
  private committedAt = 0;
  private fault: Error | undefined = new Error('The consumer has not joined its group yet');

  constructor(
    private readonly options: KafkaOptions,
    private readonly log: Log,
    private readonly recipient: Recipient,
  ) {
    this.kafka = kafkaClient(options, log);
    this.topics = topicsGoing('in').map((topic) => topicName(options.prefix, topic));
    this.finished = this.supervise();
  }

  check(): void {
    const [fault] = this.fault ? [this.fault] : this.stalled.values();
    if (fault) throw fault;
  }

  /** Of the whole group, as the broker knows it, so it also counts partitions that nobody reads. */
  async lag(): Promise<Lag[]> {
    const positions = await this.positions();
    return positions.map((each) => ({ topic: each.topic, partition: each.partition, records: lagOf(each) }));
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
        const fault = isDenied(error, 'group') ? denial('Read', 'group', group) : rootCauseOf(error);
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
    this.noteUnmarked(await this.positions());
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
      this.assignment = payload.memberAssignment;
      this.stalled.clear();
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

  private positions(topics = this.topics): Promise<Position[]> {
    return withAdmin(this.kafka, (admin) => positionsOf(admin, this.options.group, topics));
  }

  /** Without an offset the group starts at what is left, and the broker does not say that anything is missing. */
  private noteUnmarked(positions: Position[]): void {
    for (const { topic, partition, low, committed } of positions) {
      const key = keyOf({ topic, partition });
      if (committed !== undefined) {
        this.unmarked.delete(key);
        continue;
      }
      if (low > 0 && !this.unmarked.has(key))
        this.recipient.expired({ topic, partition, count: low, isCertain: false });
      this.unmarked.add(key);
    }
  }

  private async take(payload: EachBatchPayload): Promise<void> {
    const { topic, partition } = payload.batch;
    const key = keyOf(payload.batch);
    const fetched = fetchedOf(payload);
    const paced = sleep(FETCH_PACE_MS);
    // kafkajs sends none while a handler runs. A rebalance that these hear of is met after the batch.
    const pulse = setInterval(() => void payload.heartbeat().catch(() => undefined), this.heartbeatMs);
    this.batchesInHand++;
    try {
      if (fetched.refusal === 'denied') throw denial('Read', 'topic', topic);
      if (fetched.refusal === 'corrupt')
        throw new ExplainedError(`The broker's own log of ${key} is corrupt`);
      await (fetched.refusal ? this.restart(payload, fetched) : this.deliver(payload, fetched));
      this.stalled.delete(key);
    } catch (error) {
      this.stall(payload, rootCauseOf(error));
    } finally {
      this.batchesInHand--;
      clearInterval(pulse);
    }
    // kafkajs commits only after a first record. Until then, the loss of records could not be told for certain.
    if (!fetched.refusal && this.unmarked.has(key)) {
      const partitions = [{ partition, offset: String(fetched.from) }];
      await payload.commitOffsetsIfNecessary({ topics: [{ topic, partitions }] });
      this.unmarked.delete(key);
    }
    // One commit serves all the partitions of a fetch.
    if (this.batchesInHand > 0 && Date.now() - this.committedAt < this.heartbeatMs) return;
    this.committedAt = Date.now();
    await payload.commitOffsetsIfNecessary(payload.uncommittedOffsets());
    await paced;
  }

  private async deliver(payload: EachBatchPayload, fetched: Fetched): Promise<void> {
    const { topic, partition } = payload.batch;
    const deadline = Date.now() + TURN_MS;
    for await (const { nextOffset, ...part } of readCommitted(fetched, this.options.batchBytes)) {
      if (part.records.length > 0 || part.unreadable) {
        await this.recipient.store({ topic, partition, ...part }).catch((error: unknown) => {
          throw new NotStored(rootCauseOf(error).message);
        });
      }
      if (!this.owns(payload.batch)) return;
      payload.resolveOffset(String(nextOffset - 1));
      if (!payload.isRunning() || Date.now() > deadline) return;
    }
  }

  /** Moves a partition whose offset the broker does not have to the start of what it has. */
  private async restart(payload: EachBatchPayload, { from }: Fetched): Promise<void> {
    const { topic, partition } = payload.batch;
    const { low } = (await this.positions([topic])).find((each) => each.partition === partition)!;
    if (from < low) this.recipient.expired({ topic, partition, count: low - from, isCertain: true });
    else
      this.log.warn(
        { topic, partition, offset: from },
        'A partition is shorter than what was read of it, so it is read again from its start',
      );
    payload.resolveOffset(String(low - 1));
  }

  /** The partition rests, and the others go on. */
  private stall(payload: EachBatchPayload, fault: Error): void {
    const { topic, partition } = payload.batch;
    const key = keyOf(payload.batch);
    const fields = { topic, partition, cause: fault.message };
    if (fault instanceof NotStored)
      this.log.warn(fields, 'Records could not be stored, and will be read again');
    else if (this.owns(payload.batch)) {
      if (fault.message !== this.stalled.get(key)?.message)
        this.log.warn(fields, 'A partition cannot be read');
      this.stalled.set(key, fault);
    }
    setTimeout(payload.pause(), RETRY_MS).unref();
  }

  /** After a change of leader, kafkajs joins the group again without waiting for the batches in hand. */
  private owns({ topic, partition }: TopicPartition): boolean {
    return this.assignment[topic]?.includes(partition) ?? false;
  }

  private get heartbeatMs(): number {
    return this.options.sessionMs / 10;
  }
}
