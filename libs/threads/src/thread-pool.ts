import { Worker } from 'node:worker_threads';
import { failureOf, ThreadError, type ThreadFailure } from './thread-error.js';

/** A longer delay would make `setTimeout` fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface ThreadPoolOptions {
  /** It must answer each message from `parentPort`. */
  script: URL;
  /** Threads at once. Default 1. */
  size?: number;
  /** Jobs that may wait or run at once. */
  mostJobs?: number;
  heapMegabytes?: number;
  /** How long a thread is kept without work. With 0, every job has a new one. Default: until the pool closes. */
  idleMs?: number;
  /** While the pool has more threads than this, each ends with its job. */
  usualSize?: number;
}

export interface ThreadJob<Request, Reply, State> {
  /**
   * Called when a thread takes the job. `thread.state` is the caller's note of what that thread holds: it is
   * kept from job to job, and a new thread has none.
   */
  request: (thread: { state?: State }) => Request;
  /** Runs from when a thread takes the job. */
  timeLimitMs?: number;
  signal?: AbortSignal;
  /** Sees each message and says whether it ends the job, as the first does by default. A throw fails the job. */
  isLast?: (message: Reply) => boolean;
}

interface Pending<Request, Reply, State> extends ThreadJob<Request, Reply, State> {
  resolve: (reply: Reply) => void;
  reject: (error: unknown) => void;
}

interface Thread<Request, Reply, State> {
  worker: Worker;
  state?: State;
  job?: Pending<Request, Reply, State>;
  /** The job's time limit, or without a job the idle time. */
  timer?: NodeJS.Timeout;
}

/**
 * Runs jobs in order of arrival on worker threads, which start on demand. A job that fails while it runs takes
 * its thread with it, so the next has a clean one. Idle threads do not keep the process alive.
 */
export class ThreadPool<Request, Reply, State = never> {
  private readonly threads = new Set<Thread<Request, Reply, State>>();
  private readonly waiting: Pending<Request, Reply, State>[] = [];
  private readonly size: number;
  private isClosed = false;

  constructor(private readonly options: ThreadPoolOptions) {
    this.size = options.size ?? 1;
    if (!Number.isInteger(this.size) || this.size < 1)
      throw new RangeError(`The pool's size is ${this.size}, but must be 1 or more.`);
  }

  /** Rejects with a `ThreadError`, with the signal's reason, or with what the job's own functions throw. */
  async run(job: ThreadJob<Request, Reply, State>): Promise<Reply> {
    const { signal } = job;
    const { mostJobs = Infinity } = this.options;
    if (this.isClosed) throw new ThreadError({ kind: 'closed' });
    signal?.throwIfAborted();
    const running = [...this.threads].filter((thread) => thread.job).length;
    if (running + this.waiting.length >= mostJobs) throw new ThreadError({ kind: 'full', mostJobs });
    let abort = (): void => {};
    try {
      return await new Promise<Reply>((resolve, reject) => {
        const pending = { ...job, resolve, reject };
        abort = () => this.cancel(pending, signal?.reason);
        signal?.addEventListener('abort', abort);
        this.waiting.push(pending);
        this.dispatch();
      });
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Stops every thread. Jobs that are running or waiting reject. */
  async close(): Promise<void> {
    this.isClosed = true;
    const closed = new ThreadError({ kind: 'closed' });
    for (const job of this.waiting.splice(0)) job.reject(closed);
    await Promise.all([...this.threads].map((thread) => this.stop(thread, closed)));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      let thread = [...this.threads].find(({ job }) => !job);
      if (!thread && this.threads.size >= this.size) return;
      const [job] = this.waiting.splice(0, 1);
      try {
        thread ??= this.spawn();
        this.start(thread, job);
      } catch (error) {
        job.reject(error);
        if (thread) void this.stop(thread, error);
      }
    }
  }

  private spawn(): Thread<Request, Reply, State> {
    const { script, heapMegabytes } = this.options;
    const worker = new Worker(script, {
      // The parent's flags, such as --input-type, need not suit a thread.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: heapMegabytes },
    });
    const thread = { worker };
    const fail = (failure: ThreadFailure): void => this.replace(thread, new ThreadError(failure));
    worker.on('message', (message: Reply) => this.receive(thread, message));
    worker.on('messageerror', (error) => fail({ kind: 'crashed', error }));
    worker.on('error', (thrown: unknown) => fail(failureOf(thrown)));
    worker.on('exit', (code) => fail({ kind: 'exited', code }));
    this.threads.add(thread);
    return thread;
  }

  private start(thread: Thread<Request, Reply, State>, job: Pending<Request, Reply, State>): void {
    thread.job = job;
    thread.worker.postMessage(job.request(thread));
    thread.worker.ref();
    this.setTimer(thread, job.timeLimitMs, () => this.replace(thread, new ThreadError({ kind: 'overran' })));
  }

  private receive(thread: Thread<Request, Reply, State>, message: Reply): void {
    const { job } = thread;
    if (!job) return;
    try {
      if (job.isLast && !job.isLast(message)) return;
    } catch (error) {
      return this.replace(thread, error);
    }
    job.resolve(message);
    thread.job = undefined;
    thread.worker.unref();
    const { idleMs, usualSize = Infinity } = this.options;
    if (idleMs === 0 || this.threads.size > usualSize) void this.stop(thread);
    else this.setTimer(thread, idleMs, () => void this.stop(thread));
    this.dispatch();
  }

  private cancel(job: Pending<Request, Reply, State>, reason: unknown): void {
    const thread = [...this.threads].find((other) => other.job === job);
    if (thread) return this.replace(thread, reason);
    if (this.waiting.includes(job)) this.waiting.splice(this.waiting.indexOf(job), 1);
    job.reject(reason);
  }

  /** Stops a thread, and lets a waiting job have its place. */
  private replace(thread: Thread<Request, Reply, State>, reason: unknown): void {
    void this.stop(thread, reason);
    this.dispatch();
  }

  /** The thread's job, if it has one, rejects with `reason`. */
  private async stop(thread: Thread<Request, Reply, State>, reason?: unknown): Promise<void> {
    if (!this.threads.delete(thread)) return;
    clearTimeout(thread.timer);
    thread.job?.reject(reason);
    thread.job = undefined;
    await thread.worker.terminate();
  }

  private setTimer(thread: Thread<Request, Reply, State>, ms = Infinity, onTime: () => void): void {
    clearTimeout(thread.timer);
    if (ms <= LONGEST_TIMER_MS) thread.timer = setTimeout(onTime, ms).unref();
  }
}
