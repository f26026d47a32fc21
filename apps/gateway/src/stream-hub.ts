import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { messageOf, Refusal } from '#contracts';
import { Metrics, Repeater, Runtime } from '#hosting';
import { phrases } from '#language';
import { type Notice, Store } from '#store';
import { frameOf, type StreamClient } from './stream-client.js';

const overLimit = phrases('overLimit');

const HEARTBEAT_MS = 15_000;
/** Notices wake a feed at once; this only covers one that was lost. */
const POLL_MS = 5_000;
const MESSAGES_A_READ = 200;
/** A write costs far more than its bytes, so under load a feed rests between rounds and sends more in each. */
const REST = { eachWriteMs: 0.05, mostMs: 200 };

interface Feed {
  clients: Set<StreamClient>;
  pump: Repeater;
}

/** Feeds open streams from the outbox, with one read for all of a plant's clients. It works across replicas. */
@Injectable()
export class StreamHub implements OnModuleInit, OnModuleDestroy {
  private readonly feeds = new Map<string, Feed>();
  private readonly watchman = new Repeater(
    HEARTBEAT_MS,
    () => this.patrol(),
    (error) => this.warn(error),
  );
  private unsubscribe: (() => void) | undefined;
  private isStopping = false;

  constructor(
    private readonly store: Store,
    private readonly runtime: Runtime,
    metrics: Metrics,
  ) {
    metrics.gauge('open_streams', 'Open connections for server-sent events.', [], () => [[{}, this.count]]);
  }

  onModuleInit(): void {
    this.unsubscribe = this.store.notices.subscribe((notice) => this.hear(notice));
    this.watchman.poke();
  }

  async onModuleDestroy(): Promise<void> {
    this.isStopping = true;
    this.unsubscribe?.();
    for (const client of this.clients()) client.end();
    await Promise.all(
      [this.watchman, ...[...this.feeds.values()].map(({ pump }) => pump)].map((each) => each.stop()),
    );
  }

  refuseIfFull(): void {
    const { openStreams } = this.runtime.settings;
    if (this.count >= openStreams) throw new Refusal(429, overLimit.streams({ limit: openStreams }));
  }

  add(plant: string, client: StreamClient): void {
    if (this.isStopping) return client.end();
    const feed = this.feeds.get(plant) ?? this.openFeed(plant);
    feed.clients.add(client);
    client.onClose(() => feed.clients.delete(client));
    feed.pump.poke();
  }

  private get count(): number {
    return [...this.feeds.values()].reduce((sum, { clients }) => sum + clients.size, 0);
  }

  private openFeed(plant: string): Feed {
    const clients = new Set<StreamClient>();
    const feed = {
      clients,
      pump: new Repeater(
        POLL_MS,
        () => this.deliver(plant, clients),
        (error) => this.warn(error),
      ),
    };
    this.feeds.set(plant, feed);
    return feed;
  }

  private hear(notice: Notice): void {
    if (notice.kind === 'plant') return this.feeds.get(notice.plant)?.pump.poke();
    this.watchman.poke();
    if (notice.kind === 'connected') for (const { pump } of this.feeds.values()) pump.poke();
  }

  private async deliver(plant: string, clients: Set<StreamClient>): Promise<void> {
    for (let isMore = true; isMore && clients.size > 0 && !this.isStopping;) {
      // Those that join during the read may be further behind; they get the next one.
      const served = [...clients];
      const from = served.reduce((least, { cursor }) => Math.min(least, cursor), Infinity);
      const entries = await this.store.outbox.after(plant, from, MESSAGES_A_READ);
      const frames = entries.map(({ sequence, message }) => frameOf(sequence, message));
      let writes = 0;
      for (const client of served) {
        const text = entries
          .map(({ sequence, message }, index) =>
            sequence > client.cursor ? client.frameFor(sequence, message, frames[index]) : '',
          )
          .join('');
        if (text.length > 0) client.write(text);
        writes += Number(text.length > 0);
        client.cursor = Math.max(client.cursor, entries.at(-1)?.sequence ?? 0);
      }
      isMore = entries.length === MESSAGES_A_READ;
      if (!isMore) await sleep(Math.min(REST.mostMs, writes * REST.eachWriteMs));
    }
  }

  /** Keeps idle connections open through proxies, and ends those whose token has been revoked. */
  private async patrol(): Promise<void> {
    if (this.clients().length === 0) return;
    const revoked = new Set(
      (await this.store.tokens.list()).filter(({ revokedAt }) => revokedAt).map(({ id }) => id),
    );
    for (const client of this.clients()) {
      if (revoked.has(client.access.id)) client.end();
      else client.write(': alive\n\n');
    }
  }

  private clients(): StreamClient[] {
    return [...this.feeds.values()].flatMap(({ clients }) => [...clients]);
  }

  private warn(error: unknown): void {
    this.runtime.log.warn({ cause: messageOf(error) }, 'Open streams cannot be fed');
  }
}
