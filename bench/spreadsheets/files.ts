import { constants, deflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import type { PlantInput, SheetFormat } from '#contracts';
import { type OutCell, writeTables } from '#spreadsheets';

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

/** Half the rows name a product and half bring their own minutes. Every fifth is a further line of an order. */
export function orderSheet(count: number, format: SheetFormat, changeEvery = Infinity): Promise<Buffer> {
  const rows = Array.from({ length: count }, (_, index): OutCell[] => {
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
  const headers = ['Order', 'Product', 'Quantity', 'Due', 'Customer', ...STAGES];
  return writeTables([{ name: 'Orders', headers, rows }], format);
}

/** A small zip file whose sheet really unpacks to so many gibibytes of spaces. */
export function bomb(gibibytes: number): Buffer {
  const mebibyte = deflateRawSync(Buffer.alloc(2 ** 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([...Array<Buffer>(gibibytes * 1024).fill(mebibyte), deflateRawSync('')]);
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_error, chunk) => chunks.push(chunk));
  const sheet: ZipInputFile = {
    filename: 'xl/worksheets/sheet1.xml',
    size: gibibytes * 2 ** 30,
    crc: 0,
    compression: 8,
  };
  zip.add(sheet);
  sheet.ondata?.(null, packed, true);
  zip.end();
  return Buffer.concat(chunks);
}
