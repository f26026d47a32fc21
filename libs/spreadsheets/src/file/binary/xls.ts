import { phrases } from '#language';
import { damaged } from '../damage.js';
import { type CodePage, codePageOf, type Reading } from '../decode.js';
import { tidyText, tooManyCells, unreadable } from '../grid.js';
import { builtInFormat, formatOfCode, type NumberFormat } from '../number-formats.js';
import { checkSheetCount, type Workbook, type Worksheet } from '../workbook.js';
import { type BiffRecord, BiffTexts, recordsOf } from './biff.js';
import { streamsOf } from './compound-file.js';
import { bytesAt } from './values.js';
import { LABEL, LABEL_2, readXlsSheet, type XlsShared } from './xls-sheet.js';

const file = phrases('sheetFile');

const PASSWORD = 0x02f;
const CODE_PAGE = 0x042;
const DATE_MODE = 0x022;
const FORMAT = 0x41e;
const FORMAT_2 = 0x01e;
const STYLE = 0x0e0;
const STYLES_3_AND_4 = [0x243, 0x443];
const SHEET = 0x085;
const STRINGS = 0x0fc;

const GLOBALS = 0x005;
const EXCEL_4_WORKBOOK = 0x100;

function streamOf(bytes: Buffer): Buffer {
  if (bytes[0] !== 0xd0) return bytes;
  const streams = streamsOf(bytes);
  if (streams.has('encryptedpackage')) throw unreadable(file.protectedWorkbook);
  const read = streams.get('workbook') ?? streams.get('book');
  if (!read) throw unreadable(file.notWorkbook);
  return read();
}

/** The version of BIFF: 2 to 5 as in Excel, and 8 from Excel 97 on. */
function versionOf(stream: Buffer): number {
  if (stream[1] < 8) return 2 + stream[1] / 2;
  return stream.readUInt16LE(4) === 0x600 ? 8 : 5;
}

/** The sheets' texts, a line for each row, from which to tell a code page that the file does not state. */
function labelsOf(streams: readonly Buffer[]): Buffer {
  const lines: string[] = [];
  for (const stream of streams) {
    for (const { id, data } of recordsOf(stream)) {
      if (id !== LABEL && id !== LABEL_2) continue;
      const row = data.readUInt16LE(0);
      lines[row] = `${lines[row] ?? ''}${data.toString('latin1', 8)}\t`;
    }
  }
  return Buffer.from(lines.join('\n'), 'latin1');
}

/** What stands before the sheets, or in a file of one sheet among its cells. Texts wait for the code page. */
class Globals {
  readonly sheets: BiffRecord[] = [];
  codePage: number | undefined;
  from1904 = false;
  private readonly formats: BiffRecord[] = [];
  private readonly formatIds: number[] = [];
  private strings: BiffRecord | undefined;

  constructor(
    stream: Buffer,
    private readonly version: number,
  ) {
    for (const record of recordsOf(stream)) {
      const { id, data } = record;
      if (id === PASSWORD) throw unreadable(file.protectedWorkbook);
      if (id === CODE_PAGE) this.codePage = data.readUInt16LE(0);
      else if (id === DATE_MODE) this.from1904 = data[0] === 1;
      else if (id === STRINGS) this.strings = record;
      else if (id === STYLE) this.formatIds.push(data.readUInt16LE(2));
      else if (STYLES_3_AND_4.includes(id)) this.formatIds.push(data.readUInt8(1));
      else if (id === SHEET) checkSheetCount(this.sheets.push(record));
      else if ((id === FORMAT || id === FORMAT_2) && this.formats.push(record) > 0xffff) throw tooManyCells();
    }
  }

  shared(textOf: CodePage['textOf'] | undefined): XlsShared {
    const { version, from1904 } = this;
    const customs = new Map<number, NumberFormat>();
    for (const [index, record] of this.formats.entries()) {
      const code = new BiffTexts(record, record.id === FORMAT ? 2 : 0, textOf).next(version === 8 ? 2 : 1);
      customs.set(version < 5 ? index : record.data.readUInt16LE(0), formatOfCode(code));
    }
    const formats =
      version === 2
        ? [...customs.values()]
        : this.formatIds.map((id) => customs.get(id) ?? builtInFormat(id));
    const strings: string[] = [];
    const texts = this.strings && new BiffTexts(this.strings, 8, undefined);
    const count = this.strings?.data.readUInt32LE(4) ?? 0;
    while (texts?.hasMore && strings.length < count) strings.push(tidyText(texts.next(2)));
    return { strings, formats, from1904, textOf, isExcel2: version === 2 };
  }
}

/** Each ends where the next starts, so that no bytes are read for two sheets. */
function sheetStreams(stream: Buffer, sheets: readonly BiffRecord[]): Buffer[] {
  const starts = sheets.map(({ data }) => data.readUInt32LE(0));
  if (new Set(starts).size < starts.length) throw damaged(file.tangled);
  return starts.map((start) =>
    stream.subarray(start, Math.min(stream.length, ...starts.filter((other) => other > start))),
  );
}

export function openXls(bytes: Buffer, reading: Reading): Workbook {
  const stream = streamOf(bytes);
  const type = bytesAt(stream, 0, 8).readUInt16LE(6);
  const version = versionOf(stream);
  if (version === 4 && type === EXCEL_4_WORKBOOK) throw unreadable(file.oldExcel);
  const globals = new Globals(stream, version);
  const isOneSheet = type !== GLOBALS && globals.sheets.length === 0;
  // The others are charts and macros.
  const listed = globals.sheets.filter(({ data }) => data[5] === 0);
  const streams = isOneSheet ? [stream] : sheetStreams(stream, listed);
  const { textOf, ...decoding }: Partial<CodePage> =
    version === 8 ? {} : codePageOf(globals.codePage, () => labelsOf(streams), reading);
  const shared = globals.shared(textOf);
  const sheets = streams.map((records, index): Worksheet => ({
    name: isOneSheet ? null : tidyText(new BiffTexts(listed[index], 6, textOf).next(1)),
    isHidden: !isOneSheet && (listed[index].data[4] & 3) !== 0,
    read: (into) => readXlsSheet(records, shared, into),
  }));
  return { format: 'xls', sheets, from1904: shared.from1904, ...decoding };
}
