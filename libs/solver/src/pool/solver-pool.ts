import { availableParallelism } from 'node:os';
import { phraseOf, phrases, say, type Text, worded, WordedError } from '#language';
import { ThreadError, type ThreadFailure, ThreadPool } from '#threads';
import type { ObservedSolveOptions, Plan, Problem } from '../model.js';
import { ProblemError } from '../problem-error.js';
import { checkOptions, repairPlan, timeLimitOf } from '../solve.js';
import { verifyPlan } from '../verify-plan.js';
import type { SolveReply, SolveRequest } from './messages.js';

const text = phrases('solverFailure');

export interface PoolSolveOptions extends ObservedSolveOptions {
  signal?: AbortSignal;
}

export interface PoolSettings {
  /** How long past its time limit a thread may run before it is stopped. */
  graceMs?: number;
  /** The script that the threads run. */
  script?: URL;
}

type Outcome = Extract<SolveReply, { kind: 'plan' | 'refused' }>;

/** A thread's own report that it failed. Thrown, so that the pool does not use that thread again. */
class FailedSolve extends WordedError {}

function causeOf(failure: ThreadFailure): Text {
  if (failure.kind === 'overran') return text.overran;
  if (failure.kind === 'exited') return text.exited({ code: failure.code });
  if ('error' in failure) return text.crashed({ cause: failure.error.message });
  // The queue has no limit, so it is never full.
  throw new Error('The solver pool is closed.');
}

function fallbackPlan(problem: Problem, cause: Text): Plan {
  const plan = repairPlan(problem);
  const { faults } = verifyPlan(problem, plan);
  if (faults.length > 0) throw new Error(`${say(cause)} The repaired plan failed its check: ${faults[0]}`);
  return { ...plan, ...worded({ fallback: cause }) };
}

/**
 * Solves on worker threads, which start on demand and are reused. Every plan is verified. If a thread crashes,
 * overruns or fails, the caller gets the plan of `repairPlan`, with the cause in `fallback`.
 */
export class SolverPool {
  private readonly threads: ThreadPool<SolveRequest, SolveReply>;

  constructor(
    size = Math.max(1, Math.min(4, availableParallelism() - 1)),
    private readonly settings: PoolSettings = {},
  ) {
    const { script = new URL('./worker.js', import.meta.url) } = settings;
    this.threads = new ThreadPool({ script, size });
  }

  /** The time limit runs from when a thread takes the problem. */
  async solve(problem: Problem, options: PoolSolveOptions = {}): Promise<Plan> {
    checkOptions(options);
    try {
      const reply = await this.ask(problem, options);
      if (reply.kind === 'refused') throw new ProblemError(reply.faults);
      return reply.plan;
    } catch (error) {
      if (error instanceof FailedSolve) return fallbackPlan(problem, phraseOf(error, 'message'));
      if (error instanceof ThreadError) return fallbackPlan(problem, causeOf(error.failure));
      throw error;
    }
  }

  /** Stops every thread. Solves that are running or waiting reject. */
  close(): Promise<void> {
    return this.threads.close();
  }

  private ask(problem: Problem, options: PoolSolveOptions): Promise<Outcome> {
    const { method, timeLimitMs, iterations, seed, signal } = options;
    const limitMs = timeLimitOf(options);
    const graceMs = this.settings.graceMs ?? 5_000 + limitMs / 2 + problem.orders.length / 10;
    return this.threads.run({
      request: () => ({ problem, options: { method, timeLimitMs, iterations, seed }, sentAt: Date.now() }),
      timeLimitMs: limitMs + graceMs,
      signal,
      isLast: (reply) => {
        if (reply.kind === 'failed') throw new FailedSolve(reply.message);
        if (reply.kind === 'progress') options.onProgress?.(reply.progress);
        return reply.kind !== 'progress';
      },
    }) as Promise<Outcome>;
  }
}
