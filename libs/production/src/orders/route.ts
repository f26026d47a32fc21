import { figure } from '#contracts';
import { hasStage, type Plant, productOf, usualCapacity } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { sumOf } from '../collections.js';
import { atStage, type Minutes, type Quantity, wholePeriods } from '../units.js';
import type { ReleasedLot, Step, Work } from './order.js';
import { spansThroughWeek } from './short-periods.js';
import type { Terms } from './terms.js';

export const hasWork = (work: Work): boolean => work.unitMinutes > 0 || work.setupMinutes > 0;

export function minutesFor(work: Work, quantity: Quantity): Minutes {
  return quantity > 0 ? work.setupMinutes + work.unitMinutes * quantity : 0;
}

/** Periods from a lot's start to its finish, both included. */
export function flowOf(route: readonly Step[]): number {
  const last = route.at(-1);
  return last ? last.offset + last.span : 1;
}

export function workAt(plant: Plant, terms: Terms, stage: string): Work {
  const product = terms.product === undefined ? undefined : productOf(plant, terms.product);
  const family = typeof product?.family === 'string' ? product.family : atStage(product?.family, stage);
  return {
    stage,
    unitMinutes: atStage(terms.unitMinutes ?? product?.minutes, stage) ?? 0,
    setupMinutes: atStage(product?.setupMinutes, stage) ?? 0,
    leadMinutes: atStage(terms.leadMinutes, stage) ?? atStage(product?.leadMinutes, stage) ?? 0,
    family: terms.family ?? family ?? terms.product ?? null,
  };
}

export function workKeyOf({ product, unitMinutes = {} }: Terms): string {
  if (product !== undefined) return `product ${product}`;
  const entries = Object.entries(unitMinutes).filter(([, minutes]) => minutes > 0);
  return entries
    .map(([stage, minutes]) => `${stage}=${Number(minutes.toPrecision(12))}`)
    .sort()
    .join();
}

/** The stays of a lot that is yet to be released. */
export function routeFor(context: PlantContext, terms: Terms, quantity: Quantity): Step[] {
  const { plant, timeline } = context;
  let offset = 0;
  const route = plant.stages.map((stage) => {
    const work = workAt(plant, terms, stage.id);
    const minutes = minutesFor(work, quantity);
    // A stage with no capacity makes the lot unplannable; its lead time only has to stay finite.
    const workPeriods = minutes > 0 ? Math.min(minutes / usualCapacity(stage), 1e9) : 0;
    const leadPeriods = Math.max(work.leadMinutes / timeline.usualMinutes, workPeriods);
    const span = Math.max(stage.span, wholePeriods(leadPeriods));
    // Field by field: adding to a spread is many times slower, and this runs for every order at every replan.
    const { unitMinutes, setupMinutes, leadMinutes, family } = work;
    const step = {
      stage: stage.id,
      unitMinutes,
      setupMinutes,
      leadMinutes,
      family,
      offset,
      span,
      leadPeriods,
    };
    offset += step.span;
    return step;
  });
  if (timeline.weekShares.length === 1) return route;

  const spans = spansThroughWeek(
    context,
    route.map((step) => ({ minutes: minutesFor(step, quantity), span: step.span })),
  );
  offset = 0;
  for (const [index, step] of route.entries()) {
    [step.offset, step.span] = [offset, spans[index]];
    offset += step.span;
  }
  return route;
}

/** A released lot keeps its periods. If the order's own work was changed since, its minutes follow. */
export function releasedRoute(plant: Plant, terms: Terms, lot: ReleasedLot): Step[] {
  const isChanged = lot.workKey !== workKeyOf(terms);
  return lot.route.map((step) => {
    // A stage that the plant has dropped keeps its reports, and units pass through it.
    if (!hasStage(plant, step.stage)) return { ...step, unitMinutes: 0, setupMinutes: 0, leadMinutes: 0 };
    return isChanged ? { ...step, ...workAt(plant, terms, step.stage) } : step;
  });
}

/** Why no batch can take a lot, whatever else is planned. */
export function whyUnplannable(
  context: PlantContext,
  route: readonly Step[],
  quantity: Quantity,
): { stage?: string; message: string } | undefined {
  const { stages, maxSpan } = context.plant;
  if (sumOf(route, (step) => Number(hasWork(step))) === 0) {
    return { message: 'It has no work in any stage of the plant.' };
  }
  for (const [index, step] of route.entries()) {
    const most = Math.max(maxSpan, stages[index].span);
    if (step.span <= most) continue;
    const isWaiting = wholePeriods(step.leadMinutes / context.timeline.usualMinutes) > most;
    // Work is spread evenly, so where usual periods would do, a short one is what stops it.
    const share = wholePeriods(step.leadPeriods) > most ? 1 : Math.min(...context.timeline.weekShares);
    const [needed, each] = isWaiting
      ? [step.leadMinutes, context.timeline.usualMinutes]
      : [minutesFor(step, quantity), usualCapacity(stages[index]) * share];
    const message =
      `It needs ${figure(needed, 2)} ${isWaiting ? 'lead ' : ''}minutes at ${step.stage}, and the longest stay ` +
      `has ${figure(each * most, 2)} (${most} × ${figure(each, 2)}). ` +
      (isWaiting ? 'Raise maxSpan.' : "Split the order, or raise maxSpan or the stage's capacity.");
    return { stage: step.stage, message };
  }
  return undefined;
}
