import { type EventData, type Fault, fault, firstOf, quote } from '#contracts';
import { phrases } from '#language';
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

const absenceText = phrases('absence');
const placeText = phrases('place');
const routing = phrases('routing');
const periodText = phrases('period');

const FURTHEST_DATE_YEARS = 30;

export function dateFaults({ plant, timeline }: PlantContext, field: string, value: unknown): Fault[] {
  if (typeof value !== 'string') return [];
  if (!timeline.hasDates) return [fault(field, periodText.noDates({ date: quote(value) }))];
  const today = dayAt(timeline.opened.at(-1)?.openedAt ?? timeline.anchoredAt, plant.timeZone);
  if (Math.abs(dayOfText(value, plant.timeZone) - today) <= FURTHEST_DATE_YEARS * 366) return [];
  return [fault(field, periodText.tooFar({ years: FURTHEST_DATE_YEARS, date: quote(value) }))];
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
    faults.push(fault(`${prefix}product`, routing.unknownProduct({ name: JSON.stringify(product) })));
  }
  if (minutes && !givesMinutes({ minutes, operations })) {
    faults.push(fault(`${prefix}minutes`, routing.noMinutes));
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
  return [...faults, fault(`${prefix}operations`, routing.noOperationMinutes)];
}

export function stageFaults(plant: Plant, field: string, name: string): Fault[] {
  return placeNamed(plant, name) ? [] : [fault(field, notAPlace(plant, name))];
}

/** For a name that must be that of one of a stage's centres. */
export function centreFaults(plant: Plant, field: string, name: string, stage: string): Fault[] {
  const named = placeNamed(plant, name);
  return named?.centre !== undefined && named.stage === stage
    ? []
    : [fault(field, notACentre(plant, name, stage))];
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
  return [fault(field, placeText.twoCentres({ centre: quote(centre), stage: quote(stage) }))];
}

/** For an event from the floor. */
export function floorFaults({ plant, timeline }: PlantContext, data: Place & { period?: Period }): Fault[] {
  const faults = placeFaults(plant, data);
  if (data.period !== undefined && data.period > timeline.open) {
    faults.push(fault('data.period', periodText.notOpened({ period: data.period })));
  }
  return faults;
}

/** Each centre has its own balance, so hours cannot be shared among several. */
export function hoursFaults(context: PlantContext, data: EventData<'pbc.hours.reported'>): Fault[] {
  const faults = floorFaults(context, data);
  const place = placeMeant(context.plant, data);
  if (faults.length > 0 || !place || place.centre !== undefined) return faults;
  const centres = resourcesAt(context.plant, place.stage).map(({ id }) => id);
  if (centres.length <= 1) return [];
  return [
    fault('data.centre', placeText.centreRequired({ stage: place.stage, centres: firstOf(centres, 20) })),
  ];
}

function periodFaults(context: PlantContext, range: Range, prefix: string): Fault[] {
  const faults = [
    ...dateFaults(context, `${prefix}from`, range.from),
    ...dateFaults(context, `${prefix}to`, range.to),
  ];
  if (faults.length > 0) return faults;
  const { from, to } = periodsOf(context.timeline, range);
  if (from <= to) return [];
  return [fault(`${prefix}to`, periodText.emptyRange({ from: quote(range.from), to: quote(range.to) }))];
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
  const why = plant.polyvalent?.people?.length ? absenceText.unknownPerson : absenceText.noPeople;
  return [fault(`${prefix}person`, why({ name: quote(absence.person) })), ...faults];
}
