import type { PartUse, ProblemPart } from '#solver';
import { Bill } from '../bill.js';
import { groupBy, maxOf, sumOf } from '../collections.js';
import { freshUnitsOf, type Lot } from '../orders/lots.js';
import type { Candidate } from '../planning/candidates.js';
import type { PlantContext } from '../plant-context.js';
import { type Period, tidy } from '../units.js';
import { type Allot, type Intake, net, type Netted } from './netting.js';
import { mostPressing, neededIn } from './reservation.js';
import { copyOf, nowOf, type Supplies } from './supply.js';

export interface DraftIntake extends Intake {
  candidate: Candidate;
  /** When the stay begins at the earliest, and at the latest for the lot to be on time. */
  earliest: Period;
  latest: Period;
}

/** Where a plan has a draft lot, on its route. Nothing if it has no place. */
export type PlaceOf = (candidate: Candidate) => { lot: Lot; start: Period | null };

function intakesOf(bill: Bill, candidates: readonly Candidate[], placeOf: PlaceOf): DraftIntake[] {
  const intakes: DraftIntake[] = [];
  for (const candidate of candidates.toSorted(mostPressing)) {
    const { progress, earliestStart, pinned, flow, treatment } = candidate;
    const { product } = progress.terms;
    if (treatment === 'refuse' || product === undefined) continue;
    const { lot, start } = placeOf(candidate);
    const latestStart = Math.max(earliestStart, (pinned ?? progress.due) - flow + 1);
    lot.steps.forEach((step, index) => {
      if (freshUnitsOf(step) <= 0 || bill.needsAt(product, step.stage).length === 0) return;
      const { offset } = candidate.lot.steps[index];
      const period = (start ?? Infinity) + step.offset;
      intakes.push({
        progress,
        lot,
        step,
        period,
        candidate,
        earliest: earliestStart + offset,
        latest: latestStart + offset,
      });
    });
  }
  return intakes;
}

/**
 * Nets draft lots against what released work leaves. Bought parts go in the sequence of the plan. Made ones go by due
 * period, whatever the plan: what a lot gets of them decides what else it needs, which the solver has to know first.
 * @param supplies are drawn down
 */
export function netDrafts(
  { plant, timeline }: PlantContext,
  supplies: Supplies,
  candidates: readonly Candidate[],
  placeOf: PlaceOf,
): Netted<DraftIntake>[] {
  if (supplies.size === 0) return [];
  const now = nowOf(timeline);
  const allot: Allot<DraftIntake> = (supply, demands) => {
    const periodOf = (demand: Netted<DraftIntake>): Period =>
      supply.isMade
        ? Math.max(now, (demand.intake?.latest ?? now) - demand.periodsBefore)
        : neededIn(demand, now);
    const planned = demands.filter((demand) => periodOf(demand) < Infinity);
    for (const [period, alike] of [...groupBy(planned, periodOf)].sort(([a], [b]) => a - b))
      for (const demand of alike)
        supply.take(demand, period, Math.max(now, (demand.intake?.earliest ?? now) - demand.periodsBefore));
  };
  return net(plant, supplies, intakesOf(Bill.of(plant), candidates, placeOf), allot);
}

const unplaced: PlaceOf = ({ lot }) => ({ lot, start: null });

function withNeeds(
  candidate: Candidate,
  needs: readonly Netted<DraftIntake>[],
  supplies: Supplies,
  now: Period,
  firstPeriod: Period,
): Candidate {
  const { withoutParts = candidate.problemOrder } = candidate;
  if (needs.length === 0)
    return candidate.withoutParts
      ? { ...candidate, problemOrder: withoutParts, withoutParts: undefined }
      : candidate;
  const uses: PartUse[] = [];
  let start = withoutParts.earliestStart ?? 1;
  for (const { intake, part, quantity, uncovered, periodsBefore } of needs) {
    const supply = supplies.get(part);
    if (!intake || !supply) continue;
    const { stage, offset } = intake.step;
    const used = supply.isMade ? tidy(quantity - uncovered) : quantity;
    if (used > 0)
      uses.push(
        periodsBefore > 0 ? { part, stage, quantity: used, periodsBefore } : { part, stage, quantity: used },
      );
    if (supply.isMade && uncovered > 0 && supply.orderedIn > now)
      start = Math.max(start, supply.orderedIn + periodsBefore - offset - firstPeriod + 1);
  }
  // Adding to a spread is many times slower, and this runs for every lot at every replan.
  const problemOrder = Object.assign({}, withoutParts);
  if (uses.length > 0) problemOrder.uses = uses;
  if (start > 1) problemOrder.earliestStart = start;
  return Object.assign({}, candidate, { problemOrder, withoutParts });
}

/**
 * Gives candidates the tracked parts that they use, in place of any that they had under other stock.
 * @param free what released work leaves
 * @param served lots that have the first call on made parts, such as the draft's when an order is promised
 */
export function withParts(
  context: PlantContext,
  free: Supplies,
  candidates: readonly Candidate[],
  firstPeriod: Period,
  served: readonly Candidate[] = [],
): Candidate[] {
  const supplies = copyOf(free);
  if ([...free.values()].some(({ isMade }) => isMade)) netDrafts(context, supplies, served, unplaced);
  const needs = groupBy(
    netDrafts(context, supplies, candidates, unplaced),
    ({ intake }) => intake?.candidate,
  );
  const now = nowOf(context.timeline);
  return candidates.map((each) => withNeeds(each, needs.get(each) ?? [], supplies, now, firstPeriod));
}

/** What released work leaves of each part, as the solver takes it. A made part cannot be bought. */
export function posedParts(free: Supplies, firstPeriod: Period): ProblemPart[] {
  const shift = firstPeriod - 1;
  return [...free.values()].map(({ part, isMade, orderedIn, sources }) => ({
    id: part,
    stock: tidy(sumOf(sources, ({ period, quantity }) => (period <= firstPeriod ? quantity : 0))),
    receipts: sources
      .filter(({ period, quantity }) => period > firstPeriod && quantity > 0)
      .map(({ period, quantity }) => ({ period: period - shift, quantity })),
    ...(!isMade && { purchaseFrom: Math.max(1, orderedIn - shift) }),
  }));
}

/** The last period for which parts can hold a lot back; 0 if none is tracked. */
export function lastWaitOf(free: Supplies, candidates: readonly Candidate[]): Period {
  if (free.size === 0) return 0;
  const arrives = maxOf([...free.values()], ({ isMade, orderedIn, sources }) =>
    maxOf(isMade ? sources : [], ({ period }) => period, orderedIn),
  );
  return (
    arrives +
    maxOf(candidates, ({ problemOrder: { uses = [] } }) =>
      maxOf(uses, ({ periodsBefore = 0 }) => periodsBefore),
    )
  );
}
