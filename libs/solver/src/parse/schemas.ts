import { z } from 'zod';
import { type Phrase, phrases, rule } from '#language';
import { LIMITS } from '../model.js';

const text = phrases('solverRule');
const field = phrases('field');

function numberIn(low: number, high: number, notNumber = text.notFinite): z.ZodNumber {
  return z
    .number(rule(notNumber))
    .min(low, { error: low === 0 ? rule(text.negative) : rule(field.tooSmall({ limit: low })), abort: true })
    .max(high, { error: rule(field.tooBig({ limit: high })), abort: true });
}
const wholeIn = (low: number, high: number): z.ZodNumber =>
  numberIn(low, high, text.notFiniteWhole).int(rule(field.notWhole));

export const minutes = numberIn(0, LIMITS.minutes);
export const balance = numberIn(-LIMITS.minutes, LIMITS.minutes);
export const span = wholeIn(1, LIMITS.span);
export const spanOrSkip = wholeIn(0, LIMITS.span);
const period = wholeIn(-LIMITS.due, LIMITS.due);
const quantity = numberIn(0, LIMITS.quantity);
export const id = z.string(rule(text.notText)).min(1, rule(field.empty));
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Entries are checked by `checkKeyed`: zod's records drop a key called `__proto__`. */
const keyed = <Value>(broken: Phrase): z.ZodType<Record<string, Value>> =>
  z.custom<Record<string, Value>>(isRecord, rule(broken));
const byStage = keyed<number>(text.notNumbersByStage);
const listOf = <Entry extends z.ZodType>(entry: Entry, most: number = LIMITS.periods): z.ZodArray<Entry> =>
  z.array(entry, rule(field.notList)).max(most, rule(field.tooMany({ limit: most })));

const AN_OBJECT = rule(field.notObject);
export const capacityList = listOf(minutes).min(1, rule(text.noEntry));
export const centreList = listOf(id, LIMITS.centres).min(1, rule(text.namesNoCentre));
export const centreSchema = z.object(
  {
    id,
    capacity: z.custom<number | number[]>().optional(),
    machines: wholeIn(1, LIMITS.machines).optional(),
    committed: listOf(minutes.nullable()).optional(),
    committedSetups: listOf(keyed<number>(text.notMinutesByFamily).nullable()).optional(),
  },
  AN_OBJECT,
);
export const stageSchema = z.object(
  {
    ...centreSchema.shape,
    span: span.optional(),
    centres: listOf(z.unknown(), LIMITS.centres).min(1, rule(text.noCentre)).optional(),
    setups: z.enum(['lot', 'family'], rule(text.notSetups)).optional(),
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
        rule(text.notFamily),
      )
      .optional(),
    centres: keyed<string[]>(text.notCentreListsByStage).optional(),
    weight: numberIn(0, LIMITS.weight).optional(),
    spans: byStage.optional(),
    maxSpans: byStage.optional(),
    lotOf: id.optional(),
    uses: listOf(useSchema, LIMITS.parts).optional(),
    earliestStart: period.optional(),
    pinned: period.optional(),
    previous: period.optional(),
    previousRoute: z
      .object(
        { centres: keyed<string>(text.notCentresByStage).optional(), spans: byStage.optional() },
        AN_OBJECT,
      )
      .optional(),
  },
  AN_OBJECT,
);
export const personSchema = z.object(
  {
    id,
    stages: z.array(id, rule(text.notPlaces)),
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
    buildAhead: z.boolean(rule(field.notBoolean)).optional(),
  },
  AN_OBJECT,
);
const moveCost = numberIn(0, LIMITS.weight);
const riskCost = numberIn(0, 1).optional();
export const problemSchema = z.object(
  {
    stages: z
      .array(stageSchema, rule(text.notStages))
      .min(1, rule(text.noStage))
      .max(LIMITS.stages, rule(text.tooManyStages({ limit: LIMITS.stages }))),
    cycles: wholeIn(1, LIMITS.periods).optional(),
    polyvalent: polyvalentSchema.optional(),
    hoursBank: bankSchema.optional(),
    parts: listOf(z.unknown(), LIMITS.parts).optional(),
    maxSpan: span.optional(),
    maxLateness: wholeIn(0, LIMITS.due).optional(),
    orders: z.custom<unknown[]>(Array.isArray, rule(text.notOrders)),
    goal: z
      .discriminatedUnion(
        'kind',
        [
          z.object({ kind: z.literal('roll'), moveCost: moveCost.optional(), riskCost }),
          z.object({ kind: z.literal('replan'), moveCost, riskCost }),
        ],
        rule(text.notGoal),
      )
      .optional(),
  },
  rule(text.notProblem),
);
