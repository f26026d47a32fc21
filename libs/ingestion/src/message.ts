import { type Checked, LIMITS, parseEvent, type PbcEvent } from '#contracts';
import { eventKey, type Rejection } from '#store';

/** A dead letter keeps this much of a message, which is far more than any valid event has. */
const KEPT_BYTES = 1024 * 1024;

/** One event as it came, by any transport. */
export interface Message {
  /** Where it came from, for a dead letter. */
  origin: string;
  /** Its JSON, parsed. */
  value: unknown;
  /** Set for a terminal, which may undo only this stage's reports. */
  stage?: string;
}

export type Outcome = { kind: 'accepted' | 'duplicate' } | { kind: 'rejected'; reason: string };

export interface ReadMessage extends Message {
  event: Checked<PbcEvent>;
}

export const readMessage = (message: Message): ReadMessage => ({
  ...message,
  event: parseEvent(message.value),
});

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

export function rejectionOf({ origin, value }: Message, reason: string): Rejection {
  const [source, id] = [attributeOf(value, 'source'), attributeOf(value, 'id')];
  return {
    origin,
    reason,
    eventKey: source !== undefined && id !== undefined ? eventKey({ source, id }) : null,
    body: Buffer.from(boundedJson(value)).subarray(0, KEPT_BYTES),
  };
}
