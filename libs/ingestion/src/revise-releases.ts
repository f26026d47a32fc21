import type { ReleaseChange } from '#contracts';
import { capacityOf, type Entry, groupBy, reviseEntries, type OrderProgress } from '#production';
import type { PlantWriter, StageRelease } from '#store';

function removal(
  { item: { order, lot } }: Entry,
  reason: 'done' | 'withdrawn',
): ReleaseChange['removed'][number] {
  return { order, lot, reason };
}

/** Brings the open period's releases in line with changed orders and capacity: one revision for each stage that differs. */
export async function reviseReleases(
  writer: PlantWriter,
  openOrders: readonly OrderProgress[],
  hasNewCapacity: boolean,
): Promise<void> {
  const { plant, timeline } = writer.context;
  const onFloor = openOrders.filter(({ released }) => released.length > 0);
  if (timeline.open === 0 || (onFloor.length === 0 && !hasNewCapacity)) return;

  const stored = await writer.releases.heads();
  const releaseOf = (stage: string): StageRelease => {
    const release = stored.get(stage) ?? { stage, head: writer.blankHead(stage), lastSequence: 0 };
    stored.set(stage, release);
    return release;
  };
  const entries = groupBy(
    await writer.releases.entriesOf(onFloor.map(({ order }) => order.id)),
    ({ item }) => item.order,
  );
  const revisions = onFloor.map((progress) =>
    reviseEntries(
      progress,
      entries.get(progress.order.id) ?? [],
      timeline.open,
      (stage) => ++releaseOf(stage).lastSequence,
    ),
  );
  const changed = revisions.flatMap((revision) => revision.changed);
  const withdrawn = revisions.flatMap((revision) => revision.withdrawn);
  const wasListed = new Set(
    [...entries.values()]
      .flat()
      .filter(({ item }) => item.quantity > 0)
      .map(keyOf),
  );
  const capacity =
    hasNewCapacity && capacityOf(writer.context, await writer.events.capacityChangesFrom(timeline.open));

  const heads = plant.stages.flatMap((stage): StageRelease[] => {
    const here = changed.filter((entry) => entry.stage === stage.id);
    const change = {
      changed: here.map(({ item }) => item).filter(({ quantity }) => quantity > 0),
      removed: [
        ...here
          .filter((entry) => entry.item.quantity === 0 && wasListed.has(keyOf(entry)))
          .map((entry) => removal(entry, 'done')),
        ...withdrawn
          .filter((entry) => entry.stage === stage.id && entry.item.quantity > 0)
          .map((entry) => removal(entry, 'withdrawn')),
      ],
    };
    const release = releaseOf(stage.id);
    const capacityMinutes = capacity ? capacity(stage, timeline.open) : release.head.capacityMinutes;
    const isSame =
      change.changed.length + change.removed.length === 0 && capacityMinutes === release.head.capacityMinutes;
    return isSame
      ? []
      : [{ ...release, head: writer.publishRevision({ ...release.head, capacityMinutes }, change) }];
  });
  await writer.releases.saveEntries(changed);
  await writer.releases.removeEntries(withdrawn);
  await writer.releases.saveHeads(heads);
}

function keyOf({ stage, item }: Entry): string {
  return JSON.stringify([stage, item.order, item.lot]);
}
