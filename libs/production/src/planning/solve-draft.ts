import { messageOf } from '#contracts';
import { type Plan, repairPlan, type SolverPool } from '#solver';
import type { PlanningInput } from './planning-input.js';

/** If the solver fails, the last plan is mended instead: the floor needs its lists more than the best ones. */
export async function solveDraft(
  pool: Pick<SolverPool, 'solve'>,
  { problem, state }: PlanningInput,
  seconds: number,
  signal?: AbortSignal,
): Promise<Plan> {
  if (problem.orders.length === 0) return repairPlan(problem);
  const options = { method: state.plant.method, timeLimitMs: seconds * 1000, seed: 1, signal };
  return pool.solve(problem, options).catch((error: unknown): Plan => {
    signal?.throwIfAborted();
    return { ...repairPlan(problem), fallback: messageOf(error) };
  });
}
