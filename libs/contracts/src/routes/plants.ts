import { z } from 'zod';
import { count, flag, id, period } from '../fields.js';
import { floorReportsSchema } from '../floor-reports.js';
import { LIMITS } from '../limits.js';
import { batchRevisionSchema, nextRollSchema } from '../next-roll.js';
import { absenceSchema, cellLotSchema, periodRecordSchema, planSchema } from '../plan.js';
import { plantSchema, plantSummarySchema } from '../plant.js';
import { releaseSchema } from '../release.js';
import { EVERYONE, READERS, type RouteSpec } from './route.js';

/** Not strict: programs may send these routes parameters of their own, such as to get past a cache. */
const centreQuery = z.object({
  centre: id.optional().describe("The id or an alias of one centre. Default: all, or a terminal's own."),
});
const NO_CENTRE = { 404: 'There is no such plant, stage or centre.' };

export const plantRoutes = {
  listPlants: {
    method: 'GET',
    path: '/plants',
    summary: 'The plants that this token may see',
    roles: EVERYONE,
    reply: z.object({ plants: z.array(plantSummarySchema) }),
  },
  putPlant: {
    method: 'PUT',
    path: '/plants/{plant}',
    summary: 'Create a plant, or replace its settings',
    roles: ['planner'],
    headers: {
      'If-Match':
        'The ETag that GET gave, weak or strong: replace the settings only if they are still those.',
      'If-None-Match': '`*`: create the plant only if there is none.',
    },
    body: plantSchema,
    reply: plantSummarySchema,
    refusals: {
      409: 'The edit would strand open work.',
      412: 'If-Match or If-None-Match does not hold. Nothing is stored.',
    },
  },
  getPlant: {
    method: 'GET',
    path: '/plants/{plant}',
    summary: "A plant's settings, in the form that PUT takes",
    roles: READERS,
    headers: { 'If-None-Match': 'An ETag that this route gave: answer 304 if the settings are still those.' },
    isTagged: true,
    reply: plantSchema,
  },
  getStatus: {
    method: 'GET',
    path: '/plants/{plant}/status',
    summary: "A plant's stages, open period and next roll",
    roles: EVERYONE,
    reply: plantSummarySchema,
  },
  getNextRoll: {
    method: 'GET',
    path: '/plants/{plant}/rolls/next',
    summary: 'The batch that a roll would release now, with its loads and effects',
    roles: READERS,
    reply: nextRollSchema,
    refusals: { 503: 'Too many previews are waiting, or this one took too long.' },
  },
  reviseNextRoll: {
    method: 'POST',
    path: '/plants/{plant}/rolls/next',
    summary: "A new preview: another's batch, with orders taken out and put in. Releases nothing.",
    roles: ['planner'],
    body: batchRevisionSchema,
    reply: nextRollSchema,
    refusals: {
      409: 'The preview is unknown, or its period has been opened.',
      422: 'An order cannot be taken out or put in.',
      503: 'Too many previews are waiting, or this one took too long.',
    },
  },
  roll: {
    method: 'POST',
    path: '/plants/{plant}/rolls',
    summary: 'Open the next period; answers once it is open, also on a repeat',
    roles: ['planner'],
    body: z.strictObject({
      open: period,
      preview: id
        .optional()
        .describe(
          'From GET /rolls/next. Releases exactly its lots, less any cancelled, closed or held since.',
        ),
    }),
    reply: plantSummarySchema,
    refusals: {
      409: 'A period would be skipped; or the preview is unknown, for another period, or not the one that opens this period.',
      503: 'No planner finished in time; the roll stays owed.',
    },
  },
  getRelease: {
    method: 'GET',
    path: '/plants/{plant}/stages/{stage}/release',
    summary: "A stage's three work lists, each in working sequence",
    roles: [...READERS, 'terminal'],
    query: centreQuery,
    reply: releaseSchema,
    refusals: NO_CENTRE,
  },
  listFloorReports: {
    method: 'GET',
    path: '/plants/{plant}/stages/{stage}/reports',
    summary: "The open period's work, rework and breakdowns at a stage, the latest first",
    roles: [...READERS, 'terminal'],
    query: z.strictObject({ ...centreQuery.shape, limit: count(LIMITS.floorReports).default(200) }),
    reply: floorReportsSchema,
    refusals: NO_CENTRE,
  },
  getPlan: {
    method: 'GET',
    path: '/plants/{plant}/plan',
    summary: 'The current plan',
    roles: READERS,
    query: z.strictObject({ orders: flag.default(true).describe('false leaves the list of lots empty.') }),
    reply: planSchema,
  },
  getCell: {
    method: 'GET',
    path: '/plants/{plant}/plan/cells/{stage}/{period}',
    summary: "The lots that load one cell of the plan, or those of all a stage's centres",
    roles: READERS,
    query: centreQuery,
    reply: z.object({ lots: z.array(cellLotSchema) }),
    refusals: NO_CENTRE,
  },
  listAbsences: {
    method: 'GET',
    path: '/plants/{plant}/absences',
    summary: 'Who of the polyvalent people is out, the earliest first',
    roles: READERS,
    query: z.strictObject({
      from: count(LIMITS.period).optional().describe('The first period to list. Default: the open one.'),
    }),
    reply: z.object({ absences: z.array(absenceSchema) }),
  },
  listPeriods: {
    method: 'GET',
    path: '/plants/{plant}/periods',
    summary: 'The latest periods, oldest first: output against plan, and the bank ledger',
    roles: READERS,
    query: z.strictObject({ limit: count(1_000).default(30) }),
    reply: z.object({ periods: z.array(periodRecordSchema) }),
  },
  stream: {
    method: 'GET',
    path: '/plants/{plant}/stream',
    summary: 'Server-sent events, resuming from Last-Event-ID. A terminal gets only its own stage or centre.',
    roles: [...READERS, 'terminal'],
    query: centreQuery,
    refusals: NO_CENTRE,
    produces: ['text/event-stream'],
  },
} as const satisfies Record<string, RouteSpec>;
