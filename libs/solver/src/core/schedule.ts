import { EPSILON, workersFor } from './grid.js';
import { OUT, type Instance } from './instance.js';
import type { Placing } from './placing.js';
import { lendSpareWorkers } from './staffing.js';

/** Orders in periods, with the loads, workers and bank balances that follow. */
export class Schedule implements Placing {
  readonly period: Int32Array;
  readonly load: Float64Array;
  /** Orders whose stay covers the cell. */
  readonly uses: Int32Array;
  readonly workers: Int32Array;
  /** Workers still free, by period. */
  readonly spare: Int32Array;
  /** By account: minutes above its floor. Meaningless without a bank. */
  readonly balance: Float64Array;

  constructor(readonly instance: Instance) {
    this.period = new Int32Array(instance.orderCount);
    this.load = new Float64Array(instance.room.length);
    this.uses = new Int32Array(instance.room.length);
    this.workers = new Int32Array(instance.room.length);
    this.spare = instance.pool.slice();
    this.balance = instance.slack.slice();
    if (instance.hasBank) lendSpareWorkers(instance, this);
  }

  /** The schedule with exactly these periods, or undefined if no placing of workers makes it feasible. */
  static of(instance: Instance, periods: ArrayLike<number>): Schedule | undefined {
    const schedule = new Schedule(instance);
    for (let order = 0; order < instance.orderCount; order++) schedule.addLoad(order, periods[order]);
    return schedule.restaff() ? schedule : undefined;
  }

  copyFrom(other: Schedule): this {
    this.period.set(other.period);
    this.load.set(other.load);
    this.uses.set(other.uses);
    this.workers.set(other.workers);
    this.spare.set(other.spare);
    this.balance.set(other.balance);
    return this;
  }

  clone(): this {
    return new Schedule(this.instance).copyFrom(this) as this;
  }

  /** Whether an order that is OUT has room in its cells, given free workers but ignoring bank balances. */
  hasRoom(order: number, period: number): boolean {
    const { instance, load } = this;
    const { stay, offset, minutes, room, stageCount, workerMinutes } = instance;
    const end = stay[order + 1];
    for (let step = stay[order]; step < end; step++) {
      const cell = period * stageCount + offset[step];
      const excess = load[cell] + minutes[step] - room[cell];
      if (excess <= EPSILON) continue;
      if (workerMinutes === 0 || instance.capacity[cell] === 0) return false;
      const most = this.workers[cell] + this.spare[period + step + 1 - end];
      if (excess > most * workerMinutes + EPSILON) return false;
    }
    return true;
  }

  /** Whether `place` would keep every limit that the order touches. */
  fits(order: number, period: number): boolean {
    if (!this.hasRoom(order, period)) return false;
    const { instance } = this;
    if (!instance.hasBank) return true;
    const end = instance.stay[order + 1];
    let account = -1;
    let balance = 0;
    for (let step = instance.stay[order]; step < end; step++) {
      const cell = period * instance.stageCount + instance.offset[step];
      if (instance.account[cell] !== account) {
        if (balance < -EPSILON) return false;
        account = instance.account[cell];
        balance = this.balance[account];
      }
      balance += (this.uses[cell] === 0 ? instance.credit[cell] : 0) - instance.minutes[step];
      if (instance.capacity[cell] > 0)
        balance += this.spare[period + step + 1 - end] * instance.workerMinutes;
    }
    return balance >= -EPSILON;
  }

  /** The first period from `from` on in which the order fits, or OUT. */
  earliestFit(order: number, from = 0): number {
    const { first, horizon } = this.instance;
    for (let period = Math.max(from, first[order]); period <= horizon; period++) {
      if (this.fits(order, period)) return period;
    }
    return OUT;
  }

  /** Places an order that is OUT and has room, with the workers that its cells and accounts then need. */
  place(order: number, period: number): void {
    this.addLoad(order, period);
    const { instance } = this;
    if (instance.workerMinutes === 0 || period === OUT) return;
    const row = period * instance.stageCount;
    const end = instance.stay[order + 1];
    for (let step = instance.stay[order]; step < end; step++) {
      const cell = row + instance.offset[step];
      const missing = workersFor(instance, this.load[cell] - instance.room[cell]) - this.workers[cell];
      if (missing > 0) this.addWorkers(cell, missing);
    }
    if (!instance.hasBank) return;
    for (let step = instance.stay[order]; step < end; step++) {
      const cell = row + instance.offset[step];
      const wanted =
        instance.capacity[cell] > 0 ? workersFor(instance, -this.balance[instance.account[cell]]) : 0;
      if (wanted > 0) this.addWorkers(cell, Math.min(wanted, this.spare[period + step + 1 - end]));
    }
  }

  /** Takes an order OUT. This can overdraw the bank, because a cell that falls out of use earns no credit. */
  remove(order: number): void {
    const { instance } = this;
    const period = this.period[order];
    if (period === OUT) return;
    this.period[order] = OUT;
    for (let step = instance.stay[order]; step < instance.stay[order + 1]; step++) {
      const cell = period * instance.stageCount + instance.offset[step];
      const account = instance.account[cell];
      const emptied = --this.uses[cell] === 0;
      this.load[cell] = emptied ? 0 : this.load[cell] - instance.minutes[step];
      this.balance[account] += instance.minutes[step] - (emptied ? instance.credit[cell] : 0);
      if (this.workers[cell] === 0) continue;
      let unneeded = this.workers[cell] - workersFor(instance, this.load[cell] - instance.room[cell]);
      if (instance.hasBank && !(emptied && !instance.committedUse[cell])) {
        unneeded = Math.min(unneeded, Math.floor((this.balance[account] + EPSILON) / instance.workerMinutes));
      }
      if (unneeded > 0) this.addWorkers(cell, -unneeded);
    }
  }

