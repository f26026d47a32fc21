import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Doer, faultsPhrase, type PbcEvent } from '#contracts';
import { phraseOf, phrases, type Text, worded } from '#language';
import {
  arrivalAfter,
  consequencesOf,
  type Effects,
  eventKey,
  hasNewCapacity,
  PlantFacts,
} from '#production';
import type { PlantWriter, Rejection } from '#store';
import { type Outcome, type ReadMessage, rejectionOf } from './message.js';
import { recordStock } from './record-stock.js';
import { recordWork } from './record-work.js';
import { reviseReleases } from './revise-releases.js';

const text = phrases('intake');

let lastArrival = 0;

/** Only what these events concern. */
async function loadFacts(
  writer: PlantWriter,
  events: readonly PbcEvent[],
  ownKeys: readonly string[],
): Promise<PlantFacts> {
  const reversed = new Set(
    events.flatMap((event) => (event.type === 'pbc.work.reversed' ? [eventKey(event.data)] : [])),
  );
  const keys = [...new Set([...ownKeys, ...reversed])];
  const log = await writer.events.concerning(keys);
  const retired = await writer.events.retiredAmong(keys);
  const ids = new Set([
    ...events.flatMap(({ data }) => ('order' in data ? [data.order] : [])),
    ...events.flatMap(({ data }) => ('into' in data ? [data.into] : [])),
    ...log.flatMap(({ key, order }) => (order !== null && reversed.has(key) ? [order] : [])),
  ]);
  return new PlantFacts(writer.context, {
    orders: await writer.orders.withSplitOrders([...ids]),
    log,
    retired,
  });
}

/** Returns why events of the changed orders are parked, by their keys. */
async function save(
  writer: PlantWriter,
  effects: Effects,
  doers: ReadonlyMap<string, Doer>,
  now: Date,
): Promise<Map<string, Text>> {
  writer.markChanged();
  // The rules run here while the database is busy with the log.
  const [, { records, onFloor, output, mayChangeRisk }] = await Promise.all([
    writer.events.append([...effects.logged.values()], doers, now),
    nextTurn().then(() => consequencesOf(writer.context, effects)),
  ]);
  await writer.events.amend([...effects.amended.values()]);
  await writer.events.saveCapacityChanges(effects.capacity);
  await writer.events.saveAbsences(effects.absences);
  await writer.orders.save(records, writer.counters.inputVersion);
  await recordStock(writer, effects);
  await recordWork(writer, { ...effects, output });
  await reviseReleases(writer, { onFloor, output, mayChangeRisk }, hasNewCapacity(effects));
  writer.publishOrders([...effects.orders.keys()]);
  return new Map(
    records.flatMap(({ parked }) => parked).map((each) => [eventKey(each), phraseOf(each, 'reason')]),
  );
}

/** Logs, deduplicates and applies events within the writer's transaction. Invalid ones become dead letters. */
export async function applyMessages(
  writer: PlantWriter,
  messages: readonly ReadMessage[],
): Promise<Outcome[]> {
  const now = new Date();
  const events = messages.flatMap(({ event }) => (event.ok ? [event.value] : []));
  const keys = messages.map(({ event }) => (event.ok ? eventKey(event.value) : ''));
  const facts = await loadFacts(writer, events, keys.filter(Boolean));

  const rejections: [Rejection, number][] = [];
  /** The keys that are now in the log, whether new or not, and the last message that had each. */
  const settled = new Map<string, number>();
  const doers = new Map<string, Doer>();
  const outcomes = messages.map((message, index): Outcome => {
    const { event, terminal, replaces } = message;
    const decision = event.ok
      ? facts.apply(event.value, {
          key: keys[index],
          at: (lastArrival = arrivalAfter(lastArrival, now.getTime())),
          terminal,
          replaces,
        })
      : ({ kind: 'rejected', faults: event.faults } as const);
    if (decision.kind === 'accepted') doers.set(keys[index], message.by);
    if (decision.kind !== 'rejected') {
      settled.set(keys[index], index);
      return { kind: decision.kind };
    }
    const reason = faultsPhrase(decision.faults, text.event);
    rejections.push([rejectionOf(message, reason), index]);
    return { kind: 'rejected', ...worded({ reason }) };
  });
  const effects = facts.takeEffects();
  const parked = effects.logged.size > 0 ? await save(writer, effects, doers, now) : undefined;

  // An event that is sent again mended resolves its dead letter, whether or not the two share a transaction.
  const removed = await writer.deadLetters.resolve([...settled.keys()]);
  const unmended = rejections.filter(([{ eventKey: key }, index]) => (settled.get(key ?? '') ?? -1) < index);
  const added = await writer.deadLetters.add(
    unmended.map(([rejection]) => rejection),
    now,
  );
  if (added.length + removed.length > 0) writer.publish({ type: 'dead-letters', data: { added, removed } });
  if (!parked?.size) return outcomes;
  return outcomes.map((outcome, index) =>
    outcome.kind === 'accepted' ? { ...outcome, parkedBecause: parked.get(keys[index]) } : outcome,
  );
}
