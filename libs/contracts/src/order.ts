import { z } from 'zod';
import { count, flag, text } from './fields.js';

export const ORDER_STATUSES = [
  'accepted',
  'planned',
  'released',
  'done',
  'cancelled',
  'unplannable',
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
] as const;

export const orderSummarySchema = z
  .object({
    order: z.string(),
    quantity: z.int(),
    due: z.int().describe('The due period.'),
    dueDate: z.string().nullable().describe('The date it was mapped from, if any.'),
    status: z.enum(ORDER_STATUSES),
    finishPeriod: z.int().nullable().describe('Planned, projected once released, and actual once done.'),
    periodsLate: z.int(),
    good: z.int().describe('Good units out of the last stage.'),
    scrap: z.int(),
    product: z.string().nullable(),
    customer: z.string().nullable(),
    weight: z.number(),
    pinned: z.int().nullable(),
    revision: z.int().describe('The highest revision so far; 0 if the order was never changed.'),
    flags: z.array(z.object({ kind: z.enum(FLAG_KINDS), stage: z.string().optional(), message: z.string() })),
  })
  .meta({ id: 'OrderSummary' });

const lotSchema = z.object({
  lot: z.int(),
  quantity: z.int(),
  state: z.enum(['draft', 'released']),
  startPeriod: z.int().nullable(),
  finishPeriod: z.int().nullable(),
  stages: z.array(
    z.object({
      stage: z.string(),
      from: z.int().nullable().describe('The first period of its stay.'),
      to: z.int().nullable(),
      good: z.int().describe('Reported here, or proven by a report downstream.'),
      scrap: z.int(),
      remaining: z.int(),
      available: z.int(),
      minutes: z.number().describe('Work that remains.'),
    }),
  ),
});

export const orderSchema = orderSummarySchema
  .extend({
    surplus: z.int(),
    minutes: z.record(z.string(), z.number()).describe('Work by stage for the whole quantity.'),
    earliestStart: z.union([z.int(), z.string()]).nullable(),
    lots: z.array(lotSchema),
  })
  .meta({ id: 'Order' });

export const pageQuery = z.strictObject({ offset: count(1e9).default(0), limit: count(10_000).default(100) });

export const orderQuery = pageQuery.extend({
  search: text.optional().describe('Part of the order, product or customer.'),
  status: z.enum([...ORDER_STATUSES, 'open']).optional(),
  late: flag.optional(),
  flagged: flag.optional(),
  sort: z.enum(['due', 'order', 'finish', 'late']).default('due'),
});

export type OrderStatus = (typeof ORDER_STATUSES)[number];
export type OrderSummary = z.output<typeof orderSummarySchema>;
export type OrderDetail = z.output<typeof orderSchema>;
export type OrderQuery = z.output<typeof orderQuery>;
