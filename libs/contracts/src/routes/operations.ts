import type { RouteSpec } from './route.js';

export const operationRoutes = {} as const satisfies Record<string, RouteSpec>;
