import { Injectable } from '@nestjs/common';
import { Runtime } from '#hosting';
import { completeRoll, type Instant, type Period, type PreparedRoll, prepareRoll, refit } from '#production';
import { isRollOwed, type PlantReader, Store } from '#store';
import { PlannerMetrics } from './planner-metrics.js';
import { saveRoll } from './save-roll.js';
import { Solvers } from './solvers.js';

/** The clock's period if that has begun, which skips those that were missed; else the one asked for by hand. */
function periodOwed({ counters, context }: PlantReader, now: Instant): Period | undefined {
  const next = context.timeline.nextByClock(now);
  if (next && next.startsAt <= now) return next.period;
  return counters.requestedPeriod > counters.period ? counters.period + 1 : undefined;
}

/**
 * Opens periods. The solver works on a snapshot with no lock held, and its plan is fitted once to whatever
 * has changed by the commit, so a steady stream of events can neither starve a roll nor be missed by it.
 */
@Injectable()
export class Roller {
  constructor(
    private readonly store: Store,
    private readonly solvers: Solvers,
    private readonly runtime: Runtime,
    private readonly metrics: PlannerMetrics,
  ) {}

  async rollIfOwed(plant: string, signal: AbortSignal): Promise<void> {
    const startedAt = Date.now();
    const snapshot = await this.store.read(plant, async (reader) => {
      if (!isRollOwed(reader.counters)) return undefined;
      const period = periodOwed(reader, Date.now());
      return {
        counters: reader.counters,
        owed: period && { period, state: await reader.state(), entries: await reader.releases.entries() },
      };
    });
    if (!snapshot) return;
    const { counters, owed } = snapshot;
    // The period that was due ended during downtime, and the next has not begun.
    if (!owed)
      return this.store.write(plant, (writer) => writer.setClock(writer.context.timeline, Date.now()));

    const solved = prepareRoll(owed.state, owed.entries, owed.period, startedAt);
    const plan = await this.solvers.solve(plant, solved.planning, owed.state.plant.rollSeconds, signal);

    const opened = await this.store.write(plant, async (writer) => {
      const now = Date.now();
      if (writer.counters.period !== counters.period) return undefined;
      // After an edit of the plant, the roll may be owed for another period, or no longer.
      const period =
        writer.counters.documentId === counters.documentId ? owed.period : periodOwed(writer, now);
      if (period === undefined) return undefined;
      const prepareAgain = async (): Promise<PreparedRoll> => {
        const orders = await writer.orders.refresh(owed.state.orders, counters.inputVersion);
        return prepareRoll(await writer.state(orders), await writer.releases.entries(), period, now);
      };
      const prepared = writer.counters.inputVersion === counters.inputVersion ? solved : await prepareAgain();
      const roll = completeRoll(prepared, refit(plan, solved.planning, prepared.planning), now);
      const { opening } = roll;
      await saveRoll(writer, roll, now);
      // A fitted plan is sound but not optimised for the newest events, so a replan stays owed for those.
      writer.update({ plannedVersion: counters.inputVersion });
      return { period, ...opening.throughput, tardiness: opening.schedule.tardiness };
    });
    if (!opened) return;
    const durationMs = Date.now() - startedAt;
    this.runtime.log.info({ plant, ...opened, durationMs }, 'Opened a period');
    this.metrics.rollSeconds.observe(durationMs / 1000);
    const dueAt = counters.nextRollAt?.getTime() ?? Infinity;
    if (dueAt <= startedAt) this.metrics.rollLatenessSeconds.observe((Date.now() - dueAt) / 1000);
  }
}
