import { EPSILON } from '../core/grid.js';
import { NONE, OUT } from '../core/instance.js';
import { Penalties, strain } from './penalties.js';
import type { SearchSpace } from './search-space.js';

const BOUNDLESS = 1e15;

/**
 * The annealer's working copy of a schedule, in which limits may be broken at a penalty. OUT is the period
 * `out`, whose cells lie past the grid and have no limit, so that a move needs no special case for it.
 */
export class AnnealingState {
  readonly out: number;
  readonly period: Int32Array;
  /** Minutes left by cell, negative when overloaded. */
  readonly free: Float64Array;
  readonly uses: Int32Array;
  readonly workers: Int32Array;
  readonly spare: Int32Array;
  readonly account: Int32Array;
  readonly credit: Float64Array;
  readonly balance: Float64Array;
  readonly cellPenalties: Penalties;
  readonly bankPenalties: Penalties;
  /** Orders of one shape stay equally long in each stage. */
  readonly shape: Int32Array;
  /** An order's longest stay in one stage. */
  readonly longestSpan: Int32Array;
  /** Cells and accounts over their limit. */
  broken = 0;
  /** The cost of the minutes that cells draw from the bank. */
  overtime = 0;
  /** A cell's last minutes, which are the bank's, if they cost anything. */
  readonly chargedMinutes: number;
  private readonly overtimeCost: number;

  constructor(readonly space: SearchSpace) {
    const { instance } = space;
    const { stay, offset, stageCount, orderCount } = instance;
    this.overtimeCost = instance.overtimeCost / space.unit;
    this.chargedMinutes = this.overtimeCost > 0 ? (instance.problem.hoursBank?.maxPerPeriod ?? 0) : 0;
    this.shape = new Int32Array(orderCount);
    this.longestSpan = new Int32Array(orderCount).fill(1);
    const shapes = new Map<string, number>();
    let longestStay = stageCount;
    for (const order of space.orders) {
      const length = stay[order + 1] - stay[order];
      longestStay = Math.max(longestStay, length);
      for (let step = stay[order] + 1, span = 1; step < stay[order + 1]; step++) {
        span = offset[step] - offset[step - 1] === stageCount ? span + 1 : 1;
        this.longestSpan[order] = Math.max(this.longestSpan[order], span);
      }
      // The length alone does not tell: a skip and a longer stay can cancel out.
      if (length === stageCount && this.longestSpan[order] === 1) continue;
      const key = offset.subarray(stay[order], stay[order + 1]).join();
      if (!shapes.has(key)) shapes.set(key, shapes.size + 1);
      this.shape[order] = shapes.get(key) ?? 0;
    }
    this.out = instance.pool.length + longestStay;
    const cellCount = (this.out + 1) * stageCount;
    const accountCount = instance.hasBank ? instance.slack.length : 0;
    this.period = new Int32Array(orderCount);
    this.free = new Float64Array(cellCount);
    this.uses = new Int32Array(cellCount);
    this.workers = new Int32Array(cellCount);
    this.spare = instance.pool.slice();
    this.account = new Int32Array(cellCount).fill(accountCount);
    if (instance.hasBank) this.account.set(instance.account);
    this.credit = new Float64Array(cellCount);
    this.credit.set(instance.credit);
    this.balance = new Float64Array(accountCount + 1);
    this.cellPenalties = new Penalties(this.free, instance.room.length, space.typicalMinutes);
    this.bankPenalties = new Penalties(this.balance, accountCount, space.typicalMinutes);
  }

  /** Starts again from these periods and workers. */
  load(periods: Int32Array, workers: Int32Array): void {
    const { instance, fixed, orders } = this.space;
    const { free, balance, uses } = this;
    free.fill(BOUNDLESS);
    uses.fill(2);
    balance.fill(BOUNDLESS);
    if (instance.hasBank) balance.set(instance.slack);
    this.workers.fill(0);
    this.spare.set(instance.pool);
    for (let cell = 0; cell < instance.room.length; cell++) {
      free[cell] = instance.room[cell] - fixed.load[cell];
      uses[cell] = fixed.uses[cell] + instance.committedUse[cell];
      if (fixed.uses[cell] > 0) balance[this.account[cell]] += instance.credit[cell] - fixed.load[cell];
      if (workers[cell] > 0) this.addWorkers(cell, workers[cell]);
    }
    this.period.set(periods);
    for (const order of orders) {
      if (periods[order] === OUT) this.period[order] = this.out;
      this.add(order, this.period[order], 1);
    }
    this.broken = 0;
    this.overtime = instance.capacity.reduce(
      (sum, capacity, cell) => (capacity > 0 ? sum + this.overtimeChange(BOUNDLESS, free[cell]) : sum),
      0,
    );
    for (const minutes of free) if (minutes < -EPSILON) this.broken++;
    for (const minutes of balance) if (minutes < -EPSILON) this.broken++;
  }

