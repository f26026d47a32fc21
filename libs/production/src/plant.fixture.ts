import { plantSchema } from '#contracts';
import { Timeline } from './calendar/timeline.js';
import type { PlantContext } from './plant-context.js';

export const plantOf = (fields: object) =>
  plantSchema.parse({ stages: [{ id: 'cut', capacity: 100 }], ...fields });

export function contextOf(fields: object, now = '2027-03-01T00:00:00Z'): PlantContext {
  const plant = plantOf(fields);
  return { plant, timeline: new Timeline(plant, [], Date.parse(now)) };
}
