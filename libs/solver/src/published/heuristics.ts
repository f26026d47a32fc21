import type { Run } from '../core/run.js';
import { earliestDueDate, iteratedGreedy, PUBLISHED_ITERATIONS } from './iterated-greedy.js';
import type { Variant } from './operators.js';

export function runEarliestDueDate(run: Run): void {
  run.offer(earliestDueDate(run.instance, run.sequence));
}

export function runIteratedGreedy(run: Run, variant: Variant): void {
  const { random, deadline, iterations = PUBLISHED_ITERATIONS } = run.settings;
  runEarliestDueDate(run);
  const onImproved = (tardiness: number): void => run.report(tardiness);
  run.offer(
    iteratedGreedy(run.best, variant, { sequence: run.sequence, random, iterations, deadline, onImproved }),
  );
}
