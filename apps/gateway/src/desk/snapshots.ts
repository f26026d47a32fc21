import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { PlantState } from '#production';
import { isRollOwed, type PlantCounters, type PlantReader, Store, type StoredContext } from '#store';
import { Recent } from './recent.js';

const POLL_MS = 20;
/** How long a question waits for the planner before it is answered from the last plan. */
const PATIENCE_MS = 5_000;

export interface Snapshot {
  counters: PlantCounters;
  state: PlantState & StoredContext;
}

export const isSameContext = (a: PlantCounters, b: PlantCounters): boolean =>
  a.documentId === b.documentId && a.period === b.period;

export const isSameState = (a: PlantCounters, b: PlantCounters): boolean =>
  isSameContext(a, b) && a.inputVersion === b.inputVersion && a.plannedVersion === b.plannedVersion;

async function load(reader: PlantReader, last: Snapshot | undefined): Promise<Snapshot> {
  const { counters } = reader;
  if (!last || !isSameContext(last.counters, counters)) return { counters, state: await reader.state() };
  // A replan writes orders without raising the version.
  const isReplanned = last.counters.plannedVersion !== counters.plannedVersion;
  const orders = await reader.orders.refresh(
    last.state.orders,
    last.counters.inputVersion - Number(isReplanned),
  );
  return { counters, state: await reader.state(orders) };
}

/** Each plant's present state. The database is asked every time, but only for what has changed. */
@Injectable()
export class Snapshots {
  private readonly latest = new Recent<Promise<Snapshot | undefined>>();

  constructor(private readonly store: Store) {}

  /** No older than the counters. Orders that have not changed are the same objects as before. */
  of(counters: PlantCounters): Promise<Snapshot> {
    const plant = counters.id;
    const next = (async () => {
      const last = await this.latest.get(plant);
      if (last && isSameState(last.counters, counters)) return last;
      return this.store.read(plant, (reader) =>
        last && isSameState(last.counters, reader.counters) ? last : load(reader, last),
      );
    })();
    this.latest.set(
      plant,
      next.catch(() => undefined),
    );
    return next;
  }

  /** Waits, within a limit, until the plan covers this input and no roll is under way. */
  async untilPlanned({ id, inputVersion }: PlantCounters): Promise<PlantCounters> {
    for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(POLL_MS)) {
      const counters = await this.store.counters(id);
      const isPlanned = counters.plannedVersion >= inputVersion && !isRollOwed(counters);
      if (isPlanned || Date.now() > deadline) return counters;
    }
  }
}
