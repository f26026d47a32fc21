import type { HoursBank } from '../model.js';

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
