import { repairPlan } from '#solver';
import { sumOf } from '../collections.js';
import type { OrderProgress } from '../orders/progress.js';
import type { Plant } from '../plant.js';
import { EPSILON, tidy, wholePeriods } from '../units.js';
import { planningInputWith } from './planning-input.js';
import { openCells } from './release.js';
import { scheduleOf } from './schedule.js';
import { type Cell, cellKey, type PlantState } from './state.js';

/** The cell on no more workers and bank than were chosen for it; nothing if those no longer hold its work. */
function staffedAs(chosen: Cell | undefined, cell: Cell, { polyvalent, hoursBank }: Plant): Cell | undefined {
  const over = Math.max(0, cell.plannedMinutes - cell.capacityMinutes);
  const each = polyvalent?.minutesPerWorker ?? 0;
  const workers = each > 0 ? Math.min(chosen?.workers ?? 0, wholePeriods(over / each)) : 0;
  const bankMinutes = tidy(Math.max(0, over - workers * each));
  if (bankMinutes > Math.min(chosen?.bankMinutes ?? 0, hoursBank?.maxPerPeriod ?? 0) + EPSILON)
    return undefined;
  return { ...cell, workers, workerMinutes: tidy(workers * each), bankMinutes };
}

/**
 * The cells of a period whose batch is released already. The draft counts on the solver's choice between workers
 * and bank, so that holds while it can. Otherwise they follow the work, within what the plant has now.
 */
export function cellsForBatch(
  state: PlantState,
  progresses: readonly OrderProgress[],
  chosen: readonly Cell[],
): Cell[] {
  const { plant, timeline } = state;
  const onFloor = progresses.filter(({ released }) => released.length > 0);
  const posed = planningInputWith(state, 'roll', onFloor);
  const planning = { ...posed, candidates: [], problem: { ...posed.problem, orders: [] } };
  const schedule = scheduleOf(planning, repairPlan(planning.problem));
  const chosenAt = ({ stage }: Cell): Cell | undefined => chosen.find((cell) => cell.stage === stage);

  // What the batch will borrow later is no debt yet, so no idle stage is sent home to work it off.
  const cells = openCells(planning, schedule, timeline.open).map((cell) =>
    schedule.loads.has(cellKey(cell.stage, cell.period)) || chosenAt(cell)?.inUse
      ? cell
      : { ...cell, inUse: false },
  );
  const kept = cells.flatMap((cell) => staffedAs(chosenAt(cell), cell, plant) ?? []);
  const hasWorkers = sumOf(kept, ({ workers }) => workers) <= (plant.polyvalent?.workers ?? 0);
  return kept.length === cells.length && hasWorkers ? kept : cells;
}
