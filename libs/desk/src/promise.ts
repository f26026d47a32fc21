import { counted, type DeliveryPromise, type Enquiry, figure, LIMITS, Refusal } from '#contracts';
import {
  type Candidate,
  candidatesOf,
  dateOfDay,
  placementFaults,
  type Instant,
  type Period,
  type PlacedOrder,
  progressOf,
  sumOf,
  tidy,
  unknownOrder,
} from '#production';
import type { Insertion, Seating } from '#solver';
import { Desk } from './desk.js';
import { describeMoves, mostChangedFirst, shiftedOrder } from './shifted-order.js';
import { refuse } from './refuse.js';

/** No placed order can have this id. */
const ENQUIRY = ' enquiry';
/** With this due period, `maxEarliness` holds nothing back. */
const AT_ONCE = -LIMITS.period;

type Asked = NonNullable<DeliveryPromise['asked']>;

const cannotPlan = (reason = ''): Refusal => new Refusal(422, `No finish can be promised. ${reason}`);

/** An enquiry, posed for each due period just as the planner would pose the placed order. */
class Prospect {
  /** By earliest start, which is all that the due period changes. */
  private readonly insertions = new Map<Period, Insertion>();

  constructor(
    private readonly desk: Desk,
    private readonly enquiry: Enquiry,
  ) {}

  orderDueIn(due: Period): PlacedOrder {
    const { order, pinned, ...placed } = this.enquiry;
    return { ...unknownOrder(ENQUIRY), placed: { ...placed, due } };
  }

  candidateDueIn(due: Period): Candidate {
    const { state, planning } = this.desk;
    return candidatesOf(state, [progressOf(state, this.orderDueIn(due))], planning.firstPeriod)[0];
  }

  insertionDueIn(due: Period): Insertion {
    const candidate = this.candidateDueIn(due);
    const insertion =
      this.insertions.get(candidate.earliestStart) ?? this.desk.draft.insertionOf(candidate.problemOrder);
    this.insertions.set(candidate.earliestStart, insertion);
    return insertion;
  }

  seatingBy(due: Period): Seating | undefined {
    return this.insertionDueIn(due).by(due - this.desk.shift);
  }
}

/** Past the end of the draft nobody has to make way, so the order's first fit is the answer. */
function finishBeyondDraft(desk: Desk, prospect: Prospect): Period {
  const { state } = desk;
  const { schedule } = new Desk({ ...state, orders: [...state.orders, prospect.orderDueIn(AT_ONCE)] }, desk);
  const { finishPeriod, flags = [] } = schedule.outlooks.get(ENQUIRY) ?? {};
  if (!finishPeriod) throw cannotPlan(flags.at(-1)?.message);
  return finishPeriod;
}

function earliestOffer(desk: Desk, prospect: Prospect): { finish: Period; movedOrders: number } {
  const { draft, shift } = desk;
  const earliest = prospect.insertionDueIn(AT_ONCE).earliest() ?? Infinity;
  for (let finish = earliest + shift; finish <= draft.horizon + shift; finish++) {
    const seating = prospect.seatingBy(finish);
    if (seating) return { finish, movedOrders: seating.moves.size };
  }
  return { finish: finishBeyondDraft(desk, prospect), movedOrders: 0 };
}

function priceOf(desk: Desk, prospect: Prospect, due: Period): Asked {
  const seating = prospect.insertionDueIn(due).forcedBy(due - desk.shift);
  if (!seating) return { due, verdict: 'impossible', addedTardiness: 0, payers: [] };
  const payers = [...seating.moves]
    .flatMap(([order, period]) => {
      const progress = desk.candidateOf(order)?.progress;
      const [before = 0, after] = [desk.finishOf(order), period + desk.shift];
      return progress && after > Math.max(before, progress.due)
        ? [shiftedOrder(progress, before, after)]
        : [];
    })
    .sort(mostChangedFirst);
  const addedTardiness = tidy(sumOf(payers, (payer) => payer.addedTardiness));
  return { due, verdict: 'costly', addedTardiness, payers };
}

