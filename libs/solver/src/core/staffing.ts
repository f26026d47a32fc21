import type { Grid } from './grid.js';

const SETTLED = -1e-7;

export interface Staffing {
  uses: Int32Array;
  workers: Int32Array;
  /** Workers still free, by period. */
  spare: Int32Array;
  balance: Float64Array;
}

/**
 * Lends spare workers to overdrawn accounts, as few as will do. This is a bipartite matching of periods to
 * accounts, so a worker lent earlier is moved when that frees one for an account with no other source.
 */
export function lendSpareWorkers(grid: Grid, { uses, workers, spare, balance }: Staffing): void {
  const { stageCount, workerMinutes, account: accountOf } = grid;
  if (workerMinutes === 0 || balance.every((minutes) => minutes >= SETTLED)) return;

  const cellsOf: number[][] = Array.from(balance, () => []);
  for (let cell = stageCount; cell < uses.length; cell++) {
    if (grid.capacity[cell] > 0 && (uses[cell] > 0 || grid.committedUse[cell]))
      cellsOf[accountOf[cell]].push(cell);
  }
  const lent = new Int32Array(uses.length);

  const findWorker = (account: number, visited: Set<number>): boolean => {
    visited.add(account);
    const target =
      cellsOf[account].find((cell) => spare[Math.floor(cell / stageCount)] > 0) ??
      cellsOf[account].find((cell) => freeWorkerIn(Math.floor(cell / stageCount), visited));
    if (target === undefined) return false;
    shift(target, 1);
    return true;
  };
  const freeWorkerIn = (period: number, visited: Set<number>): boolean => {
    for (let cell = period * stageCount; cell < (period + 1) * stageCount; cell++) {
      if (lent[cell] > 0 && !visited.has(accountOf[cell]) && findWorker(accountOf[cell], visited)) {
        shift(cell, -1);
        return true;
      }
    }
    return false;
  };
  const shift = (cell: number, count: number): void => {
    lent[cell] += count;
    workers[cell] += count;
    spare[Math.floor(cell / stageCount)] -= count;
    balance[accountOf[cell]] += count * workerMinutes;
  };

  for (let account = 0; account < balance.length; account++) {
    while (balance[account] < SETTLED && findWorker(account, new Set()));
  }
}
