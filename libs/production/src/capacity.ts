import { dayOfDate } from './calendar/days.js';
import type { Timeline } from './calendar/timeline.js';
import type { Resource } from './plant.js';
import type { PlantContext } from './plant-context.js';
import { groupBy, sumOf } from './collections.js';
import { type Instant, type Minutes, type Period, tidy } from './units.js';

export interface CapacityChange {
  stage: string;
  from: Period;
  to: Period;
  minutes: Minutes;
}

/** Periods, by number or by date. */
export interface Range {
  from: Period | string;
  to: Period | string;
}

/** A change as it is stored. */
export interface CapacityEntry extends CapacityChange {
  key: string;
  time: Instant;
  /** The dates that its ends stay on. */
  fromDate: string | null;
  toDate: string | null;
}

/** An end that lies further ahead than this means "for good", and is tied to no date. */
const FURTHEST_DATED_PERIODS = 4_000;

export const periodsOf = (timeline: Timeline, { from, to }: Range): { from: Period; to: Period } => ({
  from: typeof from === 'number' ? from : Math.max(1, timeline.firstPeriodOn(from)),
  to: typeof to === 'number' ? to : timeline.lastPeriodOn(to),
});

export function capacityEntryOf(
  timeline: Timeline,
  change: Range & Pick<CapacityChange, 'stage' | 'minutes'>,
  key: string,
  time: Instant,
): CapacityEntry {
  const [fromDate, toDate] = [change.from, change.to].map((end) => (typeof end === 'string' ? end : null));
  return {
    key,
    time,
    stage: change.stage,
    minutes: change.minutes,
    ...periodsOf(timeline, change),
    fromDate,
    toDate,
  };
}

/** A change once the calendar is edited: periods that have not opened stay on their dates, whatever their numbers. */
export function onSameDates(entry: CapacityEntry, before: Timeline, after: Timeline): CapacityEntry {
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

/** The winning ones last: the later time, then the shorter range, then the fewer minutes. */
export const inWinningOrder = (entries: readonly CapacityEntry[]): CapacityEntry[] =>
  entries.toSorted((a, b) => a.time - b.time || b.to - b.from - (a.to - a.from) || b.minutes - a.minutes);

export const changeAt = (
  changes: readonly CapacityChange[],
  stage: string,
  period: Period,
): CapacityChange | undefined =>
  changes.findLast((change) => change.stage === stage && change.from <= period && period <= change.to);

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
  return (resource, period) => {
    const change = changeAt(changesByStage.get(resource.id) ?? [], resource.id, period);
    if (change) return change.minutes;
    const stated = statedCapacity(resource, period);
    const slot = plant.calendar && timeline.slotOf(period);
    if (!slot) return stated;
    return tidy(
      sumOf(slot.days, ({ day, ofUsual, ofDay }) => {
        const overridden = overrides.get(`${day}/${resource.id}`);
        return overridden === undefined ? stated * ofUsual : overridden * ofDay;
      }),
    );
  };
}
