import pg from 'pg';
import type { EntityManager } from 'typeorm';
import { KEEP_ALIVE } from './connections.js';

export const CHANNEL = 'pbc';
const RECONNECT_MS = 500;

/** A hint that stored state has changed. Whoever gets one reads the state; nothing depends on the hint alone. */
export type Notice =
  | { kind: 'plant'; plant: string; period: number; replanOwed: boolean; rollOwed: boolean }
  | { kind: 'token'; token: string }
  /** Notices may have been missed. */
  | { kind: 'connected' };

/** Delivered when the transaction commits. */
export async function notify(manager: EntityManager, notice: Notice): Promise<void> {
  await manager.query('SELECT pg_notify($1, $2)', [CHANNEL, JSON.stringify(notice)]);
}

/** Hears the notices of every process on one connection, which it keeps up. */
export class Notices {
  private readonly listeners = new Set<(notice: Notice) => void>();
  private client: pg.Client | undefined;
  private retry: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(private readonly url: string) {}

  /** Returns the function that ends the subscription. */
  subscribe(listener: (notice: Notice) => void): () => void {
    this.listeners.add(listener);
    if (!this.client && !this.retry && !this.isClosed) void this.connect();
    return () => void this.listeners.delete(listener);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.retry);
    await this.client?.end().catch(() => undefined);
  }

  private async connect(): Promise<void> {
    const client = new pg.Client({
      connectionString: this.url,
      application_name: 'pbc',
      ...KEEP_ALIVE,
      connectionTimeoutMillis: 10_000,
    });
    [this.client, this.retry] = [client, undefined];
    const lost = (): void => {
      if (this.client !== client || this.isClosed) return;
      this.client = undefined;
      client.end().catch(() => undefined);
      this.retry = setTimeout(() => void this.connect(), RECONNECT_MS);
    };
    client.on('error', lost).on('end', lost);
    client.on('notification', ({ payload = '' }) => {
      if (payload.startsWith('{"kind":')) this.tell(JSON.parse(payload) as Notice);
    });
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      this.tell({ kind: 'connected' });
    } catch {
      lost();
    }
  }

  private tell(notice: Notice): void {
    for (const listener of this.listeners) listener(notice);
  }
}
