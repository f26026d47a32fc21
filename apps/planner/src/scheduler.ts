import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { messageOf } from '#contracts';
import { Health, Repeater, Runtime } from '#hosting';
import { isReplanOwed, isRollOwed, type Notice, Store } from '#store';
import { AT_ONCE, JobQueues } from './job-queues.js';
import { PlannerMetrics } from './planner-metrics.js';
import { TaskRunner } from './task-runner.js';
import type { Task } from './tasks.js';

const SWEEP_MS = 1_000;
/** A task that is still owed this long after its job was due is done without the queue. */
const GRACE_MS = 1_500;
/** Under a steady stream of events, a plant's replans take about a quarter of the time. */
const REST = { timesWork: 3, mostMs: 10_000 };

/** Finds the rolls and replans that stored state says are owed, and has one replica do each. */
@Injectable()
export class Scheduler implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly queues = new JobQueues(this.runtime, (task, plant) => this.run(task, plant));
  private readonly calls = new Map<string, { reason: string; dueAt: number }>();
  private readonly running = new Map<string, { done: Promise<unknown>; controller: AbortController }>();
  /** Plants that have a replan on its way, so that their further events need no sweep of their own. */
  private readonly awaitingReplan = new Set<string>();
  private readonly restsUntil = new Map<string, number>();
  private readonly sweeper = new Repeater(
    SWEEP_MS,
    () => this.sweep(),
    (error) => this.warn(error),
  );
  private unsubscribe: (() => void) | undefined;
  private isStopping = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly store: Store,
    private readonly health: Health,
    private readonly runner: TaskRunner,
    private readonly metrics: PlannerMetrics,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.store.requireRights(this.runtime.settings.redisUrl ? ['TEMPORARY'] : ['TEMPORARY', 'CREATE']);
    await this.queues.open();
    this.health.watch('job queue', () => this.queues.ping(), { isVital: false });
    this.unsubscribe = this.store.notices.subscribe((notice) => this.hear(notice));
    this.sweeper.poke();
  }

  /** Lets a roll finish. A replan is dropped: it stays owed. */
  async onModuleDestroy(): Promise<void> {
    this.isStopping = true;
    this.unsubscribe?.();
    await this.sweeper.stop();
    for (const [key, { controller }] of this.running) if (key.startsWith('replan/')) controller.abort();
    await Promise.all([...this.running.values()].map(({ done }) => done));
    await this.queues.close();
  }

  private hear(notice: Notice): void {
    if (notice.kind === 'token') return;
    const isNews =
      notice.kind === 'connected' ||
      notice.rollOwed ||
      (notice.replanOwed && !this.awaitingReplan.has(notice.plant));
    if (isNews) this.sweeper.poke();
  }

  private async sweep(): Promise<void> {
    const plants = await this.store.plants();
    this.awaitingReplan.clear();
    for (const counters of plants) {
      const { id, period, plannedVersion, nextRollAt, documentId } = counters;
      const untilRollMs = isRollOwed(counters) ? 0 : (nextRollAt?.getTime() ?? Infinity) - Date.now();
      if (untilRollMs <= 0) this.running.get(`replan/${id}`)?.controller.abort();
      if (untilRollMs <= SWEEP_MS && !this.running.has(`roll/${id}`)) {
        const reason = `${period}/${documentId}/${untilRollMs > 0 ? 'coming' : 'owed'}`;
        this.wake('roll', id, reason, Math.max(0, untilRollMs));
      }
      if (untilRollMs <= 0 || !isReplanOwed(counters)) continue;
      this.awaitingReplan.add(id);
      if (this.running.has(`replan/${id}`)) continue;
      const delayMs = Math.max(
        this.runtime.settings.replanDelayMs,
        (this.restsUntil.get(id) ?? 0) - Date.now(),
      );
      this.wake('replan', id, `${period}/${plannedVersion}/${documentId}`, delayMs);
    }
  }

  /** The queue only spreads the work. The task's lock is what keeps two replicas from doing it. */
  private wake(task: Task, plant: string, reason: string, delayMs: number): void {
    const key = `${task}/${plant}`;
    const earlier = this.calls.get(key);
    const call = earlier?.reason === reason ? earlier : { reason, dueAt: Date.now() + delayMs };
    this.calls.set(key, call);
    const runHere = (): void => {
      const busy = [...this.running.keys()].filter((each) => each.startsWith(`${task}/`));
      if (busy.length < AT_ONCE[task]) void this.run(task, plant);
    };
    if (Date.now() > call.dueAt + GRACE_MS) return runHere();
    void this.queues.call(task, plant, reason, delayMs).then((isQueued) => {
      if (!isQueued && Date.now() >= call.dueAt) runHere();
    });
  }

  private async run(task: Task, plant: string): Promise<void> {
    const key = `${task}/${plant}`;
    if (this.isStopping || this.running.has(key)) return;
    const controller = new AbortController();
    const { signal } = controller;
    const startedAt = Date.now();
    const work = async (): Promise<boolean> => {
      await this.runner.run(task, plant, signal);
      return true;
    };
    const done = this.store.exclusively(key, 'skip', work).catch((error: unknown) => {
      if (signal.aborted) return false;
      this.metrics.failures.inc({ task });
      this.runtime.log.error({ err: error, plant }, `A ${task} failed, and stays owed`);
      return false;
    });
    this.running.set(key, { done, controller });
    const succeeded = await done;
    this.running.delete(key);
    if (!succeeded) return;
    if (task === 'replan') {
      this.restsUntil.set(
        plant,
        Date.now() + Math.min(REST.mostMs, REST.timesWork * (Date.now() - startedAt)),
      );
      this.metrics.replanSeconds.observe((Date.now() - startedAt) / 1000);
    }
    this.sweeper.poke();
  }

  private warn(error: unknown): void {
    if (!this.isStopping)
      this.runtime.log.warn({ cause: messageOf(error) }, 'The planner cannot reach its database');
  }
}
