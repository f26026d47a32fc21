import { phraseOf } from '#language';
import { groupBy } from '#production';
import type { PlantWriter } from '#store';
import { type Letter, mends, type Taken } from './mending.js';
import { type Outcome, type ReadMessage, rejectionOf } from './message.js';

/**
 * Keeps rejected messages as dead letters, and drops the letters of events that have now gone in, whether or not the two
 * share a transaction. A replay drops only its own letter.
 */
export async function keepLetters(
  writer: PlantWriter,
  messages: readonly ReadMessage[],
  keys: readonly string[],
  outcomes: readonly Outcome[],
  now: Date,
): Promise<void> {
  const taken: (Taken & { index: number })[] = [];
  const replayed: string[] = [];
  for (const [index, message] of messages.entries()) {
    const outcome = outcomes[index];
    if (outcome.kind === 'rejected') continue;
    if (message.letter === undefined) taken.push({ message, outcome, index });
    else replayed.push(message.letter);
  }
  const byKey = groupBy(taken, ({ index }) => keys[index]);
  const isMended = (letter: Letter & { eventKey: string | null }, after = -1): boolean =>
    byKey
      .get(letter.eventKey ?? '')
      ?.some((each) => each.index > after && mends(each, letter, writer.context)) ?? false;

  const unmended = outcomes.flatMap((outcome, index) => {
    if (outcome.kind !== 'rejected') return [];
    const rejection = rejectionOf(messages[index], phraseOf(outcome, 'reason'));
    return isMended(rejection, index) ? [] : [rejection];
  });
  const mended = (await writer.deadLetters.ofEvents([...byKey.keys()])).filter((letter) => isMended(letter));
  const removed = await writer.deadLetters.remove([...mended.map(({ id }) => id), ...replayed]);
  const added = await writer.deadLetters.add(unmended, now);
  if (added.length + removed.length > 0) writer.publish({ type: 'dead-letters', data: { added, removed } });
}
