import { isDeepStrictEqual } from 'node:util';
import {
  type Capacity,
  capacityOf,
  type Consequences,
  headFiguresOf,
  mayFreeRoom,
  ordersAhead,
  reviseLists,
  stagesRevisedWhole,
  type WholeFloor,
  withFigures,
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
    : ({ stage, centre }) => {
        const { head } = releaseOf(stage);
        return (head.centres?.find((each) => each.centre === centre) ?? head).capacityMinutes;
      };

  const ahead = mayFreeRoom(context, onFloor, hasNewCapacity)
    ? ordersAhead(context, floor?.orders ?? (await writer.orders.onFloor()), onFloor)
    : [];
  const revised = [...onFloor, ...ahead];
  const whole = stagesRevisedWhole(context, revised, floor ? undefined : output);
  const lists = {
    floor,
    entries: await (floor
      ? writer.releases.entries()
      : writer.releases.entriesOf(
          revised.map(({ order }) => order.id),
          whole,
        )),
    whole,
    cells: floor?.cells ?? (await writer.periods.cellsOf(whole.length > 0 ? [open] : [])),
    capacity,
    stock: context.plant.flow === 'direct' && whole.length > 0 ? await writer.stock() : [],
    nextSequence: (stage: string): number => ++releaseOf(stage).lastSequence,
  };
  const { entries, changes } = reviseLists(context, lists, revised, output);

  const heads = context.plant.stages.flatMap((stage): StageRelease[] => {
    const [release, change] = [releaseOf(stage.id), changes.get(stage.id)];
    const figures =
      floor && headFiguresOf(context.plant, stage.id, floor.cells, (resource) => capacity(resource, open));
    const head = figures ? withFigures(release.head, figures) : release.head;
    if (!change && isDeepStrictEqual(head, release.head)) return [];
    return [{ ...release, head: writer.publishRevision(head, change ?? {}) }];
  });
  await writer.releases.saveRevision(entries, heads);
}
