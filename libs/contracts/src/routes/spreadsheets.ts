import type { RouteSpec } from './route.js';

export const spreadsheetRoutes = {} as const satisfies Record<string, RouteSpec>;
