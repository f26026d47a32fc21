import { crc32, createInflateRaw } from 'node:zlib';
import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { Refusal, SHEET_LIMITS } from '#contracts';
import { type Phrase, phrases } from '#language';
import { wideEncodingOf } from './decode.js';
import { unreadable } from './grid.js';

const file = phrases('sheetFile');

const MOST_ENTRIES = 10_000;
const MOST_DEPTH = 64;
const STORED = 0;
const CHUNK_BYTES = 64 * 1024;
/** No tag or text of a real workbook comes near this. */
const MOST_UNBROKEN_CHARACTERS = 1024 * 1024;

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  isDone?(): boolean;
}

export const damaged = (cause: Phrase): Refusal => unreadable(file.damaged({ cause }));

/** The libraries say why only in English, so other languages leave their words out. */
const asRefusal = (error: unknown): Refusal =>
  error instanceof Refusal
    ? error
    : damaged(file.unparsed({ cause: (error as Error).message.split(/\.(\s|$)/)[0].slice(0, 120) }));

const slices = (bytes: Buffer): Buffer[] =>
  Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, index) =>
    bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  );

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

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
      if (zip.entryCount > MOST_ENTRIES) {
        throw new Refusal(413, file.tooManyParts({ limit: MOST_ENTRIES }));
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
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damaged(file.partMissing({ path }));
    try {
      let decoder: InstanceType<typeof TextDecoder> | undefined;
      for await (const chunk of this.unpack(entry)) {
        decoder ??= new TextDecoder(wideEncodingOf(chunk) ?? 'utf-8');
        yield decoder.decode(chunk, { stream: true });
      }
    } catch (error) {
      throw asRefusal(error);
    }
  }

  async readXml(path: string, listener: XmlListener): Promise<void> {
    const parser = new SaxesParser({ position: false, xmlns: false });
    let [depth, unbroken] = [0, 0];
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > MOST_DEPTH) throw damaged(file.partTooDeep({ path }));
      unbroken = 0;
      listener.open?.(localName(name), attributes);
    });
    parser.on('closetag', ({ name }) => {
      depth--;
      listener.close?.(localName(name));
    });
    parser.on('text', (text) => listener.text?.(text));
    parser.on('cdata', (text) => listener.text?.(text));
    try {
      for await (const piece of this.pieces(path)) {
        unbroken += piece.length;
        if (unbroken > MOST_UNBROKEN_CHARACTERS) throw damaged(file.partValueTooLong({ path }));
        parser.write(piece);
        if (listener.isDone?.()) return;
      }
      parser.close();
    } catch (error) {
      throw asRefusal(error);
    }
  }

  /** yauzl's own streams ignore the checksum, without which a damaged digit would pass. */
  private async *unpack(entry: Entry): AsyncGenerator<Buffer> {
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
