import { strain } from '../../auto/penalties.js';
import { EPSILON } from '../../core/grid.js';
import { OUT } from '../../core/instance.js';
import type { RoutedInstance } from '../model/instance.js';
import { SLOT } from '../model/setups.js';
import { NO_CENTRE } from '../model/tasks.js';
import type { SearchState } from './state.js';
import { RELUCTANCE, type Trial } from './trial.js';

/**
 * Prices the commonest moves, of orders that spend one period in each of the same stages. Each then meets only the
 * other in a stage's cells, so nothing has to be written and taken back.
 */
export class Exchange {
  private readonly instance: RoutedInstance;
  /** By order: the same for those that visit the same stages, or -1 if it stays anywhere longer than a period. */
  private readonly path: Int32Array;
  /** By path and then by visit: the stage's column if it has neither centres nor shared set-ups, or else NO_CENTRE. */
  private readonly columns: Int32Array[] = [];
  /** By cell: the most minutes that one lot can have there. */
  private readonly largest: Float64Array;

  constructor(
    private readonly state: SearchState,
    private readonly trial: Trial,
  ) {
    const { firstVisit, stay, stage, hasBank, first, problem, resources, ceiling, lotLimit } =
      (this.instance = state.instance);
    const columnOf = problem.stages.map(({ centres, setups }, at) =>
      centres || setups === 'family' ? NO_CENTRE : resources.findIndex((resource) => resource.stage === at),
    );
    const paths = new Map<string, number>();
    this.path = first.map((_, order) => {
      const [from, to] = [firstVisit[order], firstVisit[order + 1]];
      if (hasBank || to - from !== stay[order + 1] - stay[order]) return -1;
      const key = stage.subarray(from, to).join();
      const path = paths.get(key) ?? this.columns.push(stage.slice(from, to).map((at) => columnOf[at])) - 1;
      paths.set(key, path);
      return path;
    });
    this.largest = ceiling.map((minutes, cell) => Math.min(minutes, lotLimit[cell]) + EPSILON);
  }

  suits(order: number): boolean {
    const { state } = this;
    const visits = this.instance.firstVisit[order + 1] - this.instance.firstVisit[order];
    return (
      this.path[order] >= 0 &&
      state.period[order] !== OUT &&
      state.period[order] - state.start[order] < visits
    );
  }

  suitsBoth(order: number, other: number): boolean {
    return this.path[order] === this.path[other] && this.suits(order) && this.suits(other);
  }

  /** Leaves the new routes in the trial, which must be undone as after any move. */
  price(order: number, other: number): number {
    const { state, trial, largest } = this;
    const { firstVisit, firstTask, taskMinutes, stageCount, parts } = this.instance;
    const { weight, margin } = trial;
    const { left } = state;
    const columns = this.columns[this.path[order]];
    const start = state.start[order];
    const otherStart = state.start[other];
    const visit = firstVisit[order];
    const otherVisit = firstVisit[other];
    let change = 0;
    for (let step = 0; step < columns.length; step++) {
      if (columns[step] === NO_CENTRE) {
        change += this.replace(visit + step, otherVisit + step, start + step);
        change += this.replace(otherVisit + step, visit + step, otherStart + step);
        continue;
      }
      const here = (start + step) * stageCount + columns[step];
      const there = (otherStart + step) * stageCount + columns[step];
      const minutes = taskMinutes[firstTask[visit + step]];
      const otherMinutes = taskMinutes[firstTask[otherVisit + step]];
      if (minutes > largest[there] || otherMinutes > largest[here]) return Infinity;
      change +=
        weight[here] * strain(margin[here] - left[here], minutes - otherMinutes) +
        weight[there] * strain(margin[there] - left[there], otherMinutes - minutes);
    }
    this.keepStays(order);
    this.keepStays(other);
    if (!parts) return change;
    return (
      change +
      trial.shiftParts(parts, order, start, otherStart) +
      trial.shiftParts(parts, other, otherStart, start)
    );
  }

