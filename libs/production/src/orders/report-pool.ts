import { groupBy, type Quantity, sumOf } from '../units.js';
import { passedOn, type Tally } from './lot-progress.js';
import type { Report, Step } from './order.js';
import { compareStamps } from './terms.js';

/**
 * Shares an order's reports among its lots, oldest lot first. Reports are taken by their own time and id,
 * never by arrival, so the same reports always give the same shares.
 */
export class ReportPool {
  private readonly named: Map<string, Report[]>;
  private readonly unnamed: Map<string, Report[]>;

  constructor(reports: readonly Report[], lotCount: number) {
    const namesLot = ({ lot }: Report): boolean => lot !== undefined && lot <= lotCount;
    this.named = groupBy(reports.filter(namesLot), ({ lot, stage }) => `${lot}/${stage}`);
    const rest = reports.filter((report) => !namesLot(report)).sort(compareStamps);
    this.unnamed = groupBy(
      rest.map((report) => ({ ...report })),
      ({ stage }) => stage,
    );
  }

  /** Each stage's tally for the next lot. The last lot takes whatever is left, so nothing is lost. */
  take(lot: number, quantity: Quantity, route: readonly Step[], isLast: boolean): Tally[] {
    let expected = quantity;
    return route.map(({ stage }) => {
      const named = this.named.get(`${lot}/${stage}`) ?? [];
      const tally = { good: sumOf(named, ({ good }) => good), scrap: sumOf(named, ({ scrap }) => scrap) };
      for (const report of this.unnamed.get(stage) ?? []) {
        for (const kind of ['scrap', 'good'] as const) {
          const room = isLast ? Infinity : Math.max(0, expected - tally.good - tally.scrap);
          const taken = Math.min(room, report[kind]);
          tally[kind] += taken;
          report[kind] -= taken;
        }
      }
      expected = passedOn(quantity, expected, tally);
      return tally;
    });
  }
}