  /**
   * What `exchange` would return, without changing anything. NaN where that takes more than one pass over the
   * cells: when they overlap or differ between the two orders, or when a bank's cell would change its use.
   */
  predict(order: number, other: number, from: number, to: number): number {
    const { stay, offset, minutes, stageCount, hasBank } = this.space.instance;
    const span = this.longestSpan[order];
    if (span > 1 && Math.abs(to - from) < span) return NaN;
    if (other !== NONE && this.shape[other] !== this.shape[order]) return NaN;
    const { left, weight, margin } = this.cellPenalties;
    const first = stay[order];
    const end = stay[order + 1];
    const apart = other === NONE ? 0 : stay[other] - first;
    const returned = other === NONE ? 0 : 1;
    let change = 0;
    for (let step = first; step < end; step++) {
      const moved = minutes[step] - returned * minutes[step + apart];
      const source = from * stageCount + offset[step];
      const target = to * stageCount + offset[step];
      change += weight[source] * strain(margin[source] - left[source], moved);
      change += weight[target] * strain(margin[target] - left[target], -moved);
    }
    if (!hasBank) return change;

    const { account, uses, bankPenalties: bank } = this;
    for (let step = first; step < end; step++) {
      const sourceCell = from * stageCount + offset[step];
      const targetCell = to * stageCount + offset[step];
      if (other === NONE && (uses[sourceCell] === 1 || uses[targetCell] === 0)) return NaN;
      const moved = minutes[step] - returned * minutes[step + apart];
      if (this.overtimeCost > 0) {
        change += this.overtimeChange(left[sourceCell], left[sourceCell] + moved);
        change += this.overtimeChange(left[targetCell], left[targetCell] - moved);
      }
      const source = account[sourceCell];
      const target = account[targetCell];
      if (source === target) continue;
      if (span > 1) return NaN;
      change += bank.weight[source] * strain(bank.margin[source] - bank.left[source], moved);
      change += bank.weight[target] * strain(bank.margin[target] - bank.left[target], -moved);
    }
    return change;
  }

  /** Moves the minutes of `order` from one period to another, and those of `other`, unless NONE, the other way. */
  exchange(order: number, other: number, from: number, to: number): number {
    const change = this.add(order, to, 1) + this.add(order, from, -1);
    return other === NONE ? change : change + this.add(other, from, 1) + this.add(other, to, -1);
  }

  /** Puts an order's minutes into a period, or with `sign` -1 takes them out. Returns the change in penalty. */
  private add(order: number, period: number, sign: number): number {
    const { stay, offset, minutes, stageCount, hasBank, workerMinutes } = this.space.instance;
    const { uses } = this;
    let change = 0;
    for (let step = stay[order]; step < stay[order + 1]; step++) {
      const cell = period * stageCount + offset[step];
      let given = -sign * minutes[step];
      change += this.relieveCell(cell, given);
      uses[cell] += sign;
      if (uses[cell] === (sign > 0 ? 1 : 0))
        given += sign * (this.credit[cell] + this.workers[cell] * workerMinutes);
      if (hasBank) change += this.relieve(this.bankPenalties, this.account[cell], given);
    }
    return change;
  }

  /** Returns the change in penalty. */
  addWorkers(cell: number, count: number): number {
    const { workerMinutes, hasBank, stageCount } = this.space.instance;
    this.workers[cell] += count;
    this.spare[Math.floor(cell / stageCount)] -= count;
    const change = this.relieveCell(cell, count * workerMinutes);
    return hasBank && this.uses[cell] > 0
      ? change + this.relieve(this.bankPenalties, this.account[cell], count * workerMinutes)
      : change;
  }

  private overtimeChange(freeBefore: number, freeAfter: number): number {
    const { chargedMinutes } = this;
    return this.overtimeCost * (Math.min(chargedMinutes, freeBefore) - Math.min(chargedMinutes, freeAfter));
  }

  private relieveCell(cell: number, minutes: number): number {
    if (this.overtimeCost === 0) return this.relieve(this.cellPenalties, cell, minutes);
    const overtime = this.overtimeChange(this.free[cell], this.free[cell] + minutes);
    this.overtime += overtime;
    return overtime + this.relieve(this.cellPenalties, cell, minutes);
  }

  private relieve({ left, weight, margin }: Penalties, limit: number, minutes: number): number {
    const before = left[limit];
    left[limit] = before + minutes;
    this.broken += Number(before + minutes < -EPSILON) - Number(before < -EPSILON);
    return weight[limit] * strain(margin[limit] - before, minutes);
  }
}
