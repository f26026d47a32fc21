import { rankOf } from '#contracts';
import { compareIds, groupBy } from '../collections.js';
import { flowOf } from '../orders/route.js';
import type { SequencingRule, Stage } from '../plant.js';
import { type Period, wholePeriods } from '../units.js';
import { isDormantStay, type Stay } from './stays.js';

export type List = 'express' | 'bottleneck' | 'normal';

type Compare = (a: Stay, b: Stay) => number;

export function listOf({ from, to, step, progress }: Stay, period: Period): List {
  if (to < period || step.rework > 0 || progress.expedited) return 'express';
  return from <= period && wholePeriods(step.leadPeriods) > 1 ? 'bottleneck' : 'normal';
}

const rankOfStay = (stay: Stay): number =>
  rankOf({ expedited: stay.progress.expedited, dormant: isDormantStay(stay) });

/** A run of a stage's items that no other may enter: a list, or the expedited or dormant part of `express`. */
export function partOf(stay: Stay, period: Period): List | number {
  const list = listOf(stay, period);
  return list === 'express' ? rankOfStay(stay) : list;
}

export const mostUrgent: Compare = (a, b) =>
  a.progress.due - b.progress.due ||
  compareIds(a.progress.order.id, b.progress.order.id) ||
  a.lot.lot - b.lot.lot;
const longestOverdue: Compare = (a, b) =>
  rankOfStay(a) - rankOfStay(b) || a.to - b.to || a.lot.start - b.lot.start || mostUrgent(a, b);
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

/** A stage's items in working sequence: express, bottleneck, normal, then those ahead of their stay. */
export function inWorkingSequence<S extends Stay>(stage: Stage, stays: readonly S[], period: Period): S[] {
  const lists = groupBy(stays, (stay) => {
    const list = listOf(stay, period);
    return list === 'normal' && stay.from > period ? 'ahead' : list;
  });
  // Where batches overlap, the one that came in first goes first.
  const batchesOf = (list: List): S[][] =>
    [...groupBy(lists.get(list) ?? [], ({ from }) => (stage.span > 1 ? from : 0))]
      .sort(([a], [b]) => a - b)
      .map(([, batch]) => batch);
  return [
    ...(lists.get('express') ?? []).sort(longestOverdue),
    ...batchesOf('bottleneck').flatMap((batch) => batch.sort(longestLead)),
    ...batchesOf('normal').flatMap(RULES[stage.rule]),
    ...(lists.get('ahead') ?? []).sort(mostUrgent),
  ];
}

/** Moves some items of a working sequence, in their own sequence, to the head of their lists. */
export function withFirst<S extends Stay>(sequence: S[], first: readonly Stay[], period: Period): S[] {
  if (first.length === 0) return sequence;
  const places = new Map(first.map(({ step }, place) => [step, place]));
  const placeOf = ({ step }: Stay): number => places.get(step) ?? first.length;
  return [...groupBy(sequence, (stay) => partOf(stay, period)).values()].flatMap((part) =>
    part.sort((a, b) => placeOf(a) - placeOf(b)),
  );
}
