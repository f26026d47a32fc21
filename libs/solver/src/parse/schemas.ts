import { z } from 'zod';
import { LIMITS } from '../model.js';

function numberIn(low: number, high: number, kind = 'number'): z.ZodNumber {
  return z
    .number(`must be a finite ${kind}`)
    .min(low, { error: low === 0 ? 'must not be negative' : `must be at least ${low}`, abort: true })
    .max(high, { error: `must be at most ${high}`, abort: true });
}
const wholeIn = (low: number, high: number): z.ZodNumber =>
  numberIn(low, high, 'whole number').int('must be a whole number');

export const minutes = numberIn(0, LIMITS.minutes);
export const balance = numberIn(-LIMITS.minutes, LIMITS.minutes);
export const span = wholeIn(1, LIMITS.span);
export const spanOrSkip = wholeIn(0, LIMITS.span);
const period = wholeIn(-LIMITS.due, LIMITS.due);
const quantity = numberIn(0, LIMITS.quantity);
export const id = z.string('must be text; put a number in quotes').min(1, 'must not be empty');
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Entries are checked by `checkKeyed`: zod's records drop a key called `__proto__`. */
const keyed = <Value>(what: string): z.ZodType<Record<string, Value>> =>
  z.custom<Record<string, Value>>(isRecord, `must be an object of ${what}`);
const byStage = keyed<number>('numbers by stage');
const listOf = <Entry extends z.ZodType>(entry: Entry, most: number = LIMITS.periods): z.ZodArray<Entry> =>
  z.array(entry, 'must be a list').max(most, `must have at most ${most} entries`);

const AN_OBJECT = 'must be an object';
export const capacityList = listOf(minutes).min(1, 'must have at least one entry');
export const centreList = listOf(id, LIMITS.centres).min(1, 'must name at least one centre');
export const centreSchema = z.object(
  {
    id,
    capacity: z.custom<number | number[]>().optional(),
    machines: wholeIn(1, LIMITS.machines).optional(),
    committed: listOf(minutes.nullable()).optional(),
    committedSetups: listOf(keyed<number>('minutes by family').nullable()).optional(),
  },
  AN_OBJECT,
);
export const stageSchema = z.object(
  {
    ...centreSchema.shape,
    span: span.optional(),
    centres: listOf(z.unknown(), LIMITS.centres).min(1, 'must have at least one centre').optional(),
    setups: z.enum(['lot', 'family'], 'must be "lot" or "family"').optional(),
  },
  AN_OBJECT,
);
export const useSchema = z.object(
  { part: id, stage: id, quantity, periodsBefore: wholeIn(0, LIMITS.periods).optional() },
  AN_OBJECT,
);
export const orderSchema = z.object(
  {
    id,
    due: period,
    minutes: byStage,
    setupMinutes: byStage.optional(),
    family: z
      .custom<string | Record<string, string>>(
        (value) => (typeof value === 'string' && value !== '') || isRecord(value),
        'must be a name, or an object of names by stage; put a number in quotes',
      )
      .optional(),
    centres: keyed<string[]>('lists of centres by stage').optional(),
    weight: numberIn(0, LIMITS.weight).optional(),
    spans: byStage.optional(),
    maxSpans: byStage.optional(),
    lotOf: id.optional(),
    uses: listOf(useSchema, LIMITS.parts).optional(),
    earliestStart: period.optional(),
    pinned: period.optional(),
    previous: period.optional(),
    previousRoute: z
      .object({ centres: keyed<string>('centres by stage').optional(), spans: byStage.optional() }, AN_OBJECT)
      .optional(),
  },
  AN_OBJECT,
);
export const personSchema = z.object(
  {
    id,
    stages: z.array(id, 'must be a list of stages and centres'),
    absent: listOf(z.object({ from: period, to: period }, AN_OBJECT)).optional(),
  },
  AN_OBJECT,
);
export const polyvalentSchema = z.object(
  {
    workers: wholeIn(0, LIMITS.workers).optional(),
    people: listOf(z.unknown(), LIMITS.workers).optional(),
    minutesPerWorker: minutes,
  },
  AN_OBJECT,
);
export const partSchema = z.object(
  {
    id,
    stock: quantity.optional(),
    receipts: listOf(z.object({ period, quantity }, AN_OBJECT)).optional(),
    purchaseFrom: period.optional(),
  },
  AN_OBJECT,
);
export const bankSchema = z.object(
  {
    maxPerPeriod: minutes,
    opening: byStage.optional(),
    overtime: minutes.optional(),
    settleEvery: wholeIn(1, LIMITS.periods).optional(),
    firstSettlement: wholeIn(1, LIMITS.periods).optional(),
    buildAhead: z.boolean('must be true or false').optional(),
  },
  AN_OBJECT,
);
const moveCost = numberIn(0, LIMITS.weight);
const riskCost = numberIn(0, 1).optional();
export const problemSchema = z.object(
  {
    stages: z
      .array(stageSchema, 'must be a list of stages')
      .min(1, 'must have at least one stage')
      .max(LIMITS.stages, `must have at most ${LIMITS.stages} stages`),
    cycles: wholeIn(1, LIMITS.periods).optional(),
    polyvalent: polyvalentSchema.optional(),
    hoursBank: bankSchema.optional(),
    parts: listOf(z.unknown(), LIMITS.parts).optional(),
    maxSpan: span.optional(),
    maxLateness: wholeIn(0, LIMITS.due).optional(),
    orders: z.custom<unknown[]>(Array.isArray, 'must be a list of orders'),
    goal: z
      .discriminatedUnion(
        'kind',
        [
          z.object({ kind: z.literal('roll'), moveCost: moveCost.optional(), riskCost }),
          z.object({ kind: z.literal('replan'), moveCost, riskCost }),
        ],
        'must be of kind "roll" or "replan"',
      )
      .optional(),
  },
  'must be an object with "stages" and "orders"',
);
