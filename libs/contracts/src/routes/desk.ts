import type { RouteSpec } from './route.js';

export const deskRoutes = {} as const satisfies Record<string, RouteSpec>;
