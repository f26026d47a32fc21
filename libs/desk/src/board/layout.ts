import type { BoardCard, BoardColumn, Lateness, OrderSummary } from '#contracts';
import {
  compareIds,
  groupBy,
  type Period,
  type PlannedLot,
  type Plant,
  productNameOf,
  sumOf,
  tidy,
} from '#production';
import { latenessOf } from './lateness.js';

/** Periods shown before the first order that a search finds, so that it can be dragged there. */
const RUN_UP = 3;

type Brief = Pick<OrderSummary, 'order' | 'status' | 'due' | 'finishPeriod' | 'periodsLate' | 'unit'>;

/** An order's lots that finish in one period, or an order that has no finish. */
export interface CardPlace {
  brief: Brief;
  period: Period | null;
  state: BoardCard['state'];
  lots: readonly PlannedLot[];
  lotCount: number;
  /** It has the order's last draft lot. */
  isLast: boolean;
}

function placesOf(brief: Brief, planned: readonly PlannedLot[], first: Period): CardPlace[] {
  // The plan follows events after a moment, and until then it still has an order that was put on hold.
  const lots = brief.status === 'held' ? [] : planned;
  const last = lots.findLast(({ state }) => state === 'draft');
  const place = (
    finish: Period | null,
    state: CardPlace['state'],
    own: readonly PlannedLot[],
  ): CardPlace => ({
    brief,
    period: finish === null ? null : Math.max(first, finish),
    state: finish === null ? 'unplanned' : state,
    lots: own,
    lotCount: lots.length,
    isLast: last !== undefined && own.includes(last),
  });
  // With no lot in the plan, an order that has a finish is only drying.
  if (lots.length === 0)
    return [place(brief.finishPeriod, brief.status === 'released' ? 'released' : 'draft', [])];
  const groups =
    lots.length === 1 ? [lots] : groupBy(lots, (lot) => `${lot.state} ${lot.finishPeriod}`).values();
  const places = [...groups].map((own) => place(own[0].finishPeriod, own[0].state, own));
  const lacksAPlace = brief.finishPeriod === null && places.every(({ period }) => period !== null);
  return lacksAPlace ? [...places, place(null, 'unplanned', [])] : places;
}

const latestFirst = ({ brief: a }: CardPlace, { brief: b }: CardPlace): number =>
  b.periodsLate - a.periodsLate || a.due - b.due || compareIds(a.order, b.order);

/** Some consecutive periods of the board, and the cards in them that match. */
export interface BoardWindow {
  columns: { period: Period; places: CardPlace[] }[];
  unplanned: CardPlace[];
  foundOrders: number;
  earlierFrom: Period | null;
  laterFrom: Period | null;
}

/** Every open order under the period in which it finishes. Built once for a plan, it serves many windows. */
export class BoardLayout {
  readonly lateness: Lateness;
  readonly firstDraftPeriod: Period | null;
  private readonly first: Period;
  private readonly byPeriod: Map<Period | null, CardPlace[]>;
  private readonly periods: Period[];

  constructor(
    open: Period,
    readonly briefs: readonly Brief[],
    lots: readonly PlannedLot[],
  ) {
    this.first = Math.max(1, open);
    const lotsByOrder = groupBy(lots, ({ order }) => order);
    const places = briefs.flatMap((brief) => placesOf(brief, lotsByOrder.get(brief.order) ?? [], this.first));
    this.byPeriod = groupBy(places, ({ period }) => period);
    for (const column of this.byPeriod.values()) column.sort(latestFirst);
    this.periods = [...this.byPeriod.keys()].filter((period) => period !== null).sort((a, b) => a - b);
    this.lateness = latenessOf(briefs.map(({ periodsLate }) => periodsLate));
    this.firstDraftPeriod =
      this.periods.find((period) => this.byPeriod.get(period)?.some(({ state }) => state === 'draft')) ??
      null;
  }

  outputIn(period: Period): BoardColumn['output'] {
    return [...groupBy(this.byPeriod.get(period) ?? [], ({ brief }) => brief.unit)]
      .map(([unit, places]) => ({
        unit,
        quantity: tidy(sumOf(places, ({ lots }) => sumOf(lots, ({ quantity }) => quantity))),
      }))
      .filter(({ quantity }) => quantity > 0)
      .sort((a, b) => b.quantity - a.quantity);
  }

  /** Paging leaps over periods in which nothing matches. */
  window(asked: Period | undefined, length: number, matches?: (brief: Brief) => boolean): BoardWindow {
    const { first } = this;
    const placesIn = (period: Period | null): CardPlace[] =>
      this.byPeriod.get(period)?.filter(({ brief }) => matches?.(brief) ?? true) ?? [];
    const used = this.periods.filter((period) => placesIn(period).length > 0);
    const showing = (period: Period, from: Period): Period =>
      period < from + length ? from : period - Math.min(RUN_UP, Math.max(0, length - 1));
    const from = Math.max(first, asked ?? (matches ? showing(used.at(0) ?? first, first) : first));
    const earlier = matches ? used.findLast((period) => period < from) : from - 1;
    const later = used.find((period) => period >= from + length);
    return {
      columns: Array.from({ length }, (_, index) => ({
        period: from + index,
        places: placesIn(from + index),
      })),
      unplanned: placesIn(null),
      foundOrders: matches ? this.briefs.filter(matches).length : this.briefs.length,
      earlierFrom: earlier === undefined || earlier < first ? null : Math.max(first, earlier - length + 1),
      laterFrom: later === undefined ? null : showing(later, from + length),
    };
  }
}

/** @param mayBePinned the order has a draft lot that a pin would hold */
export function cardOf(
  plant: Plant,
  place: CardPlace,
  summary: OrderSummary,
  mayBePinned: boolean,
): BoardCard {
  const { order, status, quantity, unit, product, customer, due, dueDate, pinned, expedited } = summary;
  const { state, lots, lotCount, isLast } = place;
  return {
    ...{ order, status, quantity, unit, product, customer, due, dueDate, pinned, expedited },
    finishPeriod: summary.finishPeriod,
    periodsLate: summary.periodsLate,
    productName: productNameOf(plant, product),
    flags: [...new Set(summary.flags.map(({ kind }) => kind))],
    state,
    lots: lots.map(({ lot }) => lot),
    lotCount,
    units: lots.length > 0 ? tidy(sumOf(lots, (lot) => lot.quantity)) : quantity,
    startPeriod: lots.length > 0 ? Math.min(...lots.map(({ startPeriod }) => startPeriod)) : null,
    movable: isLast && mayBePinned,
  };
}
