import { type PlanningInput, solveDraft } from '#production';
import { type Plan, SolverPool } from '#solver';

/** One thread each for the jobs that may run at once, so that a roll never queues behind a replan. */
export const ROLLS_AT_ONCE = 2;
export const REPLANS_AT_ONCE = 1;

export class Solvers {
  private readonly pool = new SolverPool(ROLLS_AT_ONCE + REPLANS_AT_ONCE);

  /** @param onFallback hears why the solver failed, when the last plan was repaired instead */
  constructor(private readonly onFallback: (plant: string, cause: string) => void) {}

  async solve(plant: string, planning: PlanningInput, seconds: number, signal?: AbortSignal): Promise<Plan> {
    const plan = await solveDraft(this.pool, planning, seconds, signal);
    if (plan.fallback !== undefined) this.onFallback(plant, plan.fallback);
    return plan;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
