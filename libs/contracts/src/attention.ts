import { z } from 'zod';
import { centre, id, instant, quantity, text } from './fields.js';
import { orderSummarySchema, pageQuery } from './order.js';

/** How far ahead breakdowns and absences are listed, and their minutes counted. */
export const DISRUPTION_PERIODS = 90;

const lossSchema = z.object({
  from: z.int().describe('No earlier than the open period.'),
  to: z.int(),
  lostMinutes: z.number().describe('In all those periods, up to `through`.'),
  reason: z.string().optional(),
});

const partSchema = z.object({ part: z.string(), name: z.string().nullable(), unit: z.string().nullable() });

export const disruptionsSchema = z
  .object({
    through: z.int().describe('The last period that was looked at.'),
    breakdowns: z
      .array(
        lossSchema.extend({
          stage: z.string(),
          centre,
          time: instant.describe('When it was reported.'),
          operator: z.string().optional(),
        }),
      )
      .describe('Changes that lower capacity, less what later ones gave back. The earliest first.'),
    absences: z.array(lossSchema.extend({ person: z.string(), name: z.string().optional() })),
    belowZero: z.array(partSchema.extend({ onHand: z.number() })),
    overdueReceipts: z.array(
      partSchema.extend({
        receipt: z.string(),
        quantity: z.number().describe('What has yet to come.'),
        due: z.int(),
        dueDate: z.string().nullable(),
      }),
    ),
  })
  .meta({ id: 'Disruptions' });

/** The most pressing first. */
export const ORDER_CHANGES = [
  'late',
  'no-finish',
  'later',
  'held',
  'cancelled',
  'new',
  'reopened',
  'resumed',
  'on-time',
  'earlier',
  'closed',
  'finished',
] as const;

const changeKind = z.enum(ORDER_CHANGES);

export const orderChangesQuery = pageQuery.extend({
  kind: changeKind.optional().describe('Only orders with this change.'),
});

export const orderChangesSchema = z
  .object({
    since: z
      .object({ period: z.int(), at: instant })
      .nullable()
      .describe('The roll with whose outcome the orders are compared. Null until there has been one.'),
    counts: z.record(changeKind, z.int()).describe('Of all the changed orders. One may have several kinds.'),
    total: z.int(),
    orders: z.array(
      orderSummarySchema.omit({ flags: true }).extend({
        kinds: z.array(changeKind),
        finishBefore: z.int().nullable().describe('Null if it had none, or was not open.'),
      }),
    ),
  })
  .meta({ id: 'OrderChanges' });

export const correctionSchema = z
  .strictObject({
    source: id.describe('With `id`, the pbc.work.completed that is wrong.'),
    id,
    good: quantity,
    scrap: quantity.default(0),
    scrapReason: text.optional().describe("Default: the report's own reason."),
    reason: text.optional().describe('Why it is corrected.'),
  })
  .meta({ id: 'Correction' });

export type Disruptions = z.output<typeof disruptionsSchema>;
export type OrderChange = (typeof ORDER_CHANGES)[number];
export type OrderChangesQuery = z.output<typeof orderChangesQuery>;
export type OrderChanges = z.output<typeof orderChangesSchema>;
export type Correction = z.output<typeof correctionSchema>;
