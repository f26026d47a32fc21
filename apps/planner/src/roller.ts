import { type Period, prepareRoll, type Throughput } from '#production';
import { isRollOwed, type PlantWriter, type Store } from '#store';
import { isSameRoll, type OwedRoll, readOwedRoll } from './owed-roll.js';
import { saveRoll } from './save-roll.js';
import type { Solvers } from './solvers.js';
import { type SolvedRoll, type WorkedRoll, workOut } from './worked-roll.js';

/** After so many tries have been overtaken, the roll is worked out under the lock, where nothing can overtake it. */
const TRIES_WITHOUT_LOCK = 3;
/** Few enough to hold the lock for less time than the roll's own transaction does. */
const ORDERS_A_TRANSACTION = 200;

export interface OpenedRoll extends Throughput {
  period: Period;
  tardiness: number;
  preview: string | null;
  /** When the clock was owed it, if it was. */
  dueAt: number | undefined;
  /** How long its last transaction had the plant's lock, up to the commit. */
  lockedMs: number;
}

/** Resolves with nothing if the roll has been overtaken. */
async function commit(
  writer: PlantWriter,
  worked: WorkedRoll,
  lockedAt = Date.now(),
): Promise<OpenedRoll | undefined> {
  if (!(await saveRoll(writer, worked, Date.now()))) return undefined;
  const { period, counters } = worked.owed;
  const { throughput, schedule } = worked.result.opening;
  return {
    period,
    ...throughput,
    tardiness: schedule.tardiness,
    preview: counters.requestedPreview,
    dueAt: counters.nextRollAt?.getTime(),
    lockedMs: Date.now() - lockedAt,
  };
}

/**
 * Opens periods. A roll is solved and worked out on a snapshot with no lock held, and under the lock it only takes
 * in the events since. So a steady stream of them can neither starve a roll, be missed by it, nor wait long for it.
 */
export class Roller {
  constructor(
    private readonly store: Store,
    private readonly solvers: Solvers,
  ) {}

  async rollIfOwed(plant: string, signal?: AbortSignal): Promise<OpenedRoll | undefined> {
    let owed = await this.store.read(plant, (reader) => readOwedRoll(reader));
    if (!owed) return this.resetClock(plant);
    const solved = owed.preview ? undefined : await this.solve(plant, owed, signal);

    for (let tries = 0; tries < TRIES_WITHOUT_LOCK; tries++) {
      const earlier: OwedRoll = owed;
      owed = await this.store.read(plant, (reader) => readOwedRoll(reader, earlier, tries === 0));
      if (!owed) return undefined;
      const worked = await this.saveMovedAhead(plant, workOut(owed, solved, Date.now()));
      const opened = await this.store.stageAndWrite(
        plant,
        (staged) => staged.stage(worked.rows),
        (writer) => commit(writer, worked),
      );
      if (opened) return opened;
    }
    return this.store.write(plant, async (writer) => {
      const lockedAt = Date.now();
      const latest = await readOwedRoll(writer, owed);
      if (!latest) return undefined;
      const worked = workOut(latest, solved, lockedAt);
      await writer.stagedRoll.stage(worked.rows);
      return commit(writer, worked, lockedAt);
    });
  }

  private async solve(plant: string, owed: OwedRoll, signal?: AbortSignal): Promise<SolvedRoll> {
    const prepared = prepareRoll(owed.state, owed.entries, owed.period, Date.now());
    const plan = await this.solvers.solve(plant, prepared.planning, owed.state.plant.rollSeconds, signal);
    return { owed, prepared, plan };
  }

  /** The period that was due may have ended during downtime, before the next has begun. */
  private async resetClock(plant: string): Promise<undefined> {
    if (isRollOwed(await this.store.counters(plant)))
      await this.store.write(plant, (writer) => writer.setClock(writer.context.timeline, Date.now()));
    return undefined;
  }

  /**
   * Thousands of orders may get a new expected finish. That releases nothing and is safe to keep if the roll then
   * fails, so it goes ahead in short transactions, between which the floor has its turn.
   */
  private async saveMovedAhead(plant: string, worked: WorkedRoll): Promise<WorkedRoll> {
    const { moved, owed } = worked;
    if (moved.length <= ORDERS_A_TRANSACTION) return worked;
    const { inputVersion } = owed.counters;
    for (let start = 0; start < moved.length; start += ORDERS_A_TRANSACTION) {
      const records = moved.slice(start, start + ORDERS_A_TRANSACTION);
      await this.store.write(plant, async ({ counters, orders }) => {
        if (isSameRoll(counters, owed.counters)) await orders.saveUnlessNewer(records, inputVersion);
      });
    }
    const saved = new Set(moved);
    const orders = worked.rows.orders.filter((record) => !saved.has(record));
    return { ...worked, rows: { ...worked.rows, orders } };
  }
}
