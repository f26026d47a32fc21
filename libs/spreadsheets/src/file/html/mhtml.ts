import { posix } from 'node:path';
import { Refusal } from '#contracts';
import { phrases } from '#language';
import { MOST_PARTS } from '../archive.js';
import { cutShort } from '../damage.js';
import { decodeMarkup, type Reading } from '../decode.js';
import { tidyText, unreadable } from '../grid.js';
import { checkSheetCount, type Workbook } from '../workbook.js';
import { HtmlCells } from './cells.js';
import { countsFrom1904, sheetsOfPage } from './html.js';
import { readTags } from './tags.js';

const file = phrases('sheetFile');

const LONGEST_HEAD = 16 * 1024;
const EQUALS = 0x3d;

interface Part {
  header(name: string): string;
  body: Buffer;
}

function partOf(bytes: Buffer): Part {
  const start = bytes.toString('latin1', 0, LONGEST_HEAD);
  const gap = /\n\r?\n/.exec(start);
  const head = start.slice(0, gap?.index).replace(/\r?\n[ \t]+/g, ' ');
  return {
    header: (name) => new RegExp(`^content-${name}:(.*)`, 'im').exec(head)?.[1].trim() ?? '',
    body: bytes.subarray(gap ? gap.index + gap[0].length : bytes.length),
  };
}

const parameterOf = (part: Part, name: string): string | undefined =>
  new RegExp(`${name}\\s*=\\s*"?([^";]+)`, 'i').exec(part.header('type'))?.[1].trim();

function partsOf(bytes: Buffer): Part[] {
  const whole = partOf(bytes);
  const boundary = parameterOf(whole, 'boundary');
  if (boundary === undefined) return [whole];
  const { body } = whole;
  const mark = `--${boundary}`;
  const parts: Part[] = [];
  for (let at = body.indexOf(mark); at >= 0;) {
    const start = at + mark.length;
    if (body.toString('latin1', start, start + 2) === '--') return parts;
    at = body.indexOf(mark, start);
    if (parts.push(partOf(body.subarray(start, at))) > MOST_PARTS) {
      throw new Refusal(413, file.tooManyParts({ limit: MOST_PARTS }));
    }
  }
  throw cutShort();
}

const digitOf = (byte: number): number => parseInt(String.fromCharCode(byte), 16);

function fromQuotedPrintable(body: Buffer): Buffer {
  const bytes = Buffer.alloc(body.length);
  let length = 0;
  for (let at = 0; at < body.length; at++) {
    if (body[at] !== EQUALS) bytes[length++] = body[at];
    else if (body[at + 1] === 0x0a) at++;
    else if (body[at + 1] === 0x0d) at += 2;
    else {
      const byte = digitOf(body[at + 1]) * 16 + digitOf(body[at + 2]);
      bytes[length++] = Number.isNaN(byte) ? EQUALS : byte;
      if (!Number.isNaN(byte)) at += 2;
    }
  }
  return bytes.subarray(0, length);
}

function contentOf({ header, body }: Part): Buffer {
  const encoding = header('transfer-encoding').toLowerCase();
  if (encoding === 'base64') return Buffer.from(body.toString('latin1'), 'base64');
  return encoding === 'quoted-printable' ? fromQuotedPrintable(body) : body;
}

function withoutEntities(html: string): string {
  let plain = '';
  readTags(html, { open: () => undefined, close: () => undefined, text: (text) => (plain += text) });
  return tidyText(plain);
}

/** Excel's first page lists the sheets' names, each with the file that holds it. */
function sheetNames(html: string): Map<string, string> {
  const listed = html.matchAll(/<x:Name>([^<]*)<\/x:Name>\s*<x:WorksheetSource\s+HRef="([^"<]*)"/gi);
  const names = new Map<string, string>();
  for (const [, name, path] of listed) checkSheetCount(names.set(posix.basename(path), name).size);
  return names;
}

/** A web archive: pages and their style sheets in one MIME message. */
export function openMhtml(bytes: Buffer, reading: Reading): Workbook {
  const parts = partsOf(bytes);
  const ofType = (type: RegExp): Part[] => parts.filter((part) => type.test(part.header('type')));
  const pages = ofType(/^text\/html/i).map((part) => ({
    path: posix.basename(part.header('location')),
    ...decodeMarkup(contentOf(part), reading, parameterOf(part, 'charset')),
  }));
  const first = pages.at(0)?.text ?? '';
  const [names, from1904] = [sheetNames(first), countsFrom1904(first)];
  const cells = new HtmlCells(from1904);
  for (const part of ofType(/^text\/css/i)) cells.addStyleSheet(contentOf(part).toString('latin1'));
  const shown = pages.filter(({ path }) => names.size === 0 || names.has(path));
  if (shown.length < names.size) throw cutShort();
  const sheets = shown.flatMap(({ path, text }, index) => {
    const name = withoutEntities(names.get(path) ?? '') || (shown.length > 1 ? path || `${index + 1}` : null);
    const isHidden = names.size > 0 && /<x:Visible>Sheet\w{0,4}Hidden/.test(text);
    return sheetsOfPage(name, text, cells).map((sheet) => ({ ...sheet, isHidden }));
  });
  if (sheets.length === 0) throw unreadable(file.webPage);
  const questions = shown.flatMap((page) => page.questions).slice(0, 1);
  return { format: 'html', sheets, from1904, encoding: shown[0].encoding, questions };
}
