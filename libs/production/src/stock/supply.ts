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
}

/** What some need got from a part's supply. */
export interface Cover {
  /** What is not there when it is needed. */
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
  reserve(quantity: Quantity, period: Period): Cover {
    const inTime = this.sources.filter((source) => source.period <= period);
    return drawOn([...inTime.toReversed(), ...this.sources.slice(inTime.length)], quantity, period);
  }

  /** For a draft lot, which counts on no receipt that a purchase made now would overtake. */
  take(quantity: Quantity, period: Period): Cover {
    const by = Math.max(period, this.orderedIn);
    return drawOn(
      this.sources.filter((source) => source.period <= by),
      quantity,
      period,
    );
  }
}

function drawOn(sources: readonly Source[], quantity: Quantity, period: Period): Cover {
  const cover: Cover = { lacking: quantity, uncovered: quantity, last: undefined };
  for (const source of sources) {
    const taken = Math.min(cover.uncovered, source.quantity);
    if (taken <= 0) continue;
    source.quantity = tidy(source.quantity - taken);
    cover.uncovered = tidy(cover.uncovered - taken);
    if (source.period <= period) cover.lacking = cover.uncovered;
    if (source.period > (cover.last?.period ?? 0)) cover.last = source;
  }
  return cover;
}

export type Supplies = ReadonlyMap<string, Supply>;

export const suppliesOf = (facts: StockFacts): Supplies =>
  new Map(facts.stock.map((each) => [each.part, Supply.of(facts, each)]));

export const copyOf = (supplies: Supplies): Supplies =>
  new Map([...supplies].map(([part, supply]) => [part, supply.clone()]));
