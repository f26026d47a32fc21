import { groupBy, sumOf } from '../collections.js';
import { type Period, type Quantity, tidy } from '../units.js';
import { type LotSize, passedOn, provenGood, type Tally, unitsOf } from './lot-progress.js';
import type { ReleasedLot, Report, Work } from './order.js';
import { compareStamps } from './stamps.js';
import { hasWork } from './work.js';

/** The lots that were released after some lot: when the first of them started, and their units in all. */
export interface Successors {
  start: Period;
  quantity: Quantity;
  /** The first of them is the next part of the order, so what a stage makes beyond one lot is not spare. */
  isPart?: true;
}

export function successorsOf(lots: readonly ReleasedLot[], index: number): Successors | undefined {
  const later = lots.slice(index + 1);
  if (later.length === 0) return undefined;
  return {
    start: later[0].start,
    quantity: tidy(sumOf(later, ({ quantity }) => quantity)),
    isPart: later[0].isPart,
  };
}

/** The parts of an order that have yet to be released. */
export const partsToCome = (quantity: Quantity): Successors | undefined =>
  quantity > 0 ? { start: Infinity, quantity, isPart: true } : undefined;

/** A report that names a centre is first for the lots which that centre had. */
export interface PooledReport extends Report {
  centreHad?: readonly { lot: number; quantity: Quantity }[];
}

/** A tally, with the units that it took of each report if those are asked for. */
interface Taking extends Tally {
  taken?: Report[];
}

interface Share extends LotSize {
  lot: number;
  route: readonly Work[];
}

/** Moves units from the reports to the tally until that holds `most`. */
function fill(tally: Taking, reports: readonly Report[], most: Quantity): void {
  for (const report of reports) {
    for (const kind of ['scrap', 'good'] as const) {
      const taken = Math.min(tidy(most - unitsOf(tally)), report[kind]);
      if (taken <= 0) continue;
      tally.taken?.push({ ...report, good: 0, scrap: 0, [kind]: taken });
      tally[kind] = tidy(tally[kind] + taken);
      report[kind] = tidy(report[kind] - taken);
      tally.lastPeriod = Math.max(tally.lastPeriod, report.period);
    }
  }
}

/** At each stage, the spare units among these tallies that replace the lot's scrap. */
function sparesUsed({ quantity, needed }: LotSize, tallies: readonly Tally[]): Quantity[] {
  let [planned, supply, scrapAhead] = [quantity, quantity, sumOf(tallies, ({ scrap }) => scrap)];
  return tallies.map((tally) => {
    supply = Math.max(supply, unitsOf(tally));
    const used = Math.max(0, Math.min(supply, needed + scrapAhead) - planned);
    planned = passedOn(quantity, planned, tally);
    supply -= tally.scrap;
    scrapAhead -= tally.scrap;
    return used;
  });
}

/** Each stage's tally for an order's only lot, which has no need of a pool. Most orders have one. */
export function talliesOf(route: readonly Work[], reports: readonly Report[]): Tally[] {
  const tallies = route.map(() => ({ good: 0, scrap: 0, lastPeriod: 0 }));
  for (const report of reports) {
    const tally = tallies[route.findIndex(({ stage }) => stage === report.stage)] as Tally | undefined;
    if (!tally || unitsOf(report) === 0) continue;
    tally.good = tidy(tally.good + report.good);
    tally.scrap = tidy(tally.scrap + report.scrap);
    tally.lastPeriod = Math.max(tally.lastPeriod, report.period);
  }
  return tallies;
}

/**
 * Shares an order's reports among its lots, oldest lot first. Reports are taken by their own time and id,
 * never by arrival, so the same reports always give the same shares.
 */
export class ReportPool {
  private readonly named: Map<string, Report[]>;
  private readonly unnamed: Map<string, PooledReport[]>;
  private readonly knowsCentres: boolean;

