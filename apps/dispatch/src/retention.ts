import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Repeater, Runtime } from '#hosting';
import { retireEvents, Store } from '#store';

const HOUR_MS = 3_600_000;

/** Keeps the outbox as long as a stream client may resume from it, and old events as long as the settings say. */
@Injectable()
export class Retention implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly repeater = new Repeater(
    HOUR_MS / 6,
    () => this.store.exclusively('retention', 'skip', () => this.prune()),
    (err) => this.runtime.log.warn({ err }, 'Could not prune old data'),
  );
  private isStopping = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly store: Store,
  ) {}

  onApplicationBootstrap(): void {
    this.repeater.poke();
  }

  onModuleDestroy(): Promise<void> {
    this.isStopping = true;
    return this.repeater.stop();
  }

  private async prune(): Promise<void> {
    const { settings, log } = this.runtime;
    const hoursAgo = (hours: number): Date => new Date(Date.now() - hours * HOUR_MS);
    const removed = await this.store.outbox.removeBefore(hoursAgo(settings.outboxHours));
    log.debug({ removed }, 'Pruned the outbox');
    if (settings.retentionDays === undefined) return;
    for (const { id: plant } of await this.store.plants()) {
      const events = await this.retire(plant, hoursAgo(24 * settings.retentionDays));
      if (events > 0) log.info({ plant, events }, 'Dropped old events');
    }
  }

  /** In short transactions, so that the plant's reports never wait long. */
  private async retire(plant: string, cutoff: Date): Promise<number> {
    let total = 0;
    while (!this.isStopping) {
      const events = await this.store.write(plant, (writer) => retireEvents(writer, cutoff));
      if (events === 0) break;
      total += events;
    }
    return total;
  }
}
