import { CsvError, parse } from 'csv-parse/sync';
import { type ReadOptions, SEPARATORS, SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import { decode } from '../decode.js';
import {
  type Grid,
  type OpenedFile,
  pastLimit,
  type Row,
  RowCollector,
  tidyText,
  tooManyRows,
  TOP_ROWS,
  unreadable,
} from '../grid.js';

const file = phrases('sheetFile');

type Separator = keyof typeof SEPARATORS;

const LINE_LENGTH = 256 * 1024;
const LINES = 1_048_576;
const CONTROL_CHARACTERS = /(?![\0\t\n\r\f])(?=\p{ASCII})\p{Cc}/gu;

/** Undoes the two ways in which a CSV file keeps text from being read as a number or a formula. */
function unguarded(text: string): string {
  if (text.startsWith("'")) return /^'+[=+\-@]|^'+0\d+$/.test(text) ? text.slice(1) : text;
  return text.startsWith('="') ? text.replace(/^="([^"]*)"$/, '$1') : text;
}

/** Refuses a file that is plainly past the limits, at a small part of the cost of parsing it. */
function checkSize(text: string): void {
  let [lines, rows, isQuoted] = [0, 0, false];
  for (let start = 0; start < text.length; lines++) {
    const found = text.indexOf('\n', start);
    const line = text.slice(start, found < 0 ? text.length : found);
    if (line.length > LINE_LENGTH) throw pastLimit(file.rowTooLong, LINE_LENGTH);
    if (!isQuoted && /[^\s,;|"]/.test(line)) rows++;
    if (lines > LINES || rows > SHEET_LIMITS.rows + TOP_ROWS) throw tooManyRows();
    // A quoted cell may hold several lines.
    for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) isQuoted = !isQuoted;
    start += line.length + 1;
  }
}

function split(text: string, separator: Separator, into: RowCollector, mostRecords?: number): void {
  let records = 0;
  // The parser builds and drops an error for every row that is not as long as the first, as under a title.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    parse(text, {
      delimiter: SEPARATORS[separator],
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      trim: true,
      to: mostRecords,
      max_record_size: LINE_LENGTH,
      on_record: (record: string[], { empty_lines }) => {
        into.add({ number: ++records + empty_lines, cells: record.map((cell) => unguarded(tidyText(cell))) });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = records + Number(error.empty_lines) + 1;
    throw unreadable(file.openQuote({ row }));
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function gridOf(text: string, separator: Separator, topRows: number): Grid {
  const top = new RowCollector();
  try {
    split(text.slice(0, 2 * LINE_LENGTH), separator, top, topRows);
  } catch {
    // This may be the wrong separator. If it is the right one, reading all rows meets the fault again.
  }
  const rows = async (): Promise<Row[]> => {
    const all = new RowCollector();
    split(text, separator, all);
    return all.rows;
  };
  return { sheet: null, separator, top: top.rows, rows };
}

export function openCsv(bytes: Buffer, options: ReadOptions, locale: string | undefined): OpenedFile {
  const { text: decoded, encoding, question } = decode(bytes, options.encoding, locale);
  const start = decoded.slice(0, 4_096);
  if ((start.match(CONTROL_CHARACTERS)?.length ?? 0) > 4 + start.length / 50) {
    throw unreadable(file.notSpreadsheet);
  }
  if (/^\s*(\[\s*)?\{\s*"/.test(start)) {
    throw unreadable(file.json);
  }
  // DOS programs end a file with Ctrl-Z.
  const ended = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  const whole = ended.replace(/\r\n?/g, '\n');
  checkSize(whole);

  // Excel takes this line as an instruction, and does not show it as a row.
  const [line = '', stated] = /^"?sep=(.)"?[,;\t]*\n/i.exec(whole) ?? [];
  const text = whole.slice(line.length).replace(/^```\w*$/gm, '');
  const all = Object.keys(SEPARATORS) as Separator[];
  const chosen = options.separator ?? all.find((name) => SEPARATORS[name] === stated);
  const topRows = TOP_ROWS + (options.headerRow ?? 0);
  return {
    format: 'csv',
    encoding,
    sheets: [],
    grids: (chosen ? [chosen] : all).map((separator) => gridOf(text, separator, topRows)),
    from1904: false,
    questions: question ? [question] : [],
  };
}
