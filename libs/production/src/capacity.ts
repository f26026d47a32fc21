import { dayOfDate } from './calendar/days.js';
import type { Stage } from './plant.js';
import type { PlantContext } from './plant-context.js';
import { groupBy, type Minutes, type Period, sumOf, tidy } from './units.js';

export interface CapacityChange {
  stage: string;
  from: Period;
  to: Period;
  minutes: Minutes;
}

/** A cell's work minutes, without workers and bank. */
export type Capacity = (stage: Stage, period: Period) => Minutes;

export function statedCapacity({ capacity }: Stage, period: Period): Minutes {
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
  return (stage, period) => {
    const change = changesByStage.get(stage.id)?.findLast(({ from, to }) => from <= period && period <= to);
    if (change) return change.minutes;
    const stated = statedCapacity(stage, period);
    const slot = plant.calendar && timeline.slotOf(period);
    if (!slot) return stated;
    return tidy(
      sumOf(slot.days, ({ day, ofUsual, ofDay }) => {
        const overridden = overrides.get(`${day}/${stage.id}`);
        return overridden === undefined ? stated * ofUsual : overridden * ofDay;
      }),
    );
  };
}
