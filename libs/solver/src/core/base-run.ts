import type { Random } from '#random';
import type { Progress } from '../model.js';
import { costStep, roundBound } from './bounds.js';
import { costIsTardiness } from './costs.js';
import type { Placing } from './placing.js';
import { costTolerance, isBetter, type Score } from './score.js';

/** Tidying a plan may run this long past the deadline, since the search that made it would otherwise be wasted. */
const GRACE_MS = 250;

export const cutOffAfter = (deadline: number): number => deadline + GRACE_MS;

export interface RunSettings {
  random: Random;
  /** On the clock of `performance.now()`, as is the deadline. */
  startedAt: number;
  deadline: number;
  iterations?: number;
  onProgress?: (progress: Progress) => void;
}

/** One solve: its limits, and the best feasible schedule and bound so far. */
export abstract class BaseRun<S extends Placing> {
  /** Every plan's cost is a multiple of this, unless it is 0. */
  readonly costStep: number;
  best!: S;
  score!: Score;
  /** On `Score.cost`, among plans that are as good as the best on the goals before it. */
  bound = 0;
  /** A bound on tardiness alone, which `bound` is not where moves, risk or overtime cost something. */
  leastTardiness = 0;

  constructor(
    readonly instance: S['instance'],
    /** All orders by due date. */
    readonly sequence: number[],
    readonly settings: RunSettings,
  ) {
    this.costStep = costStep(instance);
  }

  get timeLeftMs(): number {
    return this.settings.deadline - performance.now();
  }

  get cutOff(): number {
    return cutOffAfter(this.settings.deadline);
  }

  get isProven(): boolean {
    return this.bound >= this.score.cost - costTolerance(this.score.cost);
  }

  /** Whether every order is planned within `maxLateness`, as computed bounds assume. */
  get isComplete(): boolean {
    return this.score.unplanned + this.score.excess === 0;
  }

  get tardinessBound(): number {
    return Math.max(this.leastTardiness, costIsTardiness(this.instance) ? this.bound : 0);
  }

  /** Keeps a copy of the schedule if it is feasible and strictly better, and says whether it did. */
  abstract offer(offered: S): boolean;

  /** Offers as much as is feasible of a schedule that was made on other capacities. */
  abstract offerWish(wish: S): boolean;

  abstract scoreOf(schedule: S): Score;

  /** The pins, and the others by due date. With `room`, cells have those minutes, and no workers or bank. */
  abstract earliestDueDate(room?: Float64Array): S;

  /** For a feasible schedule that nothing else will change. */
  protected keepIfBetter(schedule: S): boolean {
    const score = this.scoreOf(schedule);
    if (this.score && !isBetter(score, this.score)) return false;
    if (this.score && score.unplanned < this.score.unplanned) this.bound = this.leastTardiness = 0;
    this.best = schedule;
    this.score = score;
    this.report();
    return true;
  }

  raiseBound(bound: number): void {
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.report();
  }

  /** For a bound from floating-point work, which may be a hair too high or too low. */
  raiseComputedBound(bound: number): void {
    const closes = this.costStep === 0 && bound >= this.score.cost * (1 - 1e-9);
    this.raiseBound(closes ? this.score.cost : Math.min(this.score.cost, roundBound(bound, this.costStep)));
  }

  /** `tardiness` may be that of a feasible schedule that a method holds but has not offered yet. */
  report(tardiness = this.score.tardiness): void {
    const { onProgress, startedAt } = this.settings;
    onProgress?.({
      elapsedMs: performance.now() - startedAt,
      tardiness,
      bound: Math.min(this.tardinessBound, tardiness),
    });
  }
}
