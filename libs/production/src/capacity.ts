import { dayOfDate } from './calendar/days.js';
import type { Timeline } from './calendar/timeline.js';
import type { PlantContext } from './plant-context.js';
import { type Place, placeOf, type Resource } from './resources.js';
import { compareIds, groupBy, sumOf } from './collections.js';
import { type CellChange, levelsAfter } from './undone-breakdowns.js';
import { type Instant, type Minutes, type Period, tidy } from './units.js';

/** Without a centre, the stage's centres share its minutes. */
export interface CapacityChange extends Place {
  from: Period;
  to: Period;
  minutes: Minutes;
  /** Its event's, if it has one. */
  key?: string;
  /** The key of the breakdown that it takes back. */
  reverses?: string;
}

/** Periods, by number or by date. */
export interface Range {
  from: Period | string;
  to: Period | string;
}

/** What an event says of some periods, as it is stored. */
export interface RangeEntry {
  key: string;
  time: Instant;
  from: Period;
  to: Period;
  /** The dates that its ends stay on. */
  fromDate: string | null;
  toDate: string | null;
}

export interface CapacityEntry extends CapacityChange, RangeEntry {
  key: string;
}

/** An end that lies further ahead than this means "for good", and is tied to no date. */
const FURTHEST_DATED_PERIODS = 4_000;

export const periodsOf = (timeline: Timeline, { from, to }: Range): { from: Period; to: Period } => ({
  from: typeof from === 'number' ? from : Math.max(1, timeline.firstPeriodOn(from)),
  to: typeof to === 'number' ? to : timeline.lastPeriodOn(to),
});

export function rangeEntryOf(timeline: Timeline, range: Range, key: string, time: Instant): RangeEntry {
  const [fromDate, toDate] = [range.from, range.to].map((end) => (typeof end === 'string' ? end : null));
  return { key, time, ...periodsOf(timeline, range), fromDate, toDate };
}

export function capacityEntryOf(
  timeline: Timeline,
  { minutes, reverses, ...change }: Range & Place & Pick<CapacityChange, 'minutes' | 'reverses'>,
  key: string,
  time: Instant,
): CapacityEntry {
  return {
    ...rangeEntryOf(timeline, change, key, time),
    ...placeOf(change),
    minutes,
    ...(reverses && { reverses }),
  };
}

/** A change once the calendar is edited: periods that have not opened stay on their dates, whatever their numbers. */
export function onSameDates<E extends RangeEntry>(entry: E, before: Timeline, after: Timeline): E {
  const { open } = before;
  if (!after.hasDates || Math.max(entry.from, entry.to) <= open) return entry;
  const dateOf = (period: Period, edge: 'firstDay' | 'lastDay'): string | null =>
    (period > open && period <= open + FURTHEST_DATED_PERIODS && before.dateOf(period, edge)) || null;
  const fromDate = entry.fromDate ?? dateOf(entry.from, 'firstDay');
  const toDate = entry.toDate ?? dateOf(entry.to, 'lastDay');
  const { from, to } = periodsOf(after, { from: fromDate ?? entry.from, to: toDate ?? entry.to });
  return {
    ...entry,
    fromDate,
    toDate,
    from: entry.from > open ? Math.max(open + 1, from) : entry.from,
    to: Math.max(open, to),
  };
}

/** The winning ones last: the later time, then the shorter range, then a centre's own, then the fewer minutes. */
export const inWinningOrder = (entries: readonly CapacityEntry[]): CapacityEntry[] =>
  entries.toSorted(
    (a, b) =>
      a.time - b.time ||
      b.to - b.from - (a.to - a.from) ||
      Number(a.centre !== undefined) - Number(b.centre !== undefined) ||
      b.minutes - a.minutes ||
      compareIds(a.key, b.key),
  );

/** Whether a change covers a cell. */
export const reaching =
  (resource: Resource, period: Period) =>
  ({ stage, centre = resource.centre, from, to }: CapacityChange): boolean =>
    stage === resource.stage && centre === resource.centre && from <= period && period <= to;

const minutesAt = ({ centre, minutes }: CapacityChange, resource: Resource): Minutes =>
  centre === resource.centre ? minutes : tidy(minutes * resource.share);

export const atResource = (changes: readonly CapacityChange[], resource: Resource): CellChange[] =>
  changes.map((change) => ({ ...change, minutes: minutesAt(change, resource) }));

/** What the last of the changes that reaches a cell gives it, as it was sent. */
export function changedCapacity(
  changes: readonly CapacityChange[],
  resource: Resource,
  period: Period,
): Minutes | undefined {
  const change = changes.findLast(reaching(resource, period));
  return change && minutesAt(change, resource);
}

/** A cell's work minutes, without workers and bank. */
export type Capacity = (resource: Resource, period: Period) => Minutes;

export function statedCapacity({ capacity }: Resource, period: Period): Minutes {
  return Array.isArray(capacity) ? capacity[Math.min(period, capacity.length) - 1] : capacity;
}

/** The last of the `changes` that covers a cell wins; then the calendar's overrides; then the period's length. */
export function capacityOf({ plant, timeline }: PlantContext, changes: readonly CapacityChange[]): Capacity {
  const changesByStage = groupBy(changes, ({ stage }) => stage);
  const overrides = new Map(
    plant.calendar?.overrides.map(({ date, stage, minutes }) => [
      `${dayOfDate(date)}/${stage ?? ''}`,
      minutes,
    ]),
  );
  const unchanged: Capacity = (resource, period) => {
    const stated = statedCapacity(resource, period);
    const slot = plant.calendar && timeline.slotOf(period);
    if (!slot) return stated;
    return tidy(
      sumOf(slot.days, ({ day, ofUsual, ofDay }) => {
        const ofStage = overrides.get(`${day}/${resource.stage}`);
        const overridden = overrides.get(`${day}/${resource.id}`) ?? (ofStage && ofStage * resource.share);
        return overridden === undefined ? stated * ofUsual : overridden * ofDay;
      }),
    );
  };
  return (resource, period) => {
    const ofStage = changesByStage.get(resource.stage);
    const last = ofStage?.findLast(reaching(resource, period));
    if (!ofStage || !last) return unchanged(resource, period);
    if (last.reverses === undefined) return minutesAt(last, resource);
    const own = atResource(ofStage.filter(reaching(resource, period)), resource);
    return levelsAfter(own, unchanged(resource, period))[own.length - 1];
  };
}
