import { groupBy, sumOf } from '../collections.js';
import type { Minutes, Period, Quantity } from '../units.js';
import { unitReports } from './counting-reports.js';
import { unitsOf } from './lot-progress.js';
import { operationCounts, stageReports } from './operations.js';
import type { Report, Work } from './order.js';
import { workChangeAfter, workWhen } from './past-work.js';
import type { OrderProgress } from './progress.js';
import { ReportPool, successorsOf } from './report-pool.js';
import { byPeriodAndTime } from './stamps.js';

export interface Output {
  order: string;
  stage: string;
  period: Period;
  minutes: Minutes;
}

/** A lot that has begun a stage: the units of the lots before it there, and its own work. */
interface Run {
  after: Quantity;
  work: Work;
}

function earnedBy(reports: readonly Report[], runs: readonly Run[]): Minutes {
  const [{ work: first }] = runs;
  const hasOperations = reports.some(({ operation }) => operation !== undefined);
  const counts =
    first.operations && hasOperations ? operationCounts(reports, first.operations).map(unitsOf) : undefined;
  const units = counts?.[0] ?? sumOf(hasOperations ? stageReports(reports, first) : reports, unitsOf);
  return sumOf([...runs.entries()], ([index, { after, work }]) => {
    const own = (count: Quantity): Quantity =>
      Math.max(0, Math.min(count, runs.at(index + 1)?.after ?? Infinity) - after);
    const worked = counts
      ? sumOf(
          [...counts.entries()],
          ([place, count]) => own(count) * (work.operations?.at(place)?.minutes ?? 0),
        )
      : own(units) * work.unitMinutes;
    return worked + (units > after ? work.setupMinutes : 0);
  });
}

/** By stage, from the reports as they were sent: a lot was set up even if its units have since left or gone back. */
function runsOf(progress: OrderProgress): Map<string, Run[]> {
  const { order, route, counts, released } = progress;
  const runs = new Map<string, Run[]>();
  if (released.length < 2) return runs;
  const byStage = groupBy([...(order.life.origin?.reports ?? []), ...counts.sent], ({ stage }) => stage);
  const pool = new ReportPool(
    route.flatMap((work) => unitReports(progress, work, byStage.get(work.stage) ?? [])),
    released.length,
  );
  const lots = released.map(({ frozen }) => frozen);
  const handled = new Map<string, Quantity>();
  for (const [index, { lot, frozen, steps }] of released.entries()) {
    const share = { lot, quantity: frozen.quantity, needed: frozen.quantity, route: steps };
    for (const [place, tally] of pool.take(share, successorsOf(lots, index)).entries()) {
      const work = steps[place];
      const after = handled.get(work.stage) ?? 0;
      if (unitsOf(tally) > 0) runs.set(work.stage, [...(runs.get(work.stage) ?? []), { after, work }]);
      handled.set(work.stage, after + unitsOf(tally));
    }
  }
  return runs;
}

function stageOutput(
  progress: OrderProgress,
  work: Work,
  reports: readonly Report[],
  runs: readonly Run[] = [{ after: 0, work }],
): Output[] {
  const { order, isWorkAltered } = progress;
  const { stage } = work;
  const groups = groupBy(reports, (report) =>
    isWorkAltered ? `${report.period}/${workChangeAfter(progress, report)?.at}` : `${report.period}`,
  );
  // What came with a split was earned by the parent.
  let counted = order.life.origin?.reports.filter((report) => report.stage === stage) ?? [];
  return [...groups.values()]
    .sort(([a], [b]) => byPeriodAndTime(a, b))
    .map((group) => {
      const then = isWorkAltered ? workWhen(progress, work, group[0]) : work;
      const rated = then === work ? runs : runs.map(({ after }) => ({ after, work: then }));
      const before = earnedBy(counted, rated);
      counted = counted.concat(group);
      return { order: order.id, stage, period: group[0].period, minutes: earnedBy(counted, rated) - before };
    });
}

/** The standard minutes that an order's reports have earned, by cell. Scrapped units took their time too. */
export function outputOf(progress: OrderProgress): Output[] {
  const { order, counts, route } = progress;
  if (counts.sent.length === 0) return [];
  const byStage = groupBy(counts.sent, ({ stage }) => stage);
  const runs = runsOf(progress);
  return route.flatMap((work) => {
    const reports = byStage.get(work.stage);
    if (!reports) return [];
    const { stage } = work;
    const rework = counts.rework.flatMap(({ stage: at, unitMinutes, done }) =>
      at === stage && unitMinutes !== undefined
        ? done.map(({ report, units }) => ({
            order: order.id,
            stage,
            period: report.period,
            minutes: units * (unitMinutes - workWhen(progress, work, report).unitMinutes),
          }))
        : [],
    );
    return [...stageOutput(progress, work, reports, runs.get(stage)), ...rework];
  });
}
