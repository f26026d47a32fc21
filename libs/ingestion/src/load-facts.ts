import type { PbcEvent } from '#contracts';
import {
  eventKey,
  type EventName,
  givesWay,
  type LogEntry,
  PlantFacts,
  type RetiredEvent,
  secondNameOf,
} from '#production';
import type { PlantWriter } from '#store';
import { type ReadMessage, senderOfMessage } from './message.js';

interface Known {
  log: LogEntry[];
  retired: RetiredEvent[];
}

async function knownUnder(
  { events }: PlantWriter,
  keys: readonly string[],
  hasRetired: boolean,
): Promise<Known> {
  const distinct = [...new Set(keys)];
  return {
    log: await events.concerning(distinct),
    retired: hasRetired ? await events.retiredAmong(distinct) : [],
  };
}

function takenBackBy(event: PbcEvent): EventName[] {
  if (event.type === 'pbc.work.reversed') return [event.data];
  return event.type === 'pbc.capacity.changed' && event.data.undoes ? [event.data.undoes] : [];
}

/** Only a name that a terminal has used can stand for a second event, so there are seldom any. */
function secondKeysFor(messages: readonly ReadMessage[], { log, retired }: Known): string[] {
  const terminals = new Map(
    [...log, ...retired].filter(({ sender }) => sender === 'terminal').map((first) => [first.key, first]),
  );
  if (terminals.size === 0) return [];
  return messages.flatMap((message) => {
    const { event } = message;
    return (event.ok ? [event.value, ...takenBackBy(event.value)] : [])
      .filter((name) => givesWay(terminals.get(eventKey(name)), senderOfMessage(message)))
      .map((name) => eventKey(secondNameOf(name)));
  });
}

/** Only what these messages concern. */
export async function loadFacts(
  writer: PlantWriter,
  messages: readonly ReadMessage[],
  ownKeys: readonly string[],
  hasRetired: boolean,
): Promise<PlantFacts> {
  const events = messages.flatMap(({ event }) => (event.ok ? [event.value] : []));
  const targets = events.flatMap(takenBackBy).map(eventKey);
  const formerKeys = messages.flatMap(({ formerKey }) => formerKey ?? []);
  let known = await knownUnder(writer, [...ownKeys, ...targets, ...formerKeys], hasRetired);
  const secondKeys = secondKeysFor(messages, known);
  if (secondKeys.length > 0) {
    const { log, retired } = await knownUnder(writer, secondKeys, hasRetired);
    known = { log: [...known.log, ...log], retired: [...known.retired, ...retired] };
  }

  const undoable = new Set([...targets, ...secondKeys]);
  const ids = new Set([
    ...events.flatMap(({ data }) => ('order' in data ? [data.order] : [])),
    ...events.flatMap(({ data }) => ('into' in data ? [data.into] : [])),
    ...known.log.flatMap(({ key, order }) => (order !== null && undoable.has(key) ? [order] : [])),
  ]);
  return new PlantFacts(writer.context, { ...known, orders: await writer.orders.withSplitOrders([...ids]) });
}
