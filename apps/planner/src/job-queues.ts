import { messageOf } from '#contracts';
import { Repeater, type Runtime, within } from '#hosting';
import { openWakeUps, QUEUE_SCHEMA, type WakeUps } from '#messaging';
import { schemaPool } from '#store';
import { REPLANS_AT_ONCE, ROLLS_AT_ONCE } from './solvers.js';
import type { Task } from './tasks.js';

export const AT_ONCE: Record<Task, number> = { roll: ROLLS_AT_ONCE, replan: REPLANS_AT_ONCE };

const RECONNECT_MS = 2_000;
const PATIENCE_MS = 5_000;
/** Each task's worker listens on one, and two are for queries. */
const CONNECTIONS = Object.keys(AT_ONCE).length + 2;

/** The queues that share tasks among replicas. They may be away at any time, at the start too. */
export class JobQueues {
  private readonly queues = new Map<Task, WakeUps>();
  private readonly database = schemaPool(
    this.runtime.settings.databaseUrl,
    QUEUE_SCHEMA,
    CONNECTIONS,
    (error) => this.warn(error),
  );
  private readonly opener = new Repeater(
    RECONNECT_MS,
    () => this.openMissing(),
    (error) => this.warn(error),
  );
  private lastFault: string | undefined;
  private isClosing = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly run: (task: Task, plant: string) => Promise<void>,
  ) {}

  async open(): Promise<void> {
    this.opener.poke();
    await within(PATIENCE_MS, () => this.opener.idle()).catch(() => undefined);
  }

  /** Resolves with false if the job could not be queued. */
  async call(task: Task, plant: string, reason: string, delayMs: number): Promise<boolean> {
    try {
      await this.queueOf(task).call(plant, reason, delayMs);
      this.lastFault = undefined;
      return true;
    } catch (error) {
      if (this.queues.has(task)) this.warn(error);
      return false;
    }
  }

  ping(): Promise<void> {
    return this.queueOf('roll').ping();
  }

  /** An unreachable server must not hold up a shutdown. */
  async close(): Promise<void> {
    this.isClosing = true;
    await within(PATIENCE_MS, async () => {
      await this.opener.stop();
      await Promise.all([...this.queues.values()].map((queue) => queue.close()));
      await this.database.close();
    }).catch(() => undefined);
  }

  private queueOf(task: Task): WakeUps {
    const queue = this.queues.get(task);
    if (!queue) throw new Error(this.lastFault ?? 'Not connected yet');
    return queue;
  }

  private async openMissing(): Promise<void> {
    const { redisUrl } = this.runtime.settings;
    for (const name of Object.keys(AT_ONCE) as Task[]) {
      if (this.queues.has(name)) continue;
      const queue = await openWakeUps(redisUrl ? { redisUrl } : this.database, {
        name,
        concurrency: AT_ONCE[name],
        handle: (plant) => this.run(name, plant),
        onError: (error) => this.warn(error),
      });
      this.queues.set(name, queue);
    }
  }

  private warn(error: unknown): void {
    const { settings, log } = this.runtime;
    const cause = messageOf(error);
    if (this.isClosing || cause === this.lastFault) return;
    this.lastFault = cause;
    const where = settings.redisUrl ? 'at REDIS_URL' : 'in the database';
    log.warn({ cause }, `The job queue ${where} cannot be used, so the planner works without it`);
  }
}
