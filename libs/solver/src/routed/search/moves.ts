import type { Random } from '#random';
import { NONE, OUT, stayLength } from '../../core/instance.js';
import { emptySchedule, type RoutedInstance } from '../model/instance.js';
import type { RoutedSchedule } from '../model/schedule.js';
import { isSplit, lastFinish, lotsOf } from '../model/lots.js';
import { Exchange } from './exchange.js';
import { costIn, delayCost, ownCost, type SearchSpace } from './space.js';
import type { SearchState } from './state.js';
import type { Trial } from './trial.js';

/** In units, for a typical order: what a roll's second goal gives for a start in period 1. */
const FIRST_BATCH_REWARD = 0.05;

/** No move takes more lots along, since each has to look at all the others. */
const MOST_LOTS = 32;

/** Each move is made if it raises cost and penalties by no more than `allowed`, and says whether it was. */
export class Moves {
  private readonly space: SearchSpace;
  private readonly instance: RoutedInstance;
  private readonly isRoll: boolean;
  private empty: RoutedSchedule | undefined;
  private readonly exchange: Exchange;

  constructor(
    private readonly state: SearchState,
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    this.space = state.space;
    this.exchange = new Exchange(state, trial);
    this.instance = state.instance;
    this.isRoll = state.instance.problem.goal?.kind === 'roll';
  }

  shift(order: number, finish: number, allowed: number): boolean {
    if (isSplit(this.instance, order)) return this.shiftLots(order, finish, allowed);
    if (finish === OUT || !this.exchange.suits(order))
      return this.settle(order, finish, allowed - this.trial.remove(order));
    const start = this.startAt(order, finish, this.state.stayOf(order));
    if (start === NONE) return false;
    const change = this.costChange(order, finish, start) + this.exchange.priceShift(order, start);
    this.trial.undo();
    if (change <= allowed) this.state.move(order, finish, this.trial);
    return change <= allowed;
  }

  /** The two exchange their finishes. */
  swap(order: number, other: number, allowed: number): boolean {
    const { state, trial, instance } = this;
    const from = state.period[order];
    const to = state.period[other];
    if (instance.firstLot[order] === instance.firstLot[other]) return false;
    const start = this.startAt(order, to, state.stayOf(order));
    const otherStart = this.startAt(other, from, state.stayOf(other));
    if (start === NONE || otherStart === NONE) return false;
    let left = allowed - this.costChange(order, to, start) - this.costChange(other, from, otherStart);
    if (this.exchange.suitsBoth(order, other)) left -= this.exchange.price(order, other);
    else {
      left -= trial.remove(order) + trial.remove(other);
      if (to !== OUT) left -= trial.add(order, start, left);
      if (from !== OUT && left > -Infinity) left -= trial.add(other, otherStart, left, false);
    }
    trial.undo();
    if (!(left >= 0)) return false;
    state.move(order, to, trial);
    state.move(other, from, trial);
    return true;
  }

  /** One stay gains or loses a period, at its start or its end, and maybe another takes the difference. */
  changeStay(order: number, allowed: number): boolean {
    const { state, trial, random, space } = this;
    const left = allowed - trial.remove(order);
    const step = random.chance(0.5) ? 1 : -1;
    let finish = state.period[order] || space.latest[order];
    const isChanged = this.stretch(order, step);
    if (random.chance(0.2)) this.stretch(order, -step);
    else if (random.chance(0.5)) finish += step;
    if (isChanged && finish >= space.soonest[order] && finish <= space.latest[order])
      return this.settle(order, finish, left);
    trial.undo();
    return false;
  }

  /** The order takes the shortest stays with which it would fit a finish alone, and maybe one period more. */
  restay(order: number, finish: number, allowed: number): boolean {
    const { trial, instance } = this;
    const empty = (this.empty ??= emptySchedule(instance));
    if (!empty.fits(order, finish)) return false;
    const left = allowed - trial.remove(order);
    for (let visit = instance.firstVisit[order]; visit < instance.firstVisit[order + 1]; visit++)
      trial.span[visit] = empty.span[visit];
    if (this.random.chance(0.3)) this.stretch(order, 1);
    return this.settle(order, finish, left);
  }

  /** A task goes to another centre, alone or in exchange for a task from there. */
  changeCentre(task: number, exchanges: boolean, allowed: number): boolean {
    const { state, trial, random, space } = this;
    const { choices, stageCount } = this.instance;
    if (state.period[space.orderOfTask[task]] === OUT) return false;
    const from = state.startOfTask(task);
    const span = state.span[space.visitOfTask[task]];
    const resource = this.otherCentre(task);
    const there = state.tasksIn.lists[from * stageCount + resource];
    const other = exchanges && there.length > 0 ? there[random.below(there.length)] : NONE;
    if (other !== NONE && choices[other].length === 1) return false;
    const otherSpan = other === NONE ? 0 : state.span[space.visitOfTask[other]];
    let change = trial.removeTask(task, from, span);
    if (other !== NONE) change += trial.removeTask(other, from, otherSpan);
    change += trial.addTaskAt(task, from, span, resource, false);
    if (other !== NONE && change <= allowed) change += trial.addTask(other, from, otherSpan, resource, false);
    trial.undo();
    if (!(change <= allowed)) return false;
    state.moveTask(task, from, resource);
    if (other !== NONE) state.moveTask(other, from, trial.centre[other]);
    return true;
  }

