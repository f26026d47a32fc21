import { atStage, capacityAt } from '../lookup.js';
import type { HoursBank, Problem } from '../model.js';
import { lendSpareWorkers } from './staffing.js';

/** Minutes by which a limit may be passed through rounding alone. */
export const EPSILON = 1e-7;

/**
 * The cells of a horizon, net of committed load. A cell's index is period × stageCount + stage; period 0 is
 * never used. An account is one stage's hours bank over one run between settlements.
 */
export interface Grid {
  stageCount: number;
  horizon: number;
  capacity: Float64Array;
  /** Minutes of new work that a cell can take with no further worker, the bank's allowance included. */
  room: Float64Array;
  /** 1 where committed load puts the cell in use. */
  committedUse: Uint8Array;
  /** Workers that committed load needs whatever is planned. They are already out of `pool`. */
  committedWorkers: Int32Array;
  /** Workers by period. */
  pool: Int32Array;
  /** 0 without a pool. */
  workerMinutes: number;
  hasBank: boolean;
  account: Int32Array;
  /** What a cell's account earns when the first order puts the cell in use. */
  credit: Float64Array;
  /** By account: minutes above its floor when nothing is planned. */
  slack: Float64Array;
}

export function runOf(bank: HoursBank | undefined, period: number): number {
  const first = bank?.firstSettlement ?? bank?.settleEvery;
  if (first === undefined || period <= first) return 0;
  return bank?.settleEvery === undefined ? 1 : Math.ceil((period - first) / bank.settleEvery);
}

export function workersFor(grid: Grid, excessMinutes: number): number {
  if (excessMinutes <= EPSILON) return 0;
  return grid.workerMinutes > 0 ? Math.ceil((excessMinutes - EPSILON) / grid.workerMinutes) : Infinity;
}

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
  balance.forEach((minutes, account) => {
    const inherits =
      problem.goal !== undefined || problem.stages[account % grid.stageCount].committed !== undefined;
    if (inherits && minutes < 0) grid.slack[account] -= minutes;
  });
}

export function buildGrid(problem: Problem, horizon: number): Grid {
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
    staffCommittedLoad(grid, period);
  }
  if (bank) acceptInheritedDebt(problem, grid);
  return grid;
}
