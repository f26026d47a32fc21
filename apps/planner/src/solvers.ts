import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { messageOf } from '#contracts';
import { Runtime } from '#hosting';
import type { PlanningInput } from '#production';
import { type Plan, repairPlan, SolverPool } from '#solver';

/** One thread each for the jobs that may run at once, so that a roll never queues behind a replan. */
export const ROLLS_AT_ONCE = 2;
export const REPLANS_AT_ONCE = 1;

@Injectable()
export class Solvers implements OnApplicationShutdown {
  private readonly pool = new SolverPool(ROLLS_AT_ONCE + REPLANS_AT_ONCE);

  constructor(private readonly runtime: Runtime) {}

  /** If the solver fails, the last plan is mended instead: the floor needs its lists more than the best ones. */
  async solve(
    plant: string,
    { problem, state }: PlanningInput,
    seconds: number,
    signal: AbortSignal,
  ): Promise<Plan> {
    if (problem.orders.length === 0) return repairPlan(problem);
    const options = { method: state.plant.method, timeLimitMs: seconds * 1000, seed: 1, signal };
    const plan = await this.pool.solve(problem, options).catch((error: unknown): Plan => {
      signal.throwIfAborted();
      return { ...repairPlan(problem), fallback: messageOf(error) };
    });
    if (plan.fallback !== undefined) {
      this.runtime.log.error(
        { plant, cause: plan.fallback },
        'The solver failed, so the last plan was repaired instead',
      );
    }
    return plan;
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.close();
  }
}
