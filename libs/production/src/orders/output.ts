import { groupBy, sumOf } from '../collections.js';
import { type Minutes, type Period } from '../units.js';
import { lotsOf, type OrderProgress } from './progress.js';

export interface Output {
  stage: string;
  period: Period;
  minutes: Minutes;
}

/** The standard minutes that an order's reports have earned, by cell. Scrapped units took their time too. */
export function outputOf(progress: OrderProgress): Output[] {
  const { reports } = progress.order;
  if (reports.length === 0) return [];
  const lots = lotsOf(progress);
  return [...groupBy(reports, ({ stage }) => stage)].flatMap(([stage, atStage]) => {
    const steps = lots.flatMap((lot) => lot.steps.filter((step) => step.stage === stage));
    // Each lot is set up once, when the count at this stage passes the units of the lots before it.
    const earnedBy = (units: number): Minutes => {
      let earned = units * (steps[0]?.unitMinutes ?? 0);
      let before = 0;
      for (const step of steps) {
        if (units > before && step.reported + step.scrap > 0) earned += step.setupMinutes;
        before += step.reported + step.scrap;
      }
      return earned;
    };
    let units = 0;
    return [...groupBy(atStage, ({ period }) => period)]
      .sort(([a], [b]) => a - b)
      .map(([period, inPeriod]) => {
        const earnedBefore = earnedBy(units);
        units += sumOf(inPeriod, ({ good, scrap }) => good + scrap);
        return { stage, period, minutes: earnedBy(units) - earnedBefore };
      });
  });
}
