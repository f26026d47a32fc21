import iconv from 'iconv-lite';
import { wideEncodingOf } from './decode.js';

export type FileKind = 'zip' | 'xls' | 'dbf' | 'fods' | 'xml' | 'html' | 'mhtml' | 'sylk' | 'dif' | 'text';

const START_BYTES = 32 * 1024;

const SIGNATURES: [FileKind, RegExp][] = [
  ['zip', /^504b(0304|0506)/],
  // A compound file, or the first record of a bare stream of Excel 2 to 97.
  ['xls', /^(d0cf11e0|09000[46]00|090[24]0600|0908(0[468]|10)00)/],
  // The version, the date of the last change, and then the end of the first field's name and its type.
  ['dbf', /^(0[345]|3[012]|8[3b]|f5)..0.[01].(..){38}00[45]./],
];

const HTML_TAGS =
  'html|head|body|meta|title|link|style|script|table|div|span|p|br|hr|h[1-6]|b|strong|font|center|form|img';

// A text file may well start with "ID;P" or "TABLE", or hold markup in a cell, so each asks for more than that.
const TEXTS: [FileKind, RegExp][] = [
  ['fods', /^<[^]*?(?<=<)office:document\s/],
  ['xml', /^<[^]*?(?<=<)(\w+:)?Workbook[\s>]/],
  ['html', new RegExp(`^(<(!|\\?xml|(${HTML_TAGS})[\\s/>])|[^,;\\t|"]*<table[\\s>])`, 'i')],
  ['mhtml', /^([\w-]+:.*\r?\n([ \t].*\r?\n)*)*?MIME-Version:/i],
  [
    'sylk',
    /^ID;P.*[\r\n]+(?=P;P|F;[A-Z]|[BC];[XY]\d|O;[A-Z])[^]*?(?<=[\r\n])(C;[XY]\d+;[XYK]|P;PGeneral|B;[XY]\d+;[XY]\d)/,
  ],
  ['dif', /^TABLE\s+0,1\s+"/],
];

/** Tells the format by the content, since names and media types are often wrong. */
export function kindOf(bytes: Buffer): FileKind {
  const signature = bytes.toString('hex', 0, 44);
  const binary = SIGNATURES.find(([, pattern]) => pattern.test(signature));
  if (binary) return binary[0];
  const start = iconv.decode(bytes.subarray(0, START_BYTES), wideEncodingOf(bytes) ?? 'utf-8').trimStart();
  return TEXTS.find(([, pattern]) => pattern.test(start))?.[0] ?? 'text';
}
