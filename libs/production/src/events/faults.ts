import type { Fault } from '#contracts';
import { dayAt, dayOfText } from '../calendar/days.js';
import type { Placement } from '../orders/order.js';
import { unknownStageFaults } from '../plant-faults.js';
import { productOf } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import type { Period } from '../units.js';

const FURTHEST_DATE_YEARS = 30;

function dateFaults({ plant, timeline }: PlantContext, field: string, value: unknown): Fault[] {
  if (typeof value !== 'string') return [];
  if (!timeline.hasDates) {
    const message = `is the date "${value}", but this plant's periods have no dates; give a period number, or give the plant a calendar`;
    return [{ field, message }];
  }
  const today = dayAt(timeline.opened.at(-1)?.openedAt ?? timeline.anchoredAt, plant.timeZone);
  if (Math.abs(dayOfText(value, plant.timeZone) - today) <= FURTHEST_DATE_YEARS * 366) return [];
  return [{ field, message: `must be within ${FURTHEST_DATE_YEARS} years of today, but is "${value}"` }];
}

/** What is wrong with an order's fields in this plant. */
export function orderFaults(context: PlantContext, order: Partial<Placement>, prefix = 'data.'): Fault[] {
  const { plant } = context;
  const { product, minutes, leadMinutes } = order;
  const faults = [
    ...dateFaults(context, `${prefix}due`, order.due),
    ...dateFaults(context, `${prefix}earliestStart`, order.earliestStart),
    ...unknownStageFaults(plant, `${prefix}minutes`, Object.keys(minutes ?? {})),
    ...unknownStageFaults(plant, `${prefix}leadMinutes`, Object.keys(leadMinutes ?? {})),
  ];
  if (product !== undefined && !productOf(plant, product)) {
    faults.push({
      field: `${prefix}product`,
      message: `names ${JSON.stringify(product)}, which is not a product of this plant`,
    });
  }
  if (minutes && !Object.values(minutes).some((value) => value > 0)) {
    faults.push({ field: `${prefix}minutes`, message: 'must be more than 0 in at least one stage' });
  }
  return faults;
}

/** What is wrong with an event from the floor in this plant. */
export function floorFaults(
  { plant, timeline }: PlantContext,
  { stage, period }: { stage: string; period?: Period },
): Fault[] {
  const faults = unknownStageFaults(plant, 'data.stage', [stage]);
  if (period !== undefined && period > timeline.open) {
    faults.push({ field: 'data.period', message: `is ${period}, which has not opened yet` });
  }
  return faults;
}
