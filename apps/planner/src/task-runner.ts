import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Runtime } from '#hosting';
import { hasCentres } from '#production';
import { Store } from '#store';
import { limitHeapGrowth, ThreadPool } from '#threads';
import { AT_ONCE } from './job-queues.js';
import { PlannerMetrics } from './planner-metrics.js';
import type { OpenedRoll } from './roller.js';
import { type Task, type TaskEnd, type TaskNews, Tasks } from './tasks.js';
import type { TaskRequest } from './worker.js';

/** Up to here the rules stall the main thread for well under 100 ms, which is not worth a thread and its memory. */
const MOST_ORDERS_ON_MAIN_THREAD = 1_000;
const IDLE_MS = 10 * 60_000;

/** Runs a task and records how it went. A large plant's runs on a thread, since this process may serve the floor too. */
@Injectable()
export class TaskRunner implements OnApplicationShutdown {
  private readonly here: Tasks;
  /** Rolls and replans share a thread unless they overlap: an idle one keeps a plant's worth of garbage. */
  private readonly threads = new ThreadPool<TaskRequest, TaskNews>({
    script: new URL('./worker.js', import.meta.url),
    size: AT_ONCE.roll + AT_ONCE.replan,
    usualSize: 1,
    idleMs: IDLE_MS,
  });

  constructor(
    private readonly store: Store,
    private readonly runtime: Runtime,
    private readonly metrics: PlannerMetrics,
  ) {
    this.here = new Tasks(store, (news) => this.hear(news));
  }

  async run(task: Task, plant: string, signal: AbortSignal): Promise<void> {
    const startedAt = Date.now();
    const { isLarge, context } = await this.store.read(plant, async ({ orders, context }) => ({
      isLarge: (await orders.countOpen()) > MOST_ORDERS_ON_MAIN_THREAD,
      context,
    }));
    // Such a plant keeps twice as much alive for each order. For others the memory is not worth the time.
    if (isLarge && hasCentres(context.plant)) limitHeapGrowth();
    const { opened, replanned } = await (isLarge
      ? this.runOnThread(task, plant, signal)
      : this.here.run(task, plant, signal));
    if (opened) this.recordRoll(plant, opened, startedAt);
    if (replanned) this.runtime.log.debug({ plant, ...replanned }, 'Replanned');
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.here.close(), this.threads.close()]);
  }

  private runOnThread(task: Task, plant: string, signal: AbortSignal): Promise<TaskEnd> {
    return this.threads.run({
      request: () => ({ databaseUrl: this.runtime.settings.databaseUrl, task, plant }),
      signal,
      isLast: (news) => {
        this.hear(news);
        return news.kind === 'ended';
      },
    }) as Promise<TaskEnd>;
  }

  private hear(news: TaskNews): void {
    if (news.kind !== 'fallback') return;
    const { plant, cause } = news;
    this.runtime.log.error({ plant, cause }, 'The solver failed, so the last plan was repaired instead');
  }

  private recordRoll(plant: string, { dueAt = Infinity, ...opened }: OpenedRoll, startedAt: number): void {
    const durationMs = Date.now() - startedAt;
    this.runtime.log.info({ plant, ...opened, durationMs }, 'Opened a period');
    this.metrics.rollSeconds.observe(durationMs / 1000);
    if (dueAt <= startedAt) this.metrics.rollLatenessSeconds.observe((Date.now() - dueAt) / 1000);
  }
}
