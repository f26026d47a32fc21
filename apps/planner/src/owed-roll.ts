import type { ChosenBatch, Entry, Instant, Period, PlantState } from '#production';
import { isRollOwed, type PlantCounters, type PlantReader, type StoredContext } from '#store';

/** A roll that is owed, and the plant that it starts from. */
export interface OwedRoll {
  counters: PlantCounters;
  period: Period;
  state: PlantState & StoredContext;
  entries: Entry[];
  /** The plant has been edited since the last plan. */
  isEdited: boolean;
  planRevision: number;
  preview: { batch: ChosenBatch; version: number } | undefined;
}

/** A previewed period first, since its batch was agreed. Else the clock's, which skips those that were missed. */
function periodOwed({ counters, context }: PlantReader, now: Instant): Period | undefined {
  const next = counters.requestedPreview === null ? context.timeline.nextByClock(now) : undefined;
  if (next && next.startsAt <= now) return next.period;
  return counters.requestedPeriod > counters.period ? counters.period + 1 : undefined;
}

/** Whether the roll is still the same one, from the same settings and plan. Events may have come. */
export const isSameRoll = (a: PlantCounters, b: PlantCounters): boolean =>
  a.period === b.period &&
  a.plannedVersion === b.plannedVersion &&
  a.documentId === b.documentId &&
  a.requestedPreview === b.requestedPreview;

/**
 * @param earlier the same roll as it was last read. Nothing is owed once another planner has made it.
 * @param isIntact the roll has written no order since then, so only those that events changed are read again
 */
export async function readOwedRoll(
  reader: PlantReader,
  earlier?: OwedRoll,
  isIntact = false,
): Promise<OwedRoll | undefined> {
  const { counters, orders, previews } = reader;
  if (!isRollOwed(counters) || (earlier && earlier.counters.period !== counters.period)) return undefined;
  const same = earlier && isSameRoll(earlier.counters, counters) ? earlier : undefined;
  const known = isIntact ? same : undefined;
  if (known?.counters.inputVersion === counters.inputVersion) return known;
  // After an edit of the plant, the roll may be owed for another period, or no longer.
  const period = same?.period ?? periodOwed(reader, Date.now());
  if (period === undefined) return undefined;
  const { requestedPreview, documentId } = counters;
  const plan = await reader.plans.parts('head', 'documentId');
  return {
    counters,
    period,
    state: await reader.state(
      known && (await orders.refresh(known.state.orders, known.counters.inputVersion)),
    ),
    entries: await reader.releases.entries(),
    isEdited: plan?.documentId !== documentId,
    planRevision: plan?.head.revision ?? 0,
    preview:
      requestedPreview === null ? undefined : (same?.preview ?? (await previews.batchOf(requestedPreview))),
  };
}
