import { activityQuery, activitySchema } from '../activity.js';
import { monthSchema } from '../month.js';
import { READERS, type RouteSpec } from './route.js';

export const managerRoutes = {
  getMonth: {
    method: 'GET',
    path: '/plants/{plant}/months/{month}',
    summary: 'Output, on-time rate, lead time, scrap and overtime in a month: YYYY-MM, or "current"',
    roles: READERS,
    reply: monthSchema,
  },
  listActivity: {
    method: 'GET',
    path: '/plants/{plant}/activity',
    summary: 'Who did what, the latest first. Only an admin gets the entries of tokens.',
    roles: READERS,
    query: activityQuery,
    reply: activitySchema,
  },
} as const satisfies Record<string, RouteSpec>;
