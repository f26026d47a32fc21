import { groupBy, sumOf } from '../collections.js';
import type { Minutes, Period, Quantity } from '../units.js';
import { unitsOf } from './lot-progress.js';
import { operationCounts, stageReports } from './operations.js';
import type { Report, Work } from './order.js';
import { workChangeAfter, workWhen } from './past-work.js';
import { lotsOf, type OrderProgress } from './progress.js';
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

function runsAt(progress: OrderProgress, work: Work): Run[] {
  const begun = lotsOf(progress).flatMap(({ steps }) =>
    steps.filter((step) => step.stage === work.stage && step.reported + step.scrap > 0),
  );
  let after = 0;
  const runs = begun.map((step) => {
    const run = { after, work: step };
    after += step.reported + step.scrap;
    return run;
  });
  return runs.length > 1 ? runs : [{ after: 0, work }];
}

function stageOutput(progress: OrderProgress, work: Work, reports: readonly Report[]): Output[] {
  const { order, isWorkAltered } = progress;
  const { stage } = work;
  const runs = runsAt(progress, work);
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
    return [...stageOutput(progress, work, reports), ...rework];
  });
}
