import {
  type Capacity,
  capacityOf,
  type Consequences,
  freeMinutesAt,
  mayFreeRoom,
  ordersAhead,
  reviseLists,
  stagesReachedEarly,
  type WholeFloor,
} from '#production';
import type { PlantWriter, StageRelease } from '#store';

async function wholeFloorOf({ context, orders, events, periods }: PlantWriter): Promise<WholeFloor> {
  const { open } = context.timeline;
  return {
    ...context,
    orders: await orders.onFloor(),
    cells: await periods.cellsOf([open]),
    capacityChanges: await events.capacityChangesFrom(open),
  };
}

/** Brings the open period's releases in line with changed orders and capacity: one revision for each stage that differs. */
export async function reviseReleases(
  writer: PlantWriter,
  { onFloor, output, mayChangeRisk }: Pick<Consequences, 'onFloor' | 'output'> & Partial<Consequences>,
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
  const floor = mayChangeRisk || hasNewCapacity ? await wholeFloorOf(writer) : undefined;
  const capacity: Capacity = floor
    ? capacityOf(context, floor.capacityChanges)
    : ({ id }) => releaseOf(id).head.capacityMinutes;

  const ahead = mayFreeRoom(context, onFloor, hasNewCapacity)
    ? ordersAhead(context, floor?.orders ?? (await writer.orders.onFloor()), onFloor)
    : [];
  const revised = [...onFloor, ...ahead];
  const early = stagesReachedEarly(context, revised);
  const lists = {
    floor,
    entries: await (floor
      ? writer.releases.entries()
      : writer.releases.entriesOf(
          revised.map(({ order }) => order.id),
          early,
        )),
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
