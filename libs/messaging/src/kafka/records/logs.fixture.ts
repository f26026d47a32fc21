import { crc32c } from '../kafkajs-internals.js';
import { type Compression, COMPRESSIONS, loadCodec } from './codecs.js';

/** The values a, b and c at offsets 40 to 42, as Kafka's Java classes wrote them in formats 0 and 1. */
export const OLD_LOGS: [number, Compression, string][] = [
  [
    0,
    'none',
    'AAAAAAAAACgAAAAPUd86MgAA/////wAAAAFhAAAAAAAAACkAAAATZJ+SqAAAAAAABAAAAAAAAAABYgAAAAAAAAAqAAAAD7/RWx4AAP////8AAAABYw==',
  ],
  [
    0,
    'gzip',
    'AAAAAAAAACoAAABTU18dCwAB/////wAAAEUfiwgAAAAAAAD/Y2AAAw0g5g+8b2XEwPAfCIA8xkSIDIMmEAunzJ+0AsxjgYoyJkEZWiCd+y9GyyF0JgMAIEveoFUAAAA=',
  ],
  [
    0,
    'snappy',
    'AAAAAAAAACoAAABsNuQu3QAC/////wAAAF6CU05BUFBZAAAAAAEAAAABAAAASlUAAAkBTCgAAAAPUd86MgAA/////wAAAAFhCRokACkAAAATZJ+SqAUQAAQFBhAAAAFiAAkBTCoAAAAPv9FbHgAA/////wAAAAFj',
  ],
  [
    0,
    'lz4',
    'AAAAAAAAACoAAABpwYqjMQAD/////wAAAFsEIk0YYEAaTAAAABIAAQDyBSgAAAAPUd86MgAA/////wAAAAFhGgChACkAAAATZJ+SqBAAEQQGAEAAAAFiBgBAAAAAKjoA8AC/0VseAAD/////AAAAAWMAAAAA',
  ],
  [
    1,
    'none',
    'AAAAAAAAACgAAAAX2HCp1wEAAAAAAAAAAAH/////AAAAAWEAAAAAAAAAKQAAABvHkL6pAQAAAAAAAAAAAQAAAAQAAAAAAAAAAWIAAAAAAAAAKgAAABc2fsj7AQAAAAAAAAAAAf////8AAAABYw==',
  ],
  [
    1,
    'gzip',
    'AAAAAAAAACoAAABYl8pprwEBAAAAAAAAAAH/////AAAAQh+LCAAAAAAAAP9jYIAD8RsFK68zwniM/4EARCfCBIBY+viEfSsRSoCYBcZOgjKYQCaZ1Z34jWlSMgAV3K47bQAAAA==',
  ],
  [
    1,
    'snappy',
    'AAAAAAAAACoAAAB7xAGSjQECAAAAAAAAAAH/////AAAAZYJTTkFQUFkAAAAAAQAAAAEAAABRbQAAGQEUF9hwqdcBERAkAf////8AAAABYQ0SARoQG8eQvqkBCQUBAQkABAUKEAAAAWIACQEgAgAAABc2fsj7AR44AAAAAAAB/////wAAAAFj',
  ],
  [
    1,
    'lz4',
    'AAAAAAAAACoAAAB4gGNhcQEDAAAAAAAAAAH/////AAAAYgQiTRhgQIJTAAAAFgABAGQX2HCp1wEQAKMB/////wAAAAFhEgAAGgBQG8eQvqkJAAECAAAJABEECgBAAAABYgYAwAAAAAIAAAAXNn7I+x4AAQIAoAH/////AAAAAWMAAAAA',
  ],
];

/** a to w, 6,000 times, as `lz4 -B4 -BD -BX --content-size` wrote it: linked blocks, with checksums. */
export const LINKED_LZ4 =
  'BCJNGFxAEBsCAAAAAABvIgEAAP8IYWJjZGVmZ2hpamtsbW5vcHFyc3R1dncXAP/////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////RUGVmZ2hpRZhVjwoBAAAP9///////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////////6FBub3BxcqHFM0Q8AAAA/whzdHV2d2FiY2RlZmdoaWprbG1ub3BxchcA///////////////////////////////////7UHN0dXZ3ba1CWAAAAABjwjdg';

export interface Written {
  offset: number;
  key?: Buffer;
  value: Buffer | string | null;
  headers?: [string, string | null][];
}

export interface BatchPlan {
  first: number;
  last: number;
  records: Written[];
  compression?: Compression;
  producerId?: bigint;
  isControl?: boolean;
  /** For a faulty sender, whose checksum is right all the same. */
  spoil?: (batch: Buffer) => void;
}

function varint(value: number): number[] {
  const bytes = [];
  let rest = value < 0 ? -2 * value - 1 : 2 * value;
  for (; rest >= 128; rest >>>= 7) bytes.push((rest & 127) | 128);
  return [...bytes, rest];
}

function sized(given: Buffer | string | null | undefined) {
  if (given === null || given === undefined) return Buffer.from(varint(-1));
  const bytes = Buffer.from(given);
  return Buffer.concat([Buffer.from(varint(bytes.length)), bytes]);
}

export async function writeBatch(plan: BatchPlan) {
  const { first, last, records, compression = 'none', producerId, isControl, spoil } = plan;
  const plain = records.map(({ offset, key, value, headers = [] }) =>
    sized(
      Buffer.concat([
        Buffer.from([0, 0, ...varint(offset - first)]),
        sized(key),
        sized(value),
        Buffer.from(varint(headers.length)),
        ...headers.flat().map(sized),
      ]),
    ),
  );
  const payload = await (await loadCodec(compression)).compress(Buffer.concat(plain));
  const batch = Buffer.concat([Buffer.alloc(61), payload]);
  batch.writeBigInt64BE(BigInt(first));
  batch.writeInt32BE(batch.length - 12, 8);
  batch[16] = 2;
  batch[22] = COMPRESSIONS.indexOf(compression) | (producerId === undefined ? 0 : 16) | (isControl ? 32 : 0);
  batch.writeInt32BE(last - first, 23);
  batch.writeBigInt64BE(producerId ?? -1n, 43);
  batch.writeInt32BE(records.length, 57);
  spoil?.(batch);
  batch.writeUInt32BE(crc32c(batch.subarray(21)), 17);
  return batch;
}

export const marker = (offset: number, producerId: bigint, outcome: 'abort' | 'commit'): BatchPlan => ({
  first: offset,
  last: offset,
  producerId,
  isControl: true,
  records: [{ offset, key: Buffer.from([0, 0, 0, Number(outcome === 'commit')]), value: Buffer.alloc(6) }],
});

export const run = (first: number, values: Written['value'][], more: Partial<BatchPlan> = {}): BatchPlan => ({
  first,
  last: first + values.length - 1,
  records: values.map((value, index) => ({ offset: first + index, value })),
  ...more,
});
