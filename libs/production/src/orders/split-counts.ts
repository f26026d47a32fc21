import { sumOf } from '../collections.js';
import { type Quantity, tidy } from '../units.js';
import { type Counting, grossAsReleased } from './counting.js';
import { operationLeads } from './operations.js';
import type { Origin, PlacedOrder, Report, ReworkLeft } from './order.js';
import { matchParts } from './side-reports.js';
import { scrapAfter, type StageCounts } from './stage-counts.js';
import { byPeriodAndTime, precedes, type Stamp } from './stamps.js';
import type { AppliedSplit } from './terms.js';
import { hasWork } from './work.js';

export type PassedOn = Pick<Origin, 'reports' | 'rework'>;

/**
 * Tells the reports that a split shares out. Good units that are reported in its period count even if they arrive
 * after it, as the floor's papers still show the whole order; but not once the parent has gone its own way.
 */
export function reportsBefore(
  { reports, changes }: PlacedOrder,
  returns: readonly Stamp[],
  split: Stamp,
): (report: Stamp) => boolean {
  const end = [
    ...reports.filter(({ scrap }) => scrap > 0),
    ...returns,
    ...changes.filter(({ quantity }) => quantity !== undefined).map(({ stamp }) => stamp),
  ]
    .filter((stamp) => byPeriodAndTime(stamp, split) > 0)
    .sort(byPeriodAndTime)
    .at(0);
  return (report) => !precedes(split, report) && (!end || byPeriodAndTime(report, end) < 0);
}

/**
 * A split shortens an order's last lots, but takes its least advanced units, which may be in any. So once it has cut
 * into released parts, the work that was done by then is for the oldest lots, whichever it named.
 */
export function freedFromLots(counting: Counting, reports: Report[]): Report[] {
  const { order, amendments, returns, route } = counting;
  const last = amendments.splits.findLast(({ split, terms }) => {
    const released = order.lots.filter(({ start, isPart }) => isPart && start <= Math.max(1, split.period));
    return (
      grossAsReleased(counting, tidy(terms.quantity - split.quantity)) <=
      tidy(sumOf(released, ({ quantity }) => quantity))
    );
  });
  if (!last) return reports;
  const isBefore = reportsBefore(order, returns, last.split);
  return reports.map((report) => {
    if (!isBefore(report)) return report;
    if (route.some(({ stage, sideBySide }) => sideBySide && stage === report.stage))
      return { ...report, lot: undefined };
    // A report that names any lot is of its whole stage, whatever operations report there.
    return { ...report, centre: undefined, lot: report.lot && Infinity };
  });
}

/** The least advanced units leave. The parent keeps its scrap, and each keeps its share of the planned spares. */
export function splitOff(
  counts: StageCounts,
  { split, terms }: AppliedSplit,
  counting: Counting,
  sent: readonly Report[],
): PassedOn {
  const isBefore = reportsBefore(counting.order, counting.returns, split);
  const position = counts.positionOf(isBefore);
  const [alive, kept] = [terms.quantity, tidy(terms.quantity - split.quantity)].map((quantity) =>
    Math.max(quantity, grossAsReleased(counting, quantity) - scrapAfter(position, -1)),
  );

  const rework = counts.route.flatMap(({ stage }, index): ReworkLeft[] => {
    const toPass = Math.max(0, tidy(kept - position.good[index] + scrapAfter(position, index)));
    return counts.takeRework(stage, split, toPass);
  });
  const reports = counts.route.flatMap((work, index) => {
    if (!hasWork(work) && position.reports[index].length === 0) return [];
    const leaving = (lead: Quantity): Quantity =>
      Math.max(0, tidy(Math.min(alive, position.good[index] + lead - scrapAfter(position, index)) - kept));
    const atStage = sent.filter((report) => report.stage === work.stage && isBefore(report));
    // No later than downstream's, or it would look like the late report of another lot.
    const period = Math.min(
      split.period,
      ...position.reports.slice(index).map((each) => each.at(-1)?.period ?? Infinity),
    );
    counts.lower(position, index, tidy(position.good[index] - leaving(0)));
    const { sideBySide } = work;
    const leads = sideBySide
      ? matchParts(atStage, sideBySide).sides.map(({ lead, centre }) => ({ lead: lead.total, centre }))
      : [...operationLeads(atStage, work)].map(([operation, lead]) => ({ lead, operation }));
    return leads.flatMap(({ lead, ...part }) => {
      const report = { source: '', id: '', at: 0, period, stage: work.stage, good: leaving(lead), scrap: 0 };
      return report.good > 0 ? { ...report, ...part } : [];
    });
  });
  return { reports, rework: rework.length > 0 ? rework : undefined };
}
