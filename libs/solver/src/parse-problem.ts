import { z } from 'zod';
import { atStage } from './lookup.js';
import { LIMITS, type Problem, type ProblemOrder } from './model.js';
import { ProblemError } from './problem-error.js';

const MOST_FAULTS = 100;

function numberIn(low: number, high: number, kind = 'number'): z.ZodNumber {
  return z
    .number(`must be a finite ${kind}`)
    .min(low, { error: low === 0 ? 'must not be negative' : `must be at least ${low}`, abort: true })
    .max(high, { error: `must be at most ${high}`, abort: true });
}
const wholeIn = (low: number, high: number): z.ZodNumber =>
  numberIn(low, high, 'whole number').int('must be a whole number');

const minutes = numberIn(0, LIMITS.minutes);
const balance = numberIn(-LIMITS.minutes, LIMITS.minutes);
const span = wholeIn(1, LIMITS.span);
const spanOrSkip = wholeIn(0, LIMITS.span);
const period = wholeIn(-LIMITS.due, LIMITS.due);
const id = z.string('must be text; put a number in quotes').min(1, 'must not be empty');
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Entries are checked by `checkByStage`: zod's records drop a key called `__proto__`. */
const byStage = z.custom<Record<string, number>>(isRecord, 'must be an object of numbers by stage');
const byPeriod = <Entry extends z.ZodType>(entry: Entry): z.ZodArray<Entry> =>
  z.array(entry, 'must be a list').max(LIMITS.periods, `must have at most ${LIMITS.periods} entries`);