  /** Whether cells and pool could hold an order that moved to `period`, whatever becomes of the bank. */
  mayHaveRoom(order: number, period: number): boolean {
    const { instance, load } = this;
    const { stay, offset, minutes, room, stageCount } = instance;
    const from = this.period[order];
    const end = stay[order + 1];
    for (let step = stay[order]; step < end; step++) {
      const cell = period * stageCount + offset[step];
      // The step that the order now takes in the same period, if any, gives its minutes back.
      const own = step + period - from;
      const ownCell = from !== OUT && own >= stay[order] && own < end ? from * stageCount + offset[own] : -1;
      const excess = load[cell] + minutes[step] - (cell === ownCell ? minutes[own] : 0) - room[cell];
      if (excess <= EPSILON) continue;
      if (instance.capacity[cell] === 0) return false;
      const at = period + step + 1 - end;
      let spare = instance.pool[at] - workersFor(instance, excess);
      for (let other = at * stageCount; spare >= 0 && other < (at + 1) * stageCount; other++) {
        if (other !== cell)
          spare -= workersFor(instance, load[other] - (other === ownCell ? minutes[own] : 0) - room[other]);
      }
      if (spare < 0) return false;
    }
    return true;
  }

  /** Moves an order if the schedule stays feasible, and says whether it did. */
  tryMove(order: number, period: number): boolean {
    const from = this.period[order];
    const cells =
      this.instance.workerMinutes > 0 ? [...this.cellsOf(order, from), ...this.cellsOf(order, period)] : [];
    const workers = cells.map((cell) => this.workers[cell]);
    this.remove(order);
    if (period === OUT || this.fits(order, period)) {
      this.place(order, period);
      if (this.debt() === 0) return true;
      this.remove(order);
    }
    this.addLoad(order, from);
    cells.forEach((cell, at) => this.addWorkers(cell, workers[at] - this.workers[cell]));
    return false;
  }

  private cellsOf(order: number, period: number): Int32Array {
    const { stay, offset, stageCount } = this.instance;
    return offset
      .subarray(stay[order], stay[period === OUT ? order : order + 1])
      .map((cell) => period * stageCount + cell);
  }

  minutesByStage(order: number): number[] {
    const { stay, offset, minutes, stageCount, horizon } = this.instance;
    const byStage = new Array<number>(stageCount).fill(0);
    for (let step = stay[order]; step < stay[order + 1]; step++)
      byStage[(horizon * stageCount + offset[step]) % stageCount] += minutes[step];
    return byStage;
  }

  roomLeft(stage: number, period: number): number {
    const cell = period * this.instance.stageCount + stage;
    return this.instance.room[cell] - this.load[cell];
  }

  /** Minutes by which the accounts are overdrawn. */
  debt(): number {
    let debt = 0;
    if (this.instance.hasBank) for (const balance of this.balance) if (balance < -EPSILON) debt -= balance;
    return debt;
  }

  /** Places the fewest workers that make the loads feasible, and says whether there is such a placing. */
  restaff(): boolean {
    const { instance, load, balance } = this;
    let feasible = true;
    this.workers.fill(0);
    this.spare.set(instance.pool);
    balance.set(instance.slack);
    for (let cell = instance.stageCount; cell < load.length; cell++) {
      if (this.uses[cell] === 0) continue;
      balance[instance.account[cell]] += instance.credit[cell] - load[cell];
      const needed = workersFor(instance, load[cell] - instance.room[cell]);
      if (needed === 0) continue;
      if (instance.capacity[cell] === 0 || needed > this.spare[Math.floor(cell / instance.stageCount)])
        feasible = false;
      else this.addWorkers(cell, needed);
    }
    if (instance.hasBank) lendSpareWorkers(instance, this);
    return feasible && this.debt() === 0;
  }

  /** Whether every cell holds its load with the workers now in it. */
  roomHolds(): boolean {
    const { room, workerMinutes } = this.instance;
    return this.load.every((load, cell) => load <= room[cell] + this.workers[cell] * workerMinutes + EPSILON);
  }

  /** Loads an order that is OUT without any check. Workers are stale until `restaff`. */
  addLoad(order: number, period: number): void {
    if (period === OUT) return;
    const { stay, offset, minutes, stageCount, account, credit } = this.instance;
    this.period[order] = period;
    for (let step = stay[order]; step < stay[order + 1]; step++) {
      const cell = period * stageCount + offset[step];
      this.load[cell] += minutes[step];
      this.balance[account[cell]] += (this.uses[cell]++ === 0 ? credit[cell] : 0) - minutes[step];
    }
  }

  addWorkers(cell: number, count: number): void {
    const { instance } = this;
    this.workers[cell] += count;
    this.spare[Math.floor(cell / instance.stageCount)] -= count;
    this.balance[instance.account[cell]] += count * instance.workerMinutes;
  }
}
