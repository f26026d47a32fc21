import { type ReadOptions, Refusal, SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import { openCsv } from './csv.js';
import { type OpenedFile, unreadable } from './grid.js';
import { openXlsx } from './xlsx.js';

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

/** A zip file, which starts with PK, may unpack to a thousand times its size. */
export const isQuickToRead = (bytes: Uint8Array): boolean =>
  bytes.length < SMALL_FILE_BYTES && !(bytes[0] === 0x50 && bytes[1] === 0x4b);

/** Tells the format by the content, since names and media types are often wrong. */
export async function openFile(bytes: Buffer, options: ReadOptions, locale?: string): Promise<OpenedFile> {
  if (bytes.length > SHEET_LIMITS.fileBytes) {
    const limit = SHEET_LIMITS.fileBytes / 2 ** 20;
    throw new Refusal(413, file.tooLarge({ limit }));
  }
  const start = bytes.toString('hex', 0, 4);
  if (start === '504b0304' || start === '504b0506') return openXlsx(bytes, options);
  if (start === 'd0cf11e0') {
    throw unreadable(
      bytes.includes('EncryptedPackage', 0, 'utf16le') ? file.protectedWorkbook : file.oldExcel,
    );
  }
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw unreadable(file.otherFormat({ format: other[1] }));
  if (/^--\S+\r\ncontent-disposition: form-data/i.test(bytes.toString('latin1', 0, 200))) {
    throw unreadable(file.formUpload);
  }
  return openCsv(bytes, options, locale);
}
