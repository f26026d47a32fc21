import {
  type Capacity,
  capacityOf,
  type Consequences,
  freeMinutesAt,
  mayFreeRoom,
  ordersAhead,
  reviseLists,
  stagesReachedEarly,
} from '#production';
import type { PlantWriter, StageRelease } from '#store';

/** Brings the open period's releases in line with changed orders and capacity: one revision for each stage that differs. */
export async function reviseReleases(
  writer: PlantWriter,
  { onFloor, output }: Pick<Consequences, 'onFloor' | 'output'>,
  hasNewCapacity: boolean,
): Promise<void> {
  const { context } = writer;
  const { open } = context.timeline;
  if (open === 0 || (onFloor.length === 0 && !hasNewCapacity)) return;

  const stored = await writer.releases.heads();
  const releaseOf = (stage: string): StageRelease => {
    const release = stored.get(stage) ?? { stage, head: writer.blankHead(stage), lastSequence: 0 };
    stored.set(stage, release);
    return release;
  };
  const capacity: Capacity = hasNewCapacity
    ? capacityOf(context, await writer.events.capacityChangesFrom(open))
    : ({ id }) => releaseOf(id).head.capacityMinutes;

  const ahead = mayFreeRoom(context, onFloor, hasNewCapacity)
    ? ordersAhead(context, await writer.orders.onFloor(), onFloor)
    : [];
  const revised = [...onFloor, ...ahead];
  const early = stagesReachedEarly(context, revised);
  const lists = {
    entries: await writer.releases.entriesOf(
      revised.map(({ order }) => order.id),
      early,
    ),
    freeMinutes: freeMinutesAt(
      context,
      early,
      await writer.periods.cellsOf(early.length > 0 ? [open] : []),
      capacity,
    ),
    nextSequence: (stage: string): number => ++releaseOf(stage).lastSequence,
  };
  const { entries, changes } = reviseLists(context, lists, revised, output);

  const heads = context.plant.stages.flatMap((stage): StageRelease[] => {
    const [release, change] = [releaseOf(stage.id), changes.get(stage.id)];
    const capacityMinutes = capacity(stage, open);
    if (!change && capacityMinutes === release.head.capacityMinutes) return [];
    return [{ ...release, head: writer.publishRevision({ ...release.head, capacityMinutes }, change ?? {}) }];
  });
  await writer.releases.saveEntries(entries);
  await writer.releases.saveHeads(heads);
}
