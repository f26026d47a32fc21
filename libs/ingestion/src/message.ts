import { isUtf8 } from 'node:buffer';
import { type Checked, type Doer, fault, LIMITS, messageOf, parseEvent, type PbcEvent } from '#contracts';
import { phrases, type Text } from '#language';
import type { Arrival, Place } from '#production';
import { eventKey, type Rejection } from '#store';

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
  /** Set for a terminal, which may undo only what was reported there. */
  terminal?: Place;
  /** Set for the report of a correction. */
  replaces?: Arrival['replaces'];
  /** Set for a message that is no JSON. */
  unreadable?: { cause: Text; bytes: Buffer };
}

export type Outcome =
  { kind: 'accepted' | 'duplicate'; parkedBecause?: Text } | { kind: 'rejected'; reason: string };

export interface ReadMessage extends Message {
  event: Checked<PbcEvent>;
}

export function readMessage(message: Message): ReadMessage {
  const { origin, by, value, terminal, replaces, unreadable } = message;
  const event: Checked<PbcEvent> = unreadable
    ? { ok: false, faults: [fault('', unreadable.cause)] }
    : parseEvent(value);
  return { origin, by, value, terminal, replaces, unreadable, event };
}

export function messageOfBytes(origin: string, by: Doer, bytes: Buffer): Message {
  const unreadable = (cause: Text): Message => ({
    origin,
    by,
    value: undefined,
    unreadable: { cause, bytes },
  });
  if (bytes.length > KEPT_BYTES) return unreadable(text.tooLarge({ limit: LIMITS.eventBytes }));
  if (!isUtf8(bytes)) return unreadable(text.notUtf8);
  // Trimming also drops a byte-order mark.
  const json = bytes.toString().trim();
  if (json === '') return unreadable(text.empty);
  try {
    return { origin, by, value: JSON.parse(json) };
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

export function rejectionOf({ origin, value, unreadable }: Message, reason: Text): Rejection {
  const [source, id] = [attributeOf(value, 'source'), attributeOf(value, 'id')];
  return {
    origin,
    reason,
    eventKey: source !== undefined && id !== undefined ? eventKey({ source, id }) : null,
    body: (unreadable?.bytes ?? Buffer.from(boundedJson(value))).subarray(0, KEPT_BYTES),
  };
}
