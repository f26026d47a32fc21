import type { EachBatchPayload } from 'kafkajs';
import { fetchApi, type FetchRequest } from './kafkajs-internals.js';
import type { FetchedLog } from './records/read-committed.js';
import { Reader } from './records/reader.js';

/** Errors that concern one partition, and for which kafkajs would stop them all or skip records in silence. */
const REFUSALS: Record<number, Fetched['refusal']> = { 1: 'out-of-range', 2: 'corrupt', 29: 'denied' };

export interface Fetched extends FetchedLog {
  refusal?: 'out-of-range' | 'corrupt' | 'denied';
}

/** In the form that kafkajs expects, with one stand-in message that carries the partition's log undecoded. */
function readPartition(reader: Reader, version: number, offsetOf: (partition: number) => string): object {
  const partition = reader.int32();
  const errorCode = reader.int16();
  const highWatermark = reader.int64();
  const stableOffset = version >= 4 ? reader.int64() : -1n;
  // The log's start offset.
  if (version >= 5) reader.skip(8);
  const aborted =
    version >= 4
      ? reader.array(() => ({ producerId: reader.int64(), firstOffset: Number(reader.int64()) }))
      : [];
  const preferredReadReplica = version >= 11 ? reader.int32() : -1;
  const log = reader.bytesOrNull(reader.int32()) ?? Buffer.alloc(0);

  const offset = offsetOf(partition);
  const refusal = REFUSALS[errorCode];
  const endOffset = Number(stableOffset < 0 ? highWatermark : stableOffset);
  const fetched: Fetched = { from: Number(offset), endOffset, aborted, log, refusal };
  return {
    partition,
    errorCode: refusal ? 0 : errorCode,
    highWatermark: String(highWatermark),
    preferredReadReplica,
    messages: [{ offset, fetched }],
  };
}

function readResponse(bytes: Buffer, version: number, { topics }: FetchRequest): object {
  const asked = new Map(
    topics.flatMap(({ topic, partitions }) =>
      partitions.map(({ partition, fetchOffset }) => [`${topic}/${partition}`, fetchOffset]),
    ),
  );
  const reader = new Reader(bytes);
  const throttleMs = version >= 1 ? reader.int32() : 0;
  // The error and the id of a fetch session, which kafkajs never opens.
  if (version >= 7) reader.skip(6);
  const responses = reader.array(() => {
    const topicName = reader.bytes(reader.int16()).toString();
    const offsetOf = (partition: number): string => asked.get(`${topicName}/${partition}`)!;
    return { topicName, partitions: reader.array(() => readPartition(reader, version, offsetOf)) };
  });
  return { responses, clientSideThrottleTime: version >= 8 ? throttleMs : 0 };
}

// kafkajs decodes all partitions at once and without a limit, lets aborted records through, and sticks at batches
// that compaction has emptied. So it keeps the group, the connections and the offsets, and we read the records.
const { protocol } = fetchApi;
fetchApi.protocol =
  ({ version }) =>
  (request) => {
    const exchange = protocol({ version })(request);
    const decode = (bytes: Buffer): object => readResponse(bytes, version, request);
    return { ...exchange, response: { ...exchange.response, decode } };
  };

/** Every partition of a fetch reaches `eachBatch`, also one that has nothing new. */
export function fetchedOf({ batch }: EachBatchPayload): Fetched {
  const { fetched } = batch.messages[0] as { fetched?: Fetched };
  if (!fetched) throw new Error('kafkajs decoded a fetch by itself, so its records cannot be trusted');
  return fetched;
}
