import { Random } from '#random';
import type { RunSettings } from './core/base-run.js';
import {
  DEFAULT_TIME_LIMIT_MS,
  METHODS,
  type ObservedSolveOptions,
  type Plan,
  type Problem,
  type SolveOptions,
} from './model.js';
import { engineFor } from './routed/features.js';
import { reportKeptStays, startOnKeptStays } from './routed/kept-stays.js';
import { repairRouted, solveRouted } from './routed/solve.js';
import { repairPlain, solvePlain } from './solve-plain.js';

/** With `iterations` alone there is no time limit, so that the plan does not depend on the machine. */
export function timeLimitOf({ timeLimitMs, iterations }: SolveOptions): number {
  return timeLimitMs ?? (iterations === undefined ? DEFAULT_TIME_LIMIT_MS : Infinity);
}

export function checkOptions({
  method = 'auto',
  timeLimitMs = 0,
  iterations = 0,
  seed = 0,
}: SolveOptions): void {
  if (!METHODS.includes(method))
    throw new RangeError(`method is "${method}", but must be one of ${METHODS.join(', ')}.`);
  if (!(timeLimitMs >= 0)) throw new RangeError(`timeLimitMs is ${timeLimitMs}, but must be 0 or more.`);
  if (!Number.isSafeInteger(iterations) || iterations < 0) {
    throw new RangeError(`iterations is ${iterations}, but must be a whole number, 0 or more.`);
  }
  if (!Number.isSafeInteger(seed)) throw new RangeError(`seed is ${seed}, but must be a whole number.`);
}

/** Plans on the calling thread. The problem must be well formed: pass outside input through `parseProblem`. */
export async function solve(problem: Problem, options: ObservedSolveOptions = {}): Promise<Plan> {
  checkOptions(options);
  const startedAt = performance.now();
  const { method = 'auto', seed = 1, iterations, onProgress } = options;
  const settings = (): RunSettings => {
    // Writing the plan out takes less than half as long as reading the problem in.
    const deadline = startedAt + timeLimitOf(options) * 0.99 - (performance.now() - startedAt) / 2;
    return { random: new Random(seed), startedAt, deadline, iterations, onProgress };
  };
  const plan = await (engineFor(problem) === 'plain' ? solvePlain : solveRouted)(problem, method, settings);
  return { ...plan, method, elapsedMs: Math.round(performance.now() - startedAt) };
}

/**
 * Keeps every `previous` period and route that is still feasible and puts the other orders at their earliest fit.
 * It does not search, and the same problem always gives the same plan.
 */
export function repairPlan(problem: Problem): Plan {
  const engine = engineFor(problem);
  if (engine === 'plain') return repairPlain(problem);
  const kept = engine === 'stays' && startOnKeptStays(problem);
  return kept ? reportKeptStays(kept) : repairRouted(problem);
}