  constructor(
    reports: readonly PooledReport[],
    private readonly lotCount: number,
  ) {
    this.knowsCentres = reports.some(({ centreHad }) => centreHad);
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
    const reports = [...this.named.values(), ...this.unnamed.values()].flat().filter(isEarly);
    // The next lot was sized with the spare units of that time in mind, so those stay with this one.
    const spares = successors.isPart
      ? share.route.map(() => 0)
      : sparesUsed(share, new ReportPool(reports, this.lotCount).take(share));
    const early = new ReportPool(reports, this.lotCount).tally(
      share,
      (expected, index) => expected + spares[index],
      successors,
    );
    const proven = provenGood(early);

    // Units that downstream had already proven were off this stage's list when the next lot came onto it, so
    // later reports are for that lot, unless they are too many to be.
    return this.tally(
      share,
      (expected, index, supply) => {
        const later = (this.unnamed.get(share.route[index].stage) ?? []).filter((report) => !isEarly(report));
        const isForNext = tidy(sumOf(later, unitsOf)) <= successors.quantity;
        // Spare units may have been scrapped upstream since.
        const room = Math.min(expected + spares[index], Math.max(supply, unitsOf(early[index])));
        return room - (isForNext ? proven[index] - early[index].good : 0);
      },
      successors,
    );
  }

  /** The next lot's part of one stage's reports: those that name it, and others until it has `most` units. */
  takeReports(lot: number, stage: string, most: Quantity): Report[] {
    const tally = { good: 0, scrap: 0, lastPeriod: 0, taken: [] };
    this.fillLot(tally, lot, stage, most);
    return tally.taken;
  }

  /** What no lot has taken. */
  get leftOver(): Report[] {
    return [...this.unnamed.values()].flat().filter((report) => unitsOf(report) > 0);
  }

  private tally(
    { lot, quantity, route }: Share,
    roomAt: (expected: Quantity, index: number, supply: Quantity) => Quantity,
    successors?: Successors,
  ): Tally[] {
    let upstream: { stage: string; good: Quantity } | undefined;
    let [expected, supply] = [quantity, quantity];
    return route.map((work, index) => {
      const { stage } = work;
      const tally = { good: 0, scrap: 0, lastPeriod: 0 };
      // Where a later part has overtaken this one, its units are no proof that these have passed upstream.
      const most = upstream
        ? Math.max(upstream.good, this.unitsNotOfLaterLots(lot, stage, upstream.stage))
        : Infinity;
      this.fillLot(tally, lot, stage, Math.min(most, roomAt(expected, index, supply)));
      if (successors?.isPart && hasWork(work)) upstream = { stage, good: tally.good };
      supply = passedOn(Infinity, supply, tally);
      expected = passedOn(quantity, expected, tally);
      return tally;
    });
  }

  /** What a stage has reported, for this lot or later ones, beyond the units that upstream has passed for those. */
  private unitsNotOfLaterLots(lot: number, stage: string, upstream: string): Quantity {
    const leftAt = (place: string): Report[] => [
      ...(this.unnamed.get(place) ?? []),
      ...Array.from(
        { length: this.named.size > 0 ? this.lotCount - lot + 1 : 0 },
        (_, index) => this.named.get(`${lot + index}/${place}`) ?? [],
      ).flat(),
    ];
    return tidy(sumOf(leftAt(stage), unitsOf) - sumOf(leftAt(upstream), ({ good }) => good));
  }

  private fillLot(tally: Taking, lot: number, stage: string, most: Quantity): void {
    const namedFor = (each: number): Report[] => this.named.get(`${each}/${stage}`) ?? [];
    if (this.named.size > 0) fill(tally, namedFor(lot), Infinity);
    const reports = this.unnamed.get(stage) ?? [];
    if (!this.knowsCentres) return fill(tally, reports, most);

    const laterLotsOf = ({ centreHad = [] }: PooledReport): NonNullable<PooledReport['centreHad']> =>
      centreHad.filter((each) => each.lot > lot);
    const kinds = groupBy(reports, (report) => {
      if (report.centreHad?.some((each) => each.lot === lot)) return 'own';
      return laterLotsOf(report).length > 0 ? 'later' : 'free';
    });
    fill(tally, [...(kinds.get('own') ?? []), ...(kinds.get('free') ?? [])], most);
    // A centre that has made more than its own lots hold has helped with this one.
    for (const made of groupBy(kinds.get('later') ?? [], ({ centre }) => centre).values()) {
      const sizes = new Map(made.flatMap(laterLotsOf).map((each) => [each.lot, each.quantity]));
      const room = sumOf([...sizes], ([each, size]) => Math.max(0, size - sumOf(namedFor(each), unitsOf)));
      fill(tally, made.toReversed(), Math.min(most, unitsOf(tally) + sumOf(made, unitsOf) - room));
    }
  }
}
