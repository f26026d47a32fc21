import { atStage, leastSpanOf } from '../lookup.js';
import type { Problem, ProblemOrder, ProblemStage } from '../model.js';

/**
 * `plain`: an order's finish decides all. `stays`: the same, but some stays may be lengthened. `routed`: there are
 * centres, machines, family set-ups, people, parts or lots.
 */
export type Engine = 'plain' | 'stays' | 'routed';

/** How far a stay may be lengthened, if it has work. */
export function mostSpanOf({ maxSpan = 0 }: Problem, order: ProblemOrder, stage: ProblemStage): number {
  return Math.max(leastSpanOf(order, stage), atStage(order.maxSpans, stage.id) ?? maxSpan);
}

/** Whether an order needs the routed engine by itself, whatever the plant. */
export function isRouted({ parts = [] }: Problem, { lotOf, uses }: ProblemOrder): boolean {
  return lotOf !== undefined || (parts.length > 0 && uses !== undefined && uses.length > 0);
}

export function mayLengthen(problem: Problem, order: ProblemOrder): boolean {
  if ((problem.maxSpan ?? 1) <= 1 && !order.maxSpans) return false;
  return problem.stages.some((stage) => mostSpanOf(problem, order, stage) > leastSpanOf(order, stage));
}

export function engineFor(problem: Problem): Engine {
  const { stages, orders, polyvalent } = problem;
  if (
    polyvalent?.people !== undefined ||
    stages.some(
      ({ centres, machines, setups }) => (centres ?? machines) !== undefined || setups === 'family',
    ) ||
    orders.some((order) => isRouted(problem, order))
  )
    return 'routed';
  return orders.some((order) => mayLengthen(problem, order)) ? 'stays' : 'plain';
}
