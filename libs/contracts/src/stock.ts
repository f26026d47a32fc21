import { z } from 'zod';
import { code, instant } from './fields.js';

const expectedReceiptSchema = z
  .object({
    receipt: z.string(),
    quantity: z.number().describe('What has yet to come.'),
    ordered: z.number().describe('With what has come.'),
    due: z.int(),
    dueDate: z.string().nullable(),
    usableFrom: z.int().describe('The period from which plans count on it.'),
    overdue: z.boolean(),
  })
  .meta({ id: 'ExpectedReceipt' });

const partStatusSchema = z
  .object({
    part: z.string(),
    name: z.string().nullable(),
    unit: z.string().nullable(),
    kind: z.enum(['make', 'buy']),
    leadPeriods: z.int(),
    onHand: z.number().describe('The latest count, plus receipts and less use since. It may be below 0.'),
    reserved: z.number().describe('What released work still needs.'),
    expected: z.number().describe('What its receipts have yet to bring.'),
    overdue: z.number().describe('The part of that which was due before the open period.'),
    countedAt: instant.nullable(),
    receipts: z.array(expectedReceiptSchema),
    flags: z.array(z.object({ kind: z.enum(['below-zero', 'receipt-overdue']), message: z.string(), code })),
  })
  .meta({ id: 'PartStatus' });

export const stockReportSchema = z
  .object({ period: z.int().describe('The open period.'), parts: z.array(partStatusSchema) })
  .meta({ id: 'Stock', description: 'The parts that have had a stock event.' });

export type PartStatus = z.output<typeof partStatusSchema>;
export type StockReport = z.output<typeof stockReportSchema>;
