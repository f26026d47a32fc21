import { isUtf8 } from 'node:buffer';
import { check, type Doer, fault, faultsPhrase, fields, quote } from '#contracts';
import { attributeOf, type Message, messageOfBytes, readMessage } from '#ingestion';
import { phrases, type Text } from '#language';
import type { StoredRecord, TopicPartition } from '#messaging';

const text = phrases('intake');
const kafkaText = phrases('kafka');

export const BY_KAFKA: Doer = { actor: null, via: 'kafka' };

/** A zero, which starts no JSON, and the schema's id. */
const REGISTRY_PREFIX_BYTES = 5;

export type Addressed = { message: Message } & ({ plant: string } | { plant: null; reason: Text });

export function originOf({ topic, partition }: TopicPartition, first: number, last = first): string {
  const offsets = first === last ? `offset ${first}` : `offsets ${first} to ${last}`;
  return `Kafka ${topic}, partition ${partition}, ${offsets}`;
}

/** The JSON of a record's value, which may follow Schema Registry's prefix. */
function readValue(origin: string, bytes: Buffer, contentType: string | undefined): Message {
  const hasPrefix = bytes[0] === 0 && bytes.length > REGISTRY_PREFIX_BYTES;
  const read = messageOfBytes(origin, BY_KAFKA, hasPrefix ? bytes.subarray(REGISTRY_PREFIX_BYTES) : bytes);
  if (!read.unreadable) return read;
  let { cause } = read.unreadable;
  if (hasPrefix) cause = kafkaText.afterPrefix({ cause, schema: String(bytes.readUInt32BE(1)) });
  else if (contentType && !/json/i.test(contentType))
    cause = kafkaText.otherContentType({ cause, type: quote(contentType) });
  return { ...read, unreadable: { cause, bytes } };
}

/**
 * The content type decides, as CloudEvents' Kafka binding says. But many senders set none, or only that of JSON, so
 * a value that is a whole event counts as structured unless the headers clearly say otherwise.
 */
function isBinary({ headers }: StoredRecord, contentType: string | undefined, value: unknown): boolean {
  if (/^\s*application\/cloudevents/i.test(contentType ?? '')) return false;
  const hasVersion = headers.has('ce_specversion');
  if (attributeOf(value, 'specversion') !== undefined) return hasVersion && contentType !== undefined;
  return hasVersion || headers.has('ce_type');
}

function messageOf(where: TopicPartition, record: StoredRecord): Message {
  const bytes = record.value ?? Buffer.alloc(0);
  const contentType = record.headers.get('content-type')?.toString();
  const read = readValue(originOf(where, record.offset), bytes, contentType);
  if (!isBinary(record, contentType, read.value)) return read;

  // In binary mode the attributes are `ce_` headers, and the value is the data alone.
  const headers = [...record.headers].filter(([name]) => name.startsWith('ce_'));
  const attributes = Object.fromEntries(headers.map(([name, value]) => [name.slice(3), value.toString()]));
  const broken = headers.find(([, value]) => !isUtf8(value));
  const cause = broken ? text.headerNotUtf8({ header: quote(broken[0]) }) : read.unreadable?.cause;
  if (cause === undefined) return { ...read, value: { ...attributes, data: read.value } };
  // Laid out as in HTTP, so that the dead letter shows everything and cannot be mistaken for JSON.
  const head = Buffer.from(headers.map(([name, value]) => `${name}: ${value.toString()}\n`).join('') + '\n');
  return { ...read, value: attributes, unreadable: { cause, bytes: Buffer.concat([head, bytes]) } };
}

/** A record's message, and the plant that its subject names. */
export function readRecord(where: TopicPartition, record: StoredRecord): Addressed {
  const message = messageOf(where, record);
  const { value, unreadable } = message;
  const subject = check(fields.plantId, (value as { subject?: unknown } | null | undefined)?.subject, [
    'subject',
  ]);
  if (subject.ok) return { message: readMessage(message), plant: subject.value };
  if (unreadable)
    return { message, plant: null, reason: faultsPhrase([fault('', unreadable.cause)], text.event) };
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  const reason = isObject ? text.badSubject({ faults: faultsPhrase(subject.faults) }) : text.notObject;
  return { message, plant: null, reason };
}
