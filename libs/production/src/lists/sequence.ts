import type { StepProgress } from '../orders/lot-progress.js';
import { flowOf } from '../orders/route.js';
import type { OrderProgress, StartedLot } from '../orders/progress.js';
import type { SequencingRule, Stage } from '../plant.js';
import { compareIds, groupBy } from '../collections.js';
import { type Period, wholePeriods } from '../units.js';

export type List = 'express' | 'bottleneck' | 'normal';

/** A released lot at one stage. */
export interface Stay {
  progress: OrderProgress;
  lot: StartedLot;
  step: StepProgress;
  from: Period;
  to: Period;
}

type Compare = (a: Stay, b: Stay) => number;

export function stayOf(progress: OrderProgress, lot: StartedLot, step: StepProgress): Stay {
  const from = lot.start + step.offset;
  return { progress, lot, step, from, to: from + step.span - 1 };
}

export function listOf({ to, step }: Stay, period: Period): List {
  if (to < period) return 'express';
  return wholePeriods(step.leadPeriods) > 1 ? 'bottleneck' : 'normal';
}

const mostUrgent: Compare = (a, b) =>
  a.progress.due - b.progress.due ||
  compareIds(a.progress.order.id, b.progress.order.id) ||
  a.lot.lot - b.lot.lot;
const longestOverdue: Compare = (a, b) => a.to - b.to || a.lot.start - b.lot.start || mostUrgent(a, b);
const longestLead: Compare = (a, b) => b.step.leadPeriods - a.step.leadPeriods || mostUrgent(a, b);
const shortest: Compare = (a, b) => a.step.minutes - b.step.minutes || mostUrgent(a, b);
const hardest: Compare = (a, b) => b.step.unitMinutes - a.step.unitMinutes || longestLead(a, b);

/** Sorts, then pulls each family up to its first item. An item with no family stands alone. */
function byFamilies<S extends Stay>(stays: S[], compare: Compare, setUpFor?: string | null): S[] {
  const families = [...groupBy(stays.toSorted(compare), (stay) => stay.step.family ?? stay)];
  const isSetUp = ([family]: (typeof families)[number]): number => Number(family === setUpFor);
  return families.sort((a, b) => isSetUp(b) - isSetUp(a)).flatMap(([, members]) => members);
}

const hasSlack = ({ lot, progress }: Stay): boolean => lot.start + flowOf(lot.steps) - 1 < progress.due;

const RULES: Record<SequencingRule, <S extends Stay>(stays: S[]) => S[]> = {
  family: (stays) => byFamilies(stays, longestLead),
  hardest: (stays) => byFamilies(stays, hardest),
  slack: (stays) => {
    const tight = byFamilies(
      stays.filter((stay) => !hasSlack(stay)),
      shortest,
    );
    return [...tight, ...byFamilies(stays.filter(hasSlack), shortest, tight.at(-1)?.step.family)];
  },
};

/** A stage's items in working sequence: express, bottleneck, then normal. */
export function inWorkingSequence<S extends Stay>(stage: Stage, stays: readonly S[], period: Period): S[] {
  const lists = groupBy(stays, (stay) => listOf(stay, period));
  // Where batches overlap, the one that came in first goes first.
  const batchesOf = (list: List): S[][] =>
    [...groupBy(lists.get(list) ?? [], ({ from }) => (stage.span > 1 ? from : 0))]
      .sort(([a], [b]) => a - b)
      .map(([, batch]) => batch);
  return [
    ...(lists.get('express') ?? []).sort(longestOverdue),
    ...batchesOf('bottleneck').flatMap((batch) => batch.sort(longestLead)),
    ...batchesOf('normal').flatMap(RULES[stage.rule]),
  ];
}
