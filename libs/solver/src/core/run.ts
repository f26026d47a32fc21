import type { Progress } from '../model.js';
import { fillFirstBatch } from './allocate.js';
import type { Instance } from './instance.js';
import type { Random } from './random.js';
import type { Schedule } from './schedule.js';
import { isBetter, scoreOf, type Score } from './score.js';
import type { Start } from './start.js';

export interface RunSettings {
  random: Random;
  /** On the clock of `performance.now()`, as is the deadline. */
  startedAt: number;
  deadline: number;
  iterations?: number;
  onProgress?: (progress: Progress) => void;
}

/** One solve: its limits, and the best feasible schedule and bound so far. */
export class Run {
  readonly instance: Instance;
  readonly sequence: number[];
  best!: Schedule;
  score!: Score;
  /** On tardiness. */
  bound = 0;

  constructor(
    readonly start: Start,
    readonly settings: RunSettings,
  ) {
    this.instance = start.instance;
    this.sequence = start.sequence;
    this.offer(start.schedule);
  }

  get timeLeftMs(): number {
    return this.settings.deadline - performance.now();
  }

  /** Keeps a copy of the schedule if it is feasible and strictly better, and says whether it did. */
  offer(offered: Schedule): boolean {
    const schedule = offered.clone();
    if (!schedule.restaff()) return false;
    if (this.instance.problem.goal?.kind === 'roll') fillFirstBatch(schedule, this.sequence);
    const score = scoreOf(schedule);
    if (this.score && !isBetter(score, this.score)) return false;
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

  /** `tardiness` may be that of a feasible schedule that a method holds but has not offered yet. */
  report(tardiness = this.score.tardiness): void {
    const { onProgress, startedAt } = this.settings;
    onProgress?.({
      elapsedMs: performance.now() - startedAt,
      tardiness,
      bound: Math.min(this.bound, tardiness),
    });
  }
}
