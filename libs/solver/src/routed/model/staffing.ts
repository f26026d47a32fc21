import { EPSILON, workersFor } from '../../core/grid.js';
import { Crew, serveNeediest } from './crew.js';
import type { RoutedInstance } from './instance.js';
import type { Loading } from './loading.js';

/**
 * Keeps the workers and the hours bank in step with a loading. A cell's own need comes first; the others are lent, to
 * overdrawn accounts and then to cells that would pay overtime.
 */
export class Staffing {
  readonly crew: Crew;
  /** Minutes above capacity and workers, if those cost anything. */
  drawn = 0;
  private readonly instance: RoutedInstance;
  private readonly draws: Float64Array;
  private readonly drawingCells: Int32Array;
  /** Accounts that may be overdrawn. */
  private readonly suspects = new Set<number>();
  /** By account: its first and last cell. */
  private readonly reach: [number, number][] = [];
  private readonly allowance: number;

  constructor(private readonly loading: Loading) {
    const instance = (this.instance = loading.instance);
    this.allowance = instance.problem.hoursBank?.maxPerPeriod ?? 0;
    this.draws = new Float64Array(instance.overtimeCost > 0 ? instance.room.length : 0);
    this.drawingCells = new Int32Array(instance.pool.length);
    this.crew = new Crew(instance, instance.skills, (cell, count) => {
      loading.balance[instance.account[cell]] += count * instance.workerMinutes;
      this.note(cell);
    });
    for (let cell = instance.stageCount; instance.hasBank && cell < instance.room.length; cell++)
      (this.reach[instance.account[cell]] ??= [cell, cell])[1] = cell;
  }

  /** Workers in a cell besides those of committed load. */
  hired(cell: number): number {
    return this.crew.workers[cell] - this.instance.committedWorkers[cell];
  }

  /** What a cell's load lies above its capacity and workers. */
  drawIn(cell: number): number {
    const { room, capacity, workerMinutes } = this.instance;
    if (capacity[cell] === 0) return 0;
    return this.loading.load[cell] - room[cell] + this.allowance - this.hired(cell) * workerMinutes;
  }

  /** How many more workers a cell could have, up to `wanted`. With a bank it may count too many. */
  obtainable(cell: number, wanted: number): number {
    const { crew, instance } = this;
    const period = Math.floor(cell / instance.stageCount);
    if (instance.hasBank) {
      let lent = 0;
      for (
        let other = period * instance.stageCount;
        crew.spare[period] + lent < wanted && other < (period + 1) * instance.stageCount;
        other++
      )
        if (other !== cell && crew.workers[other] > 0) lent += Math.max(0, this.surplus(other));
      return Math.min(wanted, crew.spare[period] + lent, crew.ableIn(cell) - crew.workers[cell]);
    }
    if (!instance.skills || crew.spare[period] === 0) return Math.min(wanted, crew.spare[period]);
    let found = 0;
    while (found < wanted && crew.hire(cell)) found++;
    for (let left = found; left > 0; left--) crew.dismiss(cell);
    return found;
  }

  /** After the loads of these cells have risen. Says whether each has the workers that it needs. */
  cover(cells: number[]): boolean {
    const isLent = this.instance.hasBank ? (other: number): boolean => this.surplus(other) > 0 : undefined;
    let isCovered = true;
    for (const cell of cells) {
      this.note(cell);
      while (isCovered && this.surplus(cell) < 0)
        isCovered = this.crew.hire(cell) || this.crew.hire(cell, isLent);
    }
    return isCovered;
  }

  /** After the loads of these cells have fallen. */
  release(cells: number[]): void {
    for (const cell of cells) {
      this.note(cell);
      while (this.hired(cell) > 0 && (!this.isInUse(cell) || this.canSpare(cell))) this.crew.dismiss(cell);
    }
  }

  /** Lends workers to overdrawn accounts, as few as will do, and returns the minutes that they still owe. */
  debt(): number {
    const { balance } = this.loading;
    let debt = 0;
    if (this.suspects.size === 0) return 0;
    for (const account of [...this.suspects]) {
      while (balance[account] < -EPSILON && this.lendTo(account));
      if (balance[account] < -EPSILON) debt -= balance[account];
      else this.suspects.delete(account);
    }
    return debt;
  }

