import type { EventData, FloorReport } from '#contracts';
import { phraseOf, worded } from '#language';
import { type CapacityEntry, capacityOf } from '../capacity.js';
import type { PlantContext } from '../plant-context.js';
import { resourcesAt, stageNamed } from '../resources.js';
import type { Minutes } from '../units.js';
import { eventKey, type LogEntry } from './log.js';

export const FLOOR_REPORT_TYPES = [
  'pbc.work.completed',
  'pbc.work.returned',
  'pbc.capacity.changed',
] as const;

/** `parked` is a worded text, if the log has its phrase. */
export type FloorEntry = LogEntry & { parked?: string | null };

const isParked = (entry: FloorEntry): entry is FloorEntry & { parked: string } => Boolean(entry.parked);

type CapacityData = EventData<'pbc.capacity.changed'>;

/** A breakdown lowers one cell of the open period. Longer changes, and those shared among centres, are the planner's. */
function lossOf(
  context: PlantContext,
  key: string,
  changes: readonly CapacityEntry[],
): { minutes: Minutes; formerMinutes: Minutes } | undefined {
  const { open } = context.timeline;
  const place = changes.findIndex((change) => change.key === key);
  if (place < 0) return undefined;
  const { stage, centre, from, to, minutes } = changes[place];
  const resource = resourcesAt(context.plant, stage).find((each) => each.centre === centre);
  if (!resource || from !== open || to !== open) return undefined;
  const formerMinutes = capacityOf(context, changes.slice(0, place))(resource, open);
  return minutes < formerMinutes ? { minutes, formerMinutes } : undefined;
}

/**
 * The open period's entries of `FLOOR_REPORT_TYPES`, as the floor reads them.
 * @param changes those that reach the open period, in winning order
 */
export function floorReportsOf(
  context: PlantContext,
  entries: readonly FloorEntry[],
  changes: readonly CapacityEntry[],
): FloorReport[] {
  // Only minutes for the same cell take a breakdown back.
  const takenBack = new Set(
    entries.flatMap(({ key, centre, data }) => {
      const { undoes } = data as CapacityData;
      if (!undoes) return [];
      return `${centre ?? ''}/${changes.find((change) => change.key === key)?.reverses ?? eventKey(undoes)}`;
    }),
  );
  return entries.flatMap((entry): FloorReport | [] => {
    const { key, source, id, type, data } = entry;
    const { operator, reason, undoes } = data as CapacityData;
    const time = new Date(entry.at).toISOString();
    const head = { source, id, time, centre: entry.centre ?? undefined, operator, reason };
    if (type === 'pbc.capacity.changed') {
      const loss = undoes ? undefined : lossOf(context, key, changes);
      const undone = takenBack.has(`${entry.centre ?? ''}/${key}`);
      return loss ? { kind: 'breakdown', ...head, ...loss, undone } : [];
    }
    const standing = {
      undone: entry.reversed,
      ...(isParked(entry) && worded({ parked: phraseOf(entry, 'parked') })),
    };
    if (type === 'pbc.work.returned') {
      const { order, lot, to, quantity } = data as EventData<typeof type>;
      const stage = stageNamed(context.plant, to) ?? to;
      return { kind: 'rework', ...head, order, lot, to: stage, quantity, ...standing };
    }
    const { order, lot, operation, good, scrap = 0 } = data as EventData<'pbc.work.completed'>;
    return { kind: 'work', ...head, order, lot, operation, good, scrap, ...standing };
  });
}
