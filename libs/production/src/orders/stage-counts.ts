import { lastWhere, sumOf } from '../collections.js';
import { type Minutes, type Period, type Quantity, tidy } from '../units.js';
import { provenGood, unitsOf } from './lot-progress.js';
import { takeBack } from './operations.js';
import type { Report, Return, Work } from './order.js';
import { byPeriodAndTime, type Stamp } from './stamps.js';

/** Units that have to pass a stage again. */
export interface Rework {
  stage: string;
  lot: number | undefined;
  /** In place of the usual minutes a unit. */
  unitMinutes: Minutes | undefined;
  left: Quantity;
  done: { period: Period; units: Quantity }[];
}

/** An order's units at each stage, as some of its reports give them. */
export interface Position {
  reports: Report[][];
  scrap: Quantity[];
  /** With what later stages prove. */
  good: Quantity[];
}

export const scrapAfter = ({ scrap }: Position, index: number): Quantity =>
  sumOf(scrap.slice(index + 1), (each) => each);

const goodOf = (reports: readonly Report[]): Quantity => tidy(sumOf(reports, ({ good }) => good));

/**
 * Goes through an order's reports in the sequence in which they happened, and takes units back out of them where
 * they return for rework or leave with a split. What is left counts each of the order's units once at each stage.
 */
export class StageCounts {
  readonly rework: Rework[] = [];
  /** The good units that a stage must have had, though the reports that proved them were taken back. */
  private readonly proven: Quantity[];
  /** How many of the reports have been gone through. */
  private seen = 0;

  /** @param reports copies, which this changes */
  constructor(
    readonly route: readonly Work[],
    private readonly reports: Report[],
  ) {
    reports.sort(byPeriodAndTime);
    this.proven = route.map(() => 0);
  }

  positionOf(isIncluded: (report: Report, index: number) => boolean): Position {
    const included = this.reports.filter(isIncluded);
    const reports = this.route.map(({ stage }) => included.filter((report) => report.stage === stage));
    const scrap = reports.map((atStage) => tidy(sumOf(atStage, (report) => report.scrap)));
    const tallies = reports.map((atStage, index) => ({
      good: Math.max(goodOf(atStage), this.proven[index]),
      scrap: scrap[index],
    }));
    return { reports, scrap, good: provenGood(tallies) };
  }

  prove(index: number, good: Quantity): void {
    if (index >= 0) this.proven[index] = Math.max(this.proven[index], good);
  }

  /** Makes a stage's good units in a position no more than `good`. */
  lower(position: Position, index: number, good: Quantity, lot?: number): void {
    const reports = position.reports[index];
    takeBack(reports, Math.max(0, tidy(goodOf(reports) - good)), lot);
    this.proven[index] = Math.min(this.proven[index], good);
  }

  /**
   * Sends units back, or else gives how few there were. The report of the units may come later in the same period.
   * @param passed how many stages the units had been through
   */
  sendBack(returned: Return, to: number, passed: number): { made: Quantity } | undefined {
    const madeBy = (count: number): Quantity => {
      const position = this.positionOf((_, index) => index < count);
      return tidy(position.good[to] - scrapAfter(position, to));
    };
    const countOf = (holds: (report: Report) => boolean): number =>
      Math.max(this.seen, this.reports.findLastIndex(holds) + 1);
    let count = countOf((report) => byPeriodAndTime(report, returned) < 0);
    const inPeriod = countOf(({ period }) => period <= returned.period);
    if (madeBy(count) < returned.quantity) {
      const made = madeBy(inPeriod);
      if (made < returned.quantity) return { made };
      const first = count;
      count =
        1 +
        lastWhere((each) => each <= first || (each < inPeriod && madeBy(each) < returned.quantity), first);
    }

    this.goThrough(count);
    const position = this.positionOf((_, index) => index < count);
    this.prove(to - 1, tidy(position.good[to] + position.scrap[to]));
    let most = Infinity;
    for (let index = to; index < this.route.length; index++) {
      const leaving = index === to || index < passed ? returned.quantity : 0;
      most = Math.max(0, tidy(Math.min(position.good[index] - leaving, most - position.scrap[index])));
      const left = tidy(position.good[index] - most);
      if (left === 0) continue;
      this.lower(position, index, most, returned.lot);
      // What was only proven is written down, so that the report of the rework adds to it.
      const unreported = tidy(most - goodOf(position.reports[index]));
      if (unreported > 0) this.reports.splice(this.seen++, 0, this.standIn(index, unreported, returned));
      const { minutes, quantity, lot } = returned;
      const unitMinutes = index === to && minutes !== undefined ? minutes / quantity : undefined;
      this.rework.push({ stage: this.route[index].stage, lot, unitMinutes, left, done: [] });
    }
    return undefined;
  }

  /** The reports that are left, and one for each stage that has had more units than they show. */
  finish(): Report[] {
    this.goThrough(this.reports.length);
    const { reports } = this.positionOf(() => true);
    const standIns = this.proven.flatMap((good, index) => {
      const unreported = tidy(good - goodOf(reports[index]));
      return unreported > 0 ? [this.standIn(index, unreported, this.reports[0])] : [];
    });
    return [...standIns, ...this.reports];
  }

  /** A stage does its rework before its other units. */
  private goThrough(count: number): void {
    for (const report of this.reports.slice(this.seen, count)) {
      let units = unitsOf(report);
      for (const rework of this.rework) {
        const redone = rework.stage === report.stage ? Math.min(units, rework.left) : 0;
        if (redone <= 0) continue;
        rework.done.push({ period: report.period, units: redone });
        rework.left = tidy(rework.left - redone);
        units = tidy(units - redone);
      }
    }
    this.seen = count;
  }

  private standIn(index: number, good: Quantity, { period, at }: Stamp): Report {
    return { source: '', id: '', at, period, stage: this.route[index].stage, good, scrap: 0 };
  }
}
