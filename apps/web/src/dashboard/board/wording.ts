import type { Board, BoardCard, Lateness } from '#contracts';
import { day, dayAndTime, units, writtenDay } from '../../language/format.js';
import { lateBy, lengthOf } from '../../language/lengths.js';
import { screenText } from '../../language/text.js';
import { namedUnits, words } from '../../language/words.js';

const text = screenText('wording');

type Times = Board['periods'][number];

/** How the board speaks of time: in dates and days where the plant has them, and else in periods. */
export class Wording {
  private readonly times: Map<number, Times>;

  constructor(
    readonly kind: Board['periodKind'],
    private readonly timeZone: string,
    periods: readonly Times[],
  ) {
    this.times = new Map(periods.map((times) => [times.period, times]));
  }

  /** One that also knows the periods of another reply. */
  with(periods: readonly Times[]): Wording {
    return new Wording(this.kind, this.timeZone, [...this.times.values(), ...periods]);
  }

  hasDate(period: number): boolean {
    return Boolean(this.times.get(period)?.startsAt);
  }

  period(period: number): string {
    const { startsAt, endsAt } = this.times.get(period) ?? {};
    if (!startsAt || !endsAt) return words.periodNumber({ period: String(period) });
    if (this.kind === 'week') return `${day(startsAt, this.timeZone)} – ${day(endsAt, this.timeZone)}`;
    return (this.kind === 'day' ? day : dayAndTime)(startsAt, this.timeZone);
  }

  /** The date that the customer was given, if there was one. */
  due({ due, dueDate }: Pick<BoardCard, 'due' | 'dueDate'>): string {
    return dueDate ? writtenDay(dueDate, this.timeZone) : this.period(due);
  }

  length(count: number): string {
    return lengthOf(this.kind, count);
  }

  lateness(periodsLate: number): string {
    return periodsLate > 0 ? lateBy(this.kind, periodsLate) : text.onTime;
  }

  headline({ lateOrders: count, mostPeriodsLate }: Lateness): string {
    const length = this.length(mostPeriodsLate);
    return count === 0
      ? text.noneLate
      : count === 1
        ? text.oneLate({ length })
        : text.manyLate({ count, length });
  }
}

/** Nothing for a card that has all of its order's lots. */
export function lotsOn({ lots, lotCount: count }: Pick<BoardCard, 'lots' | 'lotCount'>): string | undefined {
  if (lots.length === 0 || lots.length === count) return undefined;
  return lots.length === 1
    ? words.lotNumber({ lot: lots[0] })
    : text.lots({ first: lots[0], last: Math.max(...lots) });
}

export function unitsOn({
  units: some,
  quantity,
  unit,
}: Pick<BoardCard, 'units' | 'quantity' | 'unit'>): string {
  return some >= quantity
    ? namedUnits(some, unit)
    : text.part({ some: units(some), all: namedUnits(quantity, unit) });
}

export const outputOf = ({ output }: Pick<Board['columns'][number], 'output'>): string =>
  output.map(({ quantity, unit }) => namedUnits(quantity, unit)).join(' + ');
