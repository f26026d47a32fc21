import type { Route } from '#solver';
import type { Stage } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { atStage, type Minutes, wholePeriods } from '../units.js';
import { decidingLoadOf, periodsFor, resourcesFor } from './centres.js';
import type { StepProgress } from './lot-progress.js';
import type { Step, Work } from './order.js';
import { spansThroughWeek } from './short-periods.js';
import { hasWork } from './work.js';

/** Periods from a lot's start to its finish, both included. */
export function flowOf(route: readonly Step[]): number {
  const last = route.at(-1);
  return last ? last.offset + last.span : 1;
}

/** The whole periods that a stage's curing or drying takes. */
export const curePeriodsOf = ({ timeline }: PlantContext, { leadMinutes }: Work): number =>
  wholePeriods(leadMinutes / timeline.usualMinutes);

/** Gives a step the stay that its lead time and these minutes need. */
export function sizeStay(
  { plant, timeline }: PlantContext,
  stage: Stage,
  step: Step,
  minutes: Minutes,
): void {
  const workPeriods = stage.centres
    ? (decidingLoadOf(plant, step, minutes)?.periods ?? 0)
    : periodsFor(stage, minutes);
  step.leadPeriods = Math.max(step.leadMinutes / timeline.usualMinutes, workPeriods);
  const isSkipped = plant.flow === 'direct' && !hasWork(step) && step.leadMinutes === 0;
  step.span = isSkipped ? 0 : Math.max(stage.span, wholePeriods(step.leadPeriods));
}

/** Sets the stays of a lot that is yet to be released. Stages that it has been through take no period. */
export function layOutStays(context: PlantContext, steps: StepProgress[]): void {
  const passed = steps.findLastIndex((step) => hasWork(step) && step.remaining === 0);
  for (const [index, stage] of context.plant.stages.entries())
    if (index > passed) sizeStay(context, stage, steps[index], steps[index].minutes);
  const spans = context.timeline.weekShares.length > 1 ? spansThroughWeek(context, steps) : undefined;
  let offset = 0;
  for (const [index, step] of steps.entries()) {
    step.offset = offset;
    step.span = spans?.[index] ?? step.span;
    offset += step.span;
  }
}

/** A draft lot on the centres and stays that a plan chose. What no longer suits it is passed over. */
export function withRoute<L extends { steps: StepProgress[] }>(
  { plant }: PlantContext,
  lot: L,
  route: Route | undefined,
): L {
  if (!route) return lot;
  let offset = 0;
  const steps = lot.steps.map((draft) => {
    const step = { ...draft, offset };
    const centre = atStage(route.centres, step.stage);
    if (!step.sideBySide && resourcesFor(plant, step).some((each) => each.centre === centre))
      step.centre = centre;
    const span = step.span > 0 ? (atStage(route.spans, step.stage) ?? 0) : 0;
    // It has to keep a pace through a longer stay, so it belongs on the bottleneck list.
    if (span > step.span) [step.span, step.leadPeriods] = [span, span];
    offset += step.span;
    return step;
  });
  return { ...lot, steps };
}
