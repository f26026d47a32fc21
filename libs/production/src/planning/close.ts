import { capacityOf } from '../capacity.js';
import { byResource, type Entry } from '../lists/items.js';
import { resourcesOf } from '../resources.js';
import { type Instant, type Period, tidy } from '../units.js';
import { adherenceOf, commitmentsOf } from './adherence.js';
import { BankLedger, settlesAfter } from './bank.js';
import { carryOrders } from './carry.js';
import { blankCell } from './cells.js';
import { type Cell, cellAt, type PlantState } from './state.js';

export interface ClosedPeriod {
  period: Period;
  /** Nobody opened it in time, so it had no release of its own. */
  missed: boolean;
  bankSettled: boolean;
  cells: Cell[];
}

/**
 * Closes every period before `opening` and posts their hours to the bank. Missed periods count as worked on
 * what was left of the lists that were out. Returns the state from which `opening` is planned.
 */
export function closeBefore(
  state: PlantState,
  entries: readonly Entry[],
  opening: Period,
  now: Instant,
): { closed: ClosedPeriod[]; state: PlantState } {
  const { plant } = state;
  const { open } = state.timeline;
  const timeline = state.timeline.advancedTo(opening, now);
  const capacity = capacityOf(state, state.capacityChanges);
  const lists = byResource(entries);
  const ledger = new BankLedger(plant, state.bank);
  const leftOnLists = resourcesOf(plant).map(() => 0);

  const missedPeriods = timeline.opened
    .map(({ period }) => period)
    .filter((period) => period > open && period < opening);
  const closed = [...(open > 0 ? [open] : []), ...missedPeriods].map((period) => {
    const missed = period > open;
    const cells = resourcesOf(plant).map((resource, index) => {
      const capacityMinutes = capacity(resource, period);
      const recorded = missed ? undefined : cellAt(state.cells, resource);
      const commitments = commitmentsOf((recorded && lists.get(resource.id)) ?? []);
      const cell: Cell = recorded
        ? { ...recorded, capacityMinutes, commitments, adherence: adherenceOf(commitments) }
        : {
            ...blankCell(resource, period),
            capacityMinutes,
            inUse: leftOnLists[index] > 0,
            listedMinutes: leftOnLists[index],
            plannedMinutes: Math.min(capacityMinutes, leftOnLists[index]),
          };
      leftOnLists[index] = Math.max(0, tidy(cell.listedMinutes - cell.plannedMinutes));
      return plant.hoursBank ? { ...cell, bankPostedMinutes: ledger.postCell(cell) } : cell;
    });
    ledger.endPeriod(period);
    return { period, missed, bankSettled: settlesAfter(plant, period), cells };
  });

  const orders = carryOrders(state, open > 0 ? closed[0].cells : [], entries, opening);
  return { closed, state: { ...state, timeline, orders, bank: ledger.balances, cells: [] } };
}
