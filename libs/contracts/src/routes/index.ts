import { eventRoutes } from './events.js';
import { orderRoutes } from './orders.js';
import { plantRoutes } from './plants.js';
import { tokenRoutes } from './tokens.js';

export * from './route.js';

export const routes = {
  ...plantRoutes,
  ...orderRoutes,
  ...eventRoutes,
  ...tokenRoutes,
} as const;
