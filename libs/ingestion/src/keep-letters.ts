import { phraseOf } from '#language';
import type { PlantWriter } from '#store';
import { type Outcome, type ReadMessage, rejectionOf } from './message.js';
import { isFloorType } from './terminals.js';

/** An accepted event: its place among the messages, and whose dead letters under its id it is the mended form of. */
interface Mending {
  index: number;
  ofTerminals: boolean;
  ofOthers: boolean;
}

/**
 * Keeps rejected messages as dead letters, and drops the letters of events that have now gone in, whether or not the two
 * share a transaction. A duplicate mends nothing: the letters under its id came after it, so they are other events.
 */
export async function keepLetters(
  writer: PlantWriter,
  messages: readonly ReadMessage[],
  keys: readonly string[],
  outcomes: readonly Outcome[],
  now: Date,
): Promise<void> {
  const mendings = new Map<string, Mending>();
  const replayed: string[] = [];
  for (const [index, { event, terminal, letter }] of messages.entries()) {
    const outcome = outcomes[index];
    if (!event.ok || outcome.kind === 'rejected') continue;
    if (letter !== undefined) replayed.push(letter);
    if (outcome.kind !== 'accepted') continue;
    const ofTerminals = isFloorType(event.value.type) && !outcome.isSecond;
    mendings.set(keys[index], { index, ofTerminals, ofOthers: !terminal });
  }

  const unmended = outcomes.flatMap((outcome, index) => {
    if (outcome.kind !== 'rejected') return [];
    const rejection = rejectionOf(messages[index], phraseOf(outcome, 'reason'));
    const mending = mendings.get(rejection.eventKey ?? '');
    const isMended =
      mending && mending.index > index && (rejection.terminal ? mending.ofTerminals : mending.ofOthers);
    return isMended ? [] : [rejection];
  });
  const standing = await writer.deadLetters.ofEvents([...mendings.keys()]);
  const mended = standing.filter(({ eventKey, sender }) => {
    const mending = mendings.get(eventKey ?? '');
    return sender === 'terminal' ? mending?.ofTerminals : mending?.ofOthers;
  });
  const removed = await writer.deadLetters.remove([...mended.map(({ id }) => id), ...replayed]);
  const added = await writer.deadLetters.add(unmended, now);
  if (added.length + removed.length > 0) writer.publish({ type: 'dead-letters', data: { added, removed } });
}
