import { type Cell, type ClosedPeriod, groupBy, type Instant, type Opening, type Roll } from '#production';
import { periodTimes, type PlantWriter, type StoredCell, type StoredPeriod } from '#store';
import { differing, saveOrders, savePlan, storedPlanOf } from './stored-plan.js';

async function savePeriods(
  writer: PlantWriter,
  closed: readonly ClosedPeriod[],
  opening: Opening,
): Promise<void> {
  const { timeline, cells } = opening.planning.state;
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
  { before, closed, opening, orders }: Roll,
  now: Instant,
): Promise<void> {
  const { planning, schedule, bound } = opening;
  const { timeline } = planning.state;
  const { documentId } = writer.counters;
  const isEdited = (await writer.plans.parts('documentId'))?.documentId !== documentId;

  await savePeriods(writer, closed, opening);
  await saveReleases(writer, opening);
  writer.context = { ...writer.context, timeline };
  // Time alone changes an order that has no finish in the plan: it grows later, or has dried and is done.
  const unplanned = orders.filter(({ id }) => !schedule.outlooks.get(id)?.finishPeriod);
  await saveOrders(writer, [...new Set([...differing(orders, before.orders, isEdited), ...unplanned])]);
  await savePlan(writer, storedPlanOf(planning, schedule, bound, documentId));
  writer.update({ period: timeline.open });
  writer.setClock(timeline, now);
  writer.publish({ type: 'roll', data: periodTimes(timeline, timeline.open) });
}
