import { capacityOf, type OrderProgress, reviseLists } from '#production';
import type { PlantWriter, StageRelease } from '#store';

/** Brings the open period's releases in line with changed orders and capacity: one revision for each stage that differs. */
export async function reviseReleases(
  writer: PlantWriter,
  orders: readonly OrderProgress[],
  hasNewCapacity: boolean,
): Promise<void> {
  const { plant, timeline } = writer.context;
  const onFloor = orders.filter(({ released }) => released.length > 0);
  if (timeline.open === 0 || (onFloor.length === 0 && !hasNewCapacity)) return;

  const stored = await writer.releases.heads();
  const releaseOf = (stage: string): StageRelease => {
    const release = stored.get(stage) ?? { stage, head: writer.blankHead(stage), lastSequence: 0 };
    stored.set(stage, release);
    return release;
  };
  const { changed, withdrawn, changes } = reviseLists(
    onFloor,
    await writer.releases.entriesOf(onFloor.map(({ order }) => order.id)),
    timeline.open,
    (stage) => ++releaseOf(stage).lastSequence,
  );
  const capacity =
    hasNewCapacity && capacityOf(writer.context, await writer.events.capacityChangesFrom(timeline.open));

  const heads = plant.stages.flatMap((stage): StageRelease[] => {
    const [release, change] = [releaseOf(stage.id), changes.get(stage.id)];
    const capacityMinutes = capacity ? capacity(stage, timeline.open) : release.head.capacityMinutes;
    if (!change && capacityMinutes === release.head.capacityMinutes) return [];
    return [{ ...release, head: writer.publishRevision({ ...release.head, capacityMinutes }, change ?? {}) }];
  });
  await writer.releases.saveEntries(changed);
  await writer.releases.removeEntries(withdrawn);
  await writer.releases.saveHeads(heads);
}
