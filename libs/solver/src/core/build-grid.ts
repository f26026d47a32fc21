import { atStage, capacityAt } from '../lookup.js';
import type { Problem } from '../model.js';
import { EPSILON, runOf, type Grid } from './grid.js';
import { lendSpareWorkers } from './staffing.js';

/** Gives each worker in turn to the open cell that committed load overloads most. */
function staffCommittedLoad(grid: Grid, period: number): void {
  const { stageCount, room, capacity, pool } = grid;
  const row = period * stageCount;
  while (pool[period] > 0) {
    let worst = -1;
    for (let cell = row; cell < row + stageCount; cell++) {
      if (capacity[cell] > 0 && room[cell] < (worst < 0 ? -EPSILON : room[worst])) worst = cell;
    }
    if (worst < 0) break;
    pool[period]--;
    grid.committedWorkers[worst]++;
    room[worst] += grid.workerMinutes;
    grid.slack[grid.account[worst]] += grid.workerMinutes;
  }
  for (let cell = row; cell < row + stageCount; cell++) room[cell] = Math.max(0, room[cell]);
}

/** Lowers the floor of each account to the debt that it has with nothing planned and every spare worker lent. */
function acceptInheritedDebt(problem: Problem, grid: Grid): void {
  const balance = grid.slack.slice();
  const cellCount = grid.room.length;
  lendSpareWorkers(grid, {
    uses: new Int32Array(cellCount),
    workers: new Int32Array(cellCount),
    spare: grid.pool.slice(),
    balance,
  });
  lowerFloors(problem, grid, balance);
}

export function lowerFloors(problem: Problem, grid: Grid, balance: Float64Array): void {
  balance.forEach((minutes, account) => {
    const inherits =
      problem.goal !== undefined || problem.stages[account % grid.stageCount].committed !== undefined;
    if (inherits && minutes < 0) grid.slack[account] -= minutes;
  });
}

/** The grid before any worker serves committed load, so that a cell's room may be below 0. */
export function unstaffedGrid(problem: Problem, horizon: number): Grid {
  const { stages, hoursBank: bank, polyvalent } = problem;
  const stageCount = stages.length;
  const cellCount = (horizon + 1) * stageCount;
  const workerMinutes = polyvalent?.workers ? polyvalent.minutesPerWorker : 0;
  const grid: Grid = {
    stageCount,
    horizon,
    capacity: new Float64Array(cellCount),
    room: new Float64Array(cellCount),
    committedUse: new Uint8Array(cellCount),
    committedWorkers: new Int32Array(cellCount),
    pool: new Int32Array(horizon + 1).fill(workerMinutes > 0 ? (polyvalent?.workers ?? 0) : 0, 1),
    workerMinutes,
    hasBank: bank !== undefined,
    account: new Int32Array(cellCount),
    credit: new Float64Array(cellCount),
    slack: new Float64Array((runOf(bank, horizon) + 1) * stageCount).fill(bank?.overtime ?? 0),
  };
  stages.forEach((stage, index) => (grid.slack[index] += atStage(bank?.opening, stage.id) ?? 0));
  for (let period = 1; period <= horizon; period++) {
    const firstAccount = runOf(bank, period) * stageCount;
    for (let index = 0; index < stageCount; index++) {
      const cell = period * stageCount + index;
      const capacity = capacityAt(stages[index], period);
      const committed = stages[index].committed?.[period - 1] ?? null;
      grid.capacity[cell] = capacity;
      grid.room[cell] = capacity > 0 ? capacity + (bank?.maxPerPeriod ?? 0) - (committed ?? 0) : 0;
      grid.account[cell] = firstAccount + index;
      if (committed === null) grid.credit[cell] = capacity;
      else {
        grid.committedUse[cell] = 1;
        grid.slack[firstAccount + index] += capacity - committed;
      }
    }
  }
  return grid;
}

export function buildGrid(problem: Problem, horizon: number): Grid {
  const grid = unstaffedGrid(problem, horizon);
  for (let period = 1; period <= horizon; period++) staffCommittedLoad(grid, period);
  if (problem.hoursBank) acceptInheritedDebt(problem, grid);
  return grid;
}
