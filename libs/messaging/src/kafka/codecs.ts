import { decompress as unzstd } from 'fzstd';
import kafkajs from 'kafkajs';
import snappy from 'snappyjs';

const XERIAL_MAGIC = Buffer.from('\x82SNAPPY\0', 'latin1');
const XERIAL_HEADER_BYTES = 16;

/** librdkafka sends one raw block. Java clients and brokers send blocks, each after its length, behind a header. */
function unsnappy(bytes: Buffer): Buffer {
  if (!bytes.subarray(0, XERIAL_MAGIC.length).equals(XERIAL_MAGIC)) return snappy.uncompress(bytes);
  const blocks: Buffer[] = [];
  for (let start = XERIAL_HEADER_BYTES; start < bytes.length;) {
    const end = start + 4 + bytes.readUInt32BE(start);
    blocks.push(snappy.uncompress(bytes.subarray(start + 4, end)));
    start = end;
  }
  return Buffer.concat(blocks);
}

/** kafkajs has only gzip, and a batch in any other codec would stop its partition for good. */
export function registerCodecs(): void {
  const { CompressionCodecs: codecs, CompressionTypes: types } = kafkajs;
  const reading = (decompress: (bytes: Buffer) => Buffer | Promise<Buffer>) => () => ({ decompress });
  codecs[types.Snappy] = reading(unsnappy);
  // A native module, so it is loaded only where it is needed.
  codecs[types.LZ4] = reading(async (bytes) => (await import('lz4-napi')).decompressFrameSync(bytes));
  codecs[types.ZSTD] = reading((bytes) => Buffer.from(unzstd(bytes)));
}
