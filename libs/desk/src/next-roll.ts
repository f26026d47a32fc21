import type { NextRoll, ShiftedOrder } from '#contracts';
import {
  cellKeyOf,
  compareIds,
  type Opening,
  placeOf,
  type PlannedLot,
  productNameOf,
  type RollResult,
  sumOf,
  tidy,
} from '#production';
import { mostChangedFirst, shiftedOrder } from './shifted-order.js';

const SHOWN_ORDERS = 500;

const isReleasedIn = ({ state, startPeriod }: PlannedLot, period: number): boolean =>
  state === 'released' && startPeriod === period;

function lotsOf({ planning, schedule }: Opening): NextRoll['lots'] {
  const orders = new Map(planning.openOrders.map((progress) => [progress.order.id, progress]));
  return schedule.lots
    .filter((lot) => isReleasedIn(lot, planning.state.timeline.open))
    .map(({ order, lot, quantity, due, finishPeriod, centres }) => {
      const { terms, rules } = orders.get(order) ?? {};
      const [unit = null, product = null, customer = null] = [rules?.unit, terms?.product, terms?.customer];
      const productName = productNameOf(planning.state.plant, product);
      return {
        order,
        lot,
        quantity,
        due,
        finishPeriod,
        ...(centres && { centres }),
        unit,
        product,
        ...(productName !== null && { productName }),
        customer,
      };
    })
    .sort((a, b) => a.due - b.due || compareIds(a.order, b.order) || a.lot - b.lot);
}

function loadsOf({ planning, schedule }: Opening): NextRoll['loads'] {
  const { open } = planning.state.timeline;
  return schedule.cells
    .map((cell) => {
      const { period, capacityMinutes, workers, people, workerMinutes, bankMinutes, spillMinutes } = cell;
      const batchMinutes = sumOf(schedule.loads.get(cellKeyOf(cell)) ?? [], ([lot, minutes]) =>
        isReleasedIn(schedule.lots[lot], open) ? minutes : 0,
      );
      return {
        ...placeOf(cell),
        period,
        capacityMinutes,
        workers,
        ...(people && { people }),
        workerMinutes,
        bankMinutes,
        spillMinutes,
        loadMinutes: tidy(cell.releasedMinutes + cell.draftMinutes),
        batchMinutes: tidy(batchMinutes),
      };
    })
    .filter(({ period, batchMinutes }) => period === open || batchMinutes > 0);
}

const isNewlyLate = ({ due, finishBefore, finishAfter }: ShiftedOrder): boolean =>
  (finishBefore ?? due) <= due && (finishAfter ?? due) > due;

function effectsOf(
  { before, opening }: RollResult,
  lateness: NextRoll['effects']['before'],
): NextRoll['effects'] {
  const { tardiness, lateOrders, outlooks } = opening.schedule;
  const finishes = new Map(before.orders.map(({ id, outlook }) => [id, outlook?.finishPeriod]));
  const shifted = opening.planning.openOrders.flatMap((progress) => {
    const { id } = progress.order;
    const [from = null, to = null] = [finishes.get(id), outlooks.get(id)?.finishPeriod];
    return from === to ? [] : [shiftedOrder(progress, from, to)];
  });
  shifted.sort((a, b) => Number(isNewlyLate(b)) - Number(isNewlyLate(a)) || mostChangedFirst(a, b));
  return {
    before: lateness,
    after: { tardiness, lateOrders },
    mostPeriodsLate: opening.schedule.mostPeriodsLate,
    newlyLateOrders: shifted.filter(isNewlyLate).length,
    shiftedOrders: shifted.length,
    orders: shifted.slice(0, SHOWN_ORDERS),
  };
}

/**
 * What a planner reviews before a roll.
 * @param lateness of the plan as it stands
 */
export function describeNextRoll(
  roll: RollResult,
  lateness: NextRoll['effects']['before'],
): Pick<NextRoll, 'period' | 'lots' | 'loads' | 'effects'> {
  const { opening } = roll;
  return {
    period: opening.planning.state.timeline.open,
    lots: lotsOf(opening),
    loads: loadsOf(opening),
    effects: effectsOf(roll, lateness),
  };
}
