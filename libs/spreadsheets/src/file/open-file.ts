import { fileLimitOf, type ReadOptions, Refusal } from '#contracts';
import { phrases } from '#language';
import { Archive } from './archive.js';
import { openDbf } from './binary/dbf.js';
import { openXls } from './binary/xls.js';
import { openXlsb } from './binary/xlsb.js';
import { asRefusal } from './damage.js';
import type { Reading } from './decode.js';
import { type FileKind, kindOf } from './file-kind.js';
import { type OpenedFile, unreadable } from './grid.js';
import { openCsv } from './text/csv.js';
import { openDif } from './text/dif.js';
import { openSylk } from './text/sylk.js';
import { offerSheets, type Workbook } from './workbook.js';
import { openFlatOds, openOds } from './xml/ods.js';
import { relationsOf } from './xml/relations.js';
import { openSpreadsheetMl } from './xml/spreadsheet-ml.js';
import { openXlsx } from './xml/xlsx.js';

const file = phrases('sheetFile');

const OTHER_FORMATS = [
  ['25504446', 'PDF'],
  ['89504e47', 'picture'],
  ['ffd8ff', 'picture'],
  ['1f8b', 'gzip'],
  ['52617221', 'RAR'],
  ['377abcaf', '7-Zip'],
];

const SMALL_FILE_BYTES = 16 * 1024;

/** In any format but plain text, a few bytes may stand for millions of cells. */
export const isQuickToRead = (bytes: Uint8Array): boolean =>
  bytes.length < SMALL_FILE_BYTES && kindOf(Buffer.from(bytes)) === 'text';

async function openZip(bytes: Buffer, reading: Reading): Promise<Workbook> {
  const archive = await Archive.open(bytes);
  const main = (await relationsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.path ?? '';
  if (/workbook\d*\.xml$/i.test(main)) return openXlsx(archive, main);
  if (/workbook\d*\.bin$/i.test(main)) return openXlsb(archive, main);
  if (archive.has('content.xml')) return openOds(archive, reading);
  if (archive.has('encrypted-package')) throw unreadable(file.protectedWorkbook);
  throw unreadable(
    archive.has('Index/Document.iwa') ? file.otherWorkbook({ format: 'numbers' }) : file.notWorkbook,
  );
}

type Reader = (bytes: Buffer, reading: Reading) => Workbook | Promise<Workbook>;

const READERS: Record<Exclude<FileKind, 'text'>, Reader> = {
  zip: openZip,
  xls: openXls,
  dbf: openDbf,
  fods: openFlatOds,
  xml: openSpreadsheetMl,
  // Every command and thread would otherwise load the parser and its table of entities.
  html: async (...given) => (await import('./html/html.js')).openHtml(...given),
  mhtml: async (...given) => (await import('./html/mhtml.js')).openMhtml(...given),
  sylk: openSylk,
  dif: openDif,
};

export async function openFile(bytes: Buffer, options: ReadOptions, locale?: string): Promise<OpenedFile> {
  const limit = fileLimitOf(bytes);
  if (bytes.length > limit) throw new Refusal(413, file.tooLarge({ limit: limit / 2 ** 20 }));
  const start = bytes.toString('hex', 0, 4);
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw unreadable(file.otherFormat({ format: other[1] }));
  if (/^--\S+\r\ncontent-disposition: form-data/i.test(bytes.toString('latin1', 0, 200))) {
    throw unreadable(file.formUpload);
  }
  const kind = kindOf(bytes);
  if (kind === 'text') return openCsv(bytes, options, locale);
  try {
    return await offerSheets(await READERS[kind](bytes, { options, locale }), options);
  } catch (error) {
    throw asRefusal(error);
  }
}
