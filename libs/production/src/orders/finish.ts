import { sumOf } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
import { type Period, type Quantity, tidy } from '../units.js';
import { unitsOf } from './lot-progress.js';
import type { Report, StatusChange, Work } from './order.js';
import { curePeriodsOf } from './route.js';
import { byPeriodAndTime, precedes } from './stamps.js';
import { hasWork } from './work.js';

/** The floor has nothing more to do for an order. */
export interface Finish {
  report: Report;
  /** Later than the report's if the units still had to dry. */
  period: Period;
}

/** Work that was reported before the first roll counts as finished in period 1. */
export const isFinishedBy = ({ report, period }: Finish, last: Period): boolean =>
  report.period <= last && period <= Math.max(1, last);

/** The last stage with work, and those after it. A report at any of them is of finished units. */
export const lastStages = (route: readonly Work[]): readonly Work[] =>
  route.slice(Math.max(0, route.findLastIndex(hasWork)));

/** By the report that brought the last unit. Surplus that is reported later does not make an order late. */
export function finishOf(
  context: PlantContext,
  route: readonly Work[],
  reports: readonly Report[],
  quantity: Quantity,
): Finish | undefined {
  const sorted = reports.filter((report) => unitsOf(report) > 0).sort(byPeriodAndTime);
  const stages = lastStages(route);
  const finishWith = (report: Report): Finish => {
    const place = stages.findIndex(({ stage }) => stage === report.stage);
    const drying = place < 0 ? 0 : sumOf(stages.slice(place + 1), (work) => curePeriodsOf(context, work));
    return { report, period: Math.max(1, report.period + drying) };
  };
  const complete = stages.flatMap(({ stage }) => {
    let good = 0;
    return sorted.find((report) => report.stage === stage && tidy((good += report.good)) >= quantity) ?? [];
  });
  const candidates = complete.length > 0 ? complete : sorted.slice(-1);
  return candidates.map(finishWith).sort((a, b) => a.period - b.period)[0];
}

/** A closed order finished with its last good unit, or at the closing if it had none. */
export function closingPeriodOf(
  route: readonly Work[],
  reports: readonly Report[],
  closing: StatusChange,
): Period {
  const stages = lastStages(route).map(({ stage }) => stage);
  const last = reports
    .filter((report) => report.good > 0 && !precedes(closing, report) && stages.includes(report.stage))
    .sort(byPeriodAndTime)
    .at(-1);
  return Math.max(1, (last ?? closing).period);
}
