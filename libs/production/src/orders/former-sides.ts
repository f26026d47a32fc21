import { groupBy } from '../collections.js';
import { hasCentres, resourceOf } from '../resources.js';
import type { Counting } from './counting.js';
import { mayBeReleasedNow, type Report, type Work } from './order.js';
import { workWhen } from './past-work.js';
import { matchParts } from './side-reports.js';

// A change of the order, or of the plant, may alter which centres work side by side after some have reported.

const sidesKeyOf = ({ sideBySide = [] }: Work): string => sideBySide.map(({ centre }) => centre).join('\n');

/** A stage's work as the centre of a report knew it. */
export function workReportedUnder(counting: Counting, today: Work, report: Report): Work {
  const isGone = report.centre !== undefined && !resourceOf(counting.plant, report);
  const frozen = isGone
    ? counting.order.lots.at(0)?.route.find(({ stage }) => stage === today.stage)
    : undefined;
  return frozen?.sideBySide ? frozen : workWhen(counting, today, report);
}

/** A stage's reports by the centres that worked side by side at the time. Those of today's come with `today` itself. */
export function bySidesOfTheirTime(
  counting: Counting,
  today: Work,
  reports: readonly Report[],
): [Work, readonly Report[]][] {
  if (!today.sideBySide && !hasCentres(counting.plant) && reports.every(({ centre }) => centre === undefined))
    return [[today, reports]];
  const workOf = (report: Report): Work => workReportedUnder(counting, today, report);
  return [...groupBy(reports, (report) => sidesKeyOf(workOf(report)))].map(([key, alike]) => [
    key === sidesKeyOf(today) ? today : workOf(alike[0]),
    alike,
  ]);
}

/** Units that had passed the stage stay passed, and a centre that still has a part to make keeps its lead. */
function carriedOver(then: Work, today: Work, reports: readonly Report[]): Report[] {
  const { whole, sides } = then.sideBySide
    ? matchParts(reports, then.sideBySide)
    : { whole: reports, sides: [] };
  const bound = today.sideBySide || today.centres?.length === 1 ? today.centres : undefined;
  const last = reports[reports.length - 1];
  return [
    ...whole.map((report) => ({ ...report, centre: undefined })),
    ...sides
      .filter(({ centre }) => bound?.includes(centre))
      .flatMap(({ centre, lead }) =>
        lead.lots.map((lot) => ({ ...last, centre, lot, good: lead.of(lot), scrap: 0 })),
      ),
  ];
}

/** An order's reports, in their sequence, as the centres that work side by side today count them. */
export function underTodaysSides(counting: Counting, reports: Report[]): Report[] {
  if (reports.every(({ centre }) => centre === undefined)) return reports;
  const { order, route } = counting;
  // A lot that there is not would keep its parts from those of the other centres for good.
  const isUnknown = ({ lot = 0 }: Report): boolean => lot > order.lots.length && !mayBeReleasedNow(order);
  return [...groupBy(reports, ({ stage }) => stage)].flatMap(([stage, sent]) => {
    const today = route.find((work) => work.stage === stage);
    if (!today) return sent;
    const own = sent.map((report) =>
      today.sideBySide && isUnknown(report) ? { ...report, lot: undefined } : report,
    );
    return bySidesOfTheirTime(counting, today, own).flatMap(([then, alike]) =>
      then === today ? alike : carriedOver(then, today, alike),
    );
  });
}
