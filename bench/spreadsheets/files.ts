import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type BookType, utils, write } from '@e965/xlsx';
import type { PlantInput } from '#contracts';
import { writeTables } from '#spreadsheets';
import { dbf, webArchive } from './crafted.js';

const STAGES = ['cutting', 'stitching', 'assembly', 'packing'];
const PRODUCTS = 200;
const DAY_MS = 86_400_000;
const WORKDAY = ['07:00-11:30', '12:30-16:00'];

/** It has about the capacity that 50,000 of the sheet's orders need in a year. */
export const PLANT: PlantInput = {
  stages: STAGES.map((id) => ({ id, capacity: 45_000 })),
  calendar: {
    period: 'day',
    hours: { mon: WORKDAY, tue: WORKDAY, wed: WORKDAY, thu: WORKDAY, fri: WORKDAY },
  },
  products: Array.from({ length: PRODUCTS }, (_, index) => ({
    id: `P${index}`,
    minutes: Object.fromEntries(STAGES.map((id, stage) => [id, 1 + ((index * (stage + 3)) % 7)])),
  })),
};

const HEADERS = ['Order', 'Product', 'Quantity', 'Due', 'Customer', ...STAGES];

type Value = string | number | null | { date: string };

/** Half the rows name a product and half bring their own minutes. Every fifth is a further line of an order. */
function orderRows(count: number, changeEvery: number): Value[][] {
  return Array.from({ length: count }, (_, index) => {
    const quantity = 10 + ((index * 37) % 90) + Number((index + 1) % changeEvery === 0);
    const due = new Date(Date.now() + (7 + ((index * 101) % 358)) * DAY_MS).toISOString().slice(0, 10);
    const hasProduct = index % 2 === 0;
    return [
      `SO-${index % 5 === 4 ? index - 1 : index}`,
      hasProduct ? `P${index % PRODUCTS}` : null,
      quantity,
      { date: due },
      `Customer ${index % 900}`,
      ...STAGES.map((_id, stage) => (hasProduct ? null : 20.5 + ((index * (stage + 11)) % 380))),
    ];
  });
}

const CACHE = fileURLToPath(new URL('../../../.cache/bench-spreadsheets', import.meta.url));

/** Files are kept for the day, since their dues follow the date. */
export async function cached(name: string, make: () => Buffer | Promise<Buffer>): Promise<Buffer> {
  const folder = join(CACHE, new Date().toISOString().slice(0, 10));
  const path = join(folder, name.replace(/[^\w.]+/g, '-'));
  mkdirSync(folder, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, await make());
  return readFileSync(path);
}

type Writer = (rows: Value[][]) => Buffer | Promise<Buffer>;

const byPbc =
  (format: 'csv' | 'xlsx'): Writer =>
  (rows) =>
    writeTables([{ name: 'Orders', headers: HEADERS.slice(0, rows[0].length), rows }], format);

const byLibreOffice =
  (extension: string): Writer =>
  async (rows) => {
    writeFileSync(join(CACHE, 'source.xlsx'), await byPbc('xlsx')(rows));
    const profile = `-env:UserInstallation=${pathToFileURL(join(CACHE, 'profile')).href}`;
    execFileSync('soffice', [profile, '--headless', '--convert-to', extension, 'source.xlsx'], {
      cwd: CACHE,
      stdio: 'ignore',
    });
    return readFileSync(join(CACHE, `source.${extension}`));
  };

const bySheetJs =
  (bookType: BookType): Writer =>
  (rows) => {
    const cellOf = (value: Value): unknown =>
      value && typeof value === 'object'
        ? { t: 'n', v: Date.parse(value.date) / DAY_MS + 25_569, z: 'yyyy-mm-dd' }
        : value;
    const sheet = utils.aoa_to_sheet([HEADERS, ...rows.map((row) => row.map(cellOf))], {
      dense: true,
    });
    return write(utils.book_new(sheet, 'Orders'), {
      type: 'buffer',
      bookType,
      compression: true,
      bookSST: true,
    }) as Buffer;
  };

/** As a business system writes it, with a class on each cell. */
function page(rows: Value[][]): string {
  const cell = (value: Value): string =>
    `<td class="c1">${typeof value === 'object' ? (value?.date ?? '&nbsp;') : value}</td>`;
  const lines = [HEADERS, ...rows].map((row) => `<tr>${row.map(cell).join('')}</tr>\r\n`);
  return `<html><body><table>${lines.join('')}</table></body></html>`;
}

function dBaseTable(rows: Value[][]): Buffer {
  const fields = HEADERS.map((name, at): [string, string, number] => [
    name,
    'CCNDC'[at] ?? 'N',
    at === 3 ? 8 : 14,
  ]);
  const textOf = (value: Value): string =>
    value && typeof value === 'object' ? value.date.replaceAll('-', '') : String(value ?? '').padEnd(14);
  return dbf(
    fields,
    rows.map((row) => ` ${row.map(textOf).join('')}`),
  );
}

const WRITERS = {
  csv: byPbc('csv'),
  xlsx: byPbc('xlsx'),
  xls: byLibreOffice('xls'),
  xlsb: bySheetJs('xlsb'),
  ods: byLibreOffice('ods'),
  fods: byLibreOffice('fods'),
  html: (rows) => Buffer.from(page(rows)),
  'libreoffice-html': byLibreOffice('html'),
  mhtml: (rows) => Buffer.from(webArchive({ 'orders.htm': page(rows) })),
  xml: bySheetJs('xlml'),
  sylk: bySheetJs('sylk'),
  dif: byLibreOffice('dif'),
  dbf: dBaseTable,
} satisfies Record<string, Writer>;

export type Format = keyof typeof WRITERS;
export const FORMATS = Object.keys(WRITERS) as Format[];

/** A cell takes so many bytes in `fods` that only a narrow book fits the limit of a file. */
function rowsFor(count: number, format: Format, changeEvery: number): Value[][] {
  const rows = orderRows(count, changeEvery);
  if (format !== 'fods') return rows;
  return rows.map(([order, , quantity, due], index) => [order, `P${index % PRODUCTS}`, quantity, due]);
}

export const orderSheet = (count: number, format: Format, changeEvery = Infinity): Promise<Buffer> =>
  cached(`orders-${count}-${changeEvery}.${format}`, () =>
    WRITERS[format](rowsFor(count, format, changeEvery)),
  );
