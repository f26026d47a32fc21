import { type Enquiry, LIMITS, Refusal } from '#contracts';
import { joined, phraseOf, phrases, type Text } from '#language';
import {
  type Candidate,
  candidatesOf,
  maxOf,
  type Period,
  type PlacedOrder,
  progressOf,
  unknownOrder,
  withParts,
} from '#production';
import type { Insertion, Seating } from '#solver';
import { Desk } from '../desk.js';
import type { PlacedLot } from '../placed-lot.js';

const text = phrases('promise');

/** No placed order can have this id. */
export const ENQUIRY = ' enquiry';
/** With this due period, `maxEarliness` holds nothing back. */
export const AT_ONCE = -LIMITS.period;
/** Due periods that are tried past the end of the draft, if `maxEarliness` keeps making the order late. */
const MOST_LATER_DUES = 4;

const noPromise = (reason: Text): Refusal =>
  new Refusal(422, joined([text.none({ reason })], ' ', joined([reason])));

/** The last flag says why. */
export function cannotPlan(flags: readonly { message: string }[]): Refusal {
  const flag = flags.at(-1);
  return flag ? noPromise(phraseOf(flag, 'message')) : new Refusal(422, text.none({ reason: '' }));
}

/** A finish that harms no other order. */
export interface Offer {
  finish: Period;
  lots: PlacedLot[];
  /** None past the end of the draft, where nobody has to make way. */
  seating?: Seating;
}

/** An enquiry, posed for each due period just as the planner would pose the placed order. */
export class Prospect {
  /** By the lots as they are posed, but for their due period. */
  private readonly insertions = new Map<string, Insertion>();

  constructor(
    private readonly desk: Desk,
    private readonly enquiry: Enquiry,
  ) {}

  lotsDueIn(due: Period): Candidate[] {
    const { state, planning, suppliesLeft } = this.desk;
    const lots = candidatesOf(state, [progressOf(state, this.orderDueIn(due))], planning.firstPeriod);
    return withParts(state, suppliesLeft, lots, planning.firstPeriod);
  }

  insertionDueIn(due: Period): Insertion {
    return this.insertionOf(this.lotsDueIn(due));
  }

  offerBy(due: Period): Offer | undefined {
    const lots = this.lotsDueIn(due);
    const seating = this.insertionOf(lots).by(due - this.desk.shift);
    return seating && this.offerOf(lots, seating, due);
  }

  earliestOffer(): Offer {
    const { draft, shift } = this.desk;
    const earliest = this.insertionDueIn(AT_ONCE).earliest() ?? Infinity;
    for (let finish = earliest + shift; finish <= draft.horizon + shift; finish++) {
      const offer = this.offerBy(finish);
      if (offer) return offer;
    }
    return this.offerBeyondDraft();
  }

  /** The earliest, if it had all its parts. Undefined if that is no sooner than a finish. */
  offerWithPartsBefore(finish: Period): Offer | undefined {
    const { draft, shift } = this.desk;
    const lots = this.lotsDueIn(AT_ONCE);
    const insertion = draft.insertionOf(
      lots.map(({ problemOrder, withoutParts }) => withoutParts ?? problemOrder),
    );
    const earliest = insertion.earliest() ?? Infinity;
    const seating = earliest + shift < finish ? insertion.by(earliest) : undefined;
    return seating && this.offerOf(lots, seating, earliest + shift);
  }

  private orderDueIn(due: Period): PlacedOrder {
    const { order, pinned, ...placed } = this.enquiry;
    return { ...unknownOrder(ENQUIRY), placed: { ...placed, due } };
  }

  private insertionOf(lots: readonly Candidate[]): Insertion {
    const key = JSON.stringify(
      lots.map(({ problemOrder }) => [problemOrder.earliestStart, problemOrder.uses]),
    );
    const insertion =
      this.insertions.get(key) ?? this.desk.draft.insertionOf(lots.map(({ problemOrder }) => problemOrder));
    this.insertions.set(key, insertion);
    return insertion;
  }

  private offerOf(lots: readonly Candidate[], seating: Seating, finish: Period): Offer {
    return { finish, seating, lots: lots.flatMap((lot) => this.desk.placed(lot, seating) ?? []) };
  }

  /** Its first fit, once it is placed. */
  private firstFitDueIn(due: Period): Offer {
    const { state } = this.desk;
    const desk = new Desk({ ...state, orders: [...state.orders, this.orderDueIn(due)] }, this.desk);
    const { finishPeriod, flags = [] } = desk.schedule.outlooks.get(ENQUIRY) ?? {};
    if (!finishPeriod) throw cannotPlan(flags);
    return {
      finish: finishPeriod,
      lots: desk.candidatesOf(ENQUIRY).flatMap((lot) => desk.placed(lot) ?? []),
    };
  }

  /** Once its finish is its due period, `maxEarliness` may forbid the start that led to it. */
  private offerBeyondDraft(): Offer {
    let offer = this.firstFitDueIn(AT_ONCE);
    for (let tries = 0; tries < MOST_LATER_DUES; tries++) {
      const { finish, lots } = offer;
      if (this.lotsDueIn(finish).every(({ earliestStart }, index) => earliestStart <= lots[index].start))
        return offer;
      offer = this.firstFitDueIn(finish);
      if (offer.finish <= finish) return { ...offer, finish };
    }
    const periods = maxOf(offer.lots, ({ finish }) => finish) - offer.lots[0].start + 1;
    throw noPromise(text.maxEarliness({ periods }));
  }
}
