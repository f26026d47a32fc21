import type { PlanDocument, PlantSummary } from '#contracts';
import { clockTime, day, dayAndTime, localTime, writtenDay } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Wording } from '../board/wording.js';

const text = screenText('periodWords');

export type PeriodTimes = PlanDocument['periods'][number];

/** A period's number, or a date as it was written. */
export type When = number | string;

type Form = 'named' | 'on' | 'by' | 'until' | 'before';

export const shortPeriod = (period: number): string => text.short({ period: String(period) });

/** For a sentence that begins with a period. */
export const capitalised = (sentence: string): string => sentence.charAt(0).toUpperCase() + sentence.slice(1);

/** The board's wording for any period of the plant, in the forms that tables, sentences and fields need. */
export class PeriodWords extends Wording {
  private readonly known: Map<number, PeriodTimes>;
  private readonly zone: string;

  /** @param onUnknown hears of each period whose times are wanted and not among `periods` */
  constructor(
    { periodKind, timeZone }: Pick<PlantSummary, 'periodKind' | 'timeZone'>,
    periods: readonly PeriodTimes[],
    private readonly onUnknown?: (period: number) => void,
  ) {
    super(periodKind ?? null, timeZone, periods);
    this.known = new Map(periods.map((times) => [times.period, times]));
    this.zone = timeZone;
  }

  get isPartOfDay(): boolean {
    return this.kind !== 'day' && this.kind !== 'week';
  }

  /** The kind of field in which one of its periods can be typed. */
  get field(): Record<'type' | 'max', string> {
    return this.isPartOfDay
      ? { type: 'datetime-local', max: '9999-12-31T23:59' }
      : { type: 'date', max: '9999-12-31' };
  }

  private timesOf(period: number): Record<'startsAt' | 'endsAt', string> | undefined {
    const times = this.known.get(period);
    if (!times) this.onUnknown?.(period);
    return times?.startsAt && times.endsAt ? { startsAt: times.startsAt, endsAt: times.endsAt } : undefined;
  }

  override hasDate(period: number): boolean {
    return this.timesOf(period) !== undefined;
  }

  override period(period: number): string {
    this.timesOf(period);
    return super.period(period);
  }

  day(period: number): string | undefined {
    const times = this.timesOf(period);
    return times && day(times.startsAt, this.zone);
  }

  /** What stands small beside its day: its hour, the end of its week, or else its number. */
  aside(period: number): string | undefined {
    const times = this.timesOf(period);
    if (!times) return undefined;
    if (this.kind === 'week') return `– ${day(times.endsAt, this.zone)}`;
    return this.isPartOfDay ? clockTime(times.startsAt, this.zone) : shortPeriod(period);
  }

  /** "Mon 1 Mar", or "P8". */
  short(when: When): string {
    if (typeof when === 'number') return this.hasDate(when) ? this.period(when) : shortPeriod(when);
    return /T\d\d:\d\d$/.test(when) ? dayAndTime(`${when}Z`, 'UTC') : writtenDay(when, this.zone);
  }

  /** "Mon 1 Mar", or "period 8", with no article. */
  inTitle(period: number): string {
    return this.hasDate(period) ? this.period(period) : text.bare({ period: String(period) });
  }

  range({ from, to }: Record<'from' | 'to', When>): string {
    const [first, last] = [this.short(from), this.short(to)];
    if (first === last) return first;
    const weeks = this.kind === 'week' && typeof from === 'number' && typeof to === 'number';
    const [start, end] = weeks ? [this.timesOf(from), this.timesOf(to)] : [];
    return start && end
      ? `${day(start.startsAt, this.zone)} – ${day(end.endsAt, this.zone)}`
      : `${first} – ${last}`;
  }

  /** For a sentence: "on Mon 1 Mar", "by period 8". The little words differ by language, and with what follows. */
  say(form: Form, when: When): string {
    if (typeof when === 'string') return text[form]({ kind: 'date', when: this.short(when) });
    if (!this.hasDate(when)) return text[form]({ kind: 'period', when: String(when) });
    return text[form]({ kind: this.kind === 'week' ? 'week' : 'date', when: this.period(when) });
  }

  /** A date field has the browser's form, which may put the month first. This shows how it was read. */
  echo(typed: string): string | undefined {
    return /^\d{4}-\d\d-\d\d/.test(typed) ? this.short(typed) : undefined;
  }

  /** Its start or end as a date field holds it, with the time of day where a day has several periods. */
  typed(period: number, edge: 'startsAt' | 'endsAt'): string | undefined {
    const times = this.timesOf(period);
    if (!times) return undefined;
    if (this.isPartOfDay) return localTime(times[edge], this.zone);
    // A day's night shift belongs to the date on which it starts, and a week that ends at midnight to the day before.
    const at = this.kind === 'week' && edge === 'endsAt' ? Date.parse(times.endsAt) - 1 : times.startsAt;
    return localTime(at, this.zone).slice(0, 10);
  }

  /** The end of the period that holds a typed time of day, if it is known. */
  typedEndAt(time: string): string | undefined {
    const period = [...this.known.keys()].find(
      (each) => time < (this.typed(each, 'endsAt') ?? '') && (this.typed(each, 'startsAt') ?? '') <= time,
    );
    return period === undefined ? undefined : this.typed(period, 'endsAt');
  }
}
