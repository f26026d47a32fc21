import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { messageOf } from '#contracts';
import { Health, Metrics, Repeater, Runtime } from '#hosting';
import { createPublisher, type Publisher } from '#messaging';
import { maxOf } from '#production';
import { deadLetterOf, Store } from '#store';
import { letterParcel, type Parcel, plantParcels } from './publications.js';

const POLL_MS = 1_000;
const CHECK_MS = 10_000;
const LETTERS_A_PASS = 100;
/** A busy plant is relayed for at most a fifth of the time. What changes meanwhile goes out as one revision. */
const REST = { timesWork: 4, leastMs: 50, mostMs: 1_000 };

/** Relays the outbox and the dead letters to Kafka, at least once. */
@Injectable()
export class Relay implements OnApplicationBootstrap, OnModuleDestroy {
  /**
   * The plants whose whole state this replica has sent since it last connected or failed. Sending it again
   * fills a new broker or topic, and overwrites a stale message that landed after a lost turn.
   */
  private readonly refreshed = new Set<string>();
  private publisher: Publisher | undefined;
  private repeater: Repeater | undefined;
  private unsubscribe: (() => void) | undefined;
  private checkedAt = 0;
  private lastFault: string | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly store: Store,
    private readonly health: Health,
    private readonly metrics: Metrics,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const { settings, log } = this.runtime;
    if (!settings.kafka) return this.store.relays.forget();
    const publisher = await createPublisher(settings.kafka, log);
    const repeater = new Repeater(
      POLL_MS,
      () => this.pass(publisher),
      (error) => log.error({ err: error }, 'The relay failed'),
    );
    [this.publisher, this.repeater] = [publisher, repeater];
    this.health.watch('Kafka producer', () => {
      if (!publisher.isConnected) throw new Error(this.lastFault ?? 'Not connected yet');
    });
    this.metrics.gauge(
      'outbox_age_seconds',
      'How long the oldest change has waited for Kafka.',
      [],
      async () => {
        const now = Date.now();
        const ages = (await this.store.relays.standings()).map(
          ({ oldestAt }) => now - Number(oldestAt ?? now),
        );
        return [[{}, maxOf(ages, (ageMs) => ageMs / 1000)]];
      },
    );
    this.unsubscribe = this.store.notices.subscribe(() => repeater.poke());
    repeater.poke();
  }

  async onModuleDestroy(): Promise<void> {
    this.unsubscribe?.();
    await this.repeater?.stop();
    await this.publisher?.close();
  }

  private async pass(publisher: Publisher): Promise<void> {
    const startedAt = Date.now();
    try {
      await this.keepConnected(publisher);
      for (const { plant, waiting } of await this.store.relays.standings()) {
        if (waiting > 0 || !this.refreshed.has(plant)) await this.relayPlant(publisher, plant);
      }
      await this.relayLetters(publisher);
      this.lastFault = undefined;
      await sleep(Math.min(REST.mostMs, Math.max(REST.leastMs, REST.timesWork * (Date.now() - startedAt))));
    } catch (error) {
      this.refreshed.clear();
      const cause = messageOf(error);
      if (cause !== this.lastFault)
        this.runtime.log.warn({ cause }, 'Cannot relay to Kafka; the outbox waits');
      this.lastFault = cause;
      await sleep(POLL_MS);
    }
  }

  private async keepConnected(publisher: Publisher): Promise<void> {
    if (publisher.isConnected && Date.now() - this.checkedAt < CHECK_MS) return;
    await (publisher.isConnected ? publisher.check() : publisher.connect());
    this.checkedAt = Date.now();
  }

  private async relayPlant(publisher: Publisher, plant: string): Promise<void> {
    const hadTurn = await this.store.relays.takeTurn(plant, async (backlog) => {
      const hasEverything = backlog.hasEverything || !this.refreshed.has(plant);
      if (!hasEverything && !backlog.hasPlan && backlog.stages.length === 0) return;
      const parcels = await this.store.read(plant, (reader) =>
        plantParcels(reader, { ...backlog, hasEverything }),
      );
      for (const parcel of parcels) await this.send(publisher, parcel);
    });
    if (hadTurn) this.refreshed.add(plant);
  }

  private async relayLetters(publisher: Publisher): Promise<void> {
    const { deadLetters } = this.store;
    if ((await deadLetters.unrelayed(1)).length === 0) return;
    await this.store.exclusively('relay-dead-letters', 'skip', async () => {
      const letters = await deadLetters.unrelayed(LETTERS_A_PASS);
      const parcels = letters.map((letter) => letterParcel(deadLetterOf(letter)));
      const wholes = parcels.map(({ whole }) => whole);
      if (wholes.length > 0 && !(await publisher.publish('dead-letters', wholes))) {
        for (const parcel of parcels) await this.send(publisher, parcel);
      }
      await deadLetters.markRelayed(letters.map(({ id }) => id));
      if (letters.length === LETTERS_A_PASS) this.repeater?.poke();
    });
  }

  private async send(publisher: Publisher, { topic, whole, instead }: Parcel): Promise<void> {
    if (await publisher.publish(topic, [whole])) return;
    if (!instead || !(await publisher.publish(topic, [instead])))
      throw new Error(`max.message.bytes of the ${topic} topic is too low for even a short message`);
    this.runtime.log.warn({ topic, key: whole.key }, 'Too large for the broker, so only its head was sent');
  }
}
