import { z } from 'zod';
import { phrases, rule } from '#language';
import { calendarSchema } from './calendar.js';
import {
  centresByStage,
  instant,
  lotSize,
  minutes,
  minutesByStage,
  name,
  operationsByStage,
  plantId,
  share,
  stageId,
  text,
} from './fields.js';
import { LIMITS } from './limits.js';

const says = phrases('schema');

export const PLANNING_METHODS = [
  'auto',
  'edd',
  'h1a',
  'h1b',
  'h1c',
  'h1d',
  'h1e',
  'h1f',
  'h1g',
  'h2f1',
  'h3f1',
  'mip',
] as const;

function isTimeZone(zone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: zone });
    return /^[A-Za-z]/.test(zone);
  } catch {
    return false;
  }
}

function isLocale(locale: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}

const capacity = z
  .union([minutes, z.array(minutes).min(1).max(10_000)], {
    error: rule(says.notCapacity),
  })
  .describe('Work minutes in a usual period. A list gives periods 1, 2, … and its last entry repeats.');

const machines = z
  .int()
  .min(1)
  .max(LIMITS.machines)
  .optional()
  .describe('The capacity is that of so many equal machines, and a lot runs on one at a time.');

const aliases = z
  .array(name)
  .max(LIMITS.aliases)
  .optional()
  .describe('Other names that events may use for it, in any case, such as its machines.');

const centreSchema = z
  .strictObject({ id: stageId, name: text.optional(), capacity, machines, aliases })
  .meta({ id: 'Centre' });

const stageSchema = z
  .strictObject({
    id: stageId,
    name: text.optional(),
    capacity: capacity.optional(),
    machines,
    centres: z
      .array(centreSchema)
      .min(1)
      .max(LIMITS.centres)
      .optional()
      .describe("Its lines, cells or machines, in place of the stage's capacity."),
    setups: z
      .enum(['lot', 'family'])
      .optional()
      .describe('lot, the default: each lot pays its set-up. family: those of one family in a cell pay one.'),
    span: z.int().min(1).max(LIMITS.span).default(1).describe('Periods that every batch stays here.'),
    rule: z.enum(['family', 'slack', 'hardest']).default('family').describe('Sequences the normal list.'),
    aliases,
  })
  .refine((stage) => stage.capacity !== undefined || stage.centres, {
    path: ['capacity'],
    error: rule(says.needsCapacity),
  })
  .refine((stage) => !stage.centres || (stage.capacity ?? stage.machines) === undefined, {
    path: ['centres'],
    error: rule(says.centresAndCapacity),
  })
  .meta({ id: 'Stage' });

const personSchema = z
  .strictObject({
    id: name,
    name: text.optional(),
    stages: z
      .array(stageId)
      .min(1)
      .max(LIMITS.stages + LIMITS.centres)
      .describe('The stages and centres where they can work.'),
  })
  .meta({ id: 'Person' });

const operatorSchema = z
  .strictObject({
    id: name.describe('What reports carry, and what a badge holds.'),
    name: text.optional(),
    stages: personSchema.shape.stages
      .optional()
      .describe('The stages and centres whose terminals offer them. Default: all.'),
  })
  .meta({ id: 'Operator' });

const reasonList = z
  .array(name.max(LIMITS.reasonLength))
  .max(LIMITS.reasons)
  .refine((list) => new Set(list).size === list.length, rule(says.repeatedReason))
  .optional();

const reasonsSchema = z
  .strictObject({ scrap: reasonList.describe('For rework too.'), breakdown: reasonList })
  .describe('What terminals offer as the reason of a report.');

const polyvalentSchema = z
  .strictObject({
    workers: z.int().min(0).max(10_000).optional().describe('So many who can work anywhere.'),
    people: z.array(personSchema).max(LIMITS.people).optional().describe('In place of workers.'),
    minutesPerWorker: minutes,
  })
  .refine(({ workers, people }) => workers !== undefined || people, {
    path: ['workers'],
    error: rule(says.needsWorkers),
  })
  .refine(({ workers, people }) => workers === undefined || !people, {
    path: ['people'],
    error: rule(says.peopleAndWorkers),
  });

export const componentSchema = z.strictObject({
  id: name,
  quantity: z.number().positive().max(LIMITS.quantity),
});

const components = z.array(componentSchema).max(2_000);

export const partSchema = z
  .strictObject({
    id: name,
    name: text.optional(),
    unit: name.optional(),
    leadPeriods: z
      .int()
      .min(0)
      .max(1_000)
      .optional()
      .describe('Periods to make it, or to have it delivered.'),
    components: components
      .optional()
      .describe('For one unit. A part with components is made; others are bought.'),
  })
  .meta({ id: 'Part' });

/** On a plant, and on a product in place of the plant's. */
const quantityRules = {
  shortfallTolerance: share
    .optional()
    .describe('Scrap up to this share of an order is not made up. Default 0.'),
  decimals: z.int().min(0).max(LIMITS.decimals).optional().describe('That a quantity may have. Default 0.'),
  unit: name.optional().describe('Shown beside quantities.'),
  lotSize: lotSize.optional(),
};

