import { EPSILON } from '../../core/grid.js';
import type { RoutedInstance } from './instance.js';
import { endOfLimits, firstLimitOf, type Parts } from './parts.js';
import type { RoutedSchedule } from './schedule.js';

/** What a route is judged by, each far above the next. After these comes how full it leaves its cells, from 0 to 1. */
const AVOID = { longerStay: 1e9, overtime: 1e6, newCentre: 1e3, worker: 30, setup: 20, newCell: 1 };

/** Finds a route on which an order that is OUT has room: the shortest stays, and then the centres that suit best. */
export class Router {
  private readonly instance: RoutedInstance;
  private readonly prefersUsedCells: boolean;
  private order = -1;
  private earliest = 0;
  private latest = 0;
  private version = -1;
  /** The best route through a visit that ends in a period does not depend on the finish, so it is kept. */
  private readonly known = {
    stamp: 0,
    stamps: new Float64Array(0),
    cost: new Float64Array(0),
    span: new Int32Array(0),
  };

  constructor(private readonly schedule: RoutedSchedule) {
    this.instance = schedule.instance;
    this.prefersUsedCells = !this.instance.problem.goal && !this.instance.hasBank;
  }

  /**
   * Gives the order a route with a start from `earliest` to `latest`, and says whether there is one. Each task and use
   * is judged by itself, so where they share workers, an account or a part, the route may still not fit.
   */
  find(order: number, finish: number, earliest: number, latest: number): boolean {
    const { firstVisit, mostExtra, leastSpan, parts, stay } = this.instance;
    const { schedule } = this;
    const [first, last] = [firstVisit[order], firstVisit[order + 1] - 1];
    if (parts && !this.hasParts(parts, order, last + 1, finish + 1)) return false;
    if (mostExtra[order] === 0) {
      const start = finish - (stay[order + 1] - stay[order]) + 1;
      if (start < earliest || start > latest || this.isFull(order, finish)) return false;
      for (let visit = first, from = start; visit <= last; from += leastSpan[visit++])
        if (this.visitCost(order, visit, from, leastSpan[visit]) === Infinity) return false;
      return true;
    }
    this.prepare(order, earliest, latest);
    if (this.costThrough(last, finish, stay[order + 1] - stay[order]) === Infinity) return false;
    for (let visit = last, end = finish; visit >= first; end -= schedule.span[visit--]) {
      schedule.span[visit] = this.known.span[this.keyOf(visit, end)];
      this.visitCost(order, visit, end - schedule.span[visit] + 1, schedule.span[visit]);
    }
    return true;
  }

