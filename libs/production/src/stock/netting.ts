import { Bill, type Need } from '../bill.js';
import { groupBy, sumOf } from '../collections.js';
import type { StepProgress } from '../orders/lot-progress.js';
import { freshUnitsOf, type Lot } from '../orders/lots.js';
import type { OrderProgress } from '../orders/progress.js';
import type { Plant } from '../plant.js';
import { type Period, type Quantity, tidy } from '../units.js';
import type { Cover, Supplies, Supply } from './supply.js';

/** A lot whose units have yet to take the components of a stage. */
export interface Intake {
  progress: OrderProgress;
  lot: Lot;
  step: StepProgress;
  /** When its stay there begins. */
  period: Period;
}

/** What an intake needs of a tracked part. Stock below 0 is owed too, and has no intake. */
export interface Demand<I extends Intake> {
  intake: I | undefined;
  part: string;
  quantity: Quantity;
  periodsBefore: number;
}

export type Netted<I extends Intake> = Demand<I> & Cover;

/** Shares out one part among its demands. */
export type Allot<I extends Intake> = (supply: Supply, demands: Demand<I>[]) => Netted<I>[];

/** The bill as netting sees it: what a tracked part is made of is needed only for its shortfall. */
export const nettingBillOf = (plant: Plant, supplies: Supplies): Bill =>
  Bill.of(plant).downTo([...supplies.values()].filter(({ isMade }) => isMade).map(({ part }) => part));

/** Needs that reach a part by several paths, and at one time, are one demand. */
function merged<I extends Intake>(demands: readonly Demand<I>[]): Demand<I>[] {
  return [...groupBy(demands, ({ intake }) => intake).values()].flatMap((own) =>
    [...groupBy(own, ({ periodsBefore }) => periodsBefore).values()].map((same) => ({
      ...same[0],
      quantity: tidy(sumOf(same, ({ quantity }) => quantity)),
    })),
  );
}

/**
 * Nets demand against supply level by level, as MRP does: a made part before what it is made of, so that its
 * shortfall is among their demands.
 * @param supplies are drawn down
 */
export function net<I extends Intake>(
  plant: Plant,
  supplies: Supplies,
  intakes: readonly I[],
  allot: Allot<I>,
  owed: readonly Demand<I>[] = [],
): Netted<I>[] {
  const bill = nettingBillOf(plant, supplies);
  const demands = groupBy(owed, ({ part }) => part);
  const add = (intake: I | undefined, needs: readonly Need[], units: Quantity, before: number): void => {
    for (const { component: part, quantity, periodsBefore } of units > 0 ? needs : []) {
      if (!supplies.has(part)) continue;
      if (!demands.has(part)) demands.set(part, []);
      demands
        .get(part)
        ?.push({ intake, part, quantity: quantity * units, periodsBefore: before + periodsBefore });
    }
  };
  for (const intake of intakes) {
    const { progress, step } = intake;
    add(intake, bill.needsAt(progress.terms.product, step.stage), freshUnitsOf(step), 0);
  }
  const topFirst = Bill.of(plant).reachedFrom([...supplies.keys()].map((id) => ({ id, quantity: 1 })));
  return topFirst.flatMap((part) => {
    const [supply, own] = [supplies.get(part), demands.get(part)];
    if (!supply || !own) return [];
    const netted = allot(supply, merged(own));
    for (const { intake, uncovered, periodsBefore } of supply.isMade ? netted : [])
      add(intake, bill.needsOf(part), uncovered, periodsBefore);
    return netted;
  });
}
