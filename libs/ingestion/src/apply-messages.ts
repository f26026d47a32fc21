import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Doer, faultsPhrase } from '#contracts';
import { phraseOf, phrases, type Text, worded } from '#language';
import { arrivalAfter, consequencesOf, type Effects, eventKey, hasNewCapacity } from '#production';
import type { PlantWriter } from '#store';
import { keepLetters } from './keep-letters.js';
import { loadFacts } from './load-facts.js';
import { type Outcome, type ReadMessage, senderOfMessage } from './message.js';
import { recordStock } from './record-stock.js';
import { recordWork } from './record-work.js';
import { reviseReleases } from './revise-releases.js';

const text = phrases('intake');

let lastArrival = 0;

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
  const keys = messages.map(({ event }) => (event.ok ? eventKey(event.value) : ''));
  const has = await writer.events.hasAny();
  const facts = await loadFacts(writer, messages, keys.filter(Boolean), has.retired);

  const doers = new Map<string, Doer>();
  const loggedAs: string[] = [];
  const outcomes = messages.map((message, index): Outcome => {
    const { event, formerKey, terminal, replaces } = message;
    const decision = event.ok
      ? facts.apply(event.value, {
          key: keys[index],
          formerKey,
          at: (lastArrival = arrivalAfter(lastArrival, now.getTime())),
          sender: senderOfMessage(message),
          terminal,
          replaces,
        })
      : ({ kind: 'rejected', faults: event.faults } as const);
    if (decision.kind === 'duplicate') return decision;
    if (decision.kind === 'rejected')
      return { kind: 'rejected', ...worded({ reason: faultsPhrase(decision.faults, text.event) }) };
    const { key } = decision.entry;
    doers.set(key, message.by);
    loggedAs[index] = key;
    return { kind: 'accepted', isSecond: key !== keys[index] };
  });
  const effects = facts.takeEffects();
  const parked = effects.logged.size > 0 ? await save(writer, effects, doers, now) : undefined;
  if (has.letters || outcomes.some(({ kind }) => kind === 'rejected'))
    await keepLetters(writer, messages, keys, outcomes, now);
  if (!parked?.size) return outcomes;
  return outcomes.map((outcome, index) =>
    outcome.kind === 'accepted' ? { ...outcome, parkedBecause: parked.get(loggedAs[index]) } : outcome,
  );
}