  /** A quick look for a cell that is too full whatever its workers, on the order's least stays. */
  isFull(order: number, finish: number): boolean {
    const { firstVisit, firstTask, leastSpan, choices, taskMinutes, ceiling, stageCount } = this.instance;
    const { load } = this.schedule;
    for (
      let visit = firstVisit[order + 1] - 1, end = finish;
      visit >= firstVisit[order];
      end -= leastSpan[visit--]
    ) {
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
        const resources = choices[task];
        const minutes = taskMinutes[task] / leastSpan[visit] - EPSILON;
        const row = end * stageCount;
        let at = 0;
        while (at < resources.length && load[row + resources[at]] + minutes > ceiling[row + resources[at]])
          at++;
        if (at === resources.length) return true;
      }
    }
    return false;
  }

  private prepare(order: number, earliest: number, latest: number): void {
    const { known, instance, schedule } = this;
    if (known.stamps.length === 0) {
      const size = instance.problem.stages.length * (instance.horizon + 1);
      [known.stamps, known.cost, known.span] = [
        new Float64Array(size),
        new Float64Array(size),
        new Int32Array(size),
      ];
    }
    if (
      order === this.order &&
      earliest === this.earliest &&
      latest === this.latest &&
      schedule.version === this.version
    )
      return;
    [this.order, this.earliest, this.latest, this.version] = [order, earliest, latest, schedule.version];
    known.stamp++;
  }

  private keyOf(visit: number, end: number): number {
    return this.instance.stage[visit] * (this.instance.horizon + 1) + end;
  }

  /** @param leastStay of the visits through this one */
  private costThrough(visit: number, end: number, leastStay: number): number {
    const { known, order } = this;
    const { leastSpan, mostSpan, firstVisit } = this.instance;
    if (end - leastStay + 1 < this.earliest) return Infinity;
    const key = this.keyOf(visit, end);
    if (known.stamps[key] === known.stamp) return known.cost[key];
    const least = leastSpan[visit];
    const most = Math.min(mostSpan[visit], least + end - leastStay + 1 - this.earliest);
    let best = Infinity;
    for (let span = least; span <= most && (span - least) * AVOID.longerStay < best; span++) {
      const from = end - span + 1;
      let cost = (span - least) * AVOID.longerStay + this.visitCost(order, visit, from, span);
      // Every longer stay covers this period too.
      if (cost === Infinity && span < most && !this.mayCover(visit, from, most)) break;
      if (cost >= best) continue;
      if (visit > firstVisit[order]) cost += this.costThrough(visit - 1, from - 1, leastStay - least);
      else if (from > this.latest) continue;
      if (cost < best) [best, known.span[key]] = [cost, span];
    }
    known.stamps[key] = known.stamp;
    return (known.cost[key] = best);
  }

  private mayCover(visit: number, period: number, span: number): boolean {
    const { firstTask, choices, ceiling, stageCount, taskMinutes } = this.instance;
    for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
      const row = period * stageCount;
      const minutes = taskMinutes[task] / span - EPSILON;
      if (choices[task].every((at) => this.schedule.load[row + at] + minutes > ceiling[row + at]))
        return false;
    }
    return true;
  }

  /** Also gives the visit's tasks their best centres. */
  private visitCost(order: number, visit: number, from: number, span: number): number {
    const { firstTask, choices, parts } = this.instance;
    let total = 0;
    for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
      const resources = choices[task];
      let best = Infinity;
      for (let at = 0; at < resources.length; at++) {
        const cost = this.taskCost(task, resources[at], from, span);
        if (cost >= best) continue;
        best = cost;
        this.schedule.centre[task] = resources[at];
        if (this.schedule.takesAnyCentre) break;
      }
      if (best === Infinity) return Infinity;
      total += best;
    }
    return parts && !this.hasParts(parts, order, visit, from) ? Infinity : total;
  }

  private hasParts(parts: Parts, order: number, visit: number, from: number): boolean {
    for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
      if (parts.visit[use] !== visit) continue;
      for (let limit = firstLimitOf(parts, use, from, 0); limit < endOfLimits(parts, use); limit++)
        if (this.schedule.used[limit] + parts.quantity[use] > parts.supply[limit] + EPSILON) return false;
    }
    return true;
  }

  private taskCost(task: number, resource: number, from: number, span: number): number {
    const { schedule, instance } = this;
    const { stageCount, room, ceiling, taskMinutes, workerMinutes } = instance;
    const { load, staffing } = schedule;
    const own = taskMinutes[task] / span;
    let cost = resource === instance.previousCentre[task] ? 0 : AVOID.newCentre;
    for (let cell = from * stageCount + resource, left = span; left > 0; left--, cell += stageCount) {
      if (load[cell] + own > ceiling[cell] + EPSILON) return Infinity;
      if (own + instance.setup[task] / span > instance.lotLimit[cell] + EPSILON) return Infinity;
      const minutes = schedule.extraLoad(task, cell, span);
      const after = load[cell] + minutes;
      if (after > ceiling[cell] + EPSILON) return Infinity;
      if (after > room[cell] + EPSILON) {
        const wanted = Math.ceil((after - room[cell] - EPSILON) / workerMinutes) - staffing.hired(cell);
        if (wanted > 0 && staffing.obtainable(cell, wanted) < wanted) return Infinity;
        cost += Math.max(0, wanted) * AVOID.worker;
      }
      if (minutes > 0) cost += (after + (minutes - own) * AVOID.setup) / ceiling[cell] / span;
      if (this.prefersUsedCells && schedule.uses[cell] === 0) cost += AVOID.newCell;
      if (instance.overtimeCost > 0 && minutes > 0)
        cost +=
          (AVOID.overtime * Math.min(1, Math.max(0, (staffing.drawIn(cell) + minutes) / minutes))) / span;
    }
    return instance.hasBank && schedule.keepsBank && !this.bankMayHold(task, resource, from, span)
      ? Infinity
      : cost;
  }

  private bankMayHold(task: number, resource: number, from: number, span: number): boolean {
    const { schedule } = this;
    const { stageCount, account, credit, capacity, workerMinutes } = this.instance;
    let [current, balance] = [-1, 0];
    for (let period = from; period < from + span; period++) {
      const cell = period * stageCount + resource;
      if (account[cell] !== current) {
        if (balance < -EPSILON) return false;
        current = account[cell];
        balance = Math.max(0, schedule.balance[current]);
      }
      balance += (schedule.uses[cell] === 0 ? credit[cell] : 0) - schedule.extraLoad(task, cell, span);
      if (workerMinutes > 0 && capacity[cell] > 0)
        balance += schedule.staffing.crew.spareFor(cell) * workerMinutes;
    }
    return balance >= -EPSILON;
  }
}
