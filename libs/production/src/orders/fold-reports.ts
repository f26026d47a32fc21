import { groupBy } from '../collections.js';
import type { Report } from './order.js';
import { compareStamps } from './terms.js';

/** Lots take a report's scrap before its good units, so scrap cannot be moved ahead of earlier good ones. */
const joins = (run: Report, next: Report): boolean =>
  run.lot === next.lot && run.period === next.period && (run.good === 0 || next.scrap === 0);

/** Fewer reports that give an order the same figures, for when the events themselves are no longer kept. */
export function foldReports(reports: readonly Report[]): Report[] {
  const runs: Report[] = [];
  for (const atStage of groupBy(reports.toSorted(compareStamps), ({ stage }) => stage).values()) {
    let run: Report | undefined;
    for (const report of atStage) {
      if (run && joins(run, report)) {
        run.good += report.good;
        run.scrap += report.scrap;
      } else {
        // No event has an empty source, so no reversal can name a run. The id keeps runs in sequence.
        run = { ...report, source: '', id: String(runs.length).padStart(7, '0') };
        runs.push(run);
      }
    }
  }
  return runs;
}
