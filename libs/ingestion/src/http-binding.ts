import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { quote, Refusal } from '#contracts';
import { phrases } from '#language';
import { eventKey } from '#production';
import { withPlainData } from './base64-data.js';
import type { Message } from './message.js';

// CloudEvents' HTTP binding: one event or a batch in the body, or attributes in `ce-` headers and the data in the body.

const text = phrases('request');

const REQUIRED = ['ce-specversion', 'ce-id', 'ce-source', 'ce-type'];
/** The other headers are only kept for a dead letter, so no fault in them refuses an event. */
const READ = [...REQUIRED, 'ce-time'];

type Sent = Pick<Message, 'value' | 'formerKey'>;

/** Node reads a header as Latin-1. Some clients send that, and others UTF-8, where they should percent-encode. */
function asText(header: string): string {
  const bytes = Buffer.from(header, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : header;
}

const unquoted = (value: string): string =>
  /^"((?:[^"\\]|\\.)*)"$/.exec(value)?.[1].replace(/\\(.)/g, '$1') ?? value;

/** A `%` without two hexadecimal digits stays, since not every SDK encodes it. */
const percentDecoded = (value: string, decode: (bytes: Buffer) => string = String): string =>
  value.replace(/(?:%[0-9a-f]{2})+/gi, (run) => decode(Buffer.from(run.replaceAll('%', ''), 'hex')));

function attributeIn(header: string, values: readonly string[]): string {
  const distinct = new Set(
    values.map((value) =>
      percentDecoded(unquoted(asText(value)), (bytes) => {
        if (!isUtf8(bytes)) throw new Refusal(400, text.headerNotUtf8({ header, value: quote(value) }));
        return bytes.toString();
      }),
    ),
  );
  if (distinct.size > 1) throw new Refusal(400, text.headerRepeated({ header }));
  return [...distinct][0];
}

function binaryEvent(data: unknown, headers: IncomingMessage['headersDistinct']): Sent {
  const attributes = Object.fromEntries(
    Object.entries(headers)
      .filter(([name]) => name.startsWith('ce-'))
      .map(([name, values = []]) => [
        name.slice(3),
        READ.includes(name) ? attributeIn(name, values) : values.join(', '),
      ]),
  );
  // Earlier releases only percent-decoded, and what they logged must stay a duplicate.
  const [source, id] = ['ce-source', 'ce-id'].map((name) => percentDecoded(headers[name]?.join(', ') ?? ''));
  const isReadAlike = source === attributes.source && id === attributes.id;
  return { value: { ...attributes, data }, formerKey: isReadAlike ? undefined : eventKey({ source, id }) };
}

/** The body tells the mode, because no event's data is a list or has a `specversion`, and content types are often wrong. */
export function eventsIn(body: unknown, request: IncomingMessage): Sent[] {
  const isWhole = Array.isArray(body) || (body instanceof Object && 'specversion' in body);
  const isBinary = !isWhole && REQUIRED.some((name) => name in request.headers);
  const sent = isBinary
    ? [binaryEvent(body, request.headersDistinct)]
    : (Array.isArray(body) ? body : [body]).map((value: unknown): Sent => ({ value }));
  return sent.map(({ value, formerKey }) => {
    // Now, so that a terminal's limits see the data. A fault is found again, and makes a dead letter.
    const plain = withPlainData(value);
    return { value: plain.ok ? plain.value : value, formerKey };
  });
}
