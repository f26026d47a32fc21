import { z } from 'zod';
import { centre, date } from './fields.js';

/** In place of a month: that of the open period. */
export const CURRENT_MONTH = 'current';

const month = z.string().describe('YYYY-MM.');
const unit = z.string().nullable();
const amounts = z.array(z.object({ unit, quantity: z.number() })).describe('One entry for each unit.');

export const monthSchema = z
  .object({
    month,
    previous: month.nullable().describe('The nearest earlier month in which a period started.'),
    next: month.nullable(),
    periods: z
      .object({ first: z.int(), last: z.int(), firstDate: date, lastDate: date })
      .nullable()
      .describe('Those that started in the month, each counted whole. Null if none has.'),
    isOpen: z.boolean().describe('The open period is among them, so the figures are still growing.'),
    finished: amounts.describe('Good units out of the last stage of their order, each counted once.'),
    days: z.array(z.object({ date, finished: amounts })),
    finishedOrders: z.int().describe('The sum of the same field in its period records.'),
    finishedOnTime: z.int(),
    closedShort: z.int().describe('Of the finished orders, those that were closed with units lacking.'),
    leadTime: z
      .object({ orders: z.int(), meanDays: z.number(), medianDays: z.number(), longestDays: z.int() })
      .nullable()
      .describe(
        "Calendar days from an order's first release to its finish, both counted. Of the finished orders that were released and had good units.",
      ),
    scrap: z
      .array(
        z.object({
          stage: z.string(),
          reason: z.string().nullable(),
          dropped: z.boolean().describe('Retention has dropped these reports, and their reason with them.'),
          unit,
          quantity: z.number(),
        }),
      )
      .describe('As reported, the most first.'),
    overtime: z
      .array(
        z.object({
          stage: z.string(),
          centre,
          minutes: z.number().describe('Worked beyond capacity and workers.'),
          reportedMinutes: z
            .number()
            .describe('The part that is from pbc.hours.reported, not from the plan.'),
          timeOffMinutes: z.number().describe('Credited to the hours bank.'),
        }),
      )
      .nullable()
      .describe('In the closed periods. Null if the plant has no hours bank and no hours were reported.'),
    operators: z
      .array(
        z.object({
          operator: z.string().nullable().describe('Null for the reports that name nobody.'),
          dropped: z.boolean().describe('Retention has dropped these reports, and their operator with them.'),
          stage: z.string(),
          unit,
          good: z.number().describe('As reported, so a unit counts at each of its operations.'),
          scrap: z.number(),
          minutes: z.number().describe('Standard minutes earned, with set-ups.'),
        }),
      )
      .describe('Their minutes add up to the outputMinutes of its period records.'),
    droppedOrders: z.int().describe('Orders whose reports of this month retention has dropped.'),
  })
  .meta({ id: 'Month' });

export type Month = z.output<typeof monthSchema>;