  /** Workers are paid anyway, so those who are free in the periods of these cells go where the bank is drawn on. */
  spareOvertime(cells: number[]): void {
    const { instance } = this;
    if (instance.overtimeCost === 0 || instance.workerMinutes === 0) return;
    for (const cell of cells) {
      const period = Math.floor(cell / instance.stageCount);
      if (this.drawingCells[period] > 0)
        serveNeediest(this.crew, instance, period, (other) => this.draws[other]);
    }
  }

  /** Staffs every cell anew, and says whether each has the workers that it needs. */
  restaff(): boolean {
    const { instance, loading } = this;
    const { balance, load, uses } = loading;
    this.crew.copyFrom(instance.committedCrew);
    balance.set(instance.slack);
    this.suspects.clear();
    this.draws.fill(0);
    this.drawingCells.fill(0);
    this.drawn = 0;
    const cells = [];
    for (let cell = instance.stageCount; cell < uses.length; cell++) {
      if (uses[cell] > 0) balance[instance.account[cell]] += instance.credit[cell] - load[cell];
      if (this.isInUse(cell)) cells.push(cell);
    }
    if (instance.hasBank)
      balance.forEach((minutes, account) => minutes < -EPSILON && this.suspects.add(account));
    const isCovered = this.cover(cells);
    // Where workers spare overtime they repay debt too, so fewer are lent if that comes first.
    this.spareOvertime(cells);
    this.debt();
    return isCovered;
  }

  private isInUse(cell: number): boolean {
    return this.loading.uses[cell] > 0 || this.instance.committedUse[cell] === 1;
  }

  private surplus(cell: number): number {
    return this.hired(cell) - workersFor(this.instance, this.loading.load[cell] - this.instance.room[cell]);
  }

  private hasCreditFor(cell: number): boolean {
    const { hasBank, account, workerMinutes } = this.instance;
    return !hasBank || this.loading.balance[account[cell]] >= workerMinutes - EPSILON;
  }

  private canSpare(cell: number): boolean {
    const { overtimeCost, workerMinutes } = this.instance;
    if (this.surplus(cell) <= 0 || !this.hasCreditFor(cell)) return false;
    return overtimeCost === 0 || this.drawIn(cell) + workerMinutes <= EPSILON;
  }

  private note(cell: number): void {
    const { hasBank, account, overtimeCost, stageCount } = this.instance;
    if (hasBank && this.loading.balance[account[cell]] < -EPSILON) this.suspects.add(account[cell]);
    if (overtimeCost === 0) return;
    const above = this.drawIn(cell);
    const draw = above > EPSILON ? above : 0;
    this.drawn += draw - this.draws[cell];
    this.drawingCells[Math.floor(cell / stageCount)] += Number(draw > 0) - Number(this.draws[cell] > 0);
    this.draws[cell] = draw;
  }

  private cellsInUse(account: number): number[] {
    const [from, to] = this.reach[account] ?? [0, -1];
    const cells = [];
    for (let cell = from; cell <= to; cell += this.instance.stageCount)
      if (this.isInUse(cell)) cells.push(cell);
    return cells;
  }

  /** An augmenting path: a lent worker may leave a cell whose account finds another, in any period. */
  private lendTo(debtor: number): boolean {
    const { crew, instance } = this;
    if (instance.workerMinutes === 0) return false;
    const cells = this.cellsInUse(debtor);
    if (cells.some((cell) => crew.hire(cell))) return true;
    const visited = new Set([debtor]);
    const yields = (cell: number): boolean => {
      const account = instance.account[cell];
      if (this.surplus(cell) <= 0 || visited.has(account)) return false;
      if (this.hasCreditFor(cell)) return true;
      visited.add(account);
      return this.cellsInUse(account).some((other) => crew.hireFurther(other, yields));
    };
    return cells.some((cell, at) => (at === 0 ? crew.hire(cell, yields) : crew.hireFurther(cell, yields)));
  }
}
