import { Penalties, type PenaltySettings } from '../../auto/penalties.js';
import { EPSILON } from '../../core/grid.js';
import { NONE, OUT } from '../../core/instance.js';
import { copyOf, Loading, type Decisions } from '../model/loading.js';
import { lastFinish } from '../model/lots.js';
import { endOfLimits, type Parts } from '../model/parts.js';
import { costIn, delayCost, ownCost, type SearchSpace } from './space.js';

/** Lists of numbers from which any member can be taken at once. Each member is in one list at most. */
export class Groups {
  readonly lists: number[][];
  private readonly position: Int32Array;

  constructor(count: number, members: number) {
    const none: number[] = [];
    this.lists = new Array<number[]>(count).fill(none);
    this.position = new Int32Array(members);
  }

  enter(group: number, member: number): void {
    if (this.lists[group].length === 0) this.lists[group] = [member];
    else this.lists[group].push(member);
    this.position[member] = this.lists[group].length - 1;
  }

  leave(group: number, member: number): void {
    const list = this.lists[group];
    const last = list[list.length - 1];
    list[this.position[member]] = last;
    this.position[last] = this.position[member];
    list.pop();
  }
}

/** A loading that may break its limits, with what is left under each and the penalties on them. */
export class SearchState extends Loading {
  /** By row. */
  readonly left: Float64Array;
  readonly penalties: Penalties;
  /** By row: the price of late, without its swings. */
  readonly meanPrice: Float64Array;
  /** By cell: the minutes of its workers, who may be divided. */
  readonly lent: Float64Array;
  /** By cell: the tasks whose stay begins there. */
  readonly tasksIn: Groups;
  /** By finish. */
  readonly batches: Groups;
  /** What a cell may draw from the bank, and what a minute of that costs in units. */
  readonly allowance: number;
  readonly overtimeCost: number;
  /** In units, overtime included. */
  cost = 0.0;
  broken = 0;
  /** The orders that have moved since `takeChanges`. */
  private readonly changed: number[] = [];
  private readonly isChanged: Uint8Array;
  /** By cell: the workers' minutes that its account has been given. */
  private readonly credited: Float64Array;

  constructor(
    readonly space: SearchSpace,
    start: Decisions,
  ) {
    super(space.instance);
    const { instance, typical } = space;
    this.left = new Float64Array(typical.length);
    this.penalties = new Penalties(this.left, typical.length, typical);
    this.penalties.reset(() => 0);
    this.meanPrice = new Float64Array(typical.length);
    this.lent = new Float64Array(instance.room.length);
    this.credited = new Float64Array(instance.room.length);
    this.tasksIn = new Groups(instance.room.length, instance.choices.length);
    this.batches = new Groups(instance.horizon + 1, instance.orderCount);
    this.isChanged = new Uint8Array(instance.orderCount);
    this.allowance = instance.problem.hoursBank?.maxPerPeriod ?? 0;
    this.overtimeCost = instance.overtimeCost / space.unit;
    this.left.set(instance.room);
    if (instance.parts) this.left.set(instance.parts.supply, space.firstPartRow);
    if (instance.hasBank)
      instance.slack.forEach((minutes, account) => this.setLeft(space.firstAccountRow + account, minutes));
    for (let cell = instance.stageCount; cell < instance.room.length; cell++)
      this.cost += this.overtimeIn(cell, this.left[cell]);
    for (let order = 0; order < instance.orderCount; order++) {
      this.cost += ownCost(space, order, OUT);
      if (instance.lotAfter[order] === NONE)
        this.cost += delayCost(space, order, lastFinish(instance, this.period, order));
    }
    for (const order of space.orders) this.batches.enter(OUT, order);
    this.moveAll(start);
  }

  /** @param newness of the new prices in their mean */
  adapt(settings: PenaltySettings, newness: number): void {
    const { penalties, meanPrice } = this;
    penalties.adapt(settings);
    for (let row = 0; row < meanPrice.length; row++)
      meanPrice[row] += newness * (penalties.price[row] - meanPrice[row]);
  }

