import { EPSILON } from '../../core/grid.js';
import { OUT } from '../../core/instance.js';
import type { RoutedInstance } from '../model/instance.js';
import { SLOT } from '../model/setups.js';
import { NO_CENTRE } from '../model/visits.js';
import type { SearchState } from './state.js';
import { RELUCTANCE, type Trial } from './trial.js';

/**
 * Prices the commonest swap, of two orders that spend one period in each of the same stages. Each then meets only the
 * other in a stage's cells, so nothing has to be written and taken back.
 */
export class Exchange {
  private readonly instance: RoutedInstance;
  /** By order: the same for those that visit the same stages, or -1 if it stays anywhere longer than a period. */
  private readonly path: Int32Array;

  constructor(
    private readonly state: SearchState,
    private readonly trial: Trial,
  ) {
    const { firstVisit, stay, stage, hasBank, first } = (this.instance = state.instance);
    const paths = new Map<string, number>();
    this.path = first.map((_, order) => {
      const [from, to] = [firstVisit[order], firstVisit[order + 1]];
      if (hasBank || to - from !== stay[order + 1] - stay[order]) return -1;
      const key = stage.subarray(from, to).join();
      return paths.get(key) ?? paths.set(key, paths.size).size - 1;
    });
  }

  suits(order: number, other: number): boolean {
    const { path, state } = this;
    if (
      path[order] < 0 ||
      path[order] !== path[other] ||
      state.period[order] === OUT ||
      state.period[other] === OUT
    )
      return false;
    const visits = this.instance.firstVisit[order + 1] - this.instance.firstVisit[order];
    return (
      state.period[order] - state.start[order] < visits && state.period[other] - state.start[other] < visits
    );
  }

  /** Leaves the new routes in the trial, which must be undone as after any move. */
  price(order: number, other: number): number {
    const { state, trial } = this;
    const { firstVisit, parts } = this.instance;
    const start = state.start[order];
    const otherStart = state.start[other];
    let change = 0;
    for (let step = 0; step < firstVisit[order + 1] - firstVisit[order]; step++) {
      const visit = firstVisit[order] + step;
      const otherVisit = firstVisit[other] + step;
      trial.span[visit] = trial.span[otherVisit] = 1;
      change +=
        this.replace(visit, otherVisit, start + step) + this.replace(otherVisit, visit, otherStart + step);
    }
    if (!parts) return change;
    change += trial.useParts(parts, order, start, -1) + trial.useParts(parts, other, otherStart, -1);
    return (
      change + trial.useParts(parts, order, otherStart, 1) + trial.useParts(parts, other, start, 1, false)
    );
  }

  private replace(leaving: number, arriving: number, period: number): number {
    const { instance, state, trial } = this;
    const { firstTask, taskMinutes, setup, family, previousCentre, ceiling, lotLimit } = instance;
    const out = firstTask[leaving];
    const task = firstTask[arriving];
    if (firstTask[leaving + 1] !== out + 1 || firstTask[arriving + 1] !== task + 1)
      return this.replaceTasks(leaving, arriving, period);
    const { setups } = state;
    const row = period * instance.stageCount;
    const vacated = row + state.centre[out];
    let freed = taskMinutes[out];
    let covered = 0;
    if (setups && setup[out] > 0) {
      const slot = setups.slotOf(vacated, family[out]);
      const isLongest = setup[out] === setups.table[slot] && setups.table[slot + SLOT.atLongest] === 1;
      covered = setups.table[isLongest ? slot + SLOT.second : slot];
      freed += setups.table[slot] - covered;
    }
    const relief = trial.priceOf(vacated, -freed);
    const resources = instance.choices[task];
    let least = Infinity;
    for (let at = 0; at < resources.length; at++) {
      const cell = row + resources[at];
      let minutes = taskMinutes[task];
      if (minutes > ceiling[cell] + EPSILON || minutes + setup[task] > lotLimit[cell] + EPSILON) continue;
      if (setups && setup[task] > 0) {
        const isSameSlot = cell === vacated && family[task] === family[out];
        minutes += isSameSlot
          ? Math.max(0, setup[task] - covered)
          : setups.extra(cell, family[task], setup[task]);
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
