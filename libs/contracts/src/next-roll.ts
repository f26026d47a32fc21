import { z } from 'zod';
import { shiftedOrderSchema } from './desk/promise.js';
import { code, id, instant, name } from './fields.js';
import { planCellSchema, planHeadSchema, plannedLotSchema } from './plan.js';

const batchLotSchema = plannedLotSchema
  .pick({ order: true, lot: true, quantity: true, due: true, finishPeriod: true, centres: true })
  .extend({
    unit: z.string().nullable(),
    product: z.string().nullable(),
    productName: z.string().optional().describe('Only if its product has a name.'),
    customer: z.string().nullable(),
  })
  .meta({ id: 'BatchLot' });

const batchLoadSchema = planCellSchema
  .pick({
    stage: true,
    centre: true,
    period: true,
    capacityMinutes: true,
    workers: true,
    people: true,
    workerMinutes: true,
    bankMinutes: true,
    spillMinutes: true,
  })
  .extend({
    loadMinutes: z.number().describe('All the work that is planned here.'),
    batchMinutes: z.number().describe("The batch's part of it."),
  })
  .meta({ id: 'BatchLoad' });

const latenessSchema = planHeadSchema.pick({ tardiness: true, lateOrders: true });

export const nextRollSchema = z
  .object({
    period: z.int().describe('The period that the roll would open.'),
    preview: z.string().describe('Give it to POST /rolls to release these lots.'),
    madeAt: instant,
    lots: z.array(batchLotSchema).describe('The earliest due first.'),
    loads: z
      .array(batchLoadSchema)
      .describe('Every stage in that period, and each later cell in which the batch has work.'),
    effects: z.object({
      before: latenessSchema.describe('The plan as it stands.'),
      after: latenessSchema,
      mostPeriodsLate: z.int().describe('Of any order, after.'),
      newlyLateOrders: z.int().describe('Orders that are on time before, and late after.'),
      shiftedOrders: z.int().describe('Orders whose finish differs.'),
      orders: z
        .array(shiftedOrderSchema)
        .describe('500 of them: the newly late, then those whose tardiness changes most.'),
    }),
    fallback: z.string().nullable().describe('Why the solver failed, if the batch is from the last plan.'),
    code,
  })
  .meta({ id: 'NextRoll' });

export const batchRevisionSchema = z
  .strictObject({
    preview: id,
    takeOut: z.array(name).max(5_000).default([]).describe('Orders whose lots are to stay in the draft.'),
    putIn: z.array(name).max(500).default([]).describe('Orders whose next draft lot is to be released too.'),
  })
  .meta({ id: 'BatchRevision' });

export type BatchRevision = z.output<typeof batchRevisionSchema>;
export type NextRoll = z.output<typeof nextRollSchema>;
