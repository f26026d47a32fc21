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

/** What an intake needs of a tracked part, and what it got. Stock below 0 is owed too, and has no intake. */
export interface Netted<I extends Intake> extends Cover {
  intake: I | undefined;
  part: string;
  quantity: Quantity;
  periodsBefore: number;
}

/** One that has got nothing yet. */
export function demandOf<I extends Intake>(
  intake: I | undefined,
  part: string,
  amount: Quantity,
  periodsBefore = 0,
): Netted<I> {
  const quantity = tidy(amount);
  return { intake, part, quantity, periodsBefore, lacking: quantity, uncovered: quantity, last: undefined };
}

/** Shares out one part, and notes on each demand what it got. */
export type Allot<I extends Intake> = (supply: Supply, demands: Netted<I>[]) => void;

/** The bill as netting sees it: what a tracked part is made of is needed only for its shortfall. */
export const nettingBillOf = (plant: Plant, supplies: Supplies): Bill =>
  Bill.of(plant).downTo([...supplies.values()].filter(({ isMade }) => isMade).map(({ part }) => part));

/** Needs that reach a part by several paths, and at one time, are one demand. */
function merged<I extends Intake>(demands: readonly Netted<I>[]): Netted<I>[] {
  return [...groupBy(demands, ({ intake }) => intake)].flatMap(([intake, own]) =>
    [...groupBy(own, ({ periodsBefore }) => periodsBefore)].map(([periodsBefore, same]) =>
      demandOf(
        intake,
        same[0].part,
        sumOf(same, ({ quantity }) => quantity),
        periodsBefore,
      ),
    ),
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
  owed: readonly Netted<I>[] = [],
): Netted<I>[] {
  const bill = nettingBillOf(plant, supplies);
  const demands = new Map([...supplies.keys()].map((part): [string, Netted<I>[]] => [part, []]));
  for (const demand of owed) demands.get(demand.part)?.push(demand);
  const add = (intake: I | undefined, needs: readonly Need[], units: Quantity, before: number): void => {
    for (const { component, quantity, periodsBefore } of units > 0 ? needs : [])
      demands.get(component)?.push(demandOf(intake, component, quantity * units, before + periodsBefore));
  };
  for (const intake of intakes) {
    const { progress, step } = intake;
    add(intake, bill.needsAt(progress.terms.product, step.stage), freshUnitsOf(step), 0);
  }
  const belowMade = new Set<string>();
  const netted: Netted<I>[] = [];
  for (const part of Bill.of(plant).reachedFrom([...supplies.keys()].map((id) => ({ id, quantity: 1 })))) {
    const [supply, all] = [supplies.get(part), demands.get(part)];
    if (!supply || !all) continue;
    const own = belowMade.has(part) ? merged(all) : all;
    allot(supply, own);
    const below = supply.isMade ? bill.needsOf(part) : [];
    for (const { component } of below) belowMade.add(component);
    for (const demand of own) {
      add(demand.intake, below, demand.uncovered, demand.periodsBefore);
      netted.push(demand);
    }
  }
  return netted;
}
