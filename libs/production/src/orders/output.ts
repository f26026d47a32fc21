import { groupBy, sumOf } from '../collections.js';
import type { Minutes, Period } from '../units.js';
import { unitsOf } from './lot-progress.js';
import { operationCounts, stageReports } from './operations.js';
import type { Report, Work } from './order.js';
import { lotsOf, type OrderProgress } from './progress.js';
import { byPeriodAndTime, type Stamp } from './stamps.js';
import { givesWork, termsOf } from './terms.js';
import { workAt } from './work.js';

export interface Output {
  order: string;
  stage: string;
  period: Period;
  minutes: Minutes;
}

/** A stage's work as it was until a change, which is when its reports were earned. */
function workBefore({ plant, order, amendments }: OrderProgress, stage: string, until: Stamp): Work {
  const changes = amendments.changes.filter(({ stamp }) => byPeriodAndTime(stamp, until) < 0);
  const lot = order.lots.at(0);
  const isFrozen =
    lot &&
    lot.start <= until.period &&
    !changes.some((each) => givesWork(each) && each.stamp.period >= lot.start);
  const frozen = isFrozen ? lot.route.find((step) => step.stage === stage) : undefined;
  return frozen ?? workAt(plant, termsOf({ ...order, changes }), stage);
}

/** @param lotUnits for each lot that has begun the stage, the units of the lots before it */
function earnedBy(reports: readonly Report[], work: Work, lotUnits: readonly number[]): Minutes {
  const { operations } = work;
  const hasOperations = reports.some(({ operation }) => operation !== undefined);
  const counts = operations && hasOperations ? operationCounts(reports, operations).map(unitsOf) : undefined;
  const units = counts?.[0] ?? sumOf(hasOperations ? stageReports(reports, work) : reports, unitsOf);
  const worked = counts
    ? sumOf([...counts.entries()], ([index, count]) => count * (operations?.[index].minutes ?? 0))
    : units * work.unitMinutes;
  // Each lot is set up once, when the count at this stage passes the units of the lots before it.
  return worked + work.setupMinutes * lotUnits.filter((before) => units > before).length;
}

function stageOutput(progress: OrderProgress, work: Work, reports: readonly Report[]): Output[] {
  const { order, amendments, isWorkAltered } = progress;
  const { stage } = work;
  const lotUnits = [0];
  const steps = lotsOf(progress).flatMap((lot) => lot.steps.filter((step) => step.stage === stage));
  const begun = steps.map((step) => step.reported + step.scrap).filter((units) => units > 0);
  for (const units of begun.slice(0, -1)) lotUnits.push(lotUnits[lotUnits.length - 1] + units);

  const changes = isWorkAltered
    ? amendments.changes
        .filter(givesWork)
        .map(({ stamp }) => stamp)
        .sort(byPeriodAndTime)
    : [];
  const nextChange = (report: Report): number =>
    changes.findIndex((stamp) => byPeriodAndTime(report, stamp) < 0);
  const runs = groupBy(
    reports,
    changes.length > 0 ? (report) => `${report.period}/${nextChange(report)}` : ({ period }) => `${period}`,
  );
  // What came with a split was earned by the parent.
  let counted = order.life.origin?.reports.filter((report) => report.stage === stage) ?? [];
  return [...runs.values()]
    .sort(([a], [b]) => byPeriodAndTime(a, b))
    .map((run) => {
      const change = changes[nextChange(run[0])] as Stamp | undefined;
      const rates = change ? workBefore(progress, stage, change) : work;
      const before = earnedBy(counted, rates, lotUnits);
      counted = counted.concat(run);
      return {
        order: order.id,
        stage,
        period: run[0].period,
        minutes: earnedBy(counted, rates, lotUnits) - before,
      };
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
        ? done.map(({ period, units }) => ({
            order: order.id,
            stage,
            period,
            minutes: units * (unitMinutes - work.unitMinutes),
          }))
        : [],
    );
    return [...stageOutput(progress, work, reports), ...rework];
  });
}
