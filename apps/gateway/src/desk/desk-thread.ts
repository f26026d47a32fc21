import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Refusal } from '#contracts';
import type { Question, Reply, Request } from './messages.js';
import { updateFor } from './plant-copy.js';
import { Recent } from './recent.js';
import type { Snapshot } from './snapshots.js';

const IDLE_MS = 10 * 60_000;

export interface ThreadLimits {
  /** Questions that may wait or run at once. */
  queue: number;
  seconds: number;
}

/** One worker thread that answers questions in turn. It starts on demand, and is stopped if it overruns. */
export class DeskThread {
  private worker: Worker | undefined;
  private held = new Recent<Snapshot>();
  private last: Promise<unknown> = Promise.resolve();
  private queued = 0;
  private idleTimer: NodeJS.Timeout | undefined;
  private readonly closing = new AbortController();

  constructor(private readonly limits: ThreadLimits) {}

  async ask(question: Question, about?: { snapshot: Snapshot; mayDefer: boolean }): Promise<Reply> {
    if (this.queued >= this.limits.queue) {
      throw new Refusal(
        503,
        `${this.queued} such questions are waiting, which is the limit. Try again shortly.`,
      );
    }
    this.queued++;
    clearTimeout(this.idleTimer);
    const reply = this.last.then(() => this.send(question, about));
    this.last = reply.catch(() => undefined);
    try {
      return await reply;
    } finally {
      if (--this.queued === 0) this.idleTimer = setTimeout(() => void this.stop(), IDLE_MS).unref();
    }
  }

  close(): Promise<void> {
    this.closing.abort();
    return this.stop();
  }

  private async send(question: Question, about?: { snapshot: Snapshot; mayDefer: boolean }): Promise<Reply> {
    const stopping = (): Refusal => new Refusal(503, 'The server is stopping.');
    if (this.closing.signal.aborted) throw stopping();
    const worker = (this.worker ??= this.spawn());
    const request: Request = { question };
    if (about) {
      const { snapshot, mayDefer } = about;
      const plant = snapshot.counters.id;
      const held = this.held.get(plant);
      request.about = { plant, mayDefer, update: held === snapshot ? undefined : updateFor(held, snapshot) };
      this.held.set(plant, snapshot);
    }
    const overrun = new AbortController();
    const abort = (): void => overrun.abort();
    const timer = setTimeout(abort, this.limits.seconds * 1000);
    this.closing.signal.addEventListener('abort', abort);
    try {
      worker.postMessage(request);
      const [reply] = (await once(worker, 'message', { signal: overrun.signal })) as [Reply];
      return reply;
    } catch (error) {
      await this.stop();
      if (this.closing.signal.aborted) throw stopping();
      if (!overrun.signal.aborted) throw error;
      throw new Refusal(
        503,
        `The answer took more than the limit of ${this.limits.seconds} s. Ask for less.`,
      );
    } finally {
      clearTimeout(timer);
      this.closing.signal.removeEventListener('abort', abort);
    }
  }

  private spawn(): Worker {
    // The parent's flags, such as --input-type, need not suit a thread.
    const worker = new Worker(new URL('./worker.js', import.meta.url), { execArgv: [] });
    worker.on('error', () => this.worker === worker && void this.stop());
    worker.unref();
    return worker;
  }

  private async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    this.held = new Recent();
    await worker?.terminate();
  }
}
