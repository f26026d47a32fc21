import { type Access, type Receipt, Refusal } from '#contracts';
import { phraseOf, phrases } from '#language';
import { type StoredLetter, storedReasonOf } from '#store';
import { type Message, messageOfBytes, type Outcome } from './message.js';
import { receiptOf } from './ingestor.js';

const text = phrases('intake');

/** The message that a dead letter holds, if it is JSON at all. */
export function messageOfLetter(letter: StoredLetter, replayer: Access): Message {
  const message = messageOfBytes(letter.origin, { actor: replayer.name, via: 'replay' }, letter.body);
  if (message.unreadable) throw new Refusal(422, text.notReplayable({ reason: storedReasonOf(letter) }));
  return message;
}

/** The reply to a request, which is a refusal if none of its events went in. */
export function replyFor(messages: readonly Message[], outcomes: readonly Outcome[]): Receipt {
  const receipt = receiptOf(messages, outcomes);
  if (receipt.accepted + receipt.duplicates > 0) return receipt;
  const { rejected } = receipt;
  const detail =
    rejected.length > 0
      ? text.noneValid({ count: rejected.length, reason: phraseOf(rejected[0], 'reason') })
      : text.noEvents;
  throw new Refusal(422, detail, receipt);
}
