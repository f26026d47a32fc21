import { z } from 'zod';
import { correctionSchema, disruptionsSchema, orderChangesQuery, orderChangesSchema } from '../attention.js';
import { count } from '../fields.js';
import { LIMITS } from '../limits.js';
import { periodSchema } from '../plant.js';
import { READERS, type RouteSpec } from './route.js';

export const attentionRoutes = {
  getCalendar: {
    method: 'GET',
    path: '/plants/{plant}/calendar',
    summary: 'When some periods in a row start and end, past or future',
    roles: READERS,
    query: z.strictObject({
      from: count(LIMITS.period).optional().describe('Default: the open period.'),
      limit: count(1_000).default(100),
    }),
    reply: z.object({ periods: z.array(periodSchema) }),
  },
  getDisruptions: {
    method: 'GET',
    path: '/plants/{plant}/disruptions',
    summary: 'Breakdowns and absences in force or coming, stock below 0, and overdue receipts',
    roles: READERS,
    reply: disruptionsSchema,
  },
  listOrderChanges: {
    method: 'GET',
    path: '/plants/{plant}/changes',
    summary: 'The orders that have changed since the previous working day, or period, was opened',
    roles: READERS,
    query: orderChangesQuery,
    reply: orderChangesSchema,
  },
  correctReport: {
    method: 'POST',
    path: '/plants/{plant}/corrections',
    summary: 'Undo a report and put the right figures in its place: both, or neither',
    roles: ['planner'],
    body: correctionSchema,
    reply: z.object({ source: z.string(), id: z.string() }).describe('The new report.'),
    refusals: {
      404: 'There is no such plant or report.',
      409: 'The report has been undone, or corrected to other figures.',
      422: 'The new report cannot take effect.',
    },
  },
} as const satisfies Record<string, RouteSpec>;
