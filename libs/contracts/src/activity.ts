import { z } from 'zod';
import { EVENT_TYPES } from './events.js';
import { date, id, instant } from './fields.js';
import { IMPORT_KINDS, ROW_OUTCOMES } from './spreadsheets/imports.js';
import { ROLES } from './token.js';

export const ACTIVITY_KINDS = [
  'order',
  'move',
  'report',
  'undo',
  'capacity',
  'absence',
  'stock',
  'import',
  'roll',
  'edit',
  'token',
] as const;

const WAYS = ['kafka', 'import', 'board', 'what-if', 'replay', 'clock'] as const;

const doerSchema = z.object({
  actor: z.string().nullable().describe("The token's name. Null if there was none, or it was not recorded."),
  via: z.enum(WAYS).nullable().describe('Null for a plain request.'),
});

const head = doerSchema.extend({
  cursor: z.string().describe('Its place in the log.'),
  at: instant.describe('When the server took it.'),
});

const happeningSchema = z.object({ type: z.enum(EVENT_TYPES), data: z.record(z.string(), z.unknown()) });

const activityEntrySchema = z
  .discriminatedUnion('kind', [
    head.extend({
      kind: z.enum(ACTIVITY_KINDS).exclude(['import', 'roll', 'edit', 'token']),
      source: z.string(),
      id: z.string(),
      time: instant.nullable().describe('As its sender gave it.'),
      ...happeningSchema.shape,
      order: z.string().nullable(),
      stage: z.string().nullable().describe('By its id, whatever the event called it.'),
      centre: z.string().nullable(),
      name: z.string().nullable().describe('Of the product or part that it names.'),
      unit: z.string().nullable().describe('Of its order or part.'),
      undone: z.boolean(),
      parked: z.boolean(),
      undoes: happeningSchema.nullable().describe('What a reversal undid.'),
    }),
    head.extend({
      kind: z.literal('import'),
      table: z.enum(IMPORT_KINDS),
      rows: z.partialRecord(z.enum(ROW_OUTCOMES), z.int()).describe('By outcome.'),
    }),
    head.extend({ kind: z.literal('roll'), period: z.int(), releasedLots: z.int() }),
    head.extend({
      kind: z.literal('edit'),
      created: z.boolean(),
      fields: z.array(z.string()).describe("The plant's top-level fields that changed."),
    }),
    head.extend({
      kind: z.literal('token'),
      revoked: z.boolean().describe('False for its making.'),
      name: z.string(),
      role: z.enum(ROLES),
    }),
  ])
  .meta({ id: 'ActivityEntry' });

export const activityQuery = z.strictObject({
  kind: z.enum(ACTIVITY_KINDS).optional(),
  person: id.optional().describe("Part of a token's name or of a source, or an operator's id or name."),
  order: id.optional().describe("Only this order's events, with those that an import made."),
  from: date.optional().describe("The first day, in the plant's zone."),
  to: date.optional(),
  before: z
    .string()
    .regex(/^\d{1,15}-\d-\d{1,15}$/)
    .optional()
    .describe('The `next` of the page before.'),
  limit: z.coerce.number().int().min(1).max(500).default(50),
});

export const activitySchema = z.object({
  entries: z.array(activityEntrySchema).describe('The latest first.'),
  next: z.string().nullable().describe('Null on the last page.'),
});

/** Who did something, and by which way. */
export type Doer = z.output<typeof doerSchema>;
export type ActivityKind = (typeof ACTIVITY_KINDS)[number];
export type ActivityEntry = z.output<typeof activityEntrySchema>;
export type EventActivity = Extract<ActivityEntry, { source: string }>;
export type ActivityQuery = z.output<typeof activityQuery>;
export type Activity = z.output<typeof activitySchema>;
