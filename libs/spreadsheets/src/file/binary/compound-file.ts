import { phrases } from '#language';
import { cutShort, damaged } from '../damage.js';
import { bytesAt } from './values.js';

const file = phrases('sheetFile');

const END_OF_CHAIN = 0xfffffffe;
const NO_ENTRY = 0xffffffff;
const ENTRY_BYTES = 128;
const MINI_SECTOR_BYTES = 64;
/** Smaller streams are kept in mini sectors, within one stream of the root's. */
const SMALLEST_STREAM_BYTES = 4_096;

const tangled = (): Error => damaged(file.tangled);

/** Sectors of one size, and the table that gives the next of each. */
interface Sectors {
  bytes: Buffer;
  size: number;
  table: Buffer;
}

function chainOf({ bytes, size, table }: Sectors, first: number, length?: number): Buffer {
  const seen = new Set<number>();
  const parts: Buffer[] = [];
  let left = length ?? Infinity;
  for (let sector = first; left > 0 && sector < END_OF_CHAIN; sector = table.readUInt32LE(sector * 4)) {
    if (seen.has(sector)) throw tangled();
    seen.add(sector);
    parts.push(bytesAt(bytes, sector * size, Math.min(size, left)));
    left -= size;
  }
  if (length !== undefined && left > 0) throw cutShort();
  return Buffer.concat(parts);
}

function sectorsOf(whole: Buffer): Sectors {
  const header = bytesAt(whole, 0, 512);
  const size = 2 ** header.readUInt16LE(30);
  if (size !== 512 && size !== 4_096) throw tangled();
  const bytes = whole.subarray(size);
  const count = header.readUInt32LE(44);
  if (count * size > bytes.length) throw cutShort();
  // The header lists the table's first sectors. Each further list ends with the place of the next.
  let [list, next] = [header.subarray(76), header.readUInt32LE(68)];
  const parts: Buffer[] = [];
  for (; parts.length < count; list = list.subarray(4)) {
    if (list.length === 0) {
      const sector = bytesAt(bytes, next * size, size);
      [list, next] = [sector.subarray(0, -4), sector.readUInt32LE(size - 4)];
    }
    parts.push(bytesAt(bytes, list.readUInt32LE(0) * size, size));
  }
  return { bytes, size, table: Buffer.concat(parts) };
}

/** The streams at the top of a compound file, by their names in lower case. Embedded documents lie deeper. */
export function streamsOf(whole: Buffer): Map<string, () => Buffer> {
  const sectors = sectorsOf(whole);
  const directory = chainOf(sectors, whole.readUInt32LE(48));
  const root = bytesAt(directory, 0, ENTRY_BYTES);
  const read = (from: Sectors, entry: Buffer): Buffer =>
    chainOf(from, entry.readUInt32LE(116), entry.readUInt32LE(120));
  const miniSectors = (): Sectors => ({
    bytes: read(sectors, root),
    size: MINI_SECTOR_BYTES,
    table: chainOf(sectors, whole.readUInt32LE(60)),
  });

  const streams = new Map<string, () => Buffer>();
  // A set visits what is added to it meanwhile, and nothing twice.
  const ids = new Set([root.readUInt32LE(76)]);
  for (const id of ids) {
    if (id === NO_ENTRY) continue;
    const entry = bytesAt(directory, id * ENTRY_BYTES, ENTRY_BYTES);
    ids.add(entry.readUInt32LE(68)).add(entry.readUInt32LE(72));
    const [name] = entry.toString('utf16le', 0, 64).split('\0');
    const isSmall = entry.readUInt32LE(120) < SMALLEST_STREAM_BYTES;
    streams.set(name.toLowerCase(), () => read(isSmall ? miniSectors() : sectors, entry));
  }
  return streams;
}
