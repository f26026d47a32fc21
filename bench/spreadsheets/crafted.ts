// Files that are put together byte by byte, for the benchmark and the tests.
import { constants, deflateRawSync } from 'node:zlib';
import { CFB } from '@e965/xlsx';
import { Zip, type ZipInputFile, zipSync } from 'fflate';

export const zip = (parts: Record<string, string | Buffer>): Buffer =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, part]) => [path, Buffer.from(part)])), {
      level: 1,
    }),
  );

/** A small zip file whose part really unpacks to so many gibibytes of spaces. */
export function bomb(filename: string, gibibytes: number): Buffer {
  const mebibyte = deflateRawSync(Buffer.alloc(2 ** 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([...Array<Buffer>(gibibytes * 1024).fill(mebibyte), deflateRawSync('')]);
  const chunks: Uint8Array[] = [];
  const archive = new Zip((_error, chunk) => chunks.push(chunk));
  const part: ZipInputFile = { filename, size: gibibytes * 2 ** 30, crc: 0, compression: 8 };
  archive.add(part);
  part.ondata?.(null, packed, true);
  archive.end();
  return Buffer.concat(chunks);
}

export const u16 = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer);
export const u32 = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
export const f64 = (value: number): Buffer => Buffer.from(Float64Array.of(value).buffer);

export function biff(id: number, ...fields: Buffer[]): Buffer {
  const data = Buffer.concat(fields);
  return Buffer.concat([u16(id, data.length), data]);
}

/** One sheet with no compound file around it, as old programs and scripts write. */
export const bareXls = (records: Buffer[], version = 0): Buffer =>
  Buffer.concat([biff(0x809, u16(version, 0x10, 0, 0)), ...records, biff(0x0a)]);

interface CompoundFiles {
  utils: { cfb_new(): unknown; cfb_add(file: unknown, path: string, content: Buffer): void };
  write(file: unknown, options: { type: 'buffer' }): Buffer;
}

export function compoundFile(streams: Record<string, Buffer>): Buffer {
  const library = CFB as CompoundFiles;
  const file = library.utils.cfb_new();
  for (const [path, content] of Object.entries(streams)) library.utils.cfb_add(file, path, content);
  return library.write(file, { type: 'buffer' });
}

const relation = (type: string, target: string): string =>
  `<Relationships><Relationship Id="s" Type="${type}" Target="${target}"/></Relationships>`;

const excelPackage = (extension: string, workbook: string | Buffer, sheet: string | Buffer): Buffer =>
  zip({
    '_rels/.rels': relation('officeDocument', `workbook.${extension}`),
    [`_rels/workbook.${extension}.rels`]: relation('worksheet', 'sheet'),
    [`workbook.${extension}`]: workbook,
    sheet,
  });

export const xlsx = (rows: string, after = ''): Buffer =>
  excelPackage(
    'xml',
    '<workbook><sheet name="S" r:id="s"/></workbook>',
    `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
  );

/** For fields of under 128 bytes. */
export function xlsbRecord(type: number, ...fields: Buffer[]): Buffer {
  const data = Buffer.concat(fields);
  return Buffer.concat([
    Buffer.from([...(type < 128 ? [type] : [type | 128, type >> 7]), data.length]),
    data,
  ]);
}

export const xlsbText = (text: string): Buffer =>
  Buffer.concat([u32(text.length), Buffer.from(text, 'utf16le')]);

export const xlsb = (records: Buffer[]): Buffer =>
  excelPackage(
    'bin',
    xlsbRecord(156, u32(0, 1), xlsbText('s'), xlsbText('S')),
    Buffer.concat([...records, xlsbRecord(130)]),
  );

export const odsTable = (rows: string, name = 'S'): string =>
  `<table:table table:name="${name}">${rows}</table:table>`;
export const odsRow = (cells: string, times: number | string = 1): string =>
  `<table:table-row table:number-rows-repeated="${times}">${cells}</table:table-row>`;
export const odsCell = (text: string, times = 1): string =>
  `<table:table-cell table:number-columns-repeated="${times}"><text:p>${text}</text:p></table:table-cell>`;
export const flatOds = (tables: string): string =>
  `<office:document office:version="1.3"><office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body></office:document>`;
export const ods = (tables: string): Buffer => zip({ 'content.xml': flatOds(tables) });

export const spreadsheetMl = (rows: string, before = ''): string =>
  `<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">${before}<Worksheet ss:Name="S"><Table>${rows}</Table></Worksheet></Workbook>`;

/** Each part is in UTF-8, quoted-printable. */
export function webArchive(parts: Record<string, string>): string {
  const quoted = (text: string): string =>
    text
      .replace(/[=\P{ASCII}]/gu, (sign) => encodeURIComponent(sign).replaceAll('%', '='))
      .replace(/.{68}(?<!=.?)/g, '$&=\r\n');
  const bodies = Object.entries(parts).map(([name, text]) =>
    [
      '--==part',
      `Content-Location: file:///C:/book/${name}`,
      'Content-Transfer-Encoding: quoted-printable',
      `Content-Type: text/${name.endsWith('.css') ? 'css' : 'html'}; charset="utf-8"`,
      '',
      quoted(text),
    ].join('\r\n'),
  );
  const head = ['MIME-Version: 1.0', 'Content-Type: multipart/related;', '\tboundary="==part"', ''];
  return [...head, ...bodies, '--==part--'].join('\r\n');
}

/** `fields` has a name, a type and a width for each, and a record starts with its mark of deletion. */
export function dbf(fields: [string, string, number][], records: string[], language = 0): Buffer {
  const header = Buffer.alloc(32 * fields.length + 33);
  header.set([3, 127, 3, 1, ...u32(records.length), ...u16(header.length, records[0].length)]);
  header[29] = language;
  for (const [index, [name, type, width]] of fields.entries()) {
    header.write(name.padEnd(11, '\0') + type, 32 * (index + 1));
    header[32 * (index + 1) + 16] = width;
  }
  header[header.length - 1] = 0x0d;
  return Buffer.concat([header, Buffer.from(records.join(''), 'latin1')]);
}
