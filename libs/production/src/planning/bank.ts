import type { Plant } from '../plant.js';
import { type Minutes, type Period, tidy } from '../units.js';
import type { Cell } from './state.js';

export function settlesAfter({ hoursBank }: Plant, period: Period): boolean {
  return hoursBank?.settleEvery !== undefined && period % hoursBank.settleEvery === 0;
}

/** A cell's credit, or its debit if negative: reported hours where given, else planned. */
export function postingOf(cell: Cell): Minutes {
  const paid = cell.capacityMinutes > 0 ? cell.capacityMinutes + cell.workerMinutes : 0;
  if (cell.reportedMinutes !== null) return tidy(paid - cell.reportedMinutes);
  if (!cell.inUse || paid === 0) return 0;
  // After a breakdown the plan no longer fits, and what does not fit was not worked.
  return tidy(paid - Math.min(cell.plannedMinutes, paid + cell.bankMinutes));
}

/** The balance that the next period starts with. */
export function carried(plant: Plant, period: Period, balance: Minutes): Minutes {
  return settlesAfter(plant, period) ? 0 : balance;
}
