import { figure, LIMITS, listed } from '#contracts';
import type { Route } from '#solver';
import type { Stage } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { atStage, type Minutes, wholePeriods } from '../units.js';
import { decidingLoadOf, longestStayOf, periodsFor, resourcesFor, usualMinutesForLot } from './centres.js';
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

function whyTooLong(context: PlantContext, step: StepProgress, stageSpan: number): string | undefined {
  const { plant, timeline } = context;
  const usual = Math.max(plant.maxSpan, stageSpan);
  if (step.span <= usual) return undefined;
  const isWaiting = curePeriodsOf(context, step) > usual;
  const most = isWaiting ? usual : Math.max(usual, longestStayOf(plant, step));
  const load = decidingLoadOf(plant, step, step.minutes);
  if (step.span <= most) return undefined;
  // Work is spread evenly, so where usual periods would do, a short one is what stops it.
  const share = wholePeriods(step.leadPeriods) > most ? 1 : Math.min(...timeline.weekShares);
  const [needed, each, place] =
    isWaiting || !load
      ? [step.leadMinutes, timeline.usualMinutes, step.stage]
      : [load.minutes, usualMinutesForLot(load.resource) * share, load.resource.id];
  return (
    `It needs ${figure(needed, 2)} ${isWaiting ? 'lead ' : ''}minutes at ${place}, and the longest stay ` +
    `has ${figure(each * most, 2)} (${most} × ${figure(each, 2)}). ` +
    (isWaiting ? 'Raise maxSpan.' : "Split the order, or raise maxSpan or the stage's capacity.")
  );
}

/** Why no batch can take a draft lot, whatever else is planned. */
export function whyUnplannable(
  context: PlantContext,
  { steps, tooManyLots }: { steps: readonly StepProgress[]; tooManyLots?: number },
): { stage?: string; message: string } | undefined {
  const { plant } = context;
  if (!steps.some(hasWork)) return { message: 'It has no work in any stage of the plant.' };
  if (tooManyLots) {
    const limit = `and the limit is ${LIMITS.lotsOfAnOrder}. Raise its lotSize, or split the order.`;
    return { message: `It would take ${figure(tooManyLots)} lots, ${limit}` };
  }
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    const { stage, centres } = step;
    if (centres && step.remaining > 0 && resourcesFor(plant, step).length === 0)
      return { stage, message: `It may go only to ${listed(centres, 5)}, and ${stage} has no such centre.` };
    const message = whyTooLong(context, step, plant.stages[index].span);
    if (message) return { stage, message };
  }
  return undefined;
}

export const whyAnyUnplannable = (
  context: PlantContext,
  drafts: readonly Parameters<typeof whyUnplannable>[1][],
): ReturnType<typeof whyUnplannable> => drafts.map((lot) => whyUnplannable(context, lot)).find(Boolean);
