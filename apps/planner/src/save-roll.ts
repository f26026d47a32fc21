import type { Doer } from '#contracts';
import {
  catchUp,
  type CaughtUp,
  type Cell,
  cellAt,
  type Entry,
  groupBy,
  headFiguresOf,
  type Instant,
  isPlaced,
  maxOf,
  type Opening,
  type PlantState,
  recordOf,
  sharesSetups,
  withFigures,
  yesterdayOf,
} from '#production';
import { periodTimes, type PlantWriter, type StoredCell, type StoredPeriod } from '#store';
import { isSameRoll } from './owed-roll.js';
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
  const { requestedPeriod, requestedBy } = writer.counters;
  const by: Doer =
    requestedPeriod > wasOpen ? { actor: requestedBy, via: null } : { actor: null, via: 'clock' };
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
        ...by,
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

async function publishReleases(
  writer: PlantWriter,
  { timeline, entries }: CaughtUp,
  cells: readonly Cell[],
): Promise<void> {
  const last = await writer.releases.heads();
  const byStage = groupBy(entries, ({ stage }) => stage);
  const { plant } = writer.context;
  const heads = plant.stages.map(({ id: stage }) => {
    const changed = byStage.get(stage)?.map(({ item }) => item) ?? [];
    const previous = last.get(stage)?.head ?? writer.blankHead(stage);
    const figures = headFiguresOf(
      plant,
      stage,
      cells,
      (resource) => cellAt(cells, resource)?.capacityMinutes ?? 0,
    );
    const head = withFigures({ ...previous, ...periodTimes(timeline, timeline.open) }, figures);
    return {
      stage,
      head: writer.publishRevision(head, { whole: true, changed }),
      lastSequence: maxOf(changed, ({ sequence }) => sequence),
    };
  });
  await writer.releases.saveHeads(heads);
}

/** The plant now, with only the orders that events have changed. One that is merely new waits for the replan. */
async function readLatest(
  writer: PlantWriter,
  { owed, rows }: WorkedRoll,
): Promise<{ state: PlantState; entries: Entry[] }> {
  const { inputVersion } = owed.counters;
  if (inputVersion === writer.counters.inputVersion)
    return { state: { ...owed.state, orders: [] }, entries: owed.entries };
  const touched = new Set([
    ...rows.orders.map(({ order }) => order.id),
    ...[...owed.entries, ...rows.entries].map(({ item }) => item.order),
  ]);
  const changed = (await writer.orders.changedAmongOrPlanned(inputVersion, [...touched])).filter(isPlaced);
  const ids = new Set(changed.map(({ id }) => id));
  const { plant } = writer.context;
  const sharing =
    ids.size > 0 ? plant.stages.map(({ id }) => id).filter((id) => sharesSetups(plant, id)) : [];
  const revised = await writer.releases.entriesOf([...ids], sharing);
  const isUnchanged = ({ stage, item }: Entry): boolean => !ids.has(item.order) && !sharing.includes(stage);
  return {
    state: await writer.state(changed),
    entries: [...owed.entries.filter(isUnchanged), ...revised],
  };
}

/**
 * Writes a whole roll in the writer's one transaction, in which its rows have been staged.
 * If it has been overtaken, writes nothing and returns false.
 */
export async function saveRoll(writer: PlantWriter, worked: WorkedRoll, now: Instant): Promise<boolean> {
  const { owed, result, rows, moved } = worked;
  if (!isSameRoll(owed.counters, writer.counters)) return false;
  const { state, entries } = await readLatest(writer, worked);
  const latest = catchUp(result, state, entries, now);
  if (!latest) return false;

  const { timeline } = latest;
  const changed = new Set(state.orders.map(({ id }) => id));
  const records = latest.orders.map((order) => recordOf({ plant: state.plant, timeline }, order));
  await savePeriods(writer, latest, result.opening);
  await writer.stagedRoll.adopt([...changed]);
  await writer.orders.save(records, writer.counters.inputVersion);
  await writer.standings.take(timeline.open, yesterdayOf({ plant: state.plant, timeline }));
  // A family's set-up may have passed to the item of an order that has not changed itself.
  const staged = new Set(rows.entries);
  await writer.releases.saveEntries(
    latest.entries.filter((entry) => changed.has(entry.item.order) || !staged.has(entry)),
  );
  await publishReleases(writer, latest, result.opening.planning.state.cells);
  writer.publishOrders([...new Set([...records, ...rows.orders, ...moved].map(({ order }) => order.id))]);
  writer.publish({ type: 'plan', data: rows.plan.head });
  await writer.previews.clear();
  writer.update({
    period: timeline.open,
    requestedPreview: null,
    requestedBy: null,
    plannedVersion: worked.plannedVersion,
  });
  writer.setClock(timeline, now);
  writer.publish({ type: 'roll', data: periodTimes(timeline, timeline.open) });
  return true;
}
