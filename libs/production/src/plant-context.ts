import type { Timeline } from './calendar/timeline.js';
import type { Plant } from './plant.js';

/** A plant at one point of its life. Nearly every rule needs both. */
export interface PlantContext {
  plant: Plant;
  timeline: Timeline;
}
