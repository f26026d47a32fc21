import type { Lateness, PlantSummary, ReleaseHead } from '#contracts';
import { Dates, hasOffset, isWithinDay, mention, say } from '#language';
import { stamp } from './dates.js';
import { commandText, language } from './language.js';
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

type Clock = Pick<PlantSummary, 'timeZone' | 'periodKind'>;

/** So many periods, called what they are in the plant's calendar. */
const lengthOf = (clock: Clock, count: number): string =>
  say(mention.length(count), language(), { clock: () => clock });

/** `3 orders late, by 2 days at most.` */
export function latenessText(clock: Clock, { lateOrders: count, mostPeriodsLate }: Lateness): string {
  return count === 0 ? text.noneLate : text.someLate({ count, length: lengthOf(clock, mostPeriodsLate) });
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
    const date = this.dates.span({ startsAt, endsAt });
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
      ...(this.kind === 'week' ? [] : [this.dates.weekday(startsAt)]),
      this.dates.short(startsAt),
      ...(isWithinDay(this.kind) ? [this.dates.clockTime(startsAt)] : []),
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
    if (!this.hasCalendar) return iso.includes('T') ? iso : stamp(iso);
    const [at, dates] = hasOffset(iso) ? [iso, this.dates] : [iso.slice(0, 10), new Dates(language(), 'UTC')];
    return dates.day(at, dates.year(at) !== this.dates.year(this.now));
  }

  length(count: number): string {
    return lengthOf(this.plant, count);
  }

  lateCell(periods: number): Value {
    if (periods <= 0) return null;
    return this.hasCalendar ? this.length(periods) : periods;
  }

  headline(lateness: Lateness): string {
    return latenessText(this.plant, lateness);
  }

  /** What a change would leave late, beside how many orders are late now. */
  outlook({ lateOrders: count, mostPeriodsLate }: Lateness, now: number): string {
    return text.wouldBeLate({ count, length: this.length(mostPeriodsLate), now });
  }

  private get dates(): Dates {
    return new Dates(language(), this.zone);
  }

  private dated(period: number): string | undefined {
    const times = this.times.get(period);
    return times && this.kind && text.dated({ date: this.dates.period(this.kind, times, this.now), period });
  }
}
