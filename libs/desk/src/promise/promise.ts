import type { DeliveryPromise, Enquiry, PromisedLot } from '#contracts';
import { worded } from '#language';
import {
  centresOf,
  dateOfDay,
  type Instant,
  maxOf,
  nowOf,
  type OrderProgress,
  type Period,
  placementFaults,
  sumOf,
  tidy,
} from '#production';
import type { Seating } from '#solver';
import type { Desk } from '../desk.js';
import { soonestFinishOf } from '../placed-lot.js';
import { refuse } from '../refuse.js';
import { mostChangedFirst, shiftedOrder } from '../shifted-order.js';
import { type Answer, type Asked, explain } from './explain.js';
import { awaitedPartsOf, purchasesFor, untrackedPartsOf } from './parts.js';
import { AT_ONCE, cannotPlan, type Offer, Prospect } from './prospect.js';

/** Those of which any lot moves. */
const ordersMovedBy = (desk: Desk, seating: Seating | undefined): OrderProgress[] => [
  ...new Set([...(seating?.moves.keys() ?? [])].flatMap((lot) => desk.candidateOf(lot)?.progress ?? [])),
];

function priceOf(desk: Desk, prospect: Prospect, due: Period): Asked {
  const seating = prospect.insertionDueIn(due).forcedBy(due - desk.shift);
  if (!seating) return { due, verdict: 'impossible', addedTardiness: 0, payers: [] };
  const payers = ordersMovedBy(desk, seating)
    .flatMap((progress) => {
      const lots = desk.candidatesOf(progress.order.id);
      const [before, after] = [undefined, seating].map((moves) =>
        maxOf(lots, (lot) => desk.placed(lot, moves)?.finish ?? 0),
      );
      return after > Math.max(before, progress.due) ? [shiftedOrder(progress, before, after)] : [];
    })
    .sort(mostChangedFirst);
  const addedTardiness = tidy(sumOf(payers, (payer) => payer.addedTardiness));
  return { due, verdict: 'costly', addedTardiness, payers };
}

/** The search for the finish that was asked for may find a better offer than the first. */
function answerTo(desk: Desk, prospect: Prospect, first: Offer, due: Period): { offer: Offer; asked: Asked } {
  const { state, draft, shift } = desk;
  const { finish } = first;
  const mayFinishAsOffered = due >= finish && due - (state.plant.maxEarliness ?? Infinity) <= finish;
  const isSurelyFree = mayFinishAsOffered || (due >= finish && due > draft.horizon + shift);
  const found = isSurelyFree ? undefined : prospect.offerBy(due);
  return {
    offer: found && due < finish ? found : first,
    asked:
      isSurelyFree || found
        ? { due, verdict: 'free', addedTardiness: 0, payers: [] }
        : priceOf(desk, prospect, due),
  };
}

const lotsIn = ({ lots }: Offer): PromisedLot[] =>
  lots.map(({ candidate: { lot }, steps, start, finish }) => ({
    lot: lot.lot,
    quantity: lot.quantity,
    startPeriod: start,
    finishPeriod: finish,
    ...centresOf(steps),
  }));

/** The earliest finish that harms no other order, and the price of the finish that was asked for. */
export function promise(desk: Desk, enquiry: Enquiry, now: Instant = -Infinity): DeliveryPromise {
  const { state, planning } = desk;
  refuse(placementFaults(state, enquiry, ''));
  // Periods that have ended cannot be promised, though nobody has opened them.
  const running = Math.max(planning.firstPeriod, state.timeline.firstUnendedAt(now));
  const rollsOwed = running - planning.firstPeriod;
  const material = state.timeline.startPeriod(enquiry.earliestStart ?? running);
  const prospect = new Prospect(
    desk,
    rollsOwed > 0 && material <= running ? { ...enquiry, earliestStart: running } : enquiry,
  );
  const candidates = prospect.lotsDueIn(AT_ONCE);
  const refused = candidates.find(({ treatment }) => treatment === 'refuse');
  if (refused) throw cannotPlan(refused.flags);

  const first = prospect.earliestOffer();
  const wish = enquiry.due ?? enquiry.pinned;
  const { offer, asked } =
    wish === undefined
      ? { offer: first, asked: null }
      : answerTo(desk, prospect, first, state.timeline.duePeriod(wish));
  const { finish } = offer;
  const soonest = soonestFinishOf(candidates);
  const mayWait = finish > soonest && candidates.some(({ withoutParts }) => withoutParts);
  const sooner = mayWait ? prospect.offerWithPartsBefore(finish) : undefined;
  const awaitedParts = sooner ? awaitedPartsOf(desk, sooner) : [];
  const purchases = purchasesFor(desk, offer);
  const untrackedParts = untrackedPartsOf(desk, offer, Math.max(nowOf(state.timeline), running - 1));
  const isHeldBack = finish === soonest ? candidates[0].earliestStart > running : awaitedParts.length > 0;
  const lots = lotsIn(offer);
  const isListed = lots.length > 1 || lots[0].centres !== undefined;

  const slot = state.timeline.slotOf(finish);
  const answer: Answer = {
    finishPeriod: finish,
    finishDate: slot && dateOfDay(slot.lastDay),
    finishesAt: slot && new Date(slot.endsAt).toISOString(),
    startPeriod: lots[0].startPeriod + (isListed ? 0 : finish - lots[0].finishPeriod),
    ...(isListed && { lots }),
    limitedBy: isHeldBack ? 'material' : finish > soonest ? 'capacity' : 'lead-time',
    ...(awaitedParts.length > 0 && { awaitedParts }),
    ...(purchases.length > 0 && { purchases }),
    ...(untrackedParts.length > 0 && { untrackedParts }),
    movedOrders: ordersMovedBy(desk, offer.seating).length,
    rollsOwed,
    asked,
  };
  return { ...answer, ...worded({ explanation: explain(state.plant, answer, soonest) }) };
}