const AN_OBJECT = 'must be an object';
const capacityList = byPeriod(minutes).min(1, 'must have at least one entry');
const stageSchema = z.object(
  {
    id,
    capacity: z.custom<number | number[]>().optional(),
    span: span.optional(),
    committed: byPeriod(minutes.nullable()).optional(),
  },
  AN_OBJECT,
);
const orderSchema = z.object(
  {
    id,
    due: period,
    minutes: byStage,
    weight: numberIn(0, LIMITS.weight).optional(),
    spans: byStage.optional(),
    earliestStart: period.optional(),
    pinned: period.optional(),
    previous: period.optional(),
  },
  AN_OBJECT,
);
const polyvalentSchema = z.object(
  { workers: wholeIn(0, LIMITS.workers), minutesPerWorker: minutes },
  AN_OBJECT,
);
const bankSchema = z.object(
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
const problemSchema = z.object(
  {
    stages: z
      .array(stageSchema, 'must be a list of stages')
      .min(1, 'must have at least one stage')
      .max(LIMITS.stages, `must have at most ${LIMITS.stages} stages`),
    cycles: wholeIn(1, LIMITS.periods).optional(),
    polyvalent: polyvalentSchema.optional(),
    hoursBank: bankSchema.optional(),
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

function show(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isRecord(value)) return 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

const nameOf = (kind: string, item: unknown, index: number): string =>
  isRecord(item) && typeof item.id === 'string' && item.id !== ''
    ? `${kind} ${show(item.id)}`
    : `${kind} number ${index + 1}`;

const squashed = (key: string): string => key.toLowerCase().replace(/[^a-z]|s$/g, '');

/** Whether two words differ by one added, lost, changed or swapped letter at most. */
function nearlySame(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [restA, restB] = [a.slice(at), b.slice(at)];
  const swapped = restA[0] === restB[1] && restA[1] === restB[0] && restA.slice(2) === restB.slice(2);
  return swapped || restA.slice(1) === restB.slice(1) || restA.slice(1) === restB || restA === restB.slice(1);
}

class Checker {
  readonly faults: string[] = [];

  check<Value>(
    schema: z.ZodType<Value>,
    input: unknown,
    owner: string,
    field: PropertyKey[] = [],
  ): Value | undefined {
    const result = schema.safeParse(input);
    if (result.success) return result.data;
    for (const { path, message } of result.error.issues.slice(0, MOST_FAULTS)) {
      const value = path.reduce((at, key) => (at as Record<PropertyKey, unknown> | undefined)?.[key], input);
      const inStage = path[0] === 'stages' && path.length > 1;
      const index = path[1] as number;
      const who = inStage ? nameOf('Stage', (input as Problem).stages[index], index) : owner;
      const where = z.core.toDotPath([...field, ...path.slice(inStage ? 2 : 0)]);
      const found = value === undefined ? 'missing' : show(value);
      this.faults.push(`${who}${where && `: ${where}`} is ${found}, but ${message}.`);
    }
    return undefined;
  }

  checkByStage(
    record: Record<string, number> | undefined,
    entry: z.ZodNumber,
    stages: Set<string>,
    owner: string,
    field: string,
  ): void {
    for (const [stage, value] of Object.entries(record ?? {})) {
      if (stages.has(stage)) this.check(entry, value, owner, [field, stage]);
      else {
        const known = [...stages].map(show).join(', ');
        this.faults.push(
          `${owner}: ${field} names the unknown stage ${show(stage)}. The stages are ${known}.`,
        );
      }
    }
  }

  checkSkips(order: ProblemOrder, stages: Set<string>, owner: string): void {
    if (!order.spans) return;
    const skipped = [...stages].filter((stage) => atStage(order.spans, stage) === 0);
    for (const stage of skipped) {
      const work = atStage(order.minutes, stage) ?? 0;
      if (typeof work !== 'number' || !(work > 0)) continue;
      const field = z.core.toDotPath(['spans', stage]);
      this.faults.push(
        `${owner}: ${field} is 0, but it cannot skip a stage where it has ${work} min of work.`,
      );
    }
    if (skipped.length === stages.size)
      this.faults.push(`${owner}: spans is 0 at every stage, but at least one stage must remain.`);
  }

  /** Other fields are the user's own and are ignored, but a misspelt one would silently change the plan. */
  checkSpelling(input: unknown, schema: z.ZodObject, owner: string): void {
    if (!isRecord(input)) return;
    for (const key of Object.keys(input)) {
      if (Object.hasOwn(schema.shape, key) || ['height', 'planned'].includes(key)) continue;
      const meant = Object.keys(schema.shape).find(
        (field) =>
          input[field] === undefined &&
          (squashed(field) === squashed(key) ||
            (field.length > 5 && nearlySame(squashed(field), squashed(key)))),
      );
      if (meant) this.faults.push(`${owner}: unknown field ${show(key)}. Did you mean "${meant}"?`);
    }
  }

  checkUnique(seen: Map<string, number>, kind: string, name: string, index: number): void {
    const earlier = seen.get(name);
    if (earlier === undefined) seen.set(name, index);
    else
      this.faults.push(
        `${kind} ${show(name)}: duplicate id, used by number ${earlier + 1} and number ${index + 1}.`,
      );
  }
}

/** Checks a problem from outside. Throws a `ProblemError` that lists the faults. */
export function parseProblem(input: unknown): Problem {
  const checker = new Checker();
  const head = checker.check(problemSchema, input, 'The problem');
  checker.checkSpelling(input, problemSchema, 'The problem');
  if (!head) throw new ProblemError(checker.faults);
  if (head.orders.length > LIMITS.orders) {
    throw new ProblemError(
      `The problem has ${head.orders.length} orders, but may have at most ${LIMITS.orders}.`,
    );
  }
  const raw = input as Problem;

  const stageIndexes = new Map<string, number>();
  const stages = head.stages.map(({ capacity, ...stage }, index) => {
    const owner = nameOf('Stage', stage, index);
    checker.checkUnique(stageIndexes, 'Stage', stage.id, index);
    checker.checkSpelling(raw.stages[index], stageSchema, owner);
    const schema: z.ZodType<number | number[]> = Array.isArray(capacity) ? capacityList : minutes;
    return { ...stage, capacity: checker.check(schema, capacity, owner, ['capacity']) ?? 0 };
  });
  const stageIds = new Set(stageIndexes.keys());
  checker.checkSpelling(raw.hoursBank, bankSchema, 'The hours bank');
  checker.checkByStage(head.hoursBank?.opening, balance, stageIds, 'The hours bank', 'opening');

  const orders: Problem['orders'] = [];
  const orderIndexes = new Map<string, number>();
  for (const [index, item] of head.orders.entries()) {
    if (checker.faults.length >= MOST_FAULTS) break;
    const owner = nameOf('Order', item, index);
    const order = checker.check(orderSchema, item, owner);
    checker.checkSpelling(item, orderSchema, owner);
    if (!order) continue;
    checker.checkUnique(orderIndexes, 'Order', order.id, index);
    checker.checkByStage(order.minutes, minutes, stageIds, owner, 'minutes');
    checker.checkByStage(order.spans, spanOrSkip, stageIds, owner, 'spans');
    checker.checkSkips(order, stageIds, owner);
    orders.push(order);
  }
  if (checker.faults.length > 0) throw new ProblemError(checker.faults);
  return { ...head, stages, orders };
}