  /** The same for an order that takes another start by itself. */
  priceShift(order: number, to: number): number {
    const { state, trial, largest } = this;
    const { firstVisit, firstTask, parts, stageCount, taskMinutes } = this.instance;
    const { weight, margin } = trial;
    const { left } = state;
    const columns = this.columns[this.path[order]];
    const from = state.start[order];
    const visit = firstVisit[order];
    let change = 0;
    for (let step = 0; step < columns.length; step++) {
      if (columns[step] === NO_CENTRE) {
        change += this.carry(visit + step, from + step, to + step);
        continue;
      }
      const here = (from + step) * stageCount + columns[step];
      const there = (to + step) * stageCount + columns[step];
      const minutes = taskMinutes[firstTask[visit + step]];
      if (minutes > largest[there]) return Infinity;
      change +=
        weight[here] * strain(margin[here] - left[here], minutes) +
        weight[there] * strain(margin[there] - left[there], -minutes);
    }
    this.keepStays(order);
    return parts ? change + trial.shiftParts(parts, order, from, to) : change;
  }

  private keepStays(order: number): void {
    const { mostExtra, firstVisit } = this.instance;
    if (mostExtra[order] > 0) this.trial.span.fill(1, firstVisit[order], firstVisit[order + 1]);
  }

  private carry(visit: number, from: number, to: number): number {
    const { state, trial } = this;
    const { firstTask, stageCount, taskMinutes, previousCentre } = this.instance;
    let change = 0;
    for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
      const cell = from * stageCount + state.centre[task];
      change += trial.priceOf(cell, -taskMinutes[task] - this.setupFreed(task, cell));
      change += trial.addTask(task, to, 1, NO_CENTRE, false);
      if (state.centre[task] === previousCentre[task]) change += RELUCTANCE.centre;
    }
    return change;
  }

  private setupFreed(task: number, cell: number): number {
    const { setups } = this.state;
    const { setup, family } = this.instance;
    if (!setups || setup[task] === 0) return 0;
    const { table } = setups;
    const slot = setups.slotOf(cell, family[task]);
    return setup[task] === table[slot] && table[slot + SLOT.atLongest] === 1
      ? table[slot] - table[slot + SLOT.second]
      : 0;
  }

  private replace(leaving: number, arriving: number, period: number): number {
    const { instance, state, trial } = this;
    const { firstTask, taskMinutes, setup, family, previousCentre } = instance;
    const out = firstTask[leaving];
    const task = firstTask[arriving];
    if (firstTask[leaving + 1] !== out + 1 || firstTask[arriving + 1] !== task + 1)
      return this.replaceTasks(leaving, arriving, period);
    const { setups } = state;
    const row = period * instance.stageCount;
    const vacated = row + state.centre[out];
    const setupFreed = this.setupFreed(out, vacated);
    const freed = taskMinutes[out] + setupFreed;
    const relief = trial.priceOf(vacated, -freed);
    const resources = trial.centres.of(task);
    let least = Infinity;
    for (let at = 0; at < resources.length; at++) {
      const cell = row + resources[at];
      let minutes = taskMinutes[task];
      if (
        minutes > this.largest[cell] ||
        (setup[task] > 0 && minutes + setup[task] > instance.lotLimit[cell] + EPSILON)
      )
        continue;
      if (setups && setup[task] > 0) {
        const isSameSlot = cell === vacated && family[task] === family[out];
        minutes += setups.extra(cell, family[task], isSameSlot ? setup[task] + setupFreed : setup[task]);
      }
      let change =
        cell === vacated ? trial.priceOf(cell, minutes - freed) : relief + trial.priceOf(cell, minutes);
      if (resources[at] === previousCentre[task]) change -= RELUCTANCE.centre;
      if (change >= least) continue;
      least = change;
      trial.centre[task] = resources[at];
    }
    return state.centre[out] === previousCentre[out] ? least + RELUCTANCE.centre : least;
  }

  private replaceTasks(leaving: number, arriving: number, period: number): number {
    const { trial } = this;
    const { firstTask } = this.instance;
    let change = 0;
    for (let task = firstTask[leaving]; task < firstTask[leaving + 1]; task++)
      change += trial.removeTask(task, period, 1);
    for (let task = firstTask[arriving]; task < firstTask[arriving + 1]; task++)
      change += trial.addTask(task, period, 1, NO_CENTRE, false);
    return change;
  }
}