function explainAsked({ due, verdict, addedTardiness, payers }: Asked, soonest: Period): string {
  if (verdict === 'free') return `Period ${due}, as asked, costs nothing.`;
  if (verdict === 'impossible') {
    return due < soonest
      ? `Period ${due} cannot be reached: even alone in the plant it finishes in period ${soonest}.`
      : `Period ${due} cannot be reached: closed stages, released work or pins leave it no room.`;
  }
  return `Period ${due} would add ${figure(addedTardiness)} to the tardiness of others, moving ${describeMoves(payers)}.`;
}

function explain(answer: Omit<DeliveryPromise, 'explanation'>, soonest: Period): string {
  const { finishPeriod, finishDate, startPeriod, limitedBy, movedOrders, rollsOwed, asked } = answer;
  const limits = {
    'lead-time': `That is its lead time of ${counted(finishPeriod - startPeriod + 1, 'period')} from the next release.`,
    material: `It may not start before period ${startPeriod}.`,
    capacity: `With unlimited capacity it would be period ${soonest}.`,
  };
  return [
    `It can finish in period ${finishPeriod}${finishDate ? ` (${finishDate})` : ''} and add no tardiness to any other order.`,
    limits[limitedBy],
    ...(movedOrders > 0 ? [`${counted(movedOrders, 'order')} with slack would make way.`] : []),
    ...(rollsOwed > 0
      ? [
          `The plant is ${counted(rollsOwed, 'roll')} behind its calendar; this counts on the rolls that are owed being made.`,
        ]
      : []),
    ...(asked ? [explainAsked(asked, soonest)] : []),
  ].join(' ');
}

/** The earliest finish that harms no other order, and the price of the finish that was asked for. */
export function promise(desk: Desk, enquiry: Enquiry, now: Instant = -Infinity): DeliveryPromise {
  const { state, planning, draft, shift } = desk;
  refuse(placementFaults(state, enquiry, ''));
  // Periods that have ended cannot be promised, though nobody has opened them.
  const running = Math.max(planning.firstPeriod, state.timeline.firstUnendedAt(now));
  const rollsOwed = running - planning.firstPeriod;
  const material = state.timeline.startPeriod(enquiry.earliestStart ?? running);
  const prospect = new Prospect(
    desk,
    rollsOwed > 0 && material <= running ? { ...enquiry, earliestStart: running } : enquiry,
  );
  const { treatment, flags, earliestStart, flow } = prospect.candidateDueIn(AT_ONCE);
  if (treatment === 'refuse') throw cannotPlan(flags.at(-1)?.message);

  let { finish, movedOrders } = earliestOffer(desk, prospect);
  let asked: Asked | null = null;
  const wish = enquiry.due ?? enquiry.pinned;
  if (wish !== undefined) {
    const due = state.timeline.duePeriod(wish);
    const mayFinishAsOffered = due >= finish && due - (state.plant.maxEarliness ?? Infinity) <= finish;
    const isSurelyFree = mayFinishAsOffered || (due >= finish && due > draft.horizon + shift);
    const seating = isSurelyFree ? undefined : prospect.seatingBy(due);
    if (seating && due < finish) [finish, movedOrders] = [due, seating.moves.size];
    asked =
      isSurelyFree || seating
        ? { due, verdict: 'free', addedTardiness: 0, payers: [] }
        : priceOf(desk, prospect, due);
  }

  const soonest = earliestStart + flow - 1;
  const slot = state.timeline.slotOf(finish);
  const answer: Omit<DeliveryPromise, 'explanation'> = {
    finishPeriod: finish,
    finishDate: slot && dateOfDay(slot.lastDay),
    finishesAt: slot && new Date(slot.endsAt).toISOString(),
    startPeriod: finish - flow + 1,
    limitedBy: finish > soonest ? 'capacity' : earliestStart > running ? 'material' : 'lead-time',
    movedOrders,
    rollsOwed,
    asked,
  };
  return { ...answer, explanation: explain(answer, soonest) };
}
