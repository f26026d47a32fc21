import { type Release, releaseAt } from '#contracts';
import { MetricSet, type Reading } from '#hosting';
import { sumOf } from '#production';
import type { PlantReader, Store } from '#store';

const ofPlant = {
  period: 'The open period.',
  roll_overdue_seconds: 'How long the clock has been owed a roll.',
  rolls_requested: 'Rolls that were asked for by hand and are not done yet.',
  tardiness: 'Weight times periods late, over the open orders of the plan.',
  open_orders: 'Open orders in the plan.',
  late_orders: 'Open orders that the plan finishes late.',
  dead_letters: 'Rejected events that wait to be replayed or discarded.',
};
const ofStage = {
  express_items: 'Items on the express list.',
  express_minutes: 'Work that remains on the express list.',
  load_minutes: 'Work that remains on all three lists.',
  capacity_minutes: "The open period's capacity, without workers and bank.",
};
/** Series of their own, so that a sum over a stage's does not count its centres again. */
const ofCentre = Object.fromEntries(
  Object.entries(ofStage).map(([name, help]) => [name, `${help.slice(0, -1)}, at one centre.`]),
) as typeof ofStage;

type Figures<Names> = Record<keyof Names, number>;

function stageFigures({ express, bottleneck, normal, capacityMinutes }: Release): Figures<typeof ofStage> {
  return {
    express_items: express.length,
    express_minutes: sumOf(express, ({ minutes }) => minutes),
    load_minutes: sumOf([...express, ...bottleneck, ...normal], ({ minutes }) => minutes),
    capacity_minutes: capacityMinutes,
  };
}

async function plantFigures(
  { counters, plans }: PlantReader,
  letters: number,
): Promise<Figures<typeof ofPlant>> {
  const { period, requestedPeriod, nextRollAt } = counters;
  const head = (await plans.parts('head'))?.head;
  return {
    period,
    roll_overdue_seconds: nextRollAt ? Math.max(0, Date.now() - nextRollAt.getTime()) / 1000 : 0,
    rolls_requested: Math.max(0, requestedPeriod - period),
    tardiness: head?.tardiness ?? 0,
    open_orders: head?.openOrders ?? 0,
    late_orders: head?.lateOrders ?? 0,
    dead_letters: letters,
  };
}

/** The stored figures of one plant, or of all. Every gateway gives the same. */
export async function plantMetrics(store: Store, only: string | null): Promise<MetricSet> {
  const letters = await store.deadLetters.counts();
  const lettersWith = (isCounted: (each: (typeof letters)[number]) => boolean): number =>
    sumOf(letters.filter(isCounted), ({ count }) => count);
  const plants: [{ plant: string }, Figures<typeof ofPlant>][] = [];
  const stages: [{ plant: string; stage: string }, Figures<typeof ofStage>][] = [];
  const centres: [{ plant: string; stage: string; centre: string }, Figures<typeof ofStage>][] = [];
  for (const { id: plant } of await store.plants()) {
    if ((only ?? plant) !== plant) continue;
    await store.read(plant, async (reader) => {
      plants.push([
        { plant },
        await plantFigures(
          reader,
          lettersWith((each) => each.plant === plant),
        ),
      ]);
      for (const { id: stage, centres: own = [] } of reader.context.plant.stages) {
        const release = await reader.release(stage);
        stages.push([{ plant, stage }, stageFigures(release)]);
        for (const { id: centre } of own)
          centres.push([{ plant, stage, centre }, stageFigures(releaseAt(release, centre))]);
      }
    });
  }

  const metrics = new MetricSet();
  const add = <Name extends string, Label extends string>(
    helps: Record<Name, string>,
    labelNames: Label[],
    rows: [Record<Label, string>, Record<Name, number>][],
    prefix = '',
  ): void => {
    for (const name of Object.keys(helps) as Name[]) {
      const readings = rows.map(([labels, figures]): Reading<Label> => [labels, figures[name]]);
      metrics.gauge(prefix + name, helps[name], labelNames, () => readings);
    }
  };
  add(ofPlant, ['plant'], plants);
  add(ofStage, ['plant', 'stage'], stages);
  if (centres.length > 0) add(ofCentre, ['plant', 'stage', 'centre'], centres, 'centre_');
  if (only === null) {
    const strays = lettersWith(({ stray }) => stray);
    metrics.gauge('stray_dead_letters', 'Kafka messages that named no known plant.', [], () => [
      [{}, strays],
    ]);
  }
  return metrics;
}
