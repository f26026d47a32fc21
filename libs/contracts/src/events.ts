import { z } from 'zod';
import { phrases, rule } from '#language';
import {
  centresByStage,
  code,
  details,
  id,
  instant,
  lotSize,
  minutes,
  minutesByStage,
  name,
  operationsByStage,
  period,
  periodFromOneOrDate,
  periodOrDate,
  quantity,
  share,
  stockQuantity,
  text,
} from './fields.js';
import { LIMITS } from './limits.js';
import { check, type Checked, fault, isNestedDeeperThan } from './validation.js';

const says = phrases('schema');

export const orderFields = z.strictObject({
  order: name,
  quantity: quantity.describe('More than 0, with no more decimals than its product or plant allows.'),
  due: periodOrDate,
  product: name.optional(),
  minutes: minutesByStage
    .optional()
    .describe("The order's total work by stage or centre, in place of a product's."),
  centres: centresByStage.optional(),
  lotSize: lotSize.optional(),
  operations: operationsByStage
    .optional()
    .describe("Steps in sequence within a stage. Their minutes, for the whole order, stand for the stage's."),
  leadMinutes: minutesByStage.optional(),
  family: name.optional().describe("The set-up family, in place of the product's."),
  weight: z.number().min(0).max(1e9).optional().describe('The cost of one period late. Default 1.'),
  customer: text.optional(),
  earliestStart: periodOrDate.optional(),
  pinned: periodFromOneOrDate.optional().describe('A fixed finish period.'),
  shortfallTolerance: share.optional().describe('Scrap up to this share of the quantity is not made up.'),
  details: details.optional().describe('Texts for the floor by name, such as colour and sizes.'),
});

const { shape } = orderFields;
export const NOT_BOTH = rule(says.productAndMinutes);
export const NEEDS_WORK = rule(says.needsWork);
export const givesWork = (data: { product?: unknown; minutes?: unknown; operations?: unknown }): unknown =>
  data.product ?? data.minutes ?? data.operations;
export const isNotBoth = (data: { product?: unknown; minutes?: unknown }): boolean =>
  !(data.product && data.minutes);

const revision = z.int().min(0);
const reason = text.optional().describe('Kept in the log for people to read.');
const stage = name.describe('The id or an alias of a stage, or of one of its centres.');
const centre = name.optional().describe("The id or an alias of one of the stage's centres.");
const operator = name.optional().describe('Who did the work.');
const lot = z.int().min(1).optional();

const range = { from: periodFromOneOrDate, to: periodFromOneOrDate };
const isForward = ({ from, to }: { from: unknown; to: unknown }): boolean =>
  typeof from !== 'number' || typeof to !== 'number' || from <= to;
const BACKWARD = { path: ['to'], error: rule(says.backwardRange) };

const statusChange = z.strictObject({
  order: name,
  revision: revision
    .optional()
    .describe('Of two changes of status, the higher revision wins, else the later.'),
  reason,
});

