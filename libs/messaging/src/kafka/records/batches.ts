import { crc32 } from 'node:zlib';
import { crc32c } from '../kafkajs-internals.js';
import type { BatchFault } from './batch-fault.js';
import { Reader } from './reader.js';

/** Where the fields of a batch start. Formats 0 and 1 share the first three, and call a batch a message. */
const AT = {
  length: 8,
  body: 12,
  format: 16,
  checksum: 17,
  attributes: 21,
  lastOffsetDelta: 23,
  producerId: 43,
  count: 57,
  records: 61,
};
const OLD_AT = { checksum: 12, attributes: 17 };
const ATTRIBUTES = { codec: 0x07, transactional: 0x10, control: 0x20 };
const FORMAT = 2;

export interface StoredRecord {
  offset: number;
  key: Buffer | null;
  value: Buffer | null;
  /** Names in lower case. Of a header that is repeated, the last; one whose value is null counts as absent. */
  headers: Map<string, Buffer>;
}

interface Extent {
  bytes: Buffer;
  /** Compaction may have removed the records at either end. */
  lastOffset: number;
}

export interface SoundBatch extends Extent {
  codec: number;
  /** Set if it belongs to a transaction. */
  producerId?: bigint;
  isControl: boolean;
  /** Its records, as `codec` has compressed them. */
  payload: Buffer;
  /** Takes the payload, decompressed. Throws on reaching a record that is malformed. */
  records(plain: Buffer): Iterable<StoredRecord>;
}

export type Batch = SoundBatch | (Extent & { fault: BatchFault });

function readRecord(reader: Reader, baseOffset: number): StoredRecord {
  // Its attributes and timestamp.
  reader.skip(1);
  reader.varint();
  const offset = baseOffset + reader.varint();
  const key = reader.bytesOrNull(reader.varint());
  const value = reader.bytesOrNull(reader.varint());
  const headers = new Map<string, Buffer>();
  for (let count = reader.varint(); count > 0; count--) {
    const name = reader.bytes(reader.varint()).toString().toLowerCase();
    const header = reader.bytesOrNull(reader.varint());
    if (header) headers.set(name, header);
    else headers.delete(name);
  }
  return { offset, key, value, headers };
}

function currentBatch(bytes: Buffer, baseOffset: number): Batch {
  if (bytes.length < AT.records) return { bytes, lastOffset: baseOffset, fault: { kind: 'checksum' } };
  const lastOffset = baseOffset + Math.max(0, bytes.readInt32BE(AT.lastOffsetDelta));
  if (crc32c(bytes.subarray(AT.attributes)) !== bytes.readUInt32BE(AT.checksum))
    return { bytes, lastOffset, fault: { kind: 'checksum' } };
  const attributes = bytes.readInt16BE(AT.attributes);
  const count = bytes.readInt32BE(AT.count);
  // Compaction leaves such a batch, which has nothing to decompress.
  const isEmptied = count === 0;
  return {
    bytes,
    lastOffset,
    codec: isEmptied ? 0 : attributes & ATTRIBUTES.codec,
    producerId: attributes & ATTRIBUTES.transactional ? bytes.readBigInt64BE(AT.producerId) : undefined,
    isControl: (attributes & ATTRIBUTES.control) !== 0,
    payload: bytes.subarray(isEmptied ? bytes.length : AT.records),
    *records(plain) {
      const reader = new Reader(plain);
      for (let left = count; left > 0; left--)
        yield readRecord(new Reader(reader.bytes(reader.varint())), baseOffset);
      if (reader.left > 0) throw new RangeError(`${reader.left} bytes follow its ${count} records`);
    },
  };
}

function readOldMessage(bytes: Buffer): StoredRecord {
  const reader = new Reader(bytes);
  const offset = Number(reader.int64());
  // Format 1 has a timestamp after the attributes.
  reader.skip(OLD_AT.attributes + 1 - AT.length + (bytes[AT.format] === 1 ? 8 : 0));
  const key = reader.bytesOrNull(reader.int32());
  return { offset, key, value: reader.bytesOrNull(reader.int32()), headers: new Map() };
}

/** The whole entries at the start of `log`. A broker may cut off the last, and sends it again with the next fetch. */
function* entriesOf(log: Buffer): Generator<Buffer> {
  for (let start = 0; start + AT.body <= log.length;) {
    const end = start + AT.body + log.readInt32BE(start + AT.length);
    const isPossible = end > start + AT.format;
    if (!isPossible && start === 0) throw new RangeError('an entry of the log has an impossible length');
    if (!isPossible || end > log.length) return;
    yield log.subarray(start, end);
    start = end;
  }
}

/** A compressed message wraps others, and has the offset of the last. In format 1 theirs are relative. */
function* unwrapped(plain: Buffer, format: number, lastOffset: number): Generator<StoredRecord> {
  let [last, length]: [Buffer | undefined, number] = [undefined, 0];
  for (last of entriesOf(plain)) length += last.length;
  if (!last || length < plain.length) throw new RangeError('a wrapped message is cut off');
  const shift = format === 1 ? lastOffset - Number(last.readBigInt64BE()) : 0;
  for (const entry of entriesOf(plain)) {
    const record = readOldMessage(entry);
    yield { ...record, offset: record.offset + shift };
  }
}

function oldBatch(bytes: Buffer, lastOffset: number): Batch {
  if (crc32(bytes.subarray(AT.format)) !== bytes.readUInt32BE(OLD_AT.checksum))
    return { bytes, lastOffset, fault: { kind: 'checksum' } };
  const codec = bytes[OLD_AT.attributes] & ATTRIBUTES.codec;
  return {
    bytes,
    lastOffset,
    codec,
    isControl: false,
    get payload() {
      return codec === 0 ? bytes : (readOldMessage(bytes).value ?? Buffer.alloc(0));
    },
    records: (plain) => unwrapped(plain, bytes[AT.format], lastOffset),
  };
}

function batchOf(bytes: Buffer): Batch {
  const offset = Number(bytes.readBigInt64BE());
  const format = bytes[AT.format];
  if (format < FORMAT) return oldBatch(bytes, offset);
  const batch = currentBatch(bytes, offset);
  if (format === FORMAT) return batch;
  return { bytes, lastOffset: batch.lastOffset, fault: { kind: 'unknown-format', format } };
}

/** @param endOffset the first offset that the log cannot hold yet */
export function* batchesOf(log: Buffer, endOffset: number): Generator<Batch> {
  let end = 0;
  for (const bytes of entriesOf(log)) {
    end += bytes.length;
    const batch = batchOf(bytes);
    if ('fault' in batch) {
      // The damage may be in the offsets that it claims, and must not take sound records with it.
      const next = end + AT.length <= log.length ? Number(log.readBigInt64BE(end)) : endOffset;
      batch.lastOffset = Math.min(batch.lastOffset, next - 1);
    }
    yield batch;
  }
}
