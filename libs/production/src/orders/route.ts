import { figure } from '#contracts';
import { type Stage, usualCapacity } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { type Minutes, wholePeriods } from '../units.js';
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
  // A stage with no capacity makes the lot unplannable; its lead time only has to stay finite.
  const workPeriods = minutes > 0 ? Math.min(minutes / usualCapacity(stage), 1e9) : 0;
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

/** Why no batch can take a draft lot, whatever else is planned. */
export function whyUnplannable(
  context: PlantContext,
  route: readonly StepProgress[],
): { stage?: string; message: string } | undefined {
  const { stages, maxSpan } = context.plant;
  if (!route.some(hasWork)) return { message: 'It has no work in any stage of the plant.' };
  for (const [index, step] of route.entries()) {
    const most = Math.max(maxSpan, stages[index].span);
    if (step.span <= most) continue;
    const isWaiting = curePeriodsOf(context, step) > most;
    // Work is spread evenly, so where usual periods would do, a short one is what stops it.
    const share = wholePeriods(step.leadPeriods) > most ? 1 : Math.min(...context.timeline.weekShares);
    const [needed, each] = isWaiting
      ? [step.leadMinutes, context.timeline.usualMinutes]
      : [step.minutes, usualCapacity(stages[index]) * share];
    const message =
      `It needs ${figure(needed, 2)} ${isWaiting ? 'lead ' : ''}minutes at ${step.stage}, and the longest stay ` +
      `has ${figure(each * most, 2)} (${most} × ${figure(each, 2)}). ` +
      (isWaiting ? 'Raise maxSpan.' : "Split the order, or raise maxSpan or the stage's capacity.");
    return { stage: step.stage, message };
  }
  return undefined;
}
