import { lastStages } from '../orders/finish.js';
import { takeBack } from '../orders/operations.js';
import type { Report } from '../orders/order.js';
import type { OrderProgress } from '../orders/progress.js';
import { byPeriodAndTime } from '../orders/stamps.js';
import { type Quantity, tidy } from '../units.js';

/**
 * Copies of the reports that brought an order's good units out of its last stage. Each unit is in one of them:
 * one that was sent back is in the report that finished it again, and one that was split off in the new order's.
 */
export function finishingReports({ route, counts, good: orderGood }: OrderProgress): Report[] {
  const tallies = lastStages(route).map(({ stage }) => ({ stage, good: 0, scrap: 0 }));
  const reports = counts.reports.filter((report) => tallies.some(({ stage }) => stage === report.stage));
  const finishing: Report[] = [];
  let finished = 0;
  const bringTo = (out: Quantity, report: Report): void => {
    const gain = tidy(out - finished);
    if (gain < 0) takeBack(finishing, -gain);
    else finishing.push({ ...report, good: gain });
    finished = out;
  };
  for (const report of reports.sort(byPeriodAndTime)) {
    const tally = tallies.find(({ stage }) => stage === report.stage)!;
    tally.good += report.good;
    tally.scrap += report.scrap;
    // Units go through a later stage without work at once, unless it scraps them.
    bringTo(
      tallies.reduce((arrived, { good, scrap }) => Math.max(good, arrived - scrap), 0),
      report,
    );
  }
  // Counted lot by lot, reports that contradict each other can give another total. The order's own stands.
  const last = reports.at(-1);
  if (last) bringTo(orderGood, last);
  return finishing;
}
