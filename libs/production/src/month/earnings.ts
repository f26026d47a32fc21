import { groupBy, sumOf } from '../collections.js';
import { unitsOf } from '../orders/lot-progress.js';
import type { Report, Work } from '../orders/order.js';
import { outputOf } from '../orders/output.js';
import type { OrderProgress } from '../orders/progress.js';
import type { Minutes, Period } from '../units.js';

/** A report's part of the standard minutes that its order earned at its stage in its period. */
export interface Earning {
  report: Report;
  minutes: Minutes;
  /** A family's set-up, which a cell counts once however many orders claim it. */
  claimedSetup: Minutes;
}

export const stageKeyOf = ({ stage, period }: { stage: string; period: Period }): string =>
  `${period}/${stage}`;

/** The share of a stage's work on a unit that a report stands for. */
function shareOfWork(work: Work | undefined, { operation, centre }: Report): number {
  const part =
    work?.operations?.find(({ id }) => id === operation)?.minutes ??
    work?.sideBySide?.find((side) => side.centre === centre)?.unitMinutes;
  return part === undefined || !work?.unitMinutes ? 1 : part / work.unitMinutes;
}

/** Shares out what `outputOf` gives an order, so that the parts add up to the cells' output. */
export function earningsOf(progress: OrderProgress): Earning[] {
  const outputs = groupBy(outputOf(progress), stageKeyOf);
  return [...groupBy(progress.counts.sent, stageKeyOf)].flatMap(([key, reports]) => {
    const work = progress.route.find(({ stage }) => stage === reports[0].stage);
    const earned = outputs.get(key) ?? [];
    const [worked, setup] = [false, true].map((isSetup) =>
      Math.max(
        0,
        sumOf(earned, (each) => ((each.setup !== undefined) === isSetup ? each.minutes : 0)),
      ),
    );
    const byWork = (report: Report): number => unitsOf(report) * shareOfWork(work, report);
    const weightOf = sumOf(reports, byWork) > 0 ? byWork : (): number => 1;
    const whole = sumOf(reports, weightOf);
    return reports.map((report) => {
      const share = weightOf(report) / whole;
      return { report, minutes: worked * share, claimedSetup: setup * share };
    });
  });
}
