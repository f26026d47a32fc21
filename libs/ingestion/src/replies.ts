import { type Receipt, Refusal } from '#contracts';
import type { StoredLetter } from '#store';
import { type Message, messageOfBytes, type Outcome } from './message.js';
import { receiptOf } from './ingestor.js';

/** The message that a dead letter holds, if it is JSON at all. */
export function messageOfLetter({ origin, body, reason }: StoredLetter): Message {
  const message = messageOfBytes(origin, body);
  if (message.unreadable) throw new Refusal(422, `It is not an event that can be replayed: ${reason}.`);
  return message;
}

/** The reply to a request, which is a refusal if none of its events went in. */
export function replyFor(messages: readonly Message[], outcomes: readonly Outcome[]): Receipt {
  const receipt = receiptOf(messages, outcomes);
  if (receipt.accepted + receipt.duplicates > 0) return receipt;
  const [first, ...more] = receipt.rejected;
  const cause = first ? `${more.length > 0 ? 'in the first, ' : ''}${first.reason}` : 'the list is empty';
  throw new Refusal(422, `No event was valid: ${cause}.`, receipt);
}
