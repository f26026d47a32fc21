import { lastWhere, sumOf } from '../collections.js';
import { type Period, type Quantity, tidy } from '../units.js';
import { provenGood, unitsOf } from './lot-progress.js';
import { takeBack } from './operations.js';
import type { Report, Return, ReworkLeft, Work } from './order.js';
import { byPeriodAndTime, type Stamp } from './stamps.js';

export interface Rework extends ReworkLeft {
  lot?: number;
  /** When the units were sent back. A lot that was released later has none of them. */
  period: Period;
  done: { report: Stamp; units: Quantity }[];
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
  readonly rework: Rework[];
  /** The good units that a stage must have had, though the reports that proved them were taken back. */
  private readonly proven: Quantity[];
  /** How many of the reports have been gone through. */
  private seen = 0;

  /**
   * @param reports copies, which this changes
   * @param inherited what came with a split
   */
  constructor(
    readonly route: readonly Work[],
    private readonly reports: Report[],
    inherited: readonly ReworkLeft[] = [],
  ) {
    this.rework = inherited.map((each) => ({ ...each, period: Infinity, done: [] }));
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

  /** The units that had reached a stage and not left it, as of the last return. */
  unitsAt(index: number): Quantity {
    const { good, scrap } = this.positionOf((_, place) => place < this.seen);
    return tidy(good[index - 1] - good[index] - scrap[index]);
  }

  /** Takes out the rework that a stage had left at a time, past the units that it keeps. */
  takeRework(stage: string, time: Stamp, kept: Quantity): ReworkLeft[] {
    this.goThrough(this.countOf((report) => byPeriodAndTime(report, time) < 0));
    return this.rework.flatMap((rework) => {
      if (rework.stage !== stage) return [];
      const left = tidy(Math.max(0, rework.left - kept));
      rework.left = tidy(rework.left - left);
      kept = tidy(kept - rework.left);
      return left > 0 ? { stage, left, unitMinutes: rework.unitMinutes } : [];
    });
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
   * @param units how many the order has
   */
  sendBack(returned: Return, to: number, passed: number, units: Quantity): { made: Quantity } | undefined {
    const madeBy = (count: number): Quantity => {
      const position = this.positionOf((_, index) => index < count);
      return tidy(position.good[to] - scrapAfter(position, to));
    };
    let count = this.countOf((report) => byPeriodAndTime(report, returned) < 0);
    const inPeriod = this.countOf(({ period }) => period <= returned.period);
    if (madeBy(count) < returned.quantity) {
      const made = madeBy(inPeriod);
      if (made < returned.quantity) return { made };
      const first = count;
      count =
        1 +
        lastWhere((each) => each <= first || (each < inPeriod && madeBy(each) < returned.quantity), first);
    }

    this.goThrough(count);
    const { stage, minutes, quantity, lot, period } = returned;
    const unitMinutes = minutes === undefined ? undefined : minutes / quantity;
    const before = this.positionOf((_, index) => index < count);
    const unitsPast = (index: number): Quantity =>
      tidy(units - sumOf(before.scrap.slice(0, index + 1), (each) => each));
    // Where the stage before does not report, any of the order's units may have come from it.
    const last = passed - 1;
    const isUnreported = last < 0 || before.good[last] > goodOf(before.reports[last]);
    const reached = isUnreported ? unitsPast(last) : before.good[last];
    const handled = passed < this.route.length ? tidy(before.good[passed] + before.scrap[passed]) : 0;
    if (isUnreported && to <= last && handled > 0)
      this.prove(last, Math.min(reached, tidy(handled + quantity)));
    // An operator who reports 90 good of 100 and sends 10 back to the same stage means the other 10.
    if (to === passed && quantity === tidy(reached - handled) && quantity < before.good[to]) {
      this.prove(last, reached);
      this.rework.push({ stage, lot, period, unitMinutes, left: quantity, done: [] });
      return undefined;
    }

    const position = this.positionOf((_, index) => index < count);
    this.prove(to - 1, tidy(position.good[to] + position.scrap[to]));
    let most = Infinity;
    for (let index = to; index < this.route.length; index++) {
      const leaving = index === to || index < passed ? quantity : 0;
      most = Math.max(0, tidy(Math.min(position.good[index] - leaving, most - position.scrap[index])));
      const left = tidy(position.good[index] - most);
      if (left === 0) continue;
      this.lower(position, index, most, lot);
      // What was only proven is written down, so that the report of the rework adds to it.
      const unreported = tidy(most - goodOf(position.reports[index]));
      if (unreported > 0) this.reports.splice(this.seen++, 0, this.standIn(index, unreported, returned));
      const own = index === to ? unitMinutes : undefined;
      this.rework.push({ stage: this.route[index].stage, lot, period, unitMinutes: own, left, done: [] });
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

  private countOf(holds: (report: Report) => boolean): number {
    return Math.max(this.seen, this.reports.findLastIndex(holds) + 1);
  }

  /** A stage does its rework before its other units. */
  private goThrough(count: number): void {
    for (const report of this.reports.slice(this.seen, count)) {
      // One with no id came with a split, and is of the time before any rework that came too.
      let units = report.id === '' ? 0 : unitsOf(report);
      for (const rework of this.rework) {
        const redone = rework.stage === report.stage ? Math.min(units, rework.left) : 0;
        if (redone <= 0) continue;
        rework.done.push({ report, units: redone });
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
