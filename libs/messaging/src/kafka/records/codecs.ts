import { gunzipSync, gzip } from 'node:zlib';
import { promisify } from 'node:util';
import { messageOf } from '#contracts';
import { tooLarge } from './batch-fault.js';
import { readLz4Frames } from './lz4-frames.js';
import { Reader } from './reader.js';

/** In the sequence of their numbers in Kafka's protocol. */
export const COMPRESSIONS = ['none', 'gzip', 'snappy', 'lz4', 'zstd'] as const;
export type Compression = (typeof COMPRESSIONS)[number];

export interface Codec {
  compress(bytes: Buffer): Buffer | Promise<Buffer>;
  /** Throws as soon as the output would pass the limit. */
  decompress(bytes: Buffer, limitBytes: number): Buffer;
}

const XERIAL_MAGIC = Buffer.from('\x82SNAPPY\0', 'latin1');
const XERIAL_HEADER_BYTES = 16;
const EMPTY_ZSTD_FRAME = Buffer.from('28b52ffd0000010000', 'hex');
const ZSTD_OUTPUT_FULL = '-70';

/** librdkafka sends one raw block. Java clients and brokers send blocks, each after its length, behind a header. */
function snappyBlocks(bytes: Buffer): Buffer[] {
  const isHeaderAt = (start: number): boolean =>
    bytes.subarray(start, start + XERIAL_MAGIC.length).equals(XERIAL_MAGIC);
  if (!isHeaderAt(0)) return [bytes];
  const blocks: Buffer[] = [];
  for (const reader = new Reader(bytes); reader.left > 0;) {
    if (isHeaderAt(bytes.length - reader.left)) reader.skip(XERIAL_HEADER_BYTES);
    else blocks.push(reader.bytes(reader.int32()));
  }
  return blocks;
}

const bufferOf = ({ buffer, byteOffset, length }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, length);

const LOADERS: Record<Compression, () => Codec | Promise<Codec>> = {
  none: () => ({ compress: (bytes) => bytes, decompress: (bytes) => bytes }),

  gzip: () => ({
    compress: promisify(gzip),
    decompress(bytes, limitBytes) {
      try {
        return gunzipSync(bytes, { maxOutputLength: limitBytes });
      } catch (error) {
        throw (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(limitBytes) : error;
      }
    },
  }),

  async snappy() {
    const { compress, uncompressSync } = await import('snappy');
    return {
      compress: (bytes) => compress(bytes),
      decompress(bytes, limitBytes) {
        const blocks = snappyBlocks(bytes);
        // A block starts with its size, and the library holds it to that.
        const size = blocks.reduce((sum, block) => sum + new Reader(block).unsignedVarint(), 0);
        if (size > limitBytes) throw tooLarge(limitBytes);
        return Buffer.concat(blocks.map((block) => uncompressSync(block, { asBuffer: true }) as Buffer));
      },
    };
  },

  async lz4() {
    const { compressFrame, uncompressSync } = await import('lz4-napi');
    return {
      compress: (bytes) => compressFrame(bytes),
      decompress: (bytes, limitBytes) => readLz4Frames(bytes, limitBytes, uncompressSync),
    };
  },

  async zstd() {
    const { compress, decompress, init } = await import('@bokuweb/zstd-wasm');
    await init();
    return {
      compress: (bytes) => bufferOf(compress(bytes)),
      decompress(bytes, limitBytes) {
        try {
          // The library allots what the first frame claims to need, and our limit if that frame makes no claim.
          return bufferOf(
            decompress(Buffer.concat([EMPTY_ZSTD_FRAME, bytes]), { defaultHeapSize: limitBytes }),
          );
        } catch (error) {
          const code = /-\d+$/.exec(messageOf(error))?.[0];
          if (code === undefined) throw error;
          throw code === ZSTD_OUTPUT_FULL ? tooLarge(limitBytes) : new Error(`zstd error ${code}`);
        }
      },
    };
  },
};

const loaded = new Map<Compression, Promise<Codec>>();

/** Most are native code or WebAssembly, so each is loaded only when it is needed. */
export function loadCodec(name: Compression): Promise<Codec> {
  const codec = loaded.get(name) ?? Promise.resolve(LOADERS[name]());
  loaded.set(name, codec);
  return codec;
}
