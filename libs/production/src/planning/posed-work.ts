import type { ProblemOrder } from '#solver';
import { capacityOf } from '../capacity.js';
import { maxOf, sumOf } from '../collections.js';
import { loadsOf, longestStayOf, resourcesFor } from '../orders/centres.js';
import type { StepProgress } from '../orders/lot-progress.js';
import { byCentre } from '../orders/side-by-side.js';
import type { Plant } from '../plant.js';
import { type Resource, resourceIdOf, resourcesAt, resourcesOf, usualCapacity } from '../resources.js';
import { atStage, EPSILON, type Minutes, type Period, wholePeriods } from '../units.js';
import type { PlantState } from './state.js';

export type CapacityFacts = Pick<PlantState, 'plant' | 'timeline' | 'capacityChanges'>;

/** The least that one lot can work in a period that is open. */
export interface ShortestCells {
  byResource: ReadonlyMap<Resource, Minutes>;
  /** The least of any centre, in the sequence of the stages. */
  byStage: readonly Minutes[];
}

/** A short period further ahead than this will be seen by later plans. */
const PERIODS_LOOKED_AT = 40;

export function shortestCellsOf(facts: CapacityFacts, first: Period): ShortestCells {
  const { plant } = facts;
  const capacity = capacityOf(facts, facts.capacityChanges);
  const byResource = new Map(
    resourcesOf(plant).map((resource) => {
      const cells = Array.from({ length: PERIODS_LOOKED_AT }, (_, index) =>
        capacity(resource, first + index),
      );
      const least = Math.min(usualCapacity(resource), ...cells.filter((minutes) => minutes > 0));
      return [resource, least / (resource.machines ?? 1)];
    }),
  );
  const byStage = plant.stages.map(({ id }) =>
    Math.min(...resourcesAt(plant, id).map((each) => byResource.get(each) ?? 0)),
  );
  return { byResource, byStage };
}

/** The periods that short cells may add to a lot's stays, whichever centres it takes. */
export function forcedLengthening(
  { maxSpans }: PosedWork,
  plant: Plant,
  steps: readonly StepProgress[],
  shortest: ShortestCells,
): number {
  return sumOf(maxSpans ? steps : [], (step) => {
    const stays = loadsOf(plant, step, step.minutes).map(({ resource, minutes }) =>
      wholePeriods(minutes && minutes / (shortest.byResource.get(resource) ?? 0)),
    );
    const stay = step.sideBySide ? Math.max(...stays) : Math.min(...stays);
    return Math.max(0, Math.min(stay, atStage(maxSpans, step.stage) ?? 0) - step.span);
  });
}

/**
 * How far a plan may lengthen a stay. The method rests on one period for each stage, so a lot that fits any period
 * keeps to that: only one that fills a whole period, or is more than a short one holds, may stay longer.
 */
function longestStayFor(plant: Plant, step: StepProgress, shortest: ShortestCells): number {
  // No lot goes to a centre that never works, so that is no reason to stay longer.
  const loads = loadsOf(plant, step, step.minutes).filter(({ resource }) => usualCapacity(resource) > 0);
  const isTight = loads.some(
    ({ resource, minutes, periods }) =>
      periods >= 1 - EPSILON || minutes / step.span > (shortest.byResource.get(resource) ?? 0) + EPSILON,
  );
  if (!isTight) return step.span;
  return Math.min(
    longestStayOf(plant, step),
    maxOf(loads, ({ periods }) => wholePeriods(periods)) + plant.maxSpan - 1,
  );
}

export type PosedWork = Pick<
  ProblemOrder,
  'minutes' | 'setupMinutes' | 'family' | 'centres' | 'spans' | 'maxSpans'
>;

/** A draft lot's steps as the solver takes them. What does not apply is left out, so a plain plant poses a plain problem. */
export function posedWorkOf(
  plant: Plant,
  steps: readonly StepProgress[],
  shortest: ShortestCells,
): PosedWork {
  const posed: PosedWork = { minutes: {} };
  const family: Record<string, string> = {};
  // No stage or centre can be called __proto__.
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    const { id: stage, span, setups, centres } = plant.stages[index];
    for (const side of byCentre(step)) {
      const shared = setups === 'family' && step.family !== null ? side.setupLeft : 0;
      posed.minutes[resourceIdOf(side)] = side.minutes - shared;
      if (shared === 0) continue;
      (posed.setupMinutes ??= {})[resourceIdOf(side)] = shared;
      posed.family = Object.assign(family, { [stage]: step.family });
    }
    if (centres && step.centres && !step.sideBySide && step.minutes > 0)
      (posed.centres ??= {})[stage] = resourcesFor(plant, step).map(({ id }) => id);
    if (step.span !== span) (posed.spans ??= {})[stage] = step.span;
    if (step.span === 0 || step.minutes < shortest.byStage[index] - EPSILON) continue;
    const longest = longestStayFor(plant, step, shortest);
    if (longest > step.span) (posed.maxSpans ??= {})[stage] = longest;
  }
  return posed;
}
