import { lastWhere } from '../collections.js';
import type { Plant } from '../plant.js';
import type { Instant, Minutes, Period } from '../units.js';
import { dateOfDay, dayOfText, instantOfText, MINUTE_MS } from './days.js';
import { CalendarLayout, ContinuousLayout } from './layouts.js';
import type { Dates, Layout, OpenedPeriod, Slot } from './slot.js';

/** How many opened periods a timeline needs. Dates before them are counted back on today's calendar. */
export const REMEMBERED_PERIODS = 1_000;

function layoutAfter(plant: Plant, last: OpenedPeriod | undefined, anchoredAt: Instant): Layout | undefined {
  const { calendar, timeZone, periodMinutes, rollMode } = plant;
  if (calendar) return new CalendarLayout(calendar, timeZone, { after: last?.slot ?? null, anchoredAt });
  if (rollMode === 'manual') return undefined;
  const startsAt = last?.slot?.endsAt ?? anchoredAt + (last ? periodMinutes * MINUTE_MS : 0);
  return new ContinuousLayout(periodMinutes, startsAt, timeZone);
}

/** Ties period numbers to time: opened periods as they were recorded, later ones by the plant's settings. */
export class Timeline {
  /** The open period; 0 before the first roll. */
  readonly open: Period;
  private readonly ahead: Layout | undefined;
  private readonly behind: Layout | undefined;
  /** The latest unbroken run of opened periods that have a slot. */
  private readonly dated: OpenedPeriod[];
  private readonly mapped = new Map<string, Period>();

  /**
   * @param opened the latest opened periods, consecutive and oldest first
   * @param anchoredAt when the plant began to keep time in its present way
   */
  constructor(
    private readonly plant: Plant,
    readonly opened: readonly OpenedPeriod[],
    readonly anchoredAt: Instant,
  ) {
    this.open = opened.at(-1)?.period ?? 0;
    this.ahead = layoutAfter(plant, opened.at(-1), anchoredAt);
    this.dated = opened.slice(opened.findLastIndex(({ slot }) => slot === null) + 1);
    const first = this.dated[0]?.slot;
    const calendar = plant.calendar && { ...plant.calendar, start: undefined };
    this.behind = first ? layoutAfter({ ...plant, calendar }, undefined, first.startsAt) : this.ahead;
  }

  /** False for a plant that is rolled by hand and has no calendar: its periods are plain numbers. */
  get hasDates(): boolean {
    return this.ahead !== undefined;
  }

  get usualMinutes(): Minutes {
    return this.ahead?.usualMinutes ?? this.plant.periodMinutes;
  }

  get weekShares(): readonly number[] {
    return this.ahead?.weekShares ?? [1];
  }

  slotOf(period: Period): Slot | null {
    if (period > this.open) return this.ahead?.slotAt(period - this.open - 1) ?? null;
    return this.opened[period - this.open + this.opened.length - 1]?.slot ?? null;
  }

  /** A date stands for the last period that ends by the close of that day. */
  duePeriod(due: Period | string): Period {
    return typeof due === 'number' ? due : this.lastPeriod('lastDay', due, 0);
  }

  /** A date stands for the first period that starts on that day or later, and a time for one at or after it. */
  startPeriod(start: Period | string): Period {
    if (typeof start === 'number') return start;
    return (
      (this.lastByTime(start, (slot, time) => slot.startsAt < time) ??
        this.lastPeriod('firstDay', start, -1)) + 1
    );
  }

  /** The first period that reaches a date or a time. */
  firstPeriodOn(date: string): Period {
    return (
      (this.lastByTime(date, (slot, time) => slot.endsAt <= time) ?? this.lastPeriod('lastDay', date, -1)) + 1
    );
  }

  /** The last period that has begun by a time, or by the close of a date. */
  lastPeriodOn(date: string): Period {
    return (
      this.lastByTime(date, (slot, time) => slot.startsAt < time) ?? this.lastPeriod('firstDay', date, 0)
    );
  }

  /** What finds a period again once the calendar is edited: its day, or its middle if a day has several. */
  dateOf(period: Period, edge: keyof Dates): string | undefined {
    const slot = this.slotOf(period);
    if (!slot) return undefined;
    const isWholeDays = this.plant.calendar?.period === 'day' || this.plant.calendar?.period === 'week';
    return isWholeDays ? dateOfDay(slot[edge]) : new Date((slot.startsAt + slot.endsAt) / 2).toISOString();
  }

  /** The first unopened period that has not ended. */
  firstUnendedAt(now: Instant): Period {
    const { ahead, open } = this;
    const isOver = (period: Period): boolean =>
      period <= open || (ahead !== undefined && ahead.slotAt(period - open - 1).endsAt <= now);
    return lastWhere(isOver, open) + 1;
  }

  /** The clock opens that period once it has started. */
  nextByClock(now: Instant): { period: Period; startsAt: Instant } | undefined {
    if (this.plant.rollMode !== 'clock' || !this.ahead) return undefined;
    const period = this.firstUnendedAt(now);
    return { period, startsAt: this.ahead.slotAt(period - this.open - 1).startsAt };
  }

  /** The period that was open at a time. A time that no known period holds counts for the open one. */
  periodOpenAt(time: Instant | undefined): Period {
    return time === undefined
      ? this.open
      : (this.opened.findLast((each) => each.openedAt <= time)?.period ?? this.open);
  }

  /** The timeline once every period up to this one has opened. Missed periods count as opened on time. */
  advancedTo(period: Period, now: Instant): Timeline {
    const opened = [...this.opened];
    for (let next = Math.max(this.open, period - REMEMBERED_PERIODS) + 1; next <= period; next++) {
      const slot = this.slotOf(next);
      opened.push({ period: next, slot, openedAt: next === period ? now : (slot?.startsAt ?? now) });
    }
    return new Timeline(this.plant, opened.slice(-REMEMBERED_PERIODS), this.anchoredAt);
  }

  /** Undefined for a date with no time of day. */
  private lastByTime(text: string, holds: (slot: Slot, time: Instant) => boolean): Period | undefined {
    const time = this.ahead && instantOfText(text, this.plant.timeZone);
    if (time === undefined) return undefined;
    const firstDated = this.open + 1 - this.dated.length;
    const isBefore = (period: Period): boolean => {
      const slot = period < firstDated ? null : this.slotOf(period);
      return !slot || holds(slot, time);
    };
    // By its day first, which is cheap and leaves few periods whose times have to be worked out.
    return lastWhere(isBefore, Math.max(firstDated, this.lastPeriod('firstDay', text, 0)));
  }

  private lastPeriod(edge: keyof Dates, date: string, dayShift: number): Period {
    const { ahead, behind, open } = this;
    if (!ahead || !behind) return open;
    const key = `${edge} ${dayShift} ${date}`;
    const known = this.mapped.get(key);
    if (known !== undefined) return known;

    const day = dayOfText(date, this.plant.timeZone) + dayShift;
    const firstDated = open + 1 - this.dated.length;
    const datesOf = (period: Period): Dates => {
      if (period > open) return ahead.datesAt(period - open - 1);
      return this.dated[period - firstDated]?.slot ?? behind.datesAt(period - firstDated);
    };
    const period = lastWhere((candidate) => datesOf(candidate)[edge] <= day, open);
    this.mapped.set(key, period);
    return period;
  }
}
