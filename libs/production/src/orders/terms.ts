import { compareIds } from '../collections.js';
import { type ByStage, type Minutes } from '../units.js';
import type { Change, PlacedOrder, Placement, Stamp } from './order.js';

/** An order after all its changes. */
export interface Terms extends Omit<Placement, 'minutes'> {
  /** Its own minutes, by the unit, so that they follow a change of quantity. */
  unitMinutes?: ByStage<Minutes>;
  weight: number;
  revision: number;
}

export function compareStamps(a: Stamp, b: Stamp): number {
  return (a.time ?? 0) - (b.time ?? 0) || compareIds(a.source, b.source) || compareIds(a.id, b.id);
}

function byUnit(minutes: ByStage<Minutes>, quantity: number): ByStage<Minutes> {
  return Object.fromEntries(Object.entries(minutes).map(([stage, total]) => [stage, total / quantity]));
}

function amend(terms: Terms, { minutes, ...fields }: Change): Terms {
  const given = Object.entries(fields).filter(([name, value]) => value !== undefined && name !== 'stamp');
  const amended: Terms = { ...terms, ...Object.fromEntries(given) };
  if (minutes) return { ...amended, product: undefined, unitMinutes: byUnit(minutes, amended.quantity) };
  return fields.product === undefined ? amended : { ...amended, unitMinutes: undefined };
}

/** Changes apply by revision, not by arrival, so each field ends at the highest revision that gives it. */
export function termsOf({ placed, changes }: PlacedOrder): Terms {
  const { minutes, weight = 1, ...fields } = placed;
  const first: Terms = {
    weight,
    revision: 0,
    unitMinutes: minutes && byUnit(minutes, placed.quantity),
    ...fields,
  };
  if (minutes) first.product = undefined;
  return changes
    .filter(({ revision }) => revision >= first.revision)
    .sort((a, b) => a.revision - b.revision || compareStamps(a.stamp, b.stamp))
    .reduce(amend, first);
}
