import { groupBy, sumOf } from '../collections.js';
import { type Period, type Quantity } from '../units.js';
import { passedOn, provenGood, type Tally } from './lot-progress.js';
import type { Report, Step } from './order.js';
import { compareStamps } from './terms.js';

/** The lots that were released after some lot: when the first of them started, and their units in all. */
export interface Successors {
  start: Period;
  quantity: Quantity;
}

interface Share {
  lot: number;
  quantity: Quantity;
  route: readonly Step[];
}

const unitsOf = ({ good, scrap }: Pick<Report, 'good' | 'scrap'>): Quantity => good + scrap;

/** Moves units from the reports to the tally until that holds `most`. */
function fill(tally: Tally, reports: readonly Report[], most: Quantity): void {
  for (const report of reports) {
    for (const kind of ['scrap', 'good'] as const) {
      const taken = Math.min(Math.max(0, most - unitsOf(tally)), report[kind]);
      tally[kind] += taken;
      report[kind] -= taken;
      if (taken > 0) tally.lastPeriod = Math.max(tally.lastPeriod, report.period);
    }
  }
}

/**
 * Shares an order's reports among its lots, oldest lot first. Reports are taken by their own time and id,
 * never by arrival, so the same reports always give the same shares.
 */
export class ReportPool {
  private readonly named: Map<string, Report[]>;
  private readonly unnamed: Map<string, Report[]>;

  constructor(
    reports: readonly Report[],
    private readonly lotCount: number,
  ) {
    const copies = reports.map((report) => ({ ...report }));
    const namesLot = ({ lot }: Report): boolean => lot !== undefined && lot <= lotCount;
    this.named = groupBy(copies.filter(namesLot), ({ lot, stage }) => `${lot}/${stage}`);
    this.unnamed = groupBy(
      copies.filter((report) => !namesLot(report)).sort(compareStamps),
      ({ stage }) => stage,
    );
  }

  /** Each stage's tally for the next lot. The last lot takes whatever is left, so nothing is lost. */
  take(share: Share, successors?: Successors): Tally[] {
    if (!successors) return this.tally(share, () => Infinity);
    const isEarly = ({ period }: Report): boolean => period < successors.start;
    const reports = [...this.named.values(), ...this.unnamed.values()].flat();
    const early = new ReportPool(reports.filter(isEarly), this.lotCount).tally(share, (expected) => expected);
    const proven = provenGood(early);

    // Units that downstream had already proven were off this stage's list when the next lot came onto it, so
    // later reports are for that lot, unless they are too many to be.
    return this.tally(share, (expected, index) => {
      const later = (this.unnamed.get(share.route[index].stage) ?? []).filter((report) => !isEarly(report));
      return sumOf(later, unitsOf) <= successors.quantity
        ? expected - (proven[index] - early[index].good)
        : expected;
    });
  }

  private tally(
    { lot, quantity, route }: Share,
    roomAt: (expected: Quantity, index: number) => Quantity,
  ): Tally[] {
    let expected = quantity;
    return route.map(({ stage }, index) => {
      const tally = { good: 0, scrap: 0, lastPeriod: 0 };
      fill(tally, this.named.get(`${lot}/${stage}`) ?? [], Infinity);
      fill(tally, this.unnamed.get(stage) ?? [], roomAt(expected, index));
      expected = passedOn(quantity, expected, tally);
      return tally;
    });
  }
}
