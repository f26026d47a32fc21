import { eventRoutes } from './events.js';
import { READERS, type RouteSpec } from './route.js';

export const operationRoutes = {
  listStrayLetters: {
    ...eventRoutes.listDeadLetters,
    path: '/dead-letters',
    summary: 'Kafka messages that named no known plant, newest first',
    roles: [],
  },
  getStrayLetter: {
    ...eventRoutes.getDeadLetter,
    path: '/dead-letters/{id}',
    summary: 'One such message, with its whole body',
    roles: [],
  },
  replayStrayLetter: {
    ...eventRoutes.replayDeadLetter,
    path: '/dead-letters/{id}/replay',
    summary: 'Try such a message again, once its plant exists',
    roles: [],
  },
  discardStrayLetter: {
    ...eventRoutes.discardDeadLetter,
    path: '/dead-letters/{id}',
    summary: 'Give up on such a message',
    roles: [],
  },
  getPlantMetrics: {
    method: 'GET',
    path: '/metrics',
    summary: 'Prometheus metrics of the plants that this token may see',
    roles: READERS,
    produces: ['text/plain'],
  },
} as const satisfies Record<string, RouteSpec>;
