import { encodingOf } from '../../read-document.js';

const LOOKED_AT = 1_024;
const CONTROL_CHARACTER = /(?![\0\t\n\r\f])(?=\p{ASCII})\p{Cc}/u;
const LAST_TAG =
  /<\/(html|body|table|(\w+:)?workbook|office:document)\s*>\s*(<\/[\w:]+>\s*|<!--[^>]*-->\s*)*$/i;

/**
 * Whether a file ends as a whole one does. Text that is cut off still reads well, with 12 for 120, so it must end in a
 * line break, and markup in its last tag. A binary workbook states its own length, which the server checks.
 */
export function isEnded(bytes: Buffer): boolean {
  const decoder = new TextDecoder(encodingOf(bytes));
  const isUtf32 = bytes.toString('hex', 0, 4) === 'fffe0000';
  const textOf = (part: Buffer): string =>
    isUtf32 ? decoder.decode(part).replaceAll('\0', '') : decoder.decode(part);
  const start = textOf(bytes.subarray(0, LOOKED_AT));
  if (CONTROL_CHARACTER.test(start.slice(0, 32))) return true;

  const from = Math.max(0, bytes.length - LOOKED_AT);
  const end = textOf(bytes.subarray(from - (from % 4)));
  if (/^MIME-Version:/im.test(start)) return /\n--\S+--\s*$/.test(end);
  if (/^\s*<[!?a-z]|^[^,;\t|"]*<table[\s>]/i.test(start)) return LAST_TAG.test(end);
  // DOS programs end a file with Ctrl-Z.
  return /[\r\n]$/.test(end) || end.endsWith('\x1a');
}
