import { repairPlan } from '#solver';
import { sumOf } from '../collections.js';
import type { OrderProgress } from '../orders/progress.js';
import { canWorkAt, isAbsent, personOf } from '../people.js';
import { EPSILON, tidy, wholePeriods } from '../units.js';
import { planningInputWith } from './planning-input.js';
import { openCells } from './release.js';
import { scheduleOf } from './schedule.js';
import { type Cell, cellAt, cellKeyOf, type PlantState } from './state.js';

/** The cell on no more workers and bank than were chosen for it; nothing if those no longer hold its work. */
function staffedAs(chosen: Cell | undefined, cell: Cell, { plant, absences }: PlantState): Cell | undefined {
  const { polyvalent, hoursBank } = plant;
  const canCome = (id: string): boolean => {
    const person = personOf(plant, id);
    return person !== undefined && canWorkAt(person, cell) && !isAbsent(absences, id, cell.period);
  };
  const present = polyvalent?.people && (chosen?.people ?? []).filter(canCome);
  const over = Math.max(0, cell.plannedMinutes - cell.capacityMinutes);
  const each = polyvalent?.minutesPerWorker ?? 0;
  const workers = each > 0 ? Math.min(present?.length ?? chosen?.workers ?? 0, wholePeriods(over / each)) : 0;
  const bankMinutes = tidy(Math.max(0, over - workers * each));
  if (bankMinutes > Math.min(chosen?.bankMinutes ?? 0, hoursBank?.maxPerPeriod ?? 0) + EPSILON)
    return undefined;
  const { people, ...unstaffed } = cell;
  return {
    ...unstaffed,
    ...(present && workers > 0 && { people: present.slice(0, workers) }),
    workers,
    workerMinutes: tidy(workers * each),
    bankMinutes,
  };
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

  // What the batch will borrow later is no debt yet, so no idle stage is sent home to work it off.
  const cells = openCells(planning, schedule, timeline.open).map((cell) =>
    schedule.loads.has(cellKeyOf(cell)) || cellAt(chosen, cell)?.inUse ? cell : { ...cell, inUse: false },
  );
  const kept = cells.flatMap((cell) => staffedAs(cellAt(chosen, cell), cell, state) ?? []);
  const hasWorkers =
    sumOf(kept, ({ workers }) => workers) <=
    (plant.polyvalent?.workers ?? plant.polyvalent?.people?.length ?? 0);
  return kept.length === cells.length && hasWorkers ? kept : cells;
}
