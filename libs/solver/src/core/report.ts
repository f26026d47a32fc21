import { worded } from '#language';
import { atStage } from '../lookup.js';
import type { CellLoad, Plan, ProblemResource } from '../model.js';
import { runOf } from './grid.js';
import { lendBeforeDrawing } from './overtime.js';
import type { Placing } from './placing.js';
import { unplannableReasons } from './reasons.js';
import { Schedule } from './schedule.js';
import { costTolerance, scoreOf } from './score.js';
import type { Start } from './start.js';

/**
 * @param columns by column of the grid: the stage or centre, and what its cells are called
 * @param workersIn those of committed load included
 */
export function cellsInUse(
  { instance, uses, load }: Placing,
  columns: {
    resource: Pick<ProblemResource, 'id' | 'committed'>;
    name: Pick<CellLoad, 'stage' | 'centre'>;
  }[],
  workersIn: (cell: number) => number,
): CellLoad[] {
  const { hoursBank } = instance.problem;
  const cells: CellLoad[] = [];
  columns.forEach(({ resource, name }, index) => {
    let run = 0;
    let balance = atStage(hoursBank?.opening, resource.id) ?? 0;
    for (let period = 1; period < instance.pool.length; period++) {
      const cell = period * columns.length + index;
      if (uses[cell] === 0 && !instance.committedUse[cell]) continue;
      const entry: CellLoad = {
        ...name,
        period,
        capacity: instance.capacity[cell],
        workers: workersIn(cell),
        load: load[cell] + (resource.committed?.[period - 1] ?? 0),
      };
      cells.push(entry);
      if (!hoursBank) continue;
      if (runOf(hoursBank, period) !== run) [run, balance] = [runOf(hoursBank, period), 0];
      entry.balance = balance += entry.capacity + entry.workers * instance.workerMinutes - entry.load;
    }
  });
  return cells;
}

/** What a plan says of its cells and its bound. */
export function planWithoutOrders(
  cells: CellLoad[],
  workerMinutes: number,
  tardiness: number,
  bound: number,
): Plan {
  const optimal = bound >= tardiness - costTolerance(tardiness);
  return {
    orders: [],
    workers: cells
      .filter(({ workers }) => workers > 0)
      .map(({ stage, centre, period, workers }) => ({
        stage,
        ...(centre !== undefined && { centre }),
        period,
        count: workers,
      })),
    tardiness,
    idle: cells.reduce((sum, cell) => sum + (cell.capacity + cell.workers * workerMinutes - cell.load), 0),
    bound: optimal ? tardiness : Math.max(0, bound),
    optimal,
  };
}

/** Writes out a feasible schedule, recounted so that no rounding of the search reaches the plan. */
export function reportPlan({ instance, brokenPins }: Start, periods: Int32Array, bound: number): Plan {
  const schedule = Schedule.of(instance, periods);
  if (!schedule) throw new Error('The solver produced an infeasible schedule.');
  lendBeforeDrawing(schedule);
  const { orders } = instance.problem;
  const { tardiness } = scoreOf(schedule);
  const cells = cellsInUse(
    schedule,
    instance.problem.stages.map((resource) => ({ resource, name: { stage: resource.id } })),
    (cell) => schedule.workers[cell] + instance.committedWorkers[cell],
  );
  const plan = planWithoutOrders(cells, instance.workerMinutes, tardiness, bound);
  const whyUnplannable = unplannableReasons(instance);
  orders.forEach(({ id }, order) => {
    const period = periods[order] || instance.overflow;
    if (period > 0) plan.orders.push({ id, period });
    else (plan.unplannable ??= []).push({ id, ...worded({ reason: whyUnplannable(order) }) });
    const reason = brokenPins.get(order);
    if (reason) (plan.brokenPins ??= []).push({ id, ...worded({ reason }) });
  });
  plan.cells = cells;
  return plan;
}
