import type { Random } from '#random';
import { NONE, OUT } from '../../core/instance.js';
import { isSplit } from '../model/lots.js';
import { NO_FAMILY } from '../model/tasks.js';
import type { Moves } from './moves.js';
import { MOST_CHOICES, type Shortlist } from './shortlist.js';
import type { SearchState } from './state.js';
import type { Trial } from './trial.js';

/** Moves of all the lots of a family in a cell, since only the last to leave saves the set-up. */
export class FamilyMoves {
  private readonly tasks: number[];
  /** By family. */
  private readonly orders: number[][] = [];

  constructor(
    private readonly state: SearchState,
    private readonly trial: Trial,
    private readonly moves: Moves,
    private readonly shortlist: Shortlist,
    private readonly random: Random,
  ) {
    const { family, first, horizon } = state.instance;
    const { orderOfTask } = state.space;
    this.tasks = [...family.keys()].filter(
      (task) => family[task] !== NO_FAMILY && first[orderOfTask[task]] <= horizon,
    );
    for (const task of this.tasks) {
      const orders = (this.orders[family[task]] ??= []);
      if (orders.at(-1) !== orderOfTask[task]) orders.push(orderOfTask[task]);
    }
  }

  /** Returns the work done. */
  run(count: number, temperature: number): number {
    const { state, trial, random } = this;
    if (this.tasks.length === 0) return count;
    trial.opensSlots = true;
    let work = 0;
    for (let move = 0; move < count; move++) {
      const task = this.tasks[random.below(this.tasks.length)];
      const allowed = -temperature * Math.log(1 - random.unit());
      const hasChoice = state.instance.choices[task].length > 1;
      if (state.period[state.space.orderOfTask[task]] === OUT) continue;
      if (hasChoice && random.chance(0.6)) work += this.changeCentre(task, allowed);
      else work += random.chance(0.5) ? this.close(task, allowed) : this.open(task, allowed);
    }
    trial.opensSlots = false;
    return work;
  }

  private kinOf(task: number, cell: number): number[] {
    const { family } = this.state.instance;
    return this.state.tasksIn.lists[cell].filter((other) => family[other] === family[task]);
  }

  /** The family leaves a centre for the others, maybe in exchange for another family. */
  private changeCentre(task: number, allowed: number): number {
    const { state, trial, random } = this;
    const { stageCount } = state.instance;
    const [from, own] = [state.startOfTask(task), state.centre[task]];
    const resource = this.moves.otherCentre(task);
    const there = state.tasksIn.lists[from * stageCount + resource];
    // Only the drawn task is known to be allowed in that centre.
    const tasks = [task, ...this.kinOf(task, from * stageCount + own).filter((each) => each !== task)];
    const leaving = tasks.length;
    if (there.length > 0 && random.chance(0.5))
      tasks.push(...this.kinOf(random.pick(there), from * stageCount + resource));
    const spanOf = (each: number): number => state.span[state.space.visitOfTask[each]];
    let change = 0;
    for (const each of tasks) change += trial.removeTask(each, from, spanOf(each));
    tasks.forEach((each, at) => {
      if (change === Infinity) return;
      if (at === 0) change += trial.addTaskAt(each, from, spanOf(each), resource, true);
      else change += trial.addTask(each, from, spanOf(each), at < leaving ? own : resource);
    });
    trial.undo();
    if (change <= allowed) for (const each of tasks) state.moveTask(each, from, trial.centre[each]);
    return tasks.length / 2;
  }

  /** Each of the family's lots in the cell goes to its best other finish. */
  private close(task: number, allowed: number): number {
    const { state, trial } = this;
    const { space, instance } = state;
    const cell = state.startOfTask(task) * instance.stageCount + state.centre[task];
    const orders = this.kinOf(task, cell).map((each) => space.orderOfTask[each]);
    // Sometimes only those leave that make the set-up longer than it need be.
    const shares = this.kinOf(task, cell).map((each) => instance.setup[each]);
    const shortest = this.random.chance(0.3) ? Math.min(...shares) : 0;
    const leaving = orders.filter((_, at) => shares[at] > shortest);
    let change = 0;
    for (const order of leaving) change += trial.remove(order);
    const finishes = leaving.map((order) => {
      if (change > allowed) return NONE;
      const own = state.period[order];
      const options = [own - 2, own - 1, own + 1, own + 2].filter(
        (each) => each >= space.soonest[order] && each <= space.latest[order],
      );
      if (space.mayBeOut[order]) options.push(OUT);
      let [best, least] = [NONE, Infinity];
      for (const finish of options) {
        const cost = this.costAt(order, finish, least, false);
        if (cost < least) [best, least] = [finish, cost];
      }
      change += best === NONE ? Infinity : this.costAt(order, best, Infinity, true);
      return best;
    });
    trial.undo();
    if (change <= allowed && this.areApart(leaving))
      leaving.forEach((order, at) => state.move(order, finishes[at], trial));
    return leaving.length * 3;
  }

  /** One lot takes another finish, and those of its family follow that gain by the set-up it has paid. */
  private open(task: number, allowed: number): number {
    const { state, trial, shortlist, random } = this;
    const { space, instance } = state;
    const leader = space.orderOfTask[task];
    const listed = shortlist.finishes[leader * MOST_CHOICES + random.below(shortlist.count[leader])];
    const finish = listed === state.period[leader] ? listed + random.pick([-1, 1]) : listed;
    if (finish < space.soonest[leader] || finish > space.latest[leader]) return 1;
    const { setups } = state;
    const row = (state.startOfTask(task) + finish - state.period[leader]) * instance.stageCount;
    const isOpen = (resource: number): boolean =>
      setups?.extra(row + resource, instance.family[task], instance.setup[task]) === 0;
    if (row <= 0 || instance.choices[task].some(isOpen)) return 1;
    let change = trial.remove(leader) + this.costAt(leader, finish, Infinity, true);
    const movers = [leader];
    const kin = this.orders[instance.family[task]];
    let work = kin.length / 50;
    for (const order of change < Infinity ? kin : []) {
      if (
        order === leader ||
        state.period[order] === finish ||
        !shortlist.allows(order, finish) ||
        isSplit(instance, order)
      )
        continue;
      const mark = trial.mark();
      const own = trial.remove(order) + this.costAt(order, finish, Infinity, true);
      work++;
      if (own < -0.02) {
        change += own;
        movers.push(order);
      } else trial.undo(mark);
    }
    trial.undo();
    if (change <= allowed) for (const order of movers) state.move(order, finish, trial);
    return work + 1;
  }

  /** Lots of one order cannot be judged one by one. */
  private areApart(orders: number[]): boolean {
    return new Set(orders.map((order) => this.state.instance.firstLot[order])).size === orders.length;
  }

  private costAt(order: number, finish: number, most: number, writes: boolean): number {
    const { moves, trial } = this;
    const start = moves.startAt(order, finish, trial.stayOf(order));
    if (start === NONE) return Infinity;
    const cost = moves.costChange(order, finish, start);
    return finish === OUT ? cost : cost + trial.add(order, start, most - cost, writes);
  }
}
