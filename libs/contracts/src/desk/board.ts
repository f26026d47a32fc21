import { z } from 'zod';
import { calendarSchema } from '../calendar.js';
import { count, flag, text } from '../fields.js';
import { LIMITS } from '../limits.js';
import { orderSummarySchema } from '../order.js';
import { planCellSchema } from '../plan.js';
import { periodSchema } from '../plant.js';

export const MOST_BOARD_CARDS = 2_000;
export const MOST_BOARD_PERIODS = 50;

export const boardQuery = z.strictObject({
  from: count(LIMITS.period)
    .optional()
    .describe('The first period. Default: the open one, or one near the first order that is found.'),
  periods: count(MOST_BOARD_PERIODS).default(14),
  search: text.optional().describe("Part of the order, the customer, or the product's id or name."),
  late: flag.optional(),
  offset: count(1e9).default(0).describe('Cards to skip in each period.'),
  limit: count(MOST_BOARD_CARDS).default(20).describe('Cards in each period.'),
});

export const boardCardSchema = orderSummarySchema
  .pick({
    order: true,
    status: true,
    quantity: true,
    unit: true,
    product: true,
    customer: true,
    due: true,
    dueDate: true,
    finishPeriod: true,
    periodsLate: true,
    pinned: true,
    expedited: true,
  })
  .extend({
    productName: z.string().nullable(),
    flags: z.array(orderSummarySchema.shape.flags.element.shape.kind),
    state: z.enum(['draft', 'released', 'unplanned']).describe('Of the lots on this card.'),
    lots: z.array(z.int()).describe('Those of the order that finish in this period.'),
    lotCount: z.int().describe('All that the order has in the plan.'),
    units: z.number().describe('In the lots on this card.'),
    startPeriod: z.int().nullable(),
    movable: z.boolean().describe('It has the lot that a pin holds.'),
  })
  .meta({ id: 'BoardCard' });

const cardsSchema = z.object({
  total: z.int().describe('The cards that match, on all pages.'),
  cards: z.array(boardCardSchema).describe('The latest first, then by due period.'),
});

const boardColumnSchema = periodSchema
  .extend({
    ...cardsSchema.shape,
    output: z
      .array(z.object({ unit: z.string().nullable(), quantity: z.number() }))
      .describe('Units in all the lots that finish here, whatever the search.'),
    cells: z.array(planCellSchema),
  })
  .meta({ id: 'BoardColumn' });

export const latenessSchema = z
  .object({ lateOrders: z.int(), mostPeriodsLate: z.int() })
  .meta({ id: 'Lateness', description: 'Of all open orders, held ones too.' });

export const boardSchema = z
  .object({
    period: z.int().describe('The open period.'),
    periodKind: calendarSchema.shape.period.unwrap().nullable().describe('Null without a calendar.'),
    current: z.boolean().describe('False while a replan is owed for newer events.'),
    openOrders: z.int(),
    foundOrders: z.int().describe('Those that match, in any period.'),
    lateness: latenessSchema,
    firstDraftPeriod: z.int().nullable().describe('The first in which a draft lot finishes.'),
    earlierFrom: z
      .int()
      .nullable()
      .describe('The `from` of the periods before these, if they have any card.'),
    laterFrom: z.int().nullable(),
    columns: z.array(boardColumnSchema),
    unplanned: cardsSchema.describe('Orders with no finish: held, unplannable, stalled or just placed.'),
    periods: z.array(periodSchema).describe('The times of the other periods that the cards name.'),
  })
  .meta({ id: 'Board' });

export type BoardQuery = z.output<typeof boardQuery>;
export type Board = z.output<typeof boardSchema>;
export type BoardCard = z.output<typeof boardCardSchema>;
export type BoardColumn = z.output<typeof boardColumnSchema>;
export type Lateness = z.output<typeof latenessSchema>;
