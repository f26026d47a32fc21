import type { Calendar } from '../plant.js';
import { sumOf } from '../collections.js';
import { type Instant, type Minutes } from '../units.js';
import { type Day, dayAt, dayOfDate, instantAt, MINUTE_MS, weekdayOf } from './days.js';
import type { Dates, Layout, Slot } from './slot.js';
import { type Stint, WorkingTime } from './working-time.js';

/** Periods of one length, back to back around the clock. */
export class ContinuousLayout implements Layout {
  readonly weekShares = [1];

  constructor(
    readonly usualMinutes: Minutes,
    private readonly startsAt: Instant,
    private readonly zone: string,
  ) {}

  datesAt(step: number): Dates {
    return this.slotAt(step);
  }

  slotAt(step: number): Slot {
    const [startsAt, endsAt] = [step, step + 1].map((steps) =>
      Math.round(this.startsAt + steps * this.usualMinutes * MINUTE_MS),
    );
    const [firstDay, lastDay] = [dayAt(startsAt, this.zone), dayAt(endsAt - 1, this.zone)];
    return { startsAt, endsAt, firstDay, lastDay, days: [{ day: firstDay, ofUsual: 1, ofDay: 1 }] };
  }
}

/** Where a calendar takes over: after the open period if that has a slot, and never before its own start. */
export interface Handover {
  after: Slot | null;
  anchoredAt: Instant;
}

/** Periods over a calendar's working windows, unrolled a week at a time as far as they are asked for. */
export class CalendarLayout implements Layout {
  readonly usualMinutes: Minutes;
  readonly weekShares: number[];
  private readonly time: WorkingTime;
  private readonly firstDay: Day;
  private readonly ahead: Stint[][] = [];
  private readonly behind: Stint[][] = [];
  private readonly slots = new Map<number, Slot>();
  private weeksAhead = 0;
  private weeksBehind = 0;

  constructor(
    private readonly calendar: Calendar,
    private readonly zone: string,
    private readonly handover: Handover,
  ) {
    this.time = new WorkingTime(calendar);
    this.usualMinutes = this.time.usualPeriodMinutes();
    const shares = this.time.regularLengths().map((length) => length / this.usualMinutes);
    this.weekShares = shares.every((share) => share === 1) ? [1] : shares;
    const { after, anchoredAt } = handover;
    const start = calendar.start === undefined ? undefined : dayOfDate(calendar.start);
    // From yesterday, whose night shift may still be running.
    this.firstDay = after
      ? Math.max(after.lastDay, start ?? -Infinity)
      : (start ?? dayAt(anchoredAt, zone) - 1);
  }

  datesAt(step: number): Dates {
    const stints = this.stintsAt(step);
    return { firstDay: stints[0].day, lastDay: stints[stints.length - 1].day };
  }

  slotAt(step: number): Slot {
    const known = this.slots.get(step);
    if (known) return known;
    const stints = this.stintsAt(step);
    const days = stints.map((stint) => {
      const minutes = this.realMinutes(stint);
      const wholeDay = { day: stint.day, windows: this.time.windowsOn(stint.day) };
      const ofDay = minutes > 0 ? minutes / this.realMinutes(wholeDay) : 0;
      return { day: stint.day, ofUsual: minutes / this.usualMinutes, ofDay };
    });
    const [startsAt] = this.bounds(stints[0]);
    const [, endsAt] = this.bounds(stints[stints.length - 1]);
    const slot = { ...this.datesAt(step), startsAt, endsAt, days };
    this.slots.set(step, slot);
    return slot;
  }

  private stintsAt(step: number): Stint[] {
    const monday = this.firstDay - weekdayOf(this.firstDay);
    while (step >= this.ahead.length) {
      this.ahead.push(
        ...this.time.periodsOfWeek(monday + 7 * this.weeksAhead++, (stint) => this.isAhead(stint)),
      );
    }
    while (-step > this.behind.length) {
      // From the week after, which may also start with a stint that is already over.
      const week = monday + 7 - 7 * this.weeksBehind++;
      this.behind.push(...this.time.periodsOfWeek(week, (stint) => !this.isAhead(stint)).reverse());
    }
    return step >= 0 ? this.ahead[step] : this.behind[-step - 1];
  }

  private isAhead(stint: Stint): boolean {
    const { after, anchoredAt } = this.handover;
    if (stint.day < this.firstDay) return false;
    if (after) {
      if (stint.day > after.lastDay) return true;
      // By its middle, so that moving the shifts by an hour neither repeats nor drops one.
      const [startsAt, endsAt] = this.bounds(stint);
      return ['shift', 'half-day'].includes(this.calendar.period) && (startsAt + endsAt) / 2 > after.endsAt;
    }
    return (
      this.calendar.start !== undefined || stint.day > this.firstDay + 1 || this.bounds(stint)[1] > anchoredAt
    );
  }

  private bounds({ day, windows }: Stint): [Instant, Instant] {
    return [
      instantAt(day, windows[0].from, this.zone),
      instantAt(day, windows[windows.length - 1].to, this.zone),
    ];
  }

  /** Time that really passes, which is an hour more or less when the clocks change. */
  private realMinutes({ day, windows }: Stint): Minutes {
    return sumOf(windows, (window) => {
      const [startsAt, endsAt] = this.bounds({ day, windows: [window] });
      return Math.max(0, endsAt - startsAt) / MINUTE_MS;
    });
  }
}
