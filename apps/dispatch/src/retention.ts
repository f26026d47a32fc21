import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Repeater, Runtime } from '#hosting';
import { Store } from '#store';

const HOUR_MS = 3_600_000;

/** Keeps the outbox as long as a stream client may resume from it, and no longer. */
@Injectable()
export class Retention implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly repeater: Repeater;

  constructor({ settings, log }: Runtime, store: Store) {
    const prune = async (): Promise<void> => {
      const removed = await store.outbox.removeBefore(new Date(Date.now() - settings.outboxHours * HOUR_MS));
      log.debug({ removed }, 'Pruned the outbox');
    };
    this.repeater = new Repeater(HOUR_MS / 6, prune, (err) =>
      log.warn({ err }, 'Could not prune the outbox'),
    );
  }

  onApplicationBootstrap(): void {
    this.repeater.poke();
  }

  onModuleDestroy(): Promise<void> {
    return this.repeater.stop();
  }
}
