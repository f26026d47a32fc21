import { atStage } from '../lookup.js';
import type { CellLoad, Plan } from '../model.js';
import { runOf } from './grid.js';
import { lendBeforeDrawing } from './overtime.js';
import { unplannableReasons } from './reasons.js';
import { Schedule } from './schedule.js';
import { costTolerance, scoreOf } from './score.js';
import type { Start } from './start.js';

function cellsInUse({ instance, uses, load, workers }: Schedule): CellLoad[] {
  const { stages, hoursBank } = instance.problem;
  const cells: CellLoad[] = [];
  stages.forEach((stage, index) => {
    let run = 0;
    let balance = atStage(hoursBank?.opening, stage.id) ?? 0;
    for (let period = 1; period < instance.pool.length; period++) {
      const cell = period * stages.length + index;
      if (uses[cell] === 0 && !instance.committedUse[cell]) continue;
      const entry: CellLoad = {
        stage: stage.id,
        period,
        capacity: instance.capacity[cell],
        workers: workers[cell] + instance.committedWorkers[cell],
        load: load[cell] + (stage.committed?.[period - 1] ?? 0),
      };
      cells.push(entry);
      if (!hoursBank) continue;
      if (runOf(hoursBank, period) !== run) [run, balance] = [runOf(hoursBank, period), 0];
      entry.balance = balance += entry.capacity + entry.workers * instance.workerMinutes - entry.load;
    }
  });
  return cells;
}

/** Writes out a feasible schedule, recounted so that no rounding of the search reaches the plan. */
export function reportPlan({ instance, brokenPins }: Start, periods: Int32Array, bound: number): Plan {
  const schedule = Schedule.of(instance, periods);
  if (!schedule) throw new Error('The solver produced an infeasible schedule.');
  lendBeforeDrawing(schedule);
  const { orders } = instance.problem;
  const { tardiness } = scoreOf(schedule);
  const cells = cellsInUse(schedule);
  const optimal = bound >= tardiness - costTolerance(tardiness);
  const plan: Plan = {
    orders: [],
    workers: cells
      .filter(({ workers }) => workers > 0)
      .map(({ stage, period, workers }) => ({ stage, period, count: workers })),
    tardiness,
    idle: cells.reduce(
      (sum, cell) => sum + (cell.capacity + cell.workers * instance.workerMinutes - cell.load),
      0,
    ),
    bound: optimal ? tardiness : Math.max(0, bound),
    optimal,
  };
  const whyUnplannable = unplannableReasons(instance);
  orders.forEach(({ id }, order) => {
    const period = periods[order] || instance.overflow;
    if (period > 0) plan.orders.push({ id, period });
    else (plan.unplannable ??= []).push({ id, reason: whyUnplannable(order) });
    const reason = brokenPins.get(order);
    if (reason) (plan.brokenPins ??= []).push({ id, reason });
  });
  plan.cells = cells;
  return plan;
}
