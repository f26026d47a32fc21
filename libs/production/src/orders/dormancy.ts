import { groupBy } from '../collections.js';
import type { Plant } from '../plant.js';
import { type Period, type Quantity, tidy } from '../units.js';
import { type Counting, reportFaults } from './counting.js';
import { isPlain } from './counting-reports.js';
import type { StartedLot } from './lots.js';
import type { IdleItem } from './order.js';
import type { Stamp } from './stamps.js';

const DORMANT_AFTER = 5;

/** Infinity if the plant has turned it off. */
export const dormantAfterOf = ({ dormantAfter = DORMANT_AFTER }: Plant): number => dormantAfter ?? Infinity;

/** The signs that someone still cares about an order's work at a stage. */
function activityAt(counting: Counting, stage: string): Stamp[] {
  const { order, returns } = counting;
  const { statuses = [], expedites = [] } = order.life;
  const reports = order.reports.filter(
    (report) =>
      report.stage === stage && (isPlain(report, counting) || reportFaults(counting, report).length === 0),
  );
  return [...reports, ...statuses, ...returns, ...expedites];
}

/** For how many periods an item has been idle. */
function idlePeriodsOf(counting: Counting, lot: number, stage: string): number {
  const idle = counting.order.life.idle?.find((each) => each.lot === lot && each.stage === stage);
  return idle && idle.activity === activityAt(counting, stage).length ? idle.periods : 0;
}

export function isDormant(
  counting: Counting,
  lot: number,
  step: { stage: string; available: Quantity },
): boolean {
  const idle = counting.order.life.idle?.find((each) => each.lot === lot && each.stage === step.stage);
  if (!idle || step.available === 0 || step.available > idle.available) return false;
  return idlePeriodsOf(counting, lot, step.stage) >= dormantAfterOf(counting.plant);
}

/** Marks dormant units at their stage, and at the later ones that wait for them. */
export function markDormant(counting: Counting, lots: readonly StartedLot[]): void {
  for (const { lot, steps } of lots) {
    let units = 0;
    for (const step of steps.filter(({ remaining }) => remaining > 0)) {
      units = isDormant(counting, lot, step)
        ? step.remaining
        : Math.min(units, tidy(step.remaining - step.available));
      step.dormant = units;
    }
  }
}

/** An express item with units at hand, as its period closes. */
export interface WaitingItem {
  lot: number;
  stage: string;
  available: Quantity;
  hadRoom: boolean;
}

/** An order's idle items once a period has closed. */
export function idleAfter(counting: Counting, items: readonly WaitingItem[], period: Period): IdleItem[] {
  const most = dormantAfterOf(counting.plant);
  if (most === Infinity) return [];
  // Of centres side by side, the one that is furthest behind stands for the stage.
  const behind = [...groupBy(items, ({ lot, stage }) => `${lot}/${stage}`).values()].map(
    (sides) => sides.sort((a, b) => b.available - a.available)[0],
  );
  return behind.flatMap(({ lot, stage, available, hadRoom }) => {
    const activity = activityAt(counting, stage);
    if (activity.some((stamp) => stamp.period >= period)) return [];
    const before = idlePeriodsOf(counting, lot, stage);
    // New units have woken it, so it gets its time again.
    const isWoken = before >= most && !isDormant(counting, lot, { stage, available });
    const periods = Math.min(most, (isWoken ? 0 : before) + Number(hadRoom));
    return periods > 0 ? [{ lot, stage, periods, activity: activity.length, available }] : [];
  });
}
