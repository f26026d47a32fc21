import { z } from 'zod';
import { phrases, rule } from '#language';
import { count, date } from '../fields.js';
import { LIMITS } from '../limits.js';
import { componentNeedSchema } from '../release.js';

const requirementSchema = componentNeedSchema
  .extend({
    name: z.string().nullable(),
    stage: z.string().describe('The stage that uses it, or uses what it goes into.'),
    period: z.int().describe('The period in which it must be at hand.'),
    date: z.string().nullable().describe('The day on which that period starts.'),
    startPeriod: z
      .int()
      .describe('When to order it or start making it. It may have passed, unless it is tracked.'),
    net: z
      .number()
      .optional()
      .describe('Only for a tracked part: what stock and receipts leave to buy or make.'),
  })
  .meta({ id: 'Requirement' });

const purchaseSchema = requirementSchema
  .omit({ kind: true, stage: true, net: true })
  .extend({ tracked: z.literal(true).optional().describe('Its quantity is net of stock and receipts.') })
  .meta({ id: 'Purchase' });

export const materialsQuery = z.strictObject({
  through: z
    .union([count(LIMITS.period), date], { error: rule(phrases('schema').notCountOrDate) })
    .optional()
    .describe('Only what is to be ordered or started by this period.'),
});

export const materialsSchema = z
  .object({
    period: z.int().describe('The open period.'),
    requirements: z.array(requirementSchema).describe('To make and to buy, by period and stage.'),
    purchases: z.array(purchaseSchema).describe('To buy, summed over the stages, by when to order.'),
  })
  .meta({
    id: 'Materials',
    description: 'The needs of the work that remains. Purchases of tracked parts are net.',
  });

export type Requirement = z.output<typeof requirementSchema>;
export type Purchase = z.output<typeof purchaseSchema>;
export type Materials = z.output<typeof materialsSchema>;
