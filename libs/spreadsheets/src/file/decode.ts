import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { type ImportQuestion, quote, type ReadOptions } from '#contracts';
import { phrases } from '#language';
import { asking } from '../question.js';
import { unreadable } from './grid.js';

const file = phrases('sheetFile');
const ask = phrases('sheetQuestion');

export interface Decoded {
  text: string;
  encoding: string;
  question?: ImportQuestion;
}

const MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const CODE_PAGES = [
  'windows-1252',
  'utf-8',
  'macintosh',
  'cp850',
  'windows-1250',
  'windows-1251',
  'windows-1254',
  'gbk',
  'shift_jis',
  'euc-kr',
  'big5',
];

const WESTERN_LANGUAGES = /^(en|pt|es|fr|de|it|nl|ca|gl|eu|da|sv|nb|nn|no|fi|af|id|ms|sw)(-|$)/i;
/** Western text has none of these signs, and no long run of accented letters. Other scripts in its code page do. */
const NOT_WESTERN = /[\ufffd†‡‚ƒ„ˆ‰‹›˜¤¦¨¬¯¶¸¹ÐÞðþ÷Ÿ]|[¡-ÿŒœŠšŽž]{3}|\p{Ll}[À-ÖØ-ÝŒŠŽ]|[a-z][¡¢£¥³¿±][a-z]/u;
const UTF8_AS_WESTERN = /[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|^\xef\xbb\xbf/;

/** By the byte-order mark, or else by the zero bytes that UTF-16 gives Latin letters. */
export function wideEncodingOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (/^((?!00)..00){2}/.test(start)) return 'utf-16le';
  return /^(00(?!00)..){2}/.test(start) ? 'utf-16be' : undefined;
}

function encodingQuestion(bytes: Buffer, at: number): ImportQuestion {
  const before = bytes.toString('latin1', 0, at);
  const start = Math.max(at - 20, ...[...'\n\r,;\t'].map((mark) => before.lastIndexOf(mark) + 1));
  const piece = bytes.subarray(start, at + 30);
  const seenAs = (encoding: string): string => quote(iconv.decode(piece, encoding).split(/[\r\n,;\t]/)[0]);
  const row = (before.match(/\r\n?|\n/g)?.length ?? 0) + 1;
  return {
    option: 'encoding',
    row,
    ...asking(ask.encoding({ text: seenAs('windows-1252'), row }), ask.setEncoding),
    choices: CODE_PAGES.map((value) => ({ value, label: `${value}: ${seenAs(value)}` })),
  };
}

/** Windows-1252 is assumed only where the result looks like Western text. */
export function decode(bytes: Buffer, given: string | undefined, locale: string | undefined): Decoded {
  if (given !== undefined && !iconv.encodingExists(given)) {
    throw unreadable(file.unknownEncoding({ encoding: quote(given), known: CODE_PAGES.join(', ') }));
  }
  const isMarkedUtf8 = bytes.toString('hex', 0, 3) === 'efbbbf' && isUtf8(bytes);
  const known =
    wideEncodingOf(bytes) ?? (isMarkedUtf8 ? 'utf-8' : given) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (known) return { text: iconv.decode(bytes, known), encoding: known };

  const encoding = 'windows-1252';
  const text = iconv.decode(bytes, encoding);
  const isWesternPlant = locale === undefined || WESTERN_LANGUAGES.test(locale);
  const doubts = [
    text.search(isWesternPlant ? NOT_WESTERN : /\P{ASCII}/u),
    bytes.toString('latin1').search(UTF8_AS_WESTERN),
  ];
  const at = doubts.find((position) => position >= 0);
  return { text, encoding, question: at === undefined ? undefined : encodingQuestion(bytes, at) };
}

/** What the reader of a format may need besides the file. */
export interface Reading {
  options: ReadOptions;
  locale: string | undefined;
}

interface Decoding {
  encoding: string;
  questions: ImportQuestion[];
}

export function decodeText(
  bytes: Buffer,
  { options, locale }: Reading,
  stated?: string,
): Decoding & { text: string } {
  const { text, encoding, question } = decode(bytes, options.encoding ?? stated, locale);
  return { text, encoding, questions: question ? [question] : [] };
}

const STATED_ENCODING = /<(?:meta\s[^<>]{0,200}charset|\?xml\s[^<>]{0,200}encoding)\s*=\s*["']?([\w-]+)/i;

/** A page's own word for its encoding is often a template's, so it counts only where the bytes leave a doubt. */
export function decodeMarkup(bytes: Buffer, reading: Reading, outer = ''): Decoding & { text: string } {
  const stated = [outer, STATED_ENCODING.exec(bytes.toString('latin1', 0, 8_192))?.[1] ?? '']
    .map((name) => name.toLowerCase().replace(/^(iso-?8859-1|latin-?1)$/, 'windows-1252'))
    .find(
      (name) => !/^(utf|ucs|unicode|(us-)?ascii|base64|hex|binary)/.test(name) && iconv.encodingExists(name),
    );
  const decoded = decodeText(bytes, reading, isUtf8(bytes) ? undefined : stated);
  return { ...decoded, text: decoded.text.trimStart() };
}

export type TextOfBytes = (bytes: Buffer) => string;

export interface CodePage extends Decoding {
  textOf: TextOfBytes;
}

/** Excel's own numbers for two code pages, and those that iconv knows only by name. */
const CODE_PAGE_NAMES: Record<number, string | undefined> = {
  10000: 'macintosh',
  32768: 'macintosh',
  32769: 'windows-1252',
  65001: 'utf-8',
};

/** For a binary file. If it states no code page that is known, one is told from its `texts` as for a text file. */
export function codePageOf(number: number | undefined, texts: () => Buffer, reading: Reading): CodePage {
  const name = CODE_PAGE_NAMES[number ?? 0] ?? `${/^125\d$/.test(`${number}`) ? 'windows-' : 'cp'}${number}`;
  const stated = iconv.encodingExists(name) ? name : undefined;
  const sample = (stated ?? reading.options.encoding) ? Buffer.alloc(0) : texts();
  // The spaces keep its first bytes from being taken for a sign of UTF-16.
  const { encoding, questions } = decodeText(Buffer.concat([Buffer.from('  '), sample]), reading, stated);
  const textOf: TextOfBytes = (bytes) =>
    isAscii(bytes) ? bytes.toString('latin1') : iconv.decode(bytes, encoding);
  return { encoding, questions, textOf };
}
