import { OUT } from '../../core/instance.js';
import type { RoutedInstance } from './instance.js';
import { endOfLimits, firstLimitOf, type Parts } from './parts.js';
import { FamilySetups } from './setups.js';
import { NO_FAMILY } from './tasks.js';

/** All that a plan decides. The route of an order that is OUT means nothing. */
export interface Decisions {
  /** By order. */
  readonly period: Int32Array;
  /** By visit. */
  readonly span: Int32Array;
  /** By task: a resource. */
  readonly centre: Int32Array;
}

export function copyOf({ period, span, centre }: Decisions): Decisions {
  return { period: period.slice(), span: span.slice(), centre: centre.slice() };
}

/** Orders on their routes, with the loads, balances and use of parts that follow. It checks no limit. */
export class Loading implements Decisions {
  readonly period: Int32Array;
  readonly span: Int32Array;
  readonly centre: Int32Array;
  /** By planned order. */
  readonly start: Int32Array;
  readonly load: Float64Array;
  /** Orders whose stay covers the cell. */
  readonly uses: Int32Array;
  /** By account: minutes above its floor. */
  readonly balance: Float64Array;
  readonly setups: FamilySetups | undefined;
  /** By limit of a part. */
  readonly used: Float64Array;

  constructor(readonly instance: RoutedInstance) {
    this.period = new Int32Array(instance.orderCount);
    this.start = new Int32Array(instance.orderCount);
    this.span = instance.previousSpan.slice();
    this.centre = instance.previousCentre.slice();
    this.load = new Float64Array(instance.room.length);
    this.uses = new Int32Array(instance.room.length);
    this.balance = instance.slack.slice();
    this.setups = instance.families.size > 0 ? new FamilySetups(instance) : undefined;
    this.used = new Float64Array(instance.parts?.supply.length ?? 0);
  }

  /** Of the route that the order now has. */
  stayOf(order: number): number {
    const { firstVisit, mostExtra, stay } = this.instance;
    if (mostExtra[order] === 0) return stay[order + 1] - stay[order];
    let periods = 0;
    for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) periods += this.span[visit];
    return periods;
  }

  /** Loads an order that is OUT, on the route that it has. */
  add(order: number, finish: number): void {
    if (finish === OUT) return;
    this.period[order] = finish;
    this.start[order] = finish - this.stayOf(order) + 1;
    this.shift(order, 1);
  }

  /** Takes an order OUT. It keeps its route. */
  subtract(order: number): void {
    if (this.period[order] === OUT) return;
    this.shift(order, -1);
    this.period[order] = OUT;
  }

  /** The minutes that a task would add to a cell, in a stay of `span` periods. */
  extraLoad(task: number, cell: number, span: number): number {
    const { taskMinutes, family, setup } = this.instance;
    const minutes = taskMinutes[task] / span;
    if (!this.setups || family[task] === NO_FAMILY) return minutes;
    return minutes + this.setups.extra(cell, family[task], setup[task] / span);
  }

  /** Adds (1) or takes away (-1) one task of a stay that begins in period `from`. */
  shiftTask(task: number, from: number, span: number, sign: number): void {
    const { instance, load, uses, setups } = this;
    const { stageCount } = instance;
    const family = instance.family[task];
    for (
      let cell = from * stageCount + this.centre[task], left = span;
      left > 0;
      left--, cell += stageCount
    ) {
      let minutes = instance.taskMinutes[task] / span;
      if (setups && family !== NO_FAMILY) {
        const share = instance.setup[task] / span;
        minutes += sign > 0 ? setups.add(cell, family, share) : setups.remove(cell, family, share);
      }
      const before = uses[cell];
      uses[cell] += sign;
      load[cell] = uses[cell] === 0 ? 0 : load[cell] + sign * minutes;
      if (!instance.hasBank) continue;
      const credit = before === 0 || uses[cell] === 0 ? instance.credit[cell] : 0;
      this.balance[instance.account[cell]] += sign * (credit - minutes);
    }
  }

  /** The cells of a planned order. */
  cellsOf(order: number): number[] {
    const { firstVisit, firstTask, stageCount } = this.instance;
    const cells = [];
    for (let visit = firstVisit[order], at = this.start[order]; visit < firstVisit[order + 1]; visit++) {
      for (const end = at + this.span[visit]; at < end; at++) {
        for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++)
          cells.push(at * stageCount + this.centre[task]);
      }
    }
    return cells;
  }

  /** The period in which a visit begins if its order does in `start`. */
  startOfVisit(order: number, visit: number, start = this.start[order]): number {
    for (let before = this.instance.firstVisit[order]; before < visit; before++) start += this.span[before];
    return start;
  }

  /** Whether an order has the same period and route in both. */
  agreesWith(other: Decisions, order: number): boolean {
    const { firstVisit, firstTask } = this.instance;
    if (this.period[order] !== other.period[order]) return false;
    if (this.period[order] === OUT) return true;
    const [from, to] = [firstVisit[order], firstVisit[order + 1]];
    for (let visit = from; visit < to; visit++) if (this.span[visit] !== other.span[visit]) return false;
    for (let task = firstTask[from]; task < firstTask[to]; task++)
      if (this.centre[task] !== other.centre[task]) return false;
    return true;
  }

  /** Gives an order that is OUT the route that it has elsewhere. */
  takeRoute({ span, centre }: Omit<Decisions, 'period'>, order: number): void {
    const { firstVisit, firstTask } = this.instance;
    const [from, to] = [firstVisit[order], firstVisit[order + 1]];
    for (let visit = from; visit < to; visit++) this.span[visit] = span[visit];
    for (let task = firstTask[from]; task < firstTask[to]; task++) this.centre[task] = centre[task];
  }

  /** The orders that `decisions` does not reach are left as they are. */
  decide(decisions: Decisions): void {
    for (let order = 0; order < decisions.period.length; order++) {
      if (this.agreesWith(decisions, order)) continue;
      this.subtract(order);
      this.takeRoute(decisions, order);
      this.add(order, decisions.period[order]);
    }
  }

  private shift(order: number, sign: number): void {
    const { firstVisit, firstTask, parts } = this.instance;
    for (let visit = firstVisit[order], from = this.start[order]; visit < firstVisit[order + 1]; visit++) {
      const span = this.span[visit];
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++)
        this.shiftTask(task, from, span, sign);
      from += span;
    }
    if (parts) this.shiftParts(parts, order, sign);
  }

  shiftParts(parts: Parts, order: number, sign: number): void {
    for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
      const from = firstLimitOf(parts, use, this.startOfVisit(order, parts.visit[use]), this.start[order]);
      for (let limit = from; limit < endOfLimits(parts, use); limit++)
        this.used[limit] += sign * parts.quantity[use];
    }
  }
}
