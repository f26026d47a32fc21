import { messageOf } from '#contracts';
import { type BatchFault, UnreadableBatch } from './batch-fault.js';
import { batchesOf, type SoundBatch, type StoredRecord } from './batches.js';
import { type Codec, COMPRESSIONS, loadCodec } from './codecs.js';

const RECORDS_A_PART = 5_000;
const BYTES_A_PART = 8 * 1024 * 1024;
const ABORT = 0;

export interface AbortedTransaction {
  producerId: bigint;
  firstOffset: number;
}

/** What a broker sent for one partition. */
export interface FetchedLog {
  /** The offset that was asked for. The first batch may start before it. */
  from: number;
  endOffset: number;
  /** Those that overlap the log, in no useful sequence. */
  aborted: AbortedTransaction[];
  log: Buffer;
}

export interface UnreadableRecords {
  firstOffset: number;
  lastOffset: number;
  fault: BatchFault;
  /** The whole batch, as the broker has it. */
  bytes: Buffer;
}

/** As much as is stored at once. It may hold nothing but the progress past markers and aborted records. */
export interface Part {
  records: StoredRecord[];
  /** What follows the records. */
  unreadable?: UnreadableRecords;
  nextOffset: number;
}

/** Follows which producers are inside an aborted transaction, by the rule of Kafka's Java consumer. */
class Aborts {
  private readonly ahead: AbortedTransaction[];
  private readonly producers = new Set<bigint>();

  constructor(aborted: readonly AbortedTransaction[]) {
    this.ahead = aborted.toSorted((a, b) => b.firstOffset - a.firstOffset);
  }

  /** Must be asked of every batch, in sequence. */
  covers({ producerId, lastOffset }: SoundBatch): boolean {
    while ((this.ahead.at(-1)?.firstOffset ?? Infinity) <= lastOffset)
      this.producers.add(this.ahead.pop()!.producerId);
    return producerId !== undefined && this.producers.has(producerId);
  }

  /** A marker's key is a version and a type. Only the record of a control batch is one, whatever other keys say. */
  meet({ producerId }: SoundBatch, { key }: StoredRecord): void {
    if (producerId !== undefined && key?.readInt16BE(2) === ABORT) this.producers.delete(producerId);
  }
}

let lastTurn = Promise.resolve();

/** Resolves with the function that ends the turn. */
function takeTurn(): Promise<() => void> {
  return new Promise((start) => {
    lastTurn = lastTurn.then(() => new Promise((end) => start(end)));
  });
}

function faultOf(error: unknown): BatchFault {
  return error instanceof UnreadableBatch ? error.fault : { kind: 'corrupt', cause: messageOf(error) };
}

/** Partitions are read side by side, but hold a large batch in memory only one at a time. */
async function decompress(
  { payload, codec: number }: SoundBatch,
  codec: Codec | undefined,
  limitBytes: number,
): Promise<{ plain: Buffer; endTurn?: () => void }> {
  if (!codec) throw new UnreadableBatch({ kind: 'unknown-codec', codec: number });
  try {
    return { plain: codec.decompress(payload, Math.min(limitBytes, BYTES_A_PART)) };
  } catch (error) {
    if (faultOf(error).kind !== 'too-large' || limitBytes <= BYTES_A_PART) throw error;
  }
  const endTurn = await takeTurn();
  try {
    return { plain: codec.decompress(payload, limitBytes), endTurn };
  } catch (error) {
    endTurn();
    throw error;
  }
}

/**
 * The records that a `read_committed` consumer sees, decoded only as they are asked for. It ends at a batch that
 * cannot be read: that may have been a marker, and the next fetch says anew which transactions were aborted.
 * @param limitBytes for a batch, decompressed
 */
export async function* readCommitted(
  { from, endOffset, aborted, log }: FetchedLog,
  limitBytes: number,
): AsyncGenerator<Part> {
  const aborts = new Aborts(aborted);
  let nextOffset = from;
  let records: StoredRecord[] = [];
  let heldBytes = 0;

  function cut(): Part {
    const part = { records, nextOffset };
    [records, heldBytes] = [[], 0];
    return part;
  }

  async function* read(batch: SoundBatch): AsyncGenerator<Part, BatchFault | undefined> {
    if (aborts.covers(batch) && !batch.isControl) return undefined;
    // A codec that does not load is this machine's fault, and not the batch's.
    const codec = batch.codec < COMPRESSIONS.length ? await loadCodec(COMPRESSIONS[batch.codec]) : undefined;
    let endTurn: (() => void) | undefined;
    try {
      let plain: Buffer;
      ({ plain, endTurn } = await decompress(batch, codec, limitBytes));
      heldBytes += plain.length;
      let valueBytes = 0;
      for (const record of batch.records(plain)) {
        if (record.offset > batch.lastOffset) throw new RangeError('a record lies past its last offset');
        if (batch.isControl) aborts.meet(batch, record);
        if (batch.isControl || record.offset < nextOffset) continue;
        records.push(record);
        nextOffset = record.offset + 1;
        valueBytes += record.value?.length ?? 0;
        // A batch is passed only once all of it has been read.
        if (nextOffset > batch.lastOffset || (records.length < RECORDS_A_PART && valueBytes < BYTES_A_PART))
          continue;
        yield cut();
        [heldBytes, valueBytes] = [plain.length, 0];
      }
      nextOffset = Math.max(nextOffset, batch.lastOffset + 1);
      if (records.length >= RECORDS_A_PART || heldBytes >= BYTES_A_PART) yield cut();
      return undefined;
    } catch (error) {
      return faultOf(error);
    } finally {
      endTurn?.();
    }
  }

  for (const batch of batchesOf(log, endOffset)) {
    const fault = 'fault' in batch ? batch.fault : yield* read(batch);
    if (fault) {
      const lastOffset = Math.max(batch.lastOffset, from);
      const firstOffset = Math.min(nextOffset, lastOffset);
      const unreadable = { firstOffset, lastOffset, fault, bytes: batch.bytes };
      yield { records, unreadable, nextOffset: lastOffset + 1 };
      return;
    }
    nextOffset = Math.max(nextOffset, batch.lastOffset + 1);
  }
  if (nextOffset > from) yield cut();
}
