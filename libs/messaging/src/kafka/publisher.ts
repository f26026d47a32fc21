import kafkajs, { type Kafka, type Message, type Producer } from 'kafkajs';
import { type Topic, topicName, topicsGoing } from '#contracts';
import { kafkaClient, type KafkaOptions, type Log, withAdmin } from './client.js';
import { denial, ExplainedError, isDenied, rootCauseOf } from './errors.js';
import { COMPRESSIONS } from './records/codecs.js';
import { ensureTopics } from './topics.js';

/** A CloudEvent in binary mode: the value is the data alone, and the attributes are headers. */
export interface Publication {
  key: string;
  attributes: { id: string; type: string; source: string } & Record<string, string>;
  /** Null removes the key from a compacted topic. */
  data: object | null;
}

function messageOf({ key, attributes, data }: Publication): Message {
  const named = Object.entries({ specversion: '1.0', ...attributes }).map(
    ([name, value]): [string, string] => [`ce_${name}`, value],
  );
  const headers = { ...Object.fromEntries(named), ...(data && { 'content-type': 'application/json' }) };
  return { key, headers, value: data && JSON.stringify(data) };
}

/** Writes to the outbound topics. It never retries: a late copy could overtake a newer message of the same key. */
export class Publisher {
  private readonly kafka: Kafka;
  private producer: Producer | undefined;

  constructor(
    private readonly options: KafkaOptions,
    private readonly log: Log,
  ) {
    this.kafka = kafkaClient(options, log);
  }

  get isConnected(): boolean {
    return this.producer !== undefined;
  }

  async connect(): Promise<void> {
    const producer = this.kafka.producer({
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
      allowAutoTopicCreation: false,
      retry: { retries: 0 },
    });
    try {
      await withAdmin(this.kafka, (admin) => ensureTopics(admin, topicsGoing('out'), this.options, this.log));
      await producer.connect();
      this.producer = producer;
    } catch (error) {
      await producer.disconnect().catch(() => undefined);
      throw rootCauseOf(error);
    }
  }

  /** Resolves once every in-sync replica has them; with false if the broker refuses them for their size. */
  async publish(topic: Topic, publications: readonly Publication[]): Promise<boolean> {
    if (!this.producer) throw new Error('Kafka is not connected');
    const { prefix, compression } = this.options;
    const name = topicName(prefix, topic);
    try {
      await this.producer.send({
        topic: name,
        acks: -1,
        timeout: 10_000,
        compression: COMPRESSIONS.indexOf(compression),
        messages: publications.map(messageOf),
      });
      return true;
    } catch (error) {
      const cause = rootCauseOf(error);
      if (cause.type === 'MESSAGE_TOO_LARGE' || cause.type === 'RECORD_LIST_TOO_LARGE') return false;
      await this.close();
      if (isDenied(cause, 'topic')) throw denial('Write', 'topic', name);
      if (cause.type === 'UNSUPPORTED_COMPRESSION_TYPE' || cause.type === 'UNSUPPORTED_FOR_MESSAGE_FORMAT')
        throw new ExplainedError(`${name} refuses ${compression}; set KAFKA_COMPRESSION. ${cause.message}`);
      throw cause;
    }
  }

  /** Rejects, and disconnects, if the broker is away or has lost a topic. */
  async check(): Promise<void> {
    try {
      const existing = await withAdmin(this.kafka, (admin) => admin.listTopics());
      const names = topicsGoing('out').map((topic) => topicName(this.options.prefix, topic));
      const lost = names.find((name) => !existing.includes(name));
      if (lost) throw new Error(`The topic ${lost} is gone`);
    } catch (error) {
      await this.close();
      throw rootCauseOf(error);
    }
  }

  async close(): Promise<void> {
    const { producer } = this;
    this.producer = undefined;
    await producer?.disconnect().catch(() => undefined);
  }
}
