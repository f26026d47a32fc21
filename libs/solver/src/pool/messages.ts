import type { Text } from '#language';
import type { Plan, Problem, Progress, SolveOptions } from '../model.js';

export interface SolveRequest {
  problem: Problem;
  options: SolveOptions;
  /** `Date.now()` when the time limit began to run. */
  sentAt: number;
}

export type SolveReply =
  | { kind: 'progress'; progress: Progress }
  | { kind: 'plan'; plan: Plan }
  | { kind: 'refused'; faults: Text[] }
  | { kind: 'failed'; message: Text };
