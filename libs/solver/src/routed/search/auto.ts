import { ROOMY_ORDERS } from '../../core/bounds.js';
import { searchExactly } from '../exact/search.js';
import { roomyHorizon } from '../first-plan/start.js';
import type { RoutedRun } from '../run.js';
import { uncontestedTardiness } from '../score.js';

const EXACT_WORK = 3_000_000;

export function runRoutedAuto(run: RoutedRun): void {
  const { instance, sequence, settings } = run;
  run.offer(run.earliestDueDate());
  if (run.score.unplanned === 0) run.raiseBound((run.leastTardiness = uncontestedTardiness(instance)));
  if (instance.orderCount > ROOMY_ORDERS) return;
  const isComplete = searchExactly(instance, sequence, {
    work: EXACT_WORK,
    deadline: settings.deadline,
    toBeat: run.score,
    onFound: (decisions) => void run.offer(decisions),
  });
  if (isComplete && (instance.overflow > 0 || instance.horizon >= roomyHorizon(instance)))
    run.raiseBound(run.score.cost);
}
