import { Bill } from '../bill.js';
import type { Timeline } from '../calendar/timeline.js';
import type { PlantContext } from '../plant-context.js';
import { type Period, type Quantity, tidy } from '../units.js';
import { type ExpectedReceipt, onHandOf, type PartStock, type Stock } from './stock.js';

export type StockFacts = PlantContext & { stock: Stock };

/** Stock on hand, or a receipt. */
export interface Source {
  /** It is usable from the start of this period. */
  period: Period;
  quantity: Quantity;
  receipt?: string;
  isOverdue?: boolean;
}

/** What some need got from a part's supply. */
export interface Cover {
  /** What is not there when it could be used. */
  lacking: Quantity;
  /** The part of that which no receipt brings, so that it has to be bought or made. */
  uncovered: Quantity;
  /** The last receipt that it draws on. */
  last: Source | undefined;
}

/** The period from which anything can be done. */
export const nowOf = ({ open }: Timeline): Period => Math.max(1, open);

export const isOverdue = (timeline: Timeline, { due }: ExpectedReceipt): boolean =>
  timeline.startPeriod(due) < nowOf(timeline);

/** One that is overdue is not counted on before the next period. */
export const usableFrom = (timeline: Timeline, expected: ExpectedReceipt): Period =>
  isOverdue(timeline, expected) ? nowOf(timeline) + 1 : timeline.startPeriod(expected.due);

/** What a tracked part has for needs that are not yet served, earliest first. */
export class Supply {
  private constructor(
    readonly part: string,
    readonly isMade: boolean,
    /** When it is there if it is ordered, or begun, now. */
    readonly orderedIn: Period,
    readonly sources: Source[],
  ) {}

  static of({ plant, timeline }: PlantContext, stock: PartStock): Supply {
    const bill = Bill.of(plant);
    const { part, expected } = stock;
    const receipts = expected.map((each) => ({
      period: usableFrom(timeline, each),
      quantity: each.quantity,
      receipt: each.receipt,
      isOverdue: isOverdue(timeline, each),
    }));
    return new Supply(
      part,
      bill.componentsOf(part).length > 0,
      nowOf(timeline) + (bill.partOf(part)?.leadPeriods ?? 0),
      [
        { period: 0, quantity: Math.max(0, onHandOf(stock)) },
        ...receipts.sort((a, b) => a.period - b.period),
      ],
    );
  }

  clone(): Supply {
    const sources = this.sources.filter(({ quantity }) => quantity > 0).map((source) => ({ ...source }));
    return new Supply(this.part, this.isMade, this.orderedIn, sources);
  }

  /**
   * For released work, which waits for a late receipt. It takes the last that come in time, so that what is left is
   * the most that can be promised in each period.
   */
  reserve(need: Cover, period: Period): void {
    const inTime = this.sources.filter((source) => source.period <= period);
    for (const source of [...inTime.reverse(), ...this.sources.slice(inTime.length)])
      drawOn(source, need, period);
  }

  /**
   * For a draft lot, which counts on no receipt that a purchase made now would overtake.
   * @param earliest when it could use the part, if nothing else held it back
   */
  take(need: Cover, period: Period, earliest: Period): void {
    const by = Math.max(period, this.orderedIn);
    for (const source of this.sources)
      if (source.period <= by) drawOn(source, need, source.isOverdue ? 0 : earliest);
  }
}

function drawOn(source: Source, need: Cover, period: Period): void {
  const taken = Math.min(need.uncovered, source.quantity);
  if (taken <= 0) return;
  source.quantity = tidy(source.quantity - taken);
  need.uncovered = tidy(need.uncovered - taken);
  if (source.period <= period) need.lacking = need.uncovered;
  if (source.period > (need.last?.period ?? 0)) need.last = source;
}

export type Supplies = ReadonlyMap<string, Supply>;

export const suppliesOf = (facts: StockFacts): Supplies =>
  new Map(facts.stock.map((each) => [each.part, Supply.of(facts, each)]));

export const copyOf = (supplies: Supplies): Supplies =>
  new Map([...supplies].map(([part, supply]) => [part, supply.clone()]));
