import { EPSILON } from '../../core/grid.js';
import type { RoutedSchedule } from '../model/schedule.js';

/** A task with the periods of its stay. */
export interface TimedTask {
  task: number;
  stage: number;
  from: number;
  span: number;
}

/** Tries every choice of centres for tasks whose periods are settled, on a schedule that holds nothing else. */
export class CentreSearch {
  /** Tasks tried, over all calls. */
  work = 0;
  private tasks: TimedTask[] = [];
  private accept: () => boolean = () => true;
  private checksBank = false;

  constructor(
    private readonly schedule: RoutedSchedule,
    private readonly mostWork: number,
  ) {}

  /** Whether some choice has room in every cell, whatever it owes the bank. */
  hasRoom(tasks: TimedTask[]): boolean {
    return this.search(tasks, false, () => true);
  }

  /** Shows `accept` each choice that keeps the bank too, until it says to stop. */
  search(tasks: TimedTask[], checksBank: boolean, accept: () => boolean): boolean {
    const { choices, workerMinutes, overtimeCost } = this.schedule.instance;
    const sorted = tasks.toSorted(
      (a, b) => a.stage - b.stage || choices[a.task].length - choices[b.task].length,
    );
    this.checksBank = checksBank;
    // Only workers, and the sum of overtime, tie one stage to another.
    if (workerMinutes > 0 || (checksBank && overtimeCost > 0)) {
      [this.tasks, this.accept] = [sorted, () => (!checksBank || this.schedule.debt() === 0) && accept()];
      return this.branch(0);
    }
    const { resources } = this.schedule.instance;
    const stages = checksBank
      ? this.schedule.instance.problem.stages.keys()
      : new Set(sorted.map(({ stage }) => stage));
    for (const stage of stages) {
      this.tasks = sorted.filter((each) => each.stage === stage);
      this.accept = () =>
        !this.checksBank ||
        this.schedule.balance.every(
          (minutes, account) => minutes >= -EPSILON || resources[account % resources.length].stage !== stage,
        );
      if (!this.branch(0)) return false;
    }
    accept();
    return true;
  }

  private branch(at: number): boolean {
    if (at === this.tasks.length) return this.accept();
    const { schedule } = this;
    const {
      choices,
      previousCentre,
      stageCount,
      ceiling,
      lotLimit,
      taskMinutes,
      setup,
      workerMinutes,
      hasBank,
    } = schedule.instance;
    const { task, from, span } = this.tasks[at];
    const isStaffed = workerMinutes > 0 || hasBank;
    const firstChoice = Math.max(0, choices[task].indexOf(previousCentre[task]));
    for (let turn = 0; turn < choices[task].length && this.work++ < this.mostWork; turn++) {
      const resource = choices[task][(firstChoice + turn) % choices[task].length];
      const cells = [];
      for (let period = from; period < from + span; period++) cells.push(period * stageCount + resource);
      const isTooLarge = (cell: number): boolean =>
        schedule.load[cell] + schedule.extraLoad(task, cell, span) > ceiling[cell] + EPSILON ||
        (taskMinutes[task] + setup[task]) / span > lotLimit[cell] + EPSILON;
      if (cells.some(isTooLarge)) continue;
      schedule.centre[task] = resource;
      schedule.shiftTask(task, from, span, 1);
      const isDone = (!isStaffed || schedule.staffing.cover(cells)) && this.branch(at + 1);
      schedule.shiftTask(task, from, span, -1);
      if (isStaffed) schedule.staffing.release(cells);
      if (isDone) return true;
    }
    return false;
  }
}
