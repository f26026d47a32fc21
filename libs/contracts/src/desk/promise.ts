import { z } from 'zod';
import { givesWork, isNotBoth, NEEDS_WORK, NOT_BOTH, orderFields } from '../events.js';
import { code, instant } from '../fields.js';
import { plannedLotSchema } from '../plan.js';

export const enquirySchema = orderFields
  .partial({ order: true, due: true })
  .refine(givesWork, NEEDS_WORK)
  .refine(isNotBoth, NOT_BOTH)
  .meta({ id: 'Enquiry', description: 'The data of an order that is not placed yet.' });

export const shiftedOrderSchema = z
  .object({
    order: z.string(),
    customer: z.string().nullable(),
    due: z.int(),
    finishBefore: z.int().nullable().describe('Null if the order is not in that plan.'),
    finishAfter: z.int().nullable(),
    addedTardiness: z.number().describe('Weight × periods; negative where the order gains.'),
  })
  .meta({ id: 'ShiftedOrder' });

export const awaitedPartSchema = z
  .object({
    part: z.string(),
    quantity: z.number().describe('What lacks for the order to finish sooner.'),
    neededIn: z.int().describe('The period in which that would have to be there.'),
    availableIn: z.int().nullable().describe('When it will be. Null if nothing brings it.'),
    receipt: z
      .string()
      .nullable()
      .describe('The expected receipt that brings it. Null if it has yet to be bought.'),
  })
  .meta({ id: 'AwaitedPart' });

const untrackedPartSchema = z
  .object({
    part: z.string(),
    quantity: z.number(),
    neededIn: z.int(),
    availableIn: z.int().describe('If it is bought now.'),
  })
  .meta({ id: 'UntrackedPart' });

const promisedPurchaseSchema = z
  .object({
    part: z.string(),
    quantity: z.number(),
    neededIn: z.int(),
    orderIn: z.int().describe('At the latest.'),
  })
  .meta({ id: 'PromisedPurchase' });

const promisedLotSchema = plannedLotSchema
  .pick({ lot: true, quantity: true, startPeriod: true, centres: true })
  .extend({ finishPeriod: z.int() })
  .meta({ id: 'PromisedLot' });

export const promiseSchema = z
  .object({
    finishPeriod: z.int().describe('The earliest finish found that adds no tardiness to any other order.'),
    finishDate: z.string().nullable().describe('The day on which that period ends, if periods have dates.'),
    finishesAt: instant.nullable(),
    startPeriod: z.int().describe('Of its first lot.'),
    lots: z.array(promisedLotSchema).optional().describe('Only if it has several, or a centre is chosen.'),
    limitedBy: z.enum(['lead-time', 'material', 'capacity']).describe('Why it is no earlier.'),
    awaitedParts: z
      .array(awaitedPartSchema)
      .optional()
      .describe('Only if it waits for tracked parts: those, the last to come first.'),
    purchases: z
      .array(promisedPurchaseSchema)
      .optional()
      .describe('Only if there are any: tracked parts that it counts on being bought.'),
    untrackedParts: z
      .array(untrackedPartSchema)
      .optional()
      .describe('Only if there are any: parts with no stock on record that could not be bought in time.'),
    movedOrders: z.int().describe('Draft orders that make way, none of them at any tardiness.'),
    rollsOwed: z.int().describe('Periods that have ended by the calendar and have not been opened.'),
    asked: z
      .object({
        due: z.int(),
        verdict: z
          .enum(['free', 'costly', 'impossible'])
          .describe('Whether that finish costs nothing, makes others later, or cannot be reached.'),
        addedTardiness: z.number(),
        payers: z
          .array(shiftedOrderSchema)
          .describe(
            'The orders that would pay, dearest first. For an `ingest` token, each `customer` is null.',
          ),
      })
      .nullable()
      .describe('Null if the enquiry has no due.'),
    explanation: z.string(),
    code,
  })
  .meta({ id: 'Promise' });

export type Enquiry = z.output<typeof enquirySchema>;
export type ShiftedOrder = z.output<typeof shiftedOrderSchema>;
export type AwaitedPart = z.output<typeof awaitedPartSchema>;
export type UntrackedPart = z.output<typeof untrackedPartSchema>;
export type PromisedPurchase = z.output<typeof promisedPurchaseSchema>;
export type PromisedLot = z.output<typeof promisedLotSchema>;
export type DeliveryPromise = z.output<typeof promiseSchema>;
