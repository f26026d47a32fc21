import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { causeOf, quote } from '#contracts';
import { Health, Metrics, Runtime } from '#hosting';
import { Ingestor, type Message, rejectionOf } from '#ingestion';
import { phrases } from '#language';
import { type Delivery, type Expiry, subscribe, type Subscription } from '#messaging';
import { groupBy } from '#production';
import { isCausedByData, Store, UnknownPlant } from '#store';
import { mapInTurn } from './in-turn.js';
import { readRecord } from './read-record.js';
import { rejectionOfBatch } from './unreadable-batch.js';

const text = phrases('intake');

/** Makes every Kafka record either an applied event or a dead letter, before its offset is committed. */
@Injectable()
export class KafkaIntake implements OnApplicationBootstrap, OnModuleDestroy {
  private subscription: Subscription | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly store: Store,
    private readonly ingestor: Ingestor,
    private readonly health: Health,
    private readonly metrics: Metrics,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const { settings, log } = this.runtime;
    if (!settings.kafka) return;
    const expired = this.metrics.counter(
      'expired_records_total',
      'Records that Kafka deleted unread. Where the group had no offset, they may have been read.',
      ['topic', 'certain'],
    );
    const subscription = await subscribe(settings.kafka, log, {
      store: (delivery) => this.take(delivery),
      expired: (expiry) => {
        this.warnOf(expiry);
        expired.inc({ topic: expiry.topic, certain: String(expiry.isCertain) }, expiry.count);
      },
    });
    for (const topic of subscription.topics) expired.inc({ topic, certain: 'true' }, 0);
    this.subscription = subscription;
    this.health.watch('Kafka consumer', () => subscription.check());
    this.metrics.gauge(
      'consumer_lag',
      'Records on Kafka that the group has not committed.',
      ['topic', 'partition'],
      async () => (await subscription.lag()).map(({ records, ...labels }) => [labels, records]),
    );
  }

  async onModuleDestroy(): Promise<void> {
    await this.subscription?.close();
  }

  private warnOf({ isCertain, ...fields }: Expiry): void {
    this.runtime.log.warn(
      fields,
      isCertain
        ? 'Records expired on Kafka before they were read; their senders must send them again'
        : 'Records expired on Kafka, and the group has no offset to tell whether they were read',
    );
  }

  private async take({ records, unreadable, ...where }: Delivery): Promise<void> {
    const read = await mapInTurn(records, (record) => readRecord(where, record));
    const nameless = read.flatMap((each) =>
      each.plant === null ? rejectionOf(each.message, each.reason) : [],
    );
    if (unreadable) nameless.push(rejectionOfBatch(where, unreadable));
    await this.store.deadLetters.addStrays(null, nameless);
    for (const [plant, addressed] of groupBy(read, (each) => each.plant)) {
      const messages = addressed.map(({ message }) => message);
      if (plant !== null) await this.apply(plant, messages);
    }
  }

  private async apply(plant: string, messages: Message[]): Promise<void> {
    try {
      await this.ingestor.ingest(plant, messages);
    } catch (error) {
      if (error instanceof UnknownPlant) return this.keepStrays(plant, messages);
      if (!isCausedByData(error)) throw error;
      if (messages.length === 1) return this.setAside(plant, messages[0], error);
      // Halving finds the one message that would otherwise block its partition.
      const half = Math.ceil(messages.length / 2);
      await this.apply(plant, messages.slice(0, half));
      await this.apply(plant, messages.slice(half));
    }
  }

  private keepStrays(plant: string, messages: Message[]): Promise<void> {
    const reason = text.unknownPlant({ plant: quote(plant) });
    return this.store.deadLetters.addStrays(
      plant,
      messages.map((message) => rejectionOf(message, reason)),
    );
  }

  private async setAside(plant: string, message: Message, error: unknown): Promise<void> {
    this.runtime.log.error({ err: error, plant, origin: message.origin }, 'An event could not be applied');
    const rejection = rejectionOf(message, text.notApplied({ cause: causeOf(error) }));
    await this.store.write(plant, async (writer) => {
      const added = await writer.deadLetters.add([rejection], new Date());
      writer.publish({ type: 'dead-letters', data: { added, removed: [] } });
    });
  }
}
