import { Refusal } from '#contracts';
import { phrases } from '#language';
import { ThreadError, ThreadPool } from '#threads';
import type { Question, Reply, Request } from './messages.js';
import { updateFor } from './plant-copy.js';
import { Recent } from './recent.js';
import type { Snapshot } from './snapshots.js';

const text = phrases('service');
const overLimit = phrases('overLimit');

const IDLE_MS = 10 * 60_000;

export interface ThreadLimits {
  /** Questions that may wait or run at once. */
  queue: number;
  seconds: number;
}

interface About {
  snapshot: Snapshot;
  mayDefer: boolean;
}

/** Sends only what the thread lacks of the plant, and notes that it now holds the snapshot. */
function requestFor(question: Question, { snapshot, mayDefer }: About, snapshots: Recent<Snapshot>): Request {
  const plant = snapshot.counters.id;
  const held = snapshots.get(plant);
  const update = held === snapshot ? undefined : updateFor(held, snapshot);
  snapshots.set(plant, snapshot);
  return { question, about: { plant, mayDefer, update } };
}

/** One worker thread that answers questions in turn. It starts on demand, and is stopped if it overruns. */
export class DeskThread {
  private readonly pool: ThreadPool<Request, Reply, Recent<Snapshot>>;

  constructor(private readonly limits: ThreadLimits) {
    const script = new URL('./worker.js', import.meta.url);
    this.pool = new ThreadPool({ script, mostJobs: limits.queue, idleMs: IDLE_MS });
  }

  async ask(question: Question, about?: About, seconds = this.limits.seconds): Promise<Reply> {
    try {
      return await this.pool.run({
        request: (thread) =>
          about ? requestFor(question, about, (thread.state ??= new Recent())) : { question },
        timeLimitMs: seconds * 1000,
      });
    } catch (error) {
      throw error instanceof ThreadError ? this.explain(error, seconds) : error;
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private explain(error: ThreadError, seconds: number): Error {
    const { failure } = error;
    const { queue } = this.limits;
    switch (failure.kind) {
      case 'full':
        return new Refusal(503, overLimit.questions({ limit: queue }));
      case 'closed':
        return new Refusal(503, text.stopping);
      case 'overran':
        return new Refusal(503, overLimit.answerTime({ seconds }));
      default:
        return 'error' in failure ? failure.error : error;
    }
  }
}
