import { isDeepStrictEqual } from 'node:util';
import { hasStage, type Plant } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { atStage, EPSILON, type Period } from '../units.js';
import type { StepProgress } from './lot-progress.js';
import type { ReleasedLot, Step, Work } from './order.js';
import { curePeriodsOf, sizeStay } from './route.js';
import { type Amendments, givesWork, type Terms } from './terms.js';
import { hasWork, minutesFor, workAt, workKeyOf, workOf } from './work.js';

/** What a released lot has to do now. */
export interface ReleasedRoute {
  steps: Step[];
  /** The stages where a change of the order has altered the work since the release, and the period of that. */
  altered?: { stages: Set<string>; period: Period };
}

const NO_WORK = {
  unitMinutes: 0,
  setupMinutes: 0,
  leadMinutes: 0,
  operations: undefined,
  sideBySide: undefined,
};

const operationIds = ({ operations }: Work): string[] | undefined => operations?.map(({ id }) => id);

const sideIds = ({ sideBySide }: Work): string[] | undefined => sideBySide?.map(({ centre }) => centre);

const isCountedAlike = (a: Work, b: Work): boolean =>
  isDeepStrictEqual(operationIds(a), operationIds(b)) && isDeepStrictEqual(sideIds(a), sideIds(b));

const isSameWork = (a: Work, b: Work): boolean =>
  Math.abs(a.unitMinutes - b.unitMinutes) < EPSILON * EPSILON &&
  a.setupMinutes === b.setupMinutes &&
  a.leadMinutes === b.leadMinutes &&
  isCountedAlike(a, b);

/** A stage that the plant has dropped keeps its reports, and a lot skips one that the plant has gained. */
function inTodaysPlant(plant: Plant, route: Step[]): Step[] {
  const { stages } = plant;
  if (route.length === stages.length && route.every(({ stage }, index) => stage === stages[index].id))
    return route;
  const steps = route.map((step) => (hasStage(plant, step.stage) ? step : { ...step, ...NO_WORK }));
  let place = 0;
  for (const { id: stage } of stages) {
    const known = steps.findIndex((step) => step.stage === stage);
    if (known < 0)
      steps.splice(place, 0, { stage, ...NO_WORK, family: null, offset: 0, span: 0, leadPeriods: 0 });
    place = (known < 0 ? place : known) + 1;
  }
  return steps;
}

/** A lot keeps the work that it was released with, unless a change of its order has given work since. */
export function releasedRouteOf(
  plant: Plant,
  { terms, changes }: Amendments,
  lot: ReleasedLot,
): ReleasedRoute {
  const frozen = inTodaysPlant(plant, lot.route);
  const change = changes.findLast((each) => each.stamp.period >= lot.start && givesWork(each));
  if (!change && lot.workKey === workKeyOf(terms)) return { steps: frozen };
  const steps = frozen.map((step) =>
    hasStage(plant, step.stage) ? { ...step, ...workAt(plant, terms, step.stage) } : step,
  );
  const stages = steps.filter((step, index) => !isSameWork(step, frozen[index])).map(({ stage }) => stage);
  if (stages.length === 0) return { steps };
  // A change that was stored in the first format has no period, and moved no stay.
  return { steps, altered: { stages: new Set(stages), period: change?.stamp.period ?? Infinity } };
}

/**
 * A later lot takes its product's minutes as they are now. Reports are counted along one route, so it keeps the
 * first lot's work wherever an edit has added or dropped a stage, an operation or a centre that works side by side.
 */
export function laterLotWork(plant: Plant, terms: Terms, first: readonly Work[]): Work[] {
  return workOf(plant, terms).map((work) => {
    const known = first.find(({ stage }) => stage === work.stage) ?? work;
    if (hasWork(known) === hasWork(work) && isCountedAlike(known, work)) return work;
    const { unitMinutes, setupMinutes, operations, centres, sideBySide } = known;
    return { ...work, unitMinutes, setupMinutes, operations, centres, sideBySide };
  });
}

/** The period in which the last units passed a step; Infinity if some have yet to. */
function passedIn(steps: readonly StepProgress[], index: number): Period {
  const onward = steps.slice(index);
  if (onward.find(hasWork)?.remaining !== 0) return Infinity;
  return onward.find(({ lastPeriod }) => lastPeriod > 0)?.lastPeriod ?? 0;
}

/**
 * Moves the stays that a released lot still has ahead of it.
 * @param restarts periods from which it goes on at the first stage that had work left
 */
export function retimeStays(
  context: PlantContext,
  steps: StepProgress[],
  { start, delays, route }: ReleasedLot,
  { altered, steps: work }: ReleasedRoute,
  restarts: readonly Period[],
): void {
  if (work === route && !delays && restarts.length === 0) return;
  const notBefore = steps.map(({ stage }) => atStage(delays, stage) ?? start);
  for (const period of restarts) {
    const index = steps.findIndex((step, place) => hasWork(step) && passedIn(steps, place) >= period);
    if (index >= 0) notBefore[index] = Math.max(notBefore[index], period);
  }
  let offset = 0;
  for (const [index, step] of steps.entries()) {
    if (altered?.stages.has(step.stage) && passedIn(steps, index) > altered.period) {
      const stage = context.plant.stages.find(({ id }) => id === step.stage);
      if (stage) sizeStay(context, stage, step, minutesFor(step, step.expected));
      // A longer cure cannot have begun before it was asked for.
      const leadMinutes = route.find((each) => each.stage === step.stage)?.leadMinutes ?? 0;
      if (step.leadMinutes > leadMinutes && curePeriodsOf(context, step) > 1 && altered.period < Infinity)
        notBefore[index] = Math.max(notBefore[index], altered.period);
    }
    step.offset = Math.max(offset, notBefore[index] - start);
    offset = step.offset + step.span;
  }
}
