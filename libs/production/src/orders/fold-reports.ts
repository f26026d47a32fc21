import { groupBy } from '../collections.js';
import { tidy } from '../units.js';
import type { Order, Report } from './order.js';
import { compareStamps } from './stamps.js';
import { givesWork } from './terms.js';

/** Lots take a report's scrap before its good units, so scrap cannot be moved ahead of earlier good ones. */
const joins = (run: Report, next: Report): boolean =>
  run.lot === next.lot &&
  run.centre === next.centre &&
  run.operation === undefined &&
  next.operation === undefined &&
  run.period === next.period &&
  (run.good === 0 || next.scrap === 0);

/** Fewer reports that give an order the same figures, for when the events themselves are no longer kept. */
export function foldReports(reports: readonly Report[]): Report[] {
  const runs: Report[] = [];
  for (const atStage of groupBy(reports.toSorted(compareStamps), ({ stage }) => stage).values()) {
    let run: Report | undefined;
    for (const report of atStage) {
      if (run && joins(run, report)) {
        run.good = tidy(run.good + report.good);
        run.scrap = tidy(run.scrap + report.scrap);
        run.at = Math.max(run.at, report.at);
      } else {
        // No event has an empty source, so no reversal can name a run. The id keeps runs in sequence.
        run = { ...report, source: '', id: String(runs.length).padStart(7, '0') };
        runs.push(run);
      }
    }
  }
  return runs;
}

/** Rework, splits, moves and changes of work depend on which reports came before them. */
export const dependsOnSequence = ({ changes, life }: Pick<Order, 'changes' | 'life'>): boolean =>
  Boolean(life.returns?.length || life.splits?.length || life.moves?.length) || changes.some(givesWork);

export const reportsToKeep = (order: Order): Report[] =>
  dependsOnSequence(order) ? order.reports : foldReports(order.reports);
