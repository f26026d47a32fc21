import { maxOf, sumOf } from '../collections.js';
import { type Quantity, tidy } from '../units.js';
import type { CentreWork, Report } from './order.js';

// Centres that work side by side each make their part of every unit. A report that names none is for them all.

export const isForCentre = (report: Report, centre: string): boolean => (report.centre ?? centre) === centre;

type LotNamed = number | undefined;

/** Units by the lot that their reports named. Those of no lot will do for any. */
export class UnitsByLot {
  private readonly units = new Map<LotNamed, Quantity>();

  get lots(): LotNamed[] {
    return [...this.units.keys()];
  }

  get total(): Quantity {
    return tidy(sumOf([...this.units.values()], (units) => units));
  }

  of(lot: LotNamed): Quantity {
    return this.units.get(lot) ?? 0;
  }

  add(lot: LotNamed, units: Quantity): void {
    const sum = tidy(this.of(lot) + units);
    if (sum === 0) this.units.delete(lot);
    else this.units.set(lot, sum);
  }

  /** Takes from the lots in turn, and returns how many they lacked. */
  take(lots: readonly LotNamed[], units: Quantity): Quantity {
    return lots.reduce((left: Quantity, lot) => {
      const taken = Math.min(left, this.of(lot));
      this.add(lot, -taken);
      return tidy(left - taken);
    }, units);
  }
}

export interface Side {
  centre: string;
  /** Good parts that wait for those of another centre. */
  lead: UnitsByLot;
  /** Units that were lost to the other centres' scrap, beyond its own. */
  lostElsewhere: UnitsByLot;
}

/** The lots whose units a report may be of: its own, or else any, oldest first. `sort` puts undefined last. */
function lotsOpenTo({ lot }: Report, counts: readonly UnitsByLot[]): LotNamed[] {
  if (lot !== undefined) return [lot, undefined];
  return [...new Set(counts.flatMap(({ lots }) => lots))].sort((a = 0, b = 0) => a - b);
}

function completedUnits(leads: readonly UnitsByLot[], lot: LotNamed): Quantity {
  const usable = lot === undefined ? [lot] : [lot, undefined];
  const units = tidy(
    Math.min(
      maxOf(leads, (lead) => lead.of(lot)),
      ...leads.map((lead) => sumOf(usable, (each) => lead.of(each))),
    ),
  );
  for (const lead of leads) lead.take(usable, units);
  return units;
}

/**
 * Puts the centres' parts together, lot by lot. A unit is good once every centre has made its part, and as many are
 * lost as the centre that scrapped most has lost.
 * @returns in `whole`, copies of the reports, in their sequence, whose units add up to the stage's own
 */
export function matchParts(
  reports: readonly Report[],
  work: readonly CentreWork[],
): { whole: Report[]; sides: Side[] } {
  const sides = work.map(({ centre }) => ({
    centre,
    lead: new UnitsByLot(),
    lostElsewhere: new UnitsByLot(),
  }));
  const leads = sides.map(({ lead }) => lead);
  const whole = reports.flatMap((report): Report[] => {
    if (report.centre === undefined) return [{ ...report }];
    const own = sides.find(({ centre }) => centre === report.centre);
    if (!own) return [];
    const scrap = own.lostElsewhere.take(lotsOpenTo(report, [own.lostElsewhere]), report.scrap);
    for (const side of sides) if (side !== own) side.lostElsewhere.add(report.lot, scrap);
    own.lead.add(report.lot, report.good);
    const completed = lotsOpenTo(report, leads)
      .map((lot) => Object.assign({}, report, { lot, good: completedUnits(leads, lot), scrap: 0 }))
      .filter(({ good }) => good > 0);
    return scrap > 0 || completed.length === 0 ? [{ ...report, good: 0, scrap }, ...completed] : completed;
  });
  return { whole, sides };
}
