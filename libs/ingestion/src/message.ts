import { isUtf8 } from 'node:buffer';
import { type Checked, LIMITS, parseEvent, type PbcEvent } from '#contracts';
import type { Place } from '#production';
import { eventKey, type Rejection } from '#store';

/** A dead letter keeps this much of a message, which is far more than any valid event has. */
const KEPT_BYTES = 1024 * 1024;

/** One event as it came, by any transport. */
export interface Message {
  /** Where it came from, for a dead letter. */
  origin: string;
  /** Its JSON, parsed. */
  value: unknown;
  /** Set for a terminal, which may undo only what was reported there. */
  terminal?: Place;
  /** Set for a message that is no JSON. */
  unreadable?: { cause: string; bytes: Buffer };
}

export type Outcome =
  { kind: 'accepted' | 'duplicate'; parkedBecause?: string } | { kind: 'rejected'; reason: string };

export interface ReadMessage extends Message {
  event: Checked<PbcEvent>;
}

export function readMessage(message: Message): ReadMessage {
  const { origin, value, terminal, unreadable } = message;
  const event: Checked<PbcEvent> = unreadable
    ? { ok: false, faults: [{ field: '', message: unreadable.cause }] }
    : parseEvent(value);
  return { origin, value, terminal, unreadable, event };
}

export function messageOfBytes(origin: string, bytes: Buffer): Message {
  const unreadable = (cause: string): Message => ({ origin, value: undefined, unreadable: { cause, bytes } });
  if (bytes.length > KEPT_BYTES) return unreadable(`is larger than ${LIMITS.eventBytes} bytes`);
  if (!isUtf8(bytes)) return unreadable('is not UTF-8, which JSON must be');
  // Trimming also drops a byte-order mark.
  const text = bytes.toString().trim();
  if (text === '') return unreadable('is empty');
  try {
    return { origin, value: JSON.parse(text) };
  } catch (error) {
    return unreadable(`is not valid JSON: ${(error as Error).message}`);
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

export function rejectionOf({ origin, value, unreadable }: Message, reason: string): Rejection {
  const [source, id] = [attributeOf(value, 'source'), attributeOf(value, 'id')];
  return {
    origin,
    // A parser's message may quote the input, and PostgreSQL stores no NUL in text.
    reason: reason.replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD'),
    eventKey: source !== undefined && id !== undefined ? eventKey({ source, id }) : null,
    body: (unreadable?.bytes ?? Buffer.from(boundedJson(value))).subarray(0, KEPT_BYTES),
  };
}
