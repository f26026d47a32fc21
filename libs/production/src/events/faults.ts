import { type EventData, type Fault, listed, quote } from '#contracts';
import { dayAt, dayOfText } from '../calendar/days.js';
import { periodsOf, type Range } from '../capacity.js';
import { notACentre, notAPlace, overruledFaults, workPlaceFaults } from '../centre-faults.js';
import type { Placement } from '../orders/order.js';
import { lotSizeFaults, mostDecimalsOf, quantityFaults, quantityRulesOf } from '../orders/quantities.js';
import { placedTerms } from '../orders/terms.js';
import { personOf } from '../people.js';
import { givesMinutes, unknownStageFaults } from '../plant-faults.js';
import { type Plant, productOf } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { type Place, placeMeant, placeNamed, resourcesAt } from '../resources.js';
import type { Period } from '../units.js';

// What is wrong with an event's fields in a plant, whatever state its order is in.

const FURTHEST_DATE_YEARS = 30;

export function dateFaults({ plant, timeline }: PlantContext, field: string, value: unknown): Fault[] {
  if (typeof value !== 'string') return [];
  if (!timeline.hasDates) {
    const message = `is the date "${value}", but this plant's periods have no dates; give a period number, or give the plant a calendar`;
    return [{ field, message }];
  }
  const today = dayAt(timeline.opened.at(-1)?.openedAt ?? timeline.anchoredAt, plant.timeZone);
  if (Math.abs(dayOfText(value, plant.timeZone) - today) <= FURTHEST_DATE_YEARS * 366) return [];
  return [{ field, message: `must be within ${FURTHEST_DATE_YEARS} years of today, but is "${value}"` }];
}

/** @param decimals those of the order, for a change that names no product */
export function orderFaults(
  context: PlantContext,
  order: Partial<Placement>,
  prefix = 'data.',
  decimals = mostDecimalsOf(context.plant),
): Fault[] {
  const { plant } = context;
  const { product, minutes, operations } = order;
  const places = product === undefined ? decimals : quantityRulesOf(plant, order).decimals;
  const faults = [
    ...quantityFaults(`${prefix}quantity`, order.quantity, places),
    ...lotSizeFaults(`${prefix}lotSize`, order.lotSize, places),
    ...workPlaceFaults(plant, order, prefix),
    ...dateFaults(context, `${prefix}due`, order.due),
    ...dateFaults(context, `${prefix}earliestStart`, order.earliestStart),
    ...dateFaults(context, `${prefix}pinned`, order.pinned),
    ...(['operations', 'leadMinutes'] as const).flatMap((name) =>
      order[name] ? unknownStageFaults(plant, prefix + name, Object.keys(order[name])) : [],
    ),
  ];
  if (product !== undefined && !productOf(plant, product)) {
    faults.push({
      field: `${prefix}product`,
      message: `names ${JSON.stringify(product)}, which is not a product of this plant`,
    });
  }
  if (minutes && !givesMinutes({ minutes, operations })) {
    faults.push({ field: `${prefix}minutes`, message: 'must be more than 0 in at least one stage' });
  }
  return faults;
}

/** A new order, whose fields are all there is to it. */
export function placementFaults(context: PlantContext, order: Partial<Placement>, prefix = 'data.'): Fault[] {
  const faults = orderFaults(context, order, prefix, quantityRulesOf(context.plant, order).decimals);
  if (faults.length === 0 && order.centres)
    faults.push(
      ...overruledFaults(context.plant, placedTerms({ quantity: 1, due: 1, ...order }), order, prefix),
    );
  if (order.product !== undefined || order.minutes || givesMinutes(order)) return faults;
  return [
    ...faults,
    { field: `${prefix}operations`, message: 'must have more than 0 minutes in at least one stage' },
  ];
}

export function stageFaults(plant: Plant, field: string, name: string): Fault[] {
  return placeNamed(plant, name) ? [] : [{ field, message: notAPlace(plant, name) }];
}

/** For a name that must be that of one of a stage's centres. */
export function centreFaults(plant: Plant, field: string, name: string, stage: string): Fault[] {
  const named = placeNamed(plant, name);
  return named?.centre !== undefined && named.stage === stage
    ? []
    : [{ field, message: notACentre(plant, name, stage) }];
}

/** For an event's `stage` and `centre`. */
export function placeFaults(plant: Plant, { stage, centre }: Place, prefix = 'data.'): Fault[] {
  const named = placeNamed(plant, stage);
  if (!named) return stageFaults(plant, `${prefix}stage`, stage);
  if (centre === undefined) return [];
  const field = `${prefix}centre`;
  const faults = centreFaults(plant, field, centre, named.stage);
  if (faults.length > 0 || named.centre === undefined || named.centre === placeNamed(plant, centre)?.centre)
    return faults;
  return [{ field, message: `is ${quote(centre)}, but the stage is given as the centre ${quote(stage)}` }];
}

/** For an event from the floor. */
export function floorFaults({ plant, timeline }: PlantContext, data: Place & { period?: Period }): Fault[] {
  const faults = placeFaults(plant, data);
  if (data.period !== undefined && data.period > timeline.open) {
    faults.push({ field: 'data.period', message: `is ${data.period}, which has not opened yet` });
  }
  return faults;
}

/** Each centre has its own balance, so hours cannot be shared among several. */
export function hoursFaults(context: PlantContext, data: EventData<'pbc.hours.reported'>): Fault[] {
  const faults = floorFaults(context, data);
  const place = placeMeant(context.plant, data);
  if (faults.length > 0 || !place || place.centre !== undefined) return faults;
  const centres = resourcesAt(context.plant, place.stage).map(({ id }) => id);
  const message = `is required, as ${place.stage} has several (${listed(centres, 20)})`;
  return centres.length > 1 ? [{ field: 'data.centre', message }] : [];
}

function periodFaults(context: PlantContext, range: Range, prefix: string): Fault[] {
  const faults = [
    ...dateFaults(context, `${prefix}from`, range.from),
    ...dateFaults(context, `${prefix}to`, range.to),
  ];
  if (faults.length > 0) return faults;
  const { from, to } = periodsOf(context.timeline, range);
  const message = `is ${JSON.stringify(range.to)}, and no period lies between ${JSON.stringify(range.from)} and then`;
  return from <= to ? [] : [{ field: `${prefix}to`, message }];
}

/** For the periods of a stage or centre, given by number or by date. */
export function rangeFaults(context: PlantContext, range: Range & Place, prefix = 'data.'): Fault[] {
  return [...placeFaults(context.plant, range, prefix), ...periodFaults(context, range, prefix)];
}

export function absenceFaults(
  context: PlantContext,
  absence: Range & { person: string },
  prefix = 'data.',
): Fault[] {
  const { plant } = context;
  const faults = periodFaults(context, absence, prefix);
  if (personOf(plant, absence.person)) return faults;
  // They are not listed, as the sender may be one who cannot read the plant.
  const known = plant.polyvalent?.people?.length
    ? 'who is not one of the polyvalent people'
    : 'but this plant names no polyvalent people';
  return [{ field: `${prefix}person`, message: `names ${quote(absence.person)}, ${known}` }, ...faults];
}
