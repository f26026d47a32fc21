import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { type ImportQuestion, quote } from '#contracts';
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
