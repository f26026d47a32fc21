import { SaxesParser } from 'saxes';
import { phrases } from '#language';
import { damaged } from '../damage.js';

const file = phrases('sheetFile');

export const MOST_DEPTH = 64;
/** No tag, text or record of a real workbook comes near this. */
export const LONGEST_VALUE = 1024 * 1024;
const PIECE_LENGTH = 64 * 1024;

export type Attributes = Record<string, string | undefined>;
export type Pieces = AsyncIterable<string> | Iterable<string>;

/** Elements come without their namespace prefix. */
export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  isDone?(): boolean;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function attribute(attributes: Attributes, name: string): string | undefined {
  for (const key in attributes) {
    if (key.endsWith(name) && (key.length === name.length || key.at(-name.length - 1) === ':'))
      return attributes[key];
  }
  return undefined;
}

export function* piecesOf(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += PIECE_LENGTH) yield text.slice(at, at + PIECE_LENGTH);
}

/** Takes XML piece by piece. It knows no entities but XML's own, so a document cannot grow as it is read. */
export class XmlReader {
  private readonly parser = new SaxesParser({ position: false, xmlns: false });
  private unbroken = 0;

  constructor(
    private readonly path: string,
    listener: XmlListener,
  ) {
    let depth = 0;
    this.parser.on('opentag', ({ name, attributes }) => {
      if (++depth > MOST_DEPTH) throw damaged(file.partTooDeep({ path }));
      this.unbroken = 0;
      listener.open?.(localName(name), attributes);
    });
    this.parser.on('closetag', ({ name }) => {
      depth--;
      listener.close?.(localName(name));
    });
    this.parser.on('text', (text) => listener.text?.(text));
    this.parser.on('cdata', (text) => listener.text?.(text));
  }

  write(piece: string): void {
    this.unbroken += piece.length;
    if (this.unbroken > LONGEST_VALUE) throw damaged(file.partValueTooLong({ path: this.path }));
    this.parser.write(piece);
  }

  close(): void {
    this.parser.close();
  }
}

export async function readXml(pieces: Pieces, path: string, listener: XmlListener): Promise<void> {
  const reader = new XmlReader(path, listener);
  for await (const piece of pieces) {
    reader.write(piece);
    if (listener.isDone?.()) return;
  }
  reader.close();
}
