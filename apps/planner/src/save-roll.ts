import {
  catchUp,
  type CaughtUp,
  type Cell,
  groupBy,
  type Instant,
  isPlaced,
  maxOf,
  type Opening,
  type PlacedOrder,
  recordOf,
} from '#production';
import { periodTimes, type PlantWriter, type StoredCell, type StoredPeriod } from '#store';
import { isSameRoll } from './owed-roll.js';
import { savePlan } from './stored-plan.js';
import type { WorkedRoll } from './worked-roll.js';

async function savePeriods(
  writer: PlantWriter,
  { closed, timeline }: CaughtUp,
  opening: Opening,
): Promise<void> {
  const { cells } = opening.planning.state;
  const wasOpen = writer.counters.period;
  const rows: StoredCell[] = [];
  const add = (cell: Cell): number => rows.push({ ...cell, settledAfter: writer.counters.settledAfter });
  for (const period of closed) {
    period.cells.forEach(add);
    if (period.bankSettled) writer.update({ settledAfter: period.period });
  }
  cells.forEach(add);
  await writer.periods.saveCells(rows);

  const { throughput, schedule } = opening;
  const periods = timeline.opened
    .filter(({ period }) => period > wasOpen)
    .map(({ period, openedAt, slot }): StoredPeriod => {
      const missed = period < timeline.open;
      const ownThroughput = missed ? withoutRelease(throughput) : throughput;
      return {
        period,
        openedAt: new Date(openedAt),
        slot,
        missed,
        throughput: ownThroughput,
        tardiness: schedule.tardiness,
        preview: writer.counters.requestedPreview,
      };
    });
  await writer.periods.save(periods);
}

function withoutRelease({
  releasedLots,
  releasedUnits,
  lotsInProgress,
  unitsInProgress,
}: Opening['throughput']): Opening['throughput'] {
  return {
    releasedLots: 0,
    releasedUnits: 0,
    lotsInProgress: lotsInProgress - releasedLots,
    unitsInProgress: Math.max(0, unitsInProgress - releasedUnits),
  };
}

async function saveReleases(
  writer: PlantWriter,
  { timeline, entries }: CaughtUp,
  cells: readonly Cell[],
): Promise<void> {
  const last = await writer.releases.heads();
  const byStage = groupBy(entries, ({ stage }) => stage);
  const heads = cells.map(({ stage, workers, capacityMinutes, bankMinutes }) => {
    const changed = byStage.get(stage)?.map(({ item }) => item) ?? [];
    const previous = last.get(stage)?.head ?? writer.blankHead(stage);
    const head = {
      ...previous,
      ...periodTimes(timeline, timeline.open),
      workers,
      capacityMinutes,
      bankMinutes,
    };
    return {
      stage,
      head: writer.publishRevision(head, { whole: true, changed }),
      lastSequence: maxOf(changed, ({ sequence }) => sequence),
    };
  });
  await writer.releases.clearEntries();
  await writer.releases.saveEntries(entries);
  await writer.releases.saveHeads(heads);
}

/** The orders that events have changed since the roll was worked out. One that is merely new waits for the replan. */
async function changedOrders(
  { orders }: PlantWriter,
  { owed, result, unsaved }: WorkedRoll,
): Promise<PlacedOrder[]> {
  const touched = new Set([
    ...unsaved.map(({ order }) => order.id),
    ...result.opening.entries.map(({ item }) => item.order),
  ]);
  return (await orders.changedAmongOrPlanned(owed.counters.inputVersion, [...touched])).filter(isPlaced);
}

/** Writes a whole roll in the writer's one transaction. If it has been overtaken, writes nothing and returns false. */
export async function saveRoll(writer: PlantWriter, worked: WorkedRoll, now: Instant): Promise<boolean> {
  const { owed, result, moved, unsaved } = worked;
  const { inputVersion } = writer.counters;
  if (!isSameRoll(owed.counters, writer.counters)) return false;
  const isCurrent = owed.counters.inputVersion === inputVersion;
  const changed = isCurrent ? [] : await changedOrders(writer, worked);
  const latest = isCurrent
    ? catchUp(result, { ...owed.state, orders: [] }, owed.entries, now)
    : catchUp(result, await writer.state(changed), await writer.releases.entries(), now);
  if (!latest) return false;

  const { timeline } = latest;
  await savePeriods(writer, latest, result.opening);
  await saveReleases(writer, latest, result.opening.planning.state.cells);
  writer.context = { ...writer.context, timeline };
  const stale = new Set(changed.map(({ id }) => id));
  const records = [
    ...unsaved.filter(({ order }) => !stale.has(order.id)),
    ...latest.orders.map((order) => recordOf(writer.context, order)),
  ];
  await writer.orders.save(records, inputVersion);
  writer.publishOrders([...new Set([...records, ...moved].map(({ order }) => order.id))]);
  await savePlan(writer, worked.plan);
  await writer.previews.clear();
  writer.update({ period: timeline.open, requestedPreview: null, plannedVersion: worked.plannedVersion });
  writer.setClock(timeline, now);
  writer.publish({ type: 'roll', data: periodTimes(timeline, timeline.open) });
  return true;
}
