import { isDeepStrictEqual } from 'node:util';
import type { Doer, PlantDocument } from '#contracts';
import { refusalFor } from '#hosting';
import { reviseReleases } from '#ingestion';
import {
  cellsAfterEdit,
  editFaults,
  mayBeListed,
  movesPeriods,
  onSameDates,
  type Plant,
  progressOf,
  recordOf,
  restartsClock,
  stockEditFaults,
  withLotsStored,
} from '#production';
import type { PlantWriter } from '#store';

async function editOpenCells(
  { context, counters, events, periods }: PlantWriter,
  before: Plant,
): Promise<void> {
  const { period, settledAfter } = counters;
  if (period === 0) return;
  const cells = await periods.cellsOf([period]);
  const edited = cellsAfterEdit(cells, before, {
    ...context,
    capacityChanges: await events.capacityChangesFrom(period),
    absences: await events.absencesFrom(period, context.plant),
  });
  if (isDeepStrictEqual(edited, cells)) return;
  await periods.replaceCells(
    period,
    edited.map((cell) => ({ ...cell, settledAfter })),
  );
}

function changedFields(before: PlantDocument, after: PlantDocument): string[] {
  const fields = Object.keys({ ...before, ...after }) as (keyof PlantDocument)[];
  return fields.filter((field) => !isDeepStrictEqual(before[field], after[field]));
}

/** Its row was inserted by this very transaction. */
export const isNewPlant = ({ counters }: PlantWriter): boolean => counters.inputVersion === 0;

/** Gives a plant new settings, unless they would strand open work. The same settings again change nothing. */
export async function editPlant(writer: PlantWriter, document: PlantDocument, by: Doer): Promise<void> {
  const { context, counters } = writer;
  const isNew = isNewPlant(writer);
  if (!isNew && isDeepStrictEqual(context.plant, document)) return;
  const orders = await writer.orders.open();
  const before = orders.map((order) => progressOf(context, order));
  const faults = [
    ...editFaults(context.plant, document, before),
    ...stockEditFaults(await writer.stock(), document),
  ];
  if (faults.length > 0) throw refusalFor(409, faults);
  // An import has a line of its own.
  if (by.via !== 'import')
    await writer.activity.record(
      { kind: 'edit', created: isNew, fields: changedFields(context.plant, document) },
      by,
    );
  const now = new Date();
  await writer.replaceDocument(
    document,
    restartsClock(context.plant, document) ? now : counters.anchoredAt,
    now.getTime(),
  );
  if (movesPeriods(context.plant, document)) {
    const changes = await writer.events.capacityChangesFrom(counters.period);
    await writer.events.saveCapacityChanges(
      changes.map((change) => onSameDates(change, context.timeline, writer.context.timeline)),
    );
    const absences = await writer.events.absencesFrom(counters.period, context.plant);
    await writer.events.saveAbsences(
      absences.map((absence) => onSameDates(absence, context.timeline, writer.context.timeline)),
    );
  }
  await editOpenCells(writer, context.plant);
  // Lists show an edited bill, name or tolerance at once, and so do the orders that it finishes or wakes.
  const onFloor = orders.flatMap((order, index) =>
    mayBeListed(order) ? recordOf(writer.context, withLotsStored(order, before[index]), counters.period) : [],
  );
  await writer.orders.save(onFloor, writer.counters.inputVersion);
  await reviseReleases(writer, { onFloor, output: [] }, true);
}
