import {
  type Cell,
  cellKey,
  type ClosedPeriod,
  groupBy,
  type Instant,
  type Opening,
  type PlantState,
} from '#production';
import { periodTimes, type PlantWriter, type StoredCell, type StoredPeriod } from '#store';
import { differing, saveOrders, savePlan, storedPlanOf, withOutlook } from './stored-plan.js';

async function savePeriods(
  writer: PlantWriter,
  closed: readonly ClosedPeriod[],
  opening: Opening,
): Promise<void> {
  const { timeline, cells } = opening.planning.state;
  const wasOpen = writer.counters.period;
  const hours = await writer.periods.cellsOf([wasOpen]);
  const reportedTimes = new Map(hours.map((cell) => [cellKey(cell.stage, cell.period), cell.reportedTime]));
  const rows: StoredCell[] = [];
  const add = (cell: Cell): void => {
    const reportedTime = reportedTimes.get(cellKey(cell.stage, cell.period)) ?? null;
    rows.push({ ...cell, reportedTime, settledAfter: writer.counters.settledAfter });
  };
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

async function saveReleases(writer: PlantWriter, { planning, entries }: Opening): Promise<void> {
  const { timeline, cells } = planning.state;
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
      lastSequence: changed.length,
    };
  });
  await writer.releases.clearEntries();
  await writer.releases.saveEntries(entries);
  await writer.releases.saveHeads(heads);
}

/** Writes a whole roll in the writer's one transaction. */
export async function saveRoll(
  writer: PlantWriter,
  before: PlantState,
  closed: readonly ClosedPeriod[],
  opening: Opening,
  now: Instant,
): Promise<void> {
  const { planning, schedule, bound } = opening;
  const { timeline, orders } = planning.state;
  const { documentId } = writer.counters;
  const isEdited = (await writer.plans.parts('documentId'))?.documentId !== documentId;

  await savePeriods(writer, closed, opening);
  await saveReleases(writer, opening);
  // Starts from all that were open, because an edit of the plant may have closed some.
  const latest = new Map([...before.orders, ...orders].map((order) => [order.id, order]));
  const planned = [...latest.values()].map((order) => withOutlook(order, schedule));
  await saveOrders(writer, differing(planned, before.orders, isEdited));
  await savePlan(writer, storedPlanOf(planning, schedule, bound, documentId));
  writer.update({ period: timeline.open });
  writer.setClock(timeline, now);
  writer.publish({ type: 'roll', data: periodTimes(timeline, timeline.open) });
}
