import { isUtf8 } from 'node:buffer';
import { check, type Doer, fault, faultsPhrase, fields } from '#contracts';
import { type Message, messageOfBytes } from '#ingestion';
import { phrases, type Text } from '#language';
import type { KafkaRecord } from '#messaging';

const text = phrases('intake');

const BY_KAFKA: Doer = { actor: null, via: 'kafka' };

export type Addressed = { message: Message } & ({ plant: string } | { plant: null; reason: Text });

/** In CloudEvents' binary mode the attributes are `ce_` headers, and the value is the data alone. */
function binaryAttributes({ headers }: KafkaRecord): [string, Buffer][] | undefined {
  const isStructured = /^application\/cloudevents/i.test(headers.get('content-type')?.toString() ?? '');
  if (isStructured || !headers.has('ce_specversion')) return undefined;
  return [...headers]
    .filter(([name]) => name.startsWith('ce_'))
    .map(([name, value]) => [name.slice(3), value]);
}

function messageOf(record: KafkaRecord): Message {
  const { topic, partition, offset } = record;
  const bytes = record.value ?? Buffer.alloc(0);
  const read = messageOfBytes(`Kafka ${topic}, partition ${partition}, offset ${offset}`, BY_KAFKA, bytes);
  const headers = binaryAttributes(record);
  if (!headers) return read;

  const attributes = Object.fromEntries(headers.map(([name, value]) => [name, value.toString()]));
  const broken = headers.find(([, value]) => !isUtf8(value));
  const cause = broken ? text.headerNotUtf8({ header: `ce_${broken[0]}` }) : read.unreadable?.cause;
  if (cause === undefined) return { ...read, value: { ...attributes, data: read.value } };
  // Laid out as in HTTP, so that the dead letter shows everything and cannot be mistaken for JSON.
  const head = Buffer.from(
    headers.map(([name, value]) => `ce_${name}: ${value.toString()}\n`).join('') + '\n',
  );
  return { ...read, value: attributes, unreadable: { cause, bytes: Buffer.concat([head, bytes]) } };
}

/** A record's message, and the plant that its subject names. */
export function readRecord(record: KafkaRecord): Addressed {
  const message = messageOf(record);
  const { value, unreadable } = message;
  const subject = check(fields.plantId, (value as { subject?: unknown } | null | undefined)?.subject, [
    'subject',
  ]);
  if (subject.ok) return { message, plant: subject.value };
  if (unreadable)
    return { message, plant: null, reason: faultsPhrase([fault('', unreadable.cause)], text.event) };
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  const reason = isObject ? text.badSubject({ faults: faultsPhrase(subject.faults) }) : text.notObject;
  return { message, plant: null, reason };
}
