import { Random } from '#random';
import { runAuto } from './auto/auto.js';
import { lowerExcess } from './auto/max-lateness.js';
import { uncontestedTardiness } from './core/bounds.js';
import { runMip } from './mip/mip.js';
import { runWithBank, runWithWorkers } from './published/flexible.js';
import { reportPlan } from './core/report.js';
import { cutOffAfter, Run } from './core/run.js';
import { buildStart, releaseFromBank } from './core/start.js';
import {
  DEFAULT_TIME_LIMIT_MS,
  METHODS,
  type Method,
  type ObservedSolveOptions,
  type Plan,
  type Problem,
  type SolveOptions,
} from './model.js';
import { runEarliestDueDate, runIteratedGreedy } from './published/heuristics.js';

async function runMethod(method: Method, run: Run): Promise<void> {
  switch (method) {
    case 'edd':
      return runEarliestDueDate(run);
    case 'auto':
      return runAuto(run);
    case 'h2f1':
      return runWithWorkers(run);
    case 'h3f1':
      return runWithBank(run);
    case 'mip':
      return runMip(run);
    default:
      return runIteratedGreedy(run, method);
  }
}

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
  const start = buildStart(problem);
  // Writing the plan out takes less than half as long as reading the problem in.
  const deadline = startedAt + timeLimitOf(options) * 0.99 - (performance.now() - startedAt) / 2;
  releaseFromBank(start, cutOffAfter(deadline));
  const run = new Run(start, { random: new Random(seed), startedAt, deadline, iterations, onProgress });
  if (run.score.excess > 0 && method !== 'mip') await lowerExcess(run);
  await runMethod(method, run);
  const plan = reportPlan(start, run.best.period, run.tardinessBound);
  return { ...plan, method, elapsedMs: Math.round(performance.now() - startedAt) };
}

/**
 * Keeps every `previous` period that is still feasible and puts the other orders at their earliest fit.
 * It does not search, and the same problem always gives the same plan.
 */
export function repairPlan(problem: Problem): Plan {
  const start = buildStart(problem);
  const { period } = start.schedule;
  return reportPlan(start, period, uncontestedTardiness(start.instance, period));
}
