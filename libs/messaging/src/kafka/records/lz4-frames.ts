import { tooLarge } from './batch-fault.js';
import { Reader } from './reader.js';

const MAGIC = 0x184d2204;
const SKIPPABLE = 0x184d2a5;
const FLAGS = {
  independent: 0x20,
  blockChecksums: 0x10,
  contentSize: 0x08,
  checksum: 0x04,
  dictionary: 0x01,
};
const STORED = 0x80000000;
const WINDOW_BYTES = 65_536;
const MOST_GROWTH = 255;

/** Takes a block behind the most bytes that it may hold, and the output that it may refer back to. */
type Uncompress = (sizedBlock: Buffer, window?: Buffer) => Buffer;

/**
 * Goes block by block, since the library's own reader of frames cannot be stopped at a limit. Their checksums are
 * passed over: the batch has one, and old Kafka clients computed that of the header wrongly.
 */
export function readLz4Frames(bytes: Buffer, limitBytes: number, uncompress: Uncompress): Buffer {
  const reader = new Reader(bytes);
  const word = (): number => reader.bytes(4).readUInt32LE();
  let output = Buffer.alloc(0);
  let length = 0;

  function append(block: Buffer): void {
    const needed = length + block.length;
    if (needed > limitBytes) throw tooLarge(limitBytes);
    if (needed > output.length) output = Buffer.concat([output], Math.min(limitBytes, 2 * needed));
    length += block.copy(output, length);
  }

  function readFrame(): void {
    const [flags, sizes] = reader.bytes(2);
    const blockBytes = 2 ** (8 + 2 * ((sizes >> 4) & 7));
    reader.skip((flags & FLAGS.contentSize ? 8 : 0) + (flags & FLAGS.dictionary ? 4 : 0) + 1);
    for (let size = word(); size !== 0; size = word()) {
      const block = reader.bytes(size % STORED);
      if (flags & FLAGS.blockChecksums) reader.skip(4);
      if (size >= STORED) {
        append(block);
        continue;
      }
      const sized = Buffer.concat([Buffer.alloc(4), block]);
      sized.writeUInt32LE(Math.min(blockBytes, MOST_GROWTH * block.length));
      const isLinked = !(flags & FLAGS.independent) && length > 0;
      append(
        uncompress(sized, isLinked ? output.subarray(Math.max(0, length - WINDOW_BYTES), length) : undefined),
      );
    }
    if (flags & FLAGS.checksum) reader.skip(4);
  }

  while (reader.left > 0) {
    const magic = word();
    if (magic === MAGIC) readFrame();
    else if (magic >>> 4 === SKIPPABLE) reader.skip(word());
    else throw new Error('no LZ4 frame');
  }
  return output.subarray(0, length);
}