export const EVENT_DATA = {
  'pbc.order.placed': orderFields
    .extend({ revision: revision.optional().describe('Changes with a lower revision are ignored.') })
    .refine(givesWork, NEEDS_WORK)
    .refine(isNotBoth, NOT_BOTH),
  'pbc.order.changed': orderFields
    .partial()
    .extend({
      order: name,
      reason,
      revision: revision.describe('For each field, the highest revision that gives it wins.'),
      earliestStart: shape.earliestStart.nullable(),
      pinned: shape.pinned.nullable().describe('null removes the pin.'),
      centres: shape.centres.nullable().describe("null goes back to the product's."),
      lotSize: shape.lotSize.nullable().describe("null goes back to the product's, or the plant's."),
    })
    .refine(isNotBoth, NOT_BOTH),
  'pbc.order.cancelled': statusChange,
  'pbc.order.closed': statusChange.describe('The order is complete with what was made.'),
  'pbc.order.held': statusChange.describe('The order leaves the lists and the plan, and keeps its progress.'),
  'pbc.order.resumed': statusChange.describe('A held order goes on from the first stage that has work left.'),
  'pbc.order.reopened': statusChange.describe('Undoes a closing or a cancellation.'),
  'pbc.order.expedited': z
    .strictObject({ order: name, reason })
    .describe('Releases the order now, at the head of the express list in every stage.'),
  'pbc.order.split': z
    .strictObject({ order: name, into: name, quantity, due: periodOrDate.optional(), reason })
    .describe('The least advanced units become a new order, with their progress.'),
  'pbc.work.completed': z.strictObject({
    order: name,
    stage,
    centre,
    good: quantity,
    scrap: quantity.optional(),
    reason,
    lot: lot.describe('Default: the oldest open lot.'),
    period: period.optional().describe("When the work was done. Default: by the event's time."),
    operation: name.optional().describe("A step within the stage. Default: the stage's last listed one."),
    operator,
  }),
  'pbc.work.returned': z
    .strictObject({
      order: name,
      stage: stage.describe('Where the units were found bad.'),
      to: stage.describe('Where they are worked again: that stage or an earlier one.'),
      quantity,
      minutes: minutes.optional().describe('The whole rework there. Default: the usual minutes a unit.'),
      reason,
      lot,
      operator,
    })
    .describe('Rework.'),
  'pbc.work.moved': z
    .strictObject({
      order: name,
      stage,
      to: name.describe("The id or an alias of one of the stage's centres."),
      lot: lot.describe('Default: every released lot that has work left there.'),
      reason,
    })
    .describe('The rest of an item goes to another centre.'),
  'pbc.work.reversed': z
    .strictObject({ source: id, id, reason })
    .describe('Undoes a report, a return of work or an expediting.'),
  'pbc.capacity.changed': z
    .strictObject({
      stage,
      centre: centre.describe(
        "Default: the stage's centres share the minutes as they do its usual capacity.",
      ),
      ...range,
      minutes,
      reason,
      operator: operator.describe('Who reported it.'),
      undoes: z
        .strictObject({ source: id, id })
        .optional()
        .describe(
          "A breakdown that these minutes take back. The cell regains no more than it took, so other changes stand. The stage's reports then show it as undone.",
        ),
    })
    .refine(isForward, BACKWARD),
  'pbc.hours.reported': z.strictObject({
    stage,
    centre: centre.describe('Required in a stage that has several.'),
    period,
    minutes: minutes.describe('All the minutes worked there in the period. The latest report counts.'),
  }),
  'pbc.person.absent': z
    .strictObject({
      person: name,
      ...range,
      withdrawn: z
        .boolean()
        .optional()
        .describe('True if they are there after all. The latest event counts.'),
      reason,
    })
    .refine(isForward, BACKWARD)
    .describe('Takes one of the polyvalent people out.'),
  'pbc.stock.counted': z
    .strictObject({ part: name, quantity: stockQuantity, reason })
    .describe('What is on hand. A part is tracked from its first stock event.'),
  'pbc.stock.expected': z
    .strictObject({
      receipt: name.describe('The same receipt again replaces it.'),
      part: name,
      quantity: stockQuantity.describe('The whole purchase, with what has come of it. 0 withdraws it.'),
      due: periodOrDate.describe('It is usable from the start of this period.'),
      reason,
    })
    .describe('A purchase that has yet to arrive.'),
  'pbc.stock.received': z
    .strictObject({ part: name, quantity: stockQuantity.positive(), receipt: name.optional(), reason })
    .describe('Adds to the stock, and lowers what is expected.'),
} as const;

export type EventType = keyof typeof EVENT_DATA;
export type EventData<T extends EventType> = z.output<(typeof EVENT_DATA)[T]>;
export const EVENT_TYPES = Object.keys(EVENT_DATA) as EventType[];

// Other CloudEvents attributes and extensions are allowed and not kept.
const envelope = z.object({
  specversion: z.literal('1.0'),
  id,
  source: id,
  type: z.enum(EVENT_TYPES),
  time: instant
    .nullish()
    .transform((time) => time ?? undefined)
    .optional(),
  subject: z.string().nullish().describe('On Kafka, the plant.'),
});

export type PbcEvent = {
  [T in EventType]: Omit<z.output<typeof envelope>, 'type'> & { type: T; data: EventData<T> };
}[EventType];

