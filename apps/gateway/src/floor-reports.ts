import type { FloorReports } from '#contracts';
import { floorReportsOf, type Place } from '#production';
import type { PlantReader } from '#store';

/** The latest reports of the open period at a stage, or at one of its centres. */
export async function listFloorReports(
  { context, events, releases }: PlantReader,
  place: Place,
  limit: number,
): Promise<FloorReports> {
  const period = context.timeline.open;
  const found = await events.ofFloor(place, period, limit + 1);
  const entries = found.slice(0, limit);
  const orders = [...new Set(entries.flatMap(({ order }) => order ?? []))];
  const listed = await releases.entriesOf(orders, []);
  return {
    period,
    reports: floorReportsOf(context, entries, await events.capacityChangesFrom(period)),
    more: found.length > limit,
    items: listed
      .filter(({ stage, item }) => stage === place.stage && (place.centre ?? item.centre) === item.centre)
      .map(({ item }) => item),
  };
}
