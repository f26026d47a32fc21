import { type Phrase, say, type Text, worded } from '#language';

/** Why an event was rejected or parked: in English, and with its phrase unless a release without them stored it. */
export interface StoredReason {
  reason: string;
  phrase?: Phrase | null;
}

/** A parser's message may quote the input, and PostgreSQL reads no NUL or half a surrogate pair, even within JSON. */
const storable = (_key: string, value: unknown): unknown =>
  typeof value === 'string' ? value.replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD') : value;

export function reasonToStore(given: Text): StoredReason {
  const text = JSON.parse(JSON.stringify(given, storable)) as Text;
  return { reason: say(text), phrase: typeof text === 'string' ? null : text };
}

/** The English stands if another release stored a phrase that this one cannot say. */
export function storedReasonOf({ reason, phrase }: StoredReason): Text {
  try {
    return phrase && say(phrase) ? phrase : reason;
  } catch {
    return reason;
  }
}

/** As a field of a reply. A text with no phrase gets no code. */
export function reasonAs<Field extends string>(field: Field, stored: StoredReason): Record<Field, string> {
  const text = storedReasonOf(stored);
  const record = { [field]: text };
  return (typeof text === 'string' ? record : worded(record)) as Record<Field, string>;
}