export const eventSchemaOf = (type: EventType): z.ZodType =>
  envelope.extend({ type: z.literal(type), data: EVENT_DATA[type] });

/** Describes events in OpenAPI. `parseEvent` reads them, because it gives plainer messages than a union. */
export const eventSchema = z.union(EVENT_TYPES.map(eventSchemaOf)).meta({ id: 'Event' });

/** Many serialisers write null for a field that is not set. Only where it removes something does it mean more. */
function withoutNulls(type: EventType, data: unknown): unknown {
  if (typeof data !== 'object' || data === null || !Object.values(data).includes(null)) return data;
  const removes = (field: string): boolean =>
    type === 'pbc.order.changed' && ['pinned', 'earliestStart', 'centres', 'lotSize'].includes(field);
  return Object.fromEntries(
    Object.entries(data).filter(([field, value]) => value !== null || removes(field)),
  );
}

const RFC_3339 = /^(\d{4}-\d\d-\d\d)t(\d\d:\d\d):(\d\d(?:\.\d+)?)(z|[+-]\d\d:\d\d)$/i;

/** RFC 3339 also allows a lower-case `t` and `z`, and a leap second, which JavaScript's clock does not have. */
function withUsualTime(input: unknown): unknown {
  const { time } = (input ?? {}) as { time?: unknown };
  const parts = typeof time === 'string' && RFC_3339.exec(time);
  if (!parts) return input;
  const [, day, minute, second, offset] = parts;
  const usual = `${day}T${minute}:${second.startsWith('60') ? '59.999' : second}${offset.toUpperCase()}`;
  return instant.safeParse(usual).success ? { ...(input as object), time: usual } : input;
}

export function parseEvent(input: unknown): Checked<PbcEvent> {
  if (isNestedDeeperThan(input, LIMITS.nesting)) {
    return { ok: false, faults: [fault('', says.nestedTooDeep({ limit: LIMITS.nesting }))] };
  }
  if ((JSON.stringify(input)?.length ?? 0) > LIMITS.eventBytes) {
    return { ok: false, faults: [fault('', says.tooManyBytes({ limit: LIMITS.eventBytes }))] };
  }
  const usual = check(envelope, input);
  const head = usual.ok ? usual : check(envelope, withUsualTime(input));
  if (!head.ok) return head;
  const { type } = head.value;
  const data = check(EVENT_DATA[type], withoutNulls(type, (input as { data?: unknown }).data), ['data']);
  return data.ok ? { ok: true, value: Object.assign(head.value, { data: data.value }) as PbcEvent } : data;
}

export const receiptSchema = z
  .object({
    accepted: z.int(),
    duplicates: z.int(),
    rejected: z.array(
      z.object({
        id: z.string().nullable(),
        index: z.int().describe('Its place in the request, from 0.'),
        reason: z.string(),
        code,
      }),
    ),
    parked: z
      .array(z.object({ id: z.string(), index: z.int(), reason: z.string(), code }))
      .optional()
      .describe(
        'Accepted events that their order, as it stands, keeps from taking effect. Left out if there are none.',
      ),
  })
  .meta({ id: 'Receipt' });

export const loggedEventSchema = z
  .object({
    source: z.string(),
    id: z.string(),
    type: z.enum(EVENT_TYPES),
    time: instant.nullable(),
    receivedAt: instant,
    period: z.int().describe('The period it counts for.'),
    data: z.record(z.string(), z.unknown()),
    reversed: z.boolean(),
    reason: z.string().optional().describe('Why it is parked, in the list of parked events.'),
    code,
  })
  .meta({ id: 'LoggedEvent' });

export const deadLetterSchema = z
  .object({
    id: z.uuid(),
    plant: z.string().nullable(),
    origin: z.string().describe('Where it came from.'),
    reason: z.string(),
    code,
    body: z.string().describe('The message as text.'),
    cut: z
      .boolean()
      .optional()
      .describe('Only in a list, if it has just the start of the body. The letter by its id has all.'),
    receivedAt: instant,
  })
  .meta({ id: 'DeadLetter' });

export type Receipt = z.output<typeof receiptSchema>;
export type LoggedEvent = z.output<typeof loggedEventSchema>;
export type DeadLetter = z.output<typeof deadLetterSchema>;
