import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { ObservedSolveOptions, Plan, Problem } from '../model.js';
import { ProblemError } from '../problem-error.js';
import { checkOptions, repairPlan, timeLimitOf } from '../solve.js';
import { verifyPlan } from '../verify-plan.js';
import type { SolveReply, SolveRequest } from './messages.js';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface PoolSolveOptions extends ObservedSolveOptions {
  signal?: AbortSignal;
}

export interface PoolSettings {
  /** How long past its time limit a thread may run before it is stopped. */
  graceMs?: number;
  /** The script that the threads run. */
  script?: URL;
}

interface Job {
  problem: Problem;
  options: PoolSolveOptions;
  resolve: (plan: Plan) => void;
  reject: (error: unknown) => void;
  watchdog?: NodeJS.Timeout;
}

/**
 * Solves on worker threads, which start on demand and are reused. Every plan is verified. If a thread crashes,
 * overruns or fails, the caller gets the plan of `repairPlan`, with the cause in `fallback`.
 */
export class SolverPool {
  private readonly idle: Worker[] = [];
  private readonly busy = new Map<Worker, Job>();
  private readonly waiting: Job[] = [];
  private closed = false;

  constructor(
    private readonly size = Math.max(1, Math.min(4, availableParallelism() - 1)),
    private readonly settings: PoolSettings = {},
  ) {
    if (!Number.isInteger(size) || size < 1)
      throw new RangeError(`The pool's size is ${size}, but must be 1 or more.`);
  }

  /** The time limit runs from when a thread takes the problem. */
  async solve(problem: Problem, options: PoolSolveOptions = {}): Promise<Plan> {
    const { signal } = options;
    if (this.closed) throw new Error('The solver pool is closed.');
    signal?.throwIfAborted();
    checkOptions(options);
    let abort = (): void => {};
    try {
      return await new Promise<Plan>((resolve, reject) => {
        const job = { problem, options, resolve, reject };
        abort = () => this.cancel(job, signal?.reason);
        signal?.addEventListener('abort', abort);
        this.waiting.push(job);
        this.dispatch();
      });
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Stops every thread. Solves that are running or waiting reject. */
  async close(): Promise<void> {
    this.closed = true;
    const workers = [...this.idle.splice(0), ...this.busy.keys()];
    for (const job of [...this.waiting.splice(0), ...this.busy.values()]) {
      clearTimeout(job.watchdog);
      job.reject(new Error('The solver pool is closed.'));
    }
    this.busy.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  private dispatch(): void {
    while (this.busy.size < this.size) {
      const job = this.waiting.shift();
      if (!job) return;
      const { method, timeLimitMs, iterations, seed } = job.options;
      const request: SolveRequest = {
        problem: job.problem,
        options: { method, timeLimitMs, iterations, seed },
        sentAt: Date.now(),
      };
      let worker: Worker | undefined;
      try {
        worker = this.idle.pop() ?? this.spawn();
        worker.postMessage(request);
      } catch (error) {
        void worker?.terminate();
        job.reject(error);
        continue;
      }
      worker.ref();
      this.busy.set(worker, job);
      this.watch(worker, job);
    }
  }

  private watch(worker: Worker, job: Job): void {
    const limitMs = timeLimitOf(job.options);
    const allowedMs =
      limitMs + (this.settings.graceMs ?? 5_000 + limitMs / 2 + job.problem.orders.length / 10);
    if (allowedMs > LONGEST_TIMER_MS) return;
    job.watchdog = setTimeout(() => this.lose(worker, 'The solver overran its time limit.'), allowedMs);
  }

  private spawn(): Worker {
    // The parent's flags, such as --input-type, need not suit a thread.
    const worker = new Worker(this.settings.script ?? new URL('./worker.js', import.meta.url), {
      execArgv: [],
    });
    worker.on('message', (reply: SolveReply) => this.receive(worker, reply));
    worker.on('error', (error) => this.lose(worker, `The solver crashed: ${error.message}`));
    worker.on('exit', (code) => this.lose(worker, `The solver stopped with code ${code}.`));
    return worker;
  }

  private receive(worker: Worker, reply: SolveReply): void {
    const job = this.busy.get(worker);
    if (!job) return;
    if (reply.kind === 'failed') return this.lose(worker, reply.message);
    if (reply.kind === 'progress') {
      try {
        job.options.onProgress?.(reply.progress);
      } catch (error) {
        this.cancel(job, error);
      }
      return;
    }
    clearTimeout(job.watchdog);
    this.busy.delete(worker);
    worker.unref();
    this.idle.push(worker);
    if (reply.kind === 'plan') job.resolve(reply.plan);
    else job.reject(new ProblemError(reply.faults));
    this.dispatch();
  }

  /** Stops a thread and returns the job that it had. */
  private discard(worker: Worker): Job | undefined {
    const job = this.busy.get(worker);
    clearTimeout(job?.watchdog);
    this.busy.delete(worker);
    if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
    void worker.terminate();
    this.dispatch();
    return job;
  }

  private lose(worker: Worker, cause: string): void {
    const job = this.discard(worker);
    if (!job) return;
    try {
      const plan = repairPlan(job.problem);
      const { faults } = verifyPlan(job.problem, plan);
      if (faults.length > 0) throw new Error(`${cause} The repaired plan failed its check: ${faults[0]}`);
      job.resolve({ ...plan, fallback: cause });
    } catch (error) {
      job.reject(error);
    }
  }

  private cancel(job: Job, reason: unknown): void {
    if (this.waiting.includes(job)) this.waiting.splice(this.waiting.indexOf(job), 1);
    for (const [worker, running] of this.busy) if (running === job) this.discard(worker);
    job.reject(reason);
  }
}
