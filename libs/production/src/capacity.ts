import { dayOfDate } from './calendar/days.js';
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

/** A change as it is stored. Of those that cover a cell, the one with the latest time wins. */
export interface CapacityEntry extends CapacityChange {
  key: string;
  time: Instant;
}

/** With the winning ones last. */
export const inWinningOrder = <C extends CapacityEntry>(entries: readonly C[]): C[] =>
  entries.toSorted((a, b) => a.time - b.time);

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
    const change = changesByStage
      .get(resource.id)
      ?.findLast(({ from, to }) => from <= period && period <= to);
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