export const productSchema = z
  .strictObject({
    id: name,
    name: text.optional(),
    minutes: minutesByStage.default({}).describe('Work minutes for one unit, by stage or by centre.'),
    centres: centresByStage.optional(),
    operations: operationsByStage
      .optional()
      .describe("Steps in sequence within a stage. Their minutes, for one unit, stand for the stage's."),
    yield: z
      .number()
      .gt(0)
      .max(1)
      .optional()
      .describe('Quantity ÷ yield is released, rounded up. Default 1.'),
    ...quantityRules,
    setupMinutes: minutesByStage.optional(),
    leadMinutes: minutesByStage.optional().describe('Time that passes without work, such as curing.'),
    family: z
      .union([name, z.record(stageId, name)], { error: rule(says.notFamily) })
      .optional()
      .describe("The set-up family. Default: the product's id."),
    components: z
      .record(stageId, components)
      .optional()
      .describe('What one unit takes, by the stage that uses it: parts, other products, or any id to buy.'),
  })
  .meta({ id: 'Product' });

const seconds = z.number().min(0.01).max(600);

export const plantSchema = z
  .strictObject({
    id: plantId.optional().describe('Names the plant in a plant file. It must match the URL.'),
    name: text.optional(),
    stages: z.array(stageSchema).min(1).max(LIMITS.stages),
    rollMode: z.enum(['manual', 'clock']).default('manual'),
    timeZone: z.string().refine(isTimeZone, rule(says.notTimeZone)).default('UTC'),
    locale: z
      .string()
      .refine(isLocale, rule(says.notLocale))
      .optional()
      .describe('How its people write numbers and dates.'),
    calendar: calendarSchema.optional(),
    periodMinutes: z.number().min(0.01).max(44_640).default(480).describe('Used when there is no calendar.'),
    products: z.array(productSchema).max(LIMITS.products).default([]),
    parts: z.array(partSchema).max(LIMITS.products).optional(),
    polyvalent: polyvalentSchema.optional(),
    operators: z
      .array(operatorSchema)
      .max(LIMITS.operators)
      .optional()
      .describe('Whom terminals offer as the one who is working. They add no capacity.'),
    reasons: reasonsSchema.optional(),
    hoursBank: z
      .strictObject({
        maxPerPeriod: minutes,
        opening: z.record(stageId, z.number().min(-LIMITS.minutes).max(LIMITS.minutes)).optional(),
        overtime: minutes.optional(),
        settleEvery: z.int().min(1).max(10_000).optional(),
        buildAhead: z
          .boolean()
          .optional()
          .describe(
            'Lets the bank fill the next batch. By default it is drawn on only against tardiness or its risk.',
          ),
      })
      .optional(),
    ...quantityRules,
    flow: z
      .enum(['fixed', 'direct'])
      .optional()
      .describe(
        'fixed, the default: every batch stays in every stage. direct: a lot skips stages, and may get ahead.',
      ),
    dormantAfter: z
      .int()
      .min(1)
      .max(LIMITS.period)
      .nullable()
      .optional()
      .describe('Periods without a report after which express work is dormant. Default 5; null for never.'),
    maxSpan: z.int().min(1).max(LIMITS.span).default(4),
    maxEarliness: z.int().min(0).max(LIMITS.period).optional().describe('Periods an order may finish early.'),
    maxLateness: z
      .int()
      .min(0)
      .max(LIMITS.period)
      .optional()
      .describe('Periods past its due period that no order is planned beyond, if any plan avoids it.'),
    moveCost: z
      .number()
      .min(0)
      .max(1e9)
      .default(0.5)
      .describe('Tardiness that a move must save. At a roll, only moves to a later period count.'),
    method: z.enum(PLANNING_METHODS).default('auto'),
    rollSeconds: seconds.default(5).describe('The most time the solver takes at a roll.'),
    replanSeconds: seconds.default(0.5).describe('The most time the solver takes between rolls.'),
  })
  .meta({ id: 'Plant' });

export const periodSchema = z
  .object({ period: z.int(), startsAt: instant.nullable(), endsAt: instant.nullable() })
  .meta({ id: 'Period' });

const named = z.object({ id: z.string(), name: z.string().optional() });

export const plantSummarySchema = z
  .object({
    id: plantId,
    name: z.string().optional(),
    timeZone: z.string(),
    rollMode: z.enum(['manual', 'clock']),
    stages: z.array(z.object({ ...named.shape, span: z.int(), centres: z.array(named).optional() })),
    people: z
      .array(named)
      .optional()
      .describe(
        'Those of the polyvalent pool, if it names them. A terminal gets those who can work there, and ingest none.',
      ),
    operators: z
      .array(operatorSchema)
      .optional()
      .describe('A terminal gets those who work there, and ingest none.'),
    reasons: reasonsSchema.optional(),
    periodKind: calendarSchema.shape.period.unwrap().optional().describe('If it has a calendar.'),
    ...periodSchema.shape,
    nextRollAt: instant.nullable().describe('When the clock opens the next period.'),
  })
  .meta({
    id: 'PlantSummary',
    description: 'A plant and its open period, which is 0 before the first roll.',
  });

export type PlantInput = z.input<typeof plantSchema>;
export type PlantDocument = z.output<typeof plantSchema>;
export type PlantSummary = z.output<typeof plantSummarySchema>;