  moveAll(decisions: Decisions): void {
    for (const order of this.space.orders)
      if (!this.agreesWith(decisions, order)) this.move(order, decisions.period[order], decisions);
  }

  move(order: number, finish: number, route: Omit<Decisions, 'period'>): void {
    const from = this.period[order];
    this.cost +=
      costIn(this.space, this.period, order, finish) - costIn(this.space, this.period, order, from);
    this.subtract(order);
    this.takeRoute(route, order);
    this.add(order, finish);
    if (finish !== from) {
      this.batches.leave(from, order);
      this.batches.enter(finish, order);
    }
    this.noteChange(order);
  }

  moveTask(task: number, from: number, resource: number): void {
    const span = this.span[this.space.visitOfTask[task]];
    this.shiftTask(task, from, span, -1);
    this.centre[task] = resource;
    this.shiftTask(task, from, span, 1);
    this.noteChange(this.space.orderOfTask[task]);
  }

  /** The period in which a planned task's stay begins. */
  startOfTask(task: number): number {
    return this.startOfVisit(this.space.orderOfTask[task], this.space.visitOfTask[task]);
  }

  lend(cell: number, minutes: number): void {
    this.lent[cell] += minutes;
    this.recount(cell);
  }

  /** Brings a copy up to date that was last given to this method, or makes one. */
  takeChanges(copy: Decisions | undefined): Decisions {
    const { firstVisit, firstTask } = this.instance;
    for (const order of this.changed) {
      this.isChanged[order] = 0;
      if (!copy) continue;
      copy.period[order] = this.period[order];
      for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++)
        copy.span[visit] = this.span[visit];
      for (let task = firstTask[firstVisit[order]]; task < firstTask[firstVisit[order + 1]]; task++)
        copy.centre[task] = this.centre[task];
    }
    this.changed.length = 0;
    return copy ?? copyOf(this);
  }

  overtimeIn(cell: number, left: number): number {
    return left < this.allowance && this.instance.capacity[cell] > 0
      ? (this.allowance - left) * this.overtimeCost
      : 0;
  }

  override shiftTask(task: number, from: number, span: number, sign: number): void {
    super.shiftTask(task, from, span, sign);
    const { stageCount } = this.instance;
    const first = from * stageCount + this.centre[task];
    if (sign > 0) this.tasksIn.enter(first, task);
    else this.tasksIn.leave(first, task);
    for (let step = 0; step < span; step++) this.recount(first + step * stageCount);
  }

  override shiftParts(parts: Parts, order: number, sign: number): void {
    super.shiftParts(parts, order, sign);
    for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
      for (let limit = parts.firstLimit[parts.part[use]]; limit < endOfLimits(parts, use); limit++)
        this.setLeft(this.space.firstPartRow + limit, parts.supply[limit] - this.used[limit]);
    }
  }

  private noteChange(order: number): void {
    if (this.isChanged[order] === 0) this.changed.push(order);
    this.isChanged[order] = 1;
  }

  private setLeft(row: number, left: number): void {
    this.broken += Number(left < -EPSILON) - Number(this.left[row] < -EPSILON);
    this.left[row] = left;
  }

  private recount(cell: number): void {
    const { instance } = this;
    const left = instance.room[cell] + this.lent[cell] - this.load[cell];
    if (this.overtimeCost > 0)
      this.cost += this.overtimeIn(cell, left) - this.overtimeIn(cell, this.left[cell]);
    this.setLeft(cell, left);
    if (!instance.hasBank) return;
    const account = instance.account[cell];
    const credited = this.uses[cell] > 0 || instance.committedUse[cell] ? this.lent[cell] : 0;
    this.balance[account] += credited - this.credited[cell];
    this.credited[cell] = credited;
    this.setLeft(this.space.firstAccountRow + account, this.balance[account]);
  }
}
