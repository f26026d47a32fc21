import { firstOf, LIMITS, rounded } from '#contracts';
import { joined, mention, type Phrase, phrases } from '#language';
import type { PlantContext } from '../plant-context.js';
import { wholePeriods } from '../units.js';
import { decidingLoadOf, longestStayOf, resourcesFor, usualMinutesForLot } from './centres.js';
import type { StepProgress } from './lot-progress.js';
import { flag } from './notices.js';
import type { Flag } from './order.js';
import { curePeriodsOf } from './route.js';
import { hasWork } from './work.js';

const text = phrases('unplannableLot');

export interface Unplannable {
  stage?: string;
  /** Without its last full stop, as a refusal ends with it too. */
  why: Phrase;
}

export const unplannableFlag = ({ why, ...about }: Unplannable): Flag =>
  flag('unplannable', joined([why, '.'], ''), about);

function whyTooLong(context: PlantContext, step: StepProgress, stageSpan: number): Phrase | undefined {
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
  return (isWaiting ? text.leadTooLong : text.workTooLong)({
    needed: rounded(needed, 2),
    place: mention.place(place),
    total: rounded(each * most, 2),
    periods: most,
    each: rounded(each, 2),
  });
}

/** Why no batch can take a draft lot, whatever else is planned. It formats nothing, as sizing a lot asks many times. */
export function whyUnplannable(
  context: PlantContext,
  { steps, tooManyLots }: { steps: readonly StepProgress[]; tooManyLots?: number },
): Unplannable | undefined {
  const { plant } = context;
  if (!steps.some(hasWork)) return { why: text.noWork };
  if (tooManyLots)
    return { why: text.tooManyLots({ count: rounded(tooManyLots), limit: LIMITS.lotsOfAnOrder }) };
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    const { stage, centres } = step;
    if (centres && step.remaining > 0 && resourcesFor(plant, step).length === 0)
      return { stage, why: text.noCentre({ centres: firstOf(centres, 5), stage: mention.place(stage) }) };
    const why = whyTooLong(context, step, plant.stages[index].span);
    if (why) return { stage, why };
  }
  return undefined;
}

export const whyAnyUnplannable = (
  context: PlantContext,
  drafts: readonly Parameters<typeof whyUnplannable>[1][],
): Unplannable | undefined => drafts.map((lot) => whyUnplannable(context, lot)).find(Boolean);
