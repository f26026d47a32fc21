import { z } from 'zod';
import { centre, centresByStage, code, count, flag, lotSize, text } from './fields.js';

export const ORDER_STATUSES = [
  'accepted',
  'planned',
  'released',
  'done',
  'cancelled',
  'unplannable',
  'held',
] as const;

export const FLAG_KINDS = [
  'upstream-unreported',
  'surplus',
  'cancelled-after-start',
  'changed-after-start',
  'worked-before-release',
  'unplannable',
  'pin-broken',
  'stalled',
  'dormant',
  'awaiting-material',
] as const;

export const orderSummarySchema = z
  .object({
    order: z.string(),
    quantity: z.number(),
    unit: z.string().nullable(),
    due: z.int().describe('The due period.'),
    dueDate: z.string().nullable().describe('The date it was mapped from, if any.'),
    status: z.enum(ORDER_STATUSES),
    finishPeriod: z.int().nullable().describe('Planned, projected once released, and actual once done.'),
    periodsLate: z.int().describe('With no finish in sight, the periods that have passed since it was due.'),
    good: z.number().describe('Good units out of the last stage.'),
    scrap: z.number(),
    shortfall: z.number().describe('What an order that is done lacks of its quantity.'),
    closed: z.boolean().describe('It is done because it was closed, so it can be reopened.'),
    expedited: z.boolean(),
    product: z.string().nullable(),
    productName: z.string().nullish().describe('In a search, if its product has a name.'),
    customer: z.string().nullable(),
    weight: z.number(),
    pinned: z.int().nullable(),
    revision: z.int().describe('The highest revision so far; 0 if the order was never changed.'),
    flags: z.array(
      z.object({
        kind: z.enum(FLAG_KINDS),
        stage: z.string().optional(),
        part: z.string().optional(),
        message: z.string(),
        code,
      }),
    ),
  })
  .meta({ id: 'OrderSummary' });

export const operationsLeftSchema = z
  .array(z.object({ id: z.string(), remaining: z.number() }))
  .describe("The stage's listed operations in sequence, with the units that each has left.");

const lotSchema = z.object({
  lot: z.int(),
  quantity: z.number(),
  state: z.enum(['draft', 'released']),
  startPeriod: z.int().nullable(),
  finishPeriod: z.int().nullable(),
  stages: z.array(
    z.object({
      stage: z.string(),
      centre: centre.describe(
        'Left out until the lot is planned. Centres that work side by side have an entry each.',
      ),
      from: z.int().nullable().describe('The first period of its stay.'),
      to: z.int().nullable(),
      good: z.number().describe('Reported here, or proven by a report downstream.'),
      scrap: z.number(),
      remaining: z.number(),
      available: z.number(),
      minutes: z.number().describe('Work that remains.'),
      reworkQuantity: z.number().optional().describe('Of the units that remain, those that were sent back.'),
      operations: operationsLeftSchema.optional(),
    }),
  ),
});

export const orderSchema = orderSummarySchema
  .extend({
    surplus: z.number(),
    productName: z.string().nullable(),
    details: z.record(z.string(), z.string()),
    decimals: z.int().describe('How many its quantities may have.'),
    shortfallTolerance: z.number().describe("Its own, else its product's, else the plant's."),
    splitFrom: z.string().nullable(),
    splitInto: z.array(z.string()),
    parked: z
      .array(z.object({ source: z.string(), id: z.string(), reason: z.string(), code }))
      .describe('Its events that cannot take effect as things stand.'),
    minutes: z.record(z.string(), z.number()).describe('Work by stage or centre for the whole quantity.'),
    ownMinutes: z
      .literal(true)
      .optional()
      .describe("It has a product, but these minutes stand in place of the product's."),
    centres: centresByStage.optional().describe('Its own choice of centres, if it has one.'),
    lotSize: lotSize.optional().describe('Its own, if it has one.'),
    earliestStart: z.union([z.int(), z.string()]).nullable(),
    lots: z.array(lotSchema),
  })
  .meta({ id: 'Order' });

export const pageQuery = z.strictObject({ offset: count(1e9).default(0), limit: count(10_000).default(100) });

export const orderQuery = pageQuery.extend({
  search: text.optional().describe("Part of the order, the customer, or the product's id or name."),
  status: z.enum([...ORDER_STATUSES, 'open']).optional(),
  late: flag.optional(),
  flagged: flag.optional(),
  flag: z.enum(FLAG_KINDS).optional().describe('Only orders with this flag.'),
  sort: z.enum(['due', 'order', 'finish', 'late']).default('due'),
});

export type OrderStatus = (typeof ORDER_STATUSES)[number];
export type OrderSummary = z.output<typeof orderSummarySchema>;
export type OrderDetail = z.output<typeof orderSchema>;
export type OrderQuery = z.output<typeof orderQuery>;
