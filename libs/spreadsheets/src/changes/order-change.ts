import type { EventData } from '#contracts';
import { atStage, type ByStage, type Plant, productOf, type Terms } from '#production';
import { withoutLocalTime } from './order-row.js';

type Placed = EventData<'pbc.order.placed'>;
type Changes = Omit<EventData<'pbc.order.changed'>, 'order' | 'revision'>;

/** Which fields a sheet has columns for. It says nothing of the others, so they stay as they are. */
export interface Coverage {
  fields: ReadonlySet<string | null>;
  minutes: readonly string[];
  leadMinutes: readonly string[];
}

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 + 1e-9 * Math.abs(a);

function isSameByStage(a: ByStage<number>, b: ByStage<number>, blank: number): boolean {
  const stages = [...Object.keys(a), ...Object.keys(b)];
  return stages.every((stage) => isNear(atStage(a, stage) ?? blank, atStage(b, stage) ?? blank));
}

/** `current` with the stages that have a column replaced by what the row gives. */
export function overlaid(
  current: ByStage<number> | undefined,
  covered: readonly string[],
  given: ByStage<number> | undefined,
): Record<string, number> {
  const kept = Object.entries(current ?? {}).filter(([stage]) => !covered.includes(stage));
  return { ...Object.fromEntries(kept), ...given };
}

/** The fields in which a row differs from the order as it stands. A blank cell asks for the default. */
export function changesFrom(terms: Terms, row: Placed, covered: Coverage, plant: Plant): Changes {
  const changes: Changes = {};
  const has = (field: string): boolean => covered.fields.has(field);
  if (row.quantity !== terms.quantity) changes.quantity = row.quantity;
  if (row.due !== withoutLocalTime(terms.due)) changes.due = row.due;
  if (row.product !== undefined && row.product !== terms.product) changes.product = row.product;

  if (row.minutes) {
    // Stored minutes follow the quantity, while the sheet's are totals.
    const scaled = Object.entries(terms.unitMinutes ?? {}).map(([stage, each]) => [
      stage,
      each * row.quantity,
    ]);
    const following = Object.fromEntries(scaled) as Record<string, number>;
    const minutes = overlaid(following, covered.minutes, row.minutes);
    if (!isSameByStage(minutes, following, 0)) changes.minutes = minutes;
  }
  const leadMinutes = overlaid(terms.leadMinutes, covered.leadMinutes, row.leadMinutes);
  if (!isSameByStage(leadMinutes, terms.leadMinutes ?? {}, -1)) changes.leadMinutes = leadMinutes;

  if (has('customer') && (row.customer ?? '') !== (terms.customer ?? ''))
    changes.customer = row.customer ?? '';
  if ((has('weight') || has('priority')) && !isNear(row.weight ?? 1, terms.weight))
    changes.weight = row.weight ?? 1;
  const earliestStart = row.earliestStart ?? null;
  if (has('earliestStart') && earliestStart !== withoutLocalTime(terms.earliestStart ?? null))
    changes.earliestStart = earliestStart;

  // No event removes an order's own family, so it is set to the one that its product would give.
  const isFamilyDropped = terms.family !== undefined && (has('family') || changes.product !== undefined);
  const productFamily =
    row.product === undefined ? undefined : (productOf(plant, row.product)?.family ?? row.product);
  const family =
    row.family ?? (isFamilyDropped && typeof productFamily === 'string' ? productFamily : undefined);
  if (family !== undefined && family !== terms.family) changes.family = family;
  return changes;
}
