import type { Fault } from '#contracts';
import { dayAt, dayOfText } from '../calendar/days.js';
import { periodsOf, type Range } from '../capacity.js';
import type { Placement } from '../orders/order.js';
import { mostDecimalsOf, quantityFaults, quantityRulesOf } from '../orders/quantities.js';
import { givesMinutes, unknownStageFaults } from '../plant-faults.js';
import { type Plant, productOf, stageNamed } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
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

/** @param decimals those of the order, for a change that names neither a product nor minutes */
export function orderFaults(
  context: PlantContext,
  order: Partial<Placement>,
  prefix = 'data.',
  decimals = mostDecimalsOf(context.plant),
): Fault[] {
  const { plant } = context;
  const { product, minutes, operations } = order;
  const isWhole = product !== undefined || minutes !== undefined;
  const faults = [
    ...quantityFaults(
      `${prefix}quantity`,
      order.quantity,
      isWhole ? quantityRulesOf(plant, order).decimals : decimals,
    ),
    ...dateFaults(context, `${prefix}due`, order.due),
    ...dateFaults(context, `${prefix}earliestStart`, order.earliestStart),
    ...dateFaults(context, `${prefix}pinned`, order.pinned),
    ...(['minutes', 'operations', 'leadMinutes'] as const).flatMap((name) =>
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
  if (order.product !== undefined || order.minutes || givesMinutes(order)) return faults;
  return [
    ...faults,
    { field: `${prefix}operations`, message: 'must have more than 0 minutes in at least one stage' },
  ];
}

export function stageFaults(plant: Plant, field: string, name: string): Fault[] {
  return stageNamed(plant, name) === undefined ? unknownStageFaults(plant, field, [name]) : [];
}

/** For an event from the floor. */
export function floorFaults(
  { plant, timeline }: PlantContext,
  { stage, period }: { stage: string; period?: Period },
): Fault[] {
  const faults = stageFaults(plant, 'data.stage', stage);
  if (period !== undefined && period > timeline.open) {
    faults.push({ field: 'data.period', message: `is ${period}, which has not opened yet` });
  }
  return faults;
}

/** For a stage's periods, given by number or by date. */
export function rangeFaults(
  context: PlantContext,
  range: Range & { stage: string },
  prefix = 'data.',
): Fault[] {
  const faults = [
    ...stageFaults(context.plant, `${prefix}stage`, range.stage),
    ...dateFaults(context, `${prefix}from`, range.from),
    ...dateFaults(context, `${prefix}to`, range.to),
  ];
  if (faults.length > 0) return faults;
  const { from, to } = periodsOf(context.timeline, range);
  const message = `is ${JSON.stringify(range.to)}, and no period lies between ${JSON.stringify(range.from)} and then`;
  return from <= to ? [] : [{ field: `${prefix}to`, message }];
}
