import { DEFAULT_LANGUAGE } from './catalogue.js';

type Instant = string | number;

export type PeriodKind = 'shift' | 'half-day' | 'day' | 'week';

export interface PeriodTimes {
  startsAt: Instant;
  endsAt: Instant;
}

export const isWithinDay = (kind: PeriodKind | undefined): boolean => kind === 'shift' || kind === 'half-day';

export const hasOffset = (iso: string): boolean => /T.*(Z|[+-]\d\d:\d\d)$/.test(iso);

const CLOCK: Intl.DateTimeFormatOptions = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' };

/** Making a format takes far longer than using one. */
const formats = new Map<string, Intl.DateTimeFormat>();

/** Dates on the clock of one zone, as a language writes them. */
export class Dates {
  /** @param locale English gets the day first. */
  constructor(
    private readonly language: string,
    private readonly timeZone: string | undefined,
    private readonly locale = language === DEFAULT_LANGUAGE ? 'en-GB' : language,
  ) {}

  weekday(at: Instant): string {
    return this.written(at, { weekday: 'short' });
  }

  clockTime(at: Instant): string {
    return this.written(at, CLOCK);
  }

  year(at: Instant): string {
    return this.written(at, { year: 'numeric' });
  }

  /** `8 Jan`, `08/01`. */
  short(at: Instant, withYear = false): string {
    const month = this.language === DEFAULT_LANGUAGE ? 'short' : 'numeric';
    return this.written(at, { day: 'numeric', month, year: withYear ? 'numeric' : undefined });
  }

  /** `Wed 8 Jan`, `qua. 08/01`. */
  day(at: Instant, withYear = false): string {
    return `${this.weekday(at)} ${this.short(at, withYear)}`;
  }

  /** `8 Jan 2031`, `8 de jan. de 2031`. With the month's name, it can say how `01/08/2031` was read. */
  full(at: Instant, withTime = false): string {
    return this.written(at, { dateStyle: 'medium' }) + (withTime ? ` ${this.clockTime(at)}` : '');
  }

  /** `08/01/2031`. */
  digits(at: Instant, withTime = false): string {
    return this.written(at, { day: '2-digit', month: '2-digit', year: 'numeric', ...(withTime && CLOCK) });
  }

  /** `Mon 1 Mar 07:00 – 16:00`. */
  span({ startsAt, endsAt }: PeriodTimes): string {
    const [first, last] = [this.day(startsAt), this.day(endsAt)];
    return `${first} ${this.clockTime(startsAt)} – ${last === first ? '' : `${last} `}${this.clockTime(endsAt)}`;
  }

  /** `Wed 8 Jan`, `Wed 8 Jan 07:00` or `13 Jan – 17 Jan`, with the year unless it is this one. */
  period(kind: PeriodKind, { startsAt, endsAt }: PeriodTimes, now: Instant): string {
    const isOtherYear = (at: Instant): boolean => this.year(at) !== this.year(now);
    if (kind !== 'week')
      return (
        this.day(startsAt, isOtherYear(startsAt)) + (kind === 'day' ? '' : ` ${this.clockTime(startsAt)}`)
      );
    // A week that ends at midnight ends on the day before.
    const end = new Date(endsAt).getTime() - 1;
    return `${this.short(startsAt)} – ${this.short(end, isOtherYear(end))}`;
  }

  private written(at: Instant, options: Intl.DateTimeFormatOptions): string {
    const { locale, timeZone } = this;
    const key = JSON.stringify([locale, timeZone, options]);
    if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(locale, { ...options, timeZone }));
    return formats.get(key)!.format(new Date(at)).replaceAll(',', '');
  }
}
