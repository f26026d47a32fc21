import { rejectionOf } from '#ingestion';
import { phrases, type Text } from '#language';
import type { BatchFault, TopicPartition, UnreadableRecords } from '#messaging';
import type { Rejection } from '#store';
import { BY_KAFKA, originOf } from './read-record.js';

const text = phrases('kafka');

const MIB = 1024 * 1024;

function causeOf(fault: BatchFault): Text {
  switch (fault.kind) {
    case 'too-large':
      return text.batchTooLarge({ limit: fault.limitBytes / MIB });
    case 'unknown-codec':
      return text.unknownCodec({ codec: fault.codec });
    case 'unknown-format':
      return text.unknownFormat({ format: fault.format });
    case 'checksum':
      return text.wrongChecksum;
    case 'corrupt':
      return text.corruptBatch({ cause: fault.cause });
  }
}

/** One dead letter for all the records of a batch that could not be read. */
export function rejectionOfBatch(where: TopicPartition, unreadable: UnreadableRecords): Rejection {
  const { firstOffset, lastOffset, fault } = unreadable;
  const origin = originOf(where, firstOffset, lastOffset);
  const cause = causeOf(fault);
  // Dead letters with the same body are one, and two such batches are two losses.
  const bytes = Buffer.concat([Buffer.from(`${origin}\n\n`), unreadable.bytes]);
  return rejectionOf({ origin, by: BY_KAFKA, value: undefined, unreadable: { cause, bytes } }, cause);
}
