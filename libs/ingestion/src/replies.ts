import { type Access, type Receipt, Refusal } from '#contracts';
import { phraseOf, phrases } from '#language';
import { type StoredLetter, storedReasonOf } from '#store';
import { type Message, messageOfBytes, type Outcome } from './message.js';
import { receiptOf } from './ingestor.js';

const text = phrases('intake');

/** The message that a dead letter holds, if it is JSON at all. It keeps the limits of its sender. */
export function messageOfLetter(letter: StoredLetter, replayer: Access): Message {
  const message = messageOfBytes(letter.origin, { actor: replayer.name, via: 'replay' }, letter.body);
  if (message.unreadable) throw new Refusal(422, text.notReplayable({ reason: storedReasonOf(letter) }));
  return { ...message, sender: letter.sender, terminal: letter.terminal ?? undefined, letter: letter.id };
}

/** The reply to a request, which is a refusal if none of its events went in. */
export function replyFor(messages: readonly Message[], outcomes: readonly Outcome[]): Receipt {
  const receipt = receiptOf(messages, outcomes);
  const { accepted, duplicates, rejected } = receipt;
  if (accepted + duplicates > 0 || rejected.length === 0) return receipt;
  throw new Refusal(
    422,
    text.noneValid({ count: rejected.length, reason: phraseOf(rejected[0], 'reason') }),
    receipt,
  );
}
