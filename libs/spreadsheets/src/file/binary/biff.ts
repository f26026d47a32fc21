import { cutShort } from '../damage.js';
import type { TextOfBytes } from '../decode.js';
import { bytesAt } from './values.js';

const BOF = new Set([0x009, 0x209, 0x409, 0x809]);
const EOF = 0x0a;
const CONTINUE = 0x3c;

/** A record of BIFF, the format of Excel 2 to 2003. What does not fit in one goes on in `more`. */
export interface BiffRecord {
  id: number;
  data: Buffer;
  more: Buffer[];
}

/** The records of the workbook's globals or of one sheet, from its BOF to its EOF, without those of its charts. */
export function* recordsOf(stream: Buffer): Generator<BiffRecord> {
  let at = 0;
  const next = (): Buffer => {
    const data = bytesAt(stream, at + 4, stream.readUInt16LE(at + 2));
    at += 4 + data.length;
    return data;
  };
  const nextId = (): number | undefined => (at + 4 <= stream.length ? stream.readUInt16LE(at) : undefined);
  for (let depth = 0, id = nextId(); ; id = nextId()) {
    if (id === undefined || (depth === 0 && !BOF.has(id))) throw cutShort();
    const record: BiffRecord = { id, data: next(), more: [] };
    if (id === EOF && --depth === 0) return;
    while (nextId() === CONTINUE) record.more.push(next());
    if (BOF.has(id)) depth++;
    else if (depth === 1 && id !== EOF) yield record;
  }
}

/** Reads texts one after another, across the ends of a record's parts. */
export class BiffTexts {
  private data: Buffer;
  private part = 0;

  /** `textOf` decodes the code page of a file from before Excel 97. Later ones have Unicode. */
  constructor(
    private readonly record: BiffRecord,
    private at: number,
    private readonly textOf: TextOfBytes | undefined,
  ) {
    this.data = record.data;
  }

  get hasMore(): boolean {
    return this.at < this.data.length || this.part < this.record.more.length;
  }

  /** `lengthBytes` is the size of the number that gives the text's length. */
  next(lengthBytes: 1 | 2): string {
    const length = this.number(lengthBytes);
    if (this.textOf) return this.textOf(this.bytes(length));
    if (length === 0 && !this.hasMore) return '';
    const flags = this.number(1);
    const runBytes = flags & 8 ? 4 * this.number(2) : 0;
    const phoneticBytes = flags & 4 ? this.number(4) : 0;
    let text = '';
    // Each part says anew whether its characters take one byte or two.
    for (let width = 1 + (flags & 1); ; width = 1 + (this.number(1) & 1)) {
      const end = Math.min(this.data.length, this.at + (length - text.length) * width);
      text += this.data.toString(width === 2 ? 'utf16le' : 'latin1', this.at, end);
      this.at = end;
      if (text.length === length) break;
    }
    if (runBytes + phoneticBytes > 0) this.bytes(runBytes + phoneticBytes);
    return text;
  }

  private number(size: number): number {
    if (this.at + size > this.data.length) return this.bytes(size).readUIntLE(0, size);
    this.at += size;
    return this.data.readUIntLE(this.at - size, size);
  }

  private bytes(length: number): Buffer {
    const parts: Buffer[] = [];
    for (let left = length; left > 0;) {
      if (!this.hasMore) throw cutShort();
      if (this.at >= this.data.length) [this.data, this.at] = [this.record.more[this.part++], 0];
      const part = this.data.subarray(this.at, this.at + left);
      parts.push(part);
      this.at += part.length;
      left -= part.length;
    }
    return parts.length === 1 ? parts[0] : Buffer.concat(parts);
  }
}