  /** At random, for a planned task that has a choice. */
  otherCentre(task: number): number {
    const choices = this.instance.choices[task];
    const resource = choices[this.random.below(choices.length - 1)];
    return resource === this.state.centre[task] ? choices[choices.length - 1] : resource;
  }

  /** The start that goes with a finish, or NONE if the order or its lots do not allow it. */
  startAt(order: number, finish: number, stay: number): number {
    const { state, instance } = this;
    const before = instance.lotBefore[order];
    const after = instance.lotAfter[order];
    const isFollowed = after !== NONE && state.period[after] !== OUT;
    if (finish === OUT) return isFollowed ? NONE : 0;
    const start = finish - stay + 1;
    if (
      start <= instance.release[order] - stayLength(instance, order) ||
      (isFollowed && start > state.start[after])
    )
      return NONE;
    return before !== NONE && (state.period[before] === OUT || start < state.start[before]) ? NONE : start;
  }

  costChange(order: number, finish: number, start: number): number {
    const { space } = this;
    const { period } = this.state;
    return (
      costIn(space, period, order, finish) -
      costIn(space, period, order, period[order]) -
      this.rewardChange(order, start)
    );
  }

  private rewardChange(order: number, start: number): number {
    if (!this.isRoll) return 0;
    const wasFirst = this.state.period[order] !== OUT && this.state.start[order] === 1;
    return (Number(start === 1) - Number(wasFirst)) * FIRST_BATCH_REWARD * this.space.bulk[order];
  }

  /** Ends a trial in which the order has been removed. */
  private settle(order: number, finish: number, allowed: number): boolean {
    const { trial } = this;
    const start = this.startAt(order, finish, trial.stayOf(order));
    let left = start === NONE ? -Infinity : allowed - this.costChange(order, finish, start);
    if (finish !== OUT && start !== NONE) left -= trial.add(order, start, left, false);
    trial.undo();
    if (left >= 0) this.state.move(order, finish, trial);
    return left >= 0;
  }

  private stretch(order: number, step: number): boolean {
    const { firstVisit, leastSpan, mostSpan } = this.instance;
    const { span } = this.trial;
    const count = firstVisit[order + 1] - firstVisit[order];
    for (let turn = 0, at = this.random.below(count); turn < count; turn++, at++) {
      const visit = firstVisit[order] + (at % count);
      if (span[visit] + step < leastSpan[visit] || span[visit] + step > mostSpan[visit]) continue;
      span[visit] += step;
      return true;
    }
    return false;
  }

  /** A lot takes along those that the sequence demands. Going earlier, it may take all the later ones too. */
  private shiftLots(order: number, finish: number, allowed: number): boolean {
    const { state, trial, space, instance } = this;
    const { period } = state;
    const startOf = (lot: number): number => (period[lot] === OUT ? Infinity : state.start[lot]);
    const start = finish === OUT ? Infinity : finish - state.stayOf(order) + 1;
    const takesLater = this.random.chance(0.5);
    const lots = lotsOf(instance, order).filter(
      (lot) =>
        lot === order ||
        (start < startOf(order)
          ? startOf(lot) > start && (lot < order || takesLater)
          : lot > order && startOf(lot) < start),
    );
    if (lots.length > MOST_LOTS) return false;
    const finishes = lots.map((lot) => (finish === OUT ? OUT : start + state.stayOf(lot) - 1));
    const isAllowed = (lot: number, at: number): boolean =>
      finish === OUT
        ? space.mayBeOut[lot] === 1
        : finishes[at] >= space.soonest[lot] &&
          finishes[at] <= space.latest[lot] &&
          start > instance.release[lot] - stayLength(instance, lot);
    if (!lots.every(isAllowed)) return false;
    const were = lots.map((lot) => period[lot]);
    let left = allowed + delayCost(space, order, lastFinish(instance, period, order));
    lots.forEach((lot, at) => {
      left +=
        ownCost(space, lot, were[at]) -
        ownCost(space, lot, finishes[at]) +
        this.rewardChange(lot, start) -
        trial.remove(lot);
    });
    lots.forEach((lot, at) => (period[lot] = finishes[at]));
    left -= delayCost(space, order, lastFinish(instance, period, order));
    lots.forEach((lot, at) => (period[lot] = were[at]));
    for (const lot of lots) if (finish !== OUT && left > -Infinity) left -= trial.add(lot, start, left);
    trial.undo();
    if (left >= 0) lots.forEach((lot, at) => state.move(lot, finishes[at], trial));
    return left >= 0;
  }
}
