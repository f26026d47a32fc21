import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  isPlaced,
  type Order,
  type Output,
  outputOf,
  type PlantContext,
  type OrderProgress,
  progressOf,
  type Summary,
  summaryOf,
} from '#production';
import { eventKey, type PlantWriter } from '#store';
import { Batch } from './batch.js';
import type { Outcome, ReadMessage } from './message.js';
import { recordWork } from './record-work.js';
import { reviseReleases } from './revise-releases.js';

async function loadBatch(
  writer: PlantWriter,
  messages: readonly ReadMessage[],
  ownKeys: readonly string[],
  now: Date,
): Promise<Batch> {
  const events = messages.flatMap(({ event }) => (event.ok ? [event.value] : []));
  const reversed = new Set(
    events.flatMap((event) => (event.type === 'pbc.work.reversed' ? [eventKey(event.data)] : [])),
  );
  const keys = [...new Set([...ownKeys.filter(Boolean), ...reversed])];
  const known = await writer.events.concerning(keys);
  const retired = await writer.events.retiredAmong(keys);
  const ids = new Set([
    ...events.flatMap(({ data }) => ('order' in data ? [data.order] : [])),
    ...known.flatMap(({ key, order }) => (order !== null && reversed.has(key) ? [order] : [])),
  ]);
  const orders = await writer.orders.byIds([...ids]);
  return new Batch(writer.context, known, retired, new Map(orders.map((order) => [order.id, order])), now);
}

interface Consequences {
  openOrders: OrderProgress[];
  rows: { order: Order; summary: Summary | null }[];
  /** What the orders have earned now, and against it what they had earned before. */
  output: Output[];
}

function consequencesOf(context: PlantContext, batch: Batch): Consequences {
  const orders = [...batch.orders.values()];
  const openOrders = orders.filter(isPlaced).map((order) => progressOf(context, order));
  const undone = orders
    .flatMap(({ id }) => batch.loaded.get(id) ?? [])
    .filter(isPlaced)
    .filter(({ reports }) => reports.length > 0)
    .flatMap((order) => outputOf(progressOf(context, order)))
    .map((each) => ({ ...each, minutes: -each.minutes }));
  const rows = [
    ...openOrders.map((progress) => ({ order: progress.order, summary: summaryOf(context, progress) })),
    ...orders.filter((order) => !isPlaced(order)).map((order) => ({ order, summary: null })),
  ];
  return { openOrders, rows, output: [...undone, ...openOrders.flatMap(outputOf)] };
}

async function saveAccepted(writer: PlantWriter, batch: Batch): Promise<void> {
  writer.markChanged();
  // The rules run here while the database is busy with the log.
  const [, { openOrders, rows, output }] = await Promise.all([
    writer.events.append([...batch.logged.values()], batch.receivedAt),
    nextTurn().then(() => consequencesOf(writer.context, batch)),
  ]);
  await writer.events.amend([...batch.amended.values()]);
  await writer.events.saveCapacityChanges(batch.capacityChanges);
  await writer.orders.save(rows, writer.counters.inputVersion);
  await recordWork(writer, output, batch.hours);
  await reviseReleases(writer, openOrders, batch.capacityChanges.length > 0);
  writer.publishOrders([...batch.orders.keys()]);
}

/** Logs, deduplicates and applies events within the writer's transaction. Invalid ones become dead letters. */
export async function applyMessages(
  writer: PlantWriter,
  messages: readonly ReadMessage[],
): Promise<Outcome[]> {
  const now = new Date();
  const keys = messages.map(({ event }) => (event.ok ? eventKey(event.value) : ''));
  const batch = await loadBatch(writer, messages, keys, now);
  const outcomes = messages.map((message, index) => batch.apply(message, keys[index]));
  if (batch.logged.size > 0) await saveAccepted(writer, batch);

  const removed = await writer.deadLetters.resolve(batch.settledKeys);
  const added = await writer.deadLetters.add(batch.rejections, now);
  if (added.length + removed.length > 0) writer.publish({ type: 'dead-letters', data: { added, removed } });
  return outcomes;
}
