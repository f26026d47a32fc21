import { attentionRoutes } from './attention.js';
import { deskRoutes } from './desk.js';
import { spreadsheetRoutes } from './spreadsheets.js';
import { operationRoutes } from './operations.js';
import { eventRoutes } from './events.js';
import { managerRoutes } from './manager.js';
import { orderRoutes } from './orders.js';
import { plantRoutes } from './plants.js';
import { tokenRoutes } from './tokens.js';

export { MOST_STUDY_ROLLS } from './desk.js';
export * from './route.js';

export const routes = {
  ...plantRoutes,
  ...orderRoutes,
  ...attentionRoutes,
  ...eventRoutes,
  ...tokenRoutes,
  ...deskRoutes,
  ...spreadsheetRoutes,
  ...operationRoutes,
  ...managerRoutes,
} as const;

export { IMPORT_ROUTES } from './spreadsheets.js';
