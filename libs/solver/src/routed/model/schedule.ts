import { EPSILON } from '../../core/grid.js';
import { OUT } from '../../core/instance.js';
import type { Placing } from '../../core/placing.js';
import type { RoutedInstance } from './instance.js';
import { Loading, type Decisions } from './loading.js';
import { earliestStart, isOutOfSequence, isStranded, latestStart } from './lots.js';
import { endOfLimits } from './parts.js';
import { Router } from './router.js';
import { Staffing } from './staffing.js';
import { NO_CENTRE } from './tasks.js';

/** Where one order is, so that it can be put back. */
export interface Placement {
  order: number;
  finish: number;
  spans: Int32Array;
  centres: Int32Array;
}

/** A loading that keeps every limit, with its workers. Only taking an order out can overdraw the bank. */
export class RoutedSchedule extends Loading implements Placing {
  readonly staffing: Staffing;
  /** Changes with every load. */
  version = 0;
  /** If not, orders may be placed that overdraw the bank, in the hope that others earn the credit. */
  keepsBank = true;
  /** If so, a route has the first centres that fit instead of the best. */
  takesAnyCentre = false;
  private readonly router: Router;
  private readonly isStaffed: boolean;

  constructor(instance: RoutedInstance) {
    super(instance);
    this.staffing = new Staffing(this);
    this.router = new Router(this);
    this.isStaffed = instance.hasBank || instance.workerMinutes > 0;
    this.staffing.restaff();
  }

  /** The schedule with exactly these decisions, or undefined if it is not feasible. */
  static of(instance: RoutedInstance, decisions: Decisions): RoutedSchedule | undefined {
    const schedule = new RoutedSchedule(instance);
    schedule.decide(decisions);
    return schedule.restaff() ? schedule : undefined;
  }

  copyFrom(other: RoutedSchedule): this {
    return this.adopt(other);
  }

  adopt(other: Decisions): this {
    this.decide(other);
    this.version++;
    if (this.isStaffed) this.staffing.restaff();
    return this;
  }

  clone(): this {
    return new RoutedSchedule(this.instance).copyFrom(this) as this;
  }

  /** Places the workers anew, and says whether every limit then holds. */
  restaff(): boolean {
    const { parts, orderCount } = this.instance;
    this.version++;
    if (!this.staffing.restaff() || this.debt() > 0) return false;
    if (parts?.supply.some((supply, limit) => this.used[limit] > supply + EPSILON)) return false;
    for (let order = 0; order < orderCount; order++) {
      if (this.period[order] === OUT) continue;
      if (
        !this.hasAllowedCentres(order) ||
        isOutOfSequence(this, order) ||
        !this.suitsMachines(order, this.start[order])
      )
        return false;
    }
    return true;
  }

  debt(): number {
    return this.staffing.debt();
  }

  /** Gives an order that is OUT a route on which `place` would keep every limit, and says whether it found one. */
  fits(order: number, finish: number, earliest = earliestStart(this, order)): boolean {
    const { parts, firstVisit, firstTask, mostExtra, hasBank } = this.instance;
    if (!this.router.find(order, finish, earliest, latestStart(this, order))) return false;
    const hasParts = parts !== undefined && parts.firstUse[order] < parts.firstUse[order + 1];
    let mayClash = hasParts || hasBank;
    for (let visit = firstVisit[order]; this.isStaffed && !mayClash && visit < firstVisit[order + 1]; visit++)
      mayClash = firstTask[visit + 1] - firstTask[visit] > 1;
    if (!mayClash) return true;
    if (this.tryPlace(order, finish)) {
      this.remove(order);
      return true;
    }
    // The first batch of a roll can buy no parts, but a later start can.
    const isFirstBatch = hasParts && mostExtra[order] > 0 && finish === this.stayOf(order);
    return isFirstBatch && earliest === 1 && this.fits(order, finish, 2);
  }

  /** False only if no route fits. Where a stay may be lengthened, `fits` can miss the one route that does. */
  mayFit(order: number, finish: number): boolean {
    if (this.instance.mostExtra[order] === 0) return this.fits(order, finish);
    return this.router.find(order, finish, earliestStart(this, order), latestStart(this, order));
  }

  /** Tells without taking an order out that another finish has no room for it, where that is plain to see. */
  hasNoRoom(order: number, finish: number): boolean {
    const { firstVisit, stay, mostExtra } = this.instance;
    const staysOnePeriod =
      mostExtra[order] === 0 && stay[order + 1] - stay[order] === firstVisit[order + 1] - firstVisit[order];
    return staysOnePeriod && finish !== this.period[order] && this.router.isFull(order, finish);
  }

