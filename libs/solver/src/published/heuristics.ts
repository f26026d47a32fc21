import type { BaseRun } from '../core/base-run.js';
import type { Placing } from '../core/placing.js';
import type { Method } from '../model.js';
import { runWithBank, runWithWorkers, type Hire } from './flexible.js';
import { iteratedGreedy } from './iterated-greedy.js';

export function runEarliestDueDate<S extends Placing>(run: BaseRun<S>): void {
  run.offer(run.earliestDueDate());
}

export function runPublished<S extends Placing>(
  run: BaseRun<S>,
  method: Exclude<Method, 'auto' | 'mip'>,
  hire?: Hire,
): void {
  if (method === 'h2f1') return runWithWorkers(run, hire);
  if (method === 'h3f1') return runWithBank(run);
  runEarliestDueDate(run);
  if (method === 'edd') return;
  const onImproved = (tardiness: number): void => run.report(tardiness);
  run.offer(iteratedGreedy(run, run.best, method, { deadline: run.settings.deadline, onImproved }));
}
