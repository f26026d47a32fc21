import type { AwaitedPart, PromisedPurchase, UntrackedPart } from '#contracts';
import {
  Bill,
  type Candidate,
  compareIds,
  copyOf,
  groupBy,
  type Lot,
  neededIn,
  netDrafts,
  nettingBillOf,
  nowOf,
  type Period,
  sumOf,
  tidy,
} from '#production';
import type { Desk } from '../desk.js';
import { awaitedPartOf, byPart, deficitOf, type Use, usesByOthers, usesOf } from '../parts.js';
import { entryOf } from '../placed-lot.js';
import { ENQUIRY, type Offer } from './prospect.js';

/** For each tracked part of an offer: its own uses, and those of the others. */
function usesIn(desk: Desk, { lots, seating }: Offer): [own: Use[], others: Use[]][] {
  const own = groupBy(
    lots.flatMap((lot) => usesOf(desk, lot)),
    ({ part }) => part,
  );
  return [...own].map(([part, uses]) => [uses, usesByOthers(desk, part, ENQUIRY, seating)]);
}

/** The tracked parts that could not be made in time for it. */
function unmadeParts(desk: Desk, { lots }: Offer): AwaitedPart[] {
  const { state, suppliesLeft } = desk;
  const places = new Map(
    lots.map(({ candidate, steps, start }) => [candidate, { lot: { ...candidate.lot, steps }, start }]),
  );
  const placeOf = (candidate: Candidate): { lot: Lot; start: Period | null } =>
    places.get(candidate) ?? { lot: candidate.lot, start: null };
  return netDrafts(state, copyOf(suppliesLeft), [...places.keys()], placeOf).flatMap((netted) => {
    const { part, uncovered: quantity } = netted;
    const { isMade, orderedIn = 0 } = suppliesLeft.get(part) ?? {};
    const period = neededIn(netted, nowOf(state.timeline));
    const isLate = isMade && quantity > 0 && orderedIn > period;
    return isLate ? { part, quantity, neededIn: period, availableIn: orderedIn, receipt: null } : [];
  });
}

/** What lacks for an offer that was made as if parts were no limit. */
export const awaitedPartsOf = (desk: Desk, sooner: Offer): AwaitedPart[] =>
  byPart([
    ...usesIn(desk, sooner).flatMap(([own, others]) => awaitedPartOf(desk, own, others) ?? []),
    ...unmadeParts(desk, sooner),
  ]);

/** What an offer counts on being bought. */
export function purchasesFor(desk: Desk, offer: Offer): PromisedPurchase[] {
  const bill = Bill.of(desk.state.plant);
  return usesIn(desk, offer)
    .flatMap(([own, others]) => {
      const { part } = own[0];
      const deficit = deficitOf(desk, own, others);
      if (!deficit) return [];
      const orderIn = deficit.from - (bill.partOf(part)?.leadPeriods ?? 0);
      return { part, quantity: deficit.quantity, neededIn: deficit.from, orderIn };
    })
    .sort((a, b) => a.orderIn - b.orderIn || compareIds(a.part, b.part));
}

/** Those that would come too late if they had to be bought, or made, from `now` on. */
export function untrackedPartsOf(desk: Desk, { lots }: Offer, now: Period): UntrackedPart[] {
  const bill = nettingBillOf(desk.state.plant, desk.planning.projection.parts.free);
  const endangered = lots.flatMap((lot) =>
    lot.steps.flatMap(({ stage, remaining }) =>
      bill.needsAt(lot.candidate.progress.terms.product, stage).flatMap(({ component: part, ...need }) => {
        const leadPeriods = bill.partOf(part)?.leadPeriods ?? 0;
        const [neededIn, availableIn] = [entryOf(lot, stage) - need.periodsBefore, now + leadPeriods];
        if (leadPeriods === 0 || availableIn <= neededIn || desk.partOf(part)) return [];
        return { part, quantity: need.quantity * remaining, neededIn, availableIn };
      }),
    ),
  );
  return [...groupBy(endangered, ({ part }) => part).values()]
    .map((needs) => ({
      ...needs[0],
      quantity: tidy(sumOf(needs, ({ quantity }) => quantity)),
      neededIn: Math.min(...needs.map(({ neededIn }) => neededIn)),
    }))
    .sort((a, b) => a.neededIn - a.availableIn - (b.neededIn - b.availableIn) || compareIds(a.part, b.part));
}
