import type { Month } from '#contracts';
import { groupBy, sumOf } from '../collections.js';
import { postingOf } from '../planning/bank.js';
import type { Cell } from '../planning/state.js';
import type { Plant } from '../plant.js';
import { placeOf, resourceIdOf, resourcesOf } from '../resources.js';
import { type Minutes, tidy } from '../units.js';

const overOf = (cell: Cell): Minutes => Math.max(0, -(cell.bankPostedMinutes ?? postingOf(cell)));

/** Of cells whose periods have closed. Short periods do not offset long ones here: that is the bank's balance. */
export function overtimeOf(plant: Plant, cells: readonly Cell[]): Month['overtime'] {
  const isKnown = (cell: Cell): boolean => (cell.bankPostedMinutes ?? cell.reportedMinutes) !== null;
  if (!plant.hoursBank && !cells.some(isKnown)) return null;
  const ids = resourcesOf(plant).map(({ id }) => id);
  return [...groupBy(cells.filter(isKnown), resourceIdOf)]
    .sort(([a], [b]) => ids.indexOf(a) - ids.indexOf(b))
    .map(([, alike]) => ({
      ...placeOf(alike[0]),
      minutes: tidy(sumOf(alike, overOf)),
      reportedMinutes: tidy(sumOf(alike, (cell) => (cell.reportedMinutes === null ? 0 : overOf(cell)))),
      timeOffMinutes: tidy(sumOf(alike, (cell) => Math.max(0, cell.bankPostedMinutes ?? 0))),
    }));
}
