import type { Naming } from '#language';
import { Bill } from './bill.js';
import type { PlantContext } from './plant-context.js';
import { type Plant, productOf } from './plant.js';

/** A calendar is laid out as far as it is asked for, and a stray pin may be a million periods ahead. */
const FURTHEST_DATED_PERIODS = 5_000;

/** A centre gets its stage's name too if another place is called the same. */
function placeNameOf({ stages }: Plant, id: string): string | undefined {
  const stage = stages.find((each) => each.id === id || each.centres?.some((centre) => centre.id === id));
  if (!stage || stage.id === id) return stage?.name;
  const name = stage.centres?.find((centre) => centre.id === id)?.name;
  const places = stages.flatMap((each) => [each, ...(each.centres ?? [])]);
  const isShared = name && places.some((place) => place.id !== id && place.name === name);
  return isShared ? `${stage.name || stage.id} · ${name}` : name;
}

/** What a plant's people call its periods, places and parts. */
export function namingOf({ plant, timeline }: PlantContext): Required<Naming> {
  return {
    clock: () => ({ timeZone: plant.timeZone, periodKind: plant.calendar?.period }),
    timesOf: (period) => (period - timeline.open > FURTHEST_DATED_PERIODS ? null : timeline.slotOf(period)),
    ...namesOf(plant),
  };
}

export function namesOf(plant: Plant): Required<Pick<Naming, 'placeName' | 'partName'>> {
  return {
    placeName: (id) => placeNameOf(plant, id),
    partName: (id) => (productOf(plant, id) ?? Bill.of(plant).partOf(id))?.name,
  };
}
