import { say } from '#language';
import { readRecord } from './read-record.js';

const ATTRIBUTES = { specversion: '1.0', id: '1', source: 'erp', type: 'pbc.order.held', subject: 'works' };
const DATA = { order: 'A' };
const EVENT = { ...ATTRIBUTES, data: DATA };
const CE = Object.fromEntries(Object.entries(ATTRIBUTES).map(([name, value]) => [`ce_${name}`, value]));
const PREFIX = '\0\0\0\x01\x7b';

function read(value: string, given: Record<string, string>) {
  const headers = new Map(Object.entries(given).map(([name, text]) => [name, Buffer.from(text, 'latin1')]));
  const record = { offset: 7, key: null, value: Buffer.from(value, 'latin1'), headers };
  return readRecord({ topic: 'pbc.orders', partition: 1 }, record);
}

it.each<[string, object, Record<string, string>]>([
  ['structured, with no headers', EVENT, {}],
  ['structured, as plain JSON', EVENT, { 'content-type': 'application/json' }],
  [
    'structured, with headers',
    EVENT,
    { ...CE, ce_id: '2', 'content-type': 'Application/CloudEvents+JSON; a=b' },
  ],
  ['structured, with headers and no content type', EVENT, CE],
  ['binary', DATA, { ...CE, 'content-type': 'application/json' }],
  ['binary, with no content type', DATA, CE],
])("reads an event that is %s, also behind Schema Registry's prefix", (_, value, headers) => {
  for (const prefix of ['', PREFIX]) {
    const { plant, message } = read(prefix + JSON.stringify(value), headers);
    expect([plant, message.value, message.unreadable]).toEqual(['works', EVENT, undefined]);
  }
});

it('lets the content type decide against the value', () => {
  const binary = read(JSON.stringify(EVENT), { ...CE, 'content-type': 'application/json' });
  expect(binary.message.value).toEqual({ ...ATTRIBUTES, data: EVENT });
  const structured = read(JSON.stringify(DATA), { ...CE, 'content-type': 'application/cloudevents+json' });
  expect(structured.message.value).toEqual(DATA);
});

it('finds the plant of a binary event that lacks its version', () => {
  const { ce_specversion, ...headers } = CE;
  expect(read(JSON.stringify(DATA), headers).plant).toBe('works');
});

it.each<[string, Record<string, string>, RegExp]>([
  [`${PREFIX}\x02A`, {}, /not valid JSON.*prefix for schema 379.*not Avro/s],
  [
    '\x02A',
    { 'content-type': 'application/cloudevents+avro' },
    /content-type is "application\/cloudevents\+avro"/,
  ],
  ['{}', { ...CE, [`ce_${'x'.repeat(999)}`]: '\xff' }, /^has a header "ce_x{73}… that is not UTF-8$/],
])('says why %j cannot be read, and keeps all of it', (value, headers, cause) => {
  const { unreadable } = read(value, headers).message;
  expect(say(unreadable!.cause)).toMatch(cause);
  expect(unreadable!.bytes.toString('latin1').endsWith(value)).toBe(true);
});
