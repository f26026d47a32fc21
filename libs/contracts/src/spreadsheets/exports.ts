import { z } from 'zod';
import { flag, id, stageId } from '../fields.js';

/** `all` is one workbook with a sheet for each of the others. */
export const EXPORT_TABLES = [
  'plan',
  'loads',
  'releases',
  'purchases',
  'orders',
  'products',
  'stock',
  'receipts',
  'bills',
  'all',
] as const;

export const SHEET_MEDIA_TYPES = {
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
} as const;

export const exportQuery = z.strictObject({
  format: z.enum(['csv', 'xlsx']).default('xlsx'),
  stage: stageId.optional().describe('Only this stage, in loads and releases.'),
  centre: id.optional().describe('Only this centre, in loads and releases.'),
  done: flag.default(false).describe('true adds the orders that are done to the table of orders.'),
});

export type ExportTable = (typeof EXPORT_TABLES)[number];
export type SheetFormat = keyof typeof SHEET_MEDIA_TYPES;
