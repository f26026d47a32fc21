import { z } from 'zod';
import { count, name } from '../fields.js';

export const LATE_CAUSES = [
  'capacity',
  'express',
  'lead-time',
  'material',
  'pinned',
  'released-late',
  'not-moved',
  'unplannable',
  'held',
  'dormant',
] as const;

const shortageSchema = z
  .object({
    stage: z.string(),
    period: z.int(),
    neededMinutes: z.number().describe("The order's work in this cell."),
    freeMinutes: z.number().describe('What other work leaves of it.'),
    expressMinutes: z.number().describe('Express work that goes first here.'),
    extraMinutes: z.number().describe('Capacity to add here.'),
  })
  .meta({ id: 'Shortage' });

const lateOrderSchema = z
  .object({
    order: z.string(),
    customer: z.string().nullable(),
    due: z.int(),
    finishPeriod: z.int().nullable().describe('Null if no period can take it.'),
    periodsLate: z.int(),
    tardiness: z.number(),
    cause: z.enum(LATE_CAUSES),
    earliestFinish: z.int().describe('With unlimited capacity.'),
    earliestStart: z.int().describe('Of the lot that is late: when it can start, or did.'),
    leadPeriods: z.int().describe('Periods from the start of that lot to its finish.'),
    shortages: z.array(shortageSchema).describe('The cells that block it, the shortest of minutes first.'),
    extraMinutes: z.number().nullable().describe('Their sum. Null if no minutes put it on time.'),
    finishWithExtra: z.int().nullable().describe('The finish for which those minutes make room.'),
    confirmed: z
      .boolean()
      .describe('False if the minutes are an estimate, as in a long list; ask for this order alone.'),
    explanation: z.string(),
  })
  .meta({ id: 'LateOrder' });

const helpfulCellSchema = z
  .object({
    stage: z.string(),
    period: z.int(),
    savedTardiness: z.number().describe('What one more hour here saves by itself, at least.'),
    tardinessPerHour: z
      .number()
      .describe('What an hour saves as part of all the minutes that an order lacks.'),
    lateOrders: z.int().describe('Late orders that this cell holds back.'),
  })
  .meta({ id: 'HelpfulCell' });

export const whyLateQuery = z.strictObject({
  order: name.optional().describe('Only this order.'),
  offset: count(1e9).default(0),
  limit: count(1_000).default(50),
});

export const whyLateSchema = z
  .object({
    period: z.int().describe('The open period.'),
    total: z.int().describe('Late and unplannable orders.'),
    tardiness: z.number(),
    orders: z
      .array(lateOrderSchema)
      .describe('Unplannable ones first, then by tardiness, then held ones that are overdue.'),
    cells: z.array(helpfulCellSchema).describe('Where one more hour helps most, best first.'),
  })
  .meta({ id: 'WhyLate' });

export type LateCause = (typeof LATE_CAUSES)[number];
export type Shortage = z.output<typeof shortageSchema>;
export type LateOrder = z.output<typeof lateOrderSchema>;
export type HelpfulCell = z.output<typeof helpfulCellSchema>;
export type WhyLateQuery = z.output<typeof whyLateQuery>;
export type WhyLate = z.output<typeof whyLateSchema>;
