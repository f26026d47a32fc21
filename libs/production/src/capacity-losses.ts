import { atResource, type CapacityEntry, capacityOf, reaching } from './capacity.js';
import { groupBy } from './collections.js';
import type { PlantContext } from './plant-context.js';
import { type Resource, resourcesAt } from './resources.js';
import { levelsAfter } from './undone-breakdowns.js';
import { type Minutes, type Period, tidy } from './units.js';

/** A change with what its event says of it. */
export interface ExplainedChange extends CapacityEntry {
  reason?: string;
  operator?: string;
}

export interface CapacityLoss {
  change: ExplainedChange;
  from: Period;
  to: Period;
  lostMinutes: Minutes;
}

/** A change that lasts longer than this, and gives no reason, is the new usual capacity. */
const LASTING_PERIODS = 200;

/** What each change costs one cell. Minutes that come back make up for the loss that they name, or else the latest. */
function lossesIn(
  changes: readonly ExplainedChange[],
  resource: Resource,
  period: Period,
  stated: Minutes,
): Map<ExplainedChange, Minutes> {
  const losses = new Map<ExplainedChange, Minutes>();
  let [usual, level] = [stated, stated];
  const own = changes.filter(reaching(resource, period));
  for (const [index, minutes] of levelsAfter(atResource(own, resource), stated).entries()) {
    const change = own[index];
    const isExplained = (change.reason ?? change.operator) !== undefined;
    const isLasting = !isExplained && change.to - change.from > LASTING_PERIODS;
    // Overtime that is merely called off is no breakdown.
    const lost = (isExplained ? level : Math.min(level, usual)) - minutes;
    if (isLasting) {
      usual = minutes;
      losses.clear();
    } else if (lost > 0) losses.set(change, lost);
    let regained = minutes - level;
    const isNamed = ([{ key }]: [ExplainedChange, Minutes]): number => Number(key === change.reverses);
    for (const [earlier, owed] of [...losses].reverse().sort((a, b) => isNamed(b) - isNamed(a))) {
      if (regained <= 0) break;
      losses.set(earlier, Math.max(0, owed - regained));
      regained -= owed;
    }
    level = minutes;
  }
  return losses;
}

/**
 * The changes that still cost minutes from the open period up to `through`, the earliest first.
 * @param changes in winning order
 */
export function capacityLossesOf(
  context: PlantContext,
  changes: readonly ExplainedChange[],
  through: Period,
): CapacityLoss[] {
  const stated = capacityOf(context, []);
  const byStage = groupBy(changes, ({ stage }) => stage);
  const found = new Map<ExplainedChange, CapacityLoss>();
  for (let period = Math.max(1, context.timeline.open); period <= through; period++) {
    for (const [stage, ofStage] of byStage) {
      const covering = ofStage.filter(({ from, to }) => from <= period && period <= to);
      for (const resource of covering.length > 0 ? resourcesAt(context.plant, stage) : []) {
        for (const [change, lost] of lossesIn(covering, resource, period, stated(resource, period))) {
          if (tidy(lost) === 0) continue;
          const { from = period, lostMinutes = 0 } = found.get(change) ?? {};
          const to = period === through ? change.to : period;
          found.set(change, { change, from, to, lostMinutes: tidy(lostMinutes + lost) });
        }
      }
    }
  }
  return [...found.values()];
}
