import { capacityOf } from '../capacity.js';
import type { Entry } from '../lists/items.js';
import { resourcesOf } from '../plant.js';
import { groupBy, sumOf } from '../collections.js';
import { type Instant, type Period, tidy } from '../units.js';
import { BankLedger, settlesAfter } from './bank.js';
import { blankCell } from './cells.js';
import type { Cell, PlantState } from './state.js';

export interface ClosedPeriod {
  period: Period;
  /** Nobody opened it in time, so it had no release of its own. */
  missed: boolean;
  bankSettled: boolean;
  cells: Cell[];
}

/** Extra work on one item does not make up for another that was left. */
function adherenceOf(entries: readonly Entry[]): number | null {
  const planned = sumOf(entries, ({ plannedMinutes }) => plannedMinutes);
  const done = sumOf(entries, ({ item, openingMinutes, plannedMinutes }) =>
    Math.min(plannedMinutes, Math.max(0, openingMinutes - item.minutes)),
  );
  return planned > 0 ? Math.round((done / planned) * 1e4) / 1e4 : null;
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
  const entriesByStage = groupBy(entries, ({ stage }) => stage);
  const ledger = new BankLedger(plant, state.bank);
  const leftOnLists = resourcesOf(plant).map(() => 0);

  const missedPeriods = timeline.opened
    .map(({ period }) => period)
    .filter((period) => period > open && period < opening);
  const closed = [...(open > 0 ? [open] : []), ...missedPeriods].map((period) => {
    const missed = period > open;
    const cells = resourcesOf(plant).map((stage, index) => {
      const capacityMinutes = capacity(stage, period);
      const recorded = missed ? undefined : state.cells.find((cell) => cell.stage === stage.id);
      const cell: Cell = recorded
        ? { ...recorded, capacityMinutes, adherence: adherenceOf(entriesByStage.get(stage.id) ?? []) }
        : {
            ...blankCell(stage.id, period),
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

  return { closed, state: { ...state, timeline, bank: ledger.balances, cells: [] } };
}
