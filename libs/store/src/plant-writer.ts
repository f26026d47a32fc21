import { randomUUID } from 'node:crypto';
import type { PlantDocument, ReleaseChange, ReleaseHead, StreamMessage } from '#contracts';
import { billsReplaced, type Instant, Timeline } from '#production';
import { upsertStatement } from './bulk.js';
import { OutboxRow } from './entities/outbox.js';
import { CHANNEL, type Notice } from './notices.js';
import { isReplanOwed, isRollOwed, type PlantCounters, PlantReader } from './plant-reader.js';
import { StagedRoll } from './repositories/staged-roll.js';

const NAMED_ORDERS = 100;

/** One plant, locked, within a transaction that may change it. */
export class PlantWriter extends PlantReader {
  readonly stagedRoll = new StagedRoll(this.manager, this.counters.id);
  private readonly messages: StreamMessage[] = [];
  private updates: Partial<PlantCounters> = {};

  update(counters: Partial<PlantCounters>): void {
    this.updates = { ...this.updates, ...counters };
    this.counters = { ...this.counters, ...counters };
  }

  /** Makes a replan owed. */
  markChanged(): void {
    this.update({ inputVersion: this.counters.inputVersion + 1 });
  }

  /** Notes when the clock next opens a period, given what is open in `timeline`. */
  setClock(timeline: Timeline, now: Instant): void {
    const next = timeline.nextByClock(now);
    this.update({ nextRollAt: next ? new Date(next.startsAt) : null });
  }

  async replaceDocument(document: PlantDocument, anchoredAt: Date, now: Instant): Promise<void> {
    await this.manager.query('UPDATE plants SET document = $2 WHERE id = $1', [
      this.counters.id,
      JSON.stringify(document),
    ]);
    await this.stocks.saveFormerBills(billsReplaced(this.context.plant, document, now));
    this.context = {
      plant: document,
      timeline: new Timeline(document, this.context.timeline.opened, anchoredAt.getTime()),
    };
    this.update({ documentId: randomUUID(), anchoredAt });
    this.setClock(this.context.timeline, now);
    this.markChanged();
    this.publish({ type: 'plant', data: {} });
  }

  publish(message: StreamMessage): void {
    this.messages.push(message);
  }

  publishOrders(ids: readonly string[]): void {
    if (ids.length > 0)
      this.publish({ type: 'orders', data: { count: ids.length, orders: ids.slice(0, NAMED_ORDERS) } });
  }

  /** Publishes the revision that follows `head`, and returns its head. */
  publishRevision(
    head: ReleaseHead,
    change: Partial<Pick<ReleaseChange, 'whole' | 'changed' | 'removed'>>,
  ): ReleaseHead {
    const revised = { ...head, revision: head.revision + 1 };
    this.publish({
      type: 'release',
      data: { ...revised, whole: false, changed: [], removed: [], ...change },
    });
    return revised;
  }

  /** The store calls this just before the commit. */
  async flush(): Promise<void> {
    const { id: plant, outboxSequence } = this.counters;
    const createdAt = new Date();
    const rows = this.messages.map((message, index) => ({
      plant,
      sequence: outboxSequence + index + 1,
      type: message.type,
      stage: message.type === 'release' ? message.data.stage : null,
      message,
      createdAt,
    }));
    if (rows.length > 0) this.update({ outboxSequence: outboxSequence + rows.length });
    if (Object.keys(this.updates).length === 0) return;
    const owed = { replanOwed: isReplanOwed(this.counters), rollOwed: isRollOwed(this.counters) };
    const notice: Notice = { kind: 'plant', plant, period: this.counters.period, ...owed };
    const values = [plant, JSON.stringify(notice), ...Object.values(this.updates)];
    const settings = Object.keys(this.updates).map((column, index) => `"${column}" = $${index + 3}`);
    const writes = [`counted AS (UPDATE plants SET ${settings.join()} WHERE id = $1)`];
    if (rows.length > 0)
      writes.push(`told AS (${upsertStatement(this.manager, OutboxRow, values.push(JSON.stringify(rows)))})`);
    // One statement, since every write ends here and a round trip costs more than its work.
    await this.manager.query(`WITH ${writes.join()} SELECT pg_notify('${CHANNEL}', $2)`, values);
  }
}