  /** The first period from `from` on in which the order fits, or OUT. */
  earliestFit(order: number, from = 0, to = this.instance.horizon): number {
    const { first, stay, mostExtra } = this.instance;
    if (isStranded(this, order)) return OUT;
    const earliest = earliestStart(this, order);
    const length = stay[order + 1] - stay[order];
    const last = Math.min(
      to,
      this.instance.horizon,
      latestStart(this, order) + length + mostExtra[order] - 1,
    );
    for (let period = Math.max(from, first[order], earliest + length - 1); period <= last; period++)
      if (this.fits(order, period, earliest)) return period;
    return OUT;
  }

  /** Places an order that is OUT on the route that it has. Says whether its cells have room, but checks nothing else. */
  place(order: number, finish: number): boolean {
    if (finish === OUT) return true;
    this.add(order, finish);
    this.version++;
    const cells = this.cellsOf(order);
    if (!this.isStaffed) return cells.every((cell) => this.load[cell] <= this.instance.room[cell] + EPSILON);
    const isCovered = this.staffing.cover(cells);
    this.staffing.spareOvertime(cells);
    return isCovered;
  }

  /** Places an order that is OUT on the route that it has, if that keeps every limit and adds no debt. */
  tryPlace(order: number, finish: number): boolean {
    const start = finish - this.stayOf(order) + 1;
    if (
      start < earliestStart(this, order) ||
      start > latestStart(this, order) ||
      !this.suitsMachines(order, start)
    )
      return false;
    const debt = this.keepsBank ? this.debt() : Infinity;
    if (
      this.place(order, finish) &&
      this.hasParts(order) &&
      (debt === Infinity || this.debt() <= debt + (debt > 0 ? EPSILON : 0))
    )
      return true;
    this.remove(order);
    return false;
  }

  remove(order: number): void {
    if (this.period[order] === OUT) return;
    this.subtract(order);
    this.version++;
    if (!this.isStaffed) return;
    const cells = this.cellsOf(order);
    this.staffing.release(cells);
    this.staffing.spareOvertime(cells);
  }

  /** Takes an order OUT, and returns where it was. */
  lift(order: number): Placement {
    const { firstVisit, firstTask } = this.instance;
    const [from, to] = [firstVisit[order], firstVisit[order + 1]];
    const finish = this.period[order];
    this.remove(order);
    return {
      order,
      finish,
      spans: this.span.slice(from, to),
      centres: this.centre.slice(firstTask[from], firstTask[to]),
    };
  }

  /** Moves an order, from wherever it is, to a placement that has room. */
  putBack({ order, finish, spans, centres }: Placement): void {
    const { firstVisit, firstTask } = this.instance;
    this.remove(order);
    this.span.set(spans, firstVisit[order]);
    this.centre.set(centres, firstTask[firstVisit[order]]);
    this.place(order, finish);
  }

  minutesByStage(order: number): number[] {
    const { problem, firstVisit, firstTask, stage, taskMinutes } = this.instance;
    const byStage = problem.stages.map(() => 0);
    for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++)
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++)
        byStage[stage[visit]] += taskMinutes[task];
    return byStage;
  }

  roomLeft(stage: number, period: number): number {
    const { resources, room } = this.instance;
    const row = period * resources.length;
    return resources.reduce(
      (sum, each, at) => sum + (each.stage === stage ? room[row + at] - this.load[row + at] : 0),
      0,
    );
  }

  private hasAllowedCentres(order: number): boolean {
    const { firstVisit, firstTask, choices } = this.instance;
    for (let task = firstTask[firstVisit[order]]; task < firstTask[firstVisit[order + 1]]; task++)
      if (!choices[task].includes(this.centre[task])) return false;
    return true;
  }

  /** Whether every task has a centre whose machines can take it. */
  private suitsMachines(order: number, start: number): boolean {
    const { firstVisit, firstTask, taskMinutes, setup, lotLimit, stageCount } = this.instance;
    for (
      let visit = firstVisit[order], from = start;
      visit < firstVisit[order + 1];
      from += this.span[visit++]
    ) {
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
        if (this.centre[task] === NO_CENTRE) return false;
        const minutes = (taskMinutes[task] + setup[task]) / this.span[visit];
        for (let period = from; period < from + this.span[visit]; period++)
          if (minutes > lotLimit[period * stageCount + this.centre[task]] + EPSILON) return false;
      }
    }
    return true;
  }

  private hasParts(order: number): boolean {
    const { parts } = this.instance;
    for (let use = parts?.firstUse[order] ?? 0; parts && use < parts.firstUse[order + 1]; use++) {
      for (let limit = parts.firstLimit[parts.part[use]]; limit < endOfLimits(parts, use); limit++)
        if (this.used[limit] > parts.supply[limit] + EPSILON) return false;
    }
    return true;
  }
}
