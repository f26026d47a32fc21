import { isUtf8 } from 'node:buffer';
import { isDeepStrictEqual } from 'node:util';
import { type Checked, fault, isNestedDeeperThan, LIMITS, messageOf } from '#contracts';
import { phrases, type Text } from '#language';

const text = phrases('intake');

const NOT_BASE64 = /[^A-Za-z0-9+/]/;

const refused = (cause: Text): Checked<never> => ({ ok: false, faults: [fault('data_base64', cause)] });

function decoded(encoded: unknown): Checked<unknown> {
  if (typeof encoded !== 'string' || NOT_BASE64.test(encoded.replace(/={1,2}$/, '')))
    return refused(text.notBase64);
  const bytes = Buffer.from(encoded, 'base64');
  if (bytes.length > LIMITS.eventBytes) return refused(text.tooLarge({ limit: LIMITS.eventBytes }));
  if (!isUtf8(bytes)) return refused(text.notUtf8);
  try {
    return { ok: true, value: JSON.parse(new TextDecoder().decode(bytes)) };
  } catch (error) {
    return refused(text.notJson({ cause: messageOf(error) }));
  }
}

/** An SDK that was given the JSON as bytes sends it as `data_base64`. This gives the event with it as `data`. */
export function withPlainData(event: unknown): Checked<unknown> {
  const given = event as { data?: unknown; data_base64?: unknown } | null | undefined;
  if (given?.data_base64 === undefined || given.data_base64 === null) return { ok: true, value: event };
  const { data_base64: encoded, data: plain = null, ...attributes } = given;
  const data = decoded(encoded);
  if (!data.ok) return data;
  const agrees =
    plain === null || (!isNestedDeeperThan(plain, LIMITS.nesting) && isDeepStrictEqual(plain, data.value));
  return agrees ? { ok: true, value: { ...attributes, data: data.value } } : refused(text.besideData);
}
