import { groupBy } from '../collections.js';
import { type Counting, isFromBeforeTheList, reportFaults } from './counting.js';
import { parkedFor } from './notices.js';
import { stageReports, underListedOperations, withRepairsCounted } from './operations.js';
import type { Parked, Report, Work } from './order.js';
import { workWhen } from './past-work.js';
import { byPeriodAndTime } from './stamps.js';

export const hasFraction = ({ good, scrap }: Report): boolean =>
  !Number.isInteger(good) || !Number.isInteger(scrap);

function mayBeOfOneSide({ centre, stage }: Report, { route, order, amendments }: Counting): boolean {
  if (centre === undefined) return false;
  const hasSides = (work: Work): boolean => work.sideBySide !== undefined && work.stage === stage;
  return (
    amendments.isWorkAltered || route.some(hasSides) || (order.lots.at(0)?.route.some(hasSides) ?? false)
  );
}

/** It counts as it is: no operations, centres side by side or setting of decimals bear on it. */
export const isPlain = (report: Report, counting: Counting): boolean =>
  report.operation === undefined && !hasFraction(report) && !mayBeOfOneSide(report, counting);

function underTodaysOperations(counting: Counting, work: Work, reports: Report[]): Report[] {
  const { plant, order, route } = counting;
  if (!work.operations) {
    const placeOf = (id: string): number => route.findIndex(({ stage }) => stage === id);
    const here = placeOf(work.stage);
    const returns = counting.returns.filter(
      ({ stage, to }) => placeOf(to) <= here && (to === work.stage || here < placeOf(stage)),
    );
    return returns.length > 0 ? withRepairsCounted(reports.sort(byPeriodAndTime), returns) : reports;
  }
  const early = new Set(reports.filter((report) => isFromBeforeTheList(counting, work, report)));
  const [first] = early;
  const made =
    early.size > 0 ? stageReports([...early].sort(byPeriodAndTime), workWhen(counting, work, first)) : [];
  return [
    ...made.map((report) => ({ ...report, operation: undefined })),
    ...reports
      .filter((report) => !early.has(report))
      .map((report) => ({ ...report, ...underListedOperations(plant, order, work, report.operation) })),
  ];
}

/** The reports that count for an order, each under the operation that it counts for. It parks the others. */
export function countingReports(counting: Counting, parked: Parked[]): Report[] {
  const counted = counting.order.reports.filter((report) => {
    const faults = isPlain(report, counting) ? [] : reportFaults(counting, report);
    if (faults.length > 0) parked.push(parkedFor(report, faults));
    return faults.length === 0;
  });
  return [...groupBy(counted, ({ stage }) => stage)].flatMap(([stage, reports]) => {
    const work = counting.route.find((each) => each.stage === stage);
    const hasOperations = reports.some(({ operation }) => operation !== undefined);
    return work && hasOperations ? underTodaysOperations(counting, work, reports) : reports;
  });
}

/** Copies of a stage's reports that add up to its units. Those made under a list of operations are still read by it. */
export function unitReports(counting: Counting, work: Work, reports: readonly Report[]): Report[] {
  if (work.operations || work.sideBySide || !counting.amendments.isWorkAltered)
    return stageReports(reports, work);
  const byList = groupBy(reports, (report) => workWhen(counting, work, report).operations?.at(-1)?.id);
  return [...byList.values()].flatMap((alike) =>
    stageReports(alike, { ...workWhen(counting, work, alike[0]), sideBySide: undefined }),
  );
}
