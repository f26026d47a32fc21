import { crc32, createInflateRaw } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { Refusal, SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import { asRefusal, damaged } from './damage.js';
import { wideEncodingOf } from './decode.js';
import { unreadable } from './grid.js';
import { readXml, type XmlListener } from './xml/read-xml.js';

const file = phrases('sheetFile');

export const MOST_PARTS = 10_000;
const STORED = 0;
const CHUNK_BYTES = 64 * 1024;

const slices = (bytes: Buffer): Buffer[] =>
  Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, index) =>
    bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  );

/** The zip file around a workbook. Its parts are streamed, and none can unpack to more than it declares. */
export class Archive {
  private constructor(
    private readonly bytes: Buffer,
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<Archive> {
    try {
      const zip = await yauzl.fromBufferPromise(bytes);
      if (zip.entryCount > MOST_PARTS) {
        throw new Refusal(413, file.tooManyParts({ limit: MOST_PARTS }));
      }
      const entries = new Map<string, Entry>();
      let unpackedBytes = 0;
      for await (const entry of zip.eachEntry()) {
        if (entry.isEncrypted()) throw unreadable(file.protectedArchive);
        entries.set(entry.fileName.toLowerCase(), entry);
        unpackedBytes += entry.uncompressedSize;
      }
      if (unpackedBytes > SHEET_LIMITS.unpackedBytes) {
        const [size, limit] = [unpackedBytes, SHEET_LIMITS.unpackedBytes].map((each) =>
          Math.ceil(each / 2 ** 20),
        );
        throw new Refusal(413, file.unpacksTooLarge({ size, limit }));
      }
      return new Archive(bytes, zip, entries);
    } catch (error) {
      throw asRefusal(error);
    }
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  sizeOf(path: string): number {
    return this.entries.get(path.toLowerCase())?.uncompressedSize ?? 0;
  }

  async *pieces(path: string): AsyncGenerator<string> {
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for await (const chunk of this.chunks(path)) {
      decoder ??= new TextDecoder(wideEncodingOf(chunk) ?? 'utf-8');
      yield decoder.decode(chunk, { stream: true });
    }
  }

  readXml(path: string, listener: XmlListener): Promise<void> {
    return readXml(this.pieces(path), path, listener);
  }

  /** yauzl's own streams ignore the checksum, without which a damaged digit would pass. */
  async *chunks(path: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damaged(file.partMissing({ path }));
    const { fileDataStart } = await this.zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const packed = this.bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize);
    const chunks: AsyncIterable<Buffer> | Buffer[] =
      entry.compressionMethod === STORED
        ? slices(packed)
        : createInflateRaw({ chunkSize: CHUNK_BYTES }).end(packed);
    let [length, checksum] = [0, 0];
    for await (const chunk of chunks) {
      length += chunk.length;
      if (length > entry.uncompressedSize) throw damaged(file.partTooLarge({ path: entry.fileName }));
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw damaged(file.partCorrupt({ path: entry.fileName }));
  }
}
