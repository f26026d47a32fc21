import { type ReadOptions, Refusal, SHEET_LIMITS } from '#contracts';
import { openCsv } from './csv.js';
import { type OpenedFile, unreadable } from './grid.js';
import { openXlsx } from './xlsx.js';

const OTHER_FORMATS = [
  ['25504446', 'a PDF document'],
  ['89504e47', 'a picture'],
  ['ffd8ff', 'a picture'],
  ['1f8b', 'a gzip archive'],
  ['52617221', 'a RAR archive'],
  ['377abcaf', 'a 7-Zip archive'],
];

/** Tells the format by the content, since names and media types are often wrong. */
export async function openFile(bytes: Buffer, options: ReadOptions, locale?: string): Promise<OpenedFile> {
  if (bytes.length > SHEET_LIMITS.fileBytes) {
    const limit = SHEET_LIMITS.fileBytes / 2 ** 20;
    throw new Refusal(413, `The file is over the limit of ${limit} MiB. Split it into several files.`);
  }
  const start = bytes.toString('hex', 0, 4);
  if (start === '504b0304' || start === '504b0506') return openXlsx(bytes, options);
  if (start === 'd0cf11e0') {
    throw unreadable(
      bytes.includes('EncryptedPackage', 0, 'utf16le')
        ? 'The workbook is protected by a password. Save a copy without one, and import that.'
        : 'The file is in the old Excel format (.xls). Save it as XLSX or CSV, and import that.',
    );
  }
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw unreadable(`The file is ${other[1]}, not a spreadsheet. Import an XLSX or CSV file.`);
  if (/^--\S+\r\ncontent-disposition: form-data/i.test(bytes.toString('latin1', 0, 200))) {
    throw unreadable(
      'The body is a form upload. Send the file itself as the body, as curl --data-binary does.',
    );
  }
  return openCsv(bytes, options, locale);
}
