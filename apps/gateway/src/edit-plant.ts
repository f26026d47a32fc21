import { isDeepStrictEqual } from 'node:util';
import type { PlantDocument } from '#contracts';
import { refusalFor } from '#hosting';
import { reviseReleases } from '#ingestion';
import { editFaults, restartsClock, progressOf } from '#production';
import type { PlantWriter } from '#store';

/** Gives a plant new settings, unless they would strand open work. The same settings again change nothing. */
export async function editPlant(writer: PlantWriter, document: PlantDocument): Promise<void> {
  const { context, counters } = writer;
  const isNew = counters.inputVersion === 0;
  if (!isNew && isDeepStrictEqual(context.plant, document)) return;
  const open = (await writer.orders.open()).map((order) => progressOf(context, order));
  const faults = editFaults(context.plant, document, open);
  if (faults.length > 0) throw refusalFor(409, faults);
  const now = new Date();
  await writer.replaceDocument(
    document,
    restartsClock(context.plant, document) ? now : counters.anchoredAt,
    now.getTime(),
  );
  // An edited bill of materials shows on the items at once.
  const onFloor = open.filter(({ released }) => released.length > 0);
  await reviseReleases(
    writer,
    onFloor.map(({ order }) => progressOf(writer.context, order)),
    true,
  );
}
