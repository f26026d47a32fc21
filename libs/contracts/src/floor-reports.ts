import { z } from 'zod';
import { centre, code, instant } from './fields.js';
import { itemSchema } from './release.js';

const head = z.object({
  source: z.string(),
  id: z.string(),
  time: instant.describe('When it was made, or else when it arrived.'),
  centre,
  operator: z.string().optional(),
  reason: z.string().optional(),
  undone: z.boolean(),
});

const ofOrder = head.extend({
  order: z.string(),
  lot: z.int().optional(),
  parked: z.string().optional().describe('Why it has no effect as things stand.'),
  code: code.describe('Names the text of `parked`, in every language and release.'),
});

const floorReportSchema = z
  .discriminatedUnion('kind', [
    ofOrder.extend({
      kind: z.literal('work'),
      operation: z.string().optional(),
      good: z.number(),
      scrap: z.number(),
    }),
    ofOrder.extend({
      kind: z.literal('rework'),
      to: z.string().describe('The stage that the units went back to.'),
      quantity: z.number(),
    }),
    head.extend({
      kind: z.literal('breakdown'),
      minutes: z.number().describe('The capacity that it left.'),
      formerMinutes: z.number(),
    }),
  ])
  .meta({ id: 'FloorReport' });

export const floorReportsSchema = z.object({
  period: z.int(),
  reports: z.array(floorReportSchema).describe('The latest first.'),
  more: z.boolean().describe('The limit has left earlier ones out.'),
  items: z
    .array(itemSchema)
    .describe("Their orders' items here. One that has left the lists has quantity 0."),
});

export type FloorReport = z.output<typeof floorReportSchema>;
export type FloorReports = z.output<typeof floorReportsSchema>;
