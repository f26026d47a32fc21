import type { Period } from '../units.js';
import type { Lot } from './lots.js';
import type { ReleasedLot } from './order.js';
import type { QuantityRules } from './quantities.js';
import type { Terms } from './terms.js';
import { workKeyOf } from './work.js';

/** Freezes a draft lot's quantity and route, to start in a period. */
export function releaseLot(
  { terms, rules }: { terms: Terms; rules: QuantityRules },
  { quantity, steps }: Pick<Lot, 'quantity' | 'steps'>,
  start: Period,
): ReleasedLot {
  const route = steps.map(
    ({ stage, unitMinutes, setupMinutes, leadMinutes, family, operations, offset, span, leadPeriods }) => ({
      stage,
      unitMinutes,
      setupMinutes,
      leadMinutes,
      family,
      operations,
      offset,
      span,
      leadPeriods,
    }),
  );
  const lot: ReleasedLot = { quantity, ordered: terms.quantity, start, route, workKey: workKeyOf(terms) };
  return rules.yield === 1 ? lot : { ...lot, yield: rules.yield };
}
