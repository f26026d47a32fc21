import { isUtf8 } from 'node:buffer';
import { type Checked, type Doer, fault, LIMITS, messageOf, parseEvent, type PbcEvent } from '#contracts';
import { phrases, type Text } from '#language';
import { type Arrival, type Place, type Sender, senderOf } from '#production';
import { eventKey, type Rejection } from '#store';
import { withPlainData } from './base64-data.js';

const text = phrases('intake');

/** A dead letter keeps this much of a message, which is far more than any valid event has. */
const KEPT_BYTES = 1024 * 1024;

/** One event as it came, by any transport. */
export interface Message {
  /** Where it came from, for a dead letter. */
  origin: string;
  /** Who sent it, for the activity log. */
  by: Doer;
  /** Its JSON, parsed. */
  value: unknown;
  /** What its sender may send. Left out for the events that pbc makes itself. */
  sender?: Sender;
  /** Set for a terminal, which may undo only what was reported there. */
  terminal?: Place;
  /** Set for the report of a correction. */
  replaces?: Arrival['replaces'];
  formerKey?: Arrival['formerKey'];
  /** Set for a replay: the id of its dead letter. */
  letter?: string;
  /** Set for a message that is no JSON. */
  unreadable?: { cause: Text; bytes: Buffer };
}

export type Outcome =
  | {
      kind: 'accepted' | 'duplicate';
      parkedBecause?: Text;
      /** A terminal had used its source and id, so it is logged under a second name. */
      isSecond?: boolean;
    }
  | { kind: 'rejected'; reason: string };

export interface ReadMessage extends Message {
  event: Checked<PbcEvent>;
}

export const senderOfMessage = ({ sender = 'pbc', terminal }: Message): Sender =>
  senderOf({ sender, terminal });

function eventIn({ value, unreadable }: Message): Checked<PbcEvent> {
  if (unreadable) return { ok: false, faults: [fault('', unreadable.cause)] };
  const plain = withPlainData(value);
  return plain.ok ? parseEvent(plain.value) : plain;
}

export function readMessage(message: Message): ReadMessage {
  const { origin, by, value, sender, terminal, replaces, formerKey, letter, unreadable } = message;
  return {
    origin,
    by,
    value,
    sender,
    terminal,
    replaces,
    formerKey,
    letter,
    unreadable,
    event: eventIn(message),
  };
}

/** With the rights of `ingest`, which are Kafka's. */
export function messageOfBytes(origin: string, by: Doer, bytes: Buffer): Message {
  const sender = 'ingest';
  const unreadable = (cause: Text): Message => ({
    origin,
    by,
    sender,
    value: undefined,
    unreadable: { cause, bytes },
  });
  if (bytes.length > KEPT_BYTES) return unreadable(text.tooLarge({ limit: LIMITS.eventBytes }));
  if (!isUtf8(bytes)) return unreadable(text.notUtf8);
  // Trimming also drops a byte-order mark.
  const json = bytes.toString().trim();
  if (json === '') return unreadable(text.empty);
  try {
    return { origin, by, sender, value: JSON.parse(json) };
  } catch (error) {
    return unreadable(text.notJson({ cause: messageOf(error) }));
  }
}

/** A text attribute of what may be no event at all. */
export function attributeOf(value: unknown, name: string): string | undefined {
  const attribute = (value as Record<string, unknown> | null | undefined)?.[name];
  return typeof attribute === 'string' ? attribute : undefined;
}

/** JSON that cannot overflow the stack: what lies past the limit of nesting is cut off. */
function boundedJson(value: unknown): string {
  const depths = new WeakMap<object, number>();
  return JSON.stringify(value ?? null, function (this: object, _key, entry: unknown) {
    if (typeof entry !== 'object' || entry === null) return entry;
    const depth = (depths.get(this) ?? 0) + 1;
    depths.set(entry, depth);
    return depth > LIMITS.nesting + 1 ? '…' : entry;
  });
}

export function rejectionOf(message: Message, reason: Text): Rejection {
  const { origin, value, terminal = null, letter, unreadable } = message;
  const [source, id] = [attributeOf(value, 'source'), attributeOf(value, 'id')];
  return {
    id: letter,
    origin,
    sender: senderOfMessage(message),
    terminal,
    reason,
    eventKey: source !== undefined && id !== undefined ? eventKey({ source, id }) : null,
    body: (unreadable?.bytes ?? Buffer.from(boundedJson(value))).subarray(0, KEPT_BYTES),
  };
}
