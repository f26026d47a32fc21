import { z } from 'zod';
import { centre, code, count, name } from '../fields.js';
import { awaitedPartSchema, shiftedOrderSchema } from './promise.js';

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
  'scrap',
  'rework',
  'was-held',
] as const;

const shortageSchema = z
  .object({
    stage: z.string(),
    centre,
    period: z.int(),
    neededMinutes: z.number().describe("The order's work in this cell."),
    freeMinutes: z.number().describe('What other work leaves of it.'),
    machines: z
      .int()
      .optional()
      .describe('Only if it is one of so many machines that is too short for a lot.'),
    expressMinutes: z.number().describe('Express work that goes first here.'),
    extraMinutes: z.number().describe('Capacity to add here.'),
  })
  .meta({ id: 'Shortage' });

const setbackSchema = z
  .object({
    cause: z.enum(LATE_CAUSES).extract(['scrap', 'rework', 'was-held', 'material']),
    period: z.int().describe('Of the last scrap or return, or until which the order had to wait.'),
    stage: z.string().nullable().describe('Where units were scrapped, if in one stage, or sent back to.'),
    quantity: z.number().nullable().describe('The units scrapped or sent back.'),
  })
  .meta({ id: 'Setback' });

const remedySchema = z
  .object({
    scenario: z
      .object({
        overtime: z.array(
          z.object({ stage: z.string(), centre, from: z.int(), to: z.int(), minutes: z.number() }),
        ),
        expectReceipts: z
          .array(z.object({ receipt: z.string(), part: z.string(), quantity: z.number(), due: z.int() }))
          .optional()
          .describe('Receipts that are brought forward, or added.'),
        pinOrders: z.array(z.object({ order: z.string(), pinned: z.int() })).optional(),
        expediteOrders: z.array(z.string()).optional(),
      })
      .describe('The body of a what-if, to compare or to apply as it is.'),
    finishPeriod: z.int().describe("The order's finish once it is applied."),
    extraMinutes: z.number().describe('All its overtime.'),
    delayedOrders: z.int().describe('Other orders that have to finish later.'),
    addedTardiness: z.number().describe('Theirs.'),
    payers: z.array(shiftedOrderSchema).describe('The 20 of them whose tardiness changes most.'),
  })
  .meta({ id: 'Remedy' });

const lateOrderSchema = z
  .object({
    order: z.string(),
    customer: z.string().nullable(),
    due: z.int(),
    finishPeriod: z.int().nullable().describe('Null if no period can take it.'),
    periodsLate: z.int(),
    tardiness: z.number(),
    cause: z.enum(LATE_CAUSES),
    setback: setbackSchema.nullable().describe('What has happened to the order, where that is the cause.'),
    awaitedParts: z
      .array(awaitedPartSchema)
      .optional()
      .describe('Only if it waits for tracked parts: those, the last to come first.'),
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
    code,
    remedy: remedySchema.nullable().describe('Changes that were verified to put it on time.'),
    remedySought: z.boolean().describe('False far down a long list; ask for this order alone.'),
    advice: z.string().describe('The remedy and who pays, or why there is none.'),
    adviceCode: code,
  })
  .meta({ id: 'LateOrder' });

const helpfulCellSchema = z
  .object({
    stage: z.string(),
    centre,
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
export type Setback = z.output<typeof setbackSchema>;
export type Remedy = z.output<typeof remedySchema>;
export type RemedyScenario = Remedy['scenario'];
export type LateOrder = z.output<typeof lateOrderSchema>;
export type HelpfulCell = z.output<typeof helpfulCellSchema>;
export type WhyLateQuery = z.output<typeof whyLateQuery>;
export type WhyLate = z.output<typeof whyLateSchema>;
