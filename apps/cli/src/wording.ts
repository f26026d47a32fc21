import type { Lateness, PlantSummary, ReleaseHead } from '#contracts';
import { clockTime, day, shortDate, stamp, timeSpan, weekday, yearOf } from './dates.js';
import { commandText } from './language.js';
import type { Value } from './print.js';

const text = commandText('periodWords');

export type Times = Pick<PlantSummary, 'period' | 'startsAt' | 'endsAt'>;

export interface Due {
  due: number;
  dueDate?: string | null;
}

/** The id stays beside a name that differs from it, since the id is what commands take. */
export function named(id: string, name?: string | null): string {
  if (!name) return id;
  return name.toLowerCase() === id.toLowerCase() ? name : `${name} (${id})`;
}

/**
 * How commands speak of a plant: in dates and days if it has a calendar, and else in periods. A period whose times
 * are not known keeps its number.
 */
export class Wording {
  private readonly times = new Map<number, { startsAt: string; endsAt: string }>();
  private readonly places: Map<string, string | undefined>;
  private readonly kind: PlantSummary['periodKind'];
  private readonly zone: string;

  constructor(
    readonly plant: PlantSummary,
    periods: readonly Times[] = [],
    private readonly now = Date.now(),
  ) {
    this.kind = plant.periodKind;
    this.zone = plant.timeZone;
    for (const { period, startsAt, endsAt } of [plant, ...periods])
      if (this.kind && startsAt && endsAt) this.times.set(period, { startsAt, endsAt });
    const places = plant.stages.flatMap((stage) => [stage, ...(stage.centres ?? [])]);
    this.places = new Map(places.map(({ id, name }) => [id, name]));
  }

  get hasCalendar(): boolean {
    return this.kind !== undefined;
  }

  /** A stage or a centre. */
  place(id: string): string;
  place(id: string | undefined): string | undefined;
  place(id: string | undefined): string | undefined {
    return id && named(id, this.places.get(id));
  }

  placeList(ids: readonly string[]): string {
    return ids.map((id) => this.place(id)).join(', ');
  }

  person(id: string): string {
    return this.plant.people?.find((each) => each.id === id)?.name ?? id;
  }

  /** Such as `2 workers (w1, w2)`. Nothing if there are none. */
  workers(
    { workers, people = [] }: Pick<ReleaseHead, 'workers' | 'people'>,
    counted: (values: { count: number }) => string,
  ): string {
    if (workers === 0) return '';
    const names = people.map((id) => this.person(id));
    return counted({ count: workers }) + (names.length > 0 ? ` (${names.join(', ')})` : '');
  }

  /** For a table: `Wed 8 Jan (P3)`, or the number. */
  cell(period: number | null): Value {
    if (period === null) return null;
    return this.dated(period) ?? (this.hasCalendar ? text.short({ period }) : period);
  }

  /** `Wed 8 Jan (P3)`, or `period 3`. */
  name(period: number): string {
    return this.dated(period) ?? text.numbered({ period });
  }

  /** To start a sentence. */
  title(period: number): string {
    return this.dated(period) ?? text.title({ period });
  }

  /** With its hours: `Wed 8 Jan 07:00 – 16:00 (P3)`. A plant that rolls by the clock has hours without a calendar. */
  titleWithHours({ period, startsAt, endsAt }: Times): string {
    if (!startsAt || !endsAt) return text.title({ period });
    const date = timeSpan(startsAt, endsAt, this.zone);
    return this.hasCalendar ? text.dated({ date, period }) : `${text.title({ period })} (${date})`;
  }

  /** `on Wed 8 Jan (P3)`, or `in period 3`. */
  when(period: number): string {
    const date = this.dated(period);
    if (!date) return text.inPeriod({ period });
    return this.kind === 'week' ? text.inWeek({ date }) : text.onDay({ date });
  }

  /** A lot's stay in a stage. */
  stay(from: number | null, to: number | null): string {
    if (from === null || to === null) return '';
    const ends = from === to ? [from] : [from, to];
    return this.hasCalendar
      ? ends.map((end) => this.dated(end) ?? text.short({ period: end })).join(' – ')
      : ends.join('–');
  }

  /** The lines of a narrow column's head. */
  columnHead(period: number): string[] {
    const { startsAt } = this.times.get(period) ?? {};
    if (!startsAt) return [String(period)];
    return [
      ...(this.kind === 'week' ? [] : [weekday(startsAt, this.zone)]),
      shortDate(startsAt, this.zone),
      ...(this.isWithinDay ? [clockTime(startsAt, this.zone)] : []),
      text.short({ period }),
    ];
  }

  /** The date that was agreed, if there was one. */
  dueCell({ due, dueDate }: Due): Value {
    return dueDate && this.hasCalendar
      ? text.dated({ date: this.date(dueDate), period: due })
      : this.cell(due);
  }

  dueWhen({ due, dueDate }: Due): string {
    if (!dueDate) return this.when(due);
    if (!this.hasCalendar) return `${this.when(due)} (${this.date(dueDate)})`;
    return text.onDay({ date: text.dated({ date: this.date(dueDate), period: due }) });
  }

  /** The day of an ISO date or time. One without an offset is on the plant's own clock already. */
  date(iso: string): string {
    const hasOffset = /T.*(Z|[+-]\d\d:\d\d)$/.test(iso);
    if (!this.hasCalendar) return iso.includes('T') ? iso : stamp(iso);
    return hasOffset ? this.day(iso, this.zone) : this.day(iso.slice(0, 10), 'UTC');
  }

  /** So many periods, called what they are in the plant's calendar. */
  length(count: number): string {
    return (!this.kind || this.kind === 'half-day' ? text.periods : text[this.kind])({ count });
  }

  lateCell(periods: number): Value {
    if (periods <= 0) return null;
    return this.hasCalendar ? this.length(periods) : periods;
  }

  headline({ lateOrders: count, mostPeriodsLate }: Lateness): string {
    return count === 0 ? text.noneLate : text.someLate({ count, length: this.length(mostPeriodsLate) });
  }

  private get isWithinDay(): boolean {
    return this.kind === 'shift' || this.kind === 'half-day';
  }

  private isOtherYear(at: string | number, zone: string): boolean {
    return yearOf(at, zone) !== yearOf(this.now, this.zone);
  }

  private day(at: string, zone: string): string {
    return day(at, zone, this.isOtherYear(at, zone));
  }

  private dated(period: number): string | undefined {
    const times = this.times.get(period);
    if (!times) return undefined;
    const { zone } = this;
    if (this.kind === 'week') {
      // A week that ends at midnight ends on the day before.
      const end = Date.parse(times.endsAt) - 1;
      const date = `${shortDate(times.startsAt, zone)} – ${shortDate(end, zone, this.isOtherYear(end, zone))}`;
      return text.dated({ date, period });
    }
    const hour = this.isWithinDay ? ` ${clockTime(times.startsAt, zone)}` : '';
    return text.dated({ date: this.day(times.startsAt, zone) + hour, period });
  }
}
